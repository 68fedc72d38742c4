"""Files as people save them give the same result as clean ones."""

import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import TINY, contents, run, table

SAMPLES = Path(__file__).parent.parent / "fuzz/samples"
SAVINGS = {
    "utf-16-le": lambda text: ("\ufeff" + text).encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "latin": lambda text: text.encode("cp1252"),
    "cyrillic": lambda text: text.replace("é", "ж").encode("cp1251"),
    "blank top": lambda text: ("\n \n" + text).encode(),
}


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    """A locale with a decimal comma and a legacy code page."""
    folder = tmp_path_factory.mktemp("locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"], check=True)
    environment = os.environ | {"LOCPATH": str(folder), "LC_ALL": "de_DE"}
    assert subprocess.check_output(["locale", "decimal_point"], env=environment) == b",\n"
    return environment


def test_levels(rows, german):
    clean = (rows / "level-00001.xml").read_text()
    typed = re.sub(r'\b([xy])="(-?\d+)\.(\d+)"', r'\1="\2,\3E+00"', clean).replace('"', "'").upper()
    typed = typed.replace("<GAMEOBJECTS>", "<GAMEOBJECTS><!-- café <Block> -->")
    Path("mes niveaux é").mkdir()
    for name, save in SAVINGS.items():
        Path("mes niveaux é", f"{name} é.XML").write_bytes(save(typed))
    run("evaluate", rows / "level-00001.xml", "--csv", "clean.csv")
    run("evaluate", "mes niveaux é", "--csv", "saved.csv", env=german)
    expected = [table("clean.csv")[0] | {"file": f"mes niveaux é/{name} é.XML"} for name in sorted(SAVINGS)]
    assert table("saved.csv") == expected


@pytest.mark.parametrize(
    ("sample", "command"),
    [
        ("lsystem.txt", "map lsystem --grammar"),
        ("tiles.txt", "map wfc --width 8 --height 8 --tiles"),
        ("stage.txt", "map platformer --width 20 --examples"),
        ("grammar.json", "map platformer --width 20 --grammar"),
        ("parameters.txt", "baseline rows --structures 1 --floating 0 --parameters"),
    ],
)
def test_grammars_tiles_and_mario_levels(sample, command, german):
    run(*command.split(), SAMPLES / sample, "--out", "clean")
    for name, save in SAVINGS.items():
        Path(f"{name} é").write_bytes(save("# café\n" + (SAMPLES / sample).read_text()))
        run(*command.split(), f"{name} é", "--out", name, env=german)
        assert contents(name) == contents("clean"), name


def test_settings(dataset, german):
    clean = '{"preset": "compact", "training": {"optimiser": "sgd", "penalty": 0.5, "mirror": false}}'
    typed = "{'Preset': 'compact', # é\n 'TRAINING': {'Optimiser': 'SGD', 'penalty': 0,5, 'mirror': False,}}"
    Path("clean.json").write_text(clean)
    Path("typed.json").write_text(typed, encoding="utf-16")
    for name, environment in [("clean", None), ("typed", german)]:
        words = ["--config", f"{name}.json", "--steps", 6, "--out", name]
        run("train", "--dataset", dataset, *TINY, *words, env=environment)
    assert contents("typed")["config.json"] == contents("clean")["config.json"]
    assert b'"penalty": 0.5' in contents("typed")["config.json"]


@pytest.mark.parametrize(("value", "shown"), [('"1,000"', "1,000"), ("[0,5, 0,8]", "with a point")])
def test_a_doubtful_comma_is_refused(value, shown):
    Path("grid.json").write_text(f'{{"cutoff": {value}}}')
    status = 2 if value.startswith("[") else 1
    message = run("search", "grid", "--grid", "grid.json", "--out", "grid", status=status).stderr
    assert "grid.json" in message and shown in message


@pytest.mark.parametrize(
    ("encoding", "canvas"),
    [("one-hot-air", "40"), ("one-hot-air", "41"), ("one-hot-wood-air", "40"), ("one-hot", "41")],
)
def test_a_tensor_whose_sides_could_be_its_layers(rows, encoding, canvas):
    raster = ["--cell", 0.2, "--canvas", canvas]
    run("encode", rows / "level-00001.xml", "--encoding", encoding, *raster, "--out", "in")
    np.save("in/first.npy", np.load("in/level-00001.npy").transpose(2, 0, 1))
    run("decode", "in", "--out", "out")
    assert contents("out")["first.xml"] == contents("out")["level-00001.xml"]
    assert contents("out")["first.xml"].count(b"<Block") == contents(rows)["level-00001.xml"].count(b"<Block")


def test_a_pipe_among_the_levels_is_passed_over(rows):
    Path("in").mkdir()
    os.mkfifo("in/pipe.xml")
    Path("in/level.xml").symlink_to(rows / "level-00001.xml")
    assert run("evaluate", "in").stdout.startswith("1 level\n")
