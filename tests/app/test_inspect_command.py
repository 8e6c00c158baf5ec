import csv
import os
from pathlib import Path

import numpy as np
import pytest
from blades import real_blade
from program import refusal, report, run, save_sections
from scans import at_height, dented, displaced, misalignment, naca, save_ply, scan, spoiled, thin_blade


@pytest.fixture
def blade():
    save_sections("blade.txt", thin_blade())
    run("loft", "blade.txt", "--point-tol", 1e-3,
        *"-o blade.json -o blade.step -o blade.igs -o blade.stl".split())
    return scan("blade.json", 60_000, np.random.default_rng(3))


def dented_scan(points, normals, radius):
    home, centre = dented(points, normals, 0.1, radius)
    home, stray = spoiled(home, np.random.default_rng(2), 0.01)
    moved = displaced(home)
    save_ply("scan.ply", moved)
    return home[~stray], moved[~stray], centre, stray


@pytest.mark.parametrize("nominal", ["blade.txt", "blade.step", "blade.igs"])
def test_a_moved_scan_is_aligned_and_its_dent_found(blade, nominal):
    home, moved, centre, stray = dented_scan(*blade, 6)
    result = report("inspect", "scan.ply", "--nominal", nominal, "--tol", 0.05, "-o", "a.csv", status=1)
    assert misalignment(result, moved, home) < 0.005 and result["passed"] is False
    assert result["lowest"] == pytest.approx(-0.1, abs=0.01) and result["highest"] < 0.03
    assert np.linalg.norm(result["worst_position"] - centre) < 1.5
    assert result["noise"] == pytest.approx(0.01, 0.1)
    assert result["outliers"] == pytest.approx(stray.sum(), 0.2)
    dents = {name for name, region in result["regions"].items() if region["lowest"] < -0.05}
    assert len(dents) == 1 and dents < {"suction_side", "pressure_side"}
    for section in result["sections"]:
        for key in ("chord", "max_thickness", "stagger"):
            assert section["measured"][key] == pytest.approx(section["nominal"][key], abs=0.12)
    with open("a.csv") as file:
        assert len(list(csv.DictReader(file))) == len(stray)


@pytest.mark.parametrize("allowance", [0.4, 1])
def test_an_even_allowance_does_not_pull_the_fit_wherever_the_part_lies(blade, allowance):
    points, normals = (part[:3000] for part in blade)
    home = points + allowance * normals
    np.savetxt("a.xyz", displaced(home, 300, 130))
    result = report("inspect", "a.xyz", "--nominal", "blade.step")
    assert result["passed"] is None and result["noise"] is None
    assert list(result["allowance"].values()) == pytest.approx([allowance] * 3, abs=0.01)


def test_measured_sections_show_their_twist_and_thickness(blade):
    def changed(section, angle):
        return at_height((section[:, 0] + 1j * section[:, 1]) * np.exp(1j * angle), section[0, 2])

    save_sections("part.txt", [changed(section, 0.002 * j) for j, section in enumerate(thin_blade(5, 30))])
    result = report("inspect", "part.txt", "--nominal", "blade.step", "--align", "none")
    for j, section in enumerate(result["sections"]):
        added_twist = section["measured"]["twist"] - section["nominal"]["twist"]
        assert added_twist == pytest.approx(np.degrees(0.002 * j), abs=0.03)
        assert section["measured"]["max_thickness"] == pytest.approx(section["nominal"]["max_thickness"],
                                                                     abs=0.02)
    assert result["max_deviation"] == pytest.approx(0.008 * 21, 0.15)
    assert report("inspect", "part.txt", "--nominal", "blade.step", "--align", "section", "--tol", 0.02,
                  "-o", "a.svg")["passed"]
    # The section's upper tolerance, and the histogram's two.
    assert Path("a.svg").read_text().count('class="limit"') == 3


def test_a_mesh_a_model_and_a_single_section_can_be_inspected(blade):
    for measured in ("blade.stl", "blade.step"):
        assert report("inspect", measured, "--nominal", "blade.txt", "--align",
                      "none")["max_deviation"] < 0.005
    np.savetxt("nominal.txt", at_height(100 * naca(0.02, 0.12), 0)[:, :2])
    np.savetxt("part.txt", at_height(100 * np.exp(0.1j) * naca(0.02, 0.121, 30) + 4, 0)[:, :2])
    result = report("inspect", "part.txt", "--nominal", "nominal.txt")
    assert not any("size" in note for note in result["notes"])
    assert result["highest"] == pytest.approx(0.05, abs=0.015)
    assert result["alignment"]["angle"] == pytest.approx(np.degrees(0.1), abs=0.03)


def test_what_cannot_be_the_nominal_s_part_gets_no_figure(blade):
    points = blade[0][:2000]
    for cloud, cause in ((points / 25.4, "another unit"), (points * 10, "another unit"),
                         (points[:8], "too few"),
                         (1.05 * points, "times its size"),
                         (np.vstack([points, points + [0, 20, 0]]), "several blades")):
        np.savetxt("a.xyz", cloud)
        assert cause in refusal("inspect", "a.xyz", "--nominal", "blade.step")
    np.savetxt("a.xyz", displaced(points, 30))
    assert "--align best" in refusal("inspect", "a.xyz", "--nominal", "blade.step", "--align", "none")


def test_a_scan_of_a_million_points_of_the_hecc_blade(corpus):
    run("loft", *real_blade(corpus, "main")[0], "--point-tol", "0.005mm", "-o", "blade.json", "-o",
        "blade.step")
    home, moved, _, _ = dented_scan(*scan("blade.json", 1_000_000, np.random.default_rng(3)), 5)
    result = report("inspect", "scan.ply", "--nominal", "blade.step", "-o", "a.html")
    print(misalignment(result, moved, home), result["lowest"], result["highest"], os.path.getsize("a.html"))
    assert os.path.getsize("a.html") < 10e6
    assert misalignment(result, moved, home) < 0.005
    assert result["max_deviation"] == pytest.approx(0.1, abs=0.01)


def test_the_wind_blade_s_step_file_serves_as_a_nominal(corpus, judge):
    nominal = corpus / "step_iges/IEA_15MW_CFD.stp"
    points = []
    for along_u, along_v, poles in judge.read_surfaces(nominal)[1:]:
        u, v = (np.random.default_rng(k).uniform(b.t[0], b.t[-1], 2000)
                for k, b in enumerate((along_u, along_v)))
        at, du, dv = (np.einsum("pi,ijc,pj->pc", along_u(u, i), poles, along_v(v, j), optimize=True)
                      for i, j in ((0, 0), (1, 0), (0, 1)))
        points.append(1000 * at + 2 * np.cross(du, dv) / np.linalg.norm(np.cross(du, dv), axis=1)[:, None])
    np.savetxt("a.xyz", displaced(np.vstack(points), 500, 2))
    # The file says millimetres, but its numbers are metres.
    assert "another unit" in refusal("inspect", "a.xyz", "--nominal", nominal)
    result = report("inspect", "a.xyz", "--nominal", nominal, "--nominal-units", "m")
    print(result["p50"], result["p99"], result["max_deviation"], result["notes"])
    assert [result["p50"], result["p99"]] == pytest.approx([2, 2], abs=0.15)
    assert max(section["nominal"]["chord"] for section in result["sections"]) == pytest.approx(5700, 0.03)
