import importlib
import os
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("FAIRLOFT_CORPUS")
    if not folder:
        pytest.skip("FAIRLOFT_CORPUS does not name the folder of real data")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def judge(corpus):
    """The independent checker that comes with the real data."""
    sys.dont_write_bytecode = True
    sys.path.append(str(corpus.parent / "tools"))
    return importlib.import_module("judge")
