"""Files as people and programs really save them."""
import os
import resource
import signal
import zipfile
from pathlib import Path

import ezdxf
import numpy as np
import openpyxl
import pytest
import xlwt
from program import EXAMPLES, PROGRAM, load, refusal, report, run

POINTS = [(0.125, 10.5), (1.375, -12.25), (1020.625, -15.125), (1030.875, 19.75), (1045.5, 124.5)]


def read(path, *options):
    """How the file was understood, and its sections in millimetres."""
    run("curve", path, *options, "--open", "--corners", "none", "--point-tol", 0, "--as", "points",
        "--levels", 0, "-o", "read.json")
    result = load("read.json")
    return result["inputs"][0], [np.array(curve["points"]) for curve in result["curves"]]


def table(row="{} {}", head="", tail="", end="\n", number=str):
    lines = [row.format(number(x), number(y), i + 1) + end for i, (x, y) in enumerate(POINTS)]
    return head + "".join(lines) + tail


def comma(value):
    return str(value).replace(".", ",")


SAVED = {
    "commas": table("{},{}", "x,y\n").encode(),
    "semicolons and decimal commas": table("{};{};", "X;Y;\n", number=comma).encode(),
    "tabs and decimal commas": table("{}\t{}", number=comma).encode(),
    "quoted decimal commas": table('"{}","{}"', number=comma).encode(),
    "thousands": table("{}\t{}", number="{:,}".format).encode(),
    "byte-order mark": table("{},{}", "x,y\r\n", end="\r\n").encode("utf-8-sig"),
    "utf-16": table("{}\t{}").encode("utf-16"),
    "utf-16 without a mark": table().encode("utf-16-be"),
    "code page": table(head="Flügel Ø\n").encode("cp1252"),
    "old line ends": table(end="\r").encode(),
    "prose": table(head="Vane 3, rev. B\n\n", tail="\nMeasured on 3 May\n", end="\n\n").encode(),
    "another order": table("{2},{1},top,{0}", "No,Y [mm],Side,X [mm]\n").encode(),
    "header in a comment": table("{1} {0}", "# y x\n").encode(),
    "total": table("{2},{0},{1}", "id,x,y\n", "Total,3098.5,127.375\n").encode(),
    "fortran": table(number=lambda value: f"{value:.8E}".replace("E", "D")).encode(),
    "typographic minus": table().replace("-", "\u2212").encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_each_way_of_saving_a_table_gives_the_same_points(way):
    Path("my pöints.txt").write_bytes(SAVED[way])
    assert np.array_equal(read("my pöints.txt")[1][0][:, :2], POINTS)


@pytest.mark.parametrize("text, cause", [
    (table("{};{}", number=comma) + "1050.5;130,5\n", 'line 6: "1050.5" is not'),
    (table("{},{}", "x_mm,y_in\n"), "in mm and in in"),
    (table("{},{}") + "1050,\n1060,5\n", "line 6"),
    ("ply\nformat ascii 1.0\n0 0 0\n1 1 1\n", "mesh file"),
    ("\0\1\2\3 1 2\n" * 9, "not text"),
])
def test_a_near_miss_is_refused_with_its_cause(text, cause):
    Path("in.txt").write_text(text)
    assert cause in refusal("curve", "in.txt")


def test_a_comma_that_may_part_thousands_gets_a_note():
    Path("in.txt").write_text("1,020\t5\n1,030\t9\n1,045\t17\n")
    assert "if it parts thousands" in run("curve", "in.txt").stderr
    Path("in.txt").write_text("1,020\t0,500\n1,030\t9\n1,045\t17\n")
    assert "thousands" not in run("curve", "in.txt").stderr


@pytest.mark.parametrize("head", ["x [in]\ty [in]\n", "x y\n(in) (in)\n", "# Units: inches\n"])
def test_the_unit_is_found_where_the_file_gives_it(head):
    Path("in.txt").write_text(table(head=head))
    assert np.allclose(read("in.txt")[1][0][:, :2], 25.4 * np.array(POINTS))


def test_a_section_column_parts_sections():
    rows = "".join(f"{j},{x},{y},{10 * j}.5\n" for j in (1, 2) for x, y in POINTS)
    for head in ("Section,X,Y,Z\n", ""):
        Path("in.csv").write_text(head + rows)
        assert [section[0, 2] for section in read("in.csv")[1]] == [10.5, 20.5]


def test_workbooks_are_told_by_their_content():
    rows = [["Vane; 3"], [], [None, "y_cm", "x_cm"], *([None, y, x] for x, y in POINTS)]
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    sheet, old = book.create_sheet("Points"), xlwt.Workbook()
    old_sheet = old.add_sheet("Points")
    for i, row in enumerate(rows):
        sheet.append(row)
        for k, cell in enumerate(row):
            old_sheet.write(i, k, cell)
    book.save("new.csv")
    old.save("old.xls")
    for name in ("new.csv", "old.xls"):
        understood, sections = read(name)
        assert '"Points"' in understood["format"]
        assert np.allclose(sections[0][:, :2], 10 * np.array(POINTS))
        Path("cut.txt").write_bytes(Path(name).read_bytes()[:700])
        assert "no workbook that can be read" in refusal("curve", "cut.txt")


UPPER = [(0, 0), (0.03, 0.03), (0.1, 0.05), (0.2, 0.06), (0.4, 0.06), (0.6, 0.05), (0.8, 0.03), (1, 0.002)]
LOWER = [(x, -y) for x, y in UPPER]
LOOP = UPPER[::-1] + LOWER[1:]


def rows(points, form="{} {}\n"):
    return "".join(form.format(*point) for point in points)


AIRFOILS = {
    "Lednicer": "Name\n 7. 9.\n\n" + rows(UPPER) + "\n" + rows(LOWER),
    "two surfaces": rows(UPPER) + rows(LOWER),
    "ordinates": "x upper lower\n" + rows([(x, y, -y) for x, y in UPPER], "{} {} {}\n"),
    "NACA": "Name\n1.0 ......\n1.0 (0.002)\n" + rows(LOOP[1:]),
    "per cent": "Stations in percent of chord\n" + rows(100 * np.array(LOOP), "{:.1f} {:.1f}\n"),
    "OpenVSP": "GEOM AIRFOIL FILE\nName\n1\tSym Flag (0 - No, 1 - Yes)\n8\tNum Pnts Upper\n" + rows(UPPER),
    "OpenFAST": "16 NumCoords ! count\n! reference\n0.25 0\n! shape\n" + rows(LOOP),
}


@pytest.mark.parametrize("name", AIRFOILS)
def test_each_airfoil_format_gives_the_same_loop(name):
    Path("in.dat").write_text(AIRFOILS[name])
    understood, (section,) = read("in.dat")
    assert name in understood["format"] and np.array_equal(section[:, :2], LOOP)


def test_elements_and_mistyped_stations_of_airfoils():
    Path("in.dat").write_text("Name\n" + rows(LOOP) + "999.0 999.0\n" + rows(np.array(LOOP) / 4 + [1, 0]))
    assert read("in.dat")[0]["sections"] == 2
    Path("in.dat").write_text("Name\n" + rows(LOOP[:-1]) + "100 0\n")
    assert "line 16" in refusal("curve", "in.dat")


def spatial(points, form="{} {} 2\n"):
    return rows(points, form)


BLADE_FILES = {
    "geomTurbo": "GEOMETRY TURBO\nunits 0.001\n" + "".join(
        f"{side}\nSECTIONAL\n1\n# section 1\nXYZ\n+8\n{spatial(points)}"
        for side, points in (("suction", UPPER[::-1]), ("pressure", LOWER[::-1]))),
    "Creo": "Open Index Arclength\nBegin section ! 1\n" + "".join(
        f"Begin curve\n{spatial(points, '1 {} {} 2' + chr(10))}" for points in (UPPER[::-1], LOWER)),
    "SpaceClaim": "3d=false\npolyline=false\n" + spatial(LOOP, "2,{},{}\n"),
    "OpenProp": "1, 8, 2,\nSectionCurve1,\n" + spatial(LOOP, "{},{},2,\n") + "GuideCurve1,\n0,0,0,\n1,1,1,\n",
}


@pytest.mark.parametrize("name", BLADE_FILES)
def test_each_blade_format_is_told_by_its_content(name):
    Path("in.txt").write_text(BLADE_FILES[name])
    understood, (section,) = read("in.txt")
    assert name in understood["format"] and np.array_equal(section, np.c_[LOOP, [2] * 15])


def test_a_turbogrid_curve_has_the_unit_of_its_inf_file():
    Path("blade.curve").write_text("# Profile 1\n" + spatial(LOOP))
    Path("row.inf").write_text("Geometry Units: CM\nProfile Data File: C:\\work\\blade.curve\n")
    for name in ("blade.curve", "row.inf"):
        assert read(name)[1][0][0, 2] == 20
    assert "never overwritten" in refusal("curve", "row.inf", "-o", "blade.curve")


def test_points_and_polylines_of_a_drawing():
    drawing = ezdxf.new()
    drawing.units = ezdxf.units.CM
    space = drawing.modelspace()
    for point in POINTS:
        space.add_point(point)
    drawing.saveas("points.dxf")
    assert np.allclose(read("points.dxf")[1][0][:, :2], 10 * np.array(POINTS))
    flat = space.add_lwpolyline(POINTS, dxfattribs={"extrusion": (0.6, 0, 0.8), "elevation": 3})
    space.add_polyline3d([(x, y, 7) for x, y in POINTS])
    drawing.saveas("lines.dxf")
    tilted, level = read("lines.dxf")[1]
    assert np.allclose(tilted, 10 * np.array(list(flat.vertices_in_wcs()))) and (level[:, 2] == 70).all()


def test_lines_and_arcs_of_a_drawing_are_joined_and_divided():
    strokes, bulged = ezdxf.new(), ezdxf.new()
    strokes.modelspace().add_line((30, 50), (30, 20))
    strokes.modelspace().add_line((0, 0), (10, 0))
    strokes.modelspace().add_arc((10, 20), 20, 270, 360)
    bulged.modelspace().add_lwpolyline([(0, 0, 0), (10, 0, np.tan(np.pi / 8)), (30, 20, 0), (30, 50, 0)],
                                       "xyb")
    for drawing in (strokes, bulged):
        drawing.units = ezdxf.units.MM
        drawing.saveas("a.dxf")
        points, = read("a.dxf")[1]
        bend = points[(points[:, 0] > 10) & (points[:, 1] < 20)]
        assert len(bend) > 20 and np.allclose(np.linalg.norm(bend - [10, 20, 0], axis=1), 20)
        assert np.linalg.norm(np.diff(points, axis=0), axis=1).sum() == pytest.approx(40 + 10 * np.pi, 1e-3)


@pytest.mark.parametrize("extension", "txt csv dat sldcrv ibl curve dxf".split())
def test_what_we_write_as_points_reads_back_the_same(extension):
    run("curve", EXAMPLES / "spiral.txt", "--as", "points", "-o", "a.json", "-o", "a." + extension)
    assert np.array_equal(read("a." + extension)[1][0], load("a.json")["curves"][0]["points"])


def capped(limit, size):
    def apply():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(limit, (size, size))
    return apply


@pytest.mark.skipif(PROGRAM.parent.name in ("build-address", "build-thread"),
                    reason="the sanitizer reserves more than the cap")
def test_what_is_over_a_limit_is_refused_under_a_memory_cap():
    Path("lines.txt").write_text("1 2\n" * 2_000_001)
    Path("sections.txt").write_text("#\n0 0\n1 1\n" * 2001)
    with zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", b" " * (129 << 20))
    for name in ("lines.txt", "sections.txt", "bomb.xlsx"):
        assert "limit" in refusal("curve", name, preexec_fn=capped(resource.RLIMIT_DATA, 1 << 30))


def test_a_write_that_fails_leaves_the_earlier_file():
    Path("a.txt").write_text("earlier")
    full_disk = capped(resource.RLIMIT_FSIZE, 100)
    said = refusal("curve", EXAMPLES / "spiral.txt", "-o", "a.txt", preexec_fn=full_disk)
    assert "cannot write" in said and os.listdir() == ["a.txt"] and Path("a.txt").read_text() == "earlier"


def test_a_program_killed_while_it_writes_leaves_the_earlier_file():
    def kill_at_100_bytes():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    Path("a.txt").write_text("earlier")
    run("curve", EXAMPLES / "spiral.txt", "-o", "a.txt", preexec_fn=kill_at_100_bytes, status=-signal.SIGXFSZ)
    assert Path("a.txt").read_text() == "earlier"
    try:
        os.close(os.open(".", os.O_TMPFILE | os.O_WRONLY))
    except OSError:
        return  # This file system cannot make a file without a name, so a hidden draft stays.
    assert os.listdir() == ["a.txt"]


def test_one_blade_in_two_formats_is_the_same(corpus):
    c3x = [read(path)[1][0] for path in (corpus / "cascades2d").glob("c3x*")]
    assert len(c3x) == 2 and np.allclose(*c3x, rtol=0, atol=1e-9)
    tables = [*sorted((corpus / "blades3d/rotor37_csv").glob("*.csv")), "--units", "cm"]
    volumes = [report("loft", *source, "--point-tol", "0.005mm")["volume"]
               for source in (tables, [corpus / "blades3d/rotor37_turbogrid/BladeGen.inf"])]
    # The two differ in their last digits, and the tolerance is worth 5e-3 of the volume.
    assert volumes[0] == pytest.approx(volumes[1], 1e-3)


def test_every_real_file_of_points_is_read_or_refused_at_its_line(corpus):
    no_points = ("*.tsv", "*.toml", "*.stp", "Info.txt", "rig_*", "selig/*", "unordered/*")
    paths = [path for path in corpus.rglob("*") if path.is_file() and not any(map(path.match, no_points))]
    refused = {}
    for path in paths:
        # With no output and a bad option, the file is read and nothing is faired.
        said = refusal("curve", path, "--tol", "none")
        if "--tol none" not in said:
            refused[path.name] = said
    assert "'fairloft stack'" in refused.pop("IEA-15-240-RWT_AeroDyn15_blade.dat")
    assert len(paths) > 100 and all(", line " in said for said in refused.values())
    assert set(refused) == {"naca4412.dat", "naca23015.dat"}
