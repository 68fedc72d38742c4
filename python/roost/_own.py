"""A researcher's own model and agents."""

import contextlib
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._game import Game
from ._support import UsageError, floats_of, keywords

Agent = Callable[[Game], float | Sequence[float]]
"""Chooses the next shot: its angle, or (angle, pull), or (angle, pull, tap)."""
Agents = Agent | Iterable[Agent] | Mapping[str, Agent]


class Model:
    """Your own generator, for `generate`, `compare` and `search` to take as their model.

    `draw` is given N × `latent_size` standard normal numbers, which Roost draws from the seed. It returns N
    tensors of that `encoding`, in any form that `roost.decode` reads. The options are those by which that
    reads them: `cell`, `range` and `air`.

    The latents are a NumPy array. They are a PyTorch tensor if `draw` is a PyTorch module, or if you name a
    `device`. `draw` runs on the thread that called Roost, and without gradients.
    """

    def __init__(
        self,
        draw: Callable[[Any], Any],
        latent_size: int,
        encoding: str | None = None,
        *,
        device: Any = None,
        **options: Any,
    ) -> None:
        if not callable(draw):
            raise TypeError(f"draw is a function from latents to tensors, not a {type(draw).__name__}")
        if not isinstance(latent_size, int | np.integer) or not 1 <= latent_size <= 100_000:
            raise UsageError(f"latent_size is a whole number from 1 to 100000, not {latent_size!r}")
        self.draw, self.latent_size, self.encoding, self.device = draw, int(latent_size), encoding, device
        self._options = options

    def _tensors(self, latents: NDArray[np.float32]) -> tuple[NDArray[np.float32], bool]:
        torch = sys.modules.get("torch")
        given = latents
        if torch and isinstance(self.draw, torch.nn.Module):
            weights = next(self.draw.parameters(), torch.empty(0))
            given = torch.from_numpy(latents).to(self.device or weights.device, weights.dtype)
        elif torch and self.device is not None:
            given = torch.from_numpy(latents).to(self.device)
        with torch.no_grad() if torch else contextlib.nullcontext():
            return floats_of(self.draw(given))

    def _native(self) -> "_core.OwnModel":
        return self._tensors, self.latent_size, keywords(self._options, encoding=self.encoding)


def take_model(options: dict[str, Any]) -> "_core.OwnModel | None":
    """Removes the option `model` if it is a Model."""
    if callable(options.get("model")):
        raise TypeError("wrap your function as roost.Model(draw, latent_size, encoding)")
    return options.pop("model")._native() if isinstance(options.get("model"), Model) else None


def _native_agent(name: str, choose: Agent) -> "_core.OwnAgent":
    if not callable(choose):
        raise TypeError(f"an agent of your own is a function from a Game to a shot, not {choose!r}")

    def shot(game: _core.Game) -> list[float]:
        chosen: Any = choose(Game._around(game))
        numbers = np.ravel(chosen.tolist() if hasattr(chosen, "tolist") else chosen)
        if numbers.dtype.kind not in "fiu" or not 1 <= len(numbers) <= 3:
            raise UsageError(f"an agent returns an angle, or (angle, pull, tap), not {chosen!r}")
        return [*map(float, numbers), *[1.0, 0.0][len(numbers) - 1 :]]

    return name, shot


def _name_of(choose: Agent) -> str:
    name = re.sub(r"\W", "", getattr(choose, "__name__", type(choose).__name__))
    return f"own_{name}".removesuffix("_lambda") if name in ["", "lambda", *_core.agents] else name


def take_agent(options: dict[str, Any], option: str) -> "_core.OwnAgent | None":
    """Removes that option if it is a function."""
    return native_agents(options.pop(option))[0] if callable(options.get(option)) else None


def native_agents(agents: Agents) -> "list[_core.OwnAgent]":
    if isinstance(agents, Mapping):
        return [_native_agent(name, choose) for name, choose in agents.items()]
    return [_native_agent(_name_of(choose), choose) for choose in ([agents] if callable(agents) else agents)]
