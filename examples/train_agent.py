"""Trains an agent with Stable-Baselines3 on Roost's benchmark, and lets it play the test set.

In a checkout of Roost:

    pip install ".[gym]" stable-baselines3
    python examples/train_agent.py [SHOTS [puzzles]]
"""

import sys
from collections.abc import Callable
from typing import Any

import gymnasium
import numpy as np
from gymnasium.spaces import Box
from numpy.typing import NDArray
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import VecEnv

import roost
from roost.env import COLUMNS

Array = NDArray[np.float32]
PIG, TNT, X, Y = (COLUMNS.index(name) for name in ("pig", "tnt", "x", "y"))
TARGETS = 4


def features(observation: dict[str, Array]) -> Array:
    """The first pigs and boxes of TNT, with which the table starts, and the kind of the next bird."""
    first = observation["objects"][:, :TARGETS]
    pig, tnt = first[..., PIG], first[..., TNT]
    targets = [pig, tnt, (pig + tnt) * (first[..., X] - 11) / 3, (pig + tnt) * first[..., Y] / 2]
    return np.concatenate([*targets, observation["birds"][:, 0]], axis=1)


class Worlds(VecEnv):
    """Roost's vector environment as Stable-Baselines3 wants it. Actions run from -1 to 1."""

    def __init__(self, levels: list[roost.Level], count: int) -> None:
        self.envs: Any = gymnasium.make_vec("roost/ScienceBirds-v0", count, levels=levels)
        size = features(self.envs.reset(seed=0)[0]).shape[1]
        super().__init__(count, Box(-50, 50, (size,)), Box(-1, 1, (2,)))

    def shoot(self, actions: Array) -> Any:
        """An angle from -10 to 70 degrees, at full pull, and a tap within 3 seconds."""
        angle, tap = 30 + 40 * actions[:, 0], 1.5 + 1.5 * actions[:, 1]
        return self.envs.step(np.stack([angle, np.ones_like(angle), tap], axis=1))

    def reset(self) -> Array:
        observation, self.info = self.envs.reset()
        return features(observation)

    def step_async(self, actions: Array) -> None:
        self.actions = actions

    def step_wait(self) -> tuple[Array, Array, NDArray[np.bool_], list[dict[str, Any]]]:
        _, _, over, _, info = self.shoot(self.actions)
        rewards = 1 - info["pigs_left"] / self.info["pigs_left"] + info["won"]
        # Stable-Baselines3 expects an ended game to start again within the same step.
        observation, self.info = self.envs.reset(options={"reset_mask": over})
        return features(observation), rewards, over, [{} for _ in over]

    def get_attr(self, *_: object) -> list[Any]:
        return [None] * int(self.envs.num_envs)

    def unused(self, *_: object) -> None:
        """Stable-Baselines3 asks for these methods, and PPO needs none of them."""

    set_attr = env_method = env_is_wrapped = close = unused


def share_won(levels: list[roost.Level], policy: Callable[[Array], Array]) -> float:
    worlds = Worlds(levels, len(levels))
    observation, _ = worlds.envs.reset(options={"level": np.arange(len(levels))})
    won, ended = np.zeros((2, len(levels)), bool)
    while not ended.all():
        observation, _, over, _, info = worlds.shoot(policy(features(observation)))
        won |= info["won"] & ~ended
        ended |= over
    return float(won.mean())


def main(shots: int, puzzles: bool = False) -> None:
    test = roost.benchmark("puzzles-test" if puzzles else "test")[:shots]
    worlds = Worlds(roost.benchmark("puzzles-train" if puzzles else "train"), min(shots, 128))
    settings = {"n_steps": 8, "batch_size": 2 * worlds.num_envs, "gamma": 0.9, "learning_rate": 1e-3}
    agent = PPO("MlpPolicy", worlds, **settings, policy_kwargs={"log_std_init": -1}, seed=0, device="cpu")
    random = np.random.default_rng(0)

    def policy(observation: Array) -> Any:
        return agent.predict(observation, deterministic=True)[0]

    def anywhere(observation: Array) -> Array:
        return random.uniform(-1, 1, (len(observation), 2)).astype(np.float32)

    print(f"random actions win {share_won(test, anywhere):.1%}")
    print(f"untrained, the agent wins {share_won(test, policy):.1%}")
    agent.learn(shots)
    print(f"trained, it wins {share_won(test, policy):.1%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 60_000, sys.argv[2:] == ["puzzles"])
