import functools
import re
from pathlib import Path

import numpy as np
import pytest
from browser import errors, find, requests, start, visit
from program import EXAMPLES, report, run, save_sections
from scans import dented, save_ply, scan, spoiled, thin_blade
from selenium.webdriver import ActionChains


@pytest.fixture(scope="module")
def browser():
    with start() as driver:
        yield driver


def inspection():
    save_sections("blade.txt", thin_blade(4))
    run("loft", "blade.txt", "-o", "blade.json", "--point-tol", 1e-3)
    random = np.random.default_rng(1)
    save_ply("scan.ply", spoiled(dented(*scan("blade.json", 40_000, random), 0.1, 8)[0], random, 0.005)[0])
    return ["inspect", "scan.ply", "--nominal", "blade.txt", "--tol", 0.12]


def helix():
    turn = np.linspace(0, 7, 30)
    np.savetxt("helix.txt", np.c_[(9 + turn) * np.cos(turn), (9 + turn) * np.sin(turn), 3 * turn], "%.3f")
    return ["curve", "helix.txt"]


def sections(command, *options, count=3):
    save_sections("blade.txt", thin_blade(3, 30)[:count])
    return [command, "blade.txt", *options]


PAGES = {
    "curve": lambda: ["curve", EXAMPLES / "airfoil.dat", "--scale", 200, "--as", "arcs"],
    "space curve": helix,
    "analyze": lambda: ["analyze", EXAMPLES / "spiral.txt"],
    "design": lambda: ["design", EXAMPLES / "design.toml"],
    "loft": lambda: ["loft", EXAMPLES / "blade.txt", "--point-tol", 0.01],
    "slice": lambda: sections("slice"),
    "probe": lambda: sections("probe", "--tol", 0.5, count=1),
    "rebuild": lambda: sections("rebuild"),
    "inspect": inspection,
    "impeller": lambda: ["impeller", EXAMPLES / "impeller.toml"],
    "channel": lambda: ["channel", EXAMPLES / "impeller.toml", "--optimize"],
}


def check_page(browser, path, result):
    requests(browser)
    visit(browser, path, 390)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 390
    browser.save_screenshot("narrow.png")
    visit(browser, path)
    browser.save_screenshot("wide.png")
    tiles = find(browser, "[data-key]")
    assert tiles
    assert [heading.text for heading in find(browser, "h2")] == ["Read", "Asked", "Reached", "Warnings"]
    for tile in tiles:
        keys = [int(key) if key.isdigit() else key for key in tile.get_attribute("data-key").split("/")]
        assert float(tile.text) == pytest.approx(functools.reduce(lambda part, key: part[key], keys, result),
                                                 1e-3)
    assert all("," in label.text or "number" in label.text for label in find(browser, "text.label"))
    look = """const e = arguments[0];
              return e.querySelector('canvas')?.toDataURL() ?? e.querySelector('.canvas').innerHTML"""
    for figure in find(browser, "figure")[:3]:
        seen = {browser.execute_script(look, figure)}
        controls = find(figure,
                        "input[type=radio]:not(:checked), input[type=checkbox], button[aria-label='Zoom in']")
        for control in controls:
            browser.execute_script("arguments[0].click()", control)
            seen.add(browser.execute_script(look, figure))
        assert len(seen) == len(controls) + 1
    assert errors(browser) == [] and set(requests(browser)) == {Path(path).resolve().as_uri()}


@pytest.mark.parametrize("kind", PAGES)
def test_each_kind_of_page_works_offline_and_shows_the_figures_of_the_json(browser, kind):
    check_page(browser, "a.html", report(*PAGES[kind](), "-o", "a.html"))


def test_the_page_of_a_loft_shows_that_a_plain_one_has_more_waves(browser):
    sections = np.array(thin_blade(7, 40))
    sections[:, 1:-1, :2] += np.random.default_rng(1).normal(0, 0.003, sections[:, 1:-1, :2].shape)
    save_sections("blade.txt", sections)
    result = report("loft", "blade.txt", "--point-tol", 0.012, "-o", "a.html")
    visit(browser, "a.html")
    [caption] = find(browser, ".rival")
    assert not caption.is_displayed()
    find(browser, "input[value=rival]")[0].click()
    across, along, plain_across, plain_along = map(float, re.findall(r"\d+\.\d", caption.text))
    assert (across, along) == pytest.approx((result["section_waves"], result["span_waves"]), abs=0.051)
    assert plain_across > 3 * across and plain_along > along


def test_pointing_at_the_curve_marks_its_plots_and_dragging_pans(browser):
    run("curve", EXAMPLES / "airfoil.dat", "-o", "a.html")
    visit(browser, "a.html")
    drawing = find(browser, ".canvas")[0]
    ActionChains(browser).move_to_element(drawing).perform()
    # The last plot is against the tolerance, and has no place along the curve.
    assert [bool(cursor.get_attribute("d")) for cursor in find(browser, ".cursor")] == [True] * 3 + [False]
    assert "curvature, 1/mm: " in find(browser, ".readout")[1].text
    before = drawing.get_attribute("innerHTML")
    ActionChains(browser).drag_and_drop_by_offset(drawing, 60, 0).perform()
    assert drawing.get_attribute("innerHTML") != before and not find(drawing, ".cubic")
    find(browser, "input[data-style=cubic]")[0].click()
    assert find(drawing, ".cubic") and browser.print_page()


def test_markup_in_a_name_or_a_title_shows_as_text(browser):
    title = "</script><!--<script>document.title='x'</script><img src=x>&amp;"
    Path("<b>&.dat").write_text(title + "\n" + (EXAMPLES / "airfoil.dat").read_text().split("\n", 1)[1])
    run("curve", "<b>&.dat", "-o", "a.html")
    visit(browser, "a.html")
    assert find(browser, "h1")[0].text == browser.title == "Fair curve: " + title
    assert "<b>&.dat" in find(browser, ".words")[0].text and not find(browser, "b, img")
    assert find(browser, ".canvas path") and errors(browser) == []


def test_without_webgl_the_flat_figures_still_work():
    run(*PAGES["loft"](), "-o", "a.html")
    with start("--disable-3d-apis") as plain:
        visit(plain, "a.html")
        assert "no WebGL" in find(plain, "#scene")[0].text and find(plain, "path.curve")
        assert errors(plain) == []


def test_the_page_of_the_hecc_impeller_is_under_ten_megabytes(corpus):
    run("impeller", corpus / "impeller/hecc.toml", "--root-fillet", "1mm", "-o", "a.html")
    print(Path("a.html").stat().st_size)
    assert Path("a.html").stat().st_size < 10e6
