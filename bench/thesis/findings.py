"""The thesis's findings, each as a claim that one mean is greater than another."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .measures import Samples, Values


@dataclass(frozen=True)
class Claim:
    text: str
    measure: str
    greater: Values
    smaller: Values
    paired: bool = False
    """The values come from the same tensors."""

    @property
    def margin(self) -> float:
        """Half of the 95% interval of the difference."""
        parts = [self.greater - self.smaller] if self.paired else [self.greater, self.smaller]
        if min(map(len, parts)) < 2:
            return np.inf
        return float(1.96 * np.sqrt(sum(np.var(part, ddof=1) / len(part) for part in parts)))

    @property
    def verdict(self) -> str:
        lead = np.mean(self.greater) - np.mean(self.smaller)
        if np.isnan(lead):
            return "not measured"
        return "holds" if lead > self.margin else "reversed" if lead < -self.margin else "no difference"


def training_claims(samples: dict[str, dict[str, Samples]], tensors: str) -> dict[str, list[Claim]]:
    """`tensors` is "trained" or "stretched"."""

    def values(preset: str, measure: str, kind: str = tensors) -> Values:
        return samples[preset][kind].measures.get(measure, np.full(2, np.nan)).astype(float)

    def more(text: str, measure: str, greater: str, smaller: str) -> Claim:
        return Claim(
            text, f"{measure}: {greater} > {smaller}", values(greater, measure), values(smaller, measure)
        )

    def kept_variety(preset: str) -> Values:
        return np.asarray(values(preset, "variety") / values(preset, "variety", "data").mean())

    original, filtered, sgd, adam = "simple-gan", "simple-gan-filtered", "simple-wgan-sgd", "simple-wgan-adam"
    centres = ["element", "element-layers", "one-hot", "one-hot-wood-air"]
    return {
        "The original loss": [
            Claim(
                "It collapses",
                f"variety: half of the data's > {original}",
                values(original, "variety", "data") / 2,
                values(original, "variety"),
            ),
            Claim(
                "Filtering the data lessens that",
                f"variety over the data's: {filtered} > {original}",
                kept_variety(filtered),
                kept_variety(original),
            ),
        ],
        "WGAN-GP": [
            more("It gives more variety", "variety", sgd, filtered),
            more("It blurs", "blur", sgd, filtered),
            more("Adam does not cure that", "blur", adam, filtered),
        ],
        "Element encodings": [
            *(
                Claim(
                    f"{preset} gives overlapping blocks",
                    f"overlapping: {preset} > its perfect tensors",
                    values(preset, "overlapping"),
                    values(preset, "overlapping", "data"),
                )
                for preset in centres
            ),
            *(
                more(f"Visual layers overlap less than {p}", "overlapping", p, "visual-layers")
                for p in centres
            ),
            *(
                more(f"Visual layers stand more often than {p}", "stands", "visual-layers", p)
                for p in centres
            ),
        ],
        "The air layer": [
            more("It lessens noise", "blur", "visual-layers", "visual-air"),
            more("More structures stay intact", "intact", "visual-air", "visual-layers"),
            more("More structures stand", "stands", "visual-air", "visual-layers"),
        ],
    }


# Section 5.3.1.2: the parameter, the measure, and the values that give more and less of it. The thesis calls
# a structure stable by its blocks' velocity, for which `still` stands in.
_EFFECTS = [
    ("Combined layers lessen damage", "combine_layers", "damage", 0, 1),
    ("Combined layers destroy fewer blocks", "combine_layers", "destroyed", 0, 1),
    ("Block scaling lessens damage", "block_scaling", "damage", 0, 1),
    ("Block scaling makes more stable", "block_scaling", "still", 1, 0),
    ("Negative air gives more blocks", "negative_air", "blocks", -10, 0),
    ("Negative air gives more damage", "negative_air", "damage", -10, 0),
    ("A low cutoff leaves more blocks", "cutoff", "blocks", 0.1, 0.5),
    ("A high cutoff gives more damage", "cutoff", "damage", 0.95, 0.5),
    ("Rounding makes more stable", "round", "still", 1, 0),
    ("A minus-one border gives more damage", "minus_one_border", "damage", 1, 0),
]


def read_columns(table: Path) -> dict[str, Values]:
    with open(table, newline="", encoding="utf-8-sig") as file:
        header, *rows = csv.reader(file)
    return {name: np.array([row[i] for row in rows]) for i, name in enumerate(header)}


def grid_claims(results: Path) -> list[Claim]:
    """Each tensor counts once, with its mean over all sets that have the parameter's value."""
    columns = read_columns(results)
    tensors = np.unique(columns["tensor"], return_inverse=True)[1]

    def means(parameter: str, value: float, measure: str) -> Values:
        chosen = columns[parameter].astype(float) == value
        sums = np.bincount(tensors[chosen], columns[measure][chosen].astype(float))
        return np.asarray(sums / np.bincount(tensors[chosen]))

    return [
        Claim(
            text,
            f"{measure}: {parameter} {more} > {less}",
            means(parameter, more, measure),
            means(parameter, less, measure),
            paired=True,
        )
        for text, parameter, measure, more, less in _EFFECTS
    ]
