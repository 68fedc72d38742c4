"""GANs that are distilled from a diffusion model."""

import shutil
from pathlib import Path

import numpy as np
from conftest import DISTILLED, contents, run, summary, table
from test_training import assert_same, checkpoint, start_ranks

PLAIN = ["--keep", "all", "--decoder", "confidence"]
FIXTURE = Path(__file__).parent.parent / "fixtures/distilled-v1"


def test_training_resumes_exactly_without_its_teacher(dataset, teacher):
    shutil.copytree(teacher, "teacher")
    train = ["train", "--dataset", dataset, *DISTILLED, "--resume"]
    run(*train, "--from", "teacher", "--out", "whole", "--steps", 8)
    run(*train, "--from", "teacher", "--out", "pieces", "--steps", 3)
    shutil.rmtree("teacher")
    run(*train, "--out", "pieces", "--steps", 8)
    after = checkpoint("whole")
    assert_same(checkpoint("pieces"), after)
    taught = checkpoint(teacher)["average.in_weight"]
    np.testing.assert_array_equal(after["teacher.in_weight"], taught)
    assert 0 < np.abs(after["generator.in_weight"] - taught).max() < 0.02
    assert [row["critic_loss"] != "" for row in table("whole/metrics.csv")] == [False, False, True]


def test_the_critic_changes_the_generator_and_can_be_left_out(dataset, teacher):
    train = ["train", "--dataset", dataset, *DISTILLED, "--from", teacher, "--steps", 4]
    run(*train, "--out", "with")
    run(*train, "--out", "without", "--set", "adversarial=0", "--set", "passes=2")
    assert all(row["critic_loss"] == "" for row in table("without/metrics.csv"))
    run(*train, "--out", "four", "--set", "adversarial=0")
    assert (checkpoint("with")["generator.in_weight"] != checkpoint("four")["generator.in_weight"]).any()
    words = ["generate", "--model", "without", "-n", 1, *PLAIN, "--out", "levels"]
    assert "no more passes than 2" in run(*words, "--steps", 3, status=2).stderr
    run(*words)


def test_two_ranks_take_the_step_of_one(dataset, teacher):
    train = ["train", "--dataset", dataset, *DISTILLED, "--from", teacher, "--steps", 4]
    train += ["--set", "optimiser=sgd", "--set", "learning_rate=0.1"]
    run(*train, "--out", "one")
    assert [rank.wait(300) for rank in start_ranks(lambda _: [*train, "--out", "two"])] == [0, 0]
    start = checkpoint(teacher)["average.out_weight"]
    for name in ("generator.out_weight", "critic.denoiser.out_weight"):
        one, two = (checkpoint(folder)[name] - start for folder in ("one", "two"))
        assert np.abs(one - two).max() < 0.02 * np.abs(one).max()


def test_it_needs_a_diffusion_model(dataset):
    train = ["train", "--dataset", dataset, *DISTILLED, "--out", "run"]
    assert "--from diffusion" in run(*train, status=2).stderr
    for other in ("compact", "distilled"):
        assert "needs a diffusion model" in run(*train, "--from", other, status=1).stderr
    assert not Path("run/config.json").exists()


def test_the_bundled_model_is_steered_and_each_item_depends_only_on_its_number():
    words = ["generate", "--model", "distilled", *PLAIN, "--height", "2:3"]
    assert summary(*words, "-n", 40, "--out", "many")["in_range"] >= 0.6
    run(*words, "-n", 3, "--jobs", 1, "--steps", 4, "--out", "few")
    run(*words, "-n", 3, "--steps", 1, "--out", "hasty")
    third = [contents(folder)["level-00003.xml"] for folder in ("many", "few", "hasty")]
    assert third[0] == third[1] != third[2]
    assert (
        "at least 2 steps"
        in run("generate", "--model", "diffusion", "--steps", 1, "--out", "x", status=2).stderr
    )


def test_the_searches_take_it():
    run("search", "grid", "--model", "distilled", "-n", 1, "--out", "grid")
    run("search", "quality", "--model", "distilled", "-n", 8, "--goal", "blocks", "--out", "quality")
    latent = [
        "search",
        "latent",
        "--model",
        "distilled",
        "--goal",
        "blocks",
        "--runs",
        1,
        "--simulations",
        36,
    ]
    assert summary(*latent, "--out", "latent")["scores"][0] > 30
    assert "no critic" in run(*latent, "--critic", 1, "--out", "x", status=2).stderr


def test_version_1_draws_what_it_drew_and_its_checkpoint_goes_on():
    shutil.copytree(FIXTURE, "old")
    run("generate", "--model", "old/run", "-n", 1, *PLAIN, "--out", "levels", "--tensors", "tensors")
    np.testing.assert_allclose(
        np.load("tensors/level-00001.npy"), np.load("old/sample.npz")["tensor"], atol=0.02
    )
    before = checkpoint("old/run")
    run("train", "--dataset", "old/dataset.npz", "--out", "old/run", "--resume", "--steps", 5, "--jobs", 1)
    after = checkpoint("old/run")
    assert after["critic_inner_optimiser.steps"] == before["critic_inner_optimiser.steps"] + 1
    np.testing.assert_allclose(after["generator.in_weight"], before["generator.in_weight"], atol=0.02)
