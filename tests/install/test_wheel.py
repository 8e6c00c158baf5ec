"""What `make wheel` writes, and what pip makes of the sources."""
import re
import shutil
import sys
import tarfile
import zipfile
from pathlib import Path

from copies import CMAKE_OPTIONS, call, copy_of_tree, git_url
from program import EXAMPLES, PROGRAM

OFFLINE = ["--no-build-isolation", "--no-index", "--no-deps", "--no-cache-dir"]
RUNTIMES = {"libc.so.6", "libm.so.6", "libgcc_s.so.1", "libstdc++.so.6"}
LOFT = "import sys, fairloft; fairloft.loft(sys.argv[1], 0.01).save('a.step'); print(fairloft.__file__)"


def install(wheel):
    """Into a virtual environment that has the system's NumPy. Returns the package's folder."""
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    call("venv/bin/python", "-m", "pip", "install", *OFFLINE, wheel)
    [package] = Path("venv").resolve().glob("lib/*/site-packages/fairloft")
    assert (package / "py.typed").exists()
    return package


def libraries_of(*binaries):
    found = dict(re.findall(r"^\t(\S+) => (\S+)", call("ldd", *binaries), re.M))
    return {name: Path(path).resolve() for name, path in found.items() if name not in RUNTIMES}


def check_both_ways_to_loft(package, *prefix):
    said = call(*prefix, "venv/bin/python", "-c", LOFT, EXAMPLES / "blade.txt")
    assert Path(said.strip()).parent == package
    call(*prefix, "venv/bin/fairloft", "loft", EXAMPLES / "blade.txt", "-o", "b.step", "-o", "b.iges")
    for name in "a.step", "b.step":
        assert "MANIFOLD_SOLID_BREP" in Path(name).read_text()
    assert "missing.txt" in call(*prefix, "venv/bin/fairloft", "loft", "missing.txt", status=2)
    for name in "b.step", "b.iges":
        call(*prefix, "venv/bin/fairloft", "slice", name, "--sections", 2)


def without_system_copies():
    """The start of a command that sees, in a mount namespace of its own, none of what our build loads."""
    # Python itself needs zlib.
    hidden = set(libraries_of(PROGRAM.with_name("libfairloft.so")).values())
    hidden -= set(libraries_of(sys.executable).values())
    script = 'while [ "$1" != -- ]; do mount --bind /dev/null "$1" || exit 99; shift; done; shift; exec "$@"'
    return ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh", *hidden, "--"]


def check_contents(wheel, package):
    assert wheel.stat().st_size < 60e6
    binaries = [*package.glob("*.so"), *package.glob("_program/*")]
    loaded = libraries_of(*binaries)
    assert {path.parent for path in loaded.values()} == {package.with_name("fairloft.libs")}

    [tag] = re.findall(r"-manylinux_2_(\d+)_\w+\.whl$", wheel.name)
    needs = re.findall(r"\(GLIBC_2\.(\d+)", call("objdump", "--dynamic-syms", *binaries, *loaded.values()))
    assert max(map(int, needs)) <= int(tag)

    with zipfile.ZipFile(wheel) as archive:
        texts = {Path(name).name: archive.read(name).decode()
                 for name in archive.namelist() if ".dist-info/licenses/" in name}
    owners = {name: line.split()[0] for line in texts["README.txt"].splitlines()
              for name in re.findall(r"\S+\.so[.\d]*", line)}
    for name in loaded:
        assert "opyright" in texts[owners[re.sub(r"-\w{8}\.so", ".so", name)] + ".txt"]
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in texts["LGPL-2.1"] and "libjs-three.txt" in texts


def test_the_wheel_needs_no_library_of_the_system_and_the_source_distribution_builds(monkeypatch):
    """One test, so that `make wheel` runs once however the tests are shared out."""
    tree = copy_of_tree()
    call("make", "-C", tree, "wheel", f"PYTHON={sys.executable}", "CMAKE_FLAGS=" + " ".join(CMAKE_OPTIONS))
    wheel, sources = sorted(Path(shutil.move(tree / "dist", "dist")).resolve().iterdir())
    shutil.rmtree(tree)
    package = install(wheel)
    check_contents(wheel, package)
    hiding = without_system_copies()
    assert "error while loading shared libraries" in call(*hiding, PROGRAM, "--version", status=127)
    check_both_ways_to_loft(package, *hiding)

    # By way of git, since pip is also given the URL of a repository.
    Path("from_sources").mkdir()
    monkeypatch.chdir("from_sources")
    with tarfile.open(sources) as archive:
        archive.extractall()
    [unpacked] = Path().iterdir()
    url = f"git+{git_url(unpacked)}"
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, url, CMAKE_ARGS=" ".join(CMAKE_OPTIONS))
    shutil.rmtree(unpacked)
    [plain] = Path().glob("fairloft-*.whl")
    check_both_ways_to_loft(install(plain))
