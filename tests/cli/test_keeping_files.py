"""Whatever is stopped, deleted or edited between resumed runs, nothing is lost and nothing is passed over."""

import os
import random
import shlex
import shutil
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from conftest import TINY, command, contents, run, summary, table
from test_resuming import BATCHES, OTHERS, interrupt, journal_size, levels  # noqa: F401
from test_training import start, wait_until_training

EDIT = b"<!-- mine -->\n"
FIRST_JOURNALS = Path(__file__).parent.parent / "fixtures/journals-v1"
COMMANDS = {
    **BATCHES,
    **OTHERS,
    "tensors": [*BATCHES["generate"], "--tensors", "OUT/tensors"],
    "convert": ["convert", "LEVELS", "--out", "OUT"],
    "decode": ["decode", "TENSORS", "--decoder", "confidence", "--out", "OUT"],
    "playtest": [
        "playtest",
        "LEVELS/level-00001.xml",
        "LEVELS/level-00002.xml",
        "--trials",
        1,
        "--effort",
        0.05,
        "--out",
        "OUT",
    ],
    "merge": ["merge", "PARTS/0", "PARTS/1", "--out", "OUT"],
    "grid": ["search", "grid", "-n", 3, "--grid", "PARTS/grid.json", "--out", "OUT"],
}


@pytest.fixture(scope="module")
def words_for(levels):  # noqa: F811
    places = {"LEVELS": levels, "TENSORS": levels.parent / "tensors", "PARTS": levels.parent}
    run("encode", levels, "--out", places["TENSORS"])
    np.save(
        places["TENSORS"] / "batch.npy", [np.load(path) for path in sorted(places["TENSORS"].glob("*1.npy"))]
    )
    for part in range(2):
        run("baseline", "rows", "-n", 40, "--shard", f"{part}/2", "--out", levels.parent / str(part))
    (levels.parent / "grid.json").write_text('{"cutoff": [0.1, 0.95]}')

    def words(name, out):
        filled = [str(word).replace("OUT", out) for word in COMMANDS[name]]
        for mark, place in places.items():
            filled = [word.replace(mark, str(place)) for word in filled]
        return filled

    return words


def results_in(folder):
    return {name: data for name, data in contents(folder).items() if not Path(name).name.startswith(".")}


def edit(path):
    Path(path).write_bytes(Path(path).read_bytes() + EDIT)
    return Path(path).read_bytes()


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", COMMANDS)
def test_random_stops_deletions_and_edits_lose_nothing(words_for, name, seed):
    run(*words_for(name, "whole"))
    whole = results_in("whole")
    words = [*words_for(name, "out"), "--resume"]
    chance = random.Random(f"{name} {seed}")
    # A grid search reads these back, and refuses damaged ones.
    inputs = ("search.json", "tensors/tensor-", "fresh/")
    edited = {}
    for _ in range(5):
        before = results_in("out")
        if number := chance.choice([signal.SIGINT, signal.SIGTERM, signal.SIGKILL, None]):
            interrupt(words, "out", number, chance.randint(1, 12))
        else:
            run(*words)
        now = results_in("out")
        assert before.keys() <= now.keys()
        assert all(data in now.values() for data in edited.values())
        mine = sorted(file for file in now if file in whole and file not in edited and file != "search.json")
        for file in chance.sample(mine, min(len(mine), 3)):
            if chance.random() < 0.5 or file.startswith(inputs):
                Path("out", file).unlink()
            else:
                edited[file] = edit(Path("out", file))
    run(*words)
    final = results_in("out")
    for file, data in edited.items():
        aside = str(Path(file).with_stem(Path(file).stem + ".edited"))
        if final[file] == data:
            final[file] = whole[file]
        else:
            assert final.pop(aside) == data
    assert final == whole


def test_a_run_that_was_killed_right_after_it_began_its_journal_replaces_no_edit():
    words = ["baseline", "rows", "-n", 200, "--out", "out", "--resume"]
    interrupt(words, "out", signal.SIGKILL, 8)
    (journal,) = Path("out").glob(".*journal*")
    # An entry starts with its length and a checksum, of four bytes each.
    os.truncate(journal, 8 + int.from_bytes(journal.read_bytes()[:4], "little"))
    mine = edit("out/level-00001.xml")
    run(*words)
    assert Path("out/level-00001.xml").read_bytes() == mine


def test_a_finished_batch_makes_only_the_missing_level_and_names_the_changed_one():
    words = ["baseline", "rows", "-n", 400, "--out", "a"]
    first = summary(*words)
    expected = contents("a") | {"level-00002.xml": edit("a/level-00002.xml")}
    Path("a/level-00390.xml").unlink()
    stamps = {path: path.stat().st_mtime_ns for path in Path("a").iterdir()}
    for _ in range(2):
        assert "level-00002.xml: has been changed" in run(*words, "--resume").stderr
    assert summary(*words, "--resume") == first
    assert contents("a") == expected
    assert {path: path.stat().st_mtime_ns for path in stamps} == stamps


def test_a_file_that_a_crash_has_cut_short_is_made_again():
    words = ["baseline", "rows", "-n", 4, "--out", "a"]
    run(*words)
    expected = contents("a")
    os.truncate("a/level-00001.xml", 100)
    Path("a/level-00002.xml").write_bytes(bytes(len(expected["level-00002.xml"])))
    assert run(*words, "--resume").stderr == ""
    assert contents("a") == expected


def test_a_forced_run_that_is_resumed_still_replaces_the_earlier_batch():
    run("baseline", "rows", "-n", 400, "--seed", 1, "--out", "out")
    words = ["baseline", "rows", "-n", 300]
    interrupt([*words, "--out", "out", "--force"], "out", signal.SIGKILL, 4)
    assert journal_size("out") > 0
    mine = edit("out/level-00299.xml")
    run(*words, "--out", "out", "--resume")
    run(*words, "--out", "whole")
    assert contents("out") == contents("whole") | {"level-00299.xml": mine}


def test_training_saves_when_its_pipe_is_closed(dataset):
    process = start(["train", "--dataset", dataset, *TINY, "--out", "run"])
    wait_until_training("run", process)
    process.stderr.close()
    process.stdout.close()
    assert process.wait(timeout=120) == 1
    assert Path("run/checkpoints/last.safetensors").exists()


@pytest.mark.parametrize("nohup", [[], ["nohup"]], ids=["plain", "nohup"])
def test_a_lost_terminal_stops_a_batch_in_order_unless_under_nohup(nohup):
    process = subprocess.Popen([*nohup, *command("baseline", "rows", "-n", 500, "--out", "out", "--jobs", 1)])
    while not Path("out/level-00002.xml").exists():
        time.sleep(0.001)
    process.send_signal(signal.SIGHUP)
    assert process.wait(timeout=120) == (0 if nohup else 1)
    assert (len(table("out/results.csv")) == 500) == bool(nohup)


def copy_first_journals(name):
    """A run that commit 9d1abb6 left unfinished. Gives its command."""
    shutil.copytree(FIRST_JOURNALS, ".", dirs_exist_ok=True)
    return [*shlex.split(Path(f"{name}.txt").read_text()), "--resume"]


@pytest.mark.parametrize("name", ["generated", "decoded"])
def test_an_unfinished_run_of_the_first_release_goes_on(name):
    words = copy_first_journals(name)
    old = {file: data for file, data in contents(name).items() if file.endswith(".xml")}
    run(*words)
    run(*words, "--out", "whole")
    assert contents(name, records=True) == contents("whole", records=True)
    assert old and old.items() < contents(name).items()


@pytest.mark.parametrize(("name", "change"), [("drawn", []), ("decoded", ["--no-recalibrate"])])
def test_one_whose_files_would_differ_is_kept_and_the_advice_works(name, change):
    # That release bundled another GAN.
    words = [*copy_first_journals(name), *change]
    before = contents(name, records=True)
    advice = run(*words, status=1).stderr.splitlines()[-1]
    subprocess.run(shlex.split(advice), check=True, capture_output=True)
    assert contents(name, records=True) == before
    assert len(list(Path(f"{name}-2").glob("*.xml"))) > len(list(Path(name).glob("*.xml")))


def drop_line(path, number):
    lines = Path(path).read_text().splitlines(keepends=True)
    Path(path).write_text("".join(lines[:number] + lines[number + 1 :]))


@pytest.mark.parametrize(
    ("words", "file", "damage"),
    [
        ("baseline rows -n 8 --out", "1/level-00006.xml", os.remove),
        ("baseline rows -n 8 --out", "1/results.csv", lambda path: drop_line(path, 2)),
        (
            "baseline rows -n 8 --out",
            "1/results.csv",
            lambda path: os.truncate(path, os.path.getsize(path) - 20),
        ),
        ("evaluate LEVELS --csv", "1", lambda path: drop_line(path, 2)),
        ("repair LEVELS --out", "1/level-00012.xml", os.remove),
        ("search grid -n 2 --grid grid.json --out", "1/tensors/tensor-00002.json", os.remove),
    ],
)
def test_merge_refuses_a_shard_that_lacks_something_and_its_advice_works(rows, words, file, damage):
    Path("grid.json").write_text('{"cutoff": [0.1, 0.95]}')
    words = [rows if word == "LEVELS" else word for word in words.split()]
    for part in range(2):
        run(*words, part, "--shard", f"{part}/2")
    run("merge", 0, 1, "--out", "first/merged")
    damage(file)
    message = run("merge", 0, 1, "--out", "second/merged", status=1).stderr
    assert "run that shard again with --resume" in message and not Path("second").exists()
    if "delete it" in message:
        os.remove(file)
    run(*words, 1, "--shard", "1/2", "--resume")
    run("merge", 0, 1, "--out", "second/merged")
    assert contents("second") == contents("first")
