"""The Gymnasium environment."""

import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence

import roost
from roost.env import COLUMNS

NAME = "roost/ScienceBirds-v0"


@pytest.fixture(scope="module")
def levels():
    return roost.baseline("rows", 4, height=(2, 3), pigs=(2, 3))


@pytest.mark.parametrize("observation", ["objects", "picture"])
def test_it_passes_gymnasiums_check(levels, observation):
    check_env(gymnasium.make(NAME, levels=levels, observation=observation, render_mode="rgb_array").unwrapped)


def test_the_reward_is_the_games_score_and_the_table_shows_the_level():
    level = roost.Level([("BasicSmall", "", 1, -3.27)], ["BirdRed", "BirdBlue"])
    env = gymnasium.make(NAME, levels=[level])
    seen, _ = env.reset(seed=0)
    pig = dict(zip(COLUMNS, seen["objects"][0], strict=True))
    # The bird sits at (-8.15, -1.7).
    assert (pig["pig"], pig["x"], pig["y"]) == pytest.approx((1, 9.15, -1.57), abs=0.03)
    assert not seen["objects"][1:].any() and list(seen["birds"].argmax(1)[:2]) == [0, 1]
    start = env.unwrapped.get_state()
    assert env.step([90, 0.2, 0])[1:4] == (0, False, False)
    env.unwrapped.set_state(start)
    shot = [float(word.split("=")[1]) for word in roost.play(level)["shots"][0].split()[:3]]
    _, reward, over, _, info = env.step(shot)
    assert (reward, over, info["won"], info["birds_left"]) == (50, True, True, 1)


def test_a_state_is_restored_exactly_also_from_a_pickle(levels):
    env = gymnasium.make(NAME, levels=levels).unwrapped
    env.reset(seed=3)
    assert not env.step([12, 0.8, 0])[2]
    state = env.get_state()
    wanted = env.step([20, 1, 0]), env.reset()
    for saved in (state, pickle.loads(pickle.dumps(state))):
        env.set_state(saved)
        assert data_equivalence((env.step([20, 1, 0]), env.reset()), wanted, exact=True)


def test_the_vector_form_plays_as_single_ones_do(levels):
    many = gymnasium.make_vec(NAME, 4, levels=levels)
    many.reset(seed=0, options={"level": np.arange(4)})
    shots = np.array([[10 + 5 * i, 1, 0] for i in range(4)], "f4")
    seen, rewards, over, *_ = many.step(shots)
    assert rewards.any() and seen in many.observation_space
    for i in range(4):
        env = gymnasium.make(NAME, levels=levels, engine="box2d")
        env.reset(options={"level": i})
        alone, reward, *_ = env.step(shots[i])
        assert reward == rewards[i] and np.array_equal(alone["objects"], seen["objects"][i])
    while not over[0]:
        over = many.step(shots)[2]
    _, rewards, over, _, info = many.step(shots)
    assert (rewards[0], over[0], info["score"][0]) == (0, False, 0)


def test_bad_use_is_explained(levels):
    with pytest.raises(roost.Error, match="pig and a bird"):
        gymnasium.make(NAME, levels=[roost.Level()])
    env = gymnasium.make(NAME, levels=levels, disable_env_checker=True)
    env.reset()
    with pytest.raises(ValueError, match="three finite numbers"):
        env.step([np.nan, 1, 0])


def test_a_vector_environment_gives_world_i_the_seed_n_plus_i():
    levels = roost.baseline("rows", 30, blocks=(3, 8))
    one = gymnasium.make("roost/ScienceBirds-v0", levels=levels)
    many = gymnasium.make_vec("roost/ScienceBirds-v0", 5, levels=levels)
    assert list(many.reset(seed=7)[1]["level"]) == [one.reset(seed=7 + i)[1]["level"] for i in range(5)]
