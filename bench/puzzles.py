"""Makes puzzles of each kind, and tries them with fresh seeds. Usage: puzzles.py FOLDER. Prints JSON."""

import copy
import json
import sys
from collections import Counter
from pathlib import Path

import numpy as np
from make_benchmark import PUZZLES, Shot, won_by
from make_puzzles import idea_of

import roost

# Four times the effort with which the generator searches.
EFFORTS = {"original": 48, "phy-q": 6}
SEED, GAMES = 99, 40
GRID: list[Shot] = [(angle, pull, 0.0) for angle in range(-5, 80, 2) for pull in (1, 0.85)]


def disarmed(level: roost.Level, keys: str) -> roost.Level:
    level = copy.deepcopy(level)
    level.objects = np.delete(level.objects, [int(key) for key in keys.split()]).view(np.recarray)
    return level


def tried(kind: str, count: int, folder: Path) -> dict[str, float]:
    levels, shots, chains, cut_short = [], [], [], []
    for number, (game, effort) in enumerate(EFFORTS.items()):
        share = (count + 1 - number) // 2
        made, table = roost.baseline("scenes", share, table=True, puzzle=kind, game=game, seed=number)
        roost.save(made, folder / kind / game)
        bare = [disarmed(level, keys) for level, keys in zip(made, table["key_objects"], strict=True)]
        cut_short += list(roost.play(bare, effort=effort, seed=SEED, trials=0)["won"])
        levels += made
        shots += list(table["shots"])
        chains += list(table["chain"])
    replays = [roost.play(levels, shots=shots, noise=0.5, seed=SEED + i)["won"] for i in range(GAMES)]
    holds = np.mean(replays, axis=0)
    naive = roost.play(levels, agent="naive", noise=0.5, seed=SEED, trials=GAMES)["naive_win_rate"]
    # The puzzles' own solutions are candidates for the best shot too.
    wins = [*won_by(levels, GRID).mean(0)]
    wins += [roost.play(levels, shots=[shot] * count)["won"].mean() for shot in shots]
    return {
        "the solution wins": holds.mean(),
        "below 0.8": (holds < 0.8).sum(),
        "the naive agent wins": naive.mean(),
        "at most": naive.max(),
        "won without the links": np.mean(cut_short),
        "the best one shot wins": max(wins),
        "chains": len(set(chains)),
        "ideas": len(set(map(idea_of, chains))),
        "the commonest idea": Counter(map(idea_of, chains)).most_common(1)[0][1] / count,
        "three links or more": sum(chain.count(">") > 3 for chain in chains),
    }


if __name__ == "__main__":
    counts = dict.fromkeys(PUZZLES, 25) | {"any": 100}
    figures = {kind: tried(kind, count, Path(sys.argv[1])) for kind, count in counts.items()}
    print(json.dumps(figures, default=float))
