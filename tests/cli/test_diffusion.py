"""The encoding `shapes`, and the diffusion models that draw it."""

import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import DIFFUSION, contents, reference, run, summary, table
from test_training import assert_same, checkpoint

COARSE = ["--cell", "0.1075x0.215", "--canvas", "64x32"]
PLAIN = ["--keep", "all", "--decoder", "confidence"]
FIXTURE = Path(__file__).parent.parent / "fixtures/diffusion-v1"


def objects(path):
    return [(thing.tag, thing.attrib) for thing in ElementTree.parse(path).find("GameObjects")]


@pytest.mark.parametrize("raster", [[], COARSE], ids=["fine", "coarse"])
def test_shapes_give_the_same_blocks_back_and_the_stable_decoder_leaves_them(rows, raster):
    run("encode", rows, "--encoding", "shapes", *raster, "--out", "tensors")
    tensor = np.load("tensors/level-00001.npy")
    has_shape, has_material = (tensor[..., 1:14] > 0).sum(2), (tensor[..., 14:17] > 0).sum(2)
    assert tensor.shape[2] == 18 and has_shape.max() == 1 and (has_shape == has_material).all()
    run("decode", "tensors", "--decoder", "confidence", "--out", "plain")
    run("decode", "tensors", "--out", "stable")
    assert summary("evaluate", "plain")["stands"] == 1 and contents("stable") == contents("plain")

    def kinds(path):
        return sorted(
            (a["type"], a["material"], a["rotation"], round(float(a["y"]), 3)) for _, a in objects(path)
        )

    for level in rows.glob("*.xml"):
        assert kinds(Path("plain", level.name)) == kinds(level)


def test_roundtrip_gives_each_encodings_ceiling():
    levels = sorted(reference("training-levels").glob("*.xml"))[::5]
    words = ["roundtrip", *levels, "--decoder", "confidence", "--encoding"]
    shapes, visual = (summary(*words, name)["trips"][-1] for name in ("shapes", "visual-air"))
    assert shapes["blocks"] >= 0.98 and shapes["stands"] >= 0.95 and shapes["told_apart"] <= 0.62
    assert visual["stands"] < 0.8 and visual["told_apart"] > 0.8


def test_training_resumes_exactly_and_tells_its_ceiling(dataset):
    train = ["train", "--dataset", dataset, *DIFFUSION, "--resume"]
    assert (
        "ceiling: of its own training tensors, 100% stand"
        in run(*train, "--out", "whole", "--steps", 9).stdout
    )
    for steps in (4, 9):
        run(*train, "--out", "pieces", "--steps", steps)
    assert_same(checkpoint("pieces"), checkpoint("whole"))
    untrained = summary("generate", "--model", "whole", "-n", 8, *PLAIN, "--steps", 4, "--out", "levels")
    assert untrained["stands"] <= 0.25 or untrained["blocks"]["mean"] < 5
    assert (
        "encoding 'shapes'" in run(*train, "--out", "x", "--set", "encoding.name=visual-air", status=2).stderr
    )


def test_the_bundled_model_is_steered_and_each_item_depends_only_on_its_number():
    words = ["generate", "--model", "diffusion", *PLAIN, "--height", "2:3", "--pigs", 2]
    assert summary(*words, "-n", 20, "--out", "many")["in_range"] >= 0.5
    assert sum(row["pigs"] == "2" for row in table("many/results.csv")) >= 16
    run(*words, "-n", 3, "--jobs", 1, "--out", "few", "--tensors", "tensors")
    assert contents("few")["level-00003.xml"] == contents("many")["level-00003.xml"]
    run("decode", "tensors", "--decoder", "confidence", "--out", "again")
    assert contents("again").items() <= contents("few").items()
    run(*words, "-n", 3, "--steps", 4, "--out", "hasty")
    assert contents("hasty")["level-00003.xml"] != contents("few")["level-00003.xml"]
    assert "--model diffusion" in run("generate", "--steps", 4, "--out", "x", status=2).stderr
    assert "needs a GAN" in run("search", "latent", "--model", "diffusion", "--out", "x", status=2).stderr


def test_it_completes_a_level_and_keeps_what_was_given():
    given = Path(__file__).parent.parent / "cases/with-sidecar/level-01.xml"
    run("convert", given, "--out", "clean")
    run("generate", "--model", "diffusion", "--complete", given, "-n", 4, "--out", "out")
    start = objects("clean/level-01.xml")
    made = [objects(f"out/{row['file']}") for row in table("out/results.csv")]
    assert all(level[: len(start)] == start and len(level) > len(start) for level in made)
    assert len({str(level) for level in made}) == 4 and summary("evaluate", "out")["stands"] == 1


def test_version_1_draws_what_it_drew_and_its_checkpoint_goes_on():
    shutil.copytree(FIXTURE, "old")
    run(
        "generate",
        "--model",
        "old/run",
        "-n",
        1,
        *PLAIN,
        "--steps",
        3,
        "--out",
        "levels",
        "--tensors",
        "tensors",
    )
    np.testing.assert_allclose(
        np.load("tensors/level-00001.npy"), np.load("old/sample.npz")["tensor"], atol=2e-3
    )
    before = checkpoint("old/run")
    run(
        "train", "--dataset", "old/dataset.npz", "--out", "old/run", "--resume", "--steps", 7, *DIFFUSION[-6:]
    )
    after = checkpoint("old/run")
    assert after["inner_optimiser.steps"] == before["inner_optimiser.steps"] + 1
    np.testing.assert_allclose(after["denoiser.in_weight"], before["denoiser.in_weight"], atol=0.02)
