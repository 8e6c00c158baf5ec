"""Wheels with a body of their own, a cover, or free tips."""
import numpy as np
import pytest
from machines import annular, draw, machine, masses, radial
from program import refusal, report


def valid_volume(path):
    said = draw(f"testreadstep {path} s; puts [checkshape s]; puts [nbshapes s]; puts [vprops s 1e-5]")
    assert "This shape seems to be valid" in said and "SOLID     : 1" in said, said
    return masses(said)[0]


def test_a_body_with_a_cone_and_a_blind_hole():
    body = "body = [[70, 50], [70, 10], [20, 10], [20, 0], [-60, 0], [-10, 50]]"
    result = report("impeller", annular("blade_count = 3\n" + body), "-o", "a.step", "-o", "again.toml")
    assert result["hub_volume"] == pytest.approx(np.pi * (50**2 * (80 + 50 / 3) - 10**2 * 50))
    assert valid_volume("a.step") == pytest.approx(result["volume"], 1e-4)
    assert report("impeller", "again.toml")["hub_volume"] == pytest.approx(result["hub_volume"])


def test_a_cover_is_one_solid_with_the_hub():
    more = ("blade_count = 4\nbody = [[0, 110], [4, 110], [4, 10], [0, 10]]\n"
            "cover = [[-10, 30], [-13, 30], [-13, 110], [-10, 110]]")
    result = report("impeller", radial(more), "-o", "a.step")
    discs = np.pi * (4 * (110**2 - 10**2) + 3 * (110**2 - 30**2))
    assert result["volume"] == pytest.approx(discs + 4 * result["blade_volumes"][0])
    assert valid_volume("a.step") == pytest.approx(result["volume"], 1e-4)
    assert "no tip clearance" in refusal("impeller", radial(more), "--tip-clearance", 1)


def test_a_body_that_crosses_itself_is_refused():
    body = "body = [[70, 50], [-10, 10], [70, 10], [-10, 50]]"
    assert "crosses itself near" in refusal("impeller", annular("blade_count = 3\n" + body))


@pytest.mark.parametrize("last_chord", [6, 0])
def test_free_tips_need_no_shroud(last_chord, tmp_path):
    turn = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    sections = []
    for radius, chord in zip([20, 40, 60, 75, 80], [30, 40, 36, 20, last_chord]):
        flat = chord * (np.cos(turn) + 0.1j * np.sin(turn)) / 2 * np.exp(0.8j)
        loop = np.c_[radius * np.cos(flat.imag / radius), radius * np.sin(flat.imag / radius), flat.real]
        sections.append(loop if chord else loop[:1])
    path = tmp_path / machine("free", sections, "[[-30, 20], [30, 20]]", "[]", "blade_count = 3")
    path.write_text(path.read_text().replace("shroud = []\n", ""))
    result = report("impeller", path, "-o", "a.step")
    assert result["diameter"] == pytest.approx(160, abs=0.3)
    assert valid_volume("a.step") == pytest.approx(result["volume"], 1e-3)
