"""What is done to levels and tensors."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._level import Level, Levels, listed, load, pack, unpack
from ._models import needs_pytorch, running
from ._own import Agents, Model, native_agents, take_agent
from ._support import PathLike, Table, UsageError, floats_of, keywords, table_of

Shots = str | Sequence[Sequence[float]]


def _with_files(levels: list[Level], table: str) -> Table:
    return {
        "file": np.array([level.path or level.name or "" for level in levels], dtype=str),
        **table_of(table),
    }


def simulate(
    levels: Levels, *, fast: bool = False, settle: bool = False, jobs: int | None = None, engine: str = "wide"
) -> Table:
    """Runs each level to rest, and returns the columns of `roost evaluate --csv` as arrays.

    With `fast`, it only estimates `stands`, in a fraction of the time. With `settle`, each level first
    comes to rest without damage.
    """
    found = listed(levels)
    options = keywords({}, fast=fast, settle=settle, jobs=jobs, engine=engine)
    return _with_files(found, _core.evaluate(pack(found), options))


@overload
def settle(levels: Levels, *, table: Literal[False] = False, **options: Any) -> list[Level]: ...
@overload
def settle(levels: Levels, *, table: Literal[True], **options: Any) -> tuple[list[Level], Table]: ...
def settle(levels: Levels, *, table: bool = False, **options: Any) -> list[Level] | tuple[list[Level], Table]:
    """Returns copies that have come to rest without damage, as `roost convert --settle` writes them.

    With `table`, it also returns how far each moved, and whether it still looks the same.
    """
    found = listed(levels)
    packed, changes = _core.settle(pack(found), keywords(options))
    settled = [unpack(level, original) for level, original in zip(packed, found, strict=True)]
    return (settled, _with_files(found, changes)) if table else settled


@overload
def repair(levels: Levels, *, table: Literal[False] = False, **options: Any) -> list[Level]: ...
@overload
def repair(levels: Levels, *, table: Literal[True], **options: Any) -> tuple[list[Level], Table]: ...
def repair(levels: Levels, *, table: bool = False, **options: Any) -> list[Level] | tuple[list[Level], Table]:
    """Returns copies that stand, changed as little as possible. `effort` scales the search.

    With `table`, it also returns what was changed. A level that cannot be made to stand stays as it is.
    """
    found = listed(levels)
    packed, changes = _core.repair(pack(found), keywords(options))
    repaired = [unpack(level, original) for level, original in zip(packed, found, strict=True)]
    return (repaired, _with_files(found, changes)) if table else repaired


EDITS: tuple[str, ...] = tuple(_core.edits)
"""The names that `mutate` takes as its `edit`."""


@overload
def mutate(levels: Levels, *, table: Literal[False] = False, **options: Any) -> list[Level]: ...
@overload
def mutate(levels: Levels, *, table: Literal[True], **options: Any) -> tuple[list[Level], Table]: ...
def mutate(levels: Levels, *, table: bool = False, **options: Any) -> list[Level] | tuple[list[Level], Table]:
    """Returns copies with one of the playtest's edits each, after which they still stand.

    `harder=True` or `easier=True` gives the direction, and `edit` one of `EDITS`; both are otherwise drawn at
    random from `seed`. A level for which no edit is found comes back as it is. With `table`, it also returns
    what was changed. Nothing is played, so an edit need not have the effect that it aims at.
    """
    found = listed(levels)
    packed, changes = _core.mutate(pack(found), keywords(options))
    mutated = [unpack(level, original) for level, original in zip(packed, found, strict=True)]
    return (mutated, _with_files(found, changes)) if table else mutated


def encode(levels: Levels, encoding: str = "visual-air", **options: Any) -> NDArray[np.float32]:
    """Draws levels as N × height × width × layers values from -1 to 1, top row first.

    The options are `cell`, `canvas` and `rasterisation`. `cell=(0.1075, 0.215), canvas=(64, 32)` is the
    bundled GAN's raster.
    """
    return _core.encode(pack(levels), keywords(options, encoding=encoding))


@overload
def decode(
    tensors: Any, encoding: str | None = None, *, table: Literal[False] = False, **options: Any
) -> list[Level]: ...
@overload
def decode(
    tensors: Any, encoding: str | None = None, *, table: Literal[True], **options: Any
) -> tuple[list[Level], Table]: ...
def decode(
    tensors: Any, encoding: str | None = None, *, table: bool = False, **options: Any
) -> list[Level] | tuple[list[Level], Table]:
    """Turns one tensor, or a batch, into levels. The options are those of `roost decode`, such as `decoder`.

    It takes any array or PyTorch tensor, with the layers first or last, from -1 to 1 or from 0 to 1. Without
    `encoding`, that is told from the shape. With `table`, it also returns each level's size and overlap.
    """
    values, are_bytes = floats_of(tensors)
    packed, columns = (
        ([], "{}")
        if values.shape[:1] == (0,)
        else _core.decode(values, are_bytes, keywords(options, encoding=encoding))
    )
    levels = [unpack(level) for level in packed]
    return (levels, table_of(columns)) if table else levels


def shots_text(shots: Shots) -> str:
    if isinstance(shots, str):
        return shots
    names = ("angle", "pull", "tap")
    return " | ".join(
        " ".join(f"{name}={float(value)!r}" for name, value in zip(names[: len(shot)], shot, strict=True))
        for shot in shots
    )


def play(levels: Levels, *, shots: Shots | Iterable[Shots] | None = None, **options: Any) -> Table:
    """Lets an agent play, and returns the columns of `roost play --csv` as arrays.

    The options are `agent`, `effort`, `noise`, `trials` and `seed`. `agent` is a name, or your own function,
    which is given the `Game` before each shot and returns (angle, pull, tap).

    `shots` takes the agent's place. It is text such as "angle=30 | angle=62 tap=2.5", or a list of (angle,
    pull, tap), or one of those for each level.
    """
    if (own := take_agent(options, "agent")) and shots is not None:
        raise UsageError("give an agent or shots, not both")
    found = listed(levels)
    texts: list[str] = []
    if shots is not None:
        given: Any = shots if isinstance(shots, str) else list(shots)
        for_all = isinstance(given, str) or not given or (np.ndim(given[0]) == 1 and len(given[0]) > 0)
        texts = [shots_text(given)] * len(found) if for_all else [shots_text(each) for each in given]
    return _with_files(found, _core.play(pack(found), texts, own, keywords(options)))


def playtest(levels: Levels, *, agents: Agents = (), out: PathLike | None = None, **options: Any) -> Table:
    """Measures how hard levels are, and returns the columns of `roost playtest --csv` as arrays.

    `agents` are your own, as in `play`, and play beside Roost's. Their columns have the functions' names, or
    those of a mapping. The folder `out` gets report.html. The options are `noise`, `trials`, `effort`,
    `settle`, `seed`, `force` and `logs`, the path of a study's logs.
    """
    found = listed(levels)
    titles = [level.path or level.name or f"level {number}" for number, level in enumerate(found, 1)]
    titles = [os.fsencode(title).decode(errors="replace") for title in titles] if out else []
    columns = _core.playtest(pack(found), native_agents(agents), out or "", titles, keywords(options))
    return _with_files(found, columns)


class Comparison(dict[str, Any]):
    """What `roost compare --json` prints. It shows itself as the command's table."""

    text = ""
    markdown = ""
    latex = ""

    def __repr__(self) -> str:
        return self.text


def compare(
    *sets: Levels | Model | PathLike | Mapping[str, Levels | Model],
    training: Levels | PathLike = (),
    **options: Any,
) -> Comparison:
    """Sets the stability, variety and likeness of sets of levels side by side.

    A set is a list of levels, a `Model`, or the path of levels, a dataset or a training run. A mapping gives
    lists and models with their names. A run or model is sampled `count` times, and runs that differ only in
    their seed are also shown together. Novelty is measured against `training`. `no_simulate` is
    quicker.
    """
    named: list[tuple[str, Levels | Model]] = []
    paths = [os.fspath(each) for each in sets if isinstance(each, str | os.PathLike)]
    for each in sets:
        if isinstance(each, str | os.PathLike):
            named.append((os.fspath(each), []))
        else:
            named += each.items() if isinstance(each, Mapping) else [(f"set {len(named) + 1}", each)]
    known = load(training) if isinstance(training, str | os.PathLike) else training
    own = {name: each._native() for name, each in named if isinstance(each, Model)}
    packed = [(name, [] if isinstance(each, Model) else pack(each)) for name, each in named]
    with running(needs_pytorch(paths)) as models:
        figures, *texts = _core.compare(packed, pack(known), [*paths, *own], own, models, keywords(options))
    comparison = Comparison(json.loads(figures))
    comparison.text, comparison.markdown, comparison.latex = texts
    return comparison
