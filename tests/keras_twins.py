"""The thesis's networks in Keras 2, and the maker of tests/fixtures/keras-twins.

    PYTHONPATH=build/python python tests/keras_twins.py FOLDER [--full]

needs tensorflow-cpu 2.15, safetensors and PyTorch, which draws the random numbers of Roost's step.
For each family it writes Keras's variables, the model file that Roost imports from their checkpoint, and what
the twins compute. The fixtures are narrow; `--full` has the thesis's widths.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import tensorflow as tf
from safetensors.numpy import save_file
from tensorflow.keras import Input, Sequential, layers

import roost
from roost import _importing, _keras_layout

BATCH, PENALTY, RATE, SEED = 3, 10, 2**-7, 7


def dcgan(latent=128, channels=32, depth=5, last="tanh"):
    generator = Sequential([Input((latent,)), layers.Reshape((1, 1, latent))])
    for factor in [16, 8, 4, 2, 1]:
        stride, padding = (1, "valid") if factor == 16 else (2, "same")
        generator.add(layers.Conv2DTranspose(factor * channels, 4, stride, padding, use_bias=False))
        generator.add(layers.LayerNormalization())
        generator.add(layers.ReLU())
    generator.add(layers.Conv2DTranspose(depth, 4, 2, "same", activation=last))

    critic = Sequential([Input((128, 128, depth))])
    for factor in [2, 4, 8, 16, 16]:
        critic.add(layers.Conv2D(factor * channels, 4, 2, "same", use_bias=False))
        if factor > 2:
            critic.add(layers.LayerNormalization())
        critic.add(layers.LeakyReLU(0.2))
    critic.add(layers.Conv2D(1, 4, use_bias=False))
    critic.add(layers.Flatten())
    return generator, critic


def simple(latent=256, channels=64, height=100, width=116):
    start = (height // 4, width // 4, 4 * channels)
    generator = Sequential([Input((latent,)), layers.Dense(np.prod(start), use_bias=False)])
    generator.add(layers.BatchNormalization())
    generator.add(layers.LeakyReLU())
    generator.add(layers.Reshape(start))
    for filters, stride in [(2 * channels, 1), (channels, 2)]:
        generator.add(layers.Conv2DTranspose(filters, 5, stride, "same", use_bias=False))
        generator.add(layers.BatchNormalization())
        generator.add(layers.LeakyReLU())
    generator.add(layers.Conv2DTranspose(1, 5, 2, "same", use_bias=False, activation="tanh"))

    critic = Sequential([Input((height, width, 1))])
    for filters in [channels, 2 * channels]:
        critic.add(layers.Conv2D(filters, 5, 2, "same"))
        critic.add(layers.LeakyReLU())
        critic.add(layers.Dropout(0.3))
    critic.add(layers.Flatten())
    critic.add(layers.Dense(1))
    return generator, critic


def write_checkpoint(generator, critic, folder):
    """As the authors do. The biases and norms are moved first, as their start would hide mistakes."""
    random = np.random.default_rng(SEED)
    for variable in generator.weights + critic.weights:
        if len(variable.shape) == 1:
            variable.assign_add(random.uniform(-0.3, 0.3, variable.shape).astype("f4"))
    optimisers = {
        f"{name}_optimizer": tf.keras.optimizers.legacy.Adam() for name in ["generator", "discriminator"]
    }
    for optimiser, network in zip(optimisers.values(), [generator, critic], strict=True):
        weights = network.trainable_weights
        optimiser.apply_gradients(zip(map(tf.zeros_like, weights), weights, strict=True))
    checkpoint = tf.train.Checkpoint(generator=generator, discriminator=critic, **optimisers)
    tf.train.CheckpointManager(checkpoint, str(folder), max_to_keep=2).save()


def gradients_by_key(root, network, tape, loss):
    weighted = [layer for layer in network.layers if layer.weights]
    variables = {
        f"{root}/layer_with_weights-{number}/{variable.name.split('/')[-1].split(':')[0]}": variable
        for number, layer in enumerate(weighted)
        for variable in layer.trainable_weights
    }
    return variables, tape.gradient(loss, variables, unconnected_gradients="zero")


def wgan_gp_step(generator, critic, real, noise, fractions, more_noise):
    """One step of the critic by plain descent, and then the generator's gradients. Dropout is off."""
    fake = generator(noise, training=True)
    with tf.GradientTape() as tape:
        between = fractions * real + (1 - fractions) * fake
        with tf.GradientTape() as inner:
            inner.watch(between)
            scores = critic(between)
        slopes = tf.sqrt(tf.reduce_sum(inner.gradient(scores, between) ** 2, axis=[1, 2, 3]))
        terms = [tf.reduce_mean(values) for values in [(slopes - 1) ** 2, critic(real), critic(fake)]]
        critic_loss = terms[2] - terms[1] + PENALTY * terms[0]
    variables, gradients = gradients_by_key("discriminator", critic, tape, critic_loss)
    for key, variable in variables.items():
        variable.assign_sub(RATE * gradients[key])
    with tf.GradientTape() as tape:
        generator_loss = -tf.reduce_mean(critic(generator(more_noise, training=True)))
    gradients |= gradients_by_key("generator", generator, tape, generator_loss)[1]
    return np.array([critic_loss, generator_loss, *terms], "f4"), {k: v.numpy() for k, v in gradients.items()}


def write_fixture(generator, critic, folder):
    import torch

    folder.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as checkpoint:
        write_checkpoint(generator, critic, checkpoint)
        variables = _importing.read_checkpoint(Path(checkpoint))
        roost.import_model(checkpoint, folder / "model.safetensors")
    save_file(variables, folder / "variables.safetensors")

    torch.manual_seed(SEED)
    noise_shape = (BATCH, generator.input_shape[1])
    draws = [torch.randn(noise_shape), torch.rand(BATCH, 1, 1, 1), torch.randn(noise_shape)]
    noise, fractions, more_noise = (np.array(draw.tolist(), "f4") for draw in draws)
    # Coarse random pictures, which take little room.
    _, height, width, depth = critic.input_shape
    coarse = np.random.default_rng(SEED).uniform(-1, 1, (BATCH, height // 4, width // 4, depth)).astype("f4")
    real = coarse.repeat(4, 1).repeat(4, 2)

    pictures = generator(noise).numpy()
    results = {"noise": noise, "coarse_real": coarse, "every_third_cell": pictures[:, ::3, ::3].copy()}
    results |= {"real_scores": critic(real).numpy(), "fake_scores": critic(pictures).numpy()}
    results["losses"], gradients = wgan_gp_step(generator, critic, real, noise, fractions, more_noise)
    results |= _keras_layout.converted(gradients, _keras_layout.sizes_of(variables))
    save_file(results, folder / "results.safetensors")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--full", action="store_true")
    arguments = parser.parse_args()
    for family, narrow in [(dcgan, (8, 2)), (simple, (4, 2))]:
        tf.keras.utils.set_random_seed(SEED)
        write_fixture(*(family() if arguments.full else family(*narrow)), arguments.folder / family.__name__)
