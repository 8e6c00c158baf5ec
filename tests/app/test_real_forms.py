"""Real airfoils as arcs, Beziers and points."""
import numpy as np
from arcs import arcs_by_bisection, distances, points_on
from program import EXAMPLES, centripetal_cubic, load, reference_airfoils, report, run, splines
from scipy.interpolate import make_interp_spline

AT_100_MM = ["--open", "--corners", "none", "--scale", 100, "--point-tol", 0.01, "--tol", 0.001]


def test_arcs_are_fewer_than_bisection_gives_and_as_monotone_as_the_curve(corpus):
    paths = list(reference_airfoils(corpus))
    run("curve", *paths, *AT_100_MM, "--as", "arcs", "--out-dir", ".", "--format", "json")
    ours, plain = [], []
    for path in paths:
        result, curves = load(path.stem + ".json")["curves"][0], splines(path.stem + ".json")
        assert distances(points_on(result["arcs"]), curves).max() <= 0.001, path.name
        rises = np.diff([arc["curvature"] for arc in result["arcs"]])
        turns = np.count_nonzero(np.diff(np.sign(rises[abs(rises) > 1e-9])))
        assert turns <= result["curvature_extrema"], path.name
        ours.append(result["count"])
        plain.append(arcs_by_bisection(curves[0], 0.001))
    print(f"{np.mean(ours):.1f} arcs against {np.mean(plain):.1f}")
    assert sum(ours) <= 0.8 * sum(plain)


def test_the_other_forms_reach_the_tolerance(corpus):
    for form in (["bezier"], ["points"], ["arcs", "--through-points"]):
        result = report("curve", *reference_airfoils(corpus), *AT_100_MM, "--as", *form)
        print(form, np.mean([file["curves"][0]["count"] for file in result["files"]]))
        assert result["contour_error"] <= 0.001


def test_condensing_calms_an_ordinary_spline(judge):
    run("curve", EXAMPLES / "spiral.txt", "--as", "points", "-o", "a.txt")
    counts = []
    for points in map(judge.read_points, (EXAMPLES / "spiral.txt", "a.txt")):
        along = np.r_[0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()]
        cubics = make_interp_spline(along, points, 3), centripetal_cubic(points)
        counts.append([judge.measure_curve(cubic)["curvature_extrema"] for cubic in cubics])
    print("extrema by chord length and centripetal, raw and condensed:", counts)
    assert counts[1][0] < counts[0][0]
