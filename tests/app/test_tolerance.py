"""The point tolerance that is found from the points."""
import json
import re
from pathlib import Path

import numpy as np
import pytest
from program import EXAMPLES, refusal, report, run, save_sections

SIGMA = 1e-5


def airfoil(count):
    t = np.linspace(0, 2 * np.pi, count)
    x, side = (1 + np.cos(t)) / 2, np.cos(t / 2)
    half = 0.2969 * side + np.sign(side) * (-0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    return np.c_[x, 0.6 * half + 0.12 * x * (1 - x)]


def spiral(count):
    z = np.exp((0.2 + 1j) * np.linspace(-5, 0, count))
    return np.c_[z.real, z.imag]


def helix(count):
    t = np.linspace(0, 7, count)
    return np.c_[np.cos(t), np.sin(t), t / 5]


def wave(count):
    x = np.linspace(0, 1, count)
    return np.c_[x, 0.05 * np.sin(20 * x)]


def folded(count):
    """An arc with seven slight corners."""
    x = np.linspace(0, 1, count)
    return np.c_[x, 0.2 * x**2 + 0.04 * abs(x * 4 % 1 - 0.5)]


def noisy(points, sigma=SIGMA, seed=0):
    return points + np.random.default_rng(seed).normal(0, sigma, points.shape)


def tolerance(points, *options, digits="%.8f"):
    np.savetxt("a.txt", points, digits)
    return report("curve", "a.txt", *options)["point_tolerance"]


@pytest.mark.parametrize("shape", [airfoil, spiral, helix, wave, folded])
@pytest.mark.parametrize("count", [13, 25, 41, 201])
def test_exact_and_rounded_points_keep_their_rounding(shape, count):
    points = shape(count) + 0.0123456789
    for places in (4, 5, 7):
        rounding = 0.5 * 10**-places * points.shape[1] ** 0.5
        assert tolerance(points, digits=f"%.{places}f") == pytest.approx(rounding)


@pytest.mark.parametrize("shape", [airfoil, spiral, helix, wave, folded])
def test_noise_gives_a_few_times_its_deviation(shape):
    assert 2.8 * SIGMA < tolerance(noisy(shape(201))) < 5 * SIGMA


def test_hardly_one_of_many_noisy_points_lies_outside():
    found = tolerance(noisy(spiral(5000)))
    assert 3.8 * SIGMA < found < 5 * SIGMA
    assert report("curve", "a.txt")["curvature_extrema"] == 0


def test_scatter_in_one_place_counts():
    points = spiral(200)
    points[120:150] = noisy(points[120:150])
    assert 2 * SIGMA < tolerance(points) < 8 * SIGMA
    assert report("curve", "a.txt")["curvature_extrema"] == 0


def test_the_summary_says_why():
    tolerance(noisy(spiral(100)))
    assert "scatter of the points; their digits explain only 7.07e-09" in run("curve", "a.txt").stdout
    assert "7.07e-09 mm, from the digits" in run("curve", "a.txt", "--point-tol", "digits").stdout
    Path("a.txt").write_text("# Point tolerance: 2e-6\n" + Path("a.txt").read_text())
    assert "2e-06 mm, as the file states" in run("curve", "a.txt", "--point-tol", "auto").stdout
    assert "auto, or digits" in refusal("curve", "a.txt", "--point-tol", "scatter")
    run("curve", "a.txt", "-o", "a.dxf")
    assert "exact curves" in run("curve", "a.dxf").stdout


def test_it_is_capped():
    points = noisy(spiral(100), 5e-4)
    assert tolerance(points) == pytest.approx(1e-4 * np.linalg.norm(np.ptp(points, axis=0)), rel=1e-5)
    assert 1e-3 < report("curve", "a.txt")["scatter"] < 2.5e-3
    assert "the most that is taken unasked" in run("curve", "a.txt").stdout


def share_of_extent(points):
    return tolerance(points, "--corners", "none") / np.linalg.norm(np.ptp(points, axis=0))


@pytest.mark.parametrize("shape", [airfoil, spiral, helix])
def test_clear_scatter_is_taken_beyond_the_cap(shape):
    assert 2.8 * 2e-4 < tolerance(noisy(shape(301), 2e-4)) < 5 * 2e-4


def test_clear_scatter_has_a_cap_too():
    assert share_of_extent(noisy(spiral(300), 1e-3)) == pytest.approx(1e-3, rel=1e-5)
    assert "the most that is taken unasked" in run("curve", "a.txt").stdout


def test_an_even_ripple_or_scatter_in_places_is_not_clear():
    rippled, patched = spiral(300), spiral(300)
    rippled *= (1 + 5e-4 * np.sin(2.6 * np.arange(300)) / np.linalg.norm(rippled, axis=1))[:, None]
    patched[:180] = noisy(patched[:180], 3e-4)
    assert share_of_extent(rippled) < 1.001e-4 and share_of_extent(patched) < 1.001e-4


def test_the_measured_blade_needs_no_tolerance():
    """Its points carry noise of 0.005 mm."""
    assert 0.018 < report("loft", EXAMPLES / "blade_measured.txt")["point_tolerance"] < 0.024


def test_a_loft_pools_its_sections():
    """Each has too few points to show its noise."""
    t = np.linspace(0, 1, 16)
    sections = [noisy(np.c_[t, 0.2 * t**2, 0 * t + z], seed=k) for k, z in enumerate(np.linspace(0, 1, 12))]
    save_sections("a.txt", sections, "%.8f")
    assert 2.8 * SIGMA < report("loft", "a.txt")["point_tolerance"] < 5.5 * SIGMA


def test_rotor_37_scatters_by_more_than_its_digits(corpus):
    found = report("curve", corpus / "blades3d/rotor37_turbogrid/profile.curve")
    assert 0.003 < found["point_tolerance"] < 0.005


def test_the_summary_says_when_the_extrema_are_the_fewest():
    t = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    np.savetxt("a.txt", np.c_[30 * np.cos(t), 10 * np.sin(t)], "%.3f")
    assert report("curve", "a.txt")["least_extrema"] == 4
    result = run("curve", "a.txt", "-o", "a.html")
    assert "4 curvature extrema (the fewest possible)" in result.stdout and result.stderr == ""
    assert "Extrema against the point tolerance" in Path("a.html").read_text()


@pytest.mark.parametrize("shape", [spiral, helix])
def test_a_note_names_the_tolerance_that_spares_many_extrema(shape):
    np.savetxt("a.txt", noisy(shape(200), 3e-5), "%.8f")
    tight = run("curve", "a.txt", "--point-tol", 1e-6, "--json")
    advised = re.search(r"but only \d+ at --point-tol (\S+)mm", tight.stderr)[1]
    assert float(advised) <= 2e-4
    found = report("curve", "a.txt", "--point-tol", advised)["curvature_extrema"]
    assert found < json.loads(tight.stdout)["curvature_extrema"] / 4
