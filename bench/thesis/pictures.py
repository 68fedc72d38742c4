"""The report's pictures."""

from pathlib import Path

import numpy as np
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Ellipse, Rectangle

import roost

from .experiments import EPOCHS_COMPARED, STEPS_AN_EPOCH
from .findings import Claim, read_columns
from .measures import SHOWN, Samples, Values, boxes

COLOURS = {"wood": "#dea04c", "stone": "#7c818b", "ice": "#8fd0f0", "": "#5cb83c"}
LOSSES = ["critic_loss", "generator_loss", "penalty", "real_score", "fake_score"]


def _outlines(level: roost.Level) -> PatchCollection:
    """They are see-through, so that overlaps show."""
    materials = level.objects.material
    patches = [
        Rectangle((left, bottom), right - left, top - bottom)
        if material
        else Ellipse(((left + right) / 2, (bottom + top) / 2), right - left, top - bottom)
        for material, (left, bottom, right, top) in zip(materials, boxes(level), strict=True)
    ]
    colours = [COLOURS[material] for material in materials]
    return PatchCollection(patches, facecolors=colours, edgecolors="#2d3440", linewidths=0.3, alpha=0.75)


def draw_samples(rows: dict[str, Samples], path: Path) -> None:
    """For each set, its first tensors on the left, and what they decode to on the right."""
    half = SHOWN * 3 // 4
    figure = Figure(figsize=(2 * half + 0.4, 1.02 * len(rows)), layout="constrained")
    grid = figure.subplots(len(rows), 2 * half, squeeze=False)
    for axes, (name, samples) in zip(grid, rows.items(), strict=True):
        axes[0].set_ylabel(name.replace(": ", ":\n").replace("simple-", "simple-\n"), fontsize=8)
        for picture, axis in zip(samples.pictures, axes[:half], strict=False):
            axis.imshow(picture, cmap="magma_r", vmin=0, vmax=max(samples.pictures.max(), 1))
        for level, axis in zip(samples.levels, axes[half:], strict=False):
            axis.add_collection(_outlines(level))
            axis.set(xlim=(-4, 4), ylim=(roost.GROUND, roost.GROUND + 7), aspect="equal")
        for axis in axes:
            axis.set(xticks=[], yticks=[])
    figure.savefig(path, dpi=90)


def draw_effects(claims: list[Claim], path: Path) -> None:
    figure = Figure(figsize=(8, 0.32 * len(claims) + 0.8), layout="constrained")
    axis = figure.subplots()
    for row, claim in enumerate(claims):
        scale = 100 / (np.mean([claim.greater, claim.smaller]) or 1)
        lead = scale * np.mean(claim.greater - claim.smaller)
        axis.errorbar(lead, row, xerr=scale * np.nan_to_num(claim.margin, posinf=0), fmt="o", color="#2d3440")
    axis.axvline(0, color="#7c818b", linewidth=0.8)
    axis.set_yticks(range(len(claims)), [claim.text for claim in claims])
    axis.set_xlabel("effect in the thesis's direction, in % of the mean")
    axis.invert_yaxis()
    figure.savefig(path, dpi=90)


def own_losses(run: Path) -> dict[str, Values]:
    """The steps that have a row in the run's log, and each loss there."""
    columns = read_columns(run / "metrics.csv")
    logged = columns["critic_loss"] != ""
    return {name: np.array([float(x or "nan") for x in columns[name][logged]]) for name in ["step", *LOSSES]}


def authors_losses(table: Path) -> dict[str, Values]:
    """The means of their first epochs; nothing without their table."""
    if not table.exists():
        return {}
    columns = read_columns(table)
    return {
        name: columns[name][columns["preset"] == "visual-layers"][:EPOCHS_COMPARED].astype(float)
        for name in LOSSES
    }


def draw_losses(own: dict[str, Values], theirs: dict[str, Values], path: Path) -> None:
    figure = Figure(figsize=(12, 2.6), layout="constrained")
    edges = STEPS_AN_EPOCH * np.arange(EPOCHS_COMPARED + 1)
    for name, axis in zip(LOSSES, figure.subplots(1, len(LOSSES)), strict=True):
        known = ~np.isnan(own[name])
        axis.plot(own["step"][known], own[name][known], color="#d9822b", label="Roost")
        if theirs:
            axis.stairs(theirs[name], edges, baseline=None, color="#2d3440", label="the authors")
        axis.set(title=name, xlabel="step")
    figure.axes[0].legend()
    figure.savefig(path, dpi=90)
