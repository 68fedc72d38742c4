"""Plays the benchmark's test set with every agent, and with every shot of a grid. Prints JSON."""

import itertools
import json

import numpy as np

import roost

AGENTS = ["random", "naive", "constant", "search", "expert"]


def constant_shot(levels: list[roost.Level], shot: tuple[float, float, float]) -> float:
    """The share that is won by making this one shot with every bird."""
    return float(roost.play(levels, shots=[[shot] * len(level.birds) for level in levels])["won"].mean())


def main() -> None:
    levels, table = roost.benchmark("test", table=True)
    is_puzzle = np.isin(table["kind"], ["roll", "drop", "domino", "blast"])
    figures = {}
    for agent in AGENTS:
        won = roost.play(levels, agent=agent, noise=0.5, trials=0)["won"]
        figures[agent] = {
            "all": won.mean(),
            "scenes": won[~is_puzzle].mean(),
            "puzzles": won[is_puzzle].mean(),
        }
    replays = [roost.play(levels, shots=table["shots"], noise=0.5, seed=seed)["won"] for seed in range(20)]
    holds = np.mean(replays, axis=0)
    figures["solutions"] = {"all": holds.mean(), "least": holds.min(), "below 0.8": (holds < 0.8).mean()}
    shots = itertools.product(range(-8, 80, 3), (1, 0.8), (0, 1.2))
    rates = {shot: constant_shot(levels, shot) for shot in shots}
    angle, pull, tap = max(rates, key=lambda shot: rates[shot])
    for shot in itertools.product(np.arange(angle - 2, angle + 2.1, 1), [pull], (tap, 0.8, 1, 1.5)):
        rates[shot] = constant_shot(levels, shot)
    best = max(rates, key=lambda shot: rates[shot])
    figures["the best constant shot"] = {
        "all": rates[best],
        **dict(zip(("angle", "pull", "tap"), best, strict=True)),
    }
    print(json.dumps(figures, default=float))


if __name__ == "__main__":
    main()
