"""Levels that settle, levels that fall, and what lies beyond a level's edge."""

import math
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import reference, run, summary, table
from PIL import Image

CASES = Path(__file__).parent.parent / "cases"
HOVERING = CASES / "hovering-block.xml"


def things(path):
    found = ElementTree.parse(path).find("GameObjects")
    return [(thing.get("type"), float(thing.get("x")), float(thing.get("y"))) for thing in found]


def write(path, *objects):
    Path(path).write_text(f"<Level width='2'><GameObjects>{''.join(objects)}</GameObjects></Level>")


def block(kind, x, y, rotation=0):
    return f'<Block type="{kind}" material="wood" x="{x}" y="{y}" rotation="{rotation}"/>'


def pig(x, y):
    return f'<Pig type="BasicSmall" x="{x}" y="{y}"/>'


def test_a_collapse_cannot_pass_for_settling():
    write(
        "tips.xml",
        block("RectBig", 0, -2.47, 90),
        block("RectBig", 0.7, -1.33),
        block("RectBig", 3, -2.4, 70),
    )
    assert summary("evaluate", HOVERING, "tips.xml")["stands"] == 0
    assert summary("evaluate", HOVERING, "tips.xml", "--settle", "--csv", "scores.csv")["stands"] == 1
    settled, collapsed = table("scores.csv")
    # The smallest block is 0.21 high, and its centre starts 0.45 above the ground.
    assert settled["settles"] == "1" and float(settled["settled_by"]) == pytest.approx(0.345, abs=0.02)
    assert collapsed["settles"] == "0" and float(collapsed["settled_by"]) > 1

    said = run("convert", HOVERING, "tips.xml", "--settle", "--out", "out", "--csv", "moves.csv").stderr
    assert "tips.xml: does not settle" in said and "hovering" not in said
    assert table("moves.csv")[0]["settled_by"] == settled["settled_by"]
    assert summary("evaluate", "out")["stands"] == 1

    assert summary("dataset", HOVERING, "tips.xml", "--as-is", "--settle", "--out", "set.npz")["kept"] == 1
    assert np.load("set.npz")["settled_by"] == pytest.approx([0.345], abs=0.02)


def test_repair_lowers_what_hovers_also_beside_what_it_rebuilds():
    run("repair", HOVERING, "--out", "out")
    lowered = things("out/hovering-block.xml")
    assert [thing[0] for thing in lowered] == [thing[0] for thing in things(HOVERING)]
    assert lowered[1][1:] == pytest.approx((1, -3.395), abs=0.02)

    write(
        "both.xml",
        block("SquareTiny", -4, -1),
        block("RectSmall", 0, -3.075, 90),
        block("RectBig", 0.7, -2.54),
    )
    assert summary("repair", "both.xml", "--out", "out")["stands"] == 1
    assert ("SquareTiny", pytest.approx(-4, abs=0.02), pytest.approx(-3.395, abs=0.02)) in things(
        "out/both.xml"
    )


def test_a_pig_that_had_a_roof_keeps_one():
    pillars = [block("RectSmall", x, -3.075, 90) for x in (-0.9, -0.1)]
    write(
        "crushed.xml",
        *pillars,
        block("RectBig", 0, -2.54),
        block("SquareHole", 0.9, -2.01),
        pig(-0.1, -3.275),
    )
    assert summary("repair", "crushed.xml", "--out", "out")["stands"] == 1
    made = things("out/crushed.xml")
    ((_, x, y),) = [thing for thing in made if thing[0] == "BasicSmall"]
    assert any(kind == "RectBig" and abs(across - x) < 1.1 and up > y for kind, across, up in made)


def test_designed_levels_keep_their_design():
    some = sorted(reference("designed").glob("*.xml"))[::4]
    run("convert", *some, "--out", "clean")
    assert summary("repair", "clean", "--out", "out")["stands"] >= 0.9
    kept = 0
    for path in Path("clean").glob("*.xml"):
        before, after = things(path), things(Path("out", path.name))
        if [thing[0] for thing in before] == [thing[0] for thing in after]:
            kept += (
                np.quantile([math.dist(a[1:], b[1:]) for a, b in zip(before, after, strict=True)], 0.9) < 0.6
            )
    assert kept >= 0.8 * len(some)


def test_a_sunk_pig_lifts_nothing():
    run("encode", CASES / "sunk-pig.xml", "--out", "tensors")
    lowest_row = np.load("tensors/sunk-pig.npy")[-1]
    # Two pillars of 0.22 units, in cells of 0.07.
    assert (lowest_row[:, 1] > 0).sum() == 6 and (lowest_row[:, 4] > 0).any()
    run("dataset", CASES / "sunk-pig.xml", "--out", "set.npz")
    assert np.load("set.npz")["stands"].tolist() == [1]
    assert np.load("set.npz")["height"] == pytest.approx([1.07], abs=0.01)


def test_objects_beyond_the_edge_are_named_drawn_and_no_win():
    lost = CASES / "beyond-edge.xml"
    assert "beyond its edge at x = ±17.5" in run("evaluate", lost).stderr
    for player in [[], ["--shots", "angle=30"]]:
        run("play", lost, *player, "--trials", 2, "--csv", "games.csv", "--force")
        assert [table("games.csv")[0][column] for column in ("won", "naive_win_rate")] == ["0", "0"]
    run("repair", lost, "--out", "out")
    assert things("out/beyond-edge.xml") == things(lost) and summary("evaluate", "out")["stands"] == 1

    def sky(level, folder):
        run("render", level, "--out", folder)
        return np.asarray(Image.open(f"{folder}/beyond-edge.png").convert("L"))[20].astype(int)

    assert sky(lost, "narrow")[0] - sky(lost, "again")[-1] > 30 and np.ptp(sky("out", "wide")) == 0


def test_a_score_element_beside_the_originals_sizes_gets_no_advice():
    assert "--game" not in run("evaluate", CASES / "score-original-sizes.xml").stderr


def test_real_phy_q_files_get_the_advice():
    for path in reference("phy-q").glob("*.xml"):
        assert "--game phy-q" in run("render", path, "--size", 32, "--out", "out").stderr, path


def test_what_roost_lacks_is_passed_over_and_kept():
    bird, barrel = CASES / "new-bird.xml", CASES / "left-out.xml"
    assert "--skip-unknown" in run("evaluate", bird, status=1).stderr
    assert summary("evaluate", bird, "--skip-unknown")["left_out"] == 1
    said = run("convert", bird, barrel, "--skip-unknown", "--out", "out").stderr
    assert said.count("is kept") == 2 and "left out" not in said
    assert ElementTree.parse("out/new-bird.xml").find("Birds/Bird").get("type") == "BirdPurple"
    words = ["generate", "--model", "builder", "--complete", barrel, "-n", 1, "--out", "built"]
    run(*words, status=1)
    run(*words, "--skip-unknown")
    assert "Barrel" in [thing[0] for thing in things("built/level-00001.xml")]


def test_completing_settles_its_input_or_names_what_falls():
    words = ["generate", "--model", "builder", "-n", 2, "--complete"]
    assert "let settle" in run(*words, CASES / "complete-hovering.xml", "--out", "out").stderr
    assert things("out/level-00001.xml")[0] == (
        "RectFat",
        pytest.approx(1, abs=0.01),
        pytest.approx(-3.285, abs=0.02),
    )
    # Props could hold a beam near the ground, but none reaches this one.
    write("tips.xml", block("RectFat", 3, -3.285), block("RectBig", 3, 30, 70))
    assert (
        "tips.xml: its RectBig at x = 3, y = 30 falls"
        in run(*words, "tips.xml", "--out", "x", status=1).stderr
    )


def test_evaluate_and_compare_agree_on_levels_without_blocks():
    write("empty.xml")
    write("pig.xml", pig(0, -3.275))
    for name, stands in [("empty.xml", 0), ("pig.xml", 1)]:
        assert summary("evaluate", name)["stands"] == summary("evaluate", name, "--fast")["stands"] == stands
        assert summary("compare", name)["sets"][0]["stands"] == stands
