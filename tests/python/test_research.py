"""Datasets, training, searches, comparing runs, mutating and the benchmark."""

import hashlib
import json
import os
import re
import signal
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from cli.conftest import run, summary, table

import roost

SMALL = {"network.channels": 32, "network.layers": 1, "batch": 4, "check_samples": 1}


def checksum_of(levels):
    text = repr([(level.objects.tolist(), level.birds, level.slingshot) for level in levels])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def train(dataset, out, **options):
    return roost.train(dataset, out, preset="builder", set=SMALL, jobs=1, **{"steps": 3, **options})


def test_a_dataset_of_levels_in_memory_is_the_commands_and_loads_again(rows, dataset):
    levels = roost.load(rows)
    assert roost.dataset(levels, "mine.npz", no_split=True)["kept"] == len(roost.load(dataset))
    assert roost.load("mine.npz") == roost.load(dataset)
    assert len(roost.load([dataset, rows, "mine.npz"])) == 2 * len(roost.load(dataset)) + len(levels)
    with pytest.raises(roost.Error, match="force"):
        roost.dataset(rows, "mine.npz")
    with pytest.raises(roost.UsageError, match="unknown option 'split'"):
        roost.dataset(rows, "other.npz", split=False)
    Path("cut.npz").write_bytes(dataset.read_bytes()[:200])
    with pytest.raises(roost.Error, match="cut.npz"):
        roost.load("cut.npz")


def test_a_dataset_of_whole_levels_keeps_their_birds_and_themes():
    levels = roost.benchmark("test")[:52:13]
    roost.dataset(levels, "whole.npz", whole=True)
    again = roost.load("whole.npz")
    assert sorted((level.name.split("/")[0], level.birds) for level in again) == sorted(
        (level.name.split("/")[0], level.birds) for level in levels
    )


def test_training_shows_progress_stops_on_ctrl_c_and_resumes(dataset, capsys):
    def interrupt():
        while not Path("run/metrics.csv").exists() or not table("run/metrics.csv"):
            time.sleep(0.05)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        train(dataset, "run", steps=1_000_000)
    assert "thread" in capsys.readouterr().err
    reached = int(table("run/metrics.csv")[-1]["step"])
    assert roost.train(None, "run", resume=True, steps=reached + 2, jobs=1)["steps"] == reached + 2
    with pytest.raises(roost.UsageError, match="preset"):
        roost.train(dataset, "other", preset="none")


def test_a_search_writes_what_the_command_does():
    roost.search("quality", "ours", count=6, top=2, model="builder", pigs=(1, 3))
    run("search", "quality", "-n", 6, "--top", 2, "--model", "builder", "--pigs", "1:3", "--out", "theirs")
    assert roost.load("ours") == roost.load("theirs") and len(roost.load("ours")) == 2


def test_compare_samples_runs_and_groups_their_seeds(dataset, rows):
    names = [f"a_&_b-{seed}" for seed in range(3)]
    for seed, name in enumerate(names):
        train(dataset, name, seed=seed)
    train(dataset, "longer", steps=5)
    result = run("compare", *names, rows, "-n", 6, "--markdown", "t.md", "--latex", "t.tex", "--json")
    figures = json.loads(result.stdout)
    seeds, others = figures["groups"]
    assert (seeds["name"], seeds["sets"], others["sets"]) == (
        "a_&_b",
        [0, 1, 2],
        [3],
    ) and "steps" not in result.stderr

    # The samples are the model's own, without a guide or a second draw.
    words = ["--model", names[1], "--guide", "none", "--keep", "all", "-n", 6, "--out", "drawn"]
    assert figures["sets"][1]["blocks"] == summary("generate", *words)["blocks"]
    means = [each["blocks"]["mean"] for each in figures["sets"][:3]]
    mean, margin = statistics.mean(means), 4.303 * statistics.stdev(means) / 3**0.5
    assert margin > 0 and seeds["measures"]["blocks"]["margin"] == pytest.approx(margin)
    markdown, latex = Path("t.md").read_text(), Path("t.tex").read_text()
    assert (
        r"| a\_\&\_b (3 seeds) | rows |" in markdown and f"| blocks | {mean:.2f} ± {margin:.2f} |" in markdown
    )
    assert (
        r"& a\_\&\_b (3 seeds) & rows \\" in latex and rf"blocks & {mean:.2f} $\pm$ {margin:.2f} &" in latex
    )
    assert roost.compare(*names, rows, count=6).markdown == markdown

    with pytest.warns(roost.RoostWarning, match="different numbers of steps.*longer 5"):
        compared = roost.compare(*names, "longer", count=2)
    assert [group["sets"] for group in compared["groups"]] == [[0, 1, 2], [3]]


def test_mutations_stand_and_do_what_they_say():
    def pigs(level):
        return sum(type.startswith("Basic") for type in level.objects.type)

    levels = roost.baseline("rows", 8, pigs=2)
    mutated, changes = roost.mutate(levels, table=True)
    assert changes["changed"].sum() >= 6 and roost.simulate(mutated)["stands"].all()
    assert [a != b for a, b in zip(levels, mutated, strict=True)] == list(changes["changed"])
    assert roost.mutate(levels) == mutated != roost.mutate(levels, seed=1)
    assert [pigs(level) for level in roost.mutate(levels, easier=True, edit="pigs")] == [1] * 8
    assert roost.mutate(roost.Level()) == [roost.Level()]
    with pytest.raises(roost.UsageError, match="shelter"):
        roost.mutate(levels, edit="paint")


@pytest.mark.parametrize(
    ("split", "count", "checksum"), [("test", 200, "fb2f117795b15b8c"), ("train", 240, "2ae18f6d81fc2ced")]
)
def test_the_benchmark_never_changes_and_its_solutions_win(split, count, checksum):
    levels, facts = roost.benchmark(split, table=True)
    assert (len(levels), checksum_of(levels)) == (count, checksum)
    assert len(set(facts["kind"])) == 10 and roost.play(levels, shots=facts["shots"])["won"].all()


def test_the_benchmarks_sets_share_no_level():
    seen, unseen = ({level.to_xml() for level in roost.benchmark(split)} for split in ("train", "test"))
    assert len(seen | unseen) == 440


@pytest.mark.parametrize(
    ("split", "count", "checksum"),
    [("puzzles-test", 100, "179f77e3e0739fb0"), ("puzzles-train", 200, "c3b2b9c3f47f75cd")],
)
def test_the_invented_puzzles_never_change_and_are_won_by_their_chains(split, count, checksum):
    levels, facts = roost.benchmark(split, table=True)
    assert (len(levels), checksum_of(levels)) == (count, checksum)
    assert list(roost.play(levels, shots=facts["shots"])["chain"]) == list(facts["chain"])


def test_the_invented_puzzles_sets_share_no_chain_and_can_be_made_again():
    sets = [roost.benchmark(split, table=True) for split in ("puzzles-train", "puzzles-test")]
    seen, unseen = ({re.sub(r"> \w+", "", chain) for chain in facts["chain"]} for _, facts in sets)
    assert len(unseen) >= 15 and not seen & unseen
    stored = {level.to_xml() for levels, _ in sets for level in levels}
    assert {level.to_xml() for level in roost.baseline("scenes", 3, puzzle="any", seed=3_000_000)} <= stored


def test_a_game_tells_what_caused_what():
    level = roost.Level([("BasicSmall", "", 0.9, -3.27), ("TNT", "", 0, -3.17)], ["BirdRed"])
    game = roost.Game(level.add("Platform", 0.5, -2.54, scale=(0.3, 3)))
    assert game.chains() == [] and len(game.events()) == 0
    game = game.after(game.aim(0, -3.15)[0], 1, 0)
    assert game.chains() == ["bird > TNT blasts > pig"]
    events = game.events()
    assert events[["action", "source", "object", "cause", "destroys"]].tolist() == [
        ("hit", -1, 1, -1, True),
        ("blasted", 1, 0, 0, True),
    ]
    # The bird has 8.6 units to go, at a little under 10 a second.
    assert events.seconds == pytest.approx([0.87, 0.87], abs=0.08)


def test_the_vector_form_takes_a_list_of_seeds_and_truncates(rows):
    envs = gymnasium.make_vec("roost/ScienceBirds-v0", 3, levels=rows, max_episode_steps=1)
    single = gymnasium.make("roost/ScienceBirds-v0", levels=rows)
    wanted = [[single.reset(seed=seed)[1]["level"], single.reset()[1]["level"]] for seed in (5, 6, 7)]
    first = envs.reset(seed=[5, 6, 7])[1]["level"]
    _, _, over, truncated, _ = envs.step(np.tile([90, 0.3, 0], (3, 1)))
    assert truncated.all() and not over.any()
    _, rewards, over, truncated, info = envs.step(np.tile([5, 1, 0], (3, 1)))
    assert not (rewards.any() or over.any() or truncated.any())
    assert np.transpose([first, info["level"]]).tolist() == wanted
    with pytest.raises(ValueError, match="2 seeds"):
        envs.reset(seed=[1, 2])


def test_the_environment_scores_by_phy_qs_rules():
    level = roost.Level([("BasicSmall", "", 0, -3.27)], ["BirdRed"] * 2, game="phy-q")
    env = gymnasium.make("roost/ScienceBirds-v0", levels=[level])
    env.reset(seed=0)
    # 5,000 for the pig, and 10,000 for the bird that is left.
    assert env.step([0, 1, 0])[1:3] == (15_000, True)


def test_a_dataset_of_levels_in_memory_has_the_same_bytes_each_time_and_resumes(rows):
    levels = roost.load(rows)
    first = roost.dataset(levels, "first.npz")
    roost.dataset(levels, "second.npz")
    assert Path("first.npz").read_bytes() == Path("second.npz").read_bytes()
    assert roost.dataset(levels, "first.npz", resume=True) == first
    with pytest.raises(roost.Error, match="cannot be resumed"):
        roost.dataset(levels[1:], "first.npz", resume=True)


def test_a_dataset_of_levels_in_memory_keeps_their_build(rows):
    path = Path(__file__).parent.parent / "cases/phyq-dataset.xml"
    levels = roost.load(path, game="phy-q")
    roost.dataset(levels, "memory.npz")
    roost.dataset(path, "file.npz", game="phy-q")
    assert roost.load("memory.npz") == roost.load("file.npz")
    with pytest.raises(roost.UsageError, match="one build"):
        roost.dataset([*levels, *roost.load(rows)], "mixed.npz")


def test_training_saves_and_ends_when_its_python_is_terminated(dataset):
    script = f"import roost; roost.train({str(dataset)!r}, 'run', preset='builder', set={SMALL})"
    parent = subprocess.Popen([sys.executable, "-c", script])
    while not Path("run/metrics.csv").exists() or len(table("run/metrics.csv")) < 2:
        assert parent.poll() is None
        time.sleep(0.05)
    parent.terminate()
    parent.wait()
    deadline = time.monotonic() + 60
    while not Path("run/checkpoints/last.safetensors").exists():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_page_is_published_and_its_logs_are_read():
    study = Path(__file__).parent.parent / "fixtures/study-v1"
    levels = roost.load(study / "levels")
    assert roost.publish(levels, "memory.html", study=True, title="A")["levels"] == 2
    roost.publish(study / "levels", "files.html", study=True, title="A")
    assert Path("memory.html").read_bytes() == Path("files.html").read_bytes()
    assert list(roost.playtest(levels, logs=study / "log.json", trials=2, effort=0.1)["fun"]) == [5, 5]
