"""The manual's commands run and print what it shows, its links lead somewhere, and its pictures are drawn."""
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from program import EXAMPLES, ROOT, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PICTURES = ROOT / "docs/pictures"
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)
COMMAND = re.compile(r"^(?:build/)?fairloft (.*)", re.M)


def links(page):
    return re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text()))


def anchors(page):
    """As GitHub names them."""
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def wording(text):
    """Figures move a little with each change of the method."""
    return re.sub(r"\d[\d.]*(e[-+]\d+)?", "0", text)


def printed_by(command):
    arguments = shlex.split(command, comments=True)
    # OpenFOAM takes half a minute, and test_flow_command.py runs it.
    return run(*arguments, *["--case-only"] * (arguments[0] == "flow")).stdout


@pytest.mark.parametrize("page", [page for page in PAGES if COMMAND.search(page.read_text())],
                         ids=lambda page: page.stem)
def test_the_commands_of_a_page_work_and_print_what_it_shows(page):
    Path("build").mkdir()
    Path("examples").symlink_to(EXAMPLES)
    printed = ""
    for language, block in BLOCK.findall(page.read_text()):
        if language == "sh":
            printed = "".join(map(printed_by, COMMAND.findall(block.replace("\\\n", " "))))
        elif language == "text":
            for line in block.splitlines():
                assert wording(line) in wording(printed)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_links_of_a_page_lead_somewhere(page):
    for path, anchor in links(page):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    assert {ROOT / path for path, _ in links(PAGES[0])} >= set(PAGES[1:])


def test_every_option_is_described():
    manual = " ".join(page.read_text() for page in PAGES)
    commands = re.findall(r"^  (\w+)  ", run("--help").stdout, re.M)
    assert "curve" in commands
    for command in commands:
        options = set(re.findall(r"^  (--[\w-]+)", run(command, "--help").stdout, re.M))
        assert options <= set(re.findall(r"--[\w-]+", manual)), command


def test_the_pictures_are_those_that_the_script_draws_and_stay_small():
    sources = " ".join(path.read_text() for path in ROOT.glob("docs/draw/*.py"))
    drawn = {PICTURES / f"{name}.png" for name in re.findall(r"^@picture\ndef (\w+)", sources, re.M)}
    shown = {page.parent / path for page in PAGES for path, _ in links(page) if "pictures/" in path}
    assert shown == drawn == set(PICTURES.iterdir())
    assert sum(path.stat().st_size for path in drawn) < 1.5e6


def test_the_script_draws():
    image = pytest.importorskip("matplotlib.image")
    subprocess.run([sys.executable, ROOT / "docs/draw", "drawing", "--into", "."], check=True)
    assert image.imread("drawing.png").std() > 0.05
