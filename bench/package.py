"""Times the Python package. Usage: package.py simulate|play LEVELS. Prints JSON."""

import json
import sys
import time

import gymnasium
import numpy as np

import roost


def simulate(folder: str) -> float:
    """With the reading, as the command has that too."""
    start = time.perf_counter()
    roost.simulate(roost.load(folder))
    return time.perf_counter() - start


def play(levels: list[roost.Level], low: list[float], high: list[float]) -> tuple[float, float]:
    """Game seconds and shots in a second. A step that starts a game again adds only to the cost."""
    envs = gymnasium.make_vec("roost/ScienceBirds-v0", 128, levels=levels, jobs=1)
    random = np.random.default_rng(0)
    _, before = envs.reset(seed=0)
    seconds, shots, shooting, start = 0.0, 0, np.ones(128, bool), time.perf_counter()
    for _ in range(12):
        _, _, over, _, info = envs.step(random.uniform(low, high, (128, 3)))
        seconds += (info["seconds"] - before["seconds"])[shooting].sum()
        shots += int(shooting.sum())
        before, shooting = info, ~over
    spent = time.perf_counter() - start
    return seconds / spent, shots / spent


def main(work: str, folder: str) -> None:
    if work == "simulate":
        print(min(simulate(folder) for _ in range(3)))
        return
    levels = roost.load(folder)
    figures = {
        "random actions": play(levels, [-10, 0, 0], [90, 1, 5]),
        "random angles at full pull": play(levels, [0, 1, 0], [70, 1, 3]),
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
