from pathlib import Path

import numpy as np
import pytest
from machines import annular, cut_areas, example, radial
from program import EXAMPLES, load, refusal, report, run


def test_a_straight_annular_passage_has_the_area_of_its_closed_form():
    sector = (80**2 - 50**2) / 2
    channel = report("channel", annular())
    assert channel["areas"][1:-1] == pytest.approx([sector * (np.pi / 6 - 0.02)] * 7, 1e-3)
    assert channel["throat"]["area"] == pytest.approx(sector * (np.pi / 6 - 0.02), 1e-3)
    split = report("channel", annular('blade_count = 12\nsplitter = "annular.txt"\nsplitter_turn = 45'))
    assert split["areas"][1:-1] == pytest.approx([sector * (np.pi / 6 - 0.04)] * 7, 1e-3)


def test_a_radial_passage_has_the_area_of_its_closed_form():
    half = np.pi / 10
    for section in report("channel", radial(), "--stations", 6)["sections"][1:-2]:
        width = 2 * (np.hypot(*section["position"][:2]) * np.tan(half) - 1 / np.cos(half))
        assert section["area"] == pytest.approx(10 * width, 1e-3)


def test_a_streamline_of_any_passage_can_be_the_axial_line():
    z = np.linspace(-20, 80, 21)
    np.savetxt("line.txt", np.c_[0 * z - 60 * np.cos(0.3), 0 * z + 60 * np.sin(0.3), z])
    for section in report("channel", annular(), "--streamline", "line.txt")["sections"]:
        assert np.hypot(*section["position"][:2]) == pytest.approx(60) and 0 < section["position"][1] < 30
    np.savetxt("line.txt", np.c_[0 * z + 90, 0 * z + 9, z])
    assert "leaves the passage near" in refusal("channel", annular(), "--streamline", "line.txt")


def check_optimization(source):
    result = report("channel", source, "--optimize", "-o", "new.toml")
    again = report("channel", "new.toml")
    law = np.array(result["law"])
    print(result["areas"], result["law_miss"],
          [result[key + "hub_extrema"] for key in ("", "optimized_", "forced_")])
    assert result["turning_points"] and not again["turning_points"] and len(set(np.sign(np.diff(law)))) == 1
    assert law[[0, -1]].tolist() == [result["areas"][0], result["areas"][-1]]
    assert again["areas"] == pytest.approx(law, 5e-3)
    assert again["areas"] == pytest.approx(result["optimized_areas"], 1e-6)
    assert result["optimized_hub_extrema"] <= result["forced_hub_extrema"]


def test_the_bump_of_the_example_is_taken_out():
    check_optimization(example())
    assert np.array_equal(np.loadtxt("new_blade.txt"), np.loadtxt(EXAMPLES / "impeller_blade.txt"))
    assert "never overwritten" in refusal("channel", "new.toml", "--optimize", "-o", "new_hub.txt")


def test_the_user_s_law_is_followed_or_refused():
    assert report("channel", example(), "--optimize", "--law", "453,430,408", "--stations",
                  5)["optimized_areas"] == \
        pytest.approx([453, 441.5, 430, 419, 408], 5e-3)
    assert " near " in refusal("channel", example(), "--optimize", "--law", "453,3000,408")


def test_design_curves_are_written_like_any_and_stack_to_a_blade():
    hub, vane = report("design", EXAMPLES / "design.toml", "--as", "arcs", "-o", "a.dxf", "-o",
                       "a.step")["curves"]
    assert hub["name"] == "hub" and hub["inflections"] == 0 and vane["closed"] and vane["alpha"] > 0
    Path("a.toml").write_text("".join(
        f'[[curve]]\ntype = "cubic"\nstart = [0, 0]\napex = [9, 9]\nend = [50, 0]\n'
        f'alpha = 0\nbeta = 0\nz = {z}\n'
        "thickness = { naca = 0.1 }\n" for z in (0, 20)))
    run("design", "a.toml", "-o", "sections.txt")
    for source in (["a.toml"], ["sections.txt", "--point-tol", 0.002]):
        assert report("loft", *source)["volume"] == pytest.approx(0.68508 * 0.1 * 50**2 * 20, 2e-3)
    Path("a.toml").write_text('[curve]\ntype = "bezier"\npoints = [[0, 0], [50, 0]]\n'
                              'thickness = [[0, 2], [0.5, 3], [1, 1]]')
    assert report("rebuild", "a.toml")["sections"][0]["max_thickness"] == pytest.approx(3.02, abs=0.02)


def test_the_areas_of_hecc_agree_with_cuts_of_its_passage_solid(corpus):
    run("channel", corpus / "impeller/hecc.toml", "-o", "a.json")
    run("impeller", corpus / "impeller/hecc.toml", "--parts", "passage", "-o", "a.step")
    channel = load("a.json")
    areas = cut_areas("a.step", channel["sections"])
    print(np.abs(np.divide(areas, channel["areas"]) - 1).max())
    assert areas == pytest.approx(channel["areas"], 5e-3)


def test_the_hub_of_hecc_is_corrected(corpus):
    check_optimization(corpus / "impeller/hecc.toml")
