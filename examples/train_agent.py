"""Trains an agent with Stable-Baselines3, and lets it play levels that it has not seen.

pip install "roost[gym]" stable-baselines3
python train_agent.py [SHOTS]
"""

import sys
from collections.abc import Callable
from typing import Any

import gymnasium
import numpy as np
from gymnasium.spaces import Box
from numpy.typing import NDArray
from stable_baselines3 import PPO

import roost
from roost.env import COLUMNS

Array = NDArray[np.float32]
PIG, X, Y = (COLUMNS.index(name) for name in ("pig", "x", "y"))


def nearest_pig(observation: dict[str, Array]) -> Array:
    """The table starts with the pigs, from left to right."""
    first = observation["objects"][0]
    return np.array([(first[X] - 8) / 2, first[Y] / 2] if first[PIG] else [0, 0], np.float32)


def shot_of(action: Array) -> Array:
    """From -1…1 to an angle of -10° to 80°, at full pull and without a tap."""
    return np.array([35 + 45 * action[0], 1, 0], np.float32)


def make(levels: list[roost.Level]) -> gymnasium.Env[Any, Any]:
    env = gymnasium.make("roost/ScienceBirds-v0", levels=levels, jobs=1)
    env = gymnasium.wrappers.TransformObservation(env, nearest_pig, Box(-50, 50, (2,)))
    env = gymnasium.wrappers.TransformAction(env, shot_of, Box(-1, 1, (1,)))
    return gymnasium.wrappers.TransformReward(env, lambda points: float(points) / 200)


def share_won(env: gymnasium.Env[Any, Any], count: int, policy: Callable[[Any], Any]) -> float:
    wins = 0
    for level in range(count):
        observation, info = env.reset(options={"level": level})
        over = False
        while not over:
            observation, _, over, _, info = env.step(policy(observation))
        wins += info["won"]
    return wins / count


def main(shots: int) -> None:
    count = min(shots, 300)
    seen, unseen = (roost.baseline("rows", count, seed=seed, height=(1.5, 4), pigs=(1, 3)) for seed in (1, 2))
    agent = PPO(
        "MlpPolicy", make(seen), n_steps=min(shots, 256), gamma=0.8, learning_rate=1e-3, seed=0, device="cpu"
    )
    env, plain = make(unseen), gymnasium.make("roost/ScienceBirds-v0", levels=unseen, jobs=1)
    level_shot = np.array([0, 1, 0], np.float32)
    env.action_space.seed(0)
    plain.action_space.seed(0)

    def policy(observation: Array) -> Any:
        return agent.predict(observation, deterministic=True)[0]

    print(f"random shots win {share_won(plain, count, lambda _: plain.action_space.sample()):.0%}")
    print(f"random angles at full pull win {share_won(env, count, lambda _: env.action_space.sample()):.0%}")
    print(f"always shooting at 0 degrees wins {share_won(plain, count, lambda _: level_shot):.0%}")
    print(f"untrained, the agent wins {share_won(env, count, policy):.0%}")
    agent.learn(shots)
    print(f"trained, it wins {share_won(env, count, policy):.0%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 6000)
