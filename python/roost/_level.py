"""Levels, and their files."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._support import Error, PathLike, UsageError, keywords

GROUND: float = _core.ground
"""The y of the top of the ground."""

OBJECT = np.dtype(
    [("type", "U16"), ("material", "U8")]
    + [(name, "f8") for name in ("x", "y", "rotation", "scale_x", "scale_y")]
    + [("foreign", "u8")]
)
"""A row of `Level.objects`. `foreign` ties it to what its file said and Roost does not know, or is 0."""

_DEFAULTS = {
    "type": "",
    "material": "wood",
    "x": 0,
    "y": 0,
    "rotation": 0,
    "scale_x": 1,
    "scale_y": 1,
    "foreign": 0,
}


def size_of(type: str, game: str = "original") -> tuple[float, float]:
    """The width and height of a block, pig, "TNT" or "Platform", before it is turned or scaled."""
    return _core.size_of(type, game)


def _row(values: Mapping[str, Any] | Sequence[Any]) -> tuple[Any, ...]:
    if isinstance(values, str) or len(values) > len(_DEFAULTS):
        raise UsageError(f"an object is a tuple or mapping of {', '.join(_DEFAULTS)}, not {values!r}")
    named = values if isinstance(values, Mapping) else dict(zip(_DEFAULTS, values, strict=False))
    if unknown := set(named) - set(_DEFAULTS):
        raise UsageError(f"an object has no {', '.join(sorted(unknown))}; it has {', '.join(_DEFAULTS)}")
    return tuple({**_DEFAULTS, **named}.values())


def _records(objects: Any) -> NDArray[np.void]:
    if isinstance(objects, np.ndarray) and objects.dtype.names == OBJECT.names:
        return np.array(objects, dtype=OBJECT, ndmin=1)
    if hasattr(objects, "to_dict"):
        objects = objects.to_dict("records")
    elif isinstance(objects, np.ndarray) and objects.dtype.names:
        objects = [dict(zip(objects.dtype.names, row, strict=True)) for row in objects.tolist()]
    return np.array([_row(values) for values in objects], dtype=OBJECT)


class Level:
    """A level. Change its attributes as you like: they are checked when it is next used.

    `objects` may be a record array, a pandas table, or rows as mappings or as tuples of type, material, x, y
    and rotation. Without `birds`, the level has a red one for each pig and one to spare.
    """

    game: str
    """The build whose sizes and rules hold."""
    width: float
    camera: tuple[float, ...]
    """Its x, y, least width and greatest width."""
    slingshot: tuple[float, ...]
    name: str | None = None
    """The file name that `save` gives it. `load` sets it to the path below the folder."""
    path: str | None = None
    """Where it was loaded from."""
    _birds: list[str] | None

    def __init__(
        self,
        objects: Any = (),
        birds: Iterable[str] | None = None,
        *,
        slingshot: tuple[float, float] | None = None,
        game: str = "original",
        name: str | None = None,
    ) -> None:
        _, _, width, camera, _, usual_slingshot, _ = _core.usual_frame(
            (b"", game, 0, (0,) * 4, [], (0, 0), "")
        )
        frame = (game, width, camera, list(birds or []), slingshot or usual_slingshot, "")
        self._unpack(_core.checked((_records(objects).tobytes(), *frame)))
        if birds is None:
            self._birds = None
        self.name = name

    def _unpack(self, packed: "_core.Packed") -> None:
        records, self.game, self.width, camera, birds, slingshot, self._foreign = packed
        self._objects = np.frombuffer(bytearray(records), OBJECT)
        self._birds = list(birds)
        self.camera, self.slingshot = tuple(camera), tuple(slingshot)

    def _pack(self) -> "_core.Packed":
        birds: list[str] = self._birds or []
        frame = (self.game, self.width, self.camera, birds, self.slingshot, self._foreign)
        packed = (self._objects.tobytes(), *frame)
        return packed if self._birds is not None else (*packed[:4], _core.usual_frame(packed)[4], *packed[5:])

    @property
    def objects(self) -> np.recarray[Any, Any]:
        """A record array of type `OBJECT`. Changing it, as by `level.objects.x += 1`, changes the level."""
        return self._objects.view(np.recarray)

    @objects.setter
    def objects(self, objects: Any) -> None:
        self._objects = _records(objects)

    @property
    def birds(self) -> list[str]:
        """In the order of shooting: BirdRed, BirdBlue, BirdYellow, BirdBlack or BirdWhite."""
        if self._birds is None:
            self._birds = list(self._pack()[4])
        return self._birds

    @birds.setter
    def birds(self, birds: Iterable[str]) -> None:
        self._birds = list(birds)

    def add(
        self,
        type: str,
        x: float,
        y: float,
        material: str = "wood",
        rotation: float = 0,
        scale: tuple[float, float] = (1, 1),
    ) -> "Level":
        """Adds an object with its centre at x, y, and returns the level. Only a Platform can be scaled."""
        added = Level([(type, material, x, y, rotation, *scale)], [])
        self._objects = np.concatenate([self._objects, added._objects])
        return self

    def remove(self, which: Any) -> "Level":
        """Removes the objects of an index, a list of them or a mask, and returns the level."""
        self._objects = np.delete(self._objects, which)
        return self

    def copy(self) -> "Level":
        """A level that shares nothing with this one."""
        return unpack(self._pack(), self)

    def to_xml(self) -> str:
        """The text of a file that the game loads."""
        return _core.to_xml(self._pack())

    @staticmethod
    def from_xml(xml: str | bytes, *, game: str = "original", skip_unknown: bool = False) -> "Level":
        """Reads the content of a level file."""
        content = xml.encode() if isinstance(xml, str) else xml
        return unpack(_core.from_xml(content, keywords({}, game=game, skip_unknown=skip_unknown)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Level) and _core.checked(self._pack()) == _core.checked(other._pack())

    def __getstate__(self) -> dict[str, Any]:
        return {"format_version": 1, "packed": self._pack(), "name": self.name, "path": self.path}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format_version"] > 1:
            raise Error("this level was pickled by a newer Roost; upgrade this one")
        self._unpack(state["packed"])
        self.name, self.path = state["name"], state["path"]

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<Level{name}: {len(self._objects)} objects, {len(self._pack()[4])} birds>"

    def _repr_png_(self) -> bytes:
        return _core.to_png(_core.draw_level(self._pack(), keywords({}, size=400)))


Levels = Level | Iterable[Level]


def unpack(packed: "_core.Packed", named_like: Level | None = None) -> Level:
    level = Level.__new__(Level)
    level._unpack(packed)
    if named_like is not None:
        level.name, level.path = named_like.name, named_like.path
    return level


def listed(levels: Levels) -> list[Level]:
    found = [levels] if isinstance(levels, Level | str | os.PathLike) else list(levels)
    for level in found:
        if not isinstance(level, Level):
            raise TypeError(f"expected levels, not a {type(level).__name__}; roost.load reads files")
    return found


def pack(levels: Levels) -> "list[_core.Packed]":
    return [level._pack() for level in listed(levels)]


def load(
    paths: PathLike | Iterable[PathLike],
    *,
    game: str = "original",
    skip_unknown: bool = False,
    skip_bad: bool = False,
    jobs: int | None = None,
) -> list[Level]:
    """Reads level files, all those in folders, and the entries of datasets, in the command's order.

    A file that cannot be read raises `Error`; with `skip_bad`, it is left out with a warning.
    """
    wanted = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    levels = []
    for packed, path, name in _core.load(
        wanted, skip_bad, keywords({}, game=game, skip_unknown=skip_unknown, jobs=jobs)
    ):
        levels.append(unpack(packed))
        levels[-1].path, levels[-1].name = os.fsdecode(path), os.fsdecode(name)
    return levels


def save(levels: Levels, out: PathLike, *, force: bool = False) -> list[Path]:
    """Writes levels into the folder `out`, under their names or else numbered, and returns the paths.

    For a single level, `out` may be the file itself, ending in .xml. Nothing is replaced without `force`.
    """
    found = listed(levels)
    folder, names = Path(out), [level.name or "" for level in found]
    if len(found) == 1 and folder.suffix.lower() == ".xml" and not folder.is_dir():
        folder, names = folder.parent, [folder.name]
    return _core.save(pack(found), names, folder, force)
