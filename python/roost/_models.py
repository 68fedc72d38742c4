"""Where models run: in Roost itself, or for a GPU and the thesis's networks in the user's PyTorch."""

import importlib.metadata
import os
import subprocess
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from . import _core
from ._support import Error, PathLike, UsageError

PACKAGE = Path(_core.__file__).parent
BUNDLED = PACKAGE / "share" / "roost"
_torch_in_use = threading.RLock()


def _forget_lock() -> None:
    """A forked child lacks the thread that may hold it."""
    global _torch_in_use
    _torch_in_use = threading.RLock()


os.register_at_fork(after_in_child=_forget_lock)


def _why_not_pytorch() -> str:
    if not (PACKAGE / "libtorch.txt").exists():
        return "this Roost was built without LibTorch; install it again with it"
    wanted = (PACKAGE / "libtorch.txt").read_text().strip()
    try:
        found = importlib.metadata.version("torch")
    except importlib.metadata.PackageNotFoundError:
        found = "none"
    if found.split(".")[:2] == wanted.split(".")[:2]:
        return ""
    return (
        f"from Python, a GPU and the thesis's networks need PyTorch {wanted}, and you have {found}; "
        f"use the command `roost generate`, which needs only `roost setup`, or pip install torch=={wanted}"
    )


def _library() -> Path:
    if (PACKAGE / "_networks.so").exists():
        return PACKAGE / "_networks.so"
    folder = subprocess.run(
        [PACKAGE / "bin/roost-neural", "--unpack"], stdout=subprocess.PIPE, check=True
    ).stdout
    return Path(os.fsdecode(folder.rstrip(b"\n")), "_networks.so")


def chosen_device(wanted: str) -> str:
    if wanted == "cpu" or (wanted == "auto" and _why_not_pytorch()):
        return "cpu"
    if reason := _why_not_pytorch():
        raise Error(reason)
    import torch

    if wanted == "auto":
        return "cuda" if torch.cuda.is_available() else "cpu"
    if not (wanted.startswith("cuda") and torch.cuda.is_available()):
        raise UsageError(f"PyTorch has no device '{wanted}' here; use cpu")
    return wanted


def needs_pytorch(models: Iterable[PathLike | None], device: str = "cpu") -> bool:
    return device != "cpu" or any(_core.needs_libtorch(model) for model in models if model)


@contextmanager
def running(in_pytorch: bool) -> Iterator["_core.Models"]:
    """Where the models are, while PyTorch is lent to those that need it.

    They run on one of its threads each, and draw from its random numbers when they are loaded. Both are put
    back afterwards.
    """
    if not in_pytorch:
        yield BUNDLED, None
        return
    if reason := _why_not_pytorch():
        raise Error(reason)
    import torch

    with _torch_in_use, torch.random.fork_rng(devices=[]):
        threads = torch.get_num_threads()
        torch.set_num_threads(1)
        try:
            yield BUNDLED, _library()
        finally:
            torch.set_num_threads(threads)
