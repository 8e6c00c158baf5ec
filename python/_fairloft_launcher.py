"""The script `fairloft`. It stands outside the package, whose import takes longer than most commands."""
import os
import signal
import sys


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "fairloft", "_program", "fairloft")
    os.execv(program, [program, *sys.argv[1:]])
