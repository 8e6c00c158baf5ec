import numpy as np
import pytest
from program import dense, report, run, splines, to_polyline
from scans import thin_blade


@pytest.mark.parametrize("seed", range(4))
def test_few_noisy_points_on_a_cylinder_do_not_make_a_section_wave(seed):
    x, y, _ = thin_blade(1, 720)[0].T
    true = np.c_[200 * np.cos(x / 200), 200 * np.sin(x / 200), y]
    picks = [0, 12, 45, 130, 230, 315, 348, 360, 372, 405, 490, 590, 675, 708]
    np.savetxt("a.txt", true[picks] + np.random.default_rng(seed).normal(0, 0.003, (len(picks), 3)))
    run("curve", "a.txt", "--closed", "--corners", "none", "--point-tol", 0.01, "-o", "a.json")
    assert to_polyline(dense(splines("a.json")[0]), np.vstack([true, true[:1]]))[0].max() < 0.15


@pytest.mark.parametrize("count", [10, 16, 60])
def test_a_ring_on_a_saddle_has_its_own_extrema_alone(count):
    t = np.linspace(0, 2 * np.pi, 1201)
    true = np.c_[30 * np.cos(t), 18 * np.sin(t), 1.5 * np.cos(2 * t + 1)]
    np.savetxt("a.txt", true[:-1:1200 // count], "%.4f")
    result = report("curve", "a.txt", "--closed", "-o", "a.json")
    assert (result["curvature_extrema"], result["torsion_extrema"]) == (4, 4)
    assert to_polyline(dense(splines("a.json")[0]), true)[0].max() < 0.01


def test_a_curvature_is_met_where_the_curve_also_changes_sides():
    x = np.linspace(-20, 20, 9)
    np.savetxt("a.txt", np.c_[x, x**3 / 1000, x**2 / 2000], "%.4f")
    run("curve", "a.txt", "--curvature", "3:0.053", "-o", "a.json")
    curve, = splines("a.json")
    t = np.linspace(0, curve.t[-1], 100_000)
    t = t[np.abs(curve(t)[:, 0] + 10).argmin()]
    first, second = curve(t, 1), curve(t, 2)
    assert np.linalg.norm(np.cross(first, second)) / np.linalg.norm(first) ** 3 == pytest.approx(0.053, 1e-3)
