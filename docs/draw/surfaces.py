"""The pictures of lofts."""
import runpy
from typing import Any

import numpy as np
from camera import View, face_grid, faceted, tessellated
from canvas import BLUE, INK, ORANGE, bare, panels, picture
from results import EXAMPLES, Array, places, read_stl, run
from scipy.interpolate import make_interp_spline


def cubic_loft(points: Array) -> Any:
    """The face through points by section and place, on mean centripetal and chord-length parameters."""
    def parameters(axis: int, power: float) -> Any:
        return np.r_[0, (np.linalg.norm(np.diff(points, axis=axis), axis=2) ** power).mean(1 - axis).cumsum()]

    across = make_interp_spline(parameters(1, 0.5), points.transpose(1, 0, 2), 3)
    along = make_interp_spline(parameters(0, 1), across.c.transpose(1, 0, 2), 3)
    return {"degree_u": 3, "degree_v": 3, "knots_u": across.t, "knots_v": along.t, "poles": along.c}


def stripes(normals: Array) -> Array:
    """The mirror image of a tunnel of lamps that stand upright."""
    mirrored = 2 * normals[:, 2:] * normals - [0, 0, 1]
    bright = np.sin(30 * np.arctan2(mirrored[:, 0], mirrored[:, 2])) > 0
    return np.array(np.where(bright[:, None], [0.95, 0.96, 0.97], [0.12, 0.14, 0.17]))


@picture
def zebra() -> Any:
    """All three have the same eye, lamps and tessellation."""
    section = runpy.run_path(str(EXAMPLES / "generate.py"))["blade_section"]
    truth = [[(p.real, p.imag, 180 * s) for p in section(s, 60)] for s in np.linspace(0, 1, 25)]
    measured = np.loadtxt(EXAMPLES / "blade_measured.txt").reshape(19, -1, 3)
    lofts = {"A plain cubic loft": [cubic_loft(measured)],
             "Fairloft": run("loft examples/blade_measured.txt")["faces"],
             "The true blade": [cubic_loft(np.array(truth))]}
    figure, row = panels(4.2, 1, 3)
    for axes, (title, faces) in zip(row, lofts.items()):
        View(axes, tessellated(faces, 240), (-0.55, 1, 0), title=title).paint(stripes)
    return figure


def draw_loft(axes: Any, command: str, title: str, eye: Any, up: Any = (0, 0, 1)) -> None:
    """The solid as it is written, with its sections, and the borders of its faces in colour."""
    result = run(f"{command} -o solid.stl")
    view = View(axes, faceted(read_stl("solid.stl")), eye, up, title).paint()
    for part in result.get("parts", [result]):
        for face in part.get("faces", []):
            u, v = places(face["knots_u"], 300), places(face["knots_v"], 300)
            for line in face_grid(face, u, [at for at in part["stations"] if v[0] <= at <= v[-1]]):
                view.plot(line, color=INK, linewidth=0.6)
            for line in face_grid(face, u[[0, -1]], v).transpose(1, 0, 2):
                view.plot(line, color=ORANGE, linewidth=1.1)


@picture
def lofts() -> Any:
    figure, (blade, hull) = panels(2.7, 1, 2)
    draw_loft(blade, "loft examples/blade.txt --tip round", "A blade with a round tip", (-1, 0.6, 0.7),
              (1, 0.7, 0))
    draw_loft(hull, "loft examples/dinghy.csv --mirror y --closed", "A hull with a chine, bottom up",
              (0.7, -1, -0.6), (0, 0, -1))
    return figure


@picture
def tables() -> Any:
    figure, (wing, propeller, hull) = panels(2.5, 1, 3, width_ratios=(5, 3.2, 5))
    draw_loft(wing, "stack examples/wing.csv --mirror y --tip round", "wing.csv", (-1, -0.9, 0.9))
    draw_loft(propeller, "stack examples/propeller.csv --diameter 300 --blades 4", "propeller.csv",
              (0.45, 0.2, 1), (0, 1, 0))
    draw_loft(hull, "loft examples/offsets.csv --mirror y", "offsets.csv", (1, -0.5, 0.22))
    return figure


@picture
def slices() -> Any:
    run("loft examples/blade.txt --point-tol 0.01 -o blade.stl")
    sections = [np.array(section["points"]) for section in run("slice blade.stl --tol 0.05")["sections"]]
    figure, (left, right) = panels(2.9, 1, 2, width_ratios=(3, 2))
    view = View(left, faceted(read_stl("blade.stl")), (-1, 0.6, 0.7), (1, 0.7, 0), "The mesh and its cuts")
    view.paint()
    for points in sections:
        view.plot(points, color=ORANGE)
        right.plot(*points[:, :2].T, ".-", color=BLUE, linewidth=0.4, markersize=1.5)
    bare(right, "The sections, seen from the tip")
    return figure
