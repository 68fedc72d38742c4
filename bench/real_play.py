"""Sets play in Roost beside what was logged in the game. Usage: real_play.py ROOST DATA [GAME...].

Prints JSON: for each figure, its value in each build, by a guess from geometry alone, and for one part of the
log against another. The pig shooter plays by the rules of the log: it has five attempts at a task, and stops
at its first pass.
"""

import csv
import json
import math
import random
import statistics
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from agent_client import (
    PLAYING,
    WON,
    Client,
    Feature,
    Pixel,
    arcs,
    box_of,
    labelled,
    pig_shooter,
    serving,
)

# The log has 20 tasks of a template, and ranks depend on how many rates are 0. So a set plays each of the 7
# real tasks three times, and the figures are means over sets.
SETS, ROUNDS, ATTEMPTS = 10, 3, 5
SPEED, GRAVITY, REST = 9.676, 0.48 * 9.81, (-12.15, -1.7)
Figures = dict[str, float]
Place = tuple[float, float]


@dataclass
class Attempt:
    won: bool
    score: int
    birds_left: int
    pigs_left: int


@dataclass
class Task:
    template: str
    birds: int
    pigs: int
    has_large_pig: bool
    attempts: list[Attempt]

    def pass_rate(self) -> float:
        return sum(attempt.won for attempt in self.attempts) / len(self.attempts)

    def block_points(self) -> list[int]:
        """What blocks gave in each attempt. Hits on a larger pig would hide that."""
        return [
            it.score - 5000 * (self.pigs - it.pigs_left) - 10_000 * it.birds_left * it.won
            for it in self.attempts
            if not self.has_large_pig
        ]


MEASURES: dict[str, Callable[[Task], Iterable[float]]] = {
    "pass rate": lambda task: [task.pass_rate()],
    "blocks broken": lambda task: [points // 500 for points in task.block_points()],
    "points for hits": lambda task: [points % 500 for points in task.block_points()],
    "score": lambda task: [attempt.score for attempt in task.attempts],
}


def read_table(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def rank_correlation(first: list[float], second: list[float]) -> float:
    def ranks(values: list[float]) -> list[float]:
        return [sum(other < value for other in values) + values.count(value) / 2 for value in values]

    return statistics.correlation(ranks(first), ranks(second))


def by_template(tasks: list[Task], measure: Callable[[Task], Iterable[float]]) -> dict[str, float]:
    values: dict[str, list[float]] = defaultdict(list)
    for task in tasks:
        values[task.template] += measure(task)
    return {template: statistics.mean(each) for template, each in values.items() if each}


def agreement(tasks: list[Task], logged: list[Task]) -> Figures:
    figures = {}
    for name, measure in MEASURES.items():
        ours, theirs = by_template(tasks, measure), by_template(logged, measure)
        both = ours.keys() & theirs.keys()
        figures[f"{name}, mean"] = statistics.mean(ours[template] for template in both)
        if any(ours.values()):
            figures[f"{name}, rank correlation"] = rank_correlation(
                [ours[template] for template in both], [theirs[template] for template in both]
            )
    wins = [(task, it) for task in tasks if task.has_large_pig for it in task.attempts if it.won]
    with_spare_birds = [it.birds_left == task.birds - 1 for task, it in wins if task.birds > 1]
    figures["wins against a big pig that took one bird"] = statistics.mean(with_spare_birds or [0])
    return figures


def mean_of(sets: list[Figures]) -> Figures:
    return {name: statistics.mean(each[name] for each in sets if name in each) for name in sets[0]}


def task_of(template: str, seen: list[Feature], attempts: list[Attempt]) -> Task:
    pigs = labelled(seen, "pig")
    return Task(
        template, len(labelled(seen, "bird")), len(pigs), pigs != labelled(seen, "pig_basic_small"), attempts
    )


def shoot_pigs(client: Client, templates: list[str], shifted: bool) -> list[list[Task]]:
    @cache
    def after(level: int, shots: tuple[tuple[Pixel, int], ...]) -> tuple[int, list[Feature], int]:
        client.byte_for(51, level)
        for shot in shots:
            client.shoot(*shot)
        return client.byte_for(12), client.truth(), client.word_for(65)

    def play(level: int, chance: random.Random) -> Task:
        attempts: list[Attempt] = []
        while len(attempts) < ATTEMPTS and not any(attempt.won for attempt in attempts):
            shots: tuple[tuple[Pixel, int], ...] = ()
            while after(level, shots)[0] == PLAYING:
                shots += (pig_shooter(after(level, shots)[1], chance, shifted),)
            state, seen, score = after(level, shots)
            attempts.append(
                Attempt(state == WON, score, len(labelled(seen, "bird")), len(labelled(seen, "pig")))
            )
        return task_of(templates[level - 1], after(level, ())[1], attempts)

    levels = [*range(1, len(templates) + 1)] * ROUNDS
    return [[play(level, chance) for level in levels] for chance in map(random.Random, range(SETS))]


def is_inside(point: Place, ring: list[Place]) -> bool:
    x, y = point
    edges = zip(ring, ring[1:] + ring[:1], strict=True)
    return (
        sum(
            (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) for (x1, y1), (x2, y2) in edges
        )
        % 2
        == 1
    )


def first_met(seen: list[Feature], angle: float) -> str:
    """The label of what a point meets first, when it is thrown from the sling."""
    sling = box_of(labelled(seen, "Slingshot")[0])
    scale = 24 * (sling.width + sling.height) / 66
    things = [(box_of(it), it) for it in seen[2:] if not it["properties"]["label"].startswith("bird")]
    for step in range(500):
        time = step / 100
        x = sling.left + 0.45 * sling.width + scale * SPEED * math.cos(angle) * time
        y = sling.top + 0.35 * sling.width - scale * (SPEED * math.sin(angle) - GRAVITY * time / 2) * time
        for box, thing in things:
            if 0 <= x - box.left <= box.width and is_inside((x, y), thing["geometry"]["coordinates"][0]):
                return str(thing["properties"]["label"])
        if y > seen[0]["properties"]["yindex"]:
            break
    return "Ground"


def guess_task(template: str, seen: list[Feature], chance: random.Random) -> Task:
    """Each bird destroys the first pig, wood or ice on its arc, and does nothing else."""
    sling = box_of(labelled(seen, "Slingshot")[0])
    scale = 24 * (sling.width + sling.height) / 66

    def met_by_arcs_at(pig: Feature) -> list[str]:
        x, y = box_of(pig).centre
        across, up = x - sling.left - 0.45 * sling.width, sling.top + 0.35 * sling.width - y
        return [first_met(seen, angle) for angle in arcs(across / scale, up / scale, SPEED, GRAVITY)] or [
            "Ground"
        ]

    task, met = task_of(template, seen, []), [met_by_arcs_at(pig) for pig in labelled(seen, "pig")]
    while len(task.attempts) < ATTEMPTS and not any(attempt.won for attempt in task.attempts):
        pigs, birds, score = list(met), task.birds, 0
        while pigs and birds:
            birds -= 1
            label = chance.choice(target := chance.choice(pigs))
            score += 5000 * label.startswith("pig") + 500 * label.startswith(("wood", "ice"))
            if label.startswith("pig"):
                pigs.remove(target)
        task.attempts.append(Attempt(not pigs, score + 10_000 * birds * (not pigs), birds, len(pigs)))
    return task


def logged_tasks(path: Path, scenes: dict[str, list[Feature]]) -> list[Task]:
    attempts = defaultdict(list)
    for row in read_table(path):
        if row["agent"] == "pig_shooter":
            counts = (int(row[name]) for name in ("score", "birds_left", "pigs_left"))
            attempts[row["template"], row["task"]].append(Attempt(row["status"] == "Pass", *counts))
    return [task_of(template, scenes[template], each) for (template, _), each in attempts.items()]


def pig_shooting(program: str, data: Path, games: Iterable[str]) -> dict[str, Figures]:
    templates = [path.name[:7] for path in sorted((data / "phy-q-tasks").glob("*.xml"))]
    with serving(program, data / "phy-q-tasks", "--game", "phy-q") as port, Client(port) as client:
        scenes = [client.truth() for _ in templates if client.word_for(53)]
    log = logged_tasks(data / "phy-q-agents.csv", dict(zip(templates, scenes, strict=True)))
    figures = {"the log": {name: value for name, value in agreement(log, log).items() if "rank" not in name}}
    for game in games:
        with serving(program, data / "phy-q-tasks", "--game", game) as port, Client(port) as client:
            for name, shifted in [(game, False), (f"{game}, shifted", True)]:
                figures[name] = mean_of(
                    [agreement(tasks, log) for tasks in shoot_pigs(client, templates, shifted)]
                )
    guesses, halves = [], []
    for chance in map(random.Random, range(SETS)):
        pairs = [*zip(templates, scenes, strict=True)] * ROUNDS
        guesses.append(agreement([guess_task(*pair, chance) for pair in pairs], log))
        shuffled = sorted(chance.sample(log, len(log)), key=lambda task: task.template)
        halves.append(agreement(shuffled[::2], shuffled[1::2]))
    return figures | {"geometry": mean_of(guesses), "half of the log": mean_of(halves)}


def far_release(angle: float) -> Pixel:
    """From so far away, the angle does not depend on where the sling is."""
    return round(-1e8 * math.cos(angle)), round(1e8 * math.sin(angle))


def deceptive(program: str, data: Path, games: Iterable[str]) -> Figures:
    """The share of the game's runs whose first shot killed as many pigs."""
    rows = read_table(data / "deceptive.csv")
    kills: dict[str, list[int]] = defaultdict(list)
    for game in games:
        levels = [data / "deceptive" / row["file"] for row in rows]
        kills["geometry"].clear()
        with serving(program, *levels, "--game", game) as port, Client(port) as client:
            for row in rows:
                client.word_for(53)
                angle = math.radians(float(row["shots"].split()[0].removeprefix("angle=")))
                kills["geometry"].append(int(first_met(client.truth(), angle).startswith("pig")))
                client.shoot(far_release(angle))
                kills[game].append(int(row["pigs"]) - len(labelled(client.truth(), "pig")))
    runs = [(int(row["killed_run_1"]), int(row["killed_run_2"])) for row in rows]
    figures = {
        name: statistics.mean(run.count(killed) / 2 for killed, run in zip(each, runs, strict=True))
        for name, each in kills.items()
    }
    return figures | {"the other run": statistics.mean(first == second for first, second in runs)}


def flown(program: str, game: str, bird: str, angle: float) -> list[Place]:
    """A bird's centre after each step, in a level with nothing in its way."""
    with tempfile.NamedTemporaryFile("w", suffix=".xml") as level:
        level.write(
            f'<Level width="2"><Birds><Bird type="Bird{bird.title()}"/></Birds><Slingshot x="-12" y="-2.5"/>'
            '<GameObjects><Pig type="BasicSmall" x="-16" y="-3.25"/></GameObjects></Level>'
        )
        level.flush()
        with (
            serving(program, level.name, "--game", game, "--window-width", 840) as port,
            Client(port) as client,
        ):
            client.word_for(53)
            client.send(38, "6i", *far_release(angle), 0, 0, 1, 0)
            frames = [labelled(client.read_truth(), "bird") for _ in range(client.word())]
    pixels = [box_of(birds[0]).centre for birds in frames if birds]
    return [((x - 420) / 24, (240 - y) / 24 - 1) for x, y in pixels]


def mirrored(angle: float) -> list[Place]:
    """The same for a parabola that the ground reflects."""
    x, y, rise, path = REST[0] - math.cos(angle), REST[1] - math.sin(angle), 10 * math.sin(angle), []
    for _ in range(300):
        rise = abs(rise) if y < -3.3 else rise - GRAVITY / 50
        x, y = x + 10 * math.cos(angle) / 50, y + rise / 50
        path.append((x, y))
    return path


def bounces(program: str, data: Path, games: Iterable[str]) -> Figures:
    """The mean distance from the recorded places after the first bounce, in units."""
    shots = defaultdict(list)
    for row in read_table(data / "hydra-bounces.csv"):
        angle = math.atan2(float(row["dy"]), 1.4 - float(row["dx"]))
        shots[row["bird"], angle, row["shot"]].append((float(row["x"]), float(row["y"])))

    def in_flight(places: list[Place]) -> int:
        return next(i for i, (_, y) in enumerate(places) if y < -3)

    def errors(path: list[Place], places: list[Place]) -> list[float]:
        # The samples are 20 steps apart. The last before the bounce tells when they were taken.
        last = in_flight(places) - 1
        step = min(range(len(path)), key=lambda step: math.dist(path[step], places[last]))
        later = enumerate(places[last + 1 :], 1)
        return [math.dist(path[min(step + 20 * i, len(path) - 1)], place) for i, place in later]

    distances: dict[str, list[float]] = defaultdict(list)
    for (bird, angle, shot), places in shots.items():
        for game in games:
            distances[game] += errors(flown(program, game, bird, angle), places)
        distances["geometry"] += errors(mirrored(angle), places)
        for key, twin in shots.items():
            if key[:2] == (bird, angle) and key[2] != shot:
                distances["the same shot again"] += [*map(math.dist, places, twin)][in_flight(places) :]
    return {name: statistics.mean(each) for name, each in distances.items()}


def main(program: str, data: str, *games: str) -> None:
    games, folder = games or ("phy-q", "novphy", "original"), Path(data, "real-play")
    figures: dict[str, Figures] = defaultdict(dict)
    for source, each in pig_shooting(program, folder, games).items():
        for name, value in each.items():
            figures[f"the pig shooter's {name}"][source] = value
    figures["deceptive levels with the game's kills"] = deceptive(program, folder, games)
    figures["units from the recorded bounces"] = bounces(program, folder, games)
    print(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
