"""Each command and each option has its named, typed and documented counterpart."""
import inspect
import re
import typing
from pathlib import Path

import numpy as np
import pytest
from program import EXAMPLES, report, run
from wheels import pump_points, straight_pump

import fairloft
from fairloft._words import OPTION_OF

COMMANDS = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.M)
# A result's save() and data, a loop over files, and closed=False stand for these.
OTHERWISE = {"help", "output", "json", "out_dir", "format", "open"}
# These read a TOML file, which has no columns.
WITHOUT_COLUMNS = {"design", "impeller", "channel", "flow"}
WAVE = np.c_[np.arange(9), np.sin(np.arange(9) / 3) + 0.05 * (np.arange(9) == 4)]


def options_of(command):
    """Each with the set of its choices, if it has some."""
    found = re.findall(r"^  (?:-.,)?--([a-z-]+) ?:?(?:\{(\S*)\})?", run(command, "--help").stdout, re.M)
    return {name.replace("-", "_"): set(filter(None, choices.split(","))) for name, choices in found}


def literals_of(hint):
    return {hint} if isinstance(hint, str) else set().union(*map(literals_of, typing.get_args(hint)))


def described_by(function):
    text = function.__doc__
    names = set(re.findall(r"^ +(\w+): ", text + fairloft.__doc__, re.M))
    return names.union(*(described_by(getattr(fairloft, name)) for name in re.findall(r"(\w+)\(\)'s", text)))


def test_the_help_is_understood():
    assert "loft" in COMMANDS and options_of("loft")["span"] == {"fair", "straight"}


@pytest.mark.parametrize("command", COMMANDS)
def test_the_keywords_of_a_function_are_the_options_of_its_command(command):
    function, options = getattr(fairloft, command), options_of(command)
    _source, *names, _others = inspect.signature(function).parameters
    keywords = {OPTION_OF.get(name, name): name for name in names}
    unused = {"columns"} if command in WITHOUT_COLUMNS else set()
    assert keywords.keys() == options.keys() - OTHERWISE - unused
    hints = typing.get_type_hints(function)
    for option, keyword in keywords.items():
        assert not options[option] or literals_of(hints[keyword]) == options[option], keyword


@pytest.mark.parametrize("name", [*COMMANDS, "arcs"])
def test_each_argument_has_a_type_and_a_description(name):
    function = getattr(fairloft, name)
    arguments = inspect.signature(function).parameters.keys()
    assert arguments - typing.get_type_hints(function).keys() == set()
    assert arguments - described_by(function) == set()
    assert re.search(rf"\b{name}\b", fairloft.__doc__)


def test_conditions_count_their_points_from_zero():
    curve = fairloft.curve(WAVE, 0.1, pins=np.array([4]), tangents={0: (1, 0)}, curvatures={8: 0})
    same = fairloft.curve(WAVE, 0.1, pin=5, tangent="1:1,0", curvature="9:0")
    assert curve.data == same.data and curve.data != fairloft.curve(WAVE, 0.1).data


@pytest.mark.parametrize("keywords", [{"pins": [-1]}, {"pins": 3}, {"corners": [0.5]}, {"tangents": [1, 0]}])
def test_what_is_no_index_is_refused_by_its_keyword(keywords):
    with pytest.raises(fairloft.Error, match=f"^{next(iter(keywords))}: give whole indices"):
        fairloft.curve(WAVE, **keywords)


def test_messages_name_the_keywords():
    with pytest.raises(fairloft.Error, match="^form: "):
        fairloft.curve(WAVE, form="nurbs")
    with pytest.warns(UserWarning, match=r"call save\(\)"):
        fairloft.curve(WAVE, output="a.step")


def test_a_stacked_wing_has_the_volume_of_its_airfoil():
    Path("wing.csv").write_text("span,chord\n0,100\n300,100\n")
    wing = fairloft.stack(Path("wing.csv"), airfoil="NACA 0012", mirror="y", kind="wing")
    # The four-digit thickness law encloses 0.685 of thickness times chord.
    assert wing.volume == pytest.approx(0.685 * 12 * 100 * 600, 0.01) and wing.conventions
    spans = np.concatenate([points[..., 1].ravel() for _, points, _ in wing.faces])
    assert (spans.min(), spans.max()) == pytest.approx((-300, 300)) and "<svg" in wing._repr_svg_()


def test_a_shuffled_cone_is_sliced_and_lofted():
    turn, z = (grid.ravel() for grid in np.meshgrid(np.arange(60) * np.pi / 30, np.arange(0, 50, 10)))
    cloud = np.c_[(10 - z / 10) * np.cos(turn), (10 - z / 10) * np.sin(turn), z]
    slices = fairloft.slice(np.random.default_rng(0).permutation(cloud), at=np.array([5, 35]), axis="z")
    for section, radius in zip(slices.sections, (9.5, 6.5), strict=True):
        assert np.allclose(np.hypot(*section.T[:2]), radius, atol=0.02)
    volume = np.pi * 30 / 3 * (9.5**2 + 9.5 * 6.5 + 6.5**2)
    assert fairloft.loft(slices.sections, slices.point_tol).volume == pytest.approx(volume, 0.005)
    assert "<svg" in slices._repr_svg_()


def test_walls_may_be_arrays():
    turn = np.arange(60) * np.pi / 30
    sections = [np.c_[np.full(60, x), 3 * np.sin(turn), 10 * np.cos(turn)] for x in (40, 110)]
    fairloft.loft(sections, 1e-3).save("blade.stl")
    hub, shroud = [[-20, 50], [20, 50]], [[-20, 100], [20, 100]]
    [section] = fairloft.slice("blade.stl", hub=hub, shroud=shroud, axis="z", at=0.3).sections
    assert np.allclose(np.hypot(*section.T[:2]), 65, atol=0.02)
    assert np.ptp(section[:, 1:], axis=0) == pytest.approx([6, 20], abs=0.05)


def test_a_wheel_is_built_from_the_array_of_its_scan():
    cloud = pump_points(straight_pump(), 20000, 0)
    wheel = fairloft.reverse(cloud, axis=[0, 0, 0, 0, 0, 1], edges=("blunt", "blunt"), bore=12)
    assert wheel.ok and wheel.blade_count == 6 and wheel.diameter == pytest.approx(120, abs=0.1)
    assert wheel.data["bore_diameter"] == 12 and "<svg" in wheel._repr_svg_()


def test_a_design_gives_the_curves_of_the_program():
    design = fairloft.design(EXAMPLES / "design.toml", form="arcs", tol=0.01)
    expected = report("design", EXAMPLES / "design.toml", "--as", "arcs", "--tol", 0.01)["curves"]
    assert [curve["count"] for curve in design.data["curves"]] == [curve["count"] for curve in expected]
    [hub] = design.to_scipy()
    assert np.allclose(hub(hub.t[[0, -1]]), [[0, 20, 0], [45, 80, 0]]) and "<svg" in design._repr_svg_()


def test_a_flow_that_has_not_converged_has_a_case_and_no_figures():
    with pytest.warns(UserWarning, match="misses what was asked"):
        flow = fairloft.flow(EXAMPLES / "impeller.toml", case=Path("my case"), iterations=1)
    assert not flow.ok and flow.data["iterations"] == 1 and Path("my case/system/controlDict").exists()
    assert (flow.total_pressure_ratio, flow.efficiency, flow.mass_flow, flow._repr_svg_()) == (None,) * 4
