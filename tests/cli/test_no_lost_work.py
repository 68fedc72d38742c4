"""Places that are locked, inputs that fail for a moment, shards that belong together, and records."""

import hashlib
import json
import shlex
import shutil
import signal
import time
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOST, TINY, contents, run, summary, table
from safetensors.numpy import load_file
from test_training import assert_same, checkpoint, start, wait_until_training

BUNDLED = Path(ROOST).parent.parent / "share/roost"


def record(place):
    return json.loads(Path(place).read_text())


def wait_for(pattern, process):
    while not list(Path().glob(pattern)):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.002)


def test_a_run_without_a_checkpoint_starts_again_from_its_model(dataset):
    shutil.copy(BUNDLED / "builder.safetensors", "mine.safetensors")
    words = ["train", "--dataset", dataset, "--from", "mine.safetensors", "--steps", 3, *TINY[4:]]
    run(*words, "--out", "whole")
    # What a kill before the first checkpoint leaves.
    shutil.copytree("whole", "killed", ignore=shutil.ignore_patterns("*.safetensors"))
    shutil.copytree("killed", "changed")
    run("train", "--resume", "--out", "killed", *TINY[-6:])
    assert_same(checkpoint("killed"), checkpoint("whole"))
    shutil.copy("whole/model.safetensors", "mine.safetensors")
    assert "has changed" in run("train", "--resume", "--out", "changed", status=1).stderr


def test_a_bundled_model_has_a_name_wherever_a_model_does(dataset):
    run("train", "--dataset", dataset, "--from", "compact", "--steps", 1, *TINY[4:], "--out", "run")
    bundled = hashlib.sha256((BUNDLED / "compact.safetensors").read_bytes()).hexdigest()
    assert record("run/provenance.json")["model"]["sha256"] == bundled
    run("generate", "-n", 1, "--model", "compact", "--out", "named")
    run("generate", "-n", 1, "--out", "default")
    assert contents("named")["level-00001.xml"] == contents("default")["level-00001.xml"]


def test_stopping_a_run_changes_neither_its_checks_nor_its_model(dataset):
    words = ["train", "--dataset", dataset, *TINY, "--steps", 12, "--set", "check_every=5", "--resume"]
    run(*words, "--out", "whole")
    while not summary(*words, "--out", "pieces", "--minutes", 0.0001)["finished"]:
        assert Path("pieces/model.safetensors").exists()

    def checks(folder):
        return [(row["step"], row["score"]) for row in table(f"{folder}/metrics.csv") if row["score"]]

    assert [step for step, _ in checks("whole")] == ["0", "5", "10", "12"]
    assert checks("pieces") == checks("whole")
    assert_same(load_file("pieces/model.safetensors"), load_file("whole/model.safetensors"))


def test_nothing_is_forced_into_a_running_batch(rows):
    process = start(["baseline", "rows", "-n", 10**6, "--out", "out", "--jobs", 1])
    wait_for("out/level-00002.xml", process)
    process.send_signal(signal.SIGSTOP)
    before = contents("out")
    for words in [
        ["baseline", "wfc", "-n", 1, "--out", "out"],
        ["render", rows, "--out", "out"],
        ["evaluate", rows, "--csv", "out/results.csv"],
        ["search", "grid", "-n", 1, "--out", "out"],
        ["map", "dungeon", "--out", "out"],
    ]:
        assert "another run is writing" in run(*words, "--force", status=1).stderr
    assert contents("out") == before
    process.kill()


def test_nothing_is_forced_into_a_running_training(dataset):
    words = ["train", "--dataset", dataset, *TINY, "--out", "run"]
    process = start(words)
    wait_until_training("run", process)
    for option in ["--force", "--resume"]:
        assert "another run is writing" in run(*words, option, status=1).stderr
    process.kill()


def test_shards_are_known_by_what_decides_their_results(dataset):
    words = ["generate", "-n", 2, "--keep", "all", "--effort", 0]
    run(*words, "--shard", "0/2", "--out", "plain")
    run(*words, "--shard", "1/2", "--out", "spelt", "--seed", 0, "--decoder", "stable", "--model", "compact")
    run("merge", "plain", "spelt", "--out", "merged")
    for shard in range(2):
        run("train", "--dataset", dataset, *TINY, "--steps", 1, "--seed", shard, "--out", "run", "--force")
        run(*words, "--model", "run/model.safetensors", "--shard", f"{shard}/2", "--out", f"part-{shard}")
    assert "--model was" in run("merge", "part-0", "part-1", "--out", "mixed", status=1).stderr


@pytest.mark.parametrize("fault", ["unreadable", "cut off"])
def test_an_input_that_failed_is_reported_by_merge_and_tried_again(rows, fault):
    shutil.copytree(rows, "levels")
    run("evaluate", "levels", "--csv", "whole.csv")
    run("dataset", "levels", "--out", "whole.npz")
    level = Path("levels/level-00002.xml")
    level.rename("away")
    level.symlink_to("nowhere") if fault == "unreadable" else level.write_text("<Level><GameObjects>")
    shards = [["evaluate", "levels", "--shard", f"{i}/2", "--csv", f"{i}.csv", "--resume"] for i in range(2)]
    merge = ["merge", "0.csv", "1.csv", "--out", "merged.csv", "--resume"]
    collect = ["dataset", "levels", "--out", "pieces.npz", "--resume"]
    run(*shards[0], status=1)
    run(*shards[1])
    run(*collect, status=1)
    assert "level-00002.xml" in run(*merge, status=1).stderr
    Path("away").replace(level)
    for words in [shards[0], merge, collect]:
        run(*words)
    assert table("merged.csv") == table("whole.csv")
    assert Path("pieces.npz").read_bytes() == Path("whole.npz").read_bytes()
    assert not list(Path().glob(".roost*.journal"))


@pytest.mark.parametrize("verb", ["decode", "render"])
def test_resuming_notices_another_encoding_note(rows, verb):
    run("encode", rows / "level-00001.xml", "--cell", 0.075, "--out", "tensors")
    run(verb, "tensors", "--out", "out")
    note = Path("tensors/encoding.json")
    note.write_text(note.read_text().replace("0.075", "0.08"))
    assert "encoding.json was" in run(verb, "tensors", "--out", "out", "--resume", status=1).stderr


@pytest.mark.parametrize(
    "words",
    [
        "generate --model builder --pigs 50",
        "generate --model builder --height 20:30",
        "generate --model builder --height 20:30 --full-level",
        "search quality --model builder --blocks 1000",
        "baseline wfc --pigs 200",
        "baseline columns --blocks 30 --height :0.5 --width :1",
    ],
)
def test_a_request_far_beyond_a_source_is_refused_before_the_batch(words):
    assert "widen these constraints" in run(*words.split(), "--out", "out", status=1).stderr
    assert not Path("out").exists()


def test_a_measure_on_which_no_set_differs_has_no_winner():
    hovering = np.full((128, 128, 5), -1, np.float32)
    hovering[..., 0] = 1
    np.save("empty.npy", hovering)
    Path("grid.json").write_text('{"cutoff": [0.5, 0.8]}')
    assert summary("search", "grid", "empty.npy", "--grid", "grid.json", "--out", "grid")["best"] == {}
    assert not list(Path("grid").glob("best/*"))


def test_a_record_gives_the_command_that_makes_the_same_results():
    run("generate", "-n", 2, "--seed", 7, "--height", "3:4", "--no-round", "-j", 1, "--out", "first")
    made = record("first/provenance.json")
    assert made["seed"] == 7 and made["version"] == run("--version").stdout.split()[1]
    assert (
        made["model"]["sha256"] == hashlib.sha256((BUNDLED / "compact.safetensors").read_bytes()).hexdigest()
    )
    run(*shlex.split(made["command"])[1:], "--out", "second")
    assert contents("second", records=True) == contents("first", records=True)

    run("render", "first/level-00001.xml", "--out", "first")
    assert record("first/provenance.json")["earlier"] == [made]
    run("evaluate", "first", "--fast", "--csv", "scores.csv")
    assert record("scores.csv.provenance.json")["command"] == "roost evaluate first --fast"
    run("dataset", "second", "--seed", 2, "--out", "set.npz")
    assert "roost dataset second --seed 2" in str(np.load("set.npz")["info"])
