"""Playing, full levels and films."""

from pathlib import Path

import numpy
import pytest
from conftest import contents, run, summary, table
from PIL import Image

SMALL = ["--full-level", "--structures", 1, "--floating", 0, "--pigs", 2]


@pytest.mark.parametrize("maker", [["generate"], ["baseline", "rows"]])
def test_full_levels_stand_and_their_shots_win(maker):
    run(*maker, "--full-level", "-n", 8, "--out", "levels")
    assert summary("evaluate", "levels")["stands"] == 1
    assert summary("play", "levels", "--replay", "levels/results.csv")["won"] == 1


def test_a_replay_gives_the_same_table_even_from_a_spreadsheet(rows):
    run("play", rows, "--trials", 2, "--csv", "first.csv")
    Path("saved.csv").write_text(Path("first.csv").read_text().replace(",", ";"), "utf-16", newline="\r\n")
    run("play", rows, "--trials", 2, "--replay", "saved.csv", "--csv", "again.csv")
    assert table("again.csv") == table("first.csv")
    assert all(int(row["score"]) >= 50 * int(row["pigs_died"]) > 0 for row in table("first.csv"))


def test_difficulty_sets_the_spare_birds():
    for difficulty, spare in [("easy", 4), ("hard", 0)]:
        run("baseline", "rows", *SMALL, "-n", 1, "--difficulty", difficulty, "--out", difficulty)
        (row,) = table(f"{difficulty}/results.csv")
        birds = Path(difficulty, row["file"]).read_text().count("<Bird ")
        assert birds == int(row["birds_used"]) + spare
    assert "--full-level" in run("baseline", "rows", "--difficulty", "hard", "--out", "x", status=2).stderr


def test_a_competition_file_orders_the_levels():
    Path("parameters.txt").write_bytes(b"1\r\nwood RectSmall\r\n2,2\r\n30\r\n\r\n1\r\n\r\n5,5\r\n30\r\n")
    run("baseline", "rows", "--parameters", "parameters.txt", "--out", "levels")
    assert [row["pigs"] for row in table("levels/results.csv")] == ["2", "5"]
    assert b'"RectSmall" material="wood"' not in contents("levels")["level-00001.xml"]
    Path("parameters.txt").write_text("1\n\n900,900\n30\n")
    refused = run("baseline", "rows", "--parameters", "parameters.txt", "--out", "none", status=1)
    assert "parameters.txt:1: a level cannot have pigs 900" in refused.stderr


def test_levels_go_where_the_game_finds_them_and_its_own_stay():
    levels = Path("game/ScienceBirds_Data/StreamingAssets/Levels")
    levels.mkdir(parents=True)
    (levels / "level-1.xml").write_text("the game's own")
    words = ["baseline", "rows", *SMALL, "-n", 1, "--game-dir", "game", "--out"]
    run(*words, "out")
    assert contents(levels) == {
        "level-1.xml": b"the game's own",
        "level-00001.xml": contents("out")["level-00001.xml"],
    }
    assert "--force" in run(*words, "other", status=1).stderr


def test_a_film_moves_and_loops(rows):
    run("render", rows / "level-00001.xml", "--shots", "angle=20", "--size", 160, "--out", "films")
    with Image.open("films/level-00001.gif") as film:
        assert film.n_frames > 20 and film.width == 160 and film.info["loop"] == 0
        first = film.convert("RGB").tobytes()
        film.seek(15)
        assert film.convert("RGB").tobytes() != first


def test_a_dataset_stores_how_its_structures_played(rows):
    run("dataset", rows / "level-00001.xml", "--no-split", "--play", "--out", "played.npz")
    data = numpy.load("played.npz")
    assert data["won"][0] == 1 and data["birds_used"][0] >= 1 and 0 <= data["naive_win_rate"][0] <= 1
    assert data["play_pigs_died"][0] == data["pigs"][0] and data["pigs_died"][0] == 0
