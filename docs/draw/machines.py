"""The pictures of measured blades and of wheels."""
from typing import Any

import numpy as np
from camera import View, faceted, lit
from canvas import BLUE, GREEN, GREY, INK, ORANGE, bare, panels, picture
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from results import EXAMPLES, Array, read_ply, read_stl, run, spline, trace
from scipy.spatial import cKDTree

MACHINE = "examples/impeller.toml"


def paint_deviations(view: View, corners: Array, table: str, limit: float) -> None:
    """Colours a mesh by the nearest rows of the CSV file of an inspection."""
    rows = np.loadtxt(table, delimiter=",", skiprows=1, usecols=range(4))
    scale = ScalarMappable(Normalize(-limit, limit), "RdBu_r")
    colours = scale.to_rgba(view.blend(rows[cKDTree(rows[:, :3]).query(corners)[1], 3]))[:, :3]
    view.paint(lambda normals: np.array(0.6 * colours + 0.4 * lit(normals, colours)))
    view.axes.figure.colorbar(scale, ax=view.axes, label="deviation, mm", panchor=False)


@picture
def inspection() -> Any:
    plan = run("probe examples/blade.txt --tol 0.05 --corners auto -o plan.csv")
    run("loft examples/blade.txt -o nominal.stl")
    run("rebuild plan.csv --corners auto -o rebuilt.stl")
    run("inspect rebuilt.stl --nominal examples/blade.txt --align none -o deviations.csv")
    figure, (left, right) = panels(2, 1, 2, width_ratios=(1, 1.02))
    eye, up = (-0.4, 1, 0.5), (1, 0.7, 0)
    view = View(left, faceted(read_stl("nominal.stl")), eye, up, "The points to probe").paint()
    view.plot([point for section in plan["sections"] for point in section["points"]], "o", ORANGE,
              markersize=4)
    rebuilt = read_stl("rebuilt.stl")
    view = View(right, faceted(rebuilt), eye, up, "The blade rebuilt from them")
    paint_deviations(view, rebuilt, "deviations.csv", 0.1)
    return figure


@picture
def section() -> Any:
    root = run("rebuild examples/blade.txt --corners auto")["sections"][0]
    camber = np.array(root["camber_line"])[:, :2] @ [1, 1j]
    chord = camber[-1] - camber[0]

    def level(points: Any) -> Any:
        return (np.array(points)[:, :2] @ [1, 1j] - camber[0]) * abs(chord) / chord

    figure, axes = panels(2.3)
    for piece in root["pieces"]:
        line = level(trace(spline(piece)))
        axes.plot(line.real, line.imag, color=BLUE)
    line, joints = level(root["camber_line"]), level(root["joints"])
    axes.plot(line.real, line.imag, "-.", color=ORANGE, label="camber line")
    axes.plot([0, abs(chord)], [0, 0], "--", color=GREY, label="chord")
    thickest = line[np.argmin(abs(line.real / abs(chord) - root["max_thickness_place"]))]
    circle = thickest + root["max_thickness"] / 2 * np.exp(1j * np.linspace(0, 2 * np.pi, 90))
    axes.plot(circle.real, circle.imag, color=GREEN, label="greatest thickness")
    axes.plot(joints.real, joints.imag, "o", color=INK, markersize=4, label="borders of the regions")
    for text, x, y in (("leading\nedge", -4, 0), ("trailing\nedge", 64, 0), ("suction side", 36, 9.8),
                       ("pressure side", 30, -2.2)):
        axes.text(x, y, text, ha="center", va="center")
    axes.set(xlim=(-8, 68), ylim=(-3.5, 11))
    figure.legend(loc="lower center", ncol=4)
    bare(axes)
    return figure


@picture
def wheel() -> Any:
    figure, row = panels(3.3, 1, 2, width_ratios=(3, 2))
    for axes, part, title in zip(row, ("wheel", "passage"), ("The wheel", "One passage")):
        run(f"impeller {MACHINE} --parts {part} -o part.stl")
        View(axes, faceted(read_stl("part.stl")), (1, -0.5, -0.9), (0, 0, -1), title).paint()
    return figure


@picture
def scan() -> Any:
    motion = run("reverse examples/impeller_scan.ply -o wheel.stl")["alignment"]
    cloud = read_ply(EXAMPLES / "impeller_scan.ply") @ np.transpose(motion["rotation"])
    cloud += motion["translation"]
    figure, (left, right) = panels(3.2, 1, 2)
    wheel = faceted(read_stl("wheel.stl"))
    eye, up = (1, -0.5, -0.9), (0, 0, -1)
    View(left, wheel, eye, up, "The scan, without its hidden points").plot(cloud, ".", markersize=0.9)
    View(right, wheel, eye, up, "The solid").paint()
    return figure


@picture
def channel() -> Any:
    result = run(f"channel {MACHINE} --optimize -o better.toml")
    before, after = run(f"impeller {MACHINE}"), run("impeller better.toml")
    figure, (walls, areas) = panels(3.6, 1, 2, width_ratios=(2, 3))
    for wall, color, label in ((before["shroud"], GREY, "shroud"), (before["hub"], ORANGE, "hub before"),
                               (after["hub"], BLUE, "hub after")):
        walls.plot(*trace(spline(wall))[:, :2].T, color=color, label=label)
    walls.set(aspect="equal", xlim=(-5, 50), ylim=(15, 85), xlabel="axial place, mm", ylabel="radius, mm")
    walls.legend(loc="upper left")
    stations = range(1, len(result["areas"]) + 1)
    areas.plot(stations, result["areas"], "o-", color=ORANGE, label="before")
    areas.plot(stations, result["optimized_areas"], "o-", color=BLUE, label="after")
    areas.set(xlabel="station, from inlet to outlet", ylabel="area of the passage, mm²")
    areas.legend()
    return figure


@picture
def flow() -> Any:
    """Needs OpenFOAM, and takes half a minute."""
    run(f"channel {MACHINE} --optimize -o better.toml")
    result = run(f"flow {MACHINE} --compare better.toml")
    figure, axes = panels(3)
    for case, color, label in (result, ORANGE, "with the bump"), (result["other"], BLUE, "corrected hub"):
        along, mean, least, greatest = (np.array([cut[key] for cut in case["sections"]])
                                        for key in ("along", "mean_pressure", "min_pressure", "max_pressure"))
        axes.plot(along, mean / 1e3, "o-", color=color, label=label, markersize=4)
        for bound in least, greatest:
            axes.plot(along, bound / 1e3, ":", color=color)
    axes.set(xlabel="along the passage, mm", ylabel="static pressure, kPa")
    axes.legend()
    return figure
