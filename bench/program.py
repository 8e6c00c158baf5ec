"""Scaling, memory, threads and start-up of whole runs. Give the program's path."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import reverse

EXAMPLE = Path(__file__).resolve().parents[1] / "examples/impeller.toml"


class Runs:
    """The median of several runs. GNU time tells the memory, since a child of ours would inherit our peak."""

    def __init__(self, *arguments: object, repeats: int = 3) -> None:
        command = ["/usr/bin/time", "-f", "%M", PROGRAM, *map(str, arguments)]
        times = []
        for _ in range(repeats):
            start = time.perf_counter()
            result = subprocess.run(command, capture_output=True, text=True)
            times.append(time.perf_counter() - start)
            if result.returncode != 0:
                sys.exit(result.stderr)
        self.seconds = statistics.median(times)
        self.megabytes = int(result.stderr.split()[-1]) / 1024
        self.output = result.stdout

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s  {self.megabytes:.0f} MB"


def noisy_curves() -> None:
    for count in 1_000, 10_000, 100_000:
        x = np.linspace(0, 100, count)
        noise = np.random.default_rng(1).uniform(-0.005, 0.005, count)
        np.savetxt("noisy.txt", np.c_[x, 10 * np.sin(x / 10) + noise])
        print(f"noisy curve of {count} points ",
              Runs("curve", "noisy.txt", "--point-tol", 0.01, "--threads", 1))


def start_up() -> None:
    Path("line.txt").write_text("0 0\n1 0\n")
    for output in "line.json", "line.step":
        print(f"start-up, to write {output} ", Runs("curve", "line.txt", "-o", output, repeats=15))


def threads(corpus: Path) -> None:
    airfoils = sorted((corpus / "airfoils/selig").iterdir())
    one, two = (Runs("curve", *airfoils, "--point-tol", 1e-4, "--json", "--threads", n) for n in (1, 2))
    print(f"{len(airfoils)} airfoils  one thread {one}  two {two}  {one.seconds / two.seconds:.2f} times"
          f" as fast, with {'the same' if one.output == two.output else 'OTHER'} results")


def whole_wheels() -> None:
    Runs("impeller", EXAMPLE, "-o", "wheel.stl", repeats=1)
    for count in 250_000, 500_000, 1_000_000, 2_000_000, 4_000_000:
        reverse.save_scan(Path("wheel.ply"), reverse.triangles_of(Path("wheel.stl")), count, 1)
        print(f"reverse, of {count} points ", Runs("reverse", "wheel.ply", "-o", "copy.step", repeats=1))


def slicing(corpus: Path) -> None:
    blade = corpus.parent / "cases/real/e3_hpt_rotor1.igs"
    print("one-face IGES blade  read, with one cut", Runs("slice", blade, "--sections", 1),
          " sliced, lofted and measured", Runs("slice", blade))


def main() -> None:
    noisy_curves()
    start_up()
    whole_wheels()
    if CORPUS is None:
        return print("The rest is skipped: FAIRLOFT_CORPUS does not name the folder of real data")
    threads(CORPUS)
    slicing(CORPUS)
    print("HECC impeller ", Runs("impeller", CORPUS / "impeller/hecc.toml", "-o", "wheel.step"))


if __name__ == "__main__":
    PROGRAM = os.path.abspath(sys.argv[1])
    CORPUS = Path(os.environ["FAIRLOFT_CORPUS"]).resolve() if "FAIRLOFT_CORPUS" in os.environ else None
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
