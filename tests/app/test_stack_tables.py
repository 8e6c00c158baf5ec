import shutil
import subprocess

import numpy as np
import openpyxl
import pytest
from program import EXAMPLES, load, refusal, report, run
from scipy.integrate import quad
from stacks import (NACA_AREA, NACA_THICKNESS, chord_of, cut, edges, naca_points, placed, rows, sections_in,
                    write)

WING = "span,chord,twist,airfoil\n0,200,0,NACA 0012\n500,100,0,NACA 0012\n"


@pytest.mark.parametrize("count", [2, 6])
def test_a_tapered_twisted_wing_has_its_closed_form(count):
    lines = [f"{y} {200 - y / 10} {12 - y / 125} {y / 5} {y / 20} 0.3 naca0012"
             for y in np.linspace(0, 1000, count)]
    write("wing.txt", "\n".join(["span chord twist sweep dihedral pitch_axis airfoil", *lines]))
    result = report("stack", "wing.txt", "-o", "wing.json")
    assert result["volume"] == pytest.approx(0.12 * NACA_AREA * 1000 * (200**2 + 200 * 100 + 100**2) / 3,
                                             2e-4)
    for y in 130, 500, 910:
        nose, tail = chord_of([p[:, 0] + 1j * p[:, 2] for p in cut("wing.json", lambda p: p[:, 1], y)])
        assert abs(tail - nose) == pytest.approx(200 - y / 10, 1e-4)
        assert -np.angle(tail - nose, deg=True) == pytest.approx(12 - y / 125, 1e-3)
        assert nose + 0.3 * (tail - nose) == pytest.approx(y / 5 + 1j * y / 20, abs=0.02)


def test_an_elliptic_wing_ends_in_a_round_tip():
    lines = [f"{y},{200 * (1 - (y / 600) ** 2) ** 0.5:.4f},0012" for y in (0, 150, 300, 420, 510, 570, 600)]
    result = report("stack", write("wing.csv", "\n".join(["y,chord,naca", *lines])), "--mirror", "y")
    assert len(result["parts"]) == 1
    assert result["volume"] == pytest.approx(0.12 * NACA_AREA * 200**2 * 1200 * 2 / 3, 1e-3)


@pytest.mark.parametrize("hand", [1, -1])
def test_a_propeller_of_constant_pitch_has_its_closed_form(hand):
    def chord(x):
        return 400 * (0.2 + 0.3 * x) * (1 - x * x) ** 0.5

    radii = 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1
    lines = [f"{x} {chord(x) / 400:.6f} 1.1 {20 * x * x:.3f} {0.03 * x:.4f} {0.2 - 0.15 * x:.4f} 0010"
             for x in radii]
    write("screw.txt", "\n".join(["r/R c/D P/D skew rake/D t/c section", *lines]))
    result = report("stack", "screw.txt", "--diameter", "0.4m", "-o", "screw.json",
                    *["--left-handed"] * (hand < 0))
    assert result["volume"] == pytest.approx(
        quad(lambda x: 200 * NACA_AREA / NACA_THICKNESS * (0.2 - 0.15 * x) * chord(x) ** 2, 0.2, 1)[0], 5e-4)
    for x in 0.25, 0.55, 0.85, 0.97:
        faces = cut("screw.json", lambda p: np.hypot(p[:, 0], p[:, 1]), 200 * x)
        nose, tail = chord_of([-hand * 200 * x * np.arctan2(p[:, 0], p[:, 1]) + 1j * p[:, 2] for p in faces])
        assert abs(tail - nose) == pytest.approx(chord(x), 1e-3)
        assert 2 * np.pi * 200 * x * np.tan(np.angle(tail - nose)) == pytest.approx(440, 1e-3)
        skew = np.radians(20 * x * x)
        middle = 200 * x * skew + 1j * (12 * x + 440 * skew / (2 * np.pi))
        assert (nose + tail) / 2 == pytest.approx(middle, abs=0.03)


@pytest.mark.parametrize("tip", [0, 0.1])
def test_blades_and_a_hub_give_one_closed_propeller(tip):
    write("screw.csv", "Blades: 3\nDiameter = 0.2 m\nr/R,c/D,P/D,skew,t/c\n"
          f"0.2,0.2,1,0,0.15\n0.5,0.3,1,5,0.1\n0.8,0.25,1,15,0.06\n1,{tip},1,25,0.05\n")
    result = report("stack", "screw.csv", "--hub-diameter", 50, "-o", "screw.stl", "-o", "screw.html")
    record = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    triangles = np.fromfile("screw.stl", record, offset=84)["corners"].astype(float)
    assert (result["blades"], result["hub_diameter"]) == (3, pytest.approx(50))
    assert np.linalg.det(triangles).sum() / 6 == pytest.approx(result["volume"], 3e-3)
    assert np.hypot(triangles[..., 0], triangles[..., 1]).max() == pytest.approx(100, 1e-4)


def test_a_token_tip_has_no_bulge():
    write("screw.csv", "r/R,c/D,P/D,t/c\n0.2,0.2,1,0.1\n0.6,0.3,1,0.07\n0.9,0.2,1,0.05\n1,0.001,1,0.9\n")
    for section in placed("screw.csv", "--diameter", 200)[-4:-1]:
        nose, tail = edges(section)
        assert np.linalg.norm(section[:-1] - section[-2::-1],
                              axis=1).max() < 0.055 * np.linalg.norm(tail - nose)


def test_a_marine_section_has_its_thickness_and_its_camber_toward_the_bow():
    write("screw.csv", "r [mm];c [mm];pitch [deg];t [mm];f/c [%]\n50;40;30;4;3\n100;40;30;4;3\n")
    root = placed("screw.csv", "--kind", "propeller")[0][:-1]
    flat = (-50 * np.arctan2(root[:, 0], root[:, 1]) - 1j * root[:, 2]) * np.exp(1j * np.radians(30))
    upper, lower = flat[:len(flat) // 2 + 1], flat[:len(flat) // 2 - 1:-1]
    assert (upper - lower).imag.max() == pytest.approx(4, 2e-3)
    assert (upper + lower).imag.max() / 2 == pytest.approx(1.2, 2e-3)
    assert abs(upper[0] - lower[0]) == pytest.approx(4 * 0.0666, 1e-2)


@pytest.mark.parametrize("text", [
    "Span (m)\tChord (mm)\tTwist (°)\tt/c\tAirfoil\n0\t200\t3\t12%\tNACA 0010\n0.5\t100\t-1\t12%\t\n",
    "y_mm;c_mm;Incidence;thickness_mm\n0;200,0;3,0;24\n500;100,0;-1,0;12\n",
    "# span  chord  washout  airfoil\n#  cm     cm     deg       -\n"
    "50  10  1  NACA 0012\n0  20  -3  NACA 0012\n",
    "Span y,Chord c,Aerodynamic twist β (deg),Thickness t/c\n0,200,3,0.12\n500,100,-1,0.12\n",
    "Section,Y,ChordLength,TwistAngle [rad],Profile\n1,0,200,0.05235988,12\n2,500,100,-0.01745329,\n"])
def test_the_usual_headings_and_units_give_one_wing(text):
    result = report("stack", write("wing.txt", text), "-o", "wing.json")
    assert result["volume"] == pytest.approx(0.12 * NACA_AREA * 500 * 70000 / 3, 1e-3)
    nose, tail = chord_of([p[:, 0] + 1j * p[:, 2] for p in cut("wing.json", lambda p: p[:, 1], 125)])
    assert (nose, tail) == pytest.approx(175 * np.exp(-1j * np.radians(2)) * np.array([-0.25, 0.75]),
                                         abs=0.02)


def test_a_workbook_is_read_like_its_text():
    book = openpyxl.Workbook()
    for row in ["Main wing"], [], ["Span [m]", "Chord [m]", "NACA"], [0, 0.2, 12], [0.25], [0.5, 0.1, "0012"]:
        book.active.append([None, *row])
    book.save("wing.xlsx")
    assert report("stack", "wing.xlsx")["volume"] == pytest.approx(0.12 * NACA_AREA * 500 * 70000 / 3, 1e-3)


def test_rows_without_an_airfoil_or_a_value_blend_their_neighbours():
    write("root.dat", "root\n" + rows(100 * naca_points(0.16, 0.04)[::-1]))
    write("airfoils/Tip.dat", "tip\n" + rows(naca_points(0.08)))
    write("wing.csv", "span,chord,airfoil\n0,100,root.dat\n100,,\n400,100,tip\n")
    middle = next(s for s in placed("wing.csv") if s[0, 1] == 100)
    upper, lower = middle[:len(middle) // 2 + 1, 2], middle[:len(middle) // 2 - 1:-1, 2]
    assert (upper - lower).max() == pytest.approx(14, 3e-3)
    assert (upper + lower).max() / 2 == pytest.approx(3, 3e-3)


def test_a_five_digit_section_has_its_crest_where_its_name_says():
    root = placed(write("wing.csv", WING.replace("0012", "23012")))[0][:-1]
    middle = (root + root[::-1]) / 2
    crest = middle[middle[:, 2].argmax()]
    assert crest[0] / 200 + 0.25 == pytest.approx(0.15, abs=0.03)
    assert crest[2] / 200 == pytest.approx(0.0184, abs=3e-4)


def test_angles_of_sweep_and_the_columns_of_xflr5():
    tip = placed(write("a.csv", "span,chord,sweep [deg],dihedral [deg]\n0,100,45,10\n200,100,45,10\n"))[-1]
    assert edges(tip)[0] == pytest.approx([175, 200, 200 * np.tan(np.radians(10))], abs=1e-3)
    tip = placed(write("b.csv", "y (mm),chord (mm),offset (mm),dihedral\n0,100,0,30\n200,60,25,0\n"))[-1]
    assert edges(tip)[0] == pytest.approx([25, 200 * np.cos(np.radians(30)), 100], abs=1e-3)


def test_a_kink_among_many_rows_is_found():
    lines = [f"{y},{max(300 - y / 2, 225 - y / 8)},0012" for y in range(0, 601, 100)]
    result = run("stack", write("wing.csv", "\n".join(["span,chord,airfoil", *lines])))
    assert "7 rows joined smoothly but for kinks at row 3" in result.stdout


def test_a_turbine_twists_the_other_way():
    write("rotor.csv", "r,chord,twist,airfoil\n100,100,10,0012\n500,50,10,0012\n")
    assert "--kind turbine" in run("stack", "rotor.csv").stderr
    nose, tail = edges(placed("rotor.csv", "--kind", "turbine")[0])
    assert tail - nose == pytest.approx([100 * np.sin(np.radians(10)), 100 * np.cos(np.radians(10)), 0],
                                        abs=1e-3)


@pytest.mark.parametrize("option, root, tip", [("1.5", 1.5, 1.5), ("1%", 2, 1), ("0.3", 0.3, 0.3)])
def test_the_trailing_edge_gets_its_thickness_and_the_section_keeps_its_own(option, root, tip):
    sections = placed(write("wing.csv", WING), "--te-thickness", option)
    for section, base, chord in (sections[0], root, 200), (sections[-1], tip, 100):
        assert section[0, 2] - section[-2, 2] == pytest.approx(base, 1e-3)
        assert np.ptp(section, axis=0) == pytest.approx([chord, 0, 0.12 * chord], 3e-3)


def test_an_edge_in_the_wrong_unit_is_refused():
    assert "0.5mm" in refusal("stack", write("wing.csv", WING), "--units", "m", "--te-thickness", 50)


def test_curve_thickens_and_sharpens_an_edge():
    write("sharp.dat", "sharp\n" + rows(naca_points(0.12, 0.03)))
    run("curve", "sharp.dat", "--scale", 100, "--te-thickness", "0.8mm", "-o", "blunt.json")
    base = min(load("blunt.json")["curves"][0]["pieces"], key=lambda piece: len(piece["poles"]))
    assert np.sort(base["poles"], axis=0) == pytest.approx(np.array([[100, -0.4, 0], [100, 0.4, 0]]),
                                                           abs=1e-3)
    run("curve", EXAMPLES / "airfoil.dat", "--te-thickness", 0, "-o", "sharp.json")
    assert len(load("sharp.json")["curves"][0]["pieces"]) == 1
    assert "--scale" in refusal("curve", "sharp.dat", "--te-thickness", 0.8)


def test_the_json_has_the_keys_of_a_loft():
    stacked = report("stack", write("wing.csv", WING), "-o", "sections.txt")
    lofted = report("loft", "sections.txt")
    assert set(lofted) <= set(stacked) and stacked["control_points"] == stacked["parts"][0]["control_points"]


def test_the_placed_sections_loft_to_the_same_solid():
    stacked = report("stack", write("wing.csv", WING), "-o", "sections.txt")
    assert len(sections_in("sections.txt")) == 2
    assert report("loft", "sections.txt")["volume"] == pytest.approx(stacked["volume"], 1e-4)


@pytest.mark.skipif(not shutil.which("gmsh"), reason="gmsh is not installed")
def test_gmsh_meshes_a_wing_with_a_round_tip_and_a_thickened_edge():
    run("stack", write("wing.csv", WING), "--tip", "round", "--te-thickness", 1, "-o", "wing.step")
    log = subprocess.run(["gmsh", "-3", "wing.step", "-clmax", "8", "-o", "wing.msh"], capture_output=True,
                         text=True, check=True)
    assert "Done meshing 3D" in log.stdout and "Error" not in log.stderr


@pytest.mark.parametrize("text, words", [
    (WING + "700,-5,0,\n", "line 4: the chord is negative"),
    (WING + "300,80,0,\n", "line 4: the rows are out of order"),
    (WING + "700,80,0,e205.dat\n", 'line 4: the airfoil "e205.dat" is neither a file'),
    (WING + "700,8o,0,\n", 'line 4: "8o" under "chord" is no number'),
    (WING + "600,0,0,\n700,50,0,\n", "line 4: the chord is 0"),
    ("span chord twist sweep\n0 200 1 0\n500 100 30\n", "line 3: the row has 3 cells under 4 headings"),
    ("span,chord,dihedral\n0,200,5\n500,100,5\n", "may hold offsets or angles"),
    ("r/R,c/D,P/D\n0.2,0.2,1\n1,0.1,1\n", "--diameter"),
    ("0 200 1\n500 100 2\n", "--columns")])
def test_a_bad_table_is_refused_with_its_place(text, words):
    assert words in refusal("stack", write("wing.csv", text))


def test_columns_heads_a_bare_table():
    write("bare.txt", "1 0 200\n2 500 100\n")
    result = report("stack", "bare.txt", "--columns", "_,span,chord", "--airfoil", "naca0012")
    assert result["volume"] == pytest.approx(0.12 * NACA_AREA * 500 * 70000 / 3, 1e-3)


def test_an_airfoil_is_not_overwritten():
    write("foil.dat", rows(naca_points()))
    assert "is an input" in refusal("stack", write("wing.csv", WING.replace("NACA 0012", "foil")), "-o",
                                    "foil.dat")


@pytest.mark.parametrize("command", ["curve", "loft"])
def test_other_commands_name_stack(command):
    for table in EXAMPLES / "wing.csv", EXAMPLES / "propeller.csv":
        assert "'fairloft stack'" in refusal(command, table)


def test_a_chord_alone_is_still_a_curve():
    run("curve", write("chord.csv", "r,chord\n0,10\n10,14\n20,15\n30,13\n"))
