"""Runs the program on the examples, and reads what it writes."""
import json
import os
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline

Array = NDArray[np.float64]
ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
PROGRAM = Path(os.environ.get("FAIRLOFT_PROGRAM", ROOT / "build/fairloft")).resolve()


def run(command: str) -> Any:
    """The JSON file of a command, which runs in a scratch folder with a link to the examples."""
    subprocess.run([PROGRAM, *command.split(), "-o", "result.json"], check=True, stdout=subprocess.DEVNULL)
    return json.loads(Path("result.json").read_text())


def spline(piece: Any) -> Any:
    return BSpline(piece["knots"], piece["poles"], piece["degree"])


def places(knots: Any, count: int) -> Array:
    """Parameters with equally many between each two knots."""
    distinct = np.unique(knots)
    return np.interp(np.linspace(0, len(distinct) - 1, count), range(len(distinct)), distinct)


def trace(curve: Any, count: int = 600) -> Array:
    return np.array(curve(places(curve.t, count)))


def outline(curve: Any) -> Array:
    """Of one entry of `curves`."""
    return np.concatenate([trace(spline(piece)) for piece in curve["pieces"]])


def arc_points(arc: Any, count: int = 40) -> Array:
    along = np.linspace(0, arc["length"], count)
    turn = arc["curvature"] * along
    chords = along * np.sinc(turn / (2 * np.pi)) * np.exp(0.5j * turn)
    points = complex(*arc["start"][:2]) + complex(*arc["tangent"][:2]) * chords
    return np.column_stack([points.real, points.imag])


def read_ply(path: Path) -> Array:
    """A binary cloud of single-precision x, y and z."""
    return np.frombuffer(path.read_bytes().partition(b"end_header\n")[2], "<f4").reshape(-1, 3).astype(float)


def read_stl(path: str) -> Array:
    """By triangle, corner and coordinate."""
    record = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    return np.array(np.fromfile(path, record, offset=84)["corners"], float)
