"""The datasets, the training runs and the grid search. Each goes on from where it stopped."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import roost

DATASETS: dict[str, dict[str, Any]] = {
    "smaller-unfiltered": {
        "recipe": "smaller",
        "no_metadata_filter": True,
        "no_shape_filter": True,
        "no_balance": True,
    },
    "smaller": {"recipe": "smaller"},
    "big": {"recipe": "big"},
    "wood": {"recipe": "wood"},
}

# Each preset of chapter 5, with the dataset that the thesis trained it on.
EXPERIMENTS = {
    "simple-gan": "smaller-unfiltered",
    "simple-gan-filtered": "smaller",
    "simple-wgan-sgd": "smaller",
    "simple-wgan-adam": "big",
    "element": "big",
    "element-layers": "big",
    "one-hot": "big",
    "one-hot-wood-air": "wood",
    "visual-layers": "big",
    "visual-air": "big",
}

# The authors' 3,566 structures make 111 batches. This is the nearest whole number of logged rows.
STEPS_AN_EPOCH = 110
EPOCHS_COMPARED = 5
# A run keeps its best check. With only one at the end, that is its last model, as in the thesis.
LAST_MODEL = {"check_every": 2_000_000_000, "early_checks": False}


class Stopped(Exception):
    """A signal has ended a step of the study."""


@dataclass(frozen=True)
class Study:
    folder: Path
    size: str
    """small, full or trial."""
    reference: Path
    jobs: int | None = None

    @property
    def samples(self) -> int:
        return 4 if self.size == "trial" else 400

    @property
    def real_levels(self) -> Path | None:
        levels = self.reference / "training-levels"
        return levels if levels.is_dir() and self.size != "trial" else None

    def dataset(self, name: str) -> Path:
        return self.folder / "data" / f"{name}.npz"

    def run_of(self, preset: str, trained: bool = True) -> Path:
        return self.folder / ("runs" if trained else "untrained") / preset

    def run(self) -> None:
        self._claim_folder()
        for name, recipe in DATASETS.items():
            self._make_dataset(
                name, None, **recipe, no_simulate=True, count=12 if self.size == "trial" else None
            )
        for preset, data in EXPERIMENTS.items():
            options = {"preset": preset, "small": self.size != "full"}
            # A WGAN's generator has not moved after one step, and another's hardly.
            self._train(data, self.run_of(preset, False), {"check_samples": 1}, **options, steps=1)
            self._train(data, self.run_of(preset), {}, **options)
        self._search_grid()
        if self.real_levels:
            self._make_dataset("real", self.real_levels, as_is=True)
        self._train(
            "real" if self.real_levels else "big",
            self.folder / "full-size",
            {"log_every": 10, "check_samples": 16},
            preset="visual-layers",
            small=self.size == "trial",
            steps=EPOCHS_COMPARED * STEPS_AN_EPOCH,
            precision="float32",
        )

    def _claim_folder(self) -> None:
        note = self.folder / "size.txt"
        if note.exists() and (earlier := note.read_text().strip()) != self.size:
            raise roost.Error(
                f"{self.folder}: holds the {earlier} study; give the {self.size} one another folder"
            )
        self.folder.mkdir(parents=True, exist_ok=True)
        note.write_text(self.size + "\n")

    def _make_dataset(self, name: str, levels: Path | None, **options: Any) -> None:
        if not self.dataset(name).exists():
            _check(roost.dataset(levels, self.dataset(name), resume=True, jobs=self.jobs, **options))

    def _train(self, data: str, out: Path, settings: dict[str, Any], **options: Any) -> None:
        print(out, file=sys.stderr, flush=True)
        if self.size == "trial":
            settings, options = settings | {"check_samples": 1, "batch": 2}, options | {"steps": 2}
        _check(
            roost.train(
                self.dataset(data), out, set=LAST_MODEL | settings, resume=True, jobs=self.jobs, **options
            )
        )

    def _search_grid(self) -> None:
        tensors: dict[str, Any] = {"model": self.run_of("visual-air"), "count": 200}
        if self.size == "trial":
            # After two steps a model draws noise, whose 320 decodings would take minutes.
            tensors = {"tensors": self.folder / "data/perfect.npy"}
            np.save(tensors["tensors"], roost.encode(roost.baseline("iratus", 1, blocks=(4, 10))))
        _check(roost.search("grid", self.folder / "grid", resume=True, jobs=self.jobs, **tensors))


def _check(summary: dict[str, Any]) -> None:
    if summary.get("interrupted"):
        raise Stopped
