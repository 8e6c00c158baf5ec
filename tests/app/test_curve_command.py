import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from program import (EXAMPLES, centripetal_cubic, dense, load, refusal, report, run, splines, to_polyline)

SPIRAL = EXAMPLES / "spiral.txt"


def test_the_summary_says_what_was_read_asked_and_reached():
    said = run("curve", EXAMPLES / "airfoil.dat", "--scale", 200).stdout
    for part in ["Selig airfoil", "61 points", "mm (assumed)", "0.0141 mm, from the digits", "1 and 61"]:
        assert part in said


def test_json_is_in_millimetres_and_point_files_in_the_unit_of_the_input():
    result = report("curve", SPIRAL, "--units", "in", "--point-tol", "0.01mm", "-o", "a.csv", "-o", "a.json")
    assert (result["version"], result["point_tolerance"], result["curvature_extrema"]) == (1, 0.01, 0)
    assert splines("a.json")[0].c[-1] == pytest.approx([230.38 * 25.4, -50.82 * 25.4, 0])
    assert Path("a.csv").read_text().startswith("x_in,y_in\n0,0\n")
    assert np.loadtxt("a.csv", delimiter=",", skiprows=1)[-1] == pytest.approx([230.38, -50.82])


def test_a_point_file_stays_within_the_tolerance_of_the_curve():
    run("curve", SPIRAL, "--tol", 0.01, "-o", "a.txt", "-o", "a.json")
    assert 0.005 < to_polyline(dense(splines("a.json")[0], 100)[:, :2], np.loadtxt("a.txt"))[0].max() <= 0.01


def test_conditions_count_points_from_one():
    run("curve", SPIRAL, "--point-tol", 0.5, "--tangent", "1:1,-2", "--curvature", "10:0", "--pin", "4,5",
        "-o", "a.json")
    curve = splines("a.json")[0]
    assert curve(0, 1)[1] / curve(0, 1)[0] == pytest.approx(-2)
    assert np.cross(curve(curve.t[-1], 1), curve(curve.t[-1], 2))[2] == pytest.approx(0, abs=1e-8)
    assert to_polyline(np.array([[-20.48, -7.65, 0], [-28.68, 16.23, 0]]), dense(curve, 2000))[0].max() < 1e-5


def test_seven_points_of_a_spiral_come_three_times_nearer_than_a_cubic():
    spirals = [
        (lambda t: np.exp((0.2 + 1j) * t), 0, 3),
        (lambda t: np.exp(1j * t) * (1 - 1j * t), 1, 5),
        (lambda t: 2 * np.cos(t) + 1j * np.sin(t), 0, np.pi / 2),
        (lambda t: t + 1j * t * t, 0, 2),
    ]
    for formula, start, end in spirals:
        points, true = (np.c_[z.real, z.imag, 0 * z.real] for z in
                        (formula(np.linspace(start, end, count)) for count in (7, 200)))
        np.savetxt("in.txt", points)
        assert report("curve", "in.txt", "--point-tol", 0, "-o", "a.json")["curvature_extrema"] == 0
        ours, cubic = (to_polyline(true, dense(curve, 600))[0].max() for curve in
                       (splines("a.json")[0], centripetal_cubic(points)))
        assert ours <= cubic / 3


def test_a_title_with_markup_stays_text():
    title = "</text><script>'a' & \\b;#1=X()"
    Path("in.dat").write_text(title + "\n0 0\n1 1\n2 4\n3 9\n")
    run("curve", "in.dat", "-o", "a.svg", "-o", "a.step")
    page = ElementTree.parse("a.svg")
    assert title in [element.text for element in page.iter()]
    assert not [element for element in page.iter() if element.tag.endswith("script")]
    assert "#1=X" not in Path("a.step").read_text()


def test_one_bad_file_does_not_stop_a_batch():
    Path("bad.txt").write_text("0 0\n1 nan\n2 2\n")
    result = run("curve", SPIRAL, "bad.txt", EXAMPLES / "airfoil.dat", "--out-dir", "out", "--format", "json",
                 status=2)
    assert "bad.txt, line 2" in result.stderr
    assert sorted(os.listdir("out")) == ["airfoil.json", "spiral.json"]
    assert load("out/spiral.json")["curvature_extrema"] == 0


def test_standard_input_is_read():
    assert report("curve", "-", input="0 0\n3 4\n")["curves"][0]["length"] == pytest.approx(5)


def test_an_input_is_never_overwritten():
    shutil.copy(SPIRAL, "in.txt")
    os.symlink("in.txt", "link.txt")
    for output in (["-o", "./in.txt"], ["-o", "link.txt"], ["--out-dir", ".", "--format", "txt"]):
        assert "never overwritten" in refusal("curve", "in.txt", *output)
    assert Path("in.txt").read_text() == SPIRAL.read_text()


@pytest.mark.parametrize("arguments, cause", [
    (["-o", "a.step", "-o", "a.xyz"], ".step .stp"),
    (["-o", "a.stl"], "cannot be written in that format"),
    (["-o", "nowhere/a.step"], "no folder nowhere"),
    (["--point-tol", "-1"], "--point-tol"),
    (["--tol", "0"], "above zero"),
    (["--tol", "1e-15", "-o", "a.step", "-o", "a.txt"], "times as wide"),
    (["--units", "furlong"], "--units"),
    (["--scale", "0"], "--scale"),
    (["--open", "--closed"], "excludes"),
    (["--corners", "0"], "count from 1"),
    (["--corners", "11"], "only 10"),
    (["--tangent", "3"], "POINT:DX,DY"),
    (["--tangent", "3:1,0"], "point 3"),
    (["--nonsense"], "--nonsense"),
])
def test_bad_usage_is_refused_and_writes_nothing(arguments, cause):
    assert cause in refusal("curve", SPIRAL, *arguments)
    assert os.listdir() == []
