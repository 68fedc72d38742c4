"""A level while it is played."""

from typing import Any

import numpy as np

from . import _core
from ._level import Level, pack, unpack
from ._support import Error

EVENT = np.dtype(
    [
        ("shot", "i8"), ("seconds", "f8"), ("action", "U18"), ("source", "i8"), ("object", "i8"),
        ("manner", "U9"), ("cause", "i8"), ("destroys", "?"), ("x", "f8"), ("y", "f8"),
    ]
)  # fmt: skip


class Game:
    """A level between two shots. It never changes, so keeping one saves the game exactly.

    A pickle holds the level and the shots, which are made again when it is loaded.
    """

    def __init__(self, level: Level) -> None:
        (self._game,) = _core.start_games(pack(level), "{}")

    @staticmethod
    def _around(native: _core.Game) -> "Game":
        game = Game.__new__(Game)
        game._game = native
        return game

    def after(self, angle: float, pull: float = 1, tap: float = 0) -> "Game":
        """The game once the next bird has been shot, and all has come to rest.

        The angle is in degrees above the horizontal, the pull from 0 to 1, and the tap in seconds after the
        release; 0 is none.
        """
        if self.over:
            raise Error("the game is over; go on from an earlier one")
        return Game._around(_core.shoot([self._game], [(angle, pull, tap)], "{}")[0])

    def aim(self, x: float, y: float, pull: float = 1) -> list[float]:
        """The angles at which the next bird flies through a point: the low arc, and then the high one.

        There are none if it is out of reach. What lies in the way is not looked at.
        """
        return self._game.aim(x, y, pull)

    @property
    def level(self) -> Level:
        """A copy of the level as it is now, with the objects that are left and the birds to come."""
        return unpack(self._game.now)

    @property
    def objects(self) -> np.recarray[Any, Any]:
        """Those of `level`: the blocks, pigs, TNT and platforms, where they are now."""
        return self.level.objects

    @property
    def pigs(self) -> np.recarray[Any, Any]:
        """Only the pigs among them."""
        objects = self.objects
        return objects[np.char.startswith(objects["type"], "Basic")].view(np.recarray)

    @property
    def birds(self) -> list[str]:
        """Those to come, the next one first."""
        return self.level.birds

    @property
    def over(self) -> bool:
        """Out of pigs or of birds."""
        return self._game.over

    @property
    def won(self) -> bool:
        """The last pig has died."""
        return self._game.won

    @property
    def score(self) -> int:
        """By the rules of the level's build. The original gives 25 for a block and 50 for a pig."""
        return self._game.score

    @property
    def shots(self) -> list[tuple[float, float, float]]:
        """Those made so far."""
        return self._game.shots

    def chains(self) -> list[str]:
        """How each pig has died so far, such as "bird > TNT blasts > pig". It plays the shots again."""
        return self._game.trace()[0]

    def events(self) -> np.recarray[Any, Any]:
        """What has moved or destroyed what so far, in order of time. It plays the shots again.

        So many `seconds` after the release of a `shot`, a `source` did an `action` to an `object`, which was
        at `x` and `y`. Both are indices into the objects of the level as it began, and a source of -1 is the
        bird. `manner` is what the source had done by then, and `cause` the event that had set it going, or
        -1. An event that `destroys` took the most life from an object that died.
        """
        return np.array(self._game.trace()[1], EVENT).view(np.recarray)

    def __deepcopy__(self, memo: object) -> "Game":
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {"level": unpack(self._game.level), "shots": self.shots}

    def __setstate__(self, state: dict[str, Any]) -> None:
        game = Game(state["level"])
        for shot in state["shots"]:
            game = game.after(*shot)
        self._game = game._game

    def __repr__(self) -> str:
        return (
            f"<Game: score {self.score}, {self._game.pigs_left} pigs and {self._game.birds_left} birds left>"
        )
