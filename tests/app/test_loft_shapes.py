"""Lofts of shapes whose volume and outline are known: creases, kinks, tips and halves."""
import shutil
import subprocess
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from program import dense, load, refusal, report, run, save_sections, surfaces

SEEDS = pytest.mark.parametrize("seed", range(3))


def across(x, y, z):
    return np.stack(np.broadcast_arrays(x, y, z), -1).astype(float)


def ring(x, radius, count=16):
    angles = np.arange(count) * 2 * np.pi / count
    return across(x, radius * np.cos(angles), radius * np.sin(angles))[:count if radius else 1]


def polygon(x, vertices):
    return across(x, *np.transpose([*vertices, vertices[0]]))


def airfoil(y, chord, sweep=0, thickness=0.12):
    """Its area is 0.68088 chord^2 thickness."""
    side = np.cos(np.linspace(0, np.pi, 61))
    x = side**2
    half = 0.2969 * side + np.sign(side) * (-0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4)
    return across(sweep + chord * x, y, 5 * chord * thickness * half)


def lofted(sections, *options, status=0):
    save_sections("in.txt", sections, "%.4f")
    return report("loft", "in.txt", *options, "-o", "a.json", "-o", "a.step", status=status)


def points_on_surface():
    shares = np.linspace(0, 1, 61)
    return np.vstack([dense(face(share), 6) for face in surfaces("a.json") for share in shares])


def mesh_volume(*arguments):
    run("loft", *arguments, "--tol", 0.05, "-o", "a.stl")
    return np.linalg.det(np.fromfile("a.stl", "3f4, (3,3)f4, u2", offset=84)["f1"].astype(float)).sum() / 6


@SEEDS
def test_a_chined_hull_needs_only_its_vertices(seed):
    beam, depth, rise = np.random.default_rng(seed).uniform([500, 400, 60], [900, 700, 150])

    def station(s):
        b = beam * (0.4 + 1.8 * s - 1.4 * s * s)
        return polygon(4000 * s, [(0, 0), (0.8 * b, rise), (b, depth), (-b, depth), (-0.8 * b, rise)])

    result = lofted(map(station, np.linspace(0, 1, 7)))
    assert sorted(result["creases"]) == [[point] * 7 for point in range(1, 6)]
    mean_beam = beam * (0.4 + 0.9 - 1.4 / 3)
    assert result["volume"] == pytest.approx(4000 * mean_beam * (0.8 * rise + 1.8 * (depth - rise)), 1e-3)


@SEEDS
@pytest.mark.parametrize("is_half", [False, True])
def test_a_hull_with_knife_ends_is_whole_and_symmetric(seed, is_half):
    rng = np.random.default_rng(seed)
    beam, depth = rng.uniform([150, 200], [400, 400])
    side = np.linspace(0 if is_half else -1, 1, rng.integers(6, 9) * 2 + 1)
    sections = [across(4000 * s, 4 * beam * s * (1 - s) * side * (2 - abs(side)), depth * abs(side))
                for s in np.linspace(0, 1, rng.integers(7, 12))]
    result = lofted(sections, "--closed", *["--mirror", "y"] * is_half)
    assert result["volume"] == pytest.approx(4000 * 2 * beam * depth * 4 / 9, 1e-3)
    assert len(result["creases"]) == 3 and result["kinks"] == []
    points = points_on_surface()
    assert points[:, 1].max() == pytest.approx(-points[:, 1].min(), 1e-4)
    assert points[:, 2].max() < depth + 0.01


def test_a_round_nose_a_tube_and_a_pointed_tail():
    nose, tail, radius = 120, 200, 40
    sections = [ring(-nose * np.cos(a), radius * np.sin(a)) for a in np.linspace(0, np.pi / 2, 7)]
    sections += [ring(500 + tail * s, radius * (1 - s * s)) for s in np.linspace(0, 1, 6)]
    result = lofted(sections)
    volume = np.pi * radius**2 * (2 * nose / 3 + 500 + 8 * tail / 15)
    assert result["volume"] == pytest.approx(volume, 5e-4)
    x, y, z = points_on_surface().T
    assert np.hypot(y, z)[(x > 0) & (x < 500)] == pytest.approx(radius, abs=2e-3)


@pytest.mark.parametrize("is_half", [False, True])
@pytest.mark.parametrize("is_stem_first", [False, True])
def test_both_sides_of_an_undecked_hull_run_into_its_stem(is_half, is_stem_first):
    def breadth(x, z):
        return 50 * (1 - (x / 400)**2) * (1 - (z / 60)**2)

    depths = np.linspace(-60, 0, 7)
    halves = [across(x, breadth(x, depths), depths) for x in np.linspace(0, 400, 7)]
    wholes = [np.vstack([half[:0:-1] * [1, -1, 1], half]) for half in halves[:-1]] + [halves[-1]]
    sections = (halves if is_half else wholes)[::-1 if is_stem_first else 1]
    result = lofted(sections, *(["--mirror", "y"] if is_half else []))
    x, y, z = points_on_surface().T
    assert result["kinks"] == [] and np.abs(y) == pytest.approx(breadth(x, z), abs=0.1)
    assert result["farthest_point"] <= len(sections[result["farthest_section"] - 1])


def test_a_flat_bottom_narrows_to_a_keel_that_rises_into_a_raked_stem():
    def station(x):
        keel, flat = max(0, x - 80), max(0, 6 * (1 - (max(x, 40) - 40)**2 / 1600))
        heights = np.linspace(0, 1, 9)
        flare = (2.5 - max(0, x - 80) / 5) * heights * (2 - heights)
        return across(1000 * x, 1000 * (flat + flare), 1000 * (keel + (10 - keel) * heights))

    stations = [station(x) for x in (0, 20, 40, 50, 60, 70, 75, 80, 82.5, 85, 87.5)]
    result = lofted([points.round(1) for points in stations], "--mirror", "y", "--closed")
    x, _, z = points_on_surface().T
    assert not result["self_intersects"] and (z - np.maximum(0, x - 80_000)).min() > -50


def test_the_rounded_corners_of_a_duct_are_joined_to_each_other():
    random = np.random.default_rng(4)

    def level(x, y, z):
        return (np.abs(y / (30 - x / 20))**12 + np.abs(z / (18 - x / 30))**12)**(1 / 12)

    def section(x):
        angles = (np.arange(160) + random.uniform(-0.3, 0.3, 160)) * 2 * np.pi / 160
        y, z = 30 * np.cos(angles), 18 * np.sin(angles)
        reach = (1 + random.normal(0, 4e-4, 160)) / level(x, y, z)
        return across(x, reach * y, reach * z)

    result = lofted([section(x) for x in np.linspace(0, 150, 7)], "--point-tol", 0.04)
    assert len(load("a.json")["faces"]) == 4 and result["creases"] == [] and result["span_waves"] < 0.5
    assert level(*points_on_surface().T) == pytest.approx(1, abs=3e-3)


def test_a_step_in_the_deck_leaves_the_bilge_alone():
    angles = np.linspace(0, np.pi / 2, 7)

    def station(x, deck):
        return np.vstack([across(x, 100 * np.sin(angles), 100 - 100 * np.cos(angles)),
                          across(x, 100, np.arange(125, deck + 1, 25))])

    assert lofted([station(50 * j, 150 if j < 4 else 350) for j in range(8)])["kinks"] == [4, 5]
    _, y, z = points_on_surface().T
    assert np.hypot(y, z - 100)[z < 90] == pytest.approx(100, abs=0.5)


def test_a_flat_top_narrows_evenly_to_a_ridge():
    result = lofted([polygon(0, [(0, 0), (20, 0), (20, 10), (0, 10)]),
                     polygon(30, [(0, 0), (20, 0), (10, 10)])])
    assert result["volume"] == pytest.approx(4500)


def test_a_channel_that_stands_on_a_plane_is_not_kinked():
    result = lofted([polygon(x, [(0, 10), (0, 0), (20 + x * x / 500, 0), (20 + x * x / 500, 10)])[:-1]
                     for x in (0, 25, 50, 75, 100)])
    assert len(result["creases"]) == 2 and result["kinks"] == []


def test_a_real_hull_keeps_its_bilge_and_its_side_of_the_centre_plane(corpus):
    rows = (corpus.parent / "cases/real/gunnerus_stations_m.txt").read_text().split("#")
    for first, last in (25, 33), (56, 64):
        Path("in.txt").write_text("#" + "#".join(rows[first:last + 1]))
        run("loft", "in.txt", "--units", "m", "-o", "a.json")
        x, y, z = points_on_surface().T
        assert y.min() > -1
        if first == 25:
            assert y[(abs(x - 16500) < 300) & (abs(z - 1000) < 40)] == pytest.approx(4490, abs=40)


def test_a_cranked_wing_is_in_doubt_until_its_panels_are_stated():
    sections = [airfoil(0, 500), airfoil(600, 250, 250), airfoil(2000, 100, 830)]
    assert "section 2" in lofted(sections, status=1)["doubts"][0]
    volume = 0.68088 * 0.12 * (600 * (500**2 + 500 * 250 + 250**2) + 1400 * (250**2 + 250 * 100 + 100**2)) / 3
    for given, options in [(sections, ["--span", "straight"]), (sections, ["--kinks", 2]),
                           (sections[:2] + sections[1:], [])]:
        result = lofted(given, *options)
        assert result["kinks"] == [2] and result["volume"] == pytest.approx(volume, 1e-3)
    assert lofted(sections, "--kinks", "none")["kinks"] == []
    assert "section's number" in refusal("loft", "in.txt", "--kinks", "root")


def test_a_stepped_shaft_with_a_cone():
    result = lofted([ring(0, 10), ring(30, 10), ring(30, 6), ring(50, 6), ring(55, 3), ring(60, 0)])
    assert result["kinks"] == [2, 3, 4]
    assert result["volume"] == pytest.approx(np.pi * (3000 + 720 + 120), 1e-4)
    assert "3 kinks, at sections 2, 3 and 4" in run("loft", "in.txt").stdout


def test_a_round_tip_on_a_rod_is_a_hemisphere():
    result = lofted([ring(0, 10), ring(40, 10)], "--tip", "round")
    assert result["volume"] == pytest.approx(np.pi * (4000 + 2000 / 3), 1e-3)
    points = points_on_surface()
    assert np.linalg.norm(points[points[:, 0] > 40] - [40, 0, 0], axis=1) == pytest.approx(10, abs=0.02)
    assert "closed" in refusal("loft", "in.txt", "--open", "--tip", "round")


def test_corners_may_be_stated_for_all_sections_or_in_a_column():
    sections = [ring(0, 10, 6), ring(20, 10, 6)]
    assert "--corners" in lofted(sections, status=1)["doubts"][0]
    hexagon = 20 * 150 * 3**0.5
    assert lofted(sections, "--corners", "all")["volume"] == pytest.approx(hexagon, 1e-4)
    assert lofted(sections, "--corners", "none")["volume"] == pytest.approx(2000 * np.pi, 1e-3)
    one_flat = lofted(sections, "--corners", "1,2")
    assert one_flat["volume"] == pytest.approx((10000 * np.pi + hexagon) / 6, 1e-3)
    rows = [f"{j},{x:.4f},{y:.4f},{z:.4f},{'x' if i < 2 else ''}" for j, section in enumerate(sections)
            for i, (x, y, z) in enumerate(section)]
    Path("in.csv").write_text("\n".join(["section,x,y,z,corner", *rows]))
    assert sorted(report("loft", "in.csv")["creases"]) == [[1, 1], [2, 2]]
    Path("in.csv").write_text(Path("in.csv").read_text() + "maybe")
    assert "line 13" in refusal("loft", "in.csv")


def test_a_gentle_drawn_corner_stays():
    drawing = ezdxf.new()
    for height in (0, 30):
        drawing.modelspace().add_lwpolyline([(0, 0), (60, 0), (60, 20), (30, 21), (0, 20)], close=True,
                                            dxfattribs={"elevation": height})
    drawing.saveas("a.dxf")
    result = report("loft", "a.dxf", "--units", "mm")
    assert len(result["creases"]) == 5 and result["volume"] == pytest.approx(30 * 1230)


ENDS = {"apex": ([ring(0, 0), ring(20, 7), ring(40, 11), ring(60, 12)], []),
        "pole": ([ring(-20 * np.cos(a), 10 * np.sin(a).round(9)) for a in np.linspace(0, np.pi, 7)], []),
        "line": ([ring(0, 10), ring(20, 10) * [1, 1, 0.7], ring(40, 10) * [1, 1, 0]], []),
        "dome": ([airfoil(0, 100), airfoil(80, 70, 20)], ["--tip", "round"])}


@pytest.mark.parametrize("name", ENDS)
def test_such_ends_give_every_format_and_a_mesh(name):
    sections, options = ENDS[name]
    outputs = [f"--output=a.{kind}" for kind in "igs dxf svg html txt".split()]
    volume = lofted(sections, *options, *outputs)["volume"]
    assert "nan" not in Path("a.svg").read_text() and load("a.json")["faces"]
    assert mesh_volume("in.txt", *options) == pytest.approx(volume, 2e-2)
    if not shutil.which("gmsh"):
        pytest.skip("gmsh is not installed")
    said = subprocess.run("gmsh a.step -3 -clmax 8 -clmin 0.5 -clcurv 8".split(), capture_output=True,
                          text=True, check=True)
    assert "Error" not in said.stdout + said.stderr and "Done meshing 3D" in said.stdout
