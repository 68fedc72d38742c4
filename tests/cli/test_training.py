"""Run folders, resuming, signals and ranks. Ranks meet on loopback."""

import json
import os
import resource
import signal
import socket
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from conftest import ARCHITECT, DIFFUSION, TINY, command, run, summary, table
from safetensors.numpy import load_file
from tensorboard.backend.event_processing.event_accumulator import EventAccumulator


@pytest.fixture
def train(dataset):
    return lambda out, *words: ["train", "--dataset", dataset, "--out", out, *TINY, *words]


def checkpoint(folder):
    return load_file(Path(folder, "checkpoints/last.safetensors"))


def assert_same(a, b, tolerance=0.0):
    assert a.keys() == b.keys()
    for name in a:
        np.testing.assert_allclose(a[name], b[name], rtol=0, atol=tolerance, err_msg=name)


def start(words, environment=None):
    return subprocess.Popen(
        command(*words), env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )


def wait_until_training(folder, process):
    metrics = Path(folder, "metrics.csv")
    while not metrics.exists() or len(table(metrics)) < 2:
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.05)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def start_ranks(words_of_rank):
    meeting = {**os.environ, "MASTER_ADDR": "127.0.0.1", "MASTER_PORT": str(free_port()), "WORLD_SIZE": "2"}
    return [start(words_of_rank(rank), {**meeting, "RANK": str(rank)}) for rank in range(2)]


def test_a_run_folder_serves_tensorboard_and_generate(train):
    run(*train("run", "--steps", 8))
    events = EventAccumulator("run").Reload()
    loss = events.Scalars("loss/critic")[-1]
    assert loss.step == 8
    assert loss.value == pytest.approx(float(table("run/metrics.csv")[-1]["critic_loss"]), abs=1e-3)
    assert (
        events.Images("samples")[-1].encoded_image_string == Path("run/samples/step-0000008.png").read_bytes()
    )
    words = ["generate", "-n", 1, "--keep", "all", "--decoder", "confidence", "--out", "levels"]
    assert summary(*words, "--model", "run/model.safetensors")["levels"] == 1


@pytest.mark.parametrize("stepper", ["relativistic", "wgan-gp"])
def test_resuming_is_bit_identical(train, stepper):
    run(*train("whole", "--steps", 16, "--set", f"stepper={stepper}"))
    for steps in (2, 7, 16):
        run(*train("pieces", "--steps", steps, "--resume", "--set", f"stepper={stepper}"))
    assert_same(checkpoint("pieces"), checkpoint("whole"))


def test_a_config_file_repeats_a_run(train, dataset):
    run(*train("first", "--steps", 6, "--seed", 5))
    run("train", "--dataset", dataset, "--config", "first/config.json", "--out", "second", *TINY[-6:])
    assert_same(checkpoint("first"), checkpoint("second"))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1])
def test_a_signal_saves_a_checkpoint(train, number):
    process = start(train("run"))
    wait_until_training("run", process)
    process.send_signal(number)
    assert "--resume" in process.communicate(timeout=300)[0]
    assert checkpoint("run")["critic_optimiser.steps"] > 0


def test_minutes_stop_a_run_cleanly(train):
    result = summary(*train("run", "--minutes", 0.001))
    assert not result["finished"] and Path(result["model"]).exists()


def test_a_full_disk_or_a_nan_leaves_the_last_checkpoint(train):
    run(*train("run", "--steps", 6))
    good = checkpoint("run")
    half = Path("run/checkpoints/last.safetensors").stat().st_size // 2

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (half, half))

    assert (
        "last.safetensors"
        in run(*train("run", "--steps", 8, "--resume"), status=1, preexec_fn=fill_disk).stderr
    )
    assert_same(checkpoint("run"), good)
    reckless = ["--set", "learning_rate=1", "--set", "penalty=1e38"]
    assert "lower rate" in run(*train("run", "--steps", 200, "--resume", *reckless), status=1).stderr
    assert_same(checkpoint("run"), good)


def test_a_missing_gpu_is_explained(train):
    hidden = {**os.environ, "CUDA_VISIBLE_DEVICES": ""}
    assert "--device cpu" in run(*train("run", "--device", "cuda"), status=1, env=hidden).stderr


@pytest.mark.parametrize(
    "family",
    [[], ["--preset", "builder", "--set", "network.channels=32", "--set", "dropout=0"], DIFFUSION, ARCHITECT],
)
def test_two_ranks_match_one_process(train, scenes, family):
    settings = [
        *family,
        *(["--dataset", scenes.with_suffix(".npz")] if family == ARCHITECT else []),
        "--steps",
        10,
        "--set",
        "optimiser=sgd",
        "--set",
        f"learning_rate={0.001 if family else 0.05}",
        "--set",
        "warm_steps=0",
    ]
    run(*train("alone", *settings))
    outputs = []
    for process in start_ranks(lambda _: train("together", *settings, "--json")):
        output, errors = process.communicate(timeout=300)
        assert process.returncode == 0, errors
        outputs.append(output)
    assert json.loads("".join(outputs))["steps"] == 10
    assert_same(checkpoint("together"), checkpoint("alone"), 1e-5)


def test_a_rank_ends_with_an_error_when_its_peer_dies(train):
    leader, peer = start_ranks(lambda _: train("run"))
    wait_until_training("run", leader)
    peer.kill()
    assert "lost contact" in leader.communicate(timeout=300)[1]
    assert leader.returncode == 1


def test_fit_runs_every_phase_and_can_be_repeated_exactly(train, dataset):
    result = summary(
        *train("run", "--set", "warm_steps=6000", "--set", "cool_steps=35000", "--minutes", 0.12, "--fit")
    )
    chosen = json.loads(Path("run/config.json").read_text())["training"]
    assert result["finished"] and result["steps"] == chosen["steps"] < 60000
    assert chosen["warm_steps"] == pytest.approx(chosen["steps"] / 10, abs=1)
    assert chosen["cool_steps"] == pytest.approx(chosen["steps"] * 35 / 60, abs=1)
    again = ["train", "--dataset", dataset, "--config", "run/config.json", "--out", "again", *TINY[-6:]]
    run(*again, "--minutes", 0.0001)
    run(*again, "--minutes", 0.12, "--fit", "--resume")
    assert_same(checkpoint("again"), checkpoint("run"))


def test_a_run_that_is_cut_short_says_how_far_it_came(train):
    assert "still in its warm start" in run(*train("run", "--minutes", 0.0001)).stdout


def test_an_untrained_model_looks_bad_everywhere(train):
    run(*train("run", "--steps", 1, "--set", "check_samples=8"))
    first = table("run/metrics.csv")[0]
    assert list(first)[4] == "plain_stands"
    assert float(first["plain_stands"]) == float(first["stands"]) == 0 > float(first["score"])
    result = summary("generate", "--model", "run", "-n", 4, "--keep", "all", "--effort", 0, "--out", "levels")
    assert result["with_pig"] == 0


@pytest.mark.parametrize("loss", ["mending=0.02", "referee=1"])
def test_a_further_loss_changes_a_run_and_keeps_it_exact(train, loss):
    run(*train("plain", "--steps", 8))
    run(*train("whole", "--steps", 8, "--set", loss))
    for steps in (6, 8):
        run(*train("pieces", "--steps", steps, "--set", loss, "--resume"))
    assert_same(checkpoint("pieces"), checkpoint("whole"))
    assert (
        checkpoint("plain")["generator.plan.weight"] != checkpoint("whole")["generator.plan.weight"]
    ).any()
