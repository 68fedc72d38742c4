"""Sets a pig shooter's pass rates on Roost's server beside those that Phy-Q logged in the game.

Usage: pass_rates.py ROOST DATA [SETS]. Prints JSON.

Phy-Q's tasks are its templates, moved and with three distractors. The ranges of the moves are each
template's own, and are not known here. This assumes up to 3 units across, and up to 1.5 up or down for a
scene that does not touch the ground. A move is drawn again if it takes a pig into or out of the birds' reach,
or brings something into the ground or up to the sling.

The log has 20 tasks of each template, and no pass at all for most templates. A rank correlation depends on
those ties, so it is given for sets of 20 tasks, and also for all tasks together.
"""

import csv
import json
import random
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from agent_client import PLAYING, WON, Client, pig_shooter, serving
from numpy.typing import NDArray

import roost

TASKS = 20
ONLY_ACROSS = ("1_1_1_", "1_2_1_", "2_3_3_", "2_3_4_", "3_2_2_")
FIXED = ("3_8_1_", "3_8_2_")
DISTRACTORS = "SquareHole RectFat SquareSmall SquareTiny RectTiny RectSmall RectMedium RectBig".split()
DISTRACTORS += "Circle CircleSmall Triangle TriangleHole Platform".split()


def half_sizes(level: roost.Level) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Of each object's box. A round object's does not grow as it turns."""
    objects = level.objects
    width, height = np.array([roost.size_of(type, level.game) for type in objects.type]).T
    width, height = width * abs(objects.scale_x) / 2, height * abs(objects.scale_y) / 2
    turn = np.radians(objects.rotation) * [not type.startswith(("Basic", "Circle")) for type in objects.type]
    cos, sin = abs(np.cos(turn)), abs(np.sin(turn))
    return width * cos + height * sin, width * sin + height * cos


def moved(template: roost.Level, chance: random.Random) -> roost.Level:
    task, name = template.copy(), template.name or ""
    objects, (_, half_height) = task.objects, half_sizes(task)
    loose, pigs = objects.type != "Platform", np.char.startswith(objects.type, "Basic")
    clearance = (objects.y - half_height)[loose].min() - roost.GROUND

    def in_reach(dx: float, dy: float) -> int:
        x, y = objects.x[pigs] + dx - task.slingshot[0], objects.y[pigs] + dy - task.slingshot[1] - 0.8
        return int((y <= 9.7**2 / (2 * 4.71) - 4.71 * x**2 / (2 * 9.7**2)).sum())

    for _ in range(0 if name.startswith(FIXED) else 100):
        dx = chance.uniform(-3, 3)
        dy = 0 if clearance < 0.1 or name.startswith(ONLY_ACROSS) else chance.uniform(-1.5, 1.5)
        clear = dy >= -max(clearance, 0) and objects.x.min() + dx >= min(-10, objects.x.min())
        if clear and in_reach(dx, dy) == in_reach(0, 0):
            objects.x += dx
            objects.y += dy
            break
    return task


def varied(template: roost.Level, chance: random.Random) -> roost.Level:
    task = moved(template, chance)
    for _ in range(3):
        (half_width, half_height), objects = half_sizes(task), task.objects
        low = objects.y - half_height < -2.5
        type, material = chance.choice(DISTRACTORS), chance.choice(["wood", "stone", "ice"])
        for _ in range(100):
            x = chance.uniform(-9.96, 9.397)
            if (abs(objects.x - x) - half_width >= 1.05)[low].all():
                task.add(type, x, roost.GROUND + roost.size_of(type, task.game)[1] / 2, material)
                break
    return task


def pass_rate(port: int, levels: range, shifted: bool) -> float:
    passes, chance = 0, random.Random(levels.start)
    with Client(port) as client:
        for level in levels:
            client.byte_for(51, level + 1)
            while (state := client.byte_for(12)) == PLAYING:
                client.shoot(*pig_shooter(client.truth(), chance, shifted))
            passes += state == WON
    return passes / len(levels)


def rank_correlation(first: list[float], second: list[float]) -> float:
    def ranks(values: list[float]) -> list[float]:
        return [sum(other < value for other in values) + values.count(value) / 2 for value in values]

    return statistics.correlation(ranks(first), ranks(second))


def main(program: str, data: str, sets: str = "5") -> None:
    rows = csv.DictReader(Path(data, "phy-q-pass-rates.csv").read_text().splitlines())
    log = {row["template"]: float(row["pig_shooter_first_attempt"] or 0) for row in rows}
    templates = roost.load(Path(data, "phy-q"), game="phy-q")
    logged = [log[level.name or ""] for level in templates]
    ranges = [range(i * TASKS, (i + 1) * TASKS) for i in range(int(sets) * len(templates))]
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        for template, levels in zip(templates * int(sets), ranges, strict=True):
            for level in levels:
                roost.save(varied(template, random.Random(level)), Path(folder, f"{level}.xml"))
        for game, shifted in [(game, shifted) for game in ("phy-q", "original") for shifted in (False, True)]:
            with serving(program, folder, "--game", game) as port, ThreadPoolExecutor() as pool:
                rates = list(pool.map(pass_rate, [port] * len(ranges), ranges, [shifted] * len(ranges)))
            by_set = np.reshape(rates, (-1, len(templates)))
            each, pooled = [rank_correlation(one.tolist(), logged) for one in by_set], by_set.mean(0)
            figures[game + (", with the wrapper's shift" if shifted else "")] = {
                "correlation": statistics.mean(each),
                "least": min(each),
                "most": max(each),
                "pooled": rank_correlation(pooled.tolist(), logged),
                "linear": statistics.correlation(pooled.tolist(), logged),
                "error": abs(pooled - logged).mean(),
                "rates": {level.name: rate for level, rate in zip(templates, pooled.tolist(), strict=True)},
            }
    print(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
