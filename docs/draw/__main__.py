"""Draws the manual's pictures from the examples, through the built program: python3 docs/draw [NAME...]"""
import argparse
import os
import tempfile
from pathlib import Path

import curves  # noqa: F401
import machines  # noqa: F401
import surfaces  # noqa: F401
from canvas import PICTURES, save
from results import EXAMPLES, ROOT

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"Default: all of {', '.join(PICTURES)}")
parser.add_argument("--into", type=Path, default=ROOT / "docs/pictures", help="Default: docs/pictures")
arguments = parser.parse_args()
if unknown := set(arguments.names) - set(PICTURES):
    parser.error(f"there is no picture {min(unknown)}; see --help")
folder = arguments.into.resolve()
for name in arguments.names or PICTURES:
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        Path("examples").symlink_to(EXAMPLES)
        save(PICTURES[name](), folder / f"{name}.png")
    print("Drew", folder / f"{name}.png")
