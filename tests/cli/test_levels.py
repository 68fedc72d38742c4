"""The commands that need no network."""

import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import ROOST, contents, run, summary, table


def test_every_command_has_help_with_an_example():
    names = re.findall(r"^  (\w+(?: \w+)?)  ", run("--help").stdout, re.MULTILINE)
    assert len(names) >= 16
    for name in names:
        assert f"Example:\n  roost {name}" in run(*name.split(), "--help").stdout


def test_the_program_does_not_load_libtorch():
    assert b"libtorch" not in subprocess.check_output(["ldd", ROOST])


@pytest.mark.parametrize(
    "words",
    [
        "fly",
        "evaluate",
        "evaluate x --jobs many",
        "baseline cubes --out x",
        "baseline rows --out x --height 5:3",
    ],
)
def test_wrong_usage_exits_with_2(words):
    assert "--help" in run(*words.split(), status=2).stderr


def test_bad_files_are_named_and_the_rest_is_scored(rows):
    shutil.copytree(rows, "mixed")
    text = (rows / "level-00001.xml").read_text()
    Path("mixed/cut.xml").write_text(text[: text.rindex("<Block")])
    Path("mixed/empty.xml").touch()
    Path("mixed/=a,b.xml").write_text(text.replace("\n", "\r\n"), encoding="utf-16")
    result = run("evaluate", "mixed", "--csv", "scores.csv", status=1)
    assert "cut.xml" in result.stderr and "empty.xml" in result.stderr
    scores = {row.pop("file"): row for row in table("scores.csv")}
    assert len(scores) == 13
    assert scores["mixed/=a,b.xml"] == scores["mixed/level-00001.xml"]
    blocks = len(ElementTree.fromstring(text).findall("GameObjects/Block"))
    assert scores["mixed/level-00001.xml"]["blocks"] == str(blocks)


def test_results_are_replaced_only_with_force():
    run("baseline", "rows", "-n", 3, "--out", "a")
    first = contents("a")
    assert "--force" in run("baseline", "rows", "-n", 2, "--seed", 1, "--out", "a", status=1).stderr
    assert contents("a") == first
    run("baseline", "rows", "-n", 2, "--seed", 1, "--out", "a", "--force")
    assert len(list(Path("a").glob("*.xml"))) == 2


def test_numpy_reads_tensors_and_datasets_alike(rows, dataset):
    run("encode", rows, "--out", "tensors")
    data = np.load(dataset)
    tensor = np.load(Path("tensors", data["source"][0].decode()).with_suffix(".npy"))
    assert tensor.shape == (128, 128, 5) and tensor.dtype == np.float32
    assert np.array_equal(data["palette"][data["labels"][0]], tensor)


def test_a_tensor_decodes_alike_however_it_was_saved(rows):
    run("encode", rows / "level-00001.xml", "--out", ".")
    tensor = np.load("level-00001.npy")
    forms = [tensor.astype(">f8"), tensor.astype("f2"), np.asfortranarray(tensor), tensor[None]]
    for number, form in enumerate([*forms, tensor.transpose(2, 0, 1), (tensor + 1) / 2]):
        np.save(f"form-{number}.npy", form)
    np.save("wrong.npy", np.zeros((128, 128, 7), "f4"))
    assert "wrong.npy" in run("decode", ".", "--decoder", "confidence", "--out", "out", status=1).stderr
    assert len(contents("out")) == 7 and len(set(contents("out").values())) == 1


def test_repair_copies_a_standing_level_and_mends_a_falling_one(rows):
    Path("in").mkdir()
    text = (rows / "level-00001.xml").read_text()
    Path("in/good.xml").write_text(text, encoding="utf-16")
    floating = '<Block type="RectBig" material="ice" x="0" y="3"/>\n</GameObjects>'
    Path("in/bad.xml").write_text(text.replace("</GameObjects>", floating))
    assert summary("repair", "in", "--out", "out")["repaired"] == 1
    assert contents("out")["good.xml"] == contents("in")["good.xml"]
    assert summary("evaluate", "out")["stands"] == 1


def test_compare_finds_a_set_to_be_a_copy_of_itself(rows, dataset):
    result = summary("compare", rows, dataset, "--training", rows, "--plot", "range.png")
    assert [entry["copies"] for entry in result["sets"]] == [1, 1]
    assert Path("range.png").read_bytes().startswith(b"\x89PNG")


def test_the_wood_recipe_has_only_wood():
    run("dataset", "--recipe", "wood", "-n", 6, "--out", "wood.npz")
    assert set(np.load("wood.npz")["objects"][:, 1]) == {0, 3}


def test_render_draws_levels_and_tensors(rows):
    run("encode", rows / "level-00002.xml", "--out", ".")
    run("render", rows / "level-00001.xml", "level-00002.npy", "--out", "pictures")
    assert {"level-00001.png", "level-00002.png"} <= contents("pictures").keys()
