"""Turns the thesis's TensorFlow checkpoints into model files."""

import importlib.util
import json
import os
import re
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._keras_layout import Sizes, Weights, converted, sizes_of
from ._support import Error, PathLike, UsageError

# The authors' folders. A checkpoint holds neither its encoding nor its last activation.
_PRESETS = {
    "simple_gan": "simple-gan",
    "Standard GAN 1": "simple-gan-filtered",
    "Standard GAN 2": "simple-gan-filtered",
    "W-GAN SGD": "simple-wgan-sgd",
    "W-GAN ADAM": "simple-wgan-adam",
    "One Element Encoding": "element",
    "One Element Multilayer": "element-layers",
    "Big Gan Multilayer": "visual-layers",
    "True One Hot": "one-hot",
    "Small True One Hot With Air": "one-hot-wood-air",
    "Multilayer With Air": "visual-air",
    "Multilayer With Air (AIIDE)": "visual-air",
    "Multilayer With Air - RELU": "visual-air-relu",
}
# By the layers of a DCGAN's pictures, and the width of a Simple GAN's. The first is the usual one.
_DCGANS = {
    1: ["element"],
    4: ["visual-layers", "element-layers"],
    5: ["visual-air", "visual-air-relu"],
    15: ["one-hot-wood-air"],
    40: ["one-hot"],
}
_SIMPLE_GANS = {
    212: ["simple-gan"],
    112: ["simple-gan-filtered"],
    116: ["simple-wgan-adam", "simple-wgan-sgd", "simple-gan-filtered"],
}


def read_checkpoint(path: Path) -> Weights:
    """The networks' variables in a folder's latest checkpoint, or in the one whose `.index` file is given."""
    if not path.exists():
        raise Error(f"{path}: no such folder")
    # The file `checkpoint` is not asked, as it may name paths of the machine that wrote it.
    indexes = list(path.glob("*.index")) if path.is_dir() else [path]
    if not indexes:
        raise Error(f"{path}: holds no checkpoint; give the folder that has a file such as ckpt-1.index")
    latest = max(indexes, key=lambda index: [int(number) for number in re.findall(r"\d+", index.stem)])
    if not all(map(importlib.util.find_spec, ["tensorflow", "safetensors"])):
        raise Error("importing a checkpoint needs two more packages; pip install tensorflow safetensors")
    import tensorflow

    try:
        reader = tensorflow.train.load_checkpoint(str(latest.with_suffix("")))
        pattern = r"((?:generator|discriminator)/layer_with_weights-\d+/[\w/-]+)/\.ATTRIBUTES/VARIABLE_VALUE"
        found = [re.fullmatch(pattern, key) for key in reader.get_variable_to_shape_map()]
        return {match[1]: np.asarray(reader.get_tensor(match[0])) for match in found if match}
    except (tensorflow.errors.OpError, ValueError, RuntimeError, IndexError) as error:
        raise Error(f"{latest}: damaged or incomplete ({error}); download the whole folder again") from error


def _preset_for(sizes: Sizes, folder: Path, given: str | None) -> str:
    fitting = _SIMPLE_GANS[sizes.width] if sizes.network == "simple" else _DCGANS.get(sizes.layers)
    if not fitting:
        raise Error(
            f"{folder}: generator/layer_with_weights-10/kernel draws {sizes.layers} layers, "
            f"and the thesis's models draw {', '.join(map(str, _DCGANS))}"
        )
    if given is not None:
        if given not in fitting:
            raise UsageError(
                f"{folder}: its networks are not those of '{given}'; choose: {', '.join(fitting)}"
            )
        return given

    def letters(name: str) -> str:
        return re.sub("[^a-z0-9]", "", name.lower())

    names = {letters(name): preset for name, preset in _PRESETS.items()}
    if (named := names.get(letters(folder.resolve().name), "")) in fitting:
        return named
    if sizes.layers == 4:
        raise UsageError(
            f"{folder}: four layers fit two encodings; give preset='{fitting[0]}' or '{fitting[1]}'"
        )
    return fitting[0]


def _config_for(sizes: Sizes, preset: str) -> dict[str, Any]:
    config: dict[str, Any] = json.loads(_core.preset_config(preset))
    config["network"] |= {"latent": sizes.latent, "channels": sizes.channels}
    config["encoding"] |= {"height": sizes.height, "width": sizes.width}
    return config


def _model_file(weights: Weights, config: dict[str, Any], origin: str) -> bytes:
    from safetensors.numpy import save

    # These networks are not conditional, and their training set is not at hand.
    tensors = weights | {"conditions": np.zeros((1, 4), np.float32)}
    for name in weights:
        if name.endswith("running_mean"):
            tensors[name.replace("running_mean", "num_batches_tracked")] = np.zeros((), np.int64)
    checksum = 0
    for name in sorted(tensors):
        checksum = zlib.crc32(tensors[name].tobytes(), checksum)
    metadata = {
        "format": "roost-model",
        "format_version": "3",
        "written_by": f"roost {_core.version}",
        "architecture": json.dumps(config["network"]),
        "encoding": json.dumps(config["encoding"]),
        "training": json.dumps({"config": config, "imported_from": origin}),
        "crc32": f"{checksum:08x}",
    }
    return save(tensors, metadata)


def import_model(folder: PathLike, out: PathLike, *, preset: str | None = None, force: bool = False) -> Path:
    """Writes one of the thesis's TensorFlow checkpoints as a model file, and returns its path.

    `folder` holds the checkpoint. If it has one of the authors' names, that tells its experiment.
    Otherwise the sizes of the networks do, or else `preset`. This needs the extra `roost[tensorflow]`.
    """
    source, target = Path(folder), Path(out)
    if target.exists() and not force:
        raise Error(f"{target}: already exists; give force=True to replace it")
    variables = read_checkpoint(source)
    try:
        sizes = sizes_of(variables)
    except Error as error:
        raise Error(f"{source}: not one of the thesis's models: {error}") from None
    home = source if source.is_dir() else source.parent
    config = _config_for(sizes, _preset_for(sizes, home, preset))
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(_model_file(converted(variables, sizes), config, home.resolve().name))
        partial.replace(target)
    except OSError as error:
        raise Error(f"{target}: cannot be written ({error.strerror})") from error
    finally:
        if partial.exists():
            partial.unlink()
    return target
