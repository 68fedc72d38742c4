"""Times the Python package. Usage: package.py simulate|play LEVELS, or socket LEVELS ROOST. Prints JSON."""

import json
import math
import sys
import time

import gymnasium
import numpy as np
from agent_client import PLAYING, Client, serving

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


def socket(folder: str, program: str) -> tuple[float, float]:
    """The seconds of a shot through `roost serve`, and of the same shot in the library."""
    served, own = [], []
    with serving(program, folder) as port, Client(port) as client:
        for number, level in enumerate(roost.load(folder), 1):
            for angle in range(10, 70, 10):
                client.byte_for(51, number)
                game, radians = roost.Game(level), math.radians(angle)
                # From so far away, the angle does not depend on where the sling is.
                release = round(-1e8 * math.cos(radians)), round(1e8 * math.sin(radians))
                while client.byte_for(12) == PLAYING:
                    start = time.perf_counter()
                    client.shoot(release)
                    served.append(time.perf_counter() - start)
                    start = time.perf_counter()
                    game = game.after(angle)
                    own.append(time.perf_counter() - start)
                assert client.word_for(65) == game.score
    return float(np.mean(served)), float(np.mean(own))


def main(work: str, folder: str, program: str = "") -> None:
    if work == "socket":
        print(json.dumps(socket(folder, program)))
        return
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
