"""Space curves, guides, and sections on surfaces of revolution, from formulas."""
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from arcs import distances
from program import EXAMPLES, load, refusal, report, run, save_sections, splines, surfaces
from scipy.interpolate import CubicSpline
from scipy.optimize import minimize_scalar


def conical_spiral():
    t = np.linspace(2, 8, 22) + np.r_[0, np.random.default_rng(1).uniform(-0.1, 0.1, 20), 0]
    return 10 * t[:, None] * np.c_[np.cos(t), np.sin(t), np.ones(22)]


@pytest.mark.parametrize("digits", ["%.17g", "%.4f"])
def test_a_conical_spiral_has_no_extrema(digits):
    np.savetxt("in.txt", conical_spiral(), digits)
    result = report("curve", "in.txt", "-o", "a.svg")
    assert result["curvature_extrema"] == result["torsion_extrema"] == result["torsion_sign_changes"] == 0
    assert report("curve", "in.txt", "--as", "points", "--levels", 3)["curves"][0]["count"] == 169


@pytest.mark.parametrize("digits", ["%.17g", "%.4f"])
def test_the_checker_finds_none_either(judge, digits):
    np.savetxt("in.txt", conical_spiral(), digits)
    tolerance = report("curve", "in.txt", "-o", "a.step")["point_tolerance"]
    found = judge.judge_curve("a.step", judge.read_points("in.txt"))
    assert (found["curvature_extrema"], found["torsion_extrema"]) == (0, 0)
    assert found["max_distance"] <= max(tolerance, 1e-8) and found["max_curvature_jump"] < 1e-6


@pytest.mark.parametrize("digits", ["%.17g", "%.4f"])
def test_a_helix_gives_constants(digits):
    t = np.linspace(0, 9, 15)
    np.savetxt("in.txt", np.c_[10 * np.cos(t), 10 * np.sin(t), 3 * t], digits)
    run("curve", "in.txt", "-o", "a.json")
    curve = splines("a.json")[0]
    first, second, third = (curve(np.linspace(0, curve.t[-1], 2000), order) for order in (1, 2, 3))
    axis = np.cross(first, second)
    assert np.linalg.norm(axis, axis=1) / np.linalg.norm(first, axis=1) ** 3 == pytest.approx(10 / 109, 1e-3)
    assert (axis * third).sum(1) / (axis**2).sum(1) == pytest.approx(3 / 109, 1e-3)


def test_points_in_a_plane_within_their_tolerance_get_no_torsion():
    t = np.linspace(0, 3, 20)
    np.savetxt("in.txt", np.c_[30 * np.cos(t), 10 * np.sin(t), 10 * np.cos(t) + 7 * np.sin(t)], "%.3f")
    assert np.linalg.norm(report("curve", "in.txt")["curves"][0]["normal"]) == pytest.approx(1)


def test_the_spiral_stays_in_its_tetrahedra():
    np.savetxt("in.txt", conical_spiral())
    run("analyze", "in.txt", "-o", "a.json", "-o", "a.svg", "-o", "a.dxf")
    result, = load("a.json")["curves"]
    assert result["hands"] == [{"from": 2, "to": 21, "hand": 1}]
    bounded = [np.array(span["tetrahedron"]) for span in result["spans"] if span["bound"] == "tetrahedron"]
    assert len(bounded) == 17
    for vertices in bounded:
        t = np.linspace(vertices[0, 2], vertices[3, 2], 12)[1:-1] / 10
        inside = np.c_[10 * t * np.cos(t), 10 * t * np.sin(t), 10 * t, np.ones(10)]
        assert (np.linalg.solve(np.c_[vertices, np.ones(4)].T, inside.T) > 0).all()
    assert "one plane" in refusal("curve", "in.txt", "--as", "arcs")


def vane(radius, cone=0.0):
    """Axial place, angle and radius of a staggered ellipse on a cone."""
    t = np.linspace(0, 2 * np.pi, 61)[:-1]
    z = (20 * np.cos(t) + 2j * np.sin(t)) * np.exp(1j * radius / 200)
    r = radius + cone * z.real
    return z.real, z.imag / r, r


def test_sections_on_cylinders_give_a_solid_with_cylindrical_caps():
    for radius in (50, 60, 70, 80):
        z, theta, r = vane(radius)
        np.savetxt(f"{radius}.csv", np.c_[r, np.degrees(theta), z], "%.6f", ",", header="r_in,theta_deg,z_in",
                   comments="")
    result = report("loft", *sorted(Path().glob("*.csv")), "--point-tol", "0.01mm", "-o", "a.step")
    assert result["volume"] == pytest.approx(np.pi * 40 * 30 * 25.4**3, 1e-4)
    assert result["cap_gap"] < 0.002 and not result["self_intersects"]
    # Another reader finds the true size, and can mesh it.
    script = 'SetFactory("OpenCASCADE"); Merge "a.step"; Printf("mass %.9g", Mass Volume{1});\n'
    Path("a.geo").write_text(script)
    said = subprocess.run("gmsh a.geo -3 -clmax 60 -clcurv 8".split(), capture_output=True, text=True)
    assert said.returncode == 0 and "Error" not in said.stdout + said.stderr
    assert float(re.search(r"mass (\S+)", said.stdout)[1]) == pytest.approx(result["volume"], 2e-3)


@pytest.mark.parametrize("shift", [0, 500])
def test_sections_on_cones_loft_wherever_their_axis_is(shift):
    sections = [np.c_[z, r * np.cos(theta), r * np.sin(theta)] + shift
                for z, theta, r in (vane(radius, 0.3) for radius in (50, 60, 70, 80))]
    save_sections("in.txt", sections)
    for tolerance in (0.002, 0):
        result = report("loft", "in.txt", "--point-tol", tolerance, "-o", "a.stl")
        assert result["volume"] == pytest.approx(np.pi * 40 * 30, 2e-3)


def formula_blade(across, along):
    """Parabolic arcs that shrink, flatten and turn along the span."""
    chord = 40 - 10 * along
    z = chord * (across + 1j * (0.5 - 0.2 * along) * across**2) * np.exp(0.5j * along) + 8 * along**2
    return np.stack(np.broadcast_arrays(z.real, z.imag, 70 * along), -1)


def evenly(polyline, count):
    along = np.r_[0, np.linalg.norm(np.diff(polyline, axis=0), axis=1).cumsum()]
    return CubicSpline(along / along[-1], polyline)((np.arange(count) + 0.5) / count)


def extrema_of(line):
    first, second = np.gradient(line, axis=0)[1:-1], np.diff(line, 2, axis=0)
    curvature = np.linalg.norm(np.cross(first, second), axis=1) / np.linalg.norm(first, axis=1) ** 3
    count, trend, best = 0, 0, curvature[0]
    for value in curvature:
        if abs(value - best) > 1e-3 * max(best, 1 / 70) and np.sign(value - best) != trend:
            count, trend = count + (trend != 0), np.sign(value - best)
        if np.sign(value - best) == trend:
            best = value
    return count


@pytest.mark.parametrize("digits", ["%.17g", "%.4f"])
def test_a_blade_given_as_in_the_paper_has_no_more_extrema_than_its_formula(digits):
    across, along = np.linspace(0.1, 1, 7), np.linspace(0, 1, 22)
    save_sections("in.txt", [formula_blade(across, height) for height in along], digits)
    for name, edge in (("a.txt", 0.1), ("b.txt", 1)):
        np.savetxt(name, formula_blade(edge, along), digits)
    result = report("loft", "in.txt", "--guide", "a.txt", "--guide", "b.txt", "-o", "a.json")
    surface, = surfaces("a.json")
    fine = np.linspace(0, 1, 200)
    assert result["section_extrema"] == 0
    # Like the loft's own lines, these join points at like shares of the sections' lengths.
    true = np.array([evenly(formula_blade(np.linspace(0.1, 1, 2000), height), 64) for height in fine])
    ours = np.array([cut((np.arange(64) + 0.5) / 64 * cut.t[-1]) for cut in map(surface, fine)])
    true, ours = ([extrema_of(net[:, k]) for k in range(64)] for net in (true, ours))
    print(f"extrema on 64 lines along the span: {sum(ours)}, against the formula's {sum(true)}")
    assert max(ours) <= max(true) == 1
    assert distances(formula_blade(0.1 + 0.9 * fine, 0.5), [surface(0.5)]).max() < 0.02


def bulging_guide(angle, bulge, count=15):
    z = np.linspace(0, 60, count)
    radius = 10 + bulge * np.sin(np.pi * z / 30) ** 2
    return np.c_[radius * np.cos(angle), radius * np.sin(angle), z]


@pytest.mark.parametrize("angles", [[0.3], [0.3, 2.5, 4.4]])
def test_the_surface_follows_its_guides_between_the_sections(angles):
    t = np.linspace(0, 2 * np.pi, 13)[:-1]
    save_sections("in.txt", [np.c_[10 * np.cos(t), 10 * np.sin(t), z + 0 * t] for z in (0, 30, 60)])
    guides = [bulging_guide(angle, 1 + angle / 2, 21) for angle in angles]
    save_sections("guides.txt", guides)
    result = report("loft", "in.txt", "--guide", "guides.txt", "--point-tol", 0.001, "-o", "a.json")
    assert result["follows_guides"] and result["within_tolerance"]
    faces = surfaces("a.json")
    for point in np.vstack(guides)[::4]:
        def gap(share):
            return distances(point[None], [face(share) for face in faces])[0]
        near = point[2] / 60 + np.array([-0.05, 0.05])
        assert minimize_scalar(gap, bounds=near, method="bounded").fun < 0.001


@pytest.mark.parametrize("points", [[0, 20, 40], [10, 20]], ids=["edges", "flank"])
def test_guides_along_a_blade_stand_in_for_its_missing_sections(points):
    sections = np.loadtxt(EXAMPLES / "blade.txt").reshape(7, -1, 3)
    save_sections("in.txt", sections[::3])
    save_sections("guides.txt", [sections[:, point] for point in points])
    result = report("loft", "in.txt", "--guide", "guides.txt", "--point-tol", 0.01)
    assert result["solid"] and result["guide_distance"] <= 0.01


def test_a_guide_that_misses_a_section_is_named_with_the_gap():
    t = np.linspace(0, 2 * np.pi, 13)[:-1]
    save_sections("in.txt", [np.c_[10 * np.cos(t), 10 * np.sin(t), z + 0 * t] for z in (0, 15, 60)])
    np.savetxt("rail.txt", bulging_guide(1, 2, 21))
    said = refusal("loft", "in.txt", "--guide", "rail.txt")
    assert "rail.txt" in said and "guide 1 misses section 2 by 2" in said
