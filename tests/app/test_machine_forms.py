"""Arcs, G-code and DXF, read back by LinuxCNC and ezdxf."""
import re
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from arcs import distances, path_of, points_on, run_gcode
from program import EXAMPLES, centripetal_cubic, dense, load, refusal, report, run, splines
from scipy.interpolate import BSpline, CubicSpline
from scipy.spatial.transform import Rotation

SPIRAL = EXAMPLES / "spiral.txt"
AIRFOIL = [EXAMPLES / "airfoil.dat", "--scale", 100]


def awkward_shapes():
    """A tiny round edge between two long flanks that are all but straight."""
    t = np.linspace(0, 2 * np.pi, 81)[:-1]
    np.savetxt("needle.txt", np.c_[200 * np.cos(t), 0.8 * np.sin(t)])
    np.savetxt("speck.txt", np.c_[0.01 * np.cos(t), 0.006 * np.sin(t)])
    x = np.linspace(0, 500, 9)
    np.savetxt("flat.txt", np.c_[x, x**2 / 4e6])
    return [["needle.txt"], ["speck.txt"], ["flat.txt"]]


@pytest.mark.parametrize("digits", [3, 4])
def test_gcode_holds_after_rounding(digits):
    for shape in [[SPIRAL], AIRFOIL, *awkward_shapes()]:
        result = report("curve", *shape, "--digits", digits, "-o", "a.ngc", "-o", "a.json")
        moves = run_gcode("a.ngc")
        assert len(moves) == result["curves"][0]["gcode"]["moves"]
        error = distances(path_of(moves), splines("a.json")).max()
        assert error <= result["curves"][0]["gcode"]["contour_error"] <= 0.001
        for start, end, centre, _ in moves:
            if centre is not None:
                assert abs(abs(start - centre) - abs(end - centre)) <= 0.002
                assert abs(end - start) >= 9.99 * 10**-digits and abs(start - centre) < 1e5
    assert all(centre is None for _, _, centre, _ in moves)


@pytest.mark.parametrize("plane, code, order", [("xz", "G18", [1, 0, 2]), ("yz", "G19", [0, 1, 2])])
def test_gcode_in_other_planes_and_inches(plane, code, order):
    run("curve", SPIRAL, "--plane", plane, "--gcode-units", "in", "--digits", 4, "--tol", 0.01, "--feed", 8,
        "-o", "a.nc", "-o", "a.json")
    assert {code, "G20", "F8.000"} <= set(Path("a.nc").read_text().split())
    assert distances(25.4 * path_of(run_gcode("a.nc"))[:, order], splines("a.json")).max() <= 0.01


def test_a_title_cannot_leave_its_gcode_comment():
    Path("in.dat").write_text("a) G0 Z-50 (MSG,%;\n0 0\n1 1\n2 4\n3 9\n")
    run("curve", "in.dat", "-o", "a.nc")
    assert "Z-50" not in re.sub(r"\([^)]*\)", "", Path("a.nc").read_text())
    assert run_gcode("a.nc")


def audited(path):
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    assert drawing.units == ezdxf.units.MM
    return drawing.modelspace()


def test_dxf_holds_the_same_spline():
    run("curve", *AIRFOIL, "-o", "a.dxf", "-o", "a.json")
    spline, base = audited("a.dxf")
    assert base.dxftype() == "LINE"
    assert np.array_equal(spline.control_points, splines("a.json")[0].c)
    assert np.array_equal(spline.knots, splines("a.json")[0].t)


def test_dxf_holds_true_arcs_in_any_plane():
    points = np.pad(np.loadtxt(SPIRAL), ((0, 0), (0, 1))) + 7
    np.savetxt("in.txt", Rotation.from_rotvec([0.5, -1, 0.3]).apply(points))
    run("curve", "in.txt", "--as", "arcs", "-o", "a.dxf", "-o", "a.json")
    for entity, arc in zip(audited("a.dxf"), load("a.json")["curves"][0]["arcs"], strict=True):
        ends = [arc["start"], arc["end"]][::1 if arc["curvature"] > 0 else -1]
        assert np.allclose([entity.start_point, entity.end_point], ends, rtol=0, atol=1e-9)
        assert entity.dxf.radius == pytest.approx(arc["radius"])


def test_step_and_iges_hold_true_arcs():
    run("curve", SPIRAL, "--as", "arcs", "-o", "a.step", "-o", "a.igs", "-o", "a.json")
    radii = re.findall(r"=CIRCLE\('',#\d+,([^)]*)\)", re.sub(r"\s", "", Path("a.step").read_text()))
    arcs = load("a.json")["curves"][0]["arcs"]
    assert [float(radius) for radius in radii] == pytest.approx([arc["radius"] for arc in arcs])
    assert len(re.findall(r"^100,.*P\d+$", Path("a.igs").read_text(), re.M)) == len(arcs)
    assert distances(points_on(arcs, 200), splines("a.json")).max() < 0.001


def test_beziers_are_what_step_gets():
    run("curve", *AIRFOIL, "--as", "bezier", "-o", "a.step", "-o", "a.json")
    assert "B_SPLINE_CURVE_WITH_KNOTS('',2," in Path("a.step").read_text()
    for piece in load("a.json")["curves"][0]["beziers"]:
        assert distances(dense(BSpline(piece["knots"], piece["poles"], 2)), splines("a.json")).max() <= 0.001


def test_a_cubic_spline_through_the_condensed_points_stays_within_the_tolerance():
    run("curve", SPIRAL, "--as", "points", "-o", "a.txt", "-o", "a.json")
    points = np.pad(np.loadtxt("a.txt"), ((0, 0), (0, 1)))
    assert all((points[:, :2] == given).all(1).any() for given in np.loadtxt(SPIRAL))
    assert report("analyze", "a.txt")["curves"][0]["corridor"] < 0.001
    along = np.r_[0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()]
    by_chord = CubicSpline(along, points)(np.linspace(0, along[-1], 5000))
    for cubic in (by_chord, dense(centripetal_cubic(points))):
        assert distances(cubic, splines("a.json")).max() <= 0.001


def test_levels_that_miss_a_given_tolerance_say_so():
    assert report("curve", SPIRAL, "--as", "points", "--levels", 1)["curves"][0]["count"] == 19
    missed = run("curve", SPIRAL, "--as", "points", "--levels", 1, "--tol", 0.001, status=1)
    assert "over the tolerance" in missed.stderr


@pytest.mark.parametrize("arguments", [["--as", "arcs"], ["--as", "points"], ["-o", "a.nc", "--digits", 3]])
def test_a_tolerance_out_of_reach_is_refused_with_the_smallest(arguments):
    said = refusal("curve", SPIRAL, *arguments, "--tol", 1e-14)
    smallest = re.search(r"smallest --tol is (\S+mm)", said)[1]
    run("curve", SPIRAL, *arguments, "--tol", smallest)


def test_analyze_draws_its_corridor():
    result, = report("analyze", SPIRAL, "--point-tol", 0, "--tol", 1, "-o", "a.dxf", "-o", "a.svg")["curves"]
    assert [span["from"] for span in result["spans"] if span["needs_point"]] == [4, 5, 7, 8]
    radii = sorted({round(arc.dxf.radius, 2) for arc in audited("a.dxf").query('ARC[layer=="CORRIDOR"]')})
    assert radii == [7.41, 13.30, 20.05, 32.07, 53.25, 74.22, 151.63, 420.59]
    assert Path("a.svg").read_text().count('class="corridor"') >= 7
