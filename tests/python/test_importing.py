"""The authors' checkpoints, by way of their Keras twins. Only the last test needs TensorFlow."""

import json
from pathlib import Path

import numpy as np
import pytest
from cli.conftest import TINY, run
from safetensors.numpy import load_file

import roost
from roost import _importing

TWINS = Path(__file__).parent.parent / "fixtures/keras-twins"


@pytest.fixture
def variables(monkeypatch):
    """What TensorFlow reads from the folder."""
    found = {}
    monkeypatch.setattr(_importing, "read_checkpoint", lambda path: found)
    return found


def drawn(model, noise):
    gan = roost.Gan(model)
    return gan.draw(noise, gan.latents(len(noise))[1])


@pytest.mark.parametrize("family", ["dcgan", "simple"])
def test_an_imported_model_draws_what_its_twin_drew_and_trains_on(variables, family, dataset):
    variables |= load_file(TWINS / family / "variables.safetensors")
    results = load_file(TWINS / family / "results.safetensors")
    model = roost.import_model("checkpoint", "thesis.safetensors")
    np.testing.assert_allclose(
        drawn(model, results["noise"])[:, ::3, ::3], results["every_third_cell"], atol=1e-4
    )
    run("generate", "--model", model, "-n", 1, "--keep", "all", "--decoder", "confidence", "--out", "levels")

    run("train", "--dataset", dataset, "--from", model, "--steps", 1, *TINY[6:], "--out", "run")
    assert json.loads(Path("run/config.json").read_text())["training"]["stepper"] == "wgan-gp"
    before, after = load_file(model), load_file("run/checkpoints/last.safetensors")
    kernels = [name for name in before if name.startswith("critic.") and name.endswith("weight")]
    changes = [np.abs(after[name] - before[name]).max() for name in kernels]
    assert 0 < max(changes) < 0.01


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("generator/layer_with_weights-3/gamma", None, "has no variable"),
        ("discriminator/layer_with_weights-0/bias", np.zeros(4, "f4"), "has no place"),
        ("generator/layer_with_weights-4/kernel", np.zeros((3, 3, 8, 16), "f4"), "3 × 3 × 8 × 16"),
    ],
)
def test_another_layout_is_refused_by_its_first_misfit(variables, key, value, cause):
    variables |= load_file(TWINS / "dcgan/variables.safetensors") | {key: value}
    if value is None:
        del variables[key]
    with pytest.raises(roost.Error, match=cause) as caught:
        roost.import_model("checkpoint", "thesis.safetensors")
    assert key in str(caught.value) and not list(Path().iterdir())


def test_a_folder_without_a_checkpoint_is_refused():
    with pytest.raises(roost.Error, match="holds no checkpoint"):
        roost.import_model(".", "thesis.safetensors")


def test_a_checkpoint_that_tensorflow_wrote_gives_the_twins_tensors():
    pytest.importorskip("tensorflow")
    import keras_twins

    generator, critic = keras_twins.dcgan()
    keras_twins.write_checkpoint(generator, critic, "Multilayer With Air")
    noise = np.random.default_rng(0).normal(size=(2, 128)).astype("f4")
    model = roost.import_model("Multilayer With Air", "thesis.safetensors")
    np.testing.assert_allclose(drawn(model, noise), generator(noise), atol=1e-4)
