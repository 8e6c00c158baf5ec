"""The pictures of curves."""
import runpy
from typing import Any

import numpy as np
from canvas import BLUE, GREEN, GREY, INK, ORANGE, bare, panels, picture
from matplotlib.collections import LineCollection
from results import EXAMPLES, ROOT, Array, arc_points, outline, places, run, spline, trace
from scipy.interpolate import BSpline, make_interp_spline

AIRFOIL = "examples/airfoil.dat --scale 200"


def airfoil_points() -> Array:
    return 200 * np.loadtxt(EXAMPLES / "airfoil.dat", skiprows=1)


def longest_piece(command: str) -> Any:
    return spline(max(run(command)["curves"][0]["pieces"], key=lambda piece: len(piece["poles"])))


def cubic_spline(points: Array) -> Any:
    """Centripetal, as in the program's reports."""
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1) ** 0.5
    return make_interp_spline(np.r_[0, steps.cumsum()], points, 3, bc_type="natural")


def bending(curve: Any, count: int) -> tuple[Any, Any, Any]:
    """Points, unit tangents and curvatures at even steps of length; the first two are complex."""
    fine = places(curve.t, 20_000)
    lengths = np.r_[0, np.linalg.norm(np.diff(curve(fine), axis=0), axis=1).cumsum()]
    at = np.interp(np.linspace(0, lengths[-1], count), lengths, fine)
    point, first, second = (curve(at, order)[:, :2] @ [1, 1j] for order in range(3))
    return point, first / abs(first), (first.conj() * second).imag / abs(first) ** 3


def comb(axes: Any, curve: Any, color: str) -> None:
    """Linear near zero and logarithmic beyond, so that the nose fits on the page."""
    point, tangent, curvature = bending(curve, 1600)
    tip = point - 4j * tangent * np.arcsinh(curvature * 700)
    teeth = np.stack([point, tip], 1)[::5]
    axes.add_collection(LineCollection(np.stack([teeth.real, teeth.imag], 2), colors=color, alpha=0.35,
                                       linewidths=0.6))
    axes.plot(tip.real, tip.imag, color=color, linewidth=1)
    axes.plot(point.real, point.imag, color=INK, linewidth=1)


@picture
def combs() -> Any:
    figure, (above, below) = panels(4.8, 2, sharex=True, sharey=True)
    points = airfoil_points()
    for axes, curve, color, title in ((above, cubic_spline(points), ORANGE, "A cubic spline"),
                                      (below, longest_piece(f"curve {AIRFOIL}"), BLUE, "Fairloft")):
        comb(axes, curve, color)
        axes.plot(*points.T, ".", color=INK, markersize=4)
        bare(axes, title)
    return figure


@picture
def point_tolerance() -> Any:
    figure, row = panels(2.7, 1, 3, sharey=True)
    for axes, tolerance in zip(row, ("0", "0.007", "auto")):
        result = run(f"curve {AIRFOIL} --point-tol {tolerance}")
        point, _, curvature = bending(spline(result["curves"][0]["pieces"][0]), 4000)
        part = (np.arange(4000) < 2000) & (point.real > 30) & (point.real < 190)
        axes.plot(point.real[part], curvature[part], color=BLUE)
        axes.set(xlabel="x on the upper side, mm", ylim=(0, 0.005),
                 title=f"--point-tol {tolerance}\nfarthest point {result['max_distance']:.3f} mm")
    row[0].set_ylabel("curvature, 1/mm")
    return figure


@picture
def peers() -> Any:
    """FITPACK is run as the benchmark runs it, at a chord of 1."""
    points = airfoil_points() / 200
    knots, poles, degree = runpy.run_path(str(ROOT / "bench/fitpack.py"))["fit"](points)
    ours = longest_piece("curve examples/airfoil.dat --open --corners none --point-tol 1e-4")
    curves = {"A cubic spline": (cubic_spline(points), ORANGE),
              "FITPACK": (BSpline(knots, np.transpose(poles), degree), GREEN), "Fairloft": (ours, BLUE)}
    truth = np.array(runpy.run_path(str(EXAMPLES / "generate.py"))["airfoil"](0.04, 0.12, 400))
    true_curvature = bending(cubic_spline(np.column_stack([truth.real, truth.imag])), 3000)[2]
    figure, row = panels(2.9, 1, 3, sharey=True)
    along = np.linspace(0, 100, 3000)
    for axes, (title, (curve, color)) in zip(row, curves.items()):
        axes.plot(along[30:-30], true_curvature[30:-30], color=GREY, linewidth=3, alpha=0.6,
                  label="the formula")
        axes.plot(along, bending(curve, 3000)[2], color=color, linewidth=1)
        axes.set(title=title, xlabel="way round the airfoil, %", ylim=(-0.6, 1.5))
    row[0].set_ylabel("curvature × chord")
    row[2].legend(loc="lower left")
    return figure


@picture
def forms() -> Any:
    figure, (fair, arcs, nodes) = panels(4.2, 3, sharex=True, sharey=True)
    curve = run(f"curve {AIRFOIL}")["curves"][0]
    fair.plot(*outline(curve)[:, :2].T, color=BLUE)
    for piece in curve["pieces"]:
        fair.plot(*np.array(piece["poles"])[:, :2].T, "s-", color=GREY, markersize=3, linewidth=0.6)
    bare(fair, "A B-spline and its control points: .step, .iges, .dxf")
    for i, arc in enumerate(run(f"curve {AIRFOIL} --as arcs --tol 0.005")["curves"][0]["arcs"]):
        arcs.plot(*arc_points(arc).T, color=(BLUE, ORANGE)[i % 2], linewidth=2)
    bare(arcs, "Tangent arcs: .nc, or --as arcs")
    run(f"curve {AIRFOIL} --panels 80 -o panels.dat")
    nodes.plot(*np.loadtxt("panels.dat", skiprows=1).T, ".-", color=BLUE, linewidth=0.6, markersize=5)
    bare(nodes, "Points: .dat, .csv, .ibl")
    return figure


@picture
def corridor() -> Any:
    spans = run(f"analyze {AIRFOIL} --tol 0.1")["curves"][0]["spans"]
    figure, (nose, widths) = panels(3.3, 1, 2, width_ratios=(2, 3))
    for span in spans:
        if span["bound"] == "none":
            continue
        color = ORANGE if span["needs_point"] else BLUE
        left, right = (np.concatenate([arc_points(arc) for arc in span[side]]) for side in ("left", "right"))
        nose.fill(*np.concatenate([left, right[::-1]]).T, color=color, alpha=0.6, linewidth=0.6)
        widths.bar(span["from"] + 0.5, span["width"], 0.85, color=color)
    nose.plot(*airfoil_points().T, "o", color=INK, markersize=3)
    nose.set(aspect="equal", xlim=(-1.5, 11), ylim=(-5.5, 7), xlabel="x, mm", ylabel="y, mm",
             title="Where the leading edge can lie")
    widths.axhline(0.1, color=INK, linestyle="--", linewidth=0.8)
    widths.text(14, 0.11, "--tol 0.1")
    widths.set(xlabel="point", ylabel="width, mm", title="Orange: measure another point here")
    return figure


@picture
def drawing() -> Any:
    figure, axes = panels(1.8)
    for curve in run("curve examples/rib.dxf")["curves"]:
        for piece in curve["pieces"]:
            line = trace(spline(piece))[:, :2]
            axes.plot(*line.T, color=BLUE)
            if len(curve["pieces"]) > 1:
                axes.plot(*line[0], "o", color=ORANGE, markersize=4)
    bare(axes)
    return figure


@picture
def design() -> Any:
    hub, vane = run("design examples/design.toml")["curves"]
    figure, (left, right) = panels(3, 1, 2, width_ratios=(1, 2))
    left.plot(*outline(hub)[:, :2].T, color=BLUE)
    left.set(aspect="equal", title="hub: a weighted Bézier curve", xlabel="x, mm", ylabel="y, mm")
    right.plot(*outline(vane)[:, :2].T, color=BLUE)
    right.plot(*trace(spline(vane["camber_line"]))[:, :2].T, "-.", color=ORANGE, linewidth=1)
    right.set(aspect="equal", title="vane: a cubic camber line with a thickness", xlabel="x, mm",
              ylim=(-4, 14))
    return figure
