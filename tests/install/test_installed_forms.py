"""Fairloft as others get it. Builds from source are unoptimised here, to save time."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from program import EXAMPLES, PROGRAM, ROOT, run

BUILD = PROGRAM.parent
QUICK = ["-DCMAKE_BUILD_TYPE=None", "-DCMAKE_UNITY_BUILD=ON"]


def call(*command, **variables):
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | variables
    result = subprocess.run([*map(str, command)], capture_output=True, text=True, env=env)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout + result.stderr


@pytest.fixture
def prefix():
    call("cmake", "--install", BUILD, "--prefix", "first")
    return Path("first").rename("moved here").resolve()


@pytest.fixture
def git_url():
    """A repository of the files as they are now, committed or not."""
    shutil.copytree(ROOT, "repository", ignore=shutil.ignore_patterns("build*", ".git", ".*_cache"))
    for command in "init -b main", "add .", "-c user.name=test -c user.email= commit -m all":
        call("git", "-C", "repository", *command.split())
    return Path("repository").resolve().as_uri()


def check_main_job(prefix):
    loaded = call(prefix / "bin/fairloft", "loft", prefix / "share/doc/fairloft/examples/blade.txt",
                  "-o", "a.step", "-o", "a.html", LD_DEBUG="files")
    assert str(prefix / "bin/../lib") in loaded and str(BUILD) not in loaded
    assert "MANIFOLD_SOLID_BREP" in Path("a.step").read_text() and "THREE" in Path("a.html").read_text()


def check_consumer(*options):
    call("cmake", "-S", Path(__file__).with_name("consumer"), "-B", "consumer", "-G", "Ninja", *options)
    call("cmake", "--build", "consumer")
    figures = [float(word) for word in call("consumer/consumer").split()]
    assert figures == pytest.approx([16, 10, 250 * np.pi], 1e-5)
    assert "MANIFOLD_SOLID_BREP" in Path("cylinder.step").read_text()


def test_fetch_content_builds_the_library(git_url):
    check_consumer(f"-DFAIRLOFT_URL={git_url}", *QUICK)


def test_the_installed_program_runs_and_find_package_finds_the_library(prefix):
    check_main_job(prefix)
    check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")


def test_only_a_command_that_needs_the_cad_kernel_loads_it():
    for output, needs in ("a.dxf", False), ("a.step", True):
        loaded = call(PROGRAM, "curve", EXAMPLES / "spiral.txt", "-o", output, LD_DEBUG="files")
        assert ("libTKernel" in loaded) == needs


def test_the_debian_package_names_its_needs_and_runs():
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    [package] = Path().glob("fairloft_*.deb")
    assert "libocct-data-exchange" in call("dpkg-deb", "--field", package, "Depends")
    call("dpkg-deb", "--extract", package, "root")
    check_main_job(Path("root/usr").resolve())


def test_the_man_page_and_the_completion_know_every_command(prefix):
    def completed(*words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($#-1)); _fairloft "$1"; echo ${COMPREPLY[*]}'
        completion = prefix / "share/bash-completion/completions/fairloft"
        return call("bash", "-c", script, completion, prefix / "bin/fairloft", *words).split()

    commands = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.M)
    page = (prefix / "share/man/man1/fairloft.1").read_text()
    assert len(commands) == 11 and completed("") == commands
    assert all(f".B {command}\n" in page for command in commands)
    assert completed("curve", "--poi") == ["--point-tol"] and completed("curve", "--as", "a") == ["arcs"]


def test_a_wheel_from_a_git_url_lofts_a_blade_in_a_virtual_environment(git_url):
    call(sys.executable, "-m", "venv", "--system-site-packages", "venv")
    offline = ["--no-build-isolation", "--no-index", "--no-deps", "--no-cache-dir"]
    call("venv/bin/pip", "wheel", *offline, f"git+{git_url}", CMAKE_ARGS=" ".join(QUICK))
    shutil.rmtree("repository")
    call("venv/bin/pip", "install", *offline, *Path().glob("fairloft-*.whl"))
    script = "import sys, fairloft; fairloft.loft(sys.argv[1], 0.01).save('a.step'); print(fairloft.__file__)"
    package = Path(call("venv/bin/python", "-c", script, EXAMPLES / "blade.txt").strip()).parent
    assert package.is_relative_to(Path.cwd() / "venv") and (package / "py.typed").exists()
    assert "MANIFOLD_SOLID_BREP" in Path("a.step").read_text()
