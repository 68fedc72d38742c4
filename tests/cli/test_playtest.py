"""Measured difficulty: noise, the playtest, wanted win rates, and scenes."""

import html
import shutil
import statistics
from html.parser import HTMLParser
from pathlib import Path

import pytest
from conftest import contents, run, summary, table
from PIL import Image

AGENTS = ["search", "naive", "random", "constant", "expert", "casual"]
MARK = (31, 95, 168)
QUICK = ["--trials", 6, "--effort", 0.3]


@pytest.fixture(scope="module")
def scenes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data") / "scenes"
    run("baseline", "scenes", "-n", 4, "--pigs", 2, "--difficulty", "hard", "--out", folder)
    return folder


def test_solutions_hold_with_other_noise_and_fail_with_much_more(scenes):
    assert all(float(row["holds"]) >= 0.8 for row in table(scenes / "results.csv"))

    def won(noise):
        replay = ["play", scenes, "--replay", scenes / "results.csv", "--noise", noise]
        return statistics.mean(summary(*replay, "--seed", seed)["won"] for seed in range(8))

    assert won(0) == 1
    assert won(0.5) >= 0.75
    assert won(20) <= 0.4


def test_the_table_has_every_agent_and_a_solution_that_replays(scenes):
    run("playtest", scenes, *QUICK, "--csv", "tested.csv")
    rows = table("tested.csv")
    for row in rows:
        for name in [f"{agent}_win_rate" for agent in AGENTS]:
            assert float(row[name + "_low"]) <= float(row[name]) <= float(row[name + "_high"])
    run("play", scenes, "--replay", "tested.csv", "--csv", "again.csv")
    assert [row["won"] == "0" for row in table("again.csv")] == [row["never_won"] == "1" for row in rows]


def test_the_playtest_leads_with_the_casual_agent_and_starts_from_the_folders_solutions(scenes):
    printed = run("playtest", scenes, "--trials", 10, "--effort", 0.3, "--csv", "tested.csv").stdout
    assert printed.splitlines()[1].startswith("casual")
    known = [row["shots"] for row in table(scenes / "results.csv")]
    assert sum(row["shots"] in known for row in table("tested.csv")) >= 3
    Path("in").mkdir()
    shutil.copy(scenes / "level-00001.xml", "in")
    Path("in/results.csv").write_bytes(b'file,shots\n"\xff')
    assert summary("playtest", "in", *QUICK)["failed"] == 0


def test_a_win_rate_can_be_the_casual_players():
    asked = ["--player", "casual", "--win-rate", "0.2:0.6", "--pigs", 2, "--birds", 1]
    run("baseline", "scenes", "--theme", "house", "-n", 1, *asked, "--out", "made")
    assert 0.2 <= float(table("made/results.csv")[0]["casual_win_rate"]) <= 0.6
    again = ["play", "made", "--agent", "casual", "--noise", 0.5, "--trials", 0]
    assert 0.1 <= statistics.mean(summary(*again, "--seed", seed)["won"] for seed in range(30)) <= 0.7


def test_shards_give_the_whole_report_and_names_stay_text(scenes):
    Path("in").mkdir()
    for number, name in [(1, "<img src=x> & co.xml"), (2, "plain.xml")]:
        shutil.copy(scenes / f"level-0000{number}.xml", Path("in", name))
    run("playtest", "in", *QUICK, "--out", "whole", "--jobs", 1)
    for shard in (0, 1):
        run("playtest", "in", *QUICK, "--out", f"part{shard}", "--shard", f"{shard}/2")
    run("merge", "part0", "part1", "--out", "joined")
    assert contents("joined") == contents("whole")
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    parser.feed(Path("whole/report.html").read_text())
    assert (tags.count("section"), tags.count("svg"), tags.count("img")) == (2, 4, 0)
    assert "polyline" in tags
    run("playtest", "in", *QUICK, "--out", "whole", status=1)


def test_a_ramp_gets_harder_by_another_seeds_measure():
    run("baseline", "rows", "--full-level", "-n", 2, "--win-rate", "0.15:0.85", "--ramp", "--out", "pack")
    run("play", "pack", "--agent", "naive", "--trials", 60, "--noise", 0.5, "--seed", 9, "--csv", "rated.csv")
    easy, hard = table("rated.csv")
    assert easy["birds"] == hard["birds"] == "3"
    assert float(easy["naive_win_rate"]) > 0.6
    assert float(hard["naive_win_rate"]) < 0.4


def test_compare_has_design_and_play(scenes, rows):
    run("compare", scenes, rows, "--play", 1, "--csv", "sets.csv")
    whole, plain = table("sets.csv")
    assert (plain["tilted_blocks"], plain["larger_pigs"], plain["raised_sling"]) == ("0", "0", "0")
    assert float(whole["tilted_blocks"]) > 0
    assert float(whole["expert_win_rate"]) >= float(whole["random_win_rate"])
    assert "holds" not in summary("compare", rows)["sets"][0]


def test_scenes_do_not_depend_on_the_jobs_and_follow_a_competitions_file():
    for jobs in (1, 2):
        run("baseline", "scenes", "-n", 12, "--keep", "all", "--jobs", jobs, "--out", f"by{jobs}")
    assert contents("by1") == contents("by2")
    assert len({row["theme"] for row in table("by1/results.csv")}) > 3
    Path("parameters.txt").write_text("2\nstone RectFat\n3,3\n30\n")
    run("baseline", "scenes", "--theme", "castle", "--parameters", "parameters.txt", "--out", "entry")
    assert [row["pigs"] for row in table("entry/results.csv")] == ["3", "3"]
    assert 'type="RectFat" material="stone"' not in Path("entry/level-00001.xml").read_text()


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (["scenes", "--theme", "igloo"], "castle"),
        (["scenes", "--puzzle", "roll", "--win-rate", "0.2:0.4"], "leave out --win-rate"),
        (["scenes", "--keep", "all", "--ramp"], "leave out --keep all"),
        (["rows", "--theme", "house"], "'scenes'"),
        (["rows", "--full-level", "--win-rate", "20:40"], "from 0 to 1"),
        (["rows", "--full-level", "--birds", 3, "--difficulty", "hard"], "--birds"),
    ],
)
def test_options_that_do_not_fit_are_refused(words, hint):
    assert hint in run("baseline", *words, "--out", "none", status=2).stderr


def test_every_table_the_report_and_the_film_show_a_puzzles_chain():
    run("baseline", "scenes", "--puzzle", "blast", "--tnt", 3, "-n", 1, "--out", "made")
    run("play", "made", "--replay", "made/results.csv", "--csv", "played.csv")
    run("playtest", "made", *QUICK, "--csv", "tested.csv", "--out", "report")
    for file in ("made/results.csv", "played.csv", "tested.csv"):
        assert table(file)[0]["chain"] == "bird > TNT blasts > TNT blasts > TNT blasts > pig"
    numbered = "bird > 1 TNT blasts > 2 TNT blasts > 3 TNT blasts > 4 pig"
    assert numbered in html.unescape(Path("report/report.html").read_text())

    def has_marks(*shots):
        run("render", "made", *shots, "--out", "films", "--force")
        film = Image.open("films/level-00001.gif")
        film.seek(film.n_frames - 1)
        return MARK in {colour for _, colour in film.convert("RGB").getcolors()}

    assert has_marks("--replay", "made/results.csv") and not has_marks("--shots", "angle=170")


@pytest.mark.parametrize(("low", "high"), [(0.05, 0.25), (0.7, 0.9)])
def test_a_scenes_win_rate_holds_in_fresh_games(low, high):
    run("baseline", "scenes", "--theme", "house", "--win-rate", f"{low}:{high}", "-n", 2, "--out", "scenes")
    words = ["--agent", "naive", "--noise", 0.5, "--trials", 150, "--seed", 77, "--csv", "fresh.csv"]
    run("play", "scenes", *words)
    assert all(low - 0.12 <= float(row["naive_win_rate"]) <= high + 0.12 for row in table("fresh.csv"))
