"""The studio in headless Chromium. ROOST_SCREENSHOTS may name a folder, and ROOST_SCREEN a size."""

import json
import shutil
from pathlib import Path

import numpy
import pytest
from conftest import TINY, run, summary, table
from PIL import Image, ImageDraw
from pytest import approx
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from studio_server import studio
from studio_support import control

LEANING = """<Level><Birds><Bird type="BirdRed"/></Birds><GameObjects>
<Block type="RectMedium" material="stone" x="-0.7" y="-2.66" rotation="90" id="left"/>
<Block type="RectMedium" material="ice" x="0.7" y="-2.66" rotation="90"/>
<Block type="RectBig" material="wood" x="0" y="-1.4"/><Pig type="BasicSmall" x="2" y="-3.27"/>
</GameObjects></Level>"""
PIG = """<Level><Birds><Bird type="BirdBlue"/><Bird type="BirdRed"/></Birds><GameObjects>
<Pig type="BasicSmall" x="1" y="-3.27"/></GameObjects></Level>"""


@pytest.fixture(scope="module")
def work(tmp_path_factory, rows, dataset):
    folder = tmp_path_factory.mktemp("studio") / "work"
    shutil.copytree(rows, folder / "rows")
    shutil.copy(dataset, folder / "rows.npz")
    (folder / "<b>leaning.xml").write_text(LEANING)
    (folder / "pig.xml").write_text(PIG)
    (folder / "grid.json").write_text('{"cutoff": [0.5, 0.8], "round": [true, false]}')
    run("train", "--dataset", dataset, *TINY, "--steps", 8, "--out", folder / "run")
    run("search", "grid", "-n", 3, "--grid", folder / "grid.json", "--out", folder / "grid")
    return folder


def test_placing_selecting_and_dragging(page):
    page.click("#pieces [title='Medium plank']")
    page.press("r")
    page.drag((-0.8, -2))
    page.drag((0.8, 0))
    page.press("r", Keys.ESCAPE)
    page.click("#materials [title=stone]")
    page.place("Long plank", (0, 0))
    page.place("Small pig", (0, 0))
    # The sizes are the game's: the pillars are 1.68 high, and the beam 0.22.
    assert [y for _, y, _ in page.poses()][:3] == approx([-2.66, -2.66, -1.71], abs=1e-3)
    assert [thing["material"] for thing in page.level()["objects"]] == ["wood", "wood", "stone", ""]
    assert page.verdict() == "Stands"

    standing = page.poses()
    page.drag((0.8, -2.6), (2, -2), (3, -2.62))
    assert page.poses()[1][:2] == [approx(standing[1][0] + 2.2, abs=0.05), -2.66]
    assert page.verdict().startswith("Falls") and " would " in page.verdict()
    page.photograph("falls")
    page.press(control("z"))
    assert page.poses() == standing and page.verdict() == "Stands"

    page.drag((-2, 0), (0, -1.75))
    assert page["#selection-name"].text == "2 objects"
    page.press(Keys.DELETE)
    assert page["#level-facts"].text == "Blocks 2, pigs 0, birds 3"
    page.press(*[control("z")] * 9)
    assert page.poses() == [] and not page["#undo"].is_enabled()
    page.press(*[control("y")] * 4)
    assert page.poses() == standing


def test_turning_copying_and_mirroring(page):
    page.place("Triangle", (0, -3))
    page.click("#pieces [title=Platform]")
    page.drag((-5, 0), (-3.72, -0.64))
    page.place("TNT", (-4.4, 1))
    platform, tnt = page.level()["objects"][1:]
    assert platform["scale"] == approx([2, 1], abs=0.05) and tnt["pose"][1] == approx(0.33, abs=0.05)

    page.drag((0, -3.4))
    page.press(Keys.SHIFT + "m" + Keys.NULL)
    first, image = page.poses()[0], page.poses()[3]
    assert image[0] == approx(first[0] + 0.83, abs=0.03) and image[2] in (90, 270)
    page.press(control("d"), Keys.RIGHT, Keys.SHIFT + Keys.UP + Keys.NULL)
    assert page.poses()[4][1] == approx(image[1] + 0.22)

    page.drag((-4.4, -0.3))
    x, y, _ = page.poses()[1]
    knob = y + 0.32 + 22 / json.loads(page["#board"].get_attribute("data-view"))["scale"]
    page.drag((x, knob), (x - 1, y + 1.73))
    assert page.poses()[1] == [x, y, 30]
    page.type("#scale-x", control("a"), "4", Keys.ENTER)
    assert page.level()["objects"][1]["scale"][0] == 4
    page.photograph("edit")


def test_birds_the_sling_and_the_view(page):
    page.click("#flock [value=BirdBlack]")
    page.drag((-10.75, -3.18), (-8.2, -1.8))
    assert page.level()["birds"] == ["BirdBlack", "BirdRed", "BirdRed", "BirdRed"]
    page.press("n", Keys.DELETE)
    page.drag((-8.15, -2.9), (-6.15, -2.9))
    assert len(page.level()["birds"]) == 3 and page.level()["slingshot"] == approx([-6, -2.5], abs=0.05)

    before = page.pixel(0, 0), page.pixel(1, 0)
    ActionChains(page.driver).scroll_from_origin(ScrollOrigin.from_viewport(*before[0]), 0, -400).perform()
    page.until(lambda: page.pixel(1, 0)[0] > before[1][0] + 20)
    assert page.pixel(0, 0) == approx(before[0], abs=2)
    goal = page.pixel(-2, -1)
    page.drag((0, 0), (-2, -1), button=2)
    assert page.pixel(0, 0) == approx(goal, abs=2)


def test_the_verdict_tells_settling_from_falling_and_names_the_edge(page):
    cases = Path(__file__).parent.parent / "cases"
    for name, verdict in [
        ("hovering-block", "Settles: 1 would move"),
        ("beyond-edge", "Falls: 2 beyond the level's edge"),
    ]:
        page["#upload"].send_keys(str(cases / f"{name}.xml"))
        page.until(lambda verdict=verdict: page.verdict() == verdict)
        page.photograph(name)


def test_repair_is_shown_before_it_is_accepted(page):
    page.load("work/<b>leaning.xml")
    loaded = page.poses()
    assert page.verdict() == "Settles: 1 would move"
    page.click("#simulate")
    page.type("#time", Keys.END)
    page.photograph("fallen")
    page.click("#repair")
    assert page["#proposal-text"].text.startswith("Repair adds 0, removes 0 and moves 1")
    assert page.verdict() == "Stands" and page.poses() == loaded
    page.photograph("repair")
    page.click("#discard")
    assert page.verdict().startswith("Settles")
    page.click("#repair")
    page.click("#accept")
    assert page.poses()[2][1] == approx(-1.71, abs=0.04)
    assert b'id="left"' in page.server.fetch("export", {"level": page.level(), "format": "xml"})[1]


def test_sketching(page):
    page.click("#to-sketch")
    page.drag((-3, -3.6), (-3, -1), (-1, 1), (1, -1), (1, -3.6))
    page.click("#sketch-tools label:has([value=eraser])")
    page.drag((-1, -3.6), (-1, -2.6))
    page.photograph("sketch")
    page.click("#build-sketch")
    page.until(page["#accept"].is_displayed)
    assert float(page["#proposal-text"].text.split()[-1][:-2]) > 80 and page.verdict() == "Stands"
    page.photograph("sketch-built")
    page.press(Keys.ENTER)
    xs, ys, _ = numpy.array(page.poses()).T
    assert -3 < xs.min() < -2 and 0 < xs.max() < 1 and 0 < ys.max() < 1
    assert not ((abs(xs + 1) < 0.25) & (ys < -2.7)).any()

    picture = Image.new("RGB", (200, 200), "white")
    ImageDraw.Draw(picture).rectangle((50, 20, 150, 180), "navy")
    picture.save("block.jpg")
    page.click("#to-sketch")
    page.type("#picture-width", Keys.HOME, Keys.RIGHT, Keys.RIGHT)
    page.type("#picture", str(Path("block.jpg").resolve()))
    page.until(page["#accept"].is_displayed)
    page.click("#accept")
    added = numpy.array(page.poses()[len(xs) :])
    assert added[:, 0].min() > 1 and numpy.ptp(added[:, 0]) < 2 and page.verdict() == "Stands"


def test_galleries_and_completions(page):
    assert len(page.all("#gallery button")) == 24
    page.click("#gallery button")
    run("generate", "--model", "diffusion", "-n", 1, "--out", "gan")
    assert page["#level-facts"].text.startswith(f"Blocks {table('gan/results.csv')[0]['blocks']},")
    page.photograph("generate")
    opened = page.poses()
    ActionChains(page.driver).key_down(Keys.SHIFT).click(page["#gallery button"]).key_up(Keys.SHIFT).perform()
    assert page.poses()[: len(opened)] == opened and len(page.poses()) == 2 * len(opened)
    page.choose("#source", "wfc")
    page.choose("#source", "builder")
    page.choose("#style", "rows")
    page.type("#wish-pigs", *[Keys.RIGHT] * 3)
    page.click("#gallery button:nth-child(2)")
    assert "pigs 3" in page["#level-facts"].text

    before = page.poses()
    page.drag((-4, -3.8), (4, -3.1))
    page.click("#complete")
    assert len({page.picture(f"#gallery :nth-child({i + 1}) canvas") for i in range(12)}) == 12
    page.click("#gallery button:nth-child(3)")
    page.photograph("complete")
    page.click("#accept")
    # The completions were of the level as it was.
    assert len(page.all("#gallery button")) == 24
    lowest = min(before, key=lambda pose: pose[1])
    assert lowest in page.poses() and page.poses() != before and max(y for _, y, _ in page.poses()) > -2.8

    page.choose("#source", "rows")
    page.click("#full-level")
    page.click("#gallery button")
    assert any(thing["type"] == "Platform" for thing in page.level()["objects"])
    page.photograph("full-levels")
    page.click("#full-level")
    page.choose("#source", "the compact GAN")
    page.click("#unrepaired")
    assert page.all("#gallery .falls")
    page.choose("#source", "work/run/model.safetensors")
    assert len(page.all("#gallery button")) == 24


def test_playing(page):
    page.load("work/pig.xml")
    page.click("#to-play")
    still = page.picture("#board")
    page.drag((-8.15, -1.7), (-8.3, -2), (-8.35, -2.9), release=False)
    assert (
        float(page["#angle"].get_property("value")) == approx(80.5, abs=2) and page.picture("#board") != still
    )
    page.photograph("aim")
    page.release()
    page.until(lambda: page["#birds-left"].text == "Birds left: 1")
    page.drag((0, 0))
    assert float(page["#tap"].get_property("value")) > 0
    page.click("#skip")
    assert (page["#score"].text, page["#outcome"].text) == ("0", "")
    page.drag((-8.15, -1.7), (-7.2, -1.7))
    page.click("#skip")
    assert page["#outcome"].text == "Lost"

    page["#agent"].click()
    page.until(lambda: page["#birds-left"].text == "Birds left: 1" and page["#skip"].is_enabled())
    # It is not won before the pig has died.
    assert page.driver.execute_script(
        "return arguments[0].hidden || arguments[1].textContent === '50'", page["#outcome"], page["#score"]
    )
    page.until(lambda: page["#outcome"].text == "Won")
    assert page["#score"].text == "50"
    page.photograph("won")
    page.click("#to-build")
    assert page.poses() == [[1, -3.27, 0]]


def test_the_tensor_panel(page, work):
    page.click("#to-tensor-panel")
    page.click("#next-seed")
    assert [layer.text for layer in page.all("#layers button")] == ["air", "wood", "stone", "ice", "pig"]
    assert "critic" in page["#tensor-facts"].text and page.verdict() == "Stands"
    page.choose("#decoder", "confidence")
    blocks = int(page["#level-facts"].text.split()[1][:-1])
    assert page["#step-text"].text.startswith(f"Step {blocks} of {blocks}: takes")
    whole, hits = page.picture("#tensor"), page.picture("#maps canvas")
    page.type("#step", *[Keys.LEFT] * 8)
    page.choose("#ranked-shape", "Long plank")
    assert page.picture("#tensor") != whole and page.picture("#maps canvas") != hits
    page.photograph("tensor")
    page.click("#accept")

    level = page.poses()
    page.choose("#decoder", "stable")
    page.click("#brush summary")
    page.click("#new-element")
    page.click("#brushes [title=Brick]")
    page.click("#tensor")
    page.click("#paints [title=pig]")
    page.type("#tensor", Keys.ENTER)
    assert page["#level-facts"].text.startswith("Blocks 1, pigs 1")
    page.click("#undo-stroke")
    assert page["#level-facts"].text.startswith("Blocks 1, pigs 0")
    page.click("#discard")
    assert page.poses() == level


def test_loading_and_downloading(page, work):
    page.load("work/rows.npz")
    assert page["#level-facts"].text.startswith(f"Blocks {numpy.load(work / 'rows.npz')['blocks'][0]:.0f},")
    page.photograph("files")
    for ending in ["xml", "png"]:
        page.click(f"#get-{ending}")
        page.until(Path(work.parent, f"rows.{ending}").exists)
    assert summary("evaluate", work.parent / "rows.xml")["stands"] == 1
    assert max(Image.open(work.parent / "rows.png").size) == 1024
    page.type("#upload", str(work / "grid/tensors/tensor-00001.npy"))
    assert page["#tensor-facts"].text == "visual-air, 64 × 32" and page["#accept"].is_displayed()
    page.click("#get-npy")
    page.until(Path(work.parent, "visual-air-tensor.npy").exists)
    assert numpy.load(work.parent / "visual-air-tensor.npy").shape == (32, 64, 5)
    page.load("work/grid.json")
    assert "choose a level" in page["#error"].text
    assert all("400" in message for message in page.errors())
    page.click("#dismiss")


def test_work_outlives_a_reload_a_restart_and_another_window(page, work):
    page.place("Brick", (0, 0), (2, 0))
    page.click("#to-sketch")
    page.drag((-5, -3.5), (-5, -2), (-4, -3.5))
    for mode in ["play", "sketch", "build"]:
        page.click(f"#to-{mode}")
    page.click("#pieces [title=TNT]")
    page["#board"].send_keys(Keys.ENTER)
    page.driver.refresh()
    page.until(lambda: len(page.poses()) == 3)
    with studio(work, "--saves", "saves") as restarted:
        page.open(restarted)
        assert page["#level-facts"].text == "Blocks 2, pigs 0, birds 3"
        page.press(control("z"))
        assert len(page.poses()) == 2 and len(restarted.post("kept", {})[1]["page"]["strokes"]) == 1

        other = {"objects": [{"type": "BasicBig", "pose": [0, 0, 0]}]}
        restarted.post(
            "keep", {"level": other, "stamp": "other", "follows": restarted.post("kept", {})[1]["stamp"]}
        )
        page.press(control("y"))
        assert len(page.poses()) == 3
        assert restarted.post("saved", {})[1]["entries"][0]["level"]["objects"][0]["type"] == "BasicBig"


def test_saves_are_renamed_deleted_and_reopened(page):
    title = "<img src=x onerror=alert(1)> & café"
    for name, words in [("pig.xml", "first"), ("<b>leaning.xml", "second"), ("rows.npz", title)]:
        page.load(f"work/{name}")
        page.type("#title", control("a"), words)
        page.click("#save")
    page.click("#to-saved")
    names = "#saved-list input:not([type])"
    assert [field.get_property("value") for field in page.all(names)] == [title, "second", "first"]
    assert not page.all("img")
    page.type(names, control("a"), "third", Keys.ENTER)
    page.click("#saved-list > :nth-child(2) .ends button:last-child")
    assert [field.get_property("value") for field in page.all(names)] == ["third", "first"]
    page.click("#note button")
    page.click("#saved-list > :last-child .picture")
    assert page.poses() == [[1, -3.27, 0]] and page["#title"].get_property("value") == "first"


def test_jobs_are_started_watched_stopped_and_resumed(page):
    def wait_for(text):
        page.until(lambda: text in page["#job-list"].text.split("\n")[:2])

    page.click("#to-jobs")
    page.choose("#dataset-source", "work/rows")
    page.click("#start")
    wait_for("dataset, finished")
    page.click("#new-job label:has([value=train])")
    page.until(lambda: page.value("#train-dataset") == "jobs/dataset-1/dataset.npz")
    assert "work/rows.npz" in page["#train-dataset"].text
    page.type("#train-minutes", control("a"), Keys.DELETE)
    page.type("#train-settings", "network.channels=4 warm_steps=60 batch=4 check_samples=1 check_every=100")
    page.click("#start")
    page.until(lambda: "steps/s" in page["#job-list"].text)
    page.photograph("jobs")
    page.click(".job button:last-child")

    def captions():
        return page.driver.execute_script("return document.getElementById('curves').innerText")

    page.until(lambda: page["#run-verdict"].text == "Not good yet")
    assert "stands as the model made it" in page["#chief-curves"].text and not page["#curves"].text
    page.click("#more-curves summary")
    page.until(lambda: "VAE loss" in captions() and "generator loss" in captions())
    sheet = page["#sheet-name"].text
    page.until(lambda: page["#sheet-name"].text > sheet)
    page.photograph("run")
    page.click("#to-jobs")
    steps = []
    for _ in range(2):
        page.click(".job.running button")
        wait_for("train, stopped")
        steps.append(int(table("saves/jobs/train-1/metrics.csv")[-1]["step"]))
        if len(steps) == 1:
            page.click(".job.stopped button")
            page.until(lambda: "steps/s" in page["#job-list"].text)
    assert steps[1] > steps[0]
    curves = page.server.post("run", {"folder": "jobs/train-1"})[1]["curves"]
    assert curves["vae_loss"][-1][0] == 60 < curves["generator_loss"][0][0]

    page.click("#new-job label:has([value=grid])")
    page.type("#grid-count", control("a"), "1")
    page.click("#start")
    wait_for("grid, finished")
    page.click(".job button")
    assert page["#grid-note"].text == "320 of 320 sets, 1 tensors"


def test_grid_searches(page):
    page.click("#to-grids")
    assert len(page.all("#sets tbody tr")) == 4 and len(page.all("#effects progress")) == 4
    page.choose("#effects [name=cutoff]", "0.8")
    assert len(page.all("#sets tbody tr")) == 2
    page.click("#sets button")
    page.photograph("grid")
    page.click("#structures button")
    assert page["#cutoff"].is_displayed() and page["#cutoff"].get_property("value") == "0.8"
