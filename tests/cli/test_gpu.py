"""The CUDA path, on a stand-in device."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from conftest import ARCHITECT, DIFFUSION, DISTILLED, ROOST, TINY, contents, run, summary, table
from safetensors.numpy import load_file
from test_training import assert_same, checkpoint

BUILDER = ["--preset", "builder", "--set", "network.channels=32"]
WGAN = ["--preset", "thesis", "--small", "--set", "critic_steps=2", "--set", "warm_steps=0"]
MENDED = ["--set", "mending=0.02", "--set", "referee=1"]


@pytest.fixture
def gpu():
    if not os.environ.get("ROOST_STAND_IN"):
        pytest.skip("this build has LibTorch's own CUDA part")
    return os.environ | {"LD_PRELOAD": os.environ["ROOST_STAND_IN"]}


@pytest.fixture
def train_on_gpu(dataset, scenes, teacher):
    def words(family):
        data = scenes.with_suffix(".npz") if family == ARCHITECT else dataset
        start = ["--from", teacher] if family == DISTILLED else TINY
        return ["train", "--dataset", data, *start, *family, "--device", "cuda"]

    return words


@pytest.mark.parametrize(
    "family",
    [MENDED, BUILDER, DIFFUSION, DISTILLED, ARCHITECT],
    ids=["gan", "builder", "diffusion", "distilled", "architect"],
)
def test_training_resuming_and_sampling_on_a_gpu(train_on_gpu, gpu, family):
    train = [*train_on_gpu(family), "--resume"]
    assert "on cuda:0" in run(*train, "--out", "whole", "--steps", 8, env=gpu).stderr
    for steps in (5, 8):
        run(*train, "--out", "pieces", "--steps", steps, env=gpu)
    assert_same(checkpoint("pieces"), checkpoint("whole"))
    sample = ["generate", "--model", "whole", "-n", 1, "--keep", "all", "--effort", 0]
    assert summary(*sample, "--device", "cuda", "--out", "levels", env=gpu)["levels"] == 1


@pytest.mark.parametrize(
    "words",
    [
        "generate -n 2",
        "generate -n 2 --model builder",
        "search grid -n 1",
        "search quality -n 4 --goal blocks",
        "search latent --goal blocks --runs 1 --simulations 12",
    ],
)
def test_sampling_and_searches_use_the_device(gpu, words):
    run(*words.split(), "--device", "cuda", "--out", "there", env=gpu)
    assert contents("there")
    lacking = gpu | {"ROOST_STAND_IN_LACKS": "aten::addmm"}
    assert (
        "no kernel image"
        in run(*words.split(), "--device", "cuda", "--out", "b", env=lacking, status=1).stderr
    )


def test_doctor_tries_each_device(gpu):
    assert summary("doctor", env=gpu)["trials"] == ["cpu: works", "cuda:0: works"]
    lacking = gpu | {"ROOST_STAND_IN_LACKS": "aten::convolution_backward"}
    report = json.loads(run("doctor", "--json", env=lacking, status=1).stdout)
    assert report["trials"][1].startswith("cuda:0: a convolution's gradient failed")


def test_the_wheels_compiler_is_loaded_before_cudnn_needs_it(gpu):
    libraries = subprocess.run(["ldd", ROOST + "-neural"], capture_output=True, text=True).stdout
    packages = next(Path(word) for word in libraries.split() if word.endswith("/libc10.so")).parents[2]
    if not list(packages.glob("nvidia/*/lib/libnvrtc.so.*")):
        pytest.skip("this LibTorch has no NVRTC beside it")
    words = ["generate", "-n", 1, "--device", "cuda", "--out", "levels"]
    assert "libnvrtc.so" in run(*words, env=gpu | {"LD_DEBUG": "files"}).stderr


def tally(gpu, *words):
    run(*words, env=gpu | {"ROOST_STAND_IN_TALLY": "tally.json"})
    return json.loads(Path("tally.json").read_text())


@pytest.mark.parametrize(
    "family",
    [[], WGAN, BUILDER, DIFFUSION, DISTILLED, ARCHITECT, MENDED],
    ids=["gan", "wgan-gp", "builder", "diffusion", "distilled", "architect", "mended"],
)
def test_a_step_waits_for_the_device_only_to_simulate(train_on_gpu, gpu, family):
    # The weights stay as they are, so the checks of both runs draw the same.
    first, second = (
        tally(gpu, *train_on_gpu(family), "--out", steps, "--steps", steps, "--set", "learning_rate=1e-30")
        for steps in (6, 14)
    )
    waits = sum(second[kind] - first[kind] for kind in ("reads", "blocking_copies"))
    assert waits >= 8 if family == MENDED else waits == 0


def test_deterministic_leaves_cudnn_no_choice(train_on_gpu, gpu):
    words = [*train_on_gpu([]), "--steps", 5]
    assert tally(gpu, *words, "--out", "fast")["loose_convolutions"] > 0
    assert tally(gpu, *words, "--out", "same", "--deterministic")["loose_convolutions"] == 0


def test_checks_beside_the_training_are_those_within_it(train_on_gpu, gpu):
    words = [*train_on_gpu([]), "--steps", 12, "--set", "check_every=4", "--set", "log_every=1"]
    run(*words, "--out", "beside", env=gpu)
    # A checkpoint waits for the check of its step.
    run(*words, "--out", "within", "--checkpoint-minutes", 0, env=gpu)
    beside, within = (
        [row | {"seconds": 0} for row in table(f"{out}/metrics.csv")] for out in ("beside", "within")
    )
    assert beside == within and [row["step"] for row in beside if row["score"]] == ["0", "4", "8", "12"]
    assert contents("beside/samples") == contents("within/samples")


def test_doctor_trains_and_notices_a_wrong_gradient(gpu):
    words = ["doctor", "--train", "--preset", "compact"]
    result = summary(*words, env=gpu)["training"]["compact"]
    assert result["gap_to_cpu"] < 1e-3 and result["steps_a_second"] > 0 and result["device_memory"] > 1e6
    wrong = gpu | {"ROOST_STAND_IN_SPOILS": "aten::leaky_relu_backward"}
    assert "FAILED: its first losses are not the CPU's" in run(*words, env=wrong, status=1).stdout


def test_the_large_diffusion_preset_has_its_size_and_learns(dataset):
    def train(preset, steps):
        settings = ["batch=2", "check_samples=1", "early_checks=false", "log_every=4", "warm_steps=2"]
        words = [word for setting in settings for word in ("--set", setting)] + TINY[-6:]
        run("train", "--dataset", dataset, "--preset", preset, *words, "--steps", steps, "--out", preset)
        weights = load_file(f"{preset}/model.safetensors")
        return sum(it.size for name, it in weights.items() if name.startswith("denoiser."))

    assert round(train("diffusion-large", 20) / train("diffusion", 1)) == 11
    losses = [float(row["generator_loss"]) for row in table("diffusion-large/metrics.csv")[1:]]
    assert losses[-1] < 0.7 * losses[0]
