"""Where levels come from: the classical generators and the models."""

import json
import os
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._level import Level, pack, unpack
from ._models import chosen_device, needs_pytorch, running
from ._own import take_agent, take_model
from ._support import PathLike, Table, UsageError, floats_of, keywords, table_of
from ._verbs import decode


def _result(made: "tuple[list[_core.Packed], str]", table: bool) -> list[Level] | tuple[list[Level], Table]:
    levels = [unpack(level) for level in made[0]]
    return (levels, table_of(made[1])) if table else levels


@overload
def baseline(
    name: str, count: int = 100, *, table: Literal[False] = False, **options: Any
) -> list[Level]: ...
@overload
def baseline(
    name: str, count: int = 100, *, table: Literal[True], **options: Any
) -> tuple[list[Level], Table]: ...
def baseline(
    name: str, count: int = 100, *, table: bool = False, **options: Any
) -> list[Level] | tuple[list[Level], Table]:
    """Makes levels by rule: rows, iratus, columns, wfc, grammar, lsystem, stack or scenes.

    The options are those of `roost baseline`, such as `seed`, `height`, `pigs` and `full_level`. `player`
    may be an agent of your own, as in `play`. With `table`, it also returns the columns of its results.csv.
    """
    player = take_agent(options, "player")
    return _result(_core.baseline(name, player, keywords(options, count=count)), table)


@overload
def generate(count: int = 100, *, table: Literal[False] = False, **options: Any) -> list[Level]: ...
@overload
def generate(count: int = 100, *, table: Literal[True], **options: Any) -> tuple[list[Level], Table]: ...
def generate(
    count: int = 100, *, table: bool = False, **options: Any
) -> list[Level] | tuple[list[Level], Table]:
    """Draws levels from the bundled GAN, or a `model` such as "architect", a file, a run or a `Model`.

    The options are those of `roost generate`, such as `seed`, `keep`, `pigs` and `full_level`. `complete` may
    be a `Level`, `source` a list of them, and `player` an agent of your own. With `table`, it also returns
    the columns of its results.csv.
    """
    given = []
    if not isinstance(options.get("source"), str | os.PathLike | None):
        if not (given := pack(options.pop("source"))) or options.get("model"):
            raise UsageError("source takes one or more levels, in place of a model")
    own, player = take_model(options), take_agent(options, "player")
    start = pack(options.pop("complete")) if isinstance(options.get("complete"), Level) else []
    device = chosen_device(str(options.get("device") or "cpu"))
    with running(needs_pytorch([options.get("model")], device)) as models:
        return _result(
            _core.generate(start, given, own, player, keywords(options, count=count, device=device), models),
            table,
        )


class Gan:
    """A GAN by itself, for searches through its input: the bundled one, or a model file or run folder."""

    def __init__(self, model: PathLike | None = None, *, device: str = "cpu") -> None:
        device = chosen_device(device)
        self._in_pytorch = needs_pytorch([model], device)
        with running(self._in_pytorch) as models:
            self._gan = _core.open_gan(models, keywords({}, model=model, device=device))
        self._encoding = json.loads(self._gan.encoding)

    @property
    def latent_size(self) -> int:
        """How many noise values it takes."""
        return int(self.latents(0)[0].shape[1])

    def latents(self, count: int, **options: Any) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """Noise, and conditions (height, width, blocks, pigs) like those that it was trained on.

        The options are `seed`, and ranges for the four conditions.
        """
        return self._gan.latents(count, keywords(options))

    def draw(
        self, noise: ArrayLike, conditions: ArrayLike, *, jobs: int | None = None
    ) -> NDArray[np.float32]:
        """A tensor for each row of standard normal noise. One row of conditions may serve them all."""
        rows, wanted = np.atleast_2d(floats_of(noise)[0]), np.atleast_2d(floats_of(conditions)[0])
        if rows.ndim != 2 or wanted.shape not in ((1, 4), (len(rows), 4)):
            raise UsageError(
                f"expected N rows of noise and of 4 conditions, not {rows.shape} and {wanted.shape}"
            )
        with running(self._in_pytorch):
            return self._gan.draw(
                rows.tolist(), np.resize(wanted, (len(rows), 4)).tolist(), keywords({}, jobs=jobs)
            )

    def decode(self, tensors: Any, **options: Any) -> list[Level]:
        """`roost.decode` for this model's encoding."""
        cell = self._encoding["cell_width"], self._encoding["cell_height"]
        return decode(tensors, self._encoding["name"], table=False, cell=cell, **options)
