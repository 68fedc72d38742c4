"""The builder: the bundled one, and training one."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import contents, run, summary, table
from safetensors import safe_open
from safetensors.numpy import load_file

BUILDER = ["generate", "--model", "builder", "--keep", "all"]
SMALL = ["--preset", "builder", "--set", "network.channels=32", "--set", "network.layers=1"]
SMALL += [
    "--set",
    "batch=4",
    "--set",
    "check_samples=1",
    "--device",
    "cpu",
    "--precision",
    "float32",
    "-j",
    1,
]
FIXTURE = Path(__file__).parent.parent / "fixtures/builder-v1"


def objects(path):
    return [(element.tag, element.attrib) for element in ElementTree.parse(path).find("GameObjects")]


def told_apart(*sets):
    return summary("compare", *sets, "--no-simulate")["told_apart"][0]["accuracy"]


def checkpoint(folder):
    return load_file(Path(folder, "checkpoints/last.safetensors"))


def test_the_bundled_model_passes_for_its_generator_and_an_untrained_one_does_not(dataset):
    run("baseline", "rows", "-n", 200, "--out", "real")
    assert summary(*BUILDER, "-n", 200, "--style", "rows", "--guide", "none", "--out", "made")["stands"] > 0.7
    assert told_apart("made", "real") < 0.7
    run("train", "--dataset", dataset, *SMALL, "--steps", 1, "--out", "run")
    run("generate", "--model", "run", "--keep", "all", "-n", 200, "--out", "guessed")
    assert told_apart("guessed", "real") > 0.97


def test_the_styles_differ_as_their_generators_do():
    for style in ["wfc", "stack"]:
        run(*BUILDER, "-n", 40, "--style", style, "--out", style)
    run("baseline", "wfc", "-n", 40, "--out", "real")
    assert told_apart("stack", "real") > 0.95 > told_apart("wfc", "real")
    listed = run(*BUILDER, "--style", "gothic", "--out", "x", status=2).stderr
    assert "columns, grammar, lsystem, rows, stack, wfc" in listed


def test_wishes_are_met_without_a_second_draw():
    wishes = ["--blocks", 20, "--pigs", 3, "--tnt", 1, "--irregular", 2, "--materials", "ice,stone"]
    assert summary(*BUILDER, "-n", 32, *wishes, "--out", "out")["drawn"] == 32
    met = 0
    for path in Path("out").glob("*.xml"):
        tags = [tag for tag, _ in objects(path)]
        blocks = [fields for tag, fields in objects(path) if tag == "Block"]
        odd = sum(block["type"].startswith(("Circle", "Triangle")) for block in blocks)
        met += (len(blocks), tags.count("Pig"), tags.count("TNT"), odd) == (20, 3, 1, 2)
        assert {block["material"] for block in blocks} <= {"ice", "stone"}
    assert met >= 29


def test_jobs_and_shards_change_no_file():
    run(*BUILDER, "-n", 37, "--jobs", 1, "--out", "whole")
    for part in range(3):
        run(*BUILDER, "-n", 37, "--jobs", 2, "--shard", f"{part}/3", "--out", f"part-{part}")
    run("merge", "part-0", "part-1", "part-2", "--out", "merged")
    assert contents("merged") == contents("whole")


def test_it_completes_a_level_in_different_ways(rows):
    tree = ElementTree.parse(rows / "level-00001.xml")
    parent = tree.find("GameObjects")
    for element in list(parent):
        if element.tag != "Block" or float(element.get("y")) > -2.6:
            parent.remove(element)
    tree.write("begun.xml")
    assert summary(*BUILDER, "-n", 8, "--complete", "begun.xml", "--out", "out")["stands"] > 0.7
    made = [objects(path) for path in Path("out").glob("*.xml")]
    for level in made:
        assert all(given in level for given in objects("begun.xml")) and len(level) > len(parent)
    assert len({str(level) for level in made}) == 8


def test_full_levels_and_the_quality_search_take_it():
    run("generate", "--model", "builder", "--full-level", "-n", 1, "--out", "full")
    assert summary("evaluate", "full")["stands"] == 1
    run("search", "quality", "--model", "builder", "-n", 16, "--goal", "height", "--out", "tall")
    heights = [float(row["height"]) for row in table("tall/results.csv")]
    assert len(heights) > 1 and heights == sorted(heights, reverse=True)


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["generate", "--style", "rows"], "--model builder"),
        ([*BUILDER, "--decoder", "stable"], "leave out --decoder"),
        ([*BUILDER, "--tensors", "t"], "leave out --tensors"),
        (["search", "grid", "--model", "builder"], "needs a GAN"),
    ],
)
def test_options_of_the_other_family_are_explained(words, advice):
    assert advice in run(*words, "--out", "out", status=2).stderr


def test_a_dataset_keeps_tnt_and_irregular_blocks_for_it():
    run("baseline", "rows", "-n", 6, "--tnt", 1, "--irregular", 2, "--out", "levels")
    run("dataset", "levels", "--as-is", "--out", "set.npz")
    assert np.diff(np.load("set.npz")["extra_offsets"]).tolist() == [3] * 6
    result = summary("train", "--dataset", "set.npz", *SMALL, "--steps", 1, "--out", "run")
    assert (result["dataset_structures"], result["reproduced"], result["held_out"]) == (6, 6, 1)


def test_resuming_is_bit_identical(dataset):
    words = ["train", "--dataset", dataset, *SMALL, "--steps", 9]
    run(*words, "--out", "whole")
    for _ in range(3):
        run(*words, "--out", "pieces", "--resume", "--minutes", 0.0001)
    run(*words, "--out", "pieces", "--resume")
    np.testing.assert_equal(checkpoint("pieces"), checkpoint("whole"))


def test_the_model_that_is_kept_is_the_best_on_held_out_structures(dataset):
    by_heart = ["--steps", 300, "--set", "dropout=0", "--set", "learning_rate=0.01"]
    result = summary("train", "--dataset", dataset, *SMALL, *by_heart, "--out", "run")
    losses = {
        int(row["step"]): row["held_out_loss"] for row in table("run/metrics.csv") if row["held_out_loss"]
    }
    assert result["best_step"] == min(losses, key=lambda step: float(losses[step])) < 300
    with safe_open("run/model.safetensors", "np") as model:
        assert json.loads(model.metadata()["training"])["step"] == result["best_step"]


def test_a_run_can_start_from_the_bundled_weights(dataset):
    def first_loss(out, *words):
        run("train", "--dataset", dataset, *SMALL[6:], "--steps", 1, "--out", out, *words)
        return float(table(f"{out}/metrics.csv")[0]["held_out_loss"])

    assert first_loss("tuned", "--from", "builder") < first_loss("fresh", "--preset", "builder") / 2


def test_files_of_its_first_format_open_whole():
    shutil.copytree(FIXTURE, "old")
    run("generate", "--model", "old/run", "--keep", "all", "-n", 1, "--out", "levels")
    assert objects("levels/level-00001.xml") == objects("old/sample.xml")
    before = checkpoint("old/run")
    result = summary("train", "--dataset", "old/dataset.npz", "--out", "old/run", "--resume", "--steps", 41)
    assert result["reproduced"] == 8
    after = checkpoint("old/run")
    assert after["outer_optimiser.steps"] == before["outer_optimiser.steps"] + 1
    np.testing.assert_allclose(after["builder.input"], before["builder.input"], atol=0.01)
