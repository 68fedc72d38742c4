"""The sibling generators' files, read by other programs."""

import json
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pytest
from conftest import contents, run, summary
from PIL import Image

SMALL_WORLD = "world --width 160 --height 120 --ambient 1"


@pytest.mark.parametrize("words", ["stack", "wfc", "treasure", "dungeon", "platformer", SMALL_WORLD])
def test_tiled_draws_the_same_picture(words):
    name = words.split()[0]
    run("map", *words.split(), "--out", "maps")
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    subprocess.run(["tmxrasterizer", f"maps/{name}.json", "tiled.png"], check=True, env=environment)
    theirs = numpy.asarray(Image.open("tiled.png").convert("RGBA"))
    ours = numpy.asarray(Image.open(f"maps/{name}.png"))
    drawn = theirs[..., 3] == 255
    assert drawn.mean() > 0.05 and numpy.array_equal(theirs[drawn][:, :3], ours[drawn])


@pytest.mark.parametrize("name", ["stack", "lsystem", "diamond-square", "wfc", "dungeon", "platformer"])
def test_the_seed_decides_the_files(name):
    for folder, seed in [("a", 1), ("b", 1), ("c", 2)]:
        run("map", name, "--seed", seed, "--out", folder)
    assert contents("a") == contents("b") != contents("c")
    assert "--force" in run("map", name, "--out", "a", status=1).stderr


def test_a_height_map_has_sixteen_bits():
    run("map", "diamond-square", "--size", 65, "--out", "maps")
    heights = numpy.asarray(Image.open("maps/diamond-square-height.png"))
    assert heights.shape == (65, 65) and (heights.min(), heights.max()) == (0, 65535)
    assert len(numpy.unique(heights)) > 1000


def test_drawings_are_svg_or_a_mesh():
    run("map", "lsystem", "--preset", "snowflake", "--iterations", 2, "--out", "flat")
    assert len(ElementTree.parse("flat/lsystem.svg").getroot()) == 3 * 4**2
    run("map", "lsystem", "--preset", "hilbert", "--out", "solid")
    lines = [line.split() for line in Path("solid/lsystem.obj").read_text().splitlines()]
    assert max(int(index) for line in lines if line[0] == "f" for index in line[1:]) == 63 * 12
    assert sum(line[0] == "v" for line in lines) == 63 * 12


def test_a_saved_grammar_gives_the_same_levels(rows):
    run("map", "platformer", "--out", "learnt")
    run("map", "platformer", "--grammar", "learnt/platformer-grammar.json", "--out", "loaded")
    assert contents("learnt") == contents("loaded")
    run("baseline", "grammar", "-n", 2, "--examples", rows, "--save-grammar", "g.json", "--out", "a")
    run("baseline", "grammar", "-n", 2, "--grammar", "g.json", "--out", "b")
    assert contents("a") == contents("b")


@pytest.mark.parametrize(
    "words", ["--terrain diamond-square", "--terrain stack", "--terrain world", "--layout dungeon"]
)
def test_full_levels_take_their_ground_from_a_map(words):
    run("baseline", "wfc", "--full-level", "-n", 1, "--pigs", 3, *words.split(), "--out", "levels")
    assert b"<Platform" in contents("levels")["level-00001.xml"]
    assert summary("evaluate", "levels")["stands"] == 1


def test_a_grammar_of_format_version_1_opens_and_a_misspelt_one_does_not():
    old = Path(__file__).parent.parent / "fixtures/v1/grammar.json"
    run("map", "platformer", "--grammar", old, "--out", "maps")
    assert json.loads(Path("maps/platformer-grammar.json").read_text()) == json.loads(old.read_text())
    assert "<>" in Path("maps/platformer.txt").read_text()
    Path("bad.json").write_text(old.read_text().replace('"pipe"', '"Pipe"', 1))
    assert "'Pipe'" in run("map", "platformer", "--grammar", "bad.json", "--out", "none", status=1).stderr


@pytest.mark.parametrize("words", ["stack", SMALL_WORLD])
def test_a_map_is_described_and_has_a_legend(words):
    name = words.split()[0]
    lines = run("map", *words.split(), "--out", "maps").stdout.splitlines()
    assert " cells" in lines[0] and all(": " in line for line in lines[1:])
    legend = numpy.asarray(Image.open(f"maps/{name}-legend.png"))
    assert (legend[-5:] == 255).all() and (legend[-36:-5] != 255).any()


def test_a_dungeons_rooms_have_walls():
    run("baseline", "rows", "--full-level", "--layout", "dungeon", "-n", 1, "--out", "levels")
    platforms = ElementTree.parse("levels/level-00001.xml").iter("Platform")
    heights = [0.64 * float(platform.get("scaleY", 1)) for platform in platforms]
    assert sum(height > 3.5 for height in heights) >= 2
