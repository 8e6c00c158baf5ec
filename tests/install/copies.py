"""Builds copies of the tree. With the main build's options and layout, ccache has all their objects."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from program import PROGRAM, ROOT

BUILD = PROGRAM.parent
CMAKE_OPTIONS = ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"] + [
    "-D" + entry for entry in re.findall(r"^(?:CMAKE_BUILD_TYPE|CMAKE_UNITY_BUILD|FAIRLOFT_WERROR):.*",
                                         (BUILD / "CMakeCache.txt").read_text(), re.M)]


def call(*command, status=0, **variables):
    env = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "MAKEFLAGS")}
    env |= {"CCACHE_BASEDIR": os.getcwd(), "TMPDIR": os.getcwd(), **variables}
    result = subprocess.run([*map(str, command)], capture_output=True, text=True, env=env)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


def copy_of_tree():
    """The files as they are now, committed or not."""
    def made(folder, names):
        patterns = ["__pycache__", "*.egg-info", *(["build*", "dist", ".*"] if Path(folder) == ROOT else [])]
        return shutil.ignore_patterns(*patterns)(folder, names)

    return Path(shutil.copytree(ROOT, "tree", ignore=made)).resolve()


def git_url(folder):
    for command in "init -b main", "add .", "-c user.name=test -c user.email= commit -m all":
        call("git", "-C", folder, *command.split())
    return folder.resolve().as_uri()
