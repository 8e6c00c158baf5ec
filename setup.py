"""Builds the Python package's module and the program with CMake, against the system's libraries.

CMAKE_ARGS may add options, and FAIRLOFT_BUILD may name the build folder.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / os.environ.get("FAIRLOFT_BUILD", "build-python")
VERSION = re.findall(r"project\(fairloft VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
LIBRARY = "libfairloft.so." + VERSION.rpartition(".")[0]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        options = ["-DFAIRLOFT_PYTHON=ON", "-DCMAKE_UNITY_BUILD=ON", f"-DPython_EXECUTABLE={sys.executable}",
                   *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
        subprocess.run(["cmake", "-S", ROOT, "-B", BUILD, "-G", "Ninja", *options], check=True)
        targets = ["fairloft_python", "fairloft_program"]
        subprocess.run(["cmake", "--build", BUILD, "--target", *targets], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        program_folder = module.with_name("_program")
        program_folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILD / "python" / "fairloft" / module.name, module)
        for name in "fairloft", LIBRARY:
            shutil.copy(BUILD / name, program_folder)


setup(
    version=VERSION,
    ext_modules=[Extension("fairloft._core", [])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build/setuptools"}},
)
