"""Makes sets of levels like the benchmark's, which takes hours.

Usage: make_benchmark.py FOLDER [SET...]

One good shot, made with every bird, wins many a scene. So this draws many more levels than
a set needs, and keeps those that few such shots win. The sets in assets/ were chosen as in `choose`, but from
other candidates. They must never change.
"""

import csv
import io
import itertools
import sys
import zipfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import roost

Shot = tuple[float, float, float]
Solved = list[tuple[roost.Level, str]]
THEMES = ["house", "castle", "tower", "bridge", "vehicle", "mine"]
PUZZLES = ["roll", "drop", "domino", "blast"]
# The seed, and the levels of each kind. There are more of the themes that are seldom won by luck.
SETS = {
    "test": (1_000_000, [26, 26, 26, 30, 30, 38, 6, 6, 6, 6]),
    "train": (2_000_000, [33, 33, 33, 35, 38, 44, 6, 6, 6, 6]),
}
AIMS = [(1, 0), (0.9, 0), (0.8, 0), (0.7, 0), (1, 1), (0.85, 1.5)]
GRID = [(angle + row / 2 + 1.5, *aim) for row, aim in enumerate(AIMS) for angle in range(-6, 80, 3)]


@dataclass
class Choice:
    level: roost.Level
    kind: str
    solution: str
    wins: NDArray[np.float64]


def won_by(levels: list[roost.Level], shots: list[Shot]) -> NDArray[np.bool_]:
    """A row for each level, and a column for each shot, which every bird makes."""
    games = [(level, [shot] * len(level.birds)) for level in levels for shot in shots]
    won = roost.play([level for level, _ in games], shots=[plan for _, plan in games])["won"]
    return np.reshape(won, (len(levels), -1)).astype(bool)


def seldom_won(levels: list[roost.Level], seed: int) -> list[roost.Level]:
    """Those that at most 3 of 36 likely shots win. The shots are random: a level that only happens to
    withstand the shots of a grid falls to those in between."""
    draw, wins = np.random.default_rng(seed).uniform, np.zeros(len(levels))
    for _ in range(6):
        if not levels:
            break
        shots: list[Shot] = [(draw(low, low + 14), 1, 0) for low in (-7, 7, 21)]
        shots += [(draw(-7, 25), 1, draw(0.6, 1.6)), (draw(-6, 45), draw(0.7, 1), 0), (draw(-8, 4), 1, 0)]
        wins += won_by(levels, shots).sum(1)
        levels, wins = list(itertools.compress(levels, wins <= 3)), wins[wins <= 3]
    return levels


def holding(levels: list[roost.Level], solutions: list[str]) -> Solved:
    """Those whose solution wins as it is, and in 86 of 100 replays with noise, to be sure of 80%."""
    if not levels:
        return []
    replays = [roost.play(levels, shots=solutions, noise=0.5, seed=100 + i)["won"] for i in range(100)]
    firm = (np.mean(replays, axis=0) >= 0.86) & roost.play(levels, shots=solutions)["won"]
    return list(itertools.compress(zip(levels, solutions, strict=True), firm))


def scenes(theme: str, seed: int) -> Solved:
    """The few of 60 that will do."""
    levels = seldom_won(roost.baseline("scenes", 60, theme=theme, keep="all", birds=3, seed=seed), seed)
    # A playtest is slow, and mostly in vain where the search agent loses.
    if levels:
        levels = list(itertools.compress(levels, roost.play(levels, noise=0.5, trials=0, seed=seed)["won"]))
    solutions = roost.playtest(levels, trials=1)["shots"].tolist() if levels else []
    for level, solution in zip(levels, solutions, strict=True):
        level.birds = level.birds[: solution.count("angle")]
    return holding([level for level in levels if level.birds], list(filter(None, solutions)))


def puzzles(kind: str, count: int, seed: int) -> Solved:
    levels, table = roost.baseline("scenes", count, table=True, puzzle=kind, seed=seed)
    return holding(levels, table["shots"].tolist())


def wins_around(level: roost.Level) -> NDArray[np.float64]:
    """For each shot of the grid, the share of it and its two neighbours in angle that win."""
    won = won_by([level], GRID).reshape(len(AIMS), -1)
    padded = np.pad(won.astype(float), ((0, 0), (1, 1)), "edge")
    return np.ravel(padded[:, :-2] + padded[:, 1:-1] + padded[:, 2:]) / 3


def choose(solved: dict[str, Solved], wanted: Counter[str]) -> list[Choice]:
    """Drops the levels that add most to the grid's best shots, until each kind has the wanted number."""
    pool = [
        Choice(level, kind, solution, wins_around(level))
        for kind in THEMES + PUZZLES
        for level, solution in solved[kind]
    ]
    while spare := Counter(each.kind for each in pool) - wanted:
        weights = np.exp(np.sum([each.wins for each in pool], 0) / 4)
        pool.pop(int(np.argmax([weights @ each.wins if each.kind in spare else -1 for each in pool])))
    return pool


def write(file: Path, levels: list[tuple[roost.Level, dict[str, str]]]) -> None:
    """Each level comes with its row of the table. The archive has no dates, so it is always the same."""
    table = io.StringIO()
    rows = csv.DictWriter(table, ["file", *levels[0][1]], lineterminator="\n")
    rows.writeheader()
    with zipfile.ZipFile(file, "w") as archive:
        for number, (level, row) in enumerate(levels, 1):
            name = f"{row['kind']}/level-{number:05}.xml"
            rows.writerow({"file": name, **row})
            archive.writestr(zipfile.ZipInfo(name), level.to_xml(), zipfile.ZIP_DEFLATED)
        archive.writestr(zipfile.ZipInfo("results.csv"), table.getvalue(), zipfile.ZIP_DEFLATED)


def main(folder: Path, names: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        seed, counts = SETS[name]
        wanted = Counter(dict(zip(THEMES + PUZZLES, counts, strict=True)))
        solved = {kind: puzzles(kind, 4 * wanted[kind], seed) for kind in PUZZLES}
        for theme in THEMES:
            solved[theme], seeds = [], itertools.count(seed)
            while len(solved[theme]) < 1.5 * wanted[theme]:
                solved[theme] += scenes(theme, next(seeds))
        chosen = [(it.level, {"kind": it.kind, "shots": it.solution}) for it in choose(solved, wanted)]
        write(folder / f"benchmark-{name}.zip", chosen)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] or list(SETS))
