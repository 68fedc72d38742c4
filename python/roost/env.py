"""The Gymnasium environment `roost/ScienceBirds-v0`, in which a step is one shot."""

import copy
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from . import _core
from ._game import Game
from ._level import Levels, listed, load, pack
from ._sources import baseline
from ._support import Error, PathLike, UsageError, keywords, warn

COLUMNS: tuple[str, ...] = tuple(_core.object_columns)
"""Those of the observation's table of objects."""

_BIRD_ROWS = 10
_RENDER_HEIGHT = 400


@dataclass(frozen=True)
class State:
    """All that decides what an environment does next. It can be pickled."""

    levels: tuple[int, ...]
    games: tuple[Game, ...]
    ended: tuple[bool, ...]
    random: np.random.Generator
    own_randoms: tuple[np.random.Generator, ...] = ()
    """One for each world, after a reset with a seed."""


class _Worlds:
    """What the two environments share: games on a set of levels, and how they are seen."""

    def __init__(
        self,
        levels: Levels | PathLike | None,
        count: int,
        render_mode: str | None,
        observation: str = "objects",
        max_objects: int | None = None,
        size: int = 168,
        jobs: int | None = None,
        engine: str = "wide",
    ) -> None:
        if observation not in ("objects", "picture") or render_mode not in (None, "rgb_array"):
            raise UsageError("observation is 'objects' or 'picture', and render_mode 'rgb_array' or None")
        if count < 1 or not 32 <= size <= 4096 or size % 2 or (max_objects is not None and max_objects < 1):
            raise UsageError(
                "size is an even number from 32 to 4096, and max_objects and num_envs are above 0"
            )
        if isinstance(levels, str | os.PathLike):
            levels = load(levels)
        given = baseline("rows", 100) if levels is None else listed(levels)
        self.packed = pack(given)
        self.playable = [
            i
            for i, level in enumerate(given)
            if self.packed[i][4] and any(type.lower().startswith("basic") for type in level.objects["type"])
        ]
        if not self.playable:
            raise Error("no level has both a pig and a bird, so there is nothing to play")
        if len(self.playable) < len(given):
            warn(
                f"{len(given) - len(self.playable)} of the levels have no pig or no bird, and are never drawn"
            )
        self.view = _core.playing_view(self.packed)
        self.rows = max_objects or max(128, *(len(level.objects) for level in given))
        self.picture_height = size // 2 if observation == "picture" else 0
        self.options = keywords({}, jobs=jobs, engine=engine)
        self.openings: dict[int, Game] = {}
        self.levels = [0] * count
        self.games: list[Game] = []
        self.own_randoms: tuple[np.random.Generator, ...] = ()
        self.ended = np.zeros(count, bool)
        self.action_space = spaces.Box(np.array([-10, 0, 0], "f4"), np.array([90, 1, 5], "f4"))

    def observation_space(self) -> gymnasium.Space[Any]:
        if self.picture_height:
            return spaces.Box(0, 255, (self.picture_height, 2 * self.picture_height, 3), np.uint8)
        objects = spaces.Box(-_core.most_observed, _core.most_observed, (self.rows, len(COLUMNS)))
        return spaces.Dict({"objects": objects, "birds": spaces.Box(0, 1, (_BIRD_ROWS, _core.bird_kinds))})

    def natives(self) -> list[_core.Game]:
        if not self.games:
            raise gymnasium.error.ResetNeeded("call reset first")
        return [game._game for game in self.games]

    def restart(self, which: NDArray[np.bool_], random: np.random.Generator, chosen: Any = None) -> None:
        indices = np.flatnonzero(which).tolist()
        if chosen is not None:
            wanted = np.broadcast_to(chosen, which.shape)[which]
        elif self.own_randoms:
            wanted = np.array([self.own_randoms[i].choice(self.playable, 1)[0] for i in indices], int)
        else:
            wanted = random.choice(self.playable, len(indices))
        if wanted.dtype.kind not in "iu" or ((wanted < 0) | (wanted >= len(self.packed))).any():
            raise UsageError(f"level is an index from 0 to {len(self.packed) - 1}, not {chosen}")
        if new := sorted(set(wanted.tolist()) - set(self.openings)):
            started = _core.start_games([self.packed[level] for level in new], self.options)
            self.openings.update(zip(new, map(Game._around, started), strict=True))
        games = dict(enumerate(self.games))
        for index, level in zip(indices, wanted.tolist(), strict=True):
            self.levels[index], games[index] = level, self.openings[level]
        self.games = [games[index] for index in range(len(which))]
        self.ended[which] = False

    def shoot(self, actions: Any) -> NDArray[np.float64]:
        """Returns the points that each shot made."""
        shots = np.asarray(actions, float)
        if shots.shape != (len(self.levels), 3) or not np.isfinite(shots).all():
            raise UsageError("an action is three finite numbers: angle, pull and tap")
        before = self.natives()
        after = _core.shoot(
            before, shots.clip(self.action_space.low, self.action_space.high).tolist(), self.options
        )
        self.games = [Game._around(game) for game in after]
        self.ended = np.array([game.over for game in after])
        return np.array([new.score - old.score for old, new in zip(before, after, strict=True)], float)

    def observe(self) -> Any:
        games = self.natives()
        if self.picture_height:
            return _core.draw_games(games, self.view, self.picture_height, False, self.options)
        return {
            "objects": _core.observe_objects(games, self.rows),
            "birds": _core.observe_birds(games, _BIRD_ROWS),
        }

    def facts(self) -> dict[str, NDArray[Any]]:
        games = self.natives()
        names = ("won", "score", "pigs_left", "birds_left", "seconds")
        return {
            "level": np.array(self.levels),
            **{name: np.array([getattr(game, name) for game in games]) for name in names},
        }

    def render(self) -> NDArray[np.uint8]:
        return _core.draw_games(self.natives(), self.view, _RENDER_HEIGHT, True, self.options)

    def state(self, random: np.random.Generator) -> State:
        self.natives()
        ended = tuple(self.ended.tolist())
        return State(tuple(self.levels), tuple(self.games), ended, *copy.deepcopy((random, self.own_randoms)))

    def restore(self, state: State) -> np.random.Generator:
        if len(state.games) != len(self.levels):
            raise UsageError(
                f"the state has {len(state.games)} games, and this environment {len(self.levels)}"
            )
        self.levels, self.games, self.ended = list(state.levels), list(state.games), np.array(state.ended)
        self.own_randoms = copy.deepcopy(state.own_randoms)
        return copy.deepcopy(state.random)


class ScienceBirdsEnv(gymnasium.Env[Any, NDArray[np.float32]]):
    """An episode is one of `levels`, which may be a path; the default is 100 of `baseline rows`.

    An action is (angle, pull, tap), in degrees, units and seconds, and is clipped to the action space. The
    reward is the points that the shot makes. `observation` is "objects" (a table of `max_objects` rows of
    `COLUMNS`, and the birds to come) or "picture" (`size` pixels wide and half as high).
    `reset(options={"level": i})` chooses the level.
    """

    metadata = {"render_modes": ["rgb_array"], "render_fps": 1}

    def __init__(
        self, levels: Levels | PathLike | None = None, render_mode: str | None = None, **options: Any
    ) -> None:
        self._worlds = _Worlds(levels, 1, render_mode, **options)
        self.render_mode = render_mode
        self.action_space = self._worlds.action_space
        self.observation_space = self._worlds.observation_space()

    @property
    def game(self) -> Game:
        """The game as it is now."""
        return self.get_state().games[0]

    def _seen(self) -> tuple[Any, dict[str, Any]]:
        seen = self._worlds.observe()
        first = {name: values[0] for name, values in seen.items()} if isinstance(seen, dict) else seen[0]
        return first, {name: values[0].item() for name, values in self._worlds.facts().items()}

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        self._worlds.restart(np.ones(1, bool), self.np_random, (options or {}).get("level"))
        return self._seen()

    def step(self, action: NDArray[np.float32]) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        reward = self._worlds.shoot([action])[0]
        observation, info = self._seen()
        return observation, float(reward), bool(self._worlds.ended[0]), False, info

    def render(self) -> Any:
        return self._worlds.render()[0] if self.render_mode else None

    def get_state(self) -> State:
        """Saves the game and the random numbers, exactly and at almost no cost."""
        return self._worlds.state(self.np_random)

    def set_state(self, state: State) -> Any:
        """Goes back to a saved state, and returns its observation."""
        self.np_random = self._worlds.restore(state)
        return self._seen()[0]


class ScienceBirdsVectorEnv(gymnasium.vector.VectorEnv[Any, NDArray[np.float32], NDArray[Any]]):
    """`num_envs` of `ScienceBirdsEnv`, whose worlds step in one call to the wide engine, on `jobs` threads.

    A game that has ended starts again on the next step, which ignores its action. One is truncated
    after `max_episode_steps` shots. Each world draws the levels that a single environment would with its
    seed. `reset` takes a list of them, or a number n, which gives world i the seed n + i.
    """

    metadata = {**ScienceBirdsEnv.metadata, "autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(
        self,
        num_envs: int = 1,
        levels: Levels | PathLike | None = None,
        render_mode: str | None = None,
        max_episode_steps: int | None = None,
        **options: Any,
    ) -> None:
        if max_episode_steps is not None and max_episode_steps < 1:
            raise UsageError("max_episode_steps is at least 1, or None")
        self._most_shots = max_episode_steps or np.inf
        self._worlds = _Worlds(levels, num_envs, render_mode, **options)
        self.num_envs, self.render_mode = num_envs, render_mode
        self.single_action_space = self._worlds.action_space
        self.single_observation_space = self._worlds.observation_space()
        self.action_space = batch_space(self.single_action_space, num_envs)
        self.observation_space = batch_space(self.single_observation_space, num_envs)

    def _info(self) -> dict[str, Any]:
        facts = self._worlds.facts()
        return facts | {f"_{name}": np.ones(self.num_envs, bool) for name in facts}

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Any, dict[str, Any]]:
        if isinstance(seed, int | np.integer):
            super().reset(seed=int(seed))
            seed = range(int(seed), int(seed) + self.num_envs)
        if seed is not None:
            if len(seed) != self.num_envs:
                raise UsageError(f"there are {len(seed)} seeds for {self.num_envs} environments")
            earlier = self._worlds.own_randoms or self.np_random.spawn(self.num_envs)
            self._worlds.own_randoms = tuple(
                random if own is None else np.random.default_rng(own)
                for own, random in zip(seed, earlier, strict=True)
            )
        options = options or {}
        everything = np.ones(self.num_envs, bool)
        which = options.get("reset_mask", everything) if self._worlds.games else everything
        self._worlds.restart(np.asarray(which, bool), self.np_random, options.get("level"))
        return self._worlds.observe(), self._info()

    def step(
        self, actions: NDArray[np.float32]
    ) -> tuple[Any, NDArray[Any], NDArray[Any], NDArray[Any], dict[str, Any]]:
        worlds = self._worlds
        had_ended = worlds.ended.copy()
        rewards = worlds.shoot(actions)
        worlds.restart(had_ended, self.np_random)
        over = worlds.ended.copy()
        truncated = np.array([len(game.shots) >= self._most_shots for game in worlds.natives()])
        # The world of a truncated game takes one more shot before it starts again, which counts for nothing.
        rewards[had_ended] = 0
        worlds.ended |= truncated
        return worlds.observe(), rewards, over, truncated, self._info()

    def render(self) -> Any:
        return tuple(self._worlds.render()) if self.render_mode else None

    def get_state(self) -> State:
        """Saves all games and the random numbers, exactly."""
        return self._worlds.state(self.np_random)

    def set_state(self, state: State) -> Any:
        """Goes back to a saved state, and returns its observations."""
        self.np_random = self._worlds.restore(state)
        return self._worlds.observe()
