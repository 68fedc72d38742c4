"""Science Birds levels: load, build, simulate, repair, encode, decode, generate, play and compare them.

Calls take many levels, use all cores unless `jobs` says otherwise, release the interpreter's lock, and stop
on Ctrl-C. Keyword arguments have the names of the command's options, with `_` for `-`, and give the same
results. A range is a number, a pair such as `(3, 5)` or `(3, None)`, or text such as `"3:5"`.
"""

from . import _core, _registration
from ._benchmark import benchmark
from ._commands import dataset, publish, search, train
from ._game import Game
from ._importing import import_model
from ._level import GROUND, OBJECT, Level, load, save, size_of
from ._own import Model
from ._pictures import Film, Picture, film, render
from ._sources import Gan, baseline, generate
from ._support import Error, RoostWarning, UsageError
from ._verbs import (
    EDITS,
    Comparison,
    compare,
    decode,
    encode,
    mutate,
    play,
    playtest,
    repair,
    settle,
    simulate,
)

__version__ = _core.version
__all__ = [
    "EDITS", "GROUND", "OBJECT", "Comparison", "Error", "Film", "Game", "Gan", "Level", "Model", "Picture",
    "RoostWarning", "UsageError", "baseline", "benchmark", "compare", "dataset", "decode", "encode", "film",
    "generate", "import_model", "load", "mutate", "play", "playtest", "publish", "render", "repair", "save",
    "search", "settle", "simulate", "size_of", "train",
]  # fmt: skip

# Pickles name a class by its module, and the private ones may change.
for _public in (Comparison, Error, Film, Game, Gan, Level, Model, Picture, RoostWarning, UsageError):
    _public.__module__ = __name__
_registration.register_with_gymnasium()
