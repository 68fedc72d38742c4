"""How the benchmark's sets in assets/ were made. They must never change, so this writes into another folder.

Usage: make_benchmark.py FOLDER [SET...]

Most scenes lie at much the same distance from the sling, so one good shot, made with every bird, wins nearly
half of them. This draws many more than a set needs, and keeps those that the best such shots lose.
"""

import csv
import io
import itertools
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import roost

THEMES = ["house", "castle", "tower", "bridge", "vehicle", "mine"]
PUZZLES = ["roll", "drop", "domino", "blast"]
# The seed, and the levels of each theme and of each puzzle.
SETS = {"test": (1_000_000, 28, 8), "train": (2_000_000, 42, 12)}
AIMS = [(1, 0), (0.9, 0), (0.8, 0), (0.7, 0), (1, 1), (0.85, 1.5)]
SHOTS = [(angle + row / 2, *aim) for row, aim in enumerate(AIMS) for angle in range(-6, 80, 3)]


@dataclass
class Choice:
    level: roost.Level
    kind: str
    solution: str
    won_by: NDArray[np.bool_]


def won_by(levels: list[roost.Level], shots: list[tuple[float, float, float]]) -> NDArray[np.bool_]:
    """A row for each level, and a column for each shot, which every bird makes."""
    games = [(level, [shot] * len(level.birds)) for level in levels for shot in shots]
    won = roost.play([level for level, _ in games], shots=[plan for _, plan in games])["won"]
    return np.reshape(won, (len(levels), -1)).astype(bool)


def holds(level: roost.Level, solution: str) -> bool:
    replays = [roost.play(level, shots=solution, noise=0.5, seed=100 + i)["won"][0] for i in range(20)]
    return bool(np.mean(replays) >= 0.9 and roost.play(level, shots=solution)["won"][0])


def puzzles(count: int, seed: int) -> list[Choice]:
    """Of three times as many, those that add least to the shots that win most."""
    pools = []
    for kind in PUZZLES:
        levels, table = roost.baseline("scenes", 3 * count, table=True, puzzle=kind, seed=seed)
        firm = [
            (level, shots) for level, shots in zip(levels, table["shots"], strict=True) if holds(level, shots)
        ]
        pools.append([Choice(level, kind, shots, won_by([level], SHOTS)[0]) for level, shots in firm])
    chosen: list[Choice] = []
    for pool in pools * count:
        total = sum(each.won_by for each in chosen)
        chosen.append(pool.pop(int(np.argmin([np.exp((total + each.won_by) / 2).sum() for each in pool]))))
    return chosen


def scene(theme: str, seeds: Iterator[int], chosen: list[Choice]) -> Choice:
    """One that is won by none of the shots that have won most so far."""
    best = np.argsort(-np.sum([each.won_by for each in chosen], 0), kind="stable")[:10]
    while True:
        levels = roost.baseline("scenes", 8, theme=theme, keep="all", birds=3, seed=next(seeds))
        for shot in best:
            if levels:
                levels = list(itertools.compress(levels, ~won_by(levels, [SHOTS[shot]])[:, 0]))
        for level in levels:
            solution = str(roost.playtest(level, trials=1)["shots"][0])
            level.birds = level.birds[: solution.count("angle")]
            if solution and holds(level, solution):
                return Choice(level, theme, solution, won_by([level], SHOTS)[0])


def write(file: Path, chosen: list[Choice]) -> None:
    rows = [("file", "kind", "shots")]
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, each in enumerate(chosen, 1):
            rows.append((f"{each.kind}/level-{number:05}.xml", each.kind, each.solution))
            archive.writestr(rows[-1][0], each.level.to_xml())
        table = io.StringIO()
        csv.writer(table, lineterminator="\n").writerows(rows)
        archive.writestr("results.csv", table.getvalue())


def main(folder: Path, names: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        seed, of_each_theme, of_each_puzzle = SETS[name]
        chosen, seeds = puzzles(of_each_puzzle, seed), itertools.count(seed)
        for _ in range(of_each_theme):
            for theme in THEMES:
                chosen.append(scene(theme, seeds, chosen))
            most = np.sum([each.won_by for each in chosen], 0).max()
            print(f"{name}: the best shot wins {most} of {len(chosen)}", flush=True)
        chosen.sort(key=lambda each: (THEMES + PUZZLES).index(each.kind))
        write(folder / f"benchmark-{name}.zip", chosen)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] or list(SETS))
