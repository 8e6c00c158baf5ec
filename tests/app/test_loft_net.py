"""The surface as a whole: its waves both ways, and its distance from known shapes between the sections."""
import numpy as np
import pytest
from blades import real_blade
from program import load, report, run, save_sections
from scipy.interpolate import BSpline


def blade(around, along):
    """Points of a tapered and twisted blade, section by section."""
    angle, share = np.meshgrid(2 * np.pi * np.asarray(around), along)
    x = (1 + np.cos(angle)) / 2
    flat = x + 1j * (0.1 * np.sin(angle) * np.sin(angle / 2) + 0.12 * x * (1 - x))
    placed = 80 * (1 - 0.4 * share**2) * flat * np.exp(-0.5j * share) + 15 * share**2
    return np.stack([placed.real, placed.imag, 250 * share], axis=2)


def faces_of(result):
    return [(BSpline(face["knots_u"], np.eye(len(face["poles"][0])), face["degree_u"]),
             BSpline(face["knots_v"], np.eye(len(face["poles"])), face["degree_v"]), np.array(face["poles"]))
            for face in result["faces"]]


def distances_in_plane(result, section):
    """From the points of a section at any height to the surface's line there."""
    lines = []
    for along_u, along_v, poles in faces_of(result):
        row = np.einsum("j,jic->ic", along_v(section[0, 2]), poles)
        lines.append(along_u(np.linspace(along_u.t[0], along_u.t[-1], 3000)) @ row)
    line = np.vstack(lines)
    assert np.ptp(line[:, 2] - section[0, 2]) < 1e-6
    legs, offsets = np.diff(line, axis=0), section[:, None] - line[:-1]
    shares = np.clip((offsets * legs).sum(2) / ((legs**2).sum(1) + 1e-30), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * legs, axis=2).min(1)


def lofted(sections, *options):
    save_sections("in.txt", sections)
    report("loft", "in.txt", *options, "-o", "a.json")
    return load("a.json")


@pytest.mark.parametrize("seed, bulge", [(1, 0), (2, 0), (3, 0.004)])
def test_the_noise_of_many_sections_is_averaged(seed, bulge):
    def shape(around, along):
        """The bulge is within the tolerance, so that only the mean of many points shows it."""
        points = blade(around, along)
        points[..., 1] += bulge * np.sin(points[..., 2] / 20)
        return points

    points, noise = shape(np.linspace(0, 1, 121), np.linspace(0, 1, 20)), 0.002
    points[:, 1:-1, :2] += np.random.default_rng(seed).normal(0, noise, points[:, 1:-1, :2].shape)
    result = lofted(points.round(4))
    truth = shape((np.arange(40) + 0.3) / 40, (np.arange(7) + 0.4) / 7)
    errors = np.concatenate([distances_in_plane(result, section) for section in truth])
    assert np.sqrt((errors**2).mean()) < 0.5 * noise
    assert result["control_points"] < 400 and result["span_waves"] <= 1


def test_ten_times_the_sections_add_no_poles_and_no_waves():
    few, many = (lofted(blade(np.linspace(0, 1, 41), np.linspace(0, 1, count)), "--point-tol", 0.002)
                 for count in (20, 200))
    assert many["control_points"] <= 1.3 * few["control_points"]
    assert many["span_waves"] <= few["span_waves"] + 0.5


def test_the_waves_of_a_bellows_are_counted():
    angles, heights = np.arange(16) * np.pi / 8, np.linspace(0, 100, 41)
    rings = [np.c_[radius * np.cos(angles), radius * np.sin(angles), 0 * angles + height]
             for height, radius in zip(heights, 20 + np.sin(heights * 4 * np.pi / 100))]
    result = lofted(rings, "--point-tol", 1e-3)
    assert (result["section_waves"], result["span_waves"]) == pytest.approx((0, 4))


def test_a_blunt_edge_about_as_narrow_as_the_tolerance_stays_one_strip():
    around = (1 - np.cos(np.linspace(0, np.pi, 61))) / 4 + np.linspace(0, 0.5, 61)
    sections = blade(around, np.linspace(0, 1, 9))
    chords = np.linspace(1, -1, 61)
    sections[..., 1] += np.linspace(0.5, 0.03, 9)[:, None] * np.sign(chords) * chords**2
    result = lofted(sections, "--closed", "--point-tol", 0.25)
    assert result["kinks"] == [] and len(result["creases"]) == 2 and not result["self_intersects"]


def test_a_base_that_narrows_quickly_does_not_turn_over():
    sections = blade(np.linspace(0, 1, 61), np.linspace(0, 1, 7))
    chords = np.linspace(1, -1, 61)
    sections[..., 1] += np.array([[1.5], [1.2], [0.6], [0.02], [0.004], [0.01], [0.01]]) * chords**3
    assert not lofted(sections, "--closed", "--point-tol", 0.002)["self_intersects"]


def test_too_few_poles_miss_the_points_and_say_so():
    sections = blade(np.linspace(0, 1, 81), np.linspace(0, 1, 5))
    result = lofted(sections, "--point-tol", 0.2, "--max-poles", 24)
    assert sum(len(face["poles"][0]) for face in result["faces"]) <= 24
    done = run("loft", "in.txt", "--point-tol", 1e-4, "--max-poles", 16, status=1)
    assert "tolerance" in done.stderr


@pytest.mark.parametrize("name, options, across, along, poles", [
    ("rotor37", [], 20, 0.3, 1400), ("rotor37", ["--point-tol", "0.005mm"], 8.5, 0.3, 1400),
    ("main", ["--point-tol", "0.005mm"], 11.9, 0.3, 2500)])
def test_a_real_blade_has_few_waves(corpus, judge, name, options, across, along, poles):
    result = report("loft", *real_blade(corpus, name)[0], *options, "-o", "a.step")
    found = judge.judge_surface("a.step")
    print(found)
    assert found["section_waves"] <= across and found["span_waves"] <= along
    assert found["control_points"] <= poles
    assert result["section_waves"] == pytest.approx(found["section_waves"], abs=1)


def test_more_tolerance_takes_waves_off_the_wind_turbine_blade(corpus, judge):
    found = {}
    for tolerance in (5, 10, 20):
        run("loft", corpus / "wind/iea15mw/blade_sections_mm.txt", "--point-tol", tolerance, "-o", "a.step")
        found[tolerance] = judge.judge_surface("a.step")
    assert found[5]["span_waves"] >= found[10]["span_waves"] >= found[20]["span_waves"]
    assert found[10]["section_waves"] <= 3 and found[10]["span_waves"] <= 10
    assert found[10]["control_points"] <= 3200
