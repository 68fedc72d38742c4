"""The bundled model, the searches, and shards."""

import shutil
from pathlib import Path

import pytest
from conftest import contents, run, summary, table


def test_the_bundled_model_builds_structures_that_stand():
    made = summary("generate", "-n", 48, "--keep", "all", "--out", "levels")
    assert made["drawn"] == 48 and made["overlap"]["mean"] >= 0.8
    assert 0 < made["plain_stands"] < made["stands"] and 0 < made["blocks_changed"] < 1
    assert summary("generate", "-n", 48, "--out", "playable")["with_pig"] == 1
    scored = summary("evaluate", "levels")
    assert scored["levels"] == 48 and scored["stands"] >= 0.95 and scored["with_pig"] >= 0.8
    assert scored["blocks"]["mean"] >= 18 and scored["height"]["mean"] >= 3.2


def test_an_item_depends_only_on_the_seed_and_its_number():
    run("generate", "-n", 3, "--jobs", 1, "--out", "few")
    run("generate", "-n", 18, "--jobs", 3, "--out", "many")
    assert contents("few")["level-00003.xml"] == contents("many")["level-00003.xml"]


def test_saved_tensors_decode_to_the_same_levels():
    run("generate", "-n", 3, "--keep", "all", "--out", "levels", "--tensors", "tensors")
    run("decode", "tensors", "--out", "again")
    assert len(contents("again")) == 3 and contents("again").items() <= contents("levels").items()


def test_controls_steer_the_raw_samples_and_bind_the_kept_ones():
    raw = summary("generate", "-n", 16, "--keep", "all", "--height", "5:6", "--out", "raw")
    assert raw["in_range"] >= 0.6
    run("generate", "-n", 3, "--height", "2:3", "--pigs", 2, "--out", "kept")
    for row in table("kept/results.csv"):
        assert 2 <= float(row["height"]) <= 3 and row["pigs"] == "2" and row["stands"] == "1"
    assert "trained on" in run("generate", "--height", "30:40", "--out", "none", status=2).stderr


@pytest.mark.parametrize(
    "words",
    [
        "generate -n 5 --out",
        "baseline rows -n 7 --out",
        "evaluate ROWS --csv",
        "repair ROWS --out",
        "search grid -n 3 --grid grid.json --out",
    ],
)
def test_merged_shards_equal_the_whole(words, rows):
    Path("grid.json").write_text('{"cutoff": [0.5, 0.8]}')
    *words, option = [rows if word == "ROWS" else word for word in words.split()]
    run(*words, option, "whole/result")
    for shard in range(3):
        run(*words, "--shard", f"{shard}/3", "--jobs", 1, option, f"part-{shard}")
    run("merge", "part-0", "part-2", "--out", "merged/result", status=1)
    run("merge", "part-2", "part-0", "part-1", "--out", "merged/result")
    assert contents("merged", records=True) == contents("whole", records=True)


def test_a_grid_search_resumes_and_its_winner_can_be_used():
    Path("grid.json").write_text('{"cutoff": [0.5, 0.8], "round": [true, false]}')
    search = ["search", "grid", "-n", 4, "--grid", "grid.json", "--out"]
    run(*search, "whole")
    shutil.copytree("whole", "broken")
    for path in [*Path("broken").rglob("*2.*"), Path("broken/report.html"), Path("broken/results.csv")]:
        path.unlink()
    run(*search, "broken")
    assert contents("broken", records=True) == contents("whole", records=True)
    assert len(table("whole/results.csv")) == 16
    winner = summary(
        "generate", "-n", 4, "--keep", "all", "--params", "whole/best/blocks.json", "--out", "levels"
    )
    assert winner["blocks"]["mean"] == pytest.approx(
        max(float(row["blocks"]) for row in table("whole/sets.csv"))
    )


def test_quality_search_keeps_the_tallest_standing_samples():
    run("generate", "-n", 12, "--keep", "all", "--out", "all")
    run("search", "quality", "-n", 12, "--goal", "height", "--top", 3, "--out", "best")
    heights = sorted(
        (float(row["height"]) for row in table("all/results.csv") if row["stands"] == "1"), reverse=True
    )
    assert [float(row["height"]) for row in table("best/results.csv")] == heights[:3]


def test_latent_search_beats_random_sampling():
    search = ["search", "latent", "--goal", "low-profile", "--simulations", 300, "--runs", 4, "--effort", 0.1]
    steered = summary(*search, "--out", "steered")
    assert steered["score"]["mean"] > summary(*search, "--random", "--out", "random")["score"]["mean"]
    assert summary("evaluate", "steered")["stands"] == 1
