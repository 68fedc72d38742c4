"""The variables of the thesis's Keras networks, and the weights of Roost's that they become."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._support import Error

Weights = dict[str, NDArray[Any]]
Shape = tuple[int, ...]
Conversion = Callable[[NDArray[Any]], NDArray[Any]]


@dataclass(frozen=True)
class Variable:
    """One variable of a checkpoint, and its `name` in a model file."""

    key: str
    shape: Shape
    name: str
    convert: Conversion


@dataclass(frozen=True)
class Sizes:
    """What sets the shapes of all variables."""

    network: str
    latent: int
    channels: int
    layers: int
    height: int
    width: int


# The Simple GAN's variables tell only the area of its pictures.
_SIMPLE_CANVASES = {
    height * width // 16: (height, width) for height, width in [(88, 212), (100, 112), (100, 116)]
}
_RENAMED = {"kernel": "weight", "gamma": "weight", "beta": "bias"}
_RENAMED |= {"moving_mean": "running_mean", "moving_variance": "running_var"}


def _key(root: str, layer: int, variable: str) -> str:
    return f"{root}/layer_with_weights-{layer}/{variable}"


def _convolution(kernel: NDArray[Any]) -> NDArray[Any]:
    return kernel.transpose(3, 2, 0, 1)


def _layer(
    root: str, keras: int, roost: int, convert: Conversion = _convolution, **shapes: Shape
) -> Iterator[Variable]:
    """Keras counts only the layers that have weights, and Roost all."""
    network = "critic" if root == "discriminator" else root
    for variable, shape in shapes.items():
        name = f"{network}.layers.{roost}.{_RENAMED.get(variable, variable)}"
        yield Variable(
            _key(root, keras, variable), shape, name, convert if variable == "kernel" else np.asarray
        )


def _dcgan(sizes: Sizes) -> Iterator[Variable]:
    # Roost has the convolutions from and to a single pixel as dense layers.
    wide = 16 * sizes.channels
    yield from _layer(
        "generator", 0, 0, lambda k: k.reshape(-1, sizes.latent), kernel=(4, 4, wide, sizes.latent)
    )
    for stage in range(5):
        yield from _layer("generator", 2 * stage + 1, 3 * stage + 2, gamma=(wide,), beta=(wide,))
        if stage < 4:
            yield from _layer("generator", 2 * stage + 2, 3 * stage + 4, kernel=(4, 4, wide // 2, wide))
            wide //= 2
    yield from _layer("generator", 10, 16, kernel=(4, 4, sizes.layers, wide), bias=(sizes.layers,))

    wide = 2 * sizes.channels
    yield from _layer("discriminator", 0, 0, kernel=(4, 4, sizes.layers, wide))
    for stage, factor in enumerate([4, 8, 16, 16]):
        narrow, wide = wide, factor * sizes.channels
        yield from _layer("discriminator", 2 * stage + 1, 3 * stage + 2, kernel=(4, 4, narrow, wide))
        yield from _layer("discriminator", 2 * stage + 2, 3 * stage + 3, gamma=(wide,), beta=(wide,))
    yield from _layer("discriminator", 9, 15, lambda k: k.reshape(1, -1), kernel=(4, 4, wide, 1))


def _simple(sizes: Sizes) -> Iterator[Variable]:
    def norm(keras: int, roost: int, size: int) -> Iterator[Variable]:
        shape = (size,)
        return _layer(
            "generator", keras, roost, gamma=shape, beta=shape, moving_mean=shape, moving_variance=shape
        )

    area, base = sizes.height * sizes.width // 16, sizes.channels
    yield from _layer("generator", 0, 0, np.transpose, kernel=(sizes.latent, area * 4 * base))
    yield from norm(1, 1, area * 4 * base)
    yield from _layer("generator", 2, 4, kernel=(5, 5, 2 * base, 4 * base))
    yield from norm(3, 5, 2 * base)
    yield from _layer("generator", 4, 7, kernel=(5, 5, base, 2 * base))
    yield from norm(5, 8, base)
    yield from _layer("generator", 6, 10, kernel=(5, 5, 1, base))
    yield from _layer("discriminator", 0, 0, kernel=(5, 5, 1, base), bias=(base,))
    yield from _layer("discriminator", 1, 3, kernel=(5, 5, base, 2 * base), bias=(2 * base,))
    yield from _layer("discriminator", 2, 7, np.transpose, kernel=(area * 2 * base, 1), bias=(1,))


def layout(sizes: Sizes) -> list[Variable]:
    return list(_dcgan(sizes) if sizes.network == "dcgan" else _simple(sizes))


def _shown(shape: Shape) -> str:
    return " × ".join(map(str, shape)) or "a single number"


def sizes_of(variables: Mapping[str, NDArray[Any]]) -> Sizes:
    """Reads the sizes off a few variables. Raises an Error that names the first one that does not fit."""

    def kernel(layer: int) -> Shape:
        found = variables.get(_key("generator", layer, "kernel"))
        return () if found is None else found.shape

    first = _key("generator", 0, "kernel")
    match kernel(0), kernel(2), kernel(10):
        case (4, 4, wide, latent), _, last if wide >= 16:
            sizes = Sizes("dcgan", latent, wide // 16, last[2] if len(last) == 4 else 5, 128, 128)
        case (latent, features), second, _:
            base = max(second[3] // 4, 1) if len(second) == 4 else 64
            sizes = Sizes(
                "simple", latent, base, 1, *_SIMPLE_CANVASES.get(features // (4 * base), (100, 116))
            )
        case (), _, _:
            raise Error(f"it has no variable {first}")
        case shape, _, _:
            raise Error(f"{first} is {_shown(shape)}, which fits neither the DCGAN nor the Simple GAN")

    expected = {variable.key: variable.shape for variable in layout(sizes)}
    network = "the DCGAN" if sizes.network == "dcgan" else "the Simple GAN"

    def place(key: str) -> tuple[bool, int, int]:
        layer = int(re.findall(r"-(\d+)/", key)[0])
        return not key.startswith("generator"), layer, [*expected, key].index(key)

    for key in sorted({*expected, *variables}, key=lambda key: (place(key), key)):
        if key not in variables:
            raise Error(f"it has no variable {key}, which {network} needs")
        if key not in expected:
            raise Error(f"{key} has no place in {network}")
        if variables[key].shape != expected[key]:
            raise Error(
                f"{key} is {_shown(variables[key].shape)}, and {network} needs {_shown(expected[key])}"
            )
        if not np.isfinite(variables[key]).all():
            raise Error(f"{key} is not finite")
    return sizes


def converted(variables: Mapping[str, NDArray[Any]], sizes: Sizes) -> Weights:
    """Those of the layout's variables that are given, under Roost's names and in its order of axes."""
    return {
        variable.name: np.ascontiguousarray(variable.convert(variables[variable.key]), dtype=np.float32)
        for variable in layout(sizes)
        if variable.key in variables
    }
