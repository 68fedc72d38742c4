"""Files that earlier releases wrote still open whole. The fixtures are never written again."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOST, TINY, contents, run, summary
from safetensors import safe_open
from safetensors.numpy import load_file, save_file

VERSIONS = sorted((Path(__file__).parent.parent / "fixtures").glob("v*"))


@pytest.fixture(params=VERSIONS, ids=lambda path: path.name)
def old(request):
    return Path(shutil.copytree(request.param, "old"))


def test_a_dataset_keeps_its_structures(old):
    stored = np.load(old / "dataset.npz")
    (read,) = summary("compare", old / "dataset.npz")["sets"]
    assert read["levels"] == len(stored["source"])
    for column in ("blocks", "pigs", "height"):
        assert read[column]["mean"] == pytest.approx(stored[column].mean(), abs=1e-3)


def test_a_model_draws_what_it_drew(old):
    plain = ["--keep", "all", "--decoder", "confidence"]
    run("generate", "--model", old / "run", "-n", 1, *plain, "--out", "levels", "--tensors", "tensors")
    np.testing.assert_allclose(np.load("tensors/level-00001.npy"), np.load(old / "sample.npy"), atol=1e-4)


def test_a_checkpoint_goes_on_from_its_weights(old):
    path = old / "run/checkpoints/last.safetensors"
    before = load_file(path)
    words = ["--resume", "--steps", 7, "--device", "cpu", "--precision", "float32"]
    run("train", "--dataset", old / "dataset.npz", "--out", old / "run", *words)
    after = load_file(path)
    assert after["critic_optimiser.steps"] == before["critic_optimiser.steps"] + 1
    for name in before:
        if name.startswith(("generator.", "critic.", "encoder.")) and not name.endswith(
            "num_batches_tracked"
        ):
            np.testing.assert_allclose(after[name], before[name], atol=0.01, err_msg=name)


def test_a_newer_or_foreign_file_is_refused_with_advice():
    np.savez("future.npz", format_version=999)
    assert "upgrade" in run("train", "--dataset", "future.npz", "--out", "run", status=1).stderr
    save_file({"weights": np.zeros(3, "f4")}, "other.safetensors")
    assert (
        "not a Roost model" in run("generate", "--model", "other.safetensors", "--out", "x", status=1).stderr
    )


def test_a_model_in_float16_and_a_dataset_with_unicode_strings_are_read(dataset):
    bundled = Path(ROOST).parent.parent / "share/roost/compact.safetensors"
    with safe_open(bundled, "np") as file:
        save_file(
            {name: file.get_tensor(name).astype("f2") for name in file.keys()},
            "half.safetensors",
            file.metadata(),
        )
    for name, model in [("whole", bundled), ("half", "half.safetensors")]:
        words = [
            "-n",
            1,
            "--keep",
            "all",
            "--decoder",
            "confidence",
            "--tensors",
            name,
            "--out",
            f"{name}-levels",
        ]
        run("generate", "--model", model, *words)
    assert np.abs(np.load("half/level-00001.npy") - np.load("whole/level-00001.npy")).mean() < 0.01

    arrays = dict(np.load(dataset))
    assert arrays["source"].dtype.kind == "S"
    np.savez("again.npz", **{name: a.astype("U") if a.dtype.kind == "S" else a for name, a in arrays.items()})
    for name, file in [("first", dataset), ("again", "again.npz")]:
        run("train", "--dataset", file, *TINY, "--steps", 2, "--out", name)
    assert contents("again")["samples/step-0000002.png"] == contents("first")["samples/step-0000002.png"]
