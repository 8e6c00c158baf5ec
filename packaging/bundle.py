"""Usage: bundle.py WHEEL FOLDER

Writes a copy of the wheel that holds every library it needs beyond the C and C++ runtimes, with their
licences. These come from dpkg, so it runs on Debian and its kin.
"""
from __future__ import annotations

import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

RUNTIME = re.compile(r"(ld-linux[\w-]*|libc|libm|libdl|librt|libpthread|libgcc_s|libstdc\+\+)\.so")
# Their code is inside our own binaries.
COMPILED_IN = ["libcli11-dev", "libeigen3-dev", "libjs-three", "libnanoflann-dev", "nlohmann-json3-dev",
               "pybind11-dev"]
# A manylinux tag names only the C library. Systems with this one or a later have the C++ runtime of GCC 12.
GLIBC_OF_GCC_12 = (2, 35)
RUNTIME_OF_GCC_12 = {"GLIBCXX": (3, 4, 30), "CXXABI": (1, 3, 13), "GCC": (12, 0, 0)}


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def is_binary(path: Path) -> bool:
    return path.is_file() and path.read_bytes().startswith(b"\x7fELF")


def needed_libraries(binaries: list[Path]) -> dict[str, Path]:
    """The file of each name that they load, at first hand or not."""
    found = dict(re.findall(r"^\t(\S+) => (\S+)", output("ldd", *binaries), re.M))
    return {name: Path(path).resolve(strict=True) for name, path in found.items() if not RUNTIME.match(name)}


def private_name(name: str, source: Path) -> str:
    """A process has one library of a name, and another package may bring another Open CASCADE."""
    return name.replace(".so", f"-{hashlib.sha256(source.read_bytes()).hexdigest()[:8]}.so", 1)


def bundle_libraries(binaries: list[Path], libraries: dict[str, Path], folder: Path) -> list[Path]:
    """Copies the libraries into the folder, and has all load them from there. Returns the copies."""
    folder.mkdir()
    copies = {name: folder / private_name(name, source) for name, source in libraries.items()}
    renaming = [word for name, copy in copies.items() for word in ("--replace-needed", name, copy.name)]
    # One kind of change in each call: patchelf 0.14 can spoil a file with several.
    for name, copy in copies.items():
        shutil.copyfile(libraries[name], copy)
        output("patchelf", "--set-soname", copy.name, copy)
    for binary in [*binaries, *copies.values()]:
        output("patchelf", *renaming, binary)
        output("patchelf", "--set-rpath", f"$ORIGIN/{os.path.relpath(folder, binary.parent)}", binary)
    return list(copies.values())


def package_of(library: Path) -> str:
    # dpkg may know it under /lib, which is a link to /usr/lib.
    return output("dpkg-query", "--search", f"*/{library.parent.name}/{library.name}").split(":")[0]


def add_licences(libraries: dict[str, Path], folder: Path) -> None:
    contents = {package: ["compiled in"] for package in COMPILED_IN}
    for name, source in sorted(libraries.items()):
        contents.setdefault(package_of(source), []).append(name)
    (folder / "common-licenses").mkdir(parents=True)
    index = ["This wheel holds code of the Debian packages below. Each has its licence in a file of its name",
             "here, which may refer to a text in common-licenses. `apt-get source` gets the source named.",
             "The libraries in fairloft.libs differ from Debian's only in their names and search paths, and",
             "may be replaced.", ""]
    for package, names in sorted(contents.items()):
        licence = Path("/usr/share/doc", package, "copyright").read_text()
        (folder / f"{package}.txt").write_text(licence)
        for text in Path("/usr/share/common-licenses").iterdir():
            if re.search(rf"common-licenses/{re.escape(text.name)}(?![\w-])", licence):
                shutil.copyfile(text, folder / "common-licenses" / text.name)
        source_format = "--showformat=${source:Package}=${source:Version}\n"
        origin = output("dpkg-query", "--show", source_format, package).split()[0]
        index.append(f"{package} (source {origin}): {', '.join(names)}")
    (folder / "README.txt").write_text("\n".join(index) + "\n")


def platform_tag(binaries: list[Path]) -> str:
    """That of the oldest systems whose runtimes have every symbol version that the binaries ask for."""
    def numbers(version: str) -> tuple[int, ...]:
        return tuple(map(int, version.split(".")))

    this_glibc = numbers(platform.libc_ver()[1])
    glibc: tuple[int, ...] = GLIBC_OF_GCC_12
    pattern = r"^ +0x\w+ 0x\w+ \d+ (GLIBC|GLIBCXX|CXXABI|GCC)_(\S+)$"
    for runtime, version in re.findall(pattern, output("objdump", "--private-headers", *binaries), re.M):
        if runtime == "GLIBC" and version[0].isdigit():
            glibc = max(glibc, numbers(version))
        elif not version[0].isdigit() or numbers(version) > RUNTIME_OF_GCC_12[runtime]:
            glibc = max(glibc, this_glibc)
    return f"manylinux_{glibc[0]}_{glibc[1]}_{platform.machine()}"


def bundle(wheel: Path, destination: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(wheel) as archive:
        root = Path(scratch)
        archive.extractall(root)
        [info] = root.glob("*.dist-info")
        binaries = [path for path in root.rglob("*") if is_binary(path)]
        for binary in binaries:
            binary.chmod(0o755)
            output("strip", binary)
        libraries = needed_libraries(binaries)
        binaries += bundle_libraries(binaries, libraries, root / "fairloft.libs")
        add_licences(libraries, info / "licenses")
        record = info / "WHEEL"
        record.write_text(re.sub(r"-linux_\w+", f"-{platform_tag(binaries)}", record.read_text()))
        destination.mkdir(parents=True, exist_ok=True)
        subprocess.run([sys.executable, "-m", "wheel", "pack", root, "--dest-dir", destination], check=True)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    bundle(Path(sys.argv[1]), Path(sys.argv[2]))
