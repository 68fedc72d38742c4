"""Errors, and what turns Python's values into those of the native module and back."""

import json
import os
import sys
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = dict[str, NDArray[Any]]
PathLike = str | os.PathLike[str]


class Error(Exception):
    """Bad input, or work that could not finish. The message gives the cause and the remedy."""


class UsageError(Error, ValueError):
    """An unknown name, or an option out of range."""


class RoostWarning(UserWarning):
    """Something about an input that did not stop the work."""


def warn(message: str) -> None:
    """Warns at the line that called into Roost."""
    frame, depth = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, RoostWarning, stacklevel=depth)


def _plain(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, set | frozenset):
        return sorted(value)
    raise TypeError(f"an option cannot be a {type(value).__name__}; give a number, a pair, a list or text")


def keywords(options: Mapping[str, object], **more: object) -> str:
    try:
        return json.dumps({**options, **more}, default=_plain, allow_nan=False)
    except ValueError:
        raise UsageError("an option is infinite or NaN; None leaves an end of a range open") from None


def table_of(text: str) -> Table:
    """A number that is missing becomes NaN."""
    return {
        name: np.array(values, dtype=float if None in values else None)
        for name, values in json.loads(text).items()
    }


def floats_of(tensors: Any) -> tuple[NDArray[np.float32], bool]:
    """The values of any array or PyTorch tensor, and whether they were bytes."""
    if isinstance(tensors, list | tuple) and tensors and hasattr(tensors[0], "detach"):
        tensors = [floats_of(tensor)[0] for tensor in tensors]
    if hasattr(tensors, "detach"):
        tensors = tensors.detach().cpu()
        # NumPy has no bfloat16.
        tensors = (tensors.float() if tensors.is_floating_point() else tensors).numpy()
    array = np.asarray(tensors)
    if array.dtype.kind not in "fiub":
        raise UsageError(f"tensors are arrays of numbers, not of {array.dtype}")
    return np.ascontiguousarray(array, dtype=np.float32), array.dtype == np.uint8
