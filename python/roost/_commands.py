"""The verbs that write files. Each runs the `roost` command in a process of its own.

So training has its own LibTorch, whatever PyTorch this process has.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any, Literal

from . import _core
from ._level import Level, Levels, listed, save
from ._models import PACKAGE
from ._own import take_model
from ._support import Error, PathLike, UsageError, keywords, warn

Summary = dict[str, Any]


def _follow(messages: IO[str], lines: list[str], progress: bool) -> None:
    for line in messages:
        lines.append(line.rstrip("\n"))
        if progress and not line.startswith(("roost ", "See `", "warning: ", "error: ", "note: ")):
            print(line, end="", file=sys.stderr, flush=True)


def _run(
    command: str,
    paths: Iterable[PathLike],
    options: Mapping[str, Any],
    progress: bool,
    cwd: str | None = None,
) -> Summary:
    words = [*command.split(), *_core.option_words(command, keywords(options)), "--json", "--", *paths]
    lines: list[str] = []
    with (
        tempfile.TemporaryFile() as summary,
        subprocess.Popen(
            ["roost", *words],
            executable=PACKAGE / "bin" / "roost",
            env={"ROOST_PYTHON": sys.executable, **os.environ, "ROOST_PARENT": str(os.getpid())},
            cwd=cwd,
            stdin=subprocess.DEVNULL,
            stdout=summary,
            stderr=subprocess.PIPE,
            errors="replace",
        ) as process,
    ):
        assert process.stderr
        try:
            _follow(process.stderr, lines, progress)
        except BaseException:
            # A terminal has sent it Ctrl-C too, and a second would end it before it has saved.
            process.send_signal(signal.SIGTERM)
            _follow(process.stderr, lines, False)
            process.wait()
            raise
        status = process.wait()
        summary.seek(0)
        text = summary.read()
    for line in lines:
        if line.startswith(("warning: ", "error: ", "note: ")):
            warn(line.partition(": ")[2])
    causes = [line.partition(": ")[2] for line in lines if line.startswith(f"roost {command}: ")]
    if causes or not text:
        cause = (
            causes[-1] if causes else f"`roost {command}` ended with status {status}: {' '.join(lines[-2:])}"
        )
        raise (UsageError if status == 2 else Error)(cause)
    figures: Summary = json.loads(text)
    return figures


def _build_of(levels: list[Level], options: Mapping[str, Any], result: str) -> str:
    builds = {level.game for level in levels} | {options.get("game") or levels[0].game}
    if len(builds) > 1:
        raise UsageError(f"{result} takes levels of one build, not of {' and '.join(sorted(builds))}")
    return str(builds.pop())


def dataset(
    levels: Levels | PathLike | Iterable[PathLike] | None,
    out: PathLike,
    *,
    progress: bool = True,
    **options: Any,
) -> Summary:
    """Writes a dataset to train on, from levels or their paths, and returns the command's summary.

    The options are those of `roost dataset`, such as `as_is`, `no_split`, `whole` and `force`. For a
    `recipe`, `levels` is None.
    """
    given: list[Any] = [levels] if isinstance(levels, Level | str | os.PathLike) else list(levels or [])
    options["out"] = out
    if not any(isinstance(level, Level) for level in given):
        return _run("dataset", given, options, progress)
    copies = [level.copy() for level in listed(given)]
    options["game"] = _build_of(copies, options, "a dataset")
    for number, level in enumerate(copies, 1):
        # A subfolder is a style or a theme. The names themselves may repeat.
        level.name = os.path.join(Path(level.name or "").parent, f"level-{number:05}.xml")
    for name in ["out", "labels", "histogram"]:
        if options.get(name):
            options[name] = os.path.abspath(options[name])
    # A dataset records its inputs' path, and a resumed run compares it, so that must be the same each time.
    with tempfile.TemporaryDirectory(prefix="roost-") as folder:
        save(copies, Path(folder, "levels"))
        return _run("dataset", ["levels"], options, progress, cwd=folder)


def publish(levels: Levels | PathLike | Iterable[PathLike], out: PathLike, **options: Any) -> Summary:
    """Writes one web page that plays the levels, or those at some paths, and returns the command's summary.

    The options are those of `roost publish`, such as `title`, `study` and `force`.
    """
    given: list[Any] = [levels] if isinstance(levels, Level | str | os.PathLike) else list(levels)
    options["out"] = out
    if not any(isinstance(level, Level) for level in given):
        return _run("publish", given, options, False)
    found = listed(given)
    options["game"] = _build_of(found, options, "a page")
    with tempfile.TemporaryDirectory(prefix="roost-") as folder:
        # A level's name is its title, and names may repeat.
        files = [
            Path(folder, str(number), Path(level.name or f"level-{number}").stem + ".xml")
            for number, level in enumerate(found, 1)
        ]
        for level, file in zip(found, files, strict=True):
            save(level, file)
        return _run("publish", files, options, False)


def train(dataset: PathLike | None, out: PathLike, *, progress: bool = True, **options: Any) -> Summary:
    """Trains a model in the folder `out`, and returns the command's summary. Run `roost setup` once before.

    The options are those of `roost train`, such as `preset`, `steps`, `seed` and `resume`. `--from` is
    `from_`, and `set` may be a mapping such as {"batch": 32}. Ctrl-C saves a checkpoint first.
    """
    if isinstance(settings := options.get("set"), Mapping):
        options["set"] = [
            f"{name}={json.dumps(value)}" for name, value in json.loads(keywords(settings)).items()
        ]
    if "from_" in options:
        options["from"] = options.pop("from_")
    return _run("train", [], {**options, "dataset": dataset, "out": out}, progress)


def search(
    kind: Literal["grid", "quality", "latent"],
    out: PathLike,
    *,
    tensors: Iterable[PathLike] | PathLike = (),
    progress: bool = True,
    **options: Any,
) -> Summary:
    """Runs one of the searches, and returns the command's summary. `roost.load(out)` reads the levels found.

    The options are those of `roost search KIND`. A grid search may be given the paths of its `tensors`.
    `model` may be a `Model`.
    """
    if (own := take_model(options)) is not None:
        searches = {"grid": _core.search_grid, "quality": _core.search_quality, "latent": _core.search_latent}
        if kind not in searches or tensors:
            raise UsageError("a Model takes the search grid, quality or latent, and no tensors")
        figures: Summary = json.loads(searches[kind](own, keywords(options, out=out), progress))
        return figures
    paths = [tensors] if isinstance(tensors, str | os.PathLike) else tensors
    return _run(f"search {kind}", paths, {**options, "out": out}, progress)
