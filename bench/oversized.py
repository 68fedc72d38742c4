"""Files beyond the limits of docs/formats.md. The tests check each refusal, and run.py times them."""

import json
import struct
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FIXTURES = Path(__file__).resolve().parent.parent / "tests/fixtures/v1"
MIB = 1 << 20
BLOCK = '<Block type="SquareSmall" x="0" y="0"/>'

Writer = Callable[[Path], object]


@dataclass
class Case:
    file: str
    write: Writer
    # {} stands for the file.
    command: str
    # Part of the message.
    cause: str

    def words(self, folder: Path) -> list[str]:
        """Writes the file. The command is to run in that folder."""
        self.write(folder / self.file)
        return self.command.format(self.file).split()


def text(make: Callable[[], str]) -> Writer:
    return lambda path: path.write_text(make(), encoding="utf-8")


def level(part: str, times: int) -> Writer:
    return text(lambda: f"<Level><GameObjects>{part * times}</GameObjects></Level>")


def sparse(start: bytes, size: int) -> Writer:
    def write(path: Path) -> None:
        with path.open("wb") as file:
            file.write(start)
            file.truncate(size)

    return write


def npy_header(kind: str, *shape: int) -> bytes:
    header = repr({"descr": kind, "fortran_order": False, "shape": shape}).encode() + b"\n"
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header


def tensor(*shape: int, cell: bytes) -> Writer:
    return lambda path: path.write_bytes(npy_header("|u1", *shape) + cell * (shape[0] * shape[1]))


def dataset(name: str, start: bytes, mebibytes: int = 0) -> Writer:
    """A sound dataset, but for one array."""

    def write(path: Path) -> None:
        with (
            zipfile.ZipFile(FIXTURES / "dataset.npz") as sound,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            for other in sound.namelist():
                if other != f"{name}.npy":
                    archive.writestr(other, sound.read(other))
            with archive.open(f"{name}.npy", "w") as array:
                array.write(start)
                for _ in range(mebibytes):
                    array.write(bytes(MIB))

    return write


def model_with_huge_networks(path: Path) -> None:
    sound = (FIXTURES / "run/model.safetensors").read_bytes()
    (length,) = struct.unpack("<Q", sound[:8])
    header = json.loads(sound[8 : 8 + length])
    for key, change in [("architecture", {"channels": 256}), ("encoding", {"width": 256, "height": 256})]:
        header["__metadata__"][key] = json.dumps(json.loads(header["__metadata__"][key]) | change)
    changed = json.dumps(header).encode()
    path.write_bytes(struct.pack("<Q", len(changed)) + changed + sound[8 + length :])


def table(part: str, times: int) -> Writer:
    return text(lambda: "file,shots\n" + part * times)


EVALUATE = "evaluate {}"
DECODE = "decode {} --out out"
DATASET = "compare {}"
MODEL = "generate --model {} --out out"
PARAMS = "decode none.npy --params {} --out out"
REPLAY = "play none.xml --replay {}"
LSYSTEM = "map lsystem --grammar {} --out out"
WOOD = b"\0\1\0\0\0"
FLOATING_WALL = "".join(
    f'<Block type="SquareTiny" x="{0.4 * (i % 80) - 16}" y="{0.4 * (i // 80)}"/>' for i in range(2001)
)
ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(30))

CASES = [
    Case("large.xml", sparse(b"<Level>", 1 << 34), EVALUATE, "limit of 16 MiB"),
    Case("objects.xml", level(BLOCK, 300_000), EVALUATE, "limit of"),
    Case("blocks.xml", level(BLOCK, 5001), EVALUATE, "limit of 5000 objects"),
    Case("birds.xml", level('<Bird type="BirdRed"/>', 1001), EVALUATE, "limit of 1000 birds"),
    Case("nested.xml", level("<a>", 5_000_000), EVALUATE, "limit of 200000 tags"),
    Case("far.xml", level(BLOCK.replace('x="0"', 'x="1e30"'), 1), EVALUATE, "beyond the limit"),
    Case("marks.xml", text(lambda: "\ufeff" * 5_000_000), EVALUATE, "empty"),
    Case("binary.xml", lambda path: path.write_bytes(b"\x81" * 16_000_000), EVALUATE, "no <Level>"),
    Case(
        "entities.xml",
        text(lambda: f'<!DOCTYPE Level [{ENTITIES}]><Level width="&e30;"></Level>'),
        EVALUATE,
        "not a number",
    ),
    Case("heap.xml", level(BLOCK, 5000), EVALUATE, "overlap"),
    Case("heap-to-repair.xml", level(BLOCK, 5000), "repair {} --out out", "overlap"),
    Case("heap-to-split.xml", level(BLOCK, 5000), "compare {}", "overlap"),
    Case("wall.xml", level(FLOATING_WALL, 1), "repair {} --out out", "limit of 2000 blocks"),
    Case("large.npy", sparse(npy_header("<f4", 9999, 128, 128, 5), 1 << 34), DECODE, "limit of 2048 MiB"),
    Case("wide.npy", sparse(npy_header("<f4", 9000, 9000, 5), 2000 * MIB), DECODE, "wrong tensor shape"),
    Case("bytes.npy", sparse(npy_header("|u1", 9999, 128, 128, 5), 900 * MIB), DECODE, "split the batch"),
    Case("batch.npy", sparse(npy_header("|u1", 9_000_000, 4, 4, 1), 200 * MIB), DECODE, "split the batch"),
    Case("cut.npy", sparse(npy_header("<f4", 6000, 128, 128, 5), 1500 * MIB), DECODE, "cut off"),
    Case("other.npy", sparse(b"GIF89a", 2000 * MIB), DECODE, "not a NumPy"),
    Case("solid.npy", tensor(2048, 2048, 5, cell=WOOD), DECODE, "blocks"),
    Case("solid-plain.npy", tensor(2048, 2048, 5, cell=WOOD), DECODE + " --decoder confidence", "blocks"),
    Case("solid-exact.npy", tensor(2048, 2048, 5, cell=WOOD), DECODE + " --decoder rectangles", "blocks"),
    Case("pigs.npy", tensor(2048, 2048, 5, cell=b"\0\0\0\0\1"), DECODE, "pigs"),
    Case("version.npz", dataset("format_version", npy_header("|u1", 200 * MIB), 200), DATASET, "damaged"),
    Case("offsets.npz", dataset("offsets", npy_header("|u1", 150 * MIB), 150), DATASET, "'offsets'"),
    Case("objects.npz", dataset("objects", npy_header("|u1", 40 * MIB, 5), 200), DATASET, "'objects'"),
    Case("source.npz", dataset("source", npy_header("|S1", 100 * MIB), 100), DATASET, "'source'"),
    Case("labels.npz", dataset("labels", npy_header("|u1", 200 * MIB), 200), DATASET, "'labels'"),
    Case("large.safetensors", sparse(b"", 1 << 34), MODEL, "limit of 8192 MiB"),
    Case("other.safetensors", sparse(b"GIF89a", 8000 * MIB), MODEL, "no safetensors file"),
    Case("header.safetensors", sparse(struct.pack("<Q", 4000 * MIB) + b"{", 8000 * MIB), MODEL, "header"),
    Case("networks.safetensors", model_with_huge_networks, MODEL, "has the wrong shape"),
    Case("large.json", sparse(b"{", 1 << 34), PARAMS, "limit of 16 MiB"),
    Case("nested.json", text(lambda: '{"a":' + "[" * 9_000_000), PARAMS, "nested"),
    Case("keys.json", text(lambda: json.dumps(dict.fromkeys(range(900_000), 0))), PARAMS, "names"),
    Case("objects.json", text(lambda: '{"a":[' + "{}," * 900_000 + "{}]}"), PARAMS, "unknown setting"),
    Case("columns.csv", table(",", 30_000_000), REPLAY, "columns"),
    Case("rows.csv", table("a\n", 30_000_000), REPLAY, "lines"),
    Case("quotes.csv", text(lambda: " " * MIB + "a" + '"' * MIB), REPLAY, "no column"),
    Case("growth.txt", text(lambda: "iterations: 64\naxiom: F\nF -> " + "F" * 1900), LSYSTEM, "modules"),
    Case(
        "work.txt",
        text(lambda: "iterations: 64\naxiom: X\nX -> X" + "F" * 1900 + "\nF : random > 2 -> F" * 190),
        LSYSTEM,
        "steps",
    ),
    Case("constants.txt", text(lambda: "".join(f"define c{i}: 1\n" for i in range(9999))), LSYSTEM, "most"),
    Case("terms.txt", text(lambda: "axiom: F\n" + ("F -> " + "F(1)" * 490 + "\n") * 200), LSYSTEM, "most"),
    Case("tiles.txt", text(lambda: "tile a 1 A A A A\n" * 9999), "map wfc --tiles {} --out out", "most"),
    Case(
        "platforms.txt",
        text(lambda: ("oX" * 1000 + "\n" + "Xo" * 1000 + "\n") * 32),
        "map platformer --examples {} --out out",
        "most",
    ),
]
