"""Datasets of whole levels, the bundled architect, and training one."""

import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import ARCHITECT, contents, run, summary, table
from safetensors.numpy import load_file

DRAW = ["generate", "--model", "architect", "--keep", "all"]
FIXTURE = Path(__file__).parent.parent / "fixtures/architect-v1"
BIRDS = ["BirdRed", "BirdBlue", "BirdYellow", "BirdBlack", "BirdWhite"]


def elements(path, parent="GameObjects"):
    return [(element.tag, element.attrib) for element in ElementTree.parse(path).find(parent)]


def checkpoint(folder):
    return load_file(Path(folder, "checkpoints/last.safetensors"))


def test_a_dataset_keeps_levels_entire(scenes):
    data = np.load(scenes.with_suffix(".npz"))
    assert len(data["source"]) == 12
    for i, name in enumerate(data["source"].astype(str)):
        rows = data["objects"][data["offsets"][i] : data["offsets"][i + 1]]
        usual = {"x": 0, "y": 0, "rotation": 0, "scaleX": 1, "scaleY": 1}
        written = [[float(it.get(key, usual[key])) for key in usual] for _, it in elements(scenes / name)]
        np.testing.assert_array_equal(rows[:, 2:], written)
        birds = data["birds"][data["bird_offsets"][i] : data["bird_offsets"][i + 1]]
        assert [BIRDS[bird] for bird in birds] == [it["type"] for _, it in elements(scenes / name, "Birds")]
        sling = ElementTree.parse(scenes / name).find("Slingshot")
        assert list(data["frames"][i, :2]) == [float(sling.get("x")), float(sling.get("y"))]
    assert data["stands"].all()


def test_without_whole_the_summary_says_what_was_left_out(scenes):
    platforms = sum(tag == "Platform" for file in scenes.rglob("*.xml") for tag, _ in elements(file))
    said = run("dataset", scenes, "--no-simulate", "--out", "parts.npz").stdout
    assert f"{platforms} platforms" in said
    assert "--whole" in said


def test_labels_go_to_the_levels_that_they_name(scenes):
    shutil.copytree(scenes, "levels")
    words = ["dataset", "levels", "--whole", "--no-simulate", "--labels", "rates.csv", "--out", "rated.npz"]
    Path("rates.csv").write_text("file;naive_win_rate\r\nlevels\\house\\level-00002.xml;0,25\r\n")
    run(*words)
    data = np.load("rated.npz")
    rated = ~np.isnan(data["naive_win_rate"])
    assert list(data["source"][rated].astype(str)) == ["house/level-00002.xml"]
    assert list(data["naive_win_rate"][rated]) == [0.25]
    Path("rates.csv").write_text("file,naive_win_rate\nlevels/house/level-00002.xml,25\n")
    assert "rates.csv:2" in run(*words, "--force", status=1).stderr
    Path("rates.csv").write_text("file,naive_win_rate\nelsewhere/level-00002.xml,1\n")
    assert "names none" in run(*words, "--force", status=1).stderr


@pytest.mark.parametrize(("array", "value"), [("birds", 9), ("bird_offsets", 1e9), ("frames", np.nan)])
def test_a_damaged_dataset_is_refused(scenes, array, value):
    data = dict(np.load(scenes.with_suffix(".npz")))
    data[array].flat[1] = value
    np.savez("damaged.npz", **data)
    assert f"'{array}' is damaged" in run("compare", "damaged.npz", status=1).stderr


def test_each_family_asks_for_its_kind_of_dataset(scenes, dataset):
    assert "--whole" in run("train", "--dataset", dataset, *ARCHITECT, "--out", "a", status=2).stderr
    words = ["train", "--dataset", scenes.with_suffix(".npz"), "--preset", "builder", "--out", "b"]
    assert "--preset architect" in run(*words, status=2).stderr


def test_the_bundled_models_levels_stand_and_an_untrained_ones_do_not(scenes):
    run("train", "--dataset", scenes.with_suffix(".npz"), *ARCHITECT, "--steps", 1, "--out", "untrained")
    bundled = summary(*DRAW, "-n", 60, "--out", "drawn")
    untrained = summary("generate", "--model", "untrained", "--keep", "all", "-n", 30, "--out", "noise")
    assert bundled["drawn"] == 60
    assert bundled["stands"] == summary("evaluate", "drawn")["stands"]
    assert bundled["stands"] > 0.7 > 0.3 > untrained["stands"]
    assert 28 < bundled["blocks"]["mean"] < 42


def test_the_guide_mends_what_falls_and_leaves_the_rest():
    alone = summary(*DRAW, "-n", 30, "--out", "alone")
    guided = summary(*DRAW, "--guide", "physics", "-n", 30, "--out", "guided")
    assert alone["stands"] < 1 == summary("evaluate", "guided")["stands"]
    before, after = contents("alone"), contents("guided")
    same = [row["stands"] for row in table("alone/results.csv") if before[row["file"]] == after[row["file"]]]
    assert set(same) == {"1"} and len(same) == round(30 * guided["plain_stands"]) >= 30 * alone["stands"] - 2
    assert guided["blocks"]["mean"] > 0.9 * alone["blocks"]["mean"]


def test_a_run_warns_when_its_samples_have_become_worse(scenes):
    words = ["train", "--dataset", scenes.with_suffix(".npz"), "--from", "architect", "--steps", 2]
    words += ["--set", "check_samples=8", "--set", "warm_steps=0", "--set", "average=0"]
    assert "have become worse" in run(*words, "--set", "learning_rate=0.3", "--out", "wild").stderr
    assert "have become worse" not in run(*words, "--set", "learning_rate=1e-6", "--out", "calm").stderr


def test_freehand_levels_are_learnt_through_scenes_and_such_a_run_resumes_exactly(scenes):
    Path("mine").mkdir()
    for number in (1, 2, 3):
        level = ElementTree.parse(scenes / f"house/level-0000{number}.xml")
        hill = {
            "type": "Platform",
            "x": "-13",
            "y": "-3.5",
            "rotation": "45",
            "scaleX": "1.5",
            "scaleY": "1.5",
        }
        if number > 1:
            ElementTree.SubElement(level.find("GameObjects"), "Platform", hill)
        level.write(f"mine/{number}.xml")
    run("dataset", "mine", "--whole", "--no-simulate", "--out", "mine.npz")
    words = ["train", "--dataset", "mine.npz", "--steps", 3, "--set", "check_samples=1", *ARCHITECT[6:]]
    assert "2 are built freehand" in run(*words, "--from", "architect", "--out", "whole").stderr
    run(*words, "--from", "architect", "--out", "pieces", "--minutes", 0.0001)
    run(*words, "--out", "pieces", "--resume")
    np.testing.assert_equal(checkpoint("pieces"), checkpoint("whole"))
    assert "freehand" not in run(*words, "--from", "architect", "--set", "referee=0", "--out", "plain").stderr


def test_the_referee_teaches_a_model_not_to_slip(scenes):
    def standing(referee):
        words = [
            "--set",
            f"referee={referee}",
            "--set",
            "learning_rate=0.01",
            "--set",
            "batch=8",
            "--steps",
            40,
        ]
        run("train", "--dataset", scenes.with_suffix(".npz"), *ARCHITECT, *words, "--out", f"run{referee}")
        return summary("generate", "--model", f"run{referee}", "--keep", "all", "-n", 40, "--out", referee)[
            "stands"
        ]

    assert standing(300) > standing(0) + 0.25


def test_wishes_are_met_without_a_second_draw():
    wishes = ["--theme", "castle", "--pigs", 4, "--birds", 2, "--blocks", "40:50", "--materials", "stone"]
    run(*DRAW, *wishes, "-n", 6, "--out", "levels")
    for row in table("levels/results.csv"):
        assert (row["theme"], row["pigs"], row["birds"], row["attempts"]) == ("castle", "4", "2", "1")
        assert 40 <= int(row["blocks"]) <= 50
        assert {it["material"] for tag, it in elements(f"levels/{row['file']}") if tag == "Block"} == {
            "stone"
        }


def test_a_higher_win_rate_gives_easier_levels():
    def measured(rates):
        run(*DRAW, "--birds", 3, "--win-rate", rates, "-n", 16, "--out", rates)
        run("play", rates, "--agent", "naive", "--trials", 4, "--noise", 0.5, "--csv", f"{rates}.csv")
        return np.mean([float(row["naive_win_rate"]) for row in table(f"{rates}.csv")])

    assert measured("0.9:1") > measured("0:0.1") + 0.25


def test_by_default_a_level_stands_and_is_won():
    assert "stood as it placed them" in run("generate", "--model", "architect", "-n", 2, "--out", "x").stdout
    assert summary("evaluate", "x")["stands"] == 1
    assert summary("play", "x", "--replay", "x/results.csv", "--trials", 0)["won"] == 1


def test_jobs_and_shards_change_no_file():
    run(*DRAW, "-n", 4, "--jobs", 2, "--out", "all")
    run(*DRAW, "-n", 4, "--jobs", 1, "--shard", "1/2", "--out", "half")
    half = {name: data for name, data in contents("half").items() if name.endswith(".xml")}
    assert len(half) == 2
    assert half.items() <= contents("all").items()


def test_it_furnishes_terrain(scenes):
    level = ElementTree.parse(scenes / "house/level-00001.xml")
    parent = level.find("GameObjects")
    parent[:] = parent.findall("Platform")
    level.write("terrain.xml")
    terrain = elements("terrain.xml")
    assert summary(*DRAW, "--complete", "terrain.xml", "-n", 6, "--out", "built")["blocks"]["mean"] > 10
    for file in Path("built").glob("*.xml"):
        assert [element for element in elements(file) if element[0] == "Platform"] == terrain
        assert elements(file, "Birds") == elements("terrain.xml", "Birds")


def test_it_keeps_to_a_stretch_of_the_terrain():
    ground = '<Platform type="Platform" x="2" y="-3.18" scaleX="20"/>'
    Path("flat.xml").write_text(f'<Level width="2"><GameObjects>{ground}</GameObjects></Level>')
    for left, right in [(-4, 1), (3, 8)]:
        words = ["--complete", "flat.xml", f"--stretch={left}:{right}", "--guide", "physics", "-n", 4]
        made = summary(*DRAW, *words, "--out", "built", "--force")
        assert made["stands"] == 1 and made["blocks"]["mean"] > 8
        for file in Path("built").glob("*.xml"):
            assert all(left <= float(it["x"]) <= right for tag, it in elements(file) if tag != "Platform")


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["--theme", "moon"], "castle"),
        (["--height", "3:4"], "--blocks"),
        (["--guide", "support"], "--guide physics"),
        (["--stretch", "1:4"], "--complete"),
        (["--style", "rows"], "--model builder"),
        (["--full-level", "--floating", 1], "its own terrain"),
    ],
)
def test_what_it_cannot_do_is_explained(words, advice):
    assert advice in run(*DRAW, *words, "--out", "levels", status=2).stderr


def test_resuming_is_bit_identical(scenes):
    words = ["train", "--dataset", scenes.with_suffix(".npz"), *ARCHITECT, "--steps", 7]
    run(*words, "--out", "whole")
    for _ in range(2):
        run(*words, "--out", "pieces", "--resume", "--minutes", 0.0001)
    run(*words, "--out", "pieces", "--resume")
    np.testing.assert_equal(checkpoint("pieces"), checkpoint("whole"))


def test_a_run_can_start_from_the_bundled_weights_and_keeps_its_themes(scenes):
    def first_loss(out, *words):
        run(
            "train",
            "--dataset",
            scenes.with_suffix(".npz"),
            *ARCHITECT[6:],
            "--steps",
            1,
            "--out",
            out,
            *words,
        )
        return float(table(f"{out}/metrics.csv")[0]["held_out_loss"])

    assert first_loss("tuned", "--from", "architect") < first_loss("fresh") / 2
    run("generate", "--model", "tuned", "--theme", "bridge", "--keep", "all", "-n", 4, "--out", "bridges")
    assert {row["theme"] for row in table("bridges/results.csv")} == {"bridge"}


def test_sets_that_differ_only_in_their_terrain_are_told_apart():
    run("baseline", "scenes", "--keep", "all", "-n", 40, "--out", "usual")
    Path("moved").mkdir()
    for file in Path("usual").glob("*.xml"):
        level = ElementTree.parse(file)
        ElementTree.SubElement(level.find("GameObjects"), "Platform", type="Platform", x="0", y="12")
        level.write(Path("moved", file.name))
    result = summary("compare", "usual", "moved", "--no-simulate")["told_apart"][0]
    assert result["accuracy"] > 0.9
    assert result["features"][0]["name"] == "terrain_height"


def test_files_of_the_first_format_open_whole():
    model = FIXTURE / "model.safetensors"
    run("generate", "--model", model, "--blocks", 8, "--keep", "all", "-n", 1, "--out", "levels")
    assert elements("levels/level-00001.xml") == elements(FIXTURE / "sample.xml")
    figures = summary("compare", FIXTURE / "dataset.npz", "--play", 0)["sets"][0]
    assert (figures["levels"], figures["stands"]) == (6, 1)
