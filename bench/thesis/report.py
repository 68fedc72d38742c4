"""Measures a finished study, and writes its report."""

import base64
import html
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from . import pictures
from .experiments import EPOCHS_COMPARED, EXPERIMENTS, STEPS_AN_EPOCH, Study
from .findings import Claim, grid_claims, read_columns, training_claims
from .measures import MEANINGS, Samples, samples_of

HEAD = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>The thesis's experiments</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #2d3440 }
body { max-width: 75em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 1em 0 }
th, td { padding: .25em .6em; text-align: left; border-bottom: 1px solid #dde2e8 }
img { max-width: 100% }
</style>
<h1>The thesis's experiments</h1>
"""
# For each group of claims: its picture's name, and the presets that it shows.
SHEETS = {
    "The original loss": ("original-loss", ["simple-gan", "simple-gan-filtered"]),
    "WGAN-GP": ("wgan-gp", ["simple-wgan-sgd", "simple-wgan-adam"]),
    "Element encodings": ("elements", ["element", "element-layers", "one-hot", "one-hot-wood-air"]),
    "The air layer": ("air-layer", ["visual-layers", "visual-air"]),
}


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object], tag: str) -> str:
        shown = (f"{cell:.3f}" if isinstance(cell, float) else html.escape(str(cell)) for cell in cells)
        return "<tr>" + "".join(f"<{tag}>{cell}" for cell in shown) + "\n"

    return "<table>" + line(header, "th") + "".join(line(row, "td") for row in rows) + "</table>\n"


def _picture(path: Path, description: str) -> str:
    data = base64.b64encode(path.read_bytes()).decode()
    return f'<p><img alt="{description}" src="data:image/png;base64,{data}">\n'


def _claims(claims: list[Claim]) -> str:
    return _table(
        ["Finding", "Test", "Left", "Right", "±", "Verdict"],
        ([c.text, c.measure, c.greater.mean(), c.smaller.mean(), c.margin, c.verdict] for c in claims),
    )


def _losses(study: Study, folder: Path) -> str:
    own = pictures.own_losses(study.folder / "full-size")
    theirs = pictures.authors_losses(study.reference / "thesis-losses.csv")
    pictures.draw_losses(own, theirs, folder / "losses.png")
    epochs = (own["step"] - 1) // STEPS_AN_EPOCH

    def mean(name: str, epoch: int) -> float:
        """A run that was stopped has further rows, of fewer steps."""
        chosen = (epochs == epoch) & ~np.isnan(own[name])
        weights = np.diff(own["step"], prepend=0)[chosen]
        return float(np.average(own[name][chosen], weights=weights)) if chosen.any() else np.nan

    rows = [
        [epoch + 1, who, *means]
        for epoch in range(min(EPOCHS_COMPARED, int(epochs.max()) + 1))
        for who, means in [
            ("Roost", [mean(name, epoch) for name in pictures.LOSSES]),
            ("the authors", [values[epoch] for values in theirs.values()]),
        ]
        if means
    ]
    data = (
        "the authors' training levels"
        if study.real_levels
        else "the big dataset, for want of the authors' levels"
    )
    return (
        f"<h2>The first losses</h2><p>This is visual-layers on {data}."
        + _picture(folder / "losses.png", "The losses of the first steps")
        + _table(["Epoch", "Run", *pictures.LOSSES], rows)
    )


def _all_measures(study: Study, samples: dict[str, dict[str, Samples]]) -> str:
    rows = [
        [
            preset,
            kind,
            *(float(np.mean(each.measures[name])) if name in each.measures else "" for name in MEANINGS),
        ]
        for preset, kinds in samples.items()
        for kind, each in kinds.items()
    ]
    logs = {preset: read_columns(study.run_of(preset) / "metrics.csv") for preset in EXPERIMENTS}
    runs = [
        [p, EXPERIMENTS[p], log["step"][-1], round(float(log["seconds"][-1]) / 60)] for p, log in logs.items()
    ]
    return (
        "<h2>All measures</h2><p>The rows of data are perfect tensors, so they show the encoding's ceiling."
        + _table(["Measure", "Meaning"], MEANINGS.items())
        + _table(["Preset", "Tensors", *MEANINGS], rows)
        + _table(["Preset", "Dataset", "Steps", "Minutes by the clock"], runs)
    )


def write_report(study: Study) -> Path:
    folder = study.folder / "pictures"
    folder.mkdir(exist_ok=True)
    samples = {}
    for preset in EXPERIMENTS:
        print(f"measuring {preset}", file=sys.stderr, flush=True)
        samples[preset] = samples_of(study, preset)

    page = HEAD + (
        f"<p>This is the {study.size} study, with {study.samples} samples of each model. A finding holds if "
        "the left mean exceeds the right by more than ±, the 95% margin over the samples. Each model was "
        "trained once, so that margin leaves out how much two runs differ. The pictures show the first "
        "tensors of each model, and beside them the same ones decoded without repair.\n"
        "<p>The DCGAN's critic cannot see a tensor's scale, so after short training its generator draws "
        "faintly. Each test is therefore made twice: on the tensors as they are drawn, and stretched so that "
        "air is −1.\n"
    )
    as_drawn, stretched = (training_claims(samples, tensors) for tensors in ["trained", "stretched"])
    for title, (name, presets) in SHEETS.items():
        rows = {"data": samples[presets[0]]["data"]}
        for preset in presets:
            rows |= {preset: samples[preset]["trained"]}
            if not preset.startswith("simple"):
                rows |= {f"{preset}: stretched": samples[preset]["stretched"]}
        pictures.draw_samples(rows, folder / f"{name}.png")
        page += (
            f"<h2>{title}</h2><p>As drawn:{_claims(as_drawn[title])}<p>Stretched:{_claims(stretched[title])}"
        )
        page += _picture(folder / f"{name}.png", title)

    effects = grid_claims(study.folder / "grid/results.csv")
    pictures.draw_effects(effects, folder / "decoding.png")
    page += (
        "<h2>The decoding parameters</h2><p>These are from the grid search on visual-air, which has "
        f'<a href="grid/report.html">a report of its own</a>.{_claims(effects)}'
        + _picture(folder / "decoding.png", "The effect of each parameter")
    )
    report = study.folder / "report.html"
    report.write_text(page + _losses(study, folder) + _all_measures(study, samples), encoding="utf-8")
    return report
