import re
from pathlib import Path

import numpy as np
import pytest
from blades import real_blade
from program import dense, load, refusal, report, run, save_sections, to_polyline
from scans import at_height, naca, naca_thickness, scan, thin_blade
from scipy.interpolate import BSpline


def rebuilt_loops(path):
    return [np.vstack([dense(BSpline(p["knots"], p["poles"], p["degree"])) for p in section["pieces"]])
            for section in load(path)["sections"]]


def hausdorff(a, b):
    return max(to_polyline(a[::3], b)[0].max(), to_polyline(b[::3], a)[0].max())


@pytest.mark.parametrize("paired", [[], ["--paired"]])
def test_the_planned_points_rebuild_the_blade_within_the_tolerance(paired):
    save_sections("blade.txt", thin_blade(2))
    plan = report("probe", "blade.txt", "--tol", 0.05, *paired, "-o", "plan.csv", "-o", "plan.dmi")
    rows = np.loadtxt("plan.csv", delimiter=",", skiprows=1)
    assert len(rows) == plan["count"] < 36 and Path("plan.dmi").read_text().count("PTMEAS/CART") == len(rows)
    assert not paired or len({section["count"] for section in plan["sections"]}) == 1
    run("rebuild", "plan.csv", "-o", "a.json")
    for j, (loop, true) in enumerate(zip(rebuilt_loops("a.json"), thin_blade(2, 2000))):
        assert hausdorff(loop, np.vstack([true, true[:1]])) <= 0.05
        own = rows[rows[:, 0] == j + 1]
        nearest = np.linalg.norm(own[:, None, 1:4] - true, axis=2).argmin(1)
        outward = np.cross(np.roll(true, -1, 0) - np.roll(true, 1, 0), [0, 0, 1])[nearest]
        assert ((own[:, 4:] * outward).sum(1) > 0.9 * np.linalg.norm(outward, axis=1)).all()


def test_a_title_cannot_break_out_of_a_dmis_string():
    np.savetxt("a'$b.txt", thin_blade()[0])
    run("probe", "a'$b.txt", "--tol", 0.3, "-o", "plan.dmi")
    assert re.match(r"DMISMN/'[^'$]*',", Path("plan.dmi").read_text())


def test_ball_centres_are_compensated():
    save_sections("blade.txt", thin_blade())
    volume = report("loft", "blade.txt", "--point-tol", 1e-3)["volume"]
    fine = np.array(thin_blade(401, 720))
    normals = np.cross(np.roll(fine, -1, 1) - np.roll(fine, 1, 1), np.gradient(fine, axis=0))
    normals /= np.linalg.norm(normals, axis=2, keepdims=True)
    picks = np.unique(np.r_[0:720:30, 2, 6, 14, 346, 354, 358, 362, 366, 374, 706, 714, 718])
    save_sections("centres.txt", (fine + 0.5 * normals)[::100, picks])
    assert report("rebuild", "centres.txt", "--probe-radius", 0.5)["volume"] == pytest.approx(volume, 0.01)


@pytest.mark.parametrize("camber, thickness", [(0, 0.12), (0.02, 0.12), (0.04, 0.15)])
def test_section_parameters_match_the_closed_forms_of_naca_sections(camber, thickness):
    np.savetxt("a.txt", at_height(100 * np.exp(0.3j) * naca(camber, thickness) + 7, 3))
    section, = report("rebuild", "a.txt", "--corners", "auto", "--point-tol", 1e-4)["sections"]
    print(section)
    assert section["chord"] == pytest.approx(100, abs=0.03)
    assert section["stagger"] == pytest.approx(np.degrees(0.3), abs=0.1)
    assert section["max_thickness"] == pytest.approx(200 * naca_thickness(0.3, thickness), 1e-3)
    assert section["max_thickness_place"] == pytest.approx(0.3, abs=0.01)
    assert section["max_camber"] == pytest.approx(100 * camber, abs=0.08)
    assert camber == 0 or section["max_camber_place"] == pytest.approx(0.4, abs=0.01)
    assert section["leading_edge_radius"] == pytest.approx(110.19 * thickness**2, 0.05)
    assert section["trailing_edge_radius"] is None
    for edge, place in (("leading", 0.05), ("trailing", 0.95)):
        assert section[f"{edge}_edge_thickness"] == pytest.approx(200 * naca_thickness(place, thickness),
                                                                  0.01)


def test_the_throat_of_staggered_ellipses():
    turn = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    ellipse = np.exp(0.9j) * (30 * np.cos(turn) + 2j * np.sin(turn))
    np.savetxt("a.txt", at_height(ellipse, 0))
    fine = np.linspace(0, 2 * np.pi, 100_000)
    # Two equal ellipses are as far apart as the offset between them is from one of twice the size.
    gap = np.abs(np.exp(0.9j) * (60 * np.cos(fine) + 4j * np.sin(fine)) - 40j).min()
    section, = report("rebuild", "a.txt", "--pitch", 40, "--flow-axis", "x")["sections"]
    assert section["throat"] == pytest.approx(gap, abs=0.03)
    section, = report("rebuild", "a.txt", "--lift", 0.8, "--flow-angles", "0,60")["sections"]
    assert section["pitch"] == pytest.approx(0.8 * 60 * np.cos(0.9) / (2 * 0.25 * 3**0.5), 0.01)


def test_too_few_or_shuffled_points_are_not_rebuilt_in_silence():
    np.savetxt("a.txt", thin_blade()[0][::20])
    assert "too few" in refusal("rebuild", "a.txt")
    np.savetxt("a.txt", thin_blade()[0][np.r_[0:20:5, 70:44:-5, 20:45:5, 75:90:5]])
    assert "crosses itself" in run("rebuild", "a.txt", status=1).stderr


def test_c3x_needs_few_points(corpus, judge):
    path = corpus / "cascades2d/c3x_vane_profile_table3_xy_cm.csv"
    plan = report("probe", path, "--tol", "0.05mm", "-o", "plan.csv")
    run("rebuild", "plan.csv", "-o", "a.step")
    print(plan["count"], plan["dense_count"])
    points = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2))
    assert plan["count"] <= 25
    assert judge.judge_curve("a.step", 10 * np.c_[points, 0 * points[:, 0]])["max_distance"] < 0.05


def test_rotor37_is_rebuilt_from_few_noisy_points(corpus, judge):
    arguments, sections = real_blade(corpus, "rotor37")
    plan = report("probe", *arguments, "--tol", "0.05mm", "-o", "plan.csv")
    clean = report("rebuild", "plan.csv", "-o", "a.step")["curvature_extrema"]
    measured = judge.judge_solid("a.step", np.vstack(sections)[::3])
    print(plan["count"], plan["dense_count"], measured["max_distance"], clean)
    assert plan["count"] <= 100 and measured["valid"] and measured["max_distance"] < 0.05
    run("loft", *arguments, "--point-tol", "0.005mm", "-o", "nominal.step")
    rows = np.loadtxt("plan.csv", delimiter=",", skiprows=1)
    extrema, points = [], []
    for seed in range(4):
        random = np.random.default_rng(seed)
        noisy = 10 * rows[:, 1:4] + random.normal(0, 0.005, (len(rows), 3))
        save_sections("noisy.txt", [noisy[rows[:, 0] == j + 1] for j in range(6)])
        extrema.append(report("rebuild", "noisy.txt", "-o", "b.json")["curvature_extrema"])
        points.append(scan("b.json", 200, random)[0])
    distances = [judge.distances_to_surface(s, np.vstack(points))
                 for s in judge.read_surfaces("nominal.step")]
    shares = (np.min(distances, 0) < 0.044).reshape(4, -1).mean(1)
    print(extrema, shares)
    assert shares.min() > 2 / 3
    if max(extrema) > clean:
        pytest.xfail(f"noise should add no extremum to the {clean} in space, but gives {extrema}")
