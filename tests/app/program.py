"""Runs the built program, and reads what it writes."""
import csv
import json
import os
import subprocess
from pathlib import Path

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("FAIRLOFT_PROGRAM", ROOT / "build" / "fairloft")).resolve()
EXAMPLES = ROOT / "examples"


def run(*arguments, status=0, **options):
    result = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, **options)
    assert result.returncode == status, result.stderr
    return result


def report(*arguments, **options):
    return json.loads(run(*arguments, "--json", **options).stdout)


def refusal(*arguments, **options):
    result = run(*arguments, status=2, **options)
    assert result.stdout == ""
    return result.stderr


def load(path):
    return json.loads(Path(path).read_text())


def splines(path):
    """The pieces of the first curve in one of our JSON files."""
    return [BSpline(p["knots"], p["poles"], p["degree"]) for p in load(path)["curves"][0]["pieces"]]


def surfaces(path):
    """Each face of a loft's JSON file, as a function from a share of the span to the curve there."""
    def cut(face):
        rows = BSpline(face["knots_v"], face["poles"], face["degree_v"])
        return lambda share: BSpline(face["knots_u"], rows(share * face["knots_v"][-1]), face["degree_u"])
    return [cut(face) for face in load(path)["faces"]]


def dense(spline, per_span=24):
    knots = np.unique(spline.t)
    return spline(np.interp(np.arange((len(knots) - 1) * per_span + 1) / per_span, range(len(knots)), knots))


def centripetal_cubic(points):
    points = points[np.r_[True, np.diff(points, axis=0).any(1)]]
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1) ** 0.5
    return make_interp_spline(np.r_[0, steps.cumsum()], points, 3)


def to_polyline(points, polyline):
    """Each point's distance to the polyline, and the length of the side that is nearest."""
    starts, sides = polyline[:-1], np.diff(polyline, axis=0)
    lengths = np.linalg.norm(sides, axis=1)
    starts, sides, lengths = starts[lengths > 0], sides[lengths > 0], lengths[lengths > 0]
    offsets = points[:, None] - starts
    shares = np.clip((offsets * sides).sum(-1) / lengths**2, 0, 1)
    distances = np.linalg.norm(offsets - shares[..., None] * sides, axis=-1)
    return distances.min(1), lengths[distances.argmin(1)]


def reference_airfoils(corpus):
    """Each file with the extrema that a prototype reached on it."""
    with open(corpus / "airfoils/reference_extrema.tsv") as table:
        return {corpus / "airfoils/selig" / row["file"]: int(row["reference"])
                for row in csv.DictReader(table, delimiter="\t")}


def save_sections(path, sections, digits="%.17g"):
    with open(path, "w") as file:
        for section in sections:
            np.savetxt(file, section, digits, header="section")
