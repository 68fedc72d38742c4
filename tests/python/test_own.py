"""A researcher's own model, structures and agent go wherever Roost's do."""

import os
import signal
import time
from pathlib import Path

import numpy as np
import pytest

import roost

RASTER = {"cell": (0.1075, 0.215), "canvas": (64, 32)}
SMALL = {"full_level": True, "structures": 1, "floating": 0}


@pytest.fixture(scope="module")
def stock():
    return roost.baseline("rows", 8, height=(1.5, 4), width=(2, 4.5), blocks=(4, 14))


@pytest.fixture(scope="module")
def draw(stock):
    """A model that knows eight structures. The greatest of its latent's values chooses one."""
    tensors = roost.encode(stock, "shapes", **RASTER)
    return lambda latents: tensors[np.asarray(latents).argmax(axis=1)]


@pytest.fixture
def mine(draw):
    return roost.Model(draw, 8, "shapes")


def blocks_of(level):
    return sorted((it.type, it.material) for it in level.objects if it.material)


def texts(levels):
    return [level.to_xml() for level in levels]


def test_a_seed_gives_the_models_levels_whatever_the_jobs(mine, stock):
    levels = roost.generate(40, model=mine, seed=3, jobs=1)
    assert {str(blocks_of(it)) for it in levels} == {str(blocks_of(it)) for it in stock}
    assert texts(roost.generate(40, model=mine, seed=3, jobs=3)) == texts(levels)
    assert texts(roost.generate(40, model=mine, seed=4)) != texts(levels)


def test_ranges_choose_among_its_samples(mine, stock):
    most = max(len(blocks_of(it)) for it in stock)
    assert {len(blocks_of(it)) for it in roost.generate(3, model=mine, blocks=most)} == {most}


def test_it_makes_full_levels_and_is_compared(mine, stock):
    levels, table = roost.generate(1, model=mine, table=True, **SMALL)
    assert roost.play(levels, shots=table["shots"], trials=0)["won"].all()
    own, data = roost.compare({"mine": mine, "data": stock}, count=200, no_simulate=True)["sets"]
    assert (own["name"], own["levels"]) == ("mine", 200)
    assert own["blocks"]["mean"] == pytest.approx(data["blocks"]["mean"], abs=1)


def test_the_three_searches_take_it(mine, stock):
    most = max(len(blocks_of(it)) for it in stock)
    assert roost.search("quality", "best", model=mine, count=48, top=1)["scores"]["blocks"] == [most]
    assert roost.search("latent", "found", model=mine, runs=1, simulations=48)["scores"] == [most]
    assert len(blocks_of(roost.load("found")[0])) == most
    Path("grid.json").write_text('{"cutoff": [0.5, 0.9]}')
    assert roost.search("grid", "grid", model=mine, count=2, grid="grid.json")["sets"] == 2
    with pytest.raises(roost.UsageError, match="no critic"):
        roost.search("latent", "other", model=mine, critic=1)


def test_a_search_is_not_resumed_with_another_model(mine, draw):
    first = roost.search("quality", "best", model=mine, count=16)
    assert roost.search("quality", "best", model=mine, count=16, resume=True) == first
    with pytest.raises(roost.Error, match="--model was"):
        roost.search("quality", "best", model=roost.Model(lambda z: draw(-z), 8), count=16, resume=True)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda tensors: tensors[:3], "3 tensors for 16 latents"),
        (lambda tensors: tensors[..., :5], "18 layers"),
        (lambda tensors: tensors * np.nan, "NaN"),
        (lambda tensors: 9 * tensors, "scale them"),
        (lambda tensors: None, "arrays of numbers"),
    ],
)
def test_wrong_tensors_get_a_clear_error(draw, spoil, cause):
    with pytest.raises(roost.Error, match=cause):
        roost.generate(1, model=roost.Model(lambda latents: spoil(draw(latents)), 8, "shapes"))


def test_a_bare_function_is_told_how_to_be_wrapped(draw):
    with pytest.raises(TypeError, match="roost.Model"):
        roost.generate(1, model=draw)


def test_levels_in_memory_are_a_source(stock):
    assert list(map(blocks_of, roost.generate(8, source=stock))) == list(map(blocks_of, stock))


def lone_pig(birds=2):
    return roost.Level([("BasicSmall", "", 2, roost.GROUND + 0.23)], ["BirdRed"] * birds)


def straight(game):
    pig = game.pigs[0]
    return (game.aim(pig.x, pig.y) or [45])[0], 1, 0


def backwards(game):
    return 170


def test_an_agent_sees_the_game_as_it_is_now():
    level, seen = lone_pig(3).add("BasicSmall", 9, roost.GROUND + 0.23), []

    def watching(game):
        seen.append((len(game.objects), len(game.birds), round(game.pigs[0].x)))
        return game.aim(game.pigs[0].x, game.pigs[0].y)[-1]

    result = roost.play([level], agent=watching, trials=0)
    assert seen == [(2, 3, 2), (1, 2, 9)] and result["won"][0]
    assert roost.play([level], shots=result["shots"])["score"] == result["score"]
    assert not roost.play([level], agent=backwards, trials=0)["won"][0]


def test_an_agent_may_look_ahead():
    def careful(game):
        return next(angle for angle in [170, straight(game)[0]] if game.after(angle).won)

    assert roost.play([lone_pig(1)] * 3, agent=careful, trials=0, jobs=2)["won"].all()


def test_own_agents_get_columns_and_rows_in_the_report():
    quick = {"trials": 4, "effort": 0.05, "noise": 0}
    table = roost.playtest([lone_pig()], agents=[straight, backwards], out="report", **quick)
    assert (table["straight_win_rate"][0], table["backwards_win_rate"][0]) == (1, 0)
    page = Path("report/report.html").read_text()
    assert "<th>straight<td>100%" in page and "<th>backwards<td>0%" in page
    usual = roost.playtest([lone_pig()], **quick)
    assert all(list(table[name]) == list(usual[name]) for name in usual if name.endswith("win_rate"))
    with pytest.raises(roost.Error, match="already exists"):
        roost.playtest([lone_pig()], out="report")
    with pytest.raises(roost.UsageError, match="a name of its own"):
        roost.playtest([lone_pig()], agents={"naive": straight})


def test_a_win_rate_is_the_players():
    asked = {"pigs": 1, "birds": 3, "table": True, **SMALL}
    _, table = roost.baseline("rows", 1, win_rate=(0, 0.05), player=backwards, **asked)
    assert table["backwards_win_rate"][0] == 0 and table["attempts"][0] <= 3
    levels, table = roost.baseline("rows", 1, win_rate=(0.8, 1), player=straight, **asked)
    again = roost.playtest(levels, agents=straight, effort=0.05, trials=20, seed=9)
    assert table["straight_win_rate"][0] >= 0.8 and again["straight_win_rate"][0] >= 0.6
    with pytest.raises(roost.UsageError, match="add --win-rate"):
        roost.generate(1, player=straight)


CALLS = {
    "play": lambda function: roost.play([lone_pig()] * 4, agent=function),
    "playtest": lambda function: roost.playtest([lone_pig()], agents=function),
    "player": lambda function: roost.baseline("rows", 2, player=function, ramp=True, **SMALL),
    "generate": lambda function: roost.generate(50, model=roost.Model(function, 8)),
    "search": lambda function: roost.search("latent", "out", model=roost.Model(function, 8)),
}


@pytest.mark.parametrize("call", CALLS)
def test_the_users_exception_comes_through_as_it_is(call):
    mistake = ZeroDivisionError("mine")

    def failing(_):
        raise mistake

    with pytest.raises(ZeroDivisionError) as caught:
        CALLS[call](failing)
    assert caught.value is mistake and caught.traceback[-1].name == "failing"


def test_an_exception_in_the_middle_of_a_search_keeps_its_work(mine, draw):
    calls = []

    def tiring(latents):
        calls.append(1)
        return draw(latents) if len(calls) != 40 else 1 / 0

    asked = {"runs": 3, "simulations": 24, "jobs": 1}
    with pytest.raises(ZeroDivisionError):
        roost.search("latent", "out", model=roost.Model(tiring, 8), **asked)
    resumed = roost.search("latent", "out", model=mine, resume=True, **asked)
    assert resumed == roost.search("latent", "whole", model=mine, **asked)


@pytest.mark.parametrize("call", CALLS)
def test_ctrl_c_stops_a_users_function(call):
    def slow(_):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(600)

    with pytest.raises(KeyboardInterrupt):
        CALLS[call](slow)


@pytest.mark.parametrize("shot", [None, "high", (1, 2, 3, 4), (30, 2, 0), float("nan")])
def test_what_is_no_shot_gets_a_clear_error(shot):
    with pytest.raises(roost.Error, match="angle|pull"):
        roost.play([lone_pig()], agent=lambda game: shot)
