"""The sections that we write keep their structure, and a loft of them guesses none of it."""
import re
from pathlib import Path

import numpy as np
import pytest
from machines import annular
from program import report, run, save_sections


def polygon(count, radius, z):
    corners = radius * np.exp(2j * np.pi * np.arange(count) / count)
    return np.c_[corners.real, corners.imag, [z] * count]


def polygon_area(count, radius):
    return count / 2 * radius**2 * np.sin(2 * np.pi / count)


def frustum(first, second, height):
    return height * (first + np.sqrt(first * second) + second) / 3


def remarks(path, key):
    return re.findall(f"# Loft {key}: (.*)", Path(path).read_text())


@pytest.mark.parametrize("path", ["a.txt", "a.csv"])
def test_a_loft_keeps_its_corners_and_rulings_unless_options_say_otherwise(path):
    save_sections("in.txt", [polygon(16, radius, z) for radius, z in ((20, 0), (30, 40), (34, 80))])
    run("loft", "in.txt", "--corners", "all", "--span", "straight", "-o", path)
    areas = [polygon_area(16, radius) for radius in (20, 30, 34)]
    ruled = frustum(*areas[:2], 40) + frustum(*areas[1:], 40)
    assert report("loft", path)["volume"] == pytest.approx(ruled, 1e-6)
    assert report("loft", path, "--span", "fair", "--kinks", "none")["volume"] > 1.01 * ruled
    assert "crease" not in run("loft", path, "--corners", "none", "--point-tol", 1).stdout
    assert "open sections" in run("loft", path, "--open").stdout


def test_kinks_and_their_absence_are_kept():
    save_sections("in.txt", [polygon(24, 20 + z * z / 200, z) for z in range(-30, 31, 10)])
    for kinks, stated, found in ("4", "4 of 7", [4]), ("none", "none", []):
        run("loft", "in.txt", "--kinks", kinks, "-o", "a.txt")
        assert remarks("a.txt", "kinks") == [stated] and remarks("a.txt", "corners") == 7 * ["none"]
        assert report("loft", "a.txt")["kinks"] == found
    assert report("loft", "a.txt", "--kinks", 3)["kinks"] == [3]


def test_sections_that_nearly_close_stay_open():
    save_sections("in.txt", [polygon(24, 20, z) for z in (0, 30)])
    run("loft", "in.txt", "--open", "--tol", 2, "-o", "a.txt")
    assert "open sections" in run("loft", "a.txt").stdout


def test_open_halves_may_still_be_mirrored():
    turn = np.linspace(0, np.pi, 13)
    for half, area, creases in ((np.c_[np.sin(turn), np.cos(turn)], np.pi, 0),
                                (np.array([(0, -1), (1, 0), (0, 1)]), 2, 4)):
        save_sections("in.txt", [np.c_[[x] * len(half), 10 * half] for x in (0, 30)])
        run("loft", "in.txt", "--open", "--corners", 2 if creases else "none", "-o", "a.txt")
        whole = report("loft", "a.txt", "--mirror", "y")
        assert whole["volume"] == pytest.approx(3000 * area, 1e-3) and len(whole["creases"]) == creases


@pytest.mark.parametrize("options, kinks", [([], 1), (["--mirror", "y"], 3)])
def test_a_stacked_wing_lofts_again_as_it_was(options, kinks):
    Path("wing.csv").write_text("span,chord,airfoil\n0,100,NACA 2412\n100,90,NACA 2412\n300,40,NACA 0009\n")
    stacked = report("stack", "wing.csv", "--span", "straight", "--kinks", 2, "--point-tol", 2e-4, *options,
                     "-o", "a.txt")
    assert remarks("a.txt", "span") == ["straight"] and len(remarks("a.txt", "kinks")[0].split()) == kinks + 2
    again = report("loft", "a.txt")
    assert again["volume"] == pytest.approx(stacked["volume"], 1e-4) and len(again["creases"]) == 2


def test_rebuilt_sections_stay_smooth_however_thin():
    save_sections("in.txt", [polygon(12, 20, z) * [1, 0.05, 1] for z in (0, 20, 40)])
    run("rebuild", "in.txt", "-o", "a.txt")
    assert remarks("a.txt", "corners") == 3 * ["none"] and remarks("a.txt", "kinks") == ["none"]
    assert report("loft", "a.txt")["creases"] == []


def test_a_machine_keeps_the_corners_of_its_blades():
    run("impeller", annular(), "-o", "a.toml")
    assert remarks("a_blade.txt", "closure") == ["closed"] and remarks("a_blade.txt", "kinks") == ["none"]
    stated = Path("a_blade.txt").read_text().replace("# section 1\n", "# section 1\n# Loft corners: none\n")
    Path("a_blade.txt").write_text(stated)
    run("impeller", "a.toml", "-o", "b.toml")
    assert remarks("b_blade.txt", "corners") == ["none"]
