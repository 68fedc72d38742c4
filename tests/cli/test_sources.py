"""Scenes, and other people's levels and tensors, are sources like any model."""

import json
import shutil
from pathlib import Path

import pytest
from conftest import contents, run, summary, table


def levels_in(folder):
    return {name: data for name, data in contents(folder).items() if name.endswith(".xml")}


def column(folder, name):
    return [row[name] for row in table(f"{folder}/results.csv")]


@pytest.fixture
def theirs():
    run("baseline", "iratus", "-n", 6, "--height", "1.5:4", "--width", "2:5", "--out", "theirs")
    return Path("theirs")


@pytest.mark.parametrize("words", ["--theme house", "--keep all --tnt 1", "--puzzle drop"])
def test_generate_makes_the_scenes_that_baseline_does(words):
    run("generate", "--model", "scenes", "-n", 1, *words.split(), "--out", "a")
    run("baseline", "scenes", "-n", 1, *words.split(), "--out", "b")
    assert contents("a") == contents("b")


def test_a_folder_of_levels_or_tensors_gives_its_structures_in_order(theirs):
    run("encode", theirs, "--encoding", "shapes", "--out", "tensors")
    for source in ["theirs", "tensors"]:
        run("generate", "--source", source, "-n", 6, "--keep", "all", "--out", f"from-{source}")
        assert column(f"from-{source}", "blocks") == column("theirs", "blocks")
    assert json.loads(Path("from-theirs/provenance.json").read_text())["model"] is None


def test_what_falls_is_left_out_and_a_bad_file_is_named(theirs):
    falling = '<Block type="RectBig" material="ice" x="0" y="-2.4" rotation="60"/>'
    falling += '<Pig type="BasicSmall" x="2" y="-3.27"/>'
    Path("theirs/falls.xml").write_text(f"<Level><GameObjects>{falling}</GameObjects></Level>")
    Path("theirs/bad.xml").write_text("<Level><GameObjects><Block")
    result = run("generate", "--source", theirs, "-n", 7, "--out", "out", status=1)
    assert "bad.xml" in result.stderr and "only 6 structures" in result.stderr
    assert column("out", "blocks") == (2 * column("theirs", "blocks"))[:7]
    refused = run("generate", "--source", "theirs/falls.xml", "--out", "none", status=1)
    assert "none stands" in refused.stderr and not Path("none").exists()


def test_the_quality_search_looks_at_each_once(theirs):
    found = summary("search", "quality", "--source", theirs, "--out", "best")
    assert found["samples"] == 6
    assert found["scores"]["blocks"] == sorted(map(int, column("theirs", "blocks")), reverse=True)


def test_they_become_full_levels_of_a_wanted_win_rate(theirs):
    small = ["--full-level", "--structures", 1, "--floating", 0, "--tnt", 0]
    run("generate", "--source", theirs, *small, "--win-rate", "0.5:1", "-n", 1, "--out", "out")
    assert float(column("out", "naive_win_rate")[0]) >= 0.5 and column("out", "tnt") == ["0"]
    assert summary("play", "out", "--replay", "out/results.csv")["won"] == 1


def test_a_run_is_not_resumed_once_its_source_has_changed(theirs):
    words = ["generate", "--source", theirs, "-n", 2, "--out", "out", "--resume"]
    run(*words)
    before = levels_in("out")
    shutil.copy("theirs/level-00003.xml", "theirs/level-00001.xml")
    assert "--source was" in run(*words, status=1).stderr
    assert levels_in("out") == before


def test_another_agent_may_be_the_player():
    words = ["baseline", "scenes", "--theme", "house", "-n", 1, "--player", "random"]
    run(*words, "--win-rate", "0:0.5", "--out", "out")
    assert float(column("out", "random_win_rate")[0]) <= 0.5
    assert "add --win-rate" in run(*words, "--out", "other", status=2).stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--source x --model builder", "--model"),
        ("--encoding shapes", "--source"),
        ("--model builder --puzzle drop", "add --model scenes"),
        ("--model rows --theme house", "--model architect or --model scenes"),
    ],
)
def test_an_option_of_another_source_is_refused(words, cause):
    assert cause in run("generate", *words.split(), "--out", "out", status=2).stderr
