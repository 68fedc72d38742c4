"""Files that are too large, damaged or too new are refused by name, under a cap on memory."""

import resource
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from conftest import ROOST, run, table
from safetensors import safe_open
from safetensors.numpy import load_file, save_file

sys.path.append(str(Path(__file__).parent.parent.parent / "bench"))
from oversized import CASES, FIXTURES  # noqa: E402

RESUME = "train --dataset old/dataset.npz --out old/run --resume --steps 7 --device cpu"
READERS = {
    "dataset.npz": "compare old/dataset.npz",
    "run/model.safetensors": "generate --model old/run --out levels",
    "run/checkpoints/last.safetensors": RESUME,
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.file)
def test_an_oversized_file_is_refused(case, tmp_path):
    message = run(*case.words(tmp_path), "--jobs", 1, status=1, preexec_fn=cap_memory).stderr
    (tmp_path / case.file).unlink()
    assert case.file in message and case.cause in message.replace(case.file, "")
    assert list(tmp_path.rglob("*.*")) == []


def flip_objects_or_weights(data):
    place = data.index(b"objects.npy") + 80 if data.startswith(b"PK") else len(data) - 9
    return data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]


@pytest.mark.parametrize("damage", [flip_objects_or_weights, lambda data: data[:-99]], ids=["flip", "cut"])
@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_called_so_and_left_alone(name, damage):
    path = Path(shutil.copytree(FIXTURES, "old"), name)
    damaged = damage(path.read_bytes())
    path.write_bytes(damaged)
    message = run(*READERS[name].split(), status=1).stderr
    assert name in message and "damaged" in message
    assert path.read_bytes() == damaged


@pytest.mark.parametrize(
    "array", zipfile.ZipFile(FIXTURES / "dataset.npz").infolist(), ids=lambda a: a.filename
)
def test_damage_is_found_in_every_array_of_a_dataset(array):
    data = bytearray((FIXTURES / "dataset.npz").read_bytes())
    data[array.header_offset + len(array.FileHeader()) + array.compress_size // 2] ^= 0x10
    Path("bad.npz").write_bytes(data)
    assert f"'{Path(array.filename).stem}' is damaged" in run("compare", "bad.npz", status=1).stderr


@pytest.mark.parametrize("name", list(READERS)[1:])
def test_newer_weights_are_called_so_even_with_an_unknown_number_type(name):
    path = Path(shutil.copytree(FIXTURES, "old"), name)
    metadata = safe_open(path, "np").metadata() | {"format_version": "999"}
    save_file({key: value.astype("f8") for key, value in load_file(path).items()}, path, metadata)
    assert "newer Roost" in run(*READERS[name].split(), status=1).stderr


def test_the_architects_checksum_is_checked():
    data = (Path(ROOST).parent.parent / "share/roost/architect.safetensors").read_bytes()
    Path("bad.safetensors").write_bytes(flip_objects_or_weights(data))
    assert (
        "checksum" in run("generate", "--model", "bad.safetensors", "-n", 1, "--out", "out", status=1).stderr
    )


@pytest.mark.parametrize(
    "verb", [["evaluate"], ["play", "--agent", "naive", "--trials", 1]], ids=lambda v: v[0]
)
def test_many_threads_under_a_cap_on_the_address_space_give_the_usual_results(rows, verb):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (400_000 << 10, 400_000 << 10))

    run(*verb, *[rows] * 8, "--csv", "free.csv")
    for _ in range(6):
        run(*verb, *[rows] * 8, "--csv", "capped.csv", "--jobs", 16, "--force", preexec_fn=cap)
        assert table("capped.csv") == table("free.csv")
