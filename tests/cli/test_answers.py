"""Answers to the LLMs4PCG competition, read as its extractor reads them."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import run, table

CASES = Path(__file__).parent.parent / "cases"


def blocks(path):
    return len(list(ElementTree.parse(path).iter("Block")))


@pytest.mark.parametrize(
    ("name", "count", "warning"),
    [
        ("answer-stray-fence", 2, ""),
        ("answer-bad-call", 2, ":3: this call is skipped"),
        ("answer-extra-call", 1, ":3: this call is skipped"),
        ("answer-comment", 2, ":3: this call counts"),
    ],
)
def test_the_cases(name, count, warning):
    said = run("convert", CASES / f"{name}.txt", "--out", "out", "--quiet").stderr
    assert blocks(f"out/{name}.xml") == count and warning in said and bool(said) == bool(warning)


@pytest.mark.parametrize(
    ("call", "counts"),
    [
        ("drop_block('b11',4)", True),
        ('drop_block("b11",    04)', True),
        ("drop_block('b11\", 4)", True),
        ("ab_drop_block('b11', 4)", True),
        ("drop_block( 'b11', 4)", False),
        ("drop_block('b11' , 4)", False),
        ("drop_block('b11', 4 )", False),
        ("drop_block ('b11', 4)", False),
        ("drop_block('b11',\t4)", False),
        ("drop_block('B11', 4)", False),
        ("Drop_Block('b11', 4)", False),
        ("ab_drop('b11', 4)", False),
        ("drop_block('b11', 4.0)", False),
        ("drop_block('b11', -4)", False),
        ("drop_block('b11', x)", False),
        ("drop_block(\u2018b11\u2019, 4)", False),
    ],
)
def test_only_exact_calls_count_and_every_other_gets_its_line(call, counts):
    Path("a.txt").write_text(f"Sure.\n```python\ndrop_block('b31', 4)\n{call}\n```\n", encoding="utf-8")
    said = run("convert", "a.txt", "--out", "out").stderr
    assert blocks("out/a.xml") == 1 + counts and ("a.txt:4:" in said) != counts


@pytest.mark.parametrize(
    "answer",
    [
        "Here:\ndrop_block('b11', 4)",
        "```\ndrop_block('b11', 4) # `x`\n```",
        "```\ndrop_block('b11', 4)\n```\n```\nok\n```",
    ],
)
def test_an_answer_that_scores_nothing_is_refused(answer):
    Path("a.txt").write_text(answer)
    assert "a.txt:" in run("convert", "a.txt", "--out", "out", status=1).stderr


def test_a_teams_folder_converts_whole_but_a_raw_answer_needs_its_fences():
    shutil.copytree(CASES / "answer-team", "team")
    assert run("convert", "team", "--out", "out", "--quiet").stderr == ""
    assert Path("out/raw/L/L_1.xml").read_text() == Path("out/intermediate/L/L_1.xml").read_text()
    shutil.copy("team/intermediate/L/L_1.txt", "team/raw/L/L_2.txt")
    assert "L_2.txt:2: ends without a code block" in run("convert", "team", "--out", "again", status=1).stderr


def test_a_tall_entry_has_a_wider_camera_and_is_recognised():
    Path("tall.txt").write_text("```\n" + "drop_block('b13', 7)\n" * 3 + "```")
    run("convert", "tall.txt", CASES / "tall-entry.xml", "--out", "out")
    assert Path("out/tall.xml").read_text() == Path("out/tall-entry.xml").read_text()
    assert "--game chatgpt4pcg" in run("evaluate", CASES / "tall-entry.xml").stderr


def test_the_ranking_script_gets_a_file_for_each_letter():
    for name, calls in {
        "A/A_1": [("b31", 4)],
        "A/A_2": [("b13", 4), ("b31", 5)],
        "B/B_1": [("b11", 0)],
    }.items():
        path = Path("raw", name + ".txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("```\n" + "".join(f"drop_block{call}\n" for call in calls) + "```")
    run("convert", "raw", "--out", "levels")
    words = ["evaluate", "levels", "--stability-json", "stability"]
    assert "--game chatgpt4pcg" in run(*words, status=2).stderr
    run(*words, "--game", "chatgpt4pcg", "--csv", "scores.csv")
    assert sorted(path.name for path in Path("stability").iterdir()) == ["A.json", "B.json"]
    # The second plank lies with only its end on the pillar.
    fallen = float(table("scores.csv")[1]["score"])
    raws = [{"tag": "A_1", "score": 1}, {"tag": "A_2", "score": fallen}]
    assert fallen <= 0.5
    assert json.loads(Path("stability/A.json").read_text()) == {
        "dataCount": 2,
        "rate": (1 + fallen) / 2,
        "raws": raws,
    }
