"""Runs the tutorial at its full size, and holds what it prints to what the page says."""

import re
import shlex
from pathlib import Path

from conftest import run

PAGE = Path(__file__).parent.parent.parent / "docs/tutorial.md"
NUMBER = r"\d+(?:\.\d+)?"


def lines_of(text, exact):
    return [" ".join((line if exact else re.sub(NUMBER, "#", line)).split()) for line in text.splitlines()]


def follow_the_tutorial(roost):
    """`roost` runs a command, and returns what it prints."""
    printed, exact, outputs = "", True, 0
    for command, expected in re.findall(
        r"^    roost (.*)$|^```text\n([^`]*)```", PAGE.read_text(), re.MULTILINE
    ):
        if command.startswith("studio"):
            continue
        if command:
            # A trained model's last bits depend on the processor, and so does all that is made with it.
            exact = exact and not command.startswith("train")
            printed = roost(*shlex.split(command))
            continue
        outputs += 1
        assert {line for line in lines_of(expected, exact) if line != "..."} <= set(lines_of(printed, exact))
    assert outputs >= 6 and Path("report/report.html").exists() and Path("table.md").exists()


def test_the_tutorial():
    follow_the_tutorial(lambda *words: run(*words).stdout)
