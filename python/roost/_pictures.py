"""Pictures and films."""

import base64
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._level import Level, Levels, pack
from ._support import PathLike, floats_of, keywords
from ._verbs import Shots, play, shots_text


class Picture(np.ndarray[Any, np.dtype[np.uint8]]):
    """An array of height × width × 3 bytes that shows itself in a notebook."""

    def save(self, path: PathLike) -> None:
        """Writes a PNG file."""
        Path(path).write_bytes(_core.to_png(np.ascontiguousarray(self)))

    def _repr_png_(self) -> bytes | None:
        is_picture = self.ndim == 3 and self.shape[2] == 3 and self.size > 0 and self.dtype == np.uint8
        return _core.to_png(np.ascontiguousarray(self)) if is_picture else None

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        # What is worked out from a picture, such as its mean, is none.
        return array[()] if array.ndim == 0 else array.view(np.ndarray)


class Film(bytes):
    """The content of a GIF file, which shows itself in a notebook."""

    def save(self, path: PathLike) -> None:
        """Writes the file."""
        Path(path).write_bytes(self)

    def _repr_html_(self) -> str:
        return f'<img alt="A level in motion" src="data:image/gif;base64,{base64.b64encode(self).decode()}">'

    def __repr__(self) -> str:
        return f"<Film of {len(self)} bytes>"


def render(what: Levels | Any, **options: Any) -> Picture:
    """Draws a level, a gallery of the first 64 of several, or tensors.

    A level takes `size` and `silhouette`, a gallery `columns`, and tensors `size`, `layers`, `encoding` and
    `cell`.
    """
    if isinstance(what, Level):
        pixels = _core.draw_level(what._pack(), keywords(options))
    elif hasattr(what, "shape") and str(getattr(what, "dtype", "")) != "object":
        pixels = _core.draw_tensors(*floats_of(what), keywords(options))
    else:
        pixels = _core.draw_gallery(pack(what)[: _core.gallery_size], keywords(options))
    return pixels.view(Picture)


def film(level: Level, shots: Shots | None = None, *, size: int = 640, **options: Any) -> Film:
    """Films a level as an agent plays it, with the options of `play`, or as it takes the given shots.

    With `shots=[]`, it only settles.
    """
    text = play(level, trials=0, **options)["shots"][0] if shots is None else shots_text(shots)
    return Film(_core.draw_film(pack(level)[0], str(text), keywords({}, size=size)))
