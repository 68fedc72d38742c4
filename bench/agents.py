"""Plays the benchmark's test sets with every agent, and with every shot of a grid. Prints JSON."""

import json

import numpy as np
from make_benchmark import PUZZLES, Shot, won_by

import roost

AGENTS = ["random", "naive", "constant", "casual", "search", "expert"]


def best_constant_shot(levels: list[roost.Level]) -> dict[str, float]:
    """Of a grid that the levels were not chosen by, and of the shots around its best."""
    grid: list[Shot] = [(angle, pull, 0) for angle in range(-10, 81, 5) for pull in (1, 0.75)]
    grid += [(angle, 1, 1.2) for angle in range(-5, 31, 5)]
    rates = {shot: won_by(levels, [shot]).mean() for shot in grid}
    for angle, pull, tap in sorted(rates, key=lambda shot: -rates[shot])[:4]:
        for step in (-2, -1, 1, 2):
            rates[angle + step, pull, tap] = won_by(levels, [(angle + step, pull, tap)]).mean()
    best = max(rates, key=lambda shot: rates[shot])
    return {"all": rates[best], **dict(zip(("angle", "pull", "tap"), best, strict=True))}


def main() -> None:
    levels, table = roost.benchmark("test", table=True)
    invented = roost.benchmark("puzzles-test")
    is_puzzle = np.isin(table["kind"], PUZZLES)
    figures = {}
    for agent in AGENTS:
        won = roost.play(levels, agent=agent, noise=0.5, trials=0)["won"]
        figures[agent] = {
            "all": won.mean(),
            "scenes": won[~is_puzzle].mean(),
            "puzzles": won[is_puzzle].mean(),
            "puzzles-test": roost.play(invented, agent=agent, noise=0.5, trials=0)["won"].mean(),
        }
    replays = [roost.play(levels, shots=table["shots"], noise=0.5, seed=seed)["won"] for seed in range(40)]
    holds = np.mean(replays, axis=0)
    figures["solutions"] = {"all": holds.mean(), "least": holds.min(), "below 0.8": (holds < 0.8).mean()}
    for name in ("test", "train", "puzzles-test"):
        figures[f"the best constant shot, {name}"] = best_constant_shot(roost.benchmark(name))
    print(json.dumps(figures, default=float))


if __name__ == "__main__":
    main()
