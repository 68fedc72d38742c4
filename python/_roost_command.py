"""The `roost` command of a package that pip has installed. It is no part of that, so that it starts at once."""

import os
import signal
import sys


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "roost", "bin", "roost")
    os.execve(program, sys.argv, {"ROOST_PYTHON": sys.executable, **os.environ})
