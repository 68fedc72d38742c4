"""A client of the agents' socket protocol, and two ways to aim. It uses nothing of Roost's but the server."""

import json
import math
import random
import re
import signal
import socket
import struct
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Any

PLAYING, WON, LOST, OVER = 5, 6, 7, 13
Feature = dict[str, Any]
Pixel = tuple[int, int]


@contextmanager
def serving(
    program: object, *words: object, log: IO[str] | int = subprocess.DEVNULL, status: int = 0
) -> Iterator[int]:
    """Runs `roost serve` on a free port of loopback, and yields that."""
    command = [str(program), "serve", *map(str, words), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True) as server:
        assert server.stdout
        try:
            (port,) = re.findall(r"127\.0\.0\.1:(\d+)", server.stdout.readline())
            yield int(port)
        finally:
            server.send_signal(signal.SIGINT)
            server.communicate(timeout=60)
    if server.returncode != status:
        raise subprocess.CalledProcessError(server.returncode, command)


class Client:
    def __init__(self, port: int) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.socket.close()

    def send(self, id: int, layout: str = "", *fields: object) -> None:
        self.socket.sendall(struct.pack(">B" + layout, id, *fields))

    def read(self, count: int) -> bytes:
        data = b""
        while len(data) < count:
            if not (more := self.socket.recv(count - len(data))):
                raise EOFError("the server has closed the connection")
            data += more
        return data

    def word(self) -> int:
        return int.from_bytes(self.read(4), "big", signed=True)

    def byte_for(self, id: int, *fields: int) -> int:
        self.send(id, "i" * len(fields), *fields)
        return self.read(1)[0]

    def word_for(self, id: int) -> int:
        self.send(id)
        return self.word()

    def read_truth(self) -> list[Feature]:
        features: list[Feature] = json.loads(self.read(self.word())[:-5])[0]["features"]
        return features

    def read_picture(self) -> tuple[int, int, bytes]:
        width, height = self.word(), self.word()
        return width, height, self.read(3 * width * height)

    def truth(self, noisy: bool = False) -> list[Feature]:
        self.send(64 if noisy else 62)
        return self.read_truth()

    def shoot(self, release: Pixel, tap: int = 0) -> int:
        return self.byte_for(31, *release, 0, tap)


@dataclass
class Box:
    left: int
    top: int
    width: int
    height: int

    @property
    def centre(self) -> tuple[float, float]:
        return self.left + self.width / 2, self.top + self.height / 2


def box_of(feature: Feature) -> Box:
    xs, ys = zip(*feature["geometry"]["coordinates"][0], strict=True)
    return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


def labelled(features: list[Feature], start: str) -> list[Feature]:
    return [feature for feature in features if feature["properties"]["label"].startswith(start)]


def arcs(across: float, up: float, speed: float, gravity: float) -> list[float]:
    """The low and the high angle of a throw to that point, in radians; none if it is out of reach."""
    square = speed**4 - gravity * (gravity * across**2 + 2 * up * speed**2)
    if square < 0 or across <= 0:
        return []
    return [math.atan((speed**2 + sign * math.sqrt(square)) / (gravity * across)) for sign in (-1, 1)]


def pulled(reference: tuple[float, float], angle: float, pixels: float) -> Pixel:
    return int(reference[0] - pixels * math.cos(angle)), int(reference[1] + pixels * math.sin(angle))


def planner_shot(sling: Box, target: tuple[float, float], high: bool) -> tuple[Pixel, float]:
    """The release point and the angle that Phy-Q's planner chooses, with its faults."""
    scale = sling.width + sling.height
    reference = int(sling.left + 0.45 * sling.width), int(sling.top + 0.35 * sling.width)
    across, up = target[0] - reference[0], reference[1] - target[1]
    angles = arcs(across, up, scale * 9.5 / 2.7, scale * 0.48 * 9.81 / 2.7)
    if not angles:
        return (-600, 560), math.radians(23)
    angle = abs(angles[high]) + math.hypot(across, up) * (0.00005 if high else 0.0001)
    return pulled(reference, angle, 5 * sling.height), angle


def datalab_shot(sling: Box, target: tuple[float, float]) -> Pixel:
    """The low arc from Datalab's reference point. One speed stands for its table of speeds."""
    reference = sling.left + 0.188 * sling.height, sling.top + 0.156 * sling.height
    scale = sling.width + sling.height
    angles = arcs((target[0] - reference[0]) / scale, (reference[1] - target[1]) / scale, 2.75, 1)
    return pulled(reference, angles[0] if angles else math.pi / 4, 10 * sling.height)


def pig_shooter(features: list[Feature], chance: random.Random, shifted: bool) -> tuple[Pixel, int]:
    """A shot at a random pig on a random arc, and its tap. `shifted` adds the slip of Phy-Q's wrapper."""
    sling = box_of(labelled(features, "Slingshot")[0])
    pigs = labelled(features, "pig")
    target = box_of(chance.choice(pigs)).centre if pigs else (840, 300)
    (x, y), angle = planner_shot(sling, target, chance.random() < 0.5)
    bird = min(labelled(features, "bird"), key=lambda bird: abs(box_of(bird).top - sling.top))
    shares = {"yellow": (65, 89), "white": (50, 69), "blue": (65, 84)}
    tap = 0.0
    if share := shares.get(bird["properties"]["label"].split("_")[1]):
        at = sling.left + chance.randint(*share) / 100 * (target[0] - sling.left)
        across = (at - int(sling.left + 0.45 * sling.width)) / (sling.width + sling.height)
        tap = 815 * (across + 0.4 * math.cos(angle)) / (3.5185 * math.cos(angle))
    slip = (int(0.45 * sling.width), int(0.35 * sling.width)) if shifted else (0, 0)
    return (x + slip[0], y + slip[1]), int(tap)
