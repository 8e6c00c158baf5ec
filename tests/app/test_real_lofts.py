"""Real blades, measured on the exported files by the independent checker."""
import numpy as np
import pytest
from program import report
from scipy.integrate import simpson


def area(loop):
    return abs(np.cross(loop[:, :2], np.roll(loop[:, :2], -1, axis=0)).sum()) / 2


def turns(values):
    return np.count_nonzero(np.diff(np.sign(np.diff(values))))


def test_the_wind_turbine_blade(corpus, judge):
    path = corpus / "wind/iea15mw/blade_sections_mm.txt"
    result = report("loft", path, "--point-tol", 0.5, "-o", "a.step")
    points = judge.read_points(path)
    found = judge.judge_solid("a.step", points)
    assert found["valid"] and found["solids"] == 1 and found["max_distance"] <= 0.5
    assert result["sections_kept_fair"] and not result["self_intersects"]
    sections = points.reshape(50, -1, 3)
    areas = np.array([area(section) for section in sections])
    integral = simpson(areas, x=sections[:, 0, 2])
    print(found, f"volume / integral = {found['volume'] / integral:.5f}")
    assert found["volume"] == pytest.approx(integral, 1e-3)

    # A twist or a ripple would show in the area halfway between two sections.
    middles = (sections[1:, 0, 2] + sections[:-1, 0, 2]) / 2 - sections[0, 0, 2]
    faces = [np.einsum("ui,ijc,vj->vuc", u(judge.sample(u)), poles, v(middles), optimize=True)
             for u, v, poles in judge.read_surfaces("a.step")]
    between = np.array([area(loop) for loop in np.concatenate(faces, axis=1)])
    woven = np.insert(areas, range(1, 50), between)
    assert turns(woven) == turns(areas) == 1
