"""Sets the agents' win rates beside people's. Prints JSON.

people.py fit PROGRAMS DATA     fits the casual agent on Phy-Q's people, with each level left out in turn
people.py judge PROGRAMS DATA   compares every agent, as it is, with Phy-Q's and NovPhy's people
"""

import itertools
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from real_play import rank_correlation, read_table

# Thoughts, misjudgement, overlooking and varying.
GRID: list[tuple[float, ...]] = list(itertools.product((16, 32, 64), (0.5, 1, 2), (0, 0.6), (0, 0.3)))
FITTING_GAMES = 60
# For each level of Phy-Q, and for each of the six tasks of a template of NovPhy.
GAMES = {
    "casual": (100, 12),
    "naive": (100, 12),
    "random": (100, 12),
    "constant": (10, 2),
    "search": (6, 1),
    "expert": (6, 1),
}
Rates = dict[str, float]


def rates_of(games: Iterable[tuple[str, bool]]) -> Rates:
    wins = defaultdict(list)
    for level, won in games:
        wins[level].append(won)
    return {level: statistics.fmean(each) for level, each in sorted(wins.items())}


def phy_q_people(data: Path) -> Rates:
    return rates_of((row["file"], row["attempts"] == "1") for row in read_table(data / "phy-q-humans.csv"))


def error(rates: Rates, people: Rates, levels: Iterable[str]) -> float:
    return statistics.mean(abs(rates[level] - people[level]) for level in levels)


def agreement(rates: Rates, people: Rates, ranks: bool = True) -> dict[str, list[float]]:
    """Each figure, and its 95% interval over levels that are drawn again."""

    def figures(levels: list[str]) -> dict[str, float]:
        ours, theirs = ([each[level] for level in levels] for each in (rates, people))
        found = {"mean error": error(rates, people, levels)}
        if ranks:
            found["rank correlation"] = rank_correlation(ours, theirs) if len(set(ours)) > 1 else 0
        return found

    chance, levels = random.Random(0), [level for level in people if level in rates]
    draws = [figures(chance.choices(levels, k=len(levels))) for _ in range(2000)]
    return {
        name: [value, *statistics.quantiles([draw[name] for draw in draws], n=40)[::38]]
        for name, value in figures(levels).items()
    }


def constant_guess(people: Rates) -> dict[str, list[float]]:
    others = {
        level: statistics.median(people[other] for other in people if other != level) for level in people
    }
    return agreement(others, people, ranks=False)


def fit(programs: Path, data: Path) -> dict[str, dict[str, list[float]]]:
    people = phy_q_people(data)

    def play(traits: tuple[float, ...]) -> Rates:
        words = [programs / "roost-casual-bench", FITTING_GAMES, *traits]
        words += [data / "phy-q-humans" / level for level in people]
        return dict(zip(people, map(float, subprocess.check_output([*map(str, words)]).split()), strict=True))

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        played = dict(zip(GRID, pool.map(play, GRID), strict=True))

    def best_on(levels: Iterable[str]) -> tuple[float, ...]:
        return min(GRID, key=lambda traits: error(played[traits], people, levels))

    held_out = {level: played[best_on(people.keys() - {level})][level] for level in people}
    return {
        f"fitted on all levels, which gives {best_on(people)}": agreement(played[best_on(people)], people),
        "each level left out": agreement(held_out, people),
    }


def judge(programs: Path, data: Path) -> dict[str, dict[str, list[float]]]:
    novphy = rates_of(
        (row["template"], row["status"] == "Pass") for row in read_table(data / "novphy-humans.csv")
    )
    sets = [("phy-q", "phy-q-humans", None, phy_q_people(data)), ("novphy", "novphy-tasks", 6, novphy)]
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "games.csv")
        for number, (game, levels, letters, people) in enumerate(sets):
            for agent, games in GAMES.items():
                rows = []
                for seed in range(games[number]):
                    words = [
                        programs / "roost",
                        "play",
                        data / levels,
                        "--game",
                        game,
                        "--agent",
                        agent,
                        "--seed",
                        seed,
                    ]
                    words += ["--noise", 0.5, "--trials", 0, "--csv", table, "--force", "--quiet"]
                    subprocess.run([*map(str, words)], check=True, stdout=subprocess.DEVNULL)
                    rows += read_table(table)
                rates = rates_of((Path(row["file"]).name[:letters], row["won"] == "1") for row in rows)
                figures[f"{game}, {agent}"] = agreement(rates, people)
            figures[f"{game}, a constant guess"] = constant_guess(people)
    return figures


if __name__ == "__main__":
    print(
        json.dumps(
            {"fit": fit, "judge": judge}[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3], "real-play"))
        )
    )
