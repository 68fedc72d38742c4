"""Faults of real level files, each from a case in tests/cases, and the builds that they are made for."""

import csv
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import contents, reference, run, summary, table
from PIL import Image

CASES = Path(__file__).parent.parent / "cases"
CLEAN = CASES / "with-sidecar/level-01.xml"
ODD = """<?xml version="1.0" encoding="utf-16"?>
<Level width="2" author="Zoë &amp; co">
<PrevLevelName>a &lt; b</PrevLevelName>
<Camera x="0" y="2" minWidth="20" maxWidth="30" zoom="3">
<Score highScore="7">
<Birds kind="flock"><Bird type="BirdRed" name="first"/><Nest/><Bird type="BirdBlue"/></Birds>
<Wind><Gust force="2"/></Wind>
<Slingshot x="-8" y="-2.5">
<GameObjects layer="1">
<Trigger x="5" y="5"/>
<Pig id="p" type="BasicSmall" x="3" y="-3.275"><Hat size="9"/></Pig>
<Marker x="1" y="1"/>
<Block id="b" type="RectFat" material="ice" x="0" y="-2"/>
</GameObjects>
<Notes><![CDATA[x < y]]></Notes>
</Level>"""


def level(path):
    return ElementTree.parse(path).getroot()


def scores(*words):
    run("evaluate", *words, "--csv", "scores.csv", "--force")
    return [{name: value for name, value in row.items() if name != "file"} for row in table("scores.csv")]


@pytest.mark.parametrize("command", ["repair", "convert"])
def test_what_roost_does_not_understand_survives_in_its_place(command):
    Path("odd.xml").write_text(ODD, encoding="utf-8")
    run(command, "odd.xml", CASES / "score.xml", CASES / "attributes.xml", "--out", "out")
    assert [element.tag for element in level("out/score.xml")][:3] == ["Camera", "Score", "Birds"]
    assert level("out/score.xml")[1].attrib == {"highScore": "41200"}
    assert [element.get("id") for element in level("out/attributes.xml").find("GameObjects")] == list("1234")

    odd = level("out/odd.xml")
    order = "Level PrevLevelName Camera Score Birds Bird Nest Bird Wind Gust Slingshot GameObjects"
    assert [element.tag for element in odd.iter()] == f"{order} Trigger Pig Hat Marker Block Notes".split()
    assert (odd.get("author"), odd[0].text, odd[-1].text) == ("Zoë & co", "a < b", "x < y")
    for path in [
        "Camera[@zoom='3']",
        "Birds[@kind]/Bird[@name]",
        "Wind/Gust",
        "GameObjects[@layer]/Pig[@id]/Hat",
    ]:
        assert odd.find(path) is not None, path
    run("convert", "out/odd.xml", "--out", "again")
    assert contents("again")["odd.xml"] == contents("out")["odd.xml"]


def test_a_marker_is_skipped_with_a_note():
    assert "marker.xml:13: <Trigger>" in run("evaluate", CASES / "marker.xml").stderr
    assert scores(CASES / "marker.xml") == scores(CLEAN)


@pytest.mark.parametrize("element", ["Novelty", "Block"])
def test_a_solid_of_another_build_needs_skip_unknown(element):
    Path("new.xml").write_text((CASES / "new-object.xml").read_text().replace("Novelty", element))
    assert "--skip-unknown" in run("evaluate", "new.xml", status=1).stderr
    assert scores("new.xml", "--skip-unknown") == [{**scores(CLEAN)[0], "left_out": "1"}]
    run("render", "new.xml", CLEAN, "--skip-unknown", "--out", "pictures")
    assert contents("pictures")["new.png"] == contents("pictures")["level-01.png"]
    run("convert", "new.xml", "--skip-unknown", "--out", "out")
    assert level("out/new.xml").find(f"GameObjects/{element}[@type='Fan']") is not None


def test_the_forms_of_early_builds_are_read():
    run("convert", CASES / "birds-amount.xml", CASES / "old-platform.xml", "--out", "out")
    assert [bird.get("type") for bird in level("out/birds-amount.xml").find("Birds")] == ["BirdRed"] * 3
    platform = level("out/old-platform.xml").find("GameObjects/Platform")
    assert [0.64 * float(platform.get(name)) for name in ("scaleX", "scaleY")] == pytest.approx([1.89, 0.63])


def test_text_from_a_web_page_equals_a_clean_file():
    curly = (
        CLEAN.read_text().replace('="', "=\u201c").replace('"', "\u201d").replace("=\u201c-", "=\u201c\u2212")
    )
    Path("curly.xml").write_text(curly.replace("<Pig ", "\u200b<Pig\u202f"), encoding="utf-8")
    run("repair", "curly.xml", CASES / "no-break-space.xml", CLEAN, "--out", "out")
    assert len(set(contents("out").values())) == 1


def test_other_xml_is_skipped_unless_it_is_named():
    assert "config.xml: is XML but no level" in run("evaluate", CASES / "with-sidecar").stderr
    assert summary("dataset", CASES / "with-sidecar", "--out", "set.npz")["failed"] == 0
    run("evaluate", CASES / "with-sidecar/config.xml", status=1)
    shutil.copytree(CASES / "with-sidecar", "cut")
    Path("cut/short.xml").write_text(CLEAN.read_text()[:90])
    assert summary("evaluate", "cut", status=1)["failed"] == 1


def test_parameters_may_leave_out_the_time_limit():
    run("baseline", "rows", "--parameters", CASES / "three-line-parameters.txt", "--out", "out")
    pigs = [int(row["pigs"]) for row in table("out/results.csv")]
    assert len(pigs) == 3 and 3 <= min(pigs[:2]) <= max(pigs[:2]) <= 5 and 2 <= pigs[2] <= 4


def test_a_level_is_written_with_a_whole_width_even_if_it_stood():
    Path("stood.xml").write_text(CLEAN.read_text().replace('width="2"', 'width="1.5"'))
    run("repair", CASES / "half-width.xml", "stood.xml", "--out", "out")
    assert [level(path).get("width") for path in Path("out").glob("*.xml")] == ["2", "2"]


def test_a_crowded_menu_gets_a_warning():
    Path("game/StreamingAssets/Levels").mkdir(parents=True)
    words = ["baseline", "rows", "--game-dir", "game", "--out", "out", "--force", "-n"]
    assert "menu" not in run(*words, 24).stderr
    assert "menu" in run(*words, 25).stderr


def test_repair_lets_nothing_through_a_platform():
    ledge = '<Platform x="0" y="0" rotation="8" scaleX="0.2" scaleY="0.3"/>'
    ledge += '<Pig type="BasicSmall" x="0.08" y="0.34"/>'
    weight = '<Block type="SquareHole" material="stone" x="0.1" y="3"/>'
    Path("ledge.xml").write_text(f"<Level><GameObjects>{ledge}{weight}</GameObjects></Level>")
    run("repair", "ledge.xml", CASES / "half-width.xml", "--out", "out", "--csv", "changes.csv")
    pig = level("out/ledge.xml").find("GameObjects/Pig")
    assert float(pig.get("y")) > 0 or abs(float(pig.get("x"))) > 0.5
    assert float(table("changes.csv")[1]["farthest"]) == pytest.approx(0.785, abs=0.02)


@pytest.mark.parametrize("game", ["phy-q", "chatgpt4pcg"])
def test_new_levels_stand_in_the_build_that_is_asked_for(game):
    run("baseline", "rows", "-n", 12, "--game", game, "--out", "out")
    assert summary("evaluate", "out", "--game", game)["stands"] == 1
    assert (level("out/level-00001.xml")[1].tag == "Score") == (game == "phy-q")


def test_one_line_names_the_build_that_files_seem_made_for():
    assert "phy-q" not in run("evaluate", CASES / "score.xml").stderr
    words = ["evaluate", CASES / "phyq-dataset.xml", CASES / "phyq-dataset.xml"]
    assert run(*words).stderr.count("--game phy-q") == 1
    assert "--game" not in run(*words, "--game", "phy-q").stderr


def test_a_level_of_another_build_becomes_tensors_at_the_originals_sizes():
    given = [CASES / "phyq-dataset.xml", "--game", "phy-q"]
    run("dataset", *given, "--out", "set.npz")
    run("encode", *given, "--out", "tensors")
    run("decode", "tensors", "--out", "decoded")
    for path in ["set.npz", "decoded"]:
        (found,) = summary("compare", path)["sets"]
        # Three SquareSmall of 0.43 on each other. Painted, two of them look like one RectFat.
        assert found["blocks"]["mean"] == (3 if path == "set.npz" else 2)
        assert found["height"]["mean"] == pytest.approx(1.29, abs=0.05)
        assert found["stands"] == 1


def test_a_level_of_the_original_game_is_called_that():
    Path("lua").mkdir()
    Path("lua/Level1.lua").write_text(
        'theme = "theme1"\nworld = {\n  WoodBlock4_1 = {\n    definition = "WoodBlock4"}}'
    )
    for path, form in [(CASES / "chrome-level.json", "Chrome"), ("lua/Level1.lua", "Lua"), ("lua", "Lua")]:
        message = run("evaluate", path, status=1).stderr
        assert "original game" in message and form in message
    Path("other.json").write_text('{"world": 1}')
    assert "original game" not in run("evaluate", "other.json", status=1).stderr


def test_a_leniently_read_answer_becomes_the_competitions_level():
    Path("entry.txt").write_text(
        "First:\n```\ndrop_block('b11', 0)\n```\nBetter:\n```python\n# drop_block('b11', 1)\n"
        'def place(block_type, x): ...\nfor i in range(9):\n    ab_drop("b31", 5)\n'
        "drop_block(block_type='b13', x_position=6); drop_block('b11', 4)\nopen('ran', 'w')\n```\nDone."
    )
    run("convert", "entry.txt", "--lenient", "--out", "out")
    made = level("out/entry.xml")
    assert (made.get("width"), made.find("Slingshot").attrib) == ("3", {"x": "-9", "y": "-2.5"})
    assert [[block.get(name) for name in ("type", "x", "y", "rotation")] for block in made.iter("Block")] == [
        ["RectSmall", "2.36015", "-3.37995", "0"],
        ["RectSmall", "2.60025", "-2.89975", "90"],
        ["SquareTiny", "2.12005", "-3.13985", "0"],
    ]
    assert not Path("ran").exists()
    (row,) = scores("out", "--game", "chatgpt4pcg")
    assert (row["moved"], row["score"]) == ("0", "1")


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("No code,\nsorry.", ":2: ends without a code block"),
        ("\n```\ndrop_block('b11', 1)", ":2: the last code block is never closed"),
        ("```\nprint('hello')\n```", ":1: the last code block drops no block"),
        ("```\n\ndrop_block('b31', 0)\n```", ":3: b31 at column 0 leaves the grid"),
        ("```\ndrop_block('b22', 3)\n```", ":2: unknown block 'b22'"),
        ("```\n" + "drop_block('b13', 3)\n" * 6 + "```", ":7: b13 at column 3 leaves the grid"),
        ("```\nfor x in range(3):\n  drop_block('b11', x)\n```", ":3: this call is skipped"),
    ],
)
def test_a_bad_answer_gets_its_line_and_cause(answer, message):
    Path("bad.txt").write_text(answer)
    assert (
        "bad.txt" + message in run("convert", "bad.txt", CLEAN, "--lenient", "--out", "out", status=1).stderr
    )
    assert list(contents("out")) == ["level-01.xml"]


def test_the_competitions_results_are_the_games():
    folder = reference("unity-results")
    truth = {row["file"]: row for row in csv.DictReader((folder / "results.csv").read_text().splitlines())}
    run("evaluate", folder, "--game", "chatgpt4pcg", "--csv", "scores.csv")
    run("render", folder, "--game", "chatgpt4pcg", "--silhouette", "--out", "pictures")
    for row in table("scores.csv"):
        file = Path(row["file"])
        assert row["moved"] == truth.pop(file.name)["moved"], file
        if row["stands"] == "1":
            paths = [file.with_suffix(".png"), f"pictures/{file.stem}.png"]
            game, ours = (np.array(Image.open(path).convert("L")) < 128 for path in paths)
            assert (game & ours).sum() / (game | ours).sum() >= 0.93, file
    assert not truth


def test_phy_qs_templates_stand_in_its_build():
    assert summary("evaluate", reference("phy-q"), "--game", "phy-q")["stands"] == 1


def test_both_engines_play_alike():
    for engine in ["wide", "box2d"]:
        run("play", CLEAN, CASES / "birds-amount.xml", "--trials", 2, "--engine", engine, "--csv", engine)
    assert Path("wide").read_text() == Path("box2d").read_text()
