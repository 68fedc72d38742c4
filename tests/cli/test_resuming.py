"""Batches that are killed, signalled or out of room, and then resumed."""

import os
import random
import resource
import shlex
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import TINY, command, contents, run, summary, table

COUNT = 60
SMALL = ["-n", COUNT, "--seed", 3, "--height", "2:3", "--width", "2:4"]
# In each, OUT is the folder of results and LEVELS that of the inputs.
BATCHES = {
    "generate": ["generate", *SMALL, "--keep", "all", "--decoder", "confidence", "--out", "OUT"],
    "builder": ["generate", "--model", "builder", *SMALL, "--out", "OUT"],
    "baseline": ["baseline", "rows", *SMALL, "--out", "OUT"],
    "evaluate": ["evaluate", "LEVELS", "--csv", "OUT/results.csv"],
    "repair": ["repair", "LEVELS", "--out", "OUT", "--csv", "OUT/results.csv"],
}
OTHERS = {
    "full levels": ["baseline", "rows", "--full-level", "-n", 3, "--out", "OUT"],
    "encode": ["encode", "LEVELS", "--out", "OUT"],
    "render": ["render", "LEVELS", "--size", 64, "--out", "OUT"],
    "play": ["play", "LEVELS", "--agent", "naive", "--trials", 1, "--csv", "OUT/results.csv"],
    "dataset": ["dataset", "LEVELS", "--out", "OUT/set.npz"],
    "quality": ["search", "quality", "--model", "rows", "-n", COUNT, "--out", "OUT"],
}


@pytest.fixture(scope="module")
def levels(tmp_path_factory):
    """Most of these fall, so that there is something to repair."""
    folder = tmp_path_factory.mktemp("inputs") / "levels"
    run(*(folder if word == "OUT" else word for word in BATCHES["generate"]))
    return folder


@pytest.fixture
def batch(levels):
    def words(name, out):
        template = {**BATCHES, **OTHERS}[name]
        return [str(levels) if word == "LEVELS" else str(word).replace("OUT", out) for word in template]

    return words


def journal_size(folder):
    try:
        return sum(path.stat().st_size for path in Path(folder).glob(".roost*.journal"))
    except FileNotFoundError:
        return 0


def interrupt(words, folder, number, growths):
    """Sends the signal once the batch has recorded work so many times. Gives its standard error."""
    process = subprocess.Popen(
        command(*words, "--jobs", 1), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )
    size = journal_size(folder)
    while growths > 0 and process.poll() is None:
        time.sleep(0.0005)
        if (now := journal_size(folder)) > size:
            size, growths = now, growths - 1
    process.send_signal(number)
    return process.communicate(timeout=120)[1]


def without_folder(figures, folder):
    return {name: value for name, value in figures.items() if folder not in str(value)}


@pytest.mark.parametrize("name", [*BATCHES, *OTHERS])
def test_a_run_that_is_killed_and_resumed_equals_an_unbroken_one(batch, name):
    whole = summary(*batch(name, "whole"))
    chance = random.Random(name)
    cut_short = 0
    for _ in range(3):
        growths = 2 if name == "full levels" else chance.randint(1, 6)
        interrupt([*batch(name, "pieces"), "--resume"], "pieces", signal.SIGKILL, growths)
        cut_short += journal_size("pieces") > 0
    assert cut_short > 0
    resumed = summary(*batch(name, "pieces"), "--resume")
    assert contents("pieces", records=True) == contents("whole", records=True)
    assert without_folder(resumed, "pieces") == without_folder(whole, "whole")


@pytest.mark.parametrize("name", ["generate", "baseline", "repair"])
def test_finished_items_are_not_made_again(batch, name):
    interrupt(batch(name, "out"), "out", signal.SIGTERM, 3)
    first = Path("out/level-00001.xml")
    marked = first.read_text().replace("utf-8", "UTF-8")
    assert marked != first.read_text()
    first.write_text(marked)
    run(*batch(name, "out"), "--resume")
    assert first.read_text() == marked
    assert len(table("out/results.csv")) == COUNT


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("name", ["generate", "baseline", "evaluate", "repair"])
def test_a_signal_leaves_a_valid_table_and_the_command_that_goes_on(batch, name, number):
    errors = interrupt(batch(name, "my out"), "my out", number, 3)
    done = table("my out/results.csv")
    assert 0 < len(done) < COUNT
    assert not list(Path("my out").glob("*.part*"))
    subprocess.run(shlex.split(errors.splitlines()[-1]), check=True, capture_output=True)
    finished = table("my out/results.csv")
    assert len(finished) == COUNT and finished[: len(done)] == done


@pytest.mark.parametrize("name", ["baseline", "evaluate"])
def test_it_goes_on_after_a_full_disk(batch, name):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (6000, 6000))

    assert "--resume" in run(*batch(name, "pieces"), status=1, preexec_fn=fill_disk).stderr
    run(*batch(name, "pieces"), "--resume")
    run(*batch(name, "whole"))
    assert contents("pieces", records=True) == contents("whole", records=True)


@pytest.mark.parametrize("finished", [False, True])
def test_other_options_are_refused_and_named(batch, finished):
    words = batch("baseline", "out")
    interrupt(words, "out", signal.SIGTERM, 10**9 if finished else 3)
    before = contents("out")
    assert "--seed was 3 and is now 4" in run(*words, "--resume", "--seed", 4, status=1).stderr
    assert "--pigs was" in run(*words, "--resume", "--pigs", 2, status=1).stderr
    assert "`baseline`" in run(*batch("generate", "out"), "--resume", status=1).stderr
    assert contents("out") == before


def test_other_inputs_are_refused_and_named(levels):
    shutil.copytree(levels, "mine")
    words = ["evaluate", "mine", "--csv", "out/results.csv", "--resume"]
    interrupt(words, "out", signal.SIGKILL, 3)
    shutil.copy("mine/level-00001.xml", "mine/level-00009.xml")
    assert "level-00009.xml has changed" in run(*words, status=1).stderr
    Path("mine/level-00009.xml").unlink()
    assert "level-00009.xml is no longer" in run(*words, status=1).stderr


def test_an_unfinished_batch_needs_resume_or_force(batch):
    interrupt(batch("baseline", "out"), "out", signal.SIGTERM, 3)
    assert "--resume" in run(*batch("baseline", "out"), status=1).stderr
    run(*batch("baseline", "out"), "--force", "-n", 2)
    assert sorted(contents("out")) == ["gallery.png", "level-00001.xml", "level-00002.xml", "results.csv"]


def test_resuming_a_finished_batch_touches_nothing(batch):
    first = summary(*batch("baseline", "out"), "--resume")
    stamps = {path: path.stat().st_mtime_ns for path in Path("out").iterdir()}
    assert summary(*batch("baseline", "out"), "--resume") == first
    assert {path: path.stat().st_mtime_ns for path in Path("out").iterdir()} == stamps


def test_training_resumes_with_no_other_option(dataset):
    run("train", "--dataset", dataset, "--out", "run", *TINY, "--steps", 9, "--minutes", 0.0001)
    result = summary("train", "--resume", "--out", "run")
    assert result["finished"] and result["steps"] == 9


def test_a_read_only_folder_is_reported_as_that(batch, dataset):
    run("train", "--dataset", dataset, "--out", "run", *TINY, "--steps", 9, "--minutes", 0.0001)
    Path("out").mkdir()
    for folder in ["run", "run/checkpoints", "run/samples", "out"]:
        Path(folder).chmod(0o555)
    # Permissions bind root only once it has given up its power to pass them.
    bound = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-all"] if os.geteuid() == 0 else []
    if subprocess.run([*bound, "test", "!", "-w", "out"], check=False).returncode != 0:
        pytest.skip("permissions do not bind this user")
    for words in [["train", "--resume", "--out", "run"], batch("baseline", "out"), batch("evaluate", "out")]:
        result = subprocess.run([*bound, *command(*words)], capture_output=True, text=True, check=False)
        assert result.returncode == 1 and "read-only" in result.stderr, result.stderr
