"""The `roost` command after an install by pip. It stays outside the package, so that it starts at once."""

import os
import signal
import sys


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "roost", "bin", "roost")
    os.execve(program, sys.argv, {"ROOST_PYTHON": sys.executable, **os.environ})
