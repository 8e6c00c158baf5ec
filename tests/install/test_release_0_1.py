"""What worked with release 0.1.0 still does. Its C++ is built in test_installed_forms.py."""
import json
import runpy
from pathlib import Path

import pytest
from program import PROGRAM
from release_0_1.record import FOLDER, behaviour_of

PROMISED = json.loads((FOLDER / "promised.json").read_text())


@pytest.mark.parametrize("command", PROMISED)
def test_a_command_keeps_its_options_its_keys_and_its_reading_of_files(command):
    promised, found = PROMISED[command], behaviour_of(PROGRAM, command)
    assert set(promised["options"]) - found["options"] == set()
    for place in "printed", "written":
        # What had no value may have one now.
        kept = found[place] | {key.split()[0] + " null" for key in found[place]}
        assert set(promised[place]) - kept == set()
    for line, figures in promised["figures"].items():
        for key, value in figures.items():
            assert found["figures"][line][key] == pytest.approx(value, rel=0.01), f"{key} of {line}"


def test_its_python_calls_work():
    for name in "examples", "written":
        Path(name).symlink_to(FOLDER / name)
    runpy.run_path(FOLDER / "calls.py")
    assert "MANIFOLD_SOLID_BREP" in Path("blade.step").read_text()
