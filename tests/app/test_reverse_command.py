"""Whole wheels, from their meshes and from simulated scans."""
import re
from pathlib import Path

import numpy as np
import pytest
from machines import draw, masses
from program import EXAMPLES, load, refusal, report, run
from scans import save_ply, save_stl, scan_of_triangles
from wheels import (PUMP_HUB, around, axial_blade, closed_pump, curved_pump, propeller, pump_points, revolved,
                    save_scan, spiral, straight_pump, turned, vane)

DISC = np.pi * (4 * (60**2 - 6**2) + 16 * (12**2 - 6**2))


def valid_volume(path):
    said = draw(f"testreadstep {path} s; puts [checkshape s]; puts [nbshapes s]; puts [vprops s 1e-4]")
    assert "This shape seems to be valid" in said and "SOLID     : 1\n" in said, said
    return masses(said)[0]


def tilt(result, direction):
    return np.degrees(np.linalg.norm(np.cross(result["axis"]["direction"], direction)))


def points_on(triangles, count):
    return scan_of_triangles(triangles, count, np.random.default_rng(1))[0]


def test_a_pump_of_overlapping_solids_with_straight_vanes():
    save_stl("pump.stl", straight_pump())
    result = report("reverse", "pump.stl", "-o", "a.step", "-o", "a.json", "-o", "a.html")
    assert (result["format"], result["version"]) == ("fairloft.reverse", 1)
    assert (result["blade_count"], result["splitters"], result["root_fillet"]) == (6, 0, 0)
    assert result["deviation"]["hub_and_blades"]["p95"] == result["p95"] <= result["max_deviation"]
    assert result["edges"] == [{"leading": "blunt", "trailing": "blunt"}]
    assert result["alignment"]["translation"] == [0, 0, 0] and result["notes"] == []
    assert result["deviation"]["all"]["p99"] < 0.02
    assert valid_volume("a.step") == pytest.approx(DISC + 6 * 38 * 3 * 12, 1e-3)
    corners = [(0, 12), (16, 12), (16, 6), (-4, 6), (-4, 60), (0, 60)]
    assert np.array(load("a.json")["body"]) == pytest.approx(np.array(corners), abs=0.01)
    assert "Deviation map" in Path("a.html").read_text()


def test_a_scanned_pump_with_curved_vanes_a_key_slot_and_a_bent_vane():
    points = pump_points(curved_pump(), 50000, 1)
    radii = np.hypot(points[:, 0], points[:, 1])
    off_vane = np.angle((points[:, 0] + 1j * points[:, 1]) / np.exp(1.881j * np.log(radii / 20)))
    points[:, 1] += 0.01 * (abs(off_vane) < 0.3) * np.maximum(points[:, 2] - 2, 0) * np.maximum(radii - 40, 0)
    direction = save_scan("pump.ply", points, 1)
    result = report("reverse", "pump.ply", "-o", "a.step")
    assert result["blade_count"] == 7 and tilt(result, direction) < 0.01
    assert result["bore_diameter"] == pytest.approx(12, abs=0.02)
    assert [blade["damaged"] for blade in result["blades"]].count(True) == 1
    assert re.search(r"blade \d was left out as damaged.*key slot", " ".join(result["notes"]))
    camber = spiral(20, 58, 28, 1000)
    vanes = 7 * 3 * (abs(np.diff(camber)) * (17 - 0.15 * abs(camber[1:]))).sum()
    assert valid_volume("a.step") == pytest.approx(DISC + vanes, 3e-3)


def test_a_propeller_with_round_tips_on_a_shaft():
    direction = save_scan("screw.ply", points_on(propeller(), 40000), 2)
    result = report("reverse", "screw.ply", "-o", "a.step", "--tol", 0.001, status=1)
    assert result["blade_count"] == 3 and tilt(result, direction) < 0.01
    assert result["diameter"] == pytest.approx(200, abs=0.5) and result["bore_diameter"] == 0
    assert result["edges"][0]["leading"] == "round"
    assert 0.001 < result["deviation"]["blades"]["p95"] < 0.2 and not result["within_tolerance"]
    assert valid_volume("a.step") == pytest.approx(result["volume"], 1e-3)


def test_the_example_scan_gives_the_machine_that_it_was_made_from():
    result = report("reverse", EXAMPLES / "impeller_scan.ply", "-o", "copy.toml")
    assert result["blade_count"] == 11 and tilt(result, [0, -0.6, 0.8]) < 0.01
    assert result["deviation"]["hub_and_blades"]["p95"] < 2.5 * 0.02
    areas = report("channel", EXAMPLES / "impeller.toml")["areas"]
    misses = abs(np.divide(report("channel", "copy.toml")["areas"], areas) - 1)
    # The end stations turn with the very edges, on which so sparse a scan has few points.
    assert misses[1:-1].max() < 0.002 and misses.max() < 0.015
    assert report("impeller", "copy.toml")["volume"] == pytest.approx(result["volume"], 1e-4)


def test_a_shrouded_wheel_needs_its_passages():
    points = pump_points(closed_pump(), 50000, 3)
    radii = np.hypot(points[:, 0], points[:, 1])
    is_inside = (abs(points[:, 2] - 5) < 7) & (radii > 31) & (radii < 53)
    save_scan("outside.ply", points[~is_inside], 3)
    assert "its passages were not scanned" in refusal("reverse", "outside.ply")
    save_scan("whole.ply", points[(abs(points[:, 2] - 11) > 0.999) | (radii < 24) | (radii > 59.9)], 3)
    result = report("reverse", "whole.ply")
    cover = np.pi * (3 * (60**2 - 22**2) + 9 * (25**2 - 22**2))
    assert result["shrouded"] and result["volume"] == pytest.approx(DISC + cover + 5 * 64 * 3 * 10, 5e-3)


def test_options_override_what_is_found():
    save_ply("pump.ply", pump_points(straight_pump(), 19000, 4))
    result = report("reverse", "pump.ply", "--axis", "0,0,3,0,0,-2", "--blades", 6, "--splitters", 0,
                    "--bore", 10, "--back-thickness", 5, "--root-fillet", 0.3, "--edges", "blunt",
                    "--sections", 3, "-o", "a.json", status=1)
    assert (result["bore_diameter"], result["built_root_fillet"]) == (10, 0.3)
    assert min(load("a.json")["body"])[0] == pytest.approx(-5, abs=0.01)
    assert len(load("a.json")["surfaces"][0]["stations"]) == 3
    assert "% of all points lie over" in result["notes"][-1]


def test_what_the_result_leaves_out_is_a_miss():
    splitter = turned(vane(np.linspace(45, 58, 2) + 0j, 3, -1, 12), np.pi / 6)
    save_ply("pump.ply", pump_points(np.vstack([straight_pump(), around(splitter, 6)]), 19000, 5))
    assert report("reverse", "pump.ply")["splitters"] == 1
    assert "MISSED" in run("reverse", "pump.ply", "--splitters", 0, status=1).stdout


@pytest.mark.parametrize("angles, cause", [([0, 1, 2.3, 3.1, 4.9], "no rotational symmetry"),
                                           ([], "body of revolution")])
def test_a_part_that_is_no_wheel_is_refused(angles, cause):
    one = vane(np.linspace(20, 58, 2) + 0j, 3, -1, 12)
    save_ply("part.ply", points_on(np.vstack([revolved(PUMP_HUB), *(turned(one, a) for a in angles)]), 20000))
    assert cause in refusal("reverse", "part.ply")


def test_one_blade_is_refused():
    blade = axial_blade(range(19, 62, 6), lambda r: 18 + 0.3 * r, lambda r: np.arctan(22 / r), lambda r: 2)
    save_ply("blade.ply", points_on(blade, 12000))
    assert re.search("no rotational symmetry.*fairloft slice", refusal("reverse", "blade.ply"))


def test_bad_input_names_the_way_out():
    assert "too few for a whole wheel" in refusal("reverse", EXAMPLES / "blade.txt")
    save_ply("same.ply", np.ones((6000, 3)))
    assert "on top of each other" in refusal("reverse", "same.ply")
    assert "--axis: give x, y or z" in refusal("reverse", EXAMPLES / "blade.txt", "--axis", "1,2,3")
