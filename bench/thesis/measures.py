"""What the thesis judged by eye, as numbers. Each measure gives one value for each sample."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import roost

from .experiments import EXPERIMENTS, Study

Values = NDArray[Any]
Measures = dict[str, Values]

MEANINGS = {
    "variety": "how little a sample's silhouette shares with the others': 1 − their intersection over union",
    "coverage": "for each training structure, its intersection over union with the nearest sample",
    "blur": "of the cells that are not clean air, the share over a quarter step from any legal value",
    "blocks": "the decoded blocks",
    "overlapping": "the share of blocks that have more than half of their area inside others",
    "intact": "the share of samples that have a block, and lose none",
    "stands": "the share of samples that have a block, and in which nothing falls or breaks",
}
# The steps from -1 to 1 on a layer. The other encodings have one.
STEPS = {"visual": 4, "element": 40, "element-layers": 13}
SHOWN = 8
# No training structure has so many objects.
HEAP = 150


def drawn(tensors: Values, encoding: str) -> Values:
    """The strongest layer of each cell, in steps above air."""
    layers = tensors[..., 1:] if encoding.endswith("air") else tensors
    return np.asarray((layers.max(axis=-1) + 1) / 2 * STEPS.get(encoding, 1))


def silhouettes(tensors: Values, encoding: str) -> Values:
    if encoding.endswith("air"):
        return np.asarray(tensors.argmax(axis=-1) > 0)
    return drawn(tensors, encoding) >= 0.5


def likeness(first: Values, second: Values) -> Values:
    """The intersection over union of each silhouette with each other one. Two empty ones are alike."""
    a, b = (np.reshape(some, (len(some), -1)).astype(np.float32) for some in (first, second))
    both = a @ b.T
    either = a.sum(axis=1)[:, None] + b.sum(axis=1) - both
    return np.where(either > 0, both / np.maximum(either, 1), 1)


def variety(shapes: Values) -> Values:
    return np.asarray((1 - likeness(shapes, shapes)).sum(axis=1) / (len(shapes) - 1))


def blur(steps: Values) -> Values:
    unclear = (np.abs(steps - np.round(steps)) > 0.25).sum(axis=(1, 2))
    return np.asarray(unclear / np.maximum((steps > 0.25).sum(axis=(1, 2)), 1))


_size_of = cache(roost.size_of)


def boxes(level: roost.Level) -> Values:
    """The left, bottom, right and top of each object."""
    objects = level.objects
    sizes = np.reshape([_size_of(str(kind)) for kind in objects.type], (-1, 2))
    sizes = np.where(np.abs(objects.rotation[:, None]) == 90, sizes[:, ::-1], sizes)
    centres = np.stack([objects.x, objects.y], axis=1)
    return np.concatenate([centres - sizes / 2, centres + sizes / 2], axis=1)


def overlapping(level: roost.Level) -> float:
    blocks = boxes(level)[level.objects.material != ""]
    if len(blocks) == 0:
        return 0
    low, high = blocks[:, :2], blocks[:, 2:]
    shared = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low)).clip(0).prod(axis=2)
    own = shared.diagonal()
    return float(np.mean(shared.sum(axis=1) - own > own / 2))


@dataclass
class Samples:
    """The measures of a set of tensors, and the first few of them as pictures and as levels."""

    measures: Measures
    pictures: Values
    levels: list[roost.Level]


def _decoded(tensor: Values, encoding: dict[str, Any]) -> roost.Level:
    """As the thesis decodes: with no repair, and with every element that is marked."""
    name = encoding["name"]
    options: dict[str, Any] = (
        {"decoder": "confidence"} if name.startswith("visual") else {"no_suppression": True}
    )
    if name.endswith("air"):
        options["air"] = "first"
    cell = encoding["cell_width"], encoding["cell_height"]
    return roost.decode(tensor, name, table=False, cell=cell, range="-1:1", **options)[0]


def _measured(tensors: Values, data: Values, encoding: dict[str, Any], jobs: int | None) -> Samples:
    steps, shapes = drawn(tensors, encoding["name"]), silhouettes(tensors, encoding["name"])
    measures = {"variety": variety(shapes), "blur": blur(steps)}
    measures["coverage"] = likeness(silhouettes(data, encoding["name"]), shapes).max(axis=1)
    try:
        levels = [_decoded(tensor, encoding) for tensor in tensors[:SHOWN]]
        # Noise decodes to heaps that take minutes to come to rest. So only a few get the fast test.
        are_heaps = bool(np.mean([len(level.objects) for level in levels]) > HEAP)
        levels += [] if are_heaps else [_decoded(tensor, encoding) for tensor in tensors[SHOWN:]]
    except roost.Error:
        # Noise on a full canvas marks more elements than a level may have.
        return Samples(measures, steps[:SHOWN], [])
    measures["blocks"] = np.array([np.sum(level.objects.material != "") for level in levels])
    measures["overlapping"] = np.array([overlapping(level) for level in levels])
    scores = roost.simulate(levels, fast=are_heaps, jobs=jobs)
    for name in ["stands"] if are_heaps else ["intact", "stands"]:
        measures[name] = scores[name].astype(bool) & (measures["blocks"] > 0)
    return Samples(measures, steps[:SHOWN], levels[:SHOWN])


def _training_tensors(dataset: Path, encoding: dict[str, Any], count: int) -> Values:
    options = {
        "cell": (encoding["cell_width"], encoding["cell_height"]),
        "canvas": (encoding["width"], encoding["height"]),
        "rasterisation": encoding["rasterisation"],
    }
    levels = roost.load(dataset)
    tensors: list[Values] = []
    for index in np.random.default_rng(0).permutation(len(levels)):
        try:
            tensors.append(roost.encode(levels[index], encoding["name"], **options)[0])
        except roost.Error:
            # It is too large for the canvas, so training left it out too.
            continue
        if len(tensors) == count:
            break
    return np.stack(tensors)


def _drawn_by(run: Path, count: int, jobs: int | None) -> Values:
    gan = roost.Gan(run)
    return gan.draw(*gan.latents(count), jobs=jobs)


def stretched(tensors: Values) -> Values:
    """Scaled about 0, so that the commonest value is -1, as in the data.

    The DCGAN's critic has no bias before its first layer norm, so it cannot see a tensor's scale. Until
    training has gone on for long, its generator draws faintly.
    """
    return np.asarray((tensors / max(-np.median(tensors), 0.01)).clip(-1, 1))


def samples_of(study: Study, preset: str) -> dict[str, Samples]:
    """Of the trained model as it draws and stretched, of its untrained network, and of its data."""
    encoding = json.loads((study.run_of(preset) / "config.json").read_text())["encoding"]
    data = _training_tensors(study.dataset(EXPERIMENTS[preset]), encoding, 2 * study.samples)
    # The second half is what the others should cover.
    half = len(data) // 2
    trained = _drawn_by(study.run_of(preset), study.samples, study.jobs)
    sets = {
        "data": data[:half],
        "trained": trained,
        "stretched": stretched(trained),
        "untrained": _drawn_by(study.run_of(preset, False), max(study.samples // 50, 2), study.jobs),
    }
    return {name: _measured(tensors, data[half:], encoding, study.jobs) for name, tensors in sets.items()}
