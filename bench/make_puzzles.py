"""Makes the benchmark's two sets of invented puzzles again, exactly. It takes about ten CPU minutes.

Usage: make_puzzles.py FOLDER

A puzzle's idea is its chain without the objects' names, such as "blasts rolls". A hash of the idea decides
its set, so no idea is in both. No idea fills more than a tenth of a set.
"""

import itertools
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

from make_benchmark import write

import roost

SIZES = {"puzzles-train": 200, "puzzles-test": 100}
FIRST_SEED = 3_000_000
Puzzle = tuple[roost.Level, dict[str, str]]


def idea_of(chain: str) -> str:
    return " ".join(link.partition(" ")[2] for link in chain.split(" > ")[1:-1])


def candidates(batch: int = 20) -> Iterator[Puzzle]:
    for seed in itertools.count(FIRST_SEED):
        levels, table = roost.baseline("scenes", batch, table=True, puzzle="any", seed=seed)
        for level, shots, chain in zip(levels, table["shots"], table["chain"], strict=True):
            yield level, {"kind": "any", "shots": shots, "chain": chain}


def main(folder: Path) -> None:
    sets: dict[str, list[Puzzle]] = {name: [] for name in SIZES}
    for level, row in candidates():
        idea = idea_of(row["chain"])
        name = "puzzles-test" if zlib.crc32(idea.encode()) % 3 == 0 else "puzzles-train"
        alike = sum(idea_of(other["chain"]) == idea for _, other in sets[name])
        if len(sets[name]) < SIZES[name] and alike < SIZES[name] // 10:
            sets[name].append((level, row))
        if all(len(sets[each]) == size for each, size in SIZES.items()):
            break
    folder.mkdir(parents=True, exist_ok=True)
    for name, puzzles in sets.items():
        write(folder / f"benchmark-{name}.zip", puzzles)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
