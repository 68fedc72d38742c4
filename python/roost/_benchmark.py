"""Fixed sets of levels, for training and comparing agents."""

import csv
import zipfile
from typing import Literal, get_args, overload

import numpy as np

from ._level import Level
from ._models import BUNDLED
from ._support import Table, UsageError

Split = Literal["train", "test", "puzzles-train", "puzzles-test"]


@overload
def benchmark(split: Split, *, table: Literal[False] = False) -> list[Level]: ...
@overload
def benchmark(split: Split, *, table: Literal[True]) -> tuple[list[Level], Table]: ...
def benchmark(split: Split, *, table: bool = False) -> list[Level] | tuple[list[Level], Table]:
    """The scenes and puzzles of the set "train" or "test", or the invented puzzles of "puzzles-train" or
    "puzzles-test". They are the same in every release.

    With `table`, it also returns each level's `kind`, and the `shots` of a solution that holds. The invented
    puzzles also have that solution's `chain`.
    """
    if split not in get_args(Split):
        raise UsageError(f"unknown set {split!r}; choose one of: {', '.join(get_args(Split))}")
    with zipfile.ZipFile(BUNDLED / f"benchmark-{split}.zip") as archive:
        rows = list(csv.DictReader(archive.read("results.csv").decode().splitlines()))
        levels = [Level.from_xml(archive.read(row["file"])) for row in rows]
    for level, row in zip(levels, rows, strict=True):
        level.name = row["file"]
    return (levels, {name: np.array([row[name] for row in rows]) for name in rows[0]}) if table else levels
