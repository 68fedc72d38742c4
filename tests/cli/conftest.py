import csv
import functools
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOST = os.environ["ROOST"]
TINY = ["--set", "network.channels=4", "--set", "warm_steps=4", "--set", "cool_steps=0", "--set", "batch=4"]
TINY += ["--set", "check_samples=1", "--device", "cpu", "--precision", "float32", "--jobs", "1"]


DIFFUSION = ["--preset", "diffusion", "--set", "network.layers=1", *TINY]
DIFFUSION += ["--set", "network.channels=8", *TINY[-6:]]


# Add --from with a model of DIFFUSION's sizes. The critic joins in at the third step.
DISTILLED = ["--preset", "distilled", *TINY[2:], "--set", "warm_steps=2"]


ARCHITECT = ["--preset", "architect", "--set", "network.channels=32", "--set", "network.layers=1", *TINY[6:]]


def command(*words):
    return [ROOST, *map(str, words)]


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*[a-z]", text))


@functools.cache
def options_of(*verb):
    return options_in(subprocess.run(command(*verb, "--help"), capture_output=True, text=True).stdout)


def check_advice(words, messages):
    """Each option that a message names is the command's own, the user's, or part of another whole command."""
    verb = words[:2] if words and words[0] in ("search", "map") else words[:1]
    # "--seed was 1" tells of an earlier command.
    named = options_in(re.sub(r"`[^`]*`|--[a-z-]+ was ", "", messages)) - options_in(
        " ".join(map(str, words))
    )
    assert not named or named <= options_of(*verb), messages


def run(*words, status=0, **options):
    result = subprocess.run(command(*words), capture_output=True, text=True, timeout=600, **options)
    assert result.returncode == status, result.stderr
    check_advice(words, result.stderr)
    return result


def summary(*words, **options):
    return json.loads(run(*words, "--json", **options).stdout)


def reference(name):
    folder = Path(os.environ.get("ROOST_REFERENCE_DATA", Path(__file__).parents[3] / "shared/data"), name)
    if not folder.exists():
        pytest.skip(f"no reference data in {folder}")
    return folder


def contents(folder, records=False):
    """A folder's results; with `records`, also what says how they were made, and any journal."""
    return {
        str(path.relative_to(folder)): path.read_bytes()
        for path in Path(folder).rglob("*")
        if path.is_file() and (records or not path.name.endswith(("provenance.json", ".journal")))
    }


def table(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def rows(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data") / "rows"
    run("baseline", "rows", "-n", 12, "--height", "2:4", "--width", ":6", "--out", folder)
    return folder


@pytest.fixture(scope="session")
def dataset(rows):
    run("dataset", rows, "--no-split", "--out", rows.with_suffix(".npz"))
    return rows.with_suffix(".npz")


@pytest.fixture(scope="session")
def teacher(dataset):
    run("train", "--dataset", dataset, *DIFFUSION, "--steps", 3, "--out", dataset.parent / "teacher")
    return dataset.parent / "teacher"


@pytest.fixture(scope="session")
def scenes(tmp_path_factory):
    """Two themes in subfolders, with their dataset of whole levels beside them."""
    folder = tmp_path_factory.mktemp("data") / "scenes"
    for theme in ["bridge", "house"]:
        run("baseline", "scenes", "--theme", theme, "--keep", "all", "-n", 6, "--out", folder / theme)
    run("dataset", folder, "--whole", "--out", folder.with_suffix(".npz"))
    return folder


@pytest.fixture(scope="module")
def browser(work):
    """For the studio's tests, each of which has its own folder `work`."""
    from studio_support import Page

    page = Page(work.parent)
    yield page
    page.driver.quit()


@pytest.fixture
def page(browser, work):
    from studio_support import visit

    with visit(browser, work):
        yield browser
