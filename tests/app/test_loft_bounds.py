"""What a loft holds by construction: symmetry, flats and bounds; and its rule along the span."""
from pathlib import Path

import numpy as np
import pytest
from program import EXAMPLES, dense, report, save_sections, surfaces


def points_on_surface():
    shares = np.linspace(0, 1, 121)
    return np.vstack([dense(face(share), 6) for face in surfaces("a.json") for share in shares])


def assert_symmetric_within(points, beam, depth):
    assert points[:, 1].max() == pytest.approx(-points[:, 1].min(), 1e-9)
    assert points[:, 1].max() < beam / 2 * (1 + 1e-5)
    assert -1e-5 * depth < points[:, 2].min() and points[:, 2].max() < depth * (1 + 1e-5)


def test_a_full_hull_keeps_within_its_flat_bottom_and_sides():
    angles = np.linspace(0, np.pi / 2, 5)
    sections = []
    for x, half in zip([0, 3, 8, 20, 45, 70, 85, 93], [3, 5.5, 6.8, 7, 7, 7, 5, 2]):
        y = np.r_[0, (half - 1.5) / 2, half - 1.5 + 1.5 * np.sin(angles), half, half]
        z = np.r_[0, 0, 1.5 - 1.5 * np.cos(angles), 5, 9]
        sections.append(1000 * np.c_[x + 0 * y, y, z])
    save_sections("in.txt", sections, "%.0f")
    report("loft", "in.txt", "--mirror", "y", "--closed", "-o", "a.json")
    assert_symmetric_within(points_on_surface(), 14000, 9000)


def test_a_deck_is_a_plane_in_the_step_file():
    report("loft", EXAMPLES / "offsets.csv", "--mirror", "y", "--surface", "-o", "a.step")
    assert "PLANE(" in Path("a.step").read_text()


def test_sections_that_turn_about_an_axis_give_a_torus():
    around, turn = np.meshgrid(np.arange(16) * np.pi / 8, np.linspace(0, np.pi, 5))
    reach = 100 + 30 * np.cos(around)
    rings = np.stack([reach * np.cos(turn), reach * np.sin(turn), 30 * np.sin(around)], 2)
    save_sections("in.txt", rings, "%.4f")
    assert report("loft", "in.txt", "-o", "a.json")["volume"] == pytest.approx(np.pi**2 * 900 * 100, 1e-4)
    x, y, z = points_on_surface().T
    assert np.hypot(np.hypot(x, y) - 100, z) == pytest.approx(30, abs=0.01)


@pytest.mark.parametrize("name", ["hulls/ship.csv", "real/hulls/series60.csv"])
def test_a_ship_keeps_within_its_box(corpus, judge, name):
    report("loft", corpus.parent / "cases" / name, "--mirror", "y", "-o", "a.json", "-o", "a.step")
    assert_symmetric_within(points_on_surface(), 14000, 9000)
    assert judge.judge_solid("a.step")["valid"]


def test_a_hull_with_a_bulb_and_a_step_is_one_solid(corpus, judge):
    path = corpus.parent / "cases/real/gunnerus_stations_m.txt"
    report("loft", path, "--units", "m", "--mirror", "y", "--closed", "-o", "a.json", "-o", "a.step")
    assert_symmetric_within(points_on_surface(), 9700, 7500)
    measured = judge.judge_solid("a.step")
    assert measured["valid"] and measured["solids"] == 1


@pytest.mark.parametrize("name, volume", [("iea34_aerodyn/IEA-3.4-130-RWT_AeroDyn15.dat", 155.7e9),
                                          ("iea34_windio.yaml", 156.8e9)])
def test_a_blade_from_a_round_root_to_sharp_edges_has_its_volume(corpus, name, volume):
    blade = report("stack", corpus.parent / "cases/real/tables" / name)
    assert blade["volume"] == pytest.approx(volume, 2e-3)
