"""Fairloft as others get it from CMake and as a Debian package."""
import re
from pathlib import Path

import numpy as np
import pytest
from copies import BUILD, CMAKE_OPTIONS, call, copy_of_tree, git_url
from program import EXAMPLES, PROGRAM, run

CONSUMER = Path(__file__).with_name("consumer")


@pytest.fixture
def prefix():
    call("cmake", "--install", BUILD, "--prefix", "first")
    return Path("first").rename("moved here").resolve()


def check_main_job(prefix):
    loaded = call(prefix / "bin/fairloft", "loft", prefix / "share/doc/fairloft/examples/blade.txt",
                  "-o", "a.step", "-o", "a.html", LD_DEBUG="files")
    assert str(prefix / "bin/../lib") in loaded and str(BUILD) not in loaded
    assert "MANIFOLD_SOLID_BREP" in Path("a.step").read_text() and "THREE" in Path("a.html").read_text()


def check_consumer(*options):
    call("cmake", "-S", CONSUMER, "-B", "consumer", *options)
    call("cmake", "--build", "consumer", "--parallel", 2, "--target", "consumer")
    figures = [float(word) for word in call("consumer/consumer").split()]
    assert figures == pytest.approx([16, 10, 250 * np.pi], 1e-5)
    assert "MANIFOLD_SOLID_BREP" in Path("cylinder.step").read_text()


def test_fetch_content_builds_the_library():
    check_consumer(f"-DFAIRLOFT_URL={git_url(copy_of_tree())}", *CMAKE_OPTIONS)


def test_the_installed_program_runs_and_find_package_finds_the_library(prefix):
    check_main_job(prefix)
    check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")


def test_what_was_written_for_release_0_1_builds_and_runs(prefix):
    call("cmake", "-S", CONSUMER, "-B", "consumer", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", "consumer", "--target", "example_0_1")
    call("consumer/example_0_1")
    assert "B_SPLINE_CURVE" in Path("curve.step").read_text()
    # A program that was linked then has smaller structs, and must not load this library.
    assert not list(prefix.rglob("libfairloft.so.0"))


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
    assert "loft" in commands and completed("") == commands
    assert [command for command in commands if f".B {command}\n" not in page] == []
    assert completed("curve", "--poi") == ["--point-tol"] and completed("curve", "--as", "a") == ["arcs"]
