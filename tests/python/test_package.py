"""The package against the command, which has tests of its own."""

import copy
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from cli.conftest import contents, run, summary
from PIL import Image

import roost

TESTS = Path(__file__).parent.parent


def python(code):
    return subprocess.run([sys.executable, "-c", code], check=True, stdout=subprocess.PIPE, text=True).stdout


def assert_same_table(ours, path):
    theirs = pd.read_csv(path)
    assert set(theirs) <= set(ours)
    for name in set(theirs) - {"file"}:
        if theirs[name].dtype.kind in "if":
            np.testing.assert_allclose(ours[name], theirs[name], rtol=1e-4, atol=1e-4, err_msg=name)
        else:
            assert list(ours[name]) == list(theirs[name])


def assert_same_levels(levels, folder):
    roost.save(levels, "ours", force=True)
    assert contents("ours") == {name: xml for name, xml in contents(folder).items() if name.endswith(".xml")}


@pytest.fixture
def levels(rows):
    return roost.load(rows)


def test_simulate_and_play_give_the_commands_tables(rows, levels):
    run("evaluate", rows, "--csv", "scores.csv")
    scores = pd.DataFrame(roost.simulate(levels))
    assert_same_table(scores, "scores.csv")
    assert scores.stands.dtype == bool and list(scores.file) == list(pd.read_csv("scores.csv").file)
    run("play", levels[0].path, levels[1].path, "--trials", 2, "--csv", "played.csv")
    played = roost.play(levels[:2], trials=2)
    assert_same_table(played, "played.csv")
    assert list(roost.play(levels[:2], shots=played["shots"])["score"]) == list(played["score"])
    assert len(roost.simulate([])["stands"]) == 0


def test_playtest_gives_the_commands_table(levels):
    run("playtest", levels[0].path, "--trials", 4, "--effort", 0.2, "--csv", "tested.csv")
    assert_same_table(roost.playtest(levels[:1], trials=4, effort=0.2), "tested.csv")


@pytest.mark.parametrize(
    ("words", "make"),
    [
        ("baseline wfc -n 3 --seed 4 --height 2:4", lambda: roost.baseline("wfc", 3, seed=4, height=(2, 4))),
        (
            "baseline rows -n 1 --full-level --pigs 3",
            lambda: roost.baseline("rows", 1, full_level=True, pigs=3),
        ),
        ("generate -n 3 --seed 2", lambda: roost.generate(3, seed=2)),
        ("generate -n 3 --model builder --pigs 3", lambda: roost.generate(3, model="builder", pigs=3)),
        (
            "baseline scenes -n 2 --theme mine --keep all",
            lambda: roost.baseline("scenes", 2, theme="mine", keep="all"),
        ),
        (
            "generate -n 2 --model architect --keep all",
            lambda: roost.generate(2, model="architect", keep="all"),
        ),
    ],
)
def test_sources_give_the_commands_levels(words, make):
    run(*words.split(), "--out", "theirs")
    assert_same_levels(make(), "theirs")


def test_encode_decode_and_repair_give_the_commands_files(rows, levels):
    run("encode", rows, "--out", "tensors")
    tensors = roost.encode(levels)
    assert tensors.dtype == np.float32 and np.array_equal(tensors[4], np.load("tensors/level-00005.npy"))
    run("decode", "tensors", "--decoder", "confidence", "--cutoff", 0.9, "--out", "decoded")
    decoded = roost.decode(tensors, "visual-air", decoder="confidence", cutoff=0.9)
    assert_same_levels(decoded, "decoded")
    run("repair", "decoded", "--out", "repaired")
    repaired, changes = roost.repair(decoded, table=True)
    assert_same_levels(repaired, "repaired")
    assert not changes["stood"].all() and roost.simulate(repaired)["stands"].all()
    compared = roost.compare(levels, decoded)
    theirs = summary("compare", rows, "decoded")
    assert [each["stands"] for each in compared["sets"]] == [each["stands"] for each in theirs["sets"]]


def test_a_model_that_draws_nothing_does_not_look_stable():
    nothing = roost.decode(roost.encode([roost.Level()] * 2), "visual-air")
    assert roost.compare(nothing)["sets"][0]["stands"] == 0


def test_decode_takes_any_array(levels):
    tensors = roost.encode(levels[:2])
    wanted = roost.decode(tensors, decoder="confidence")
    forms = [tensors.astype("f8"), np.asfortranarray(tensors), tensors > 0, (tensors + 1) / 2, list(tensors)]
    for form in forms:
        assert roost.decode(form, decoder="confidence") == wanted
    assert roost.decode(tensors[0], decoder="confidence") == wanted[:1]


def test_a_level_is_built_edited_pickled_and_shown():
    assert roost.size_of("RectBig") == (2.06, 0.22)
    level = roost.Level([("RectBig", "stone", 0, roost.GROUND + 0.11)]).add(
        "BasicSmall", 0, roost.GROUND + 0.45
    )
    assert roost.simulate(level)["stands"][0] and level.birds == ["BirdRed"] * 2
    lifted = copy.deepcopy(level)
    lifted.objects.y += 2
    assert not roost.simulate(lifted)["stands"][0] and lifted != level
    assert pickle.loads(pickle.dumps(level)) == level == roost.Level.from_xml(level.to_xml())
    assert roost.Level(pd.DataFrame(level.objects)) == level
    assert Image.open(BytesIO(level._repr_png_())).format == "PNG"
    assert roost.render(level, size=200).shape[2] == 3 and max(roost.render(level, size=200).shape) == 200
    assert Image.open(BytesIO(roost.film(level, [(30,)], size=200))).n_frames > 10
    assert list(level.remove(0).objects.type) == ["BasicSmall"]


def test_a_pickle_of_format_version_1_opens():
    level = pickle.loads((TESTS / "fixtures/python-v1/level.pickle").read_bytes())
    assert (level.name, level.birds, level.objects[0].material) == ("plank", ["BirdBlue"], "ice")


def test_what_roost_does_not_know_survives_an_edit():
    (level,) = roost.load(TESTS / "cases/attributes.xml")
    run("convert", level.path, "--out", "converted")
    assert pickle.loads(pickle.dumps(level)).to_xml().encode() == contents("converted")["attributes.xml"]


def test_errors_have_roosts_messages(levels):
    Path("cut.xml").write_text("<Level><GameObjects>")
    with pytest.raises(roost.Error, match="cut.xml:1"):
        roost.load("cut.xml")
    with pytest.warns(roost.RoostWarning, match="cut.xml"):
        assert len(roost.load(["cut.xml", levels[0].path], skip_bad=True)) == 1
    with pytest.raises(ValueError, match="unknown option 'hieght'"):
        roost.baseline("rows", 1, hieght=3)
    with pytest.raises(roost.Error, match="shape"):
        roost.decode(np.zeros((3, 3)))
    levels[1].objects.x[0] = np.nan
    with pytest.raises(roost.Error, match="level 1"):
        roost.simulate(levels)
    roost.save(levels[0], "one.xml")
    with pytest.raises(roost.Error, match="force"):
        roost.save(levels[2], "one.xml")


def test_a_call_lets_other_threads_run_and_answers_ctrl_c():
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        roost.baseline("columns", 10_000_000)


def test_threads_and_forked_processes_get_the_same_results(levels):
    wanted = list(roost.simulate(levels)["damage"])
    with ThreadPoolExecutor(3) as threads, multiprocessing.get_context("fork").Pool(2) as processes:
        results = [
            *threads.map(roost.simulate, [levels] * 3),
            *processes.map_async(roost.simulate, [levels] * 2).get(120),
        ]
    assert [list(result["damage"]) for result in results] == [wanted] * 5


def test_the_bundled_models_need_only_numpy():
    code = """import sys, roost
for model in ["compact", "builder", "diffusion", "distilled", "architect"]:
    roost.generate(1, model=model, keep="all")
roost.Gan()
print("torch" in sys.modules, "gymnasium" in sys.modules, "libtorch" in open("/proc/self/maps").read())"""
    assert python(code).split() == ["False"] * 3


def test_a_daemon_thread_inside_roost_lets_python_end():
    code = """import threading, time, roost
def short():
    while True: roost.baseline("rows", 1)
for work in (short, lambda: roost.baseline("columns", 10_000_000), lambda: roost.generate(10_000_000)):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.5)"""
    for _ in range(3):
        ended = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
        assert (ended.returncode, ended.stderr) == (0, "")


def test_a_child_generates_though_another_thread_was_generating_at_the_fork():
    code = """import os, signal, threading, time, roost
wanted = roost.generate(2)
threading.Thread(target=lambda: roost.generate(10_000_000), daemon=True).start()
for _ in range(8):
    time.sleep(0.05)
    if (child := os.fork()) == 0:
        signal.alarm(30)
        os._exit(0 if roost.generate(2) == wanted else 1)
    print(os.waitpid(child, 0)[1])"""
    assert python(code).split() == ["0"] * 8


def test_a_gan_draws_what_generate_does():
    gan = roost.Gan()
    drawn = gan.decode(gan.draw(*gan.latents(3, seed=7)), decoder="confidence")
    assert drawn == roost.generate(3, seed=7, keep="all", decoder="confidence")


def test_pip_names_the_missing_system_libraries():
    hidden = ["-DSKBUILD=2", "-DCMAKE_FIND_ROOT_PATH=nowhere", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
    result = subprocess.run(
        ["cmake", "-S", TESTS.parent, "-B", "build", *hidden], capture_output=True, text=True
    )
    assert result.returncode != 0 and "sudo apt-get install libbox2d-dev libcxxopts-dev" in result.stderr


def test_settling_and_full_levels_have_the_commands_columns(tmp_path):
    levels = roost.load(Path(__file__).parent.parent / "cases/hovering-block.xml")
    settled, changes = roost.settle(levels, table=True)
    assert roost.simulate(levels + settled)["stands"].tolist() == [False, True]
    assert roost.simulate(levels, settle=True)["settled_by"] == changes["settled_by"]
    _, columns = roost.baseline("rows", 1, full_level=True, table=True)
    words = [os.environ["ROOST"], "baseline", "rows", "-n", "1", "--full-level", "--out", tmp_path / "out"]
    subprocess.run(words, check=True)
    assert ["file", *columns] == (tmp_path / "out/results.csv").read_text().splitlines()[0].split(",")
