import re
import shlex
from pathlib import Path

import pytest
from program import EXAMPLES, ROOT, run

CHAPTERS = {"README": (ROOT / "README.md").read_text()}
CHAPTERS.update(re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", (ROOT / "docs/walkthroughs.md").read_text(),
                           re.M))


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_commands_that_the_manual_shows_work(chapter):
    Path("build").mkdir()
    Path("examples").symlink_to(EXAMPLES)
    commands = re.findall(r"^build/fairloft (.*)", CHAPTERS[chapter], re.M)
    assert commands
    for command in commands:
        run(*shlex.split(command))


def test_the_links_of_the_manual_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!https:)([^#)]+)", page.read_text()):
            assert (page.parent / target).exists(), page
