"""Every source obeys an option or refuses it, and what it says can be followed."""

import json
import subprocess
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import numpy as np
import pytest
from conftest import check_advice, command, run, summary, table

CASES = Path(__file__).parent.parent / "cases"
GENERATORS = ["rows", "iratus", "columns", "wfc", "grammar", "lsystem", "stack"]
STRUCTURES = [f"baseline {name}" for name in GENERATORS]
STRUCTURES += [
    f"generate --model {name}" for name in ["compact", "builder", "diffusion", "distilled", "rows"]
]
LEVELS = [
    "baseline rows --full-level --structures 1 --floating 0",
    "generate --model builder --full-level --structures 1 --floating 0",
]
LEVELS += ["baseline scenes --theme house", "baseline scenes --keep all", "generate --model architect"]
LEVELS += ["generate --model scenes --keep all"]
LEVELS += [f"baseline scenes --puzzle {kind}" for kind in ["drop", "blast"]]


def count(level, tag):
    return len(list(level.iter(tag)))


def of_blocks(level, attribute):
    return {block.get(attribute) for block in level.iter("Block")}


def spare_birds(row):
    return int(row["birds"]) - int(row["birds_used"])


# What each option demands of a level and its row.
DEMANDS = {
    "--pigs 2": lambda level, row: count(level, "Pig") == 2,
    "--tnt 3": lambda level, row: count(level, "TNT") == 3,
    "--tnt 0": lambda level, row: count(level, "TNT") == 0,
    "--materials wood": lambda level, row: of_blocks(level, "material") <= {"wood"},
    "--irregular 1": lambda level, row: row["irregular"] == "1",
    "--blocks 12:30": lambda level, row: 12 <= count(level, "Block") <= 30,
    "--height 2:5": lambda level, row: 2 <= float(row["height"]) <= 5,
    "--width 2:6": lambda level, row: 2 <= float(row["width"]) <= 6,
    "--block-types RectSmall,RectBig,SquareSmall": lambda level, row: (
        of_blocks(level, "type") <= {"RectSmall", "RectBig", "SquareSmall"}
    ),
    "--difficulty normal": lambda level, row: spare_birds(row) == 2,
    "--birds 4": lambda level, row: count(level, "Bird") == 4,
}
# In a whole level the sizes are those of each structure, and these ask any source for whole levels.
OF_STRUCTURES = ("--blocks", "--height", "--width")
PAIRS = [(source, option) for source in STRUCTURES for option in DEMANDS if option != "--birds 4"]
PAIRS += [(source, option) for source in LEVELS for option in DEMANDS if not option.startswith(OF_STRUCTURES)]


@pytest.mark.parametrize(("source", "option"), PAIRS)
def test_an_option_is_obeyed_or_refused(source, option):
    words = [*source.split(), *option.split(), "-n", 1 if source in LEVELS else 2, "--out", "out"]
    result = subprocess.run(command(*words), capture_output=True, text=True)
    check_advice(words, result.stderr)
    if result.returncode != 0:
        assert option.split()[0].strip("-").split("-")[0] in result.stderr.lower() or "widen" in result.stderr
        assert not list(Path().glob("out/*.xml")) or "widen" in result.stderr
        return
    for row in table("out/results.csv"):
        assert DEMANDS[option](ElementTree.parse(Path("out", row["file"])).getroot(), row)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("baseline scenes --puzzle drop --tnt 3", "has no TNT"),
        ("baseline scenes --puzzle blast --tnt 0:2", "3 to 5 boxes"),
        ("baseline scenes --puzzle any --links 2 --tnt 3", "0 to 2 boxes"),
        ("baseline scenes --puzzle roll --links 2", "add --puzzle any"),
        ("baseline wfc --peaks 2", "'rows' and 'iratus'"),
        ("baseline rows --trace trace.csv", "'columns'"),
        ("generate --model architect --keep all --difficulty hard", "leave it out"),
        ("baseline rows --full-level --pigs 0", "needs a pig"),
        ("baseline scenes --pigs 0", "needs a pig"),
        ("generate --model architect --pigs 0", "needs a pig"),
        ("baseline scenes --win-rate 0.501:0.502", "64 games cannot give"),
        ("generate --model builder --win-rate 0.515:0.516", "games cannot give"),
    ],
)
def test_what_cannot_be_obeyed_is_refused_at_once(words, cause):
    assert cause in run(*words.split(), "-n", 1, "--out", "out", status=2).stderr
    assert not list(Path().glob("out/*.xml"))


def test_a_decoders_option_is_called_idle_where_nothing_is_decoded():
    assert (
        "--cutoff has no effect"
        in run("generate", "--model", "builder", "--cutoff", 0.3, "-n", 1, "--out", "a").stderr
    )


def test_the_recorded_command_asks_for_no_difficulty_of_its_own():
    run("baseline", "scenes", "--puzzle", "drop", "--birds", 2, "-n", 1, "--out", "first")
    run(*json.loads(Path("first/provenance.json").read_text())["command"].split()[1:], "--out", "second")
    assert table("second/results.csv") == table("first/results.csv")


def test_a_time_limit_ends_the_level_that_is_under_way():
    Path("parameters.txt").write_text("1\n\n8,10\n0.0001\n")
    assert (
        "time limit"
        in run("baseline", "rows", "--parameters", "parameters.txt", "--out", "out", status=1).stderr
    )
    assert not list(Path().glob("out/*.xml"))


def test_a_level_that_is_too_tall_to_complete_gets_advice_that_works():
    words = ["generate", "--complete", CASES / "complete-tall.xml", "-n", 1, "--keep", "all", "--out", "out"]
    assert "use --model builder" in run(*words, "--model", "diffusion", status=1).stderr
    run(*words, "--model", "builder")


def test_sets_of_one_name_are_told_apart_by_their_folders():
    for folder, generator in [("x", "rows"), ("y", "wfc"), ("z", "stack")]:
        run("baseline", generator, "-n", 30, "--out", f"{folder}/levels")
    figures = summary("compare", "x/levels", "y/levels", "z/levels/", "x/levels", "--markdown", "table.md")
    names = ["x/levels", "y/levels", "z/levels", "x/levels (2)"]
    assert [each["name"] for each in figures["sets"]] == names
    assert Path("table.md").read_text().count("told apart from") == len(names)


@pytest.fixture
def labelled(scenes):
    def rates(text, status=0):
        Path("labels.csv").write_text(text.replace("DIR", str(scenes / "house")))
        result = run(
            "dataset",
            scenes / "house",
            "--whole",
            "--labels",
            "labels.csv",
            "--out",
            "set.npz",
            "--force",
            status=status,
        )
        return result.stderr, status or np.load("set.npz")["naive_win_rate"][0]

    return rates


def test_a_row_with_a_field_too_many_is_refused(labelled):
    assert "labels.csv:2: has 3 fields" in labelled("file,naive_win_rate\nDIR/level-00001.xml,0,25\n", 1)[0]


def test_a_level_with_two_rates_is_refused(labelled):
    assert (
        "labels.csv:3"
        in labelled("file,naive_win_rate\nDIR/level-00001.xml,0.2\nDIR/level-00001.xml,0.3\n", 1)[0]
    )


def test_a_row_that_names_no_level_is_reported(labelled):
    messages, rate = labelled("file,naive_win_rate\nDIR/level-00001.xml,0.25\nlost.xml,0.5\n")
    assert "labels.csv:3: 'lost.xml'" in messages and rate == 0.25


@pytest.mark.parametrize("title", ["Rates, of May", '"Rates, of May', "file, and more"])
def test_a_title_does_not_choose_the_separator(labelled, title):
    assert labelled(f"{title}\nfile;naive_win_rate\nDIR/level-00001.xml;0,25\n") == ("", 0.25)
