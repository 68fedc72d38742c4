"""The studio's six flows in headless Chromium. ROOST_SCREENSHOTS may name a folder for their pictures."""

import shutil
from pathlib import Path

import numpy
import pytest
from conftest import TINY, run, summary
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from studio_support import Page, studio

ALL = Keys.CONTROL + "a" + Keys.NULL
LEANING = """<Level><Birds><Bird type="BirdRed"/></Birds><GameObjects>
<Block type="RectMedium" material="stone" x="-0.7" y="-2.66" rotation="90"/>
<Block type="RectMedium" material="ice" x="0.7" y="-2.66" rotation="90"/>
<Block type="RectBig" material="wood" x="0" y="-1.4"/><Pig type="BasicSmall" x="2" y="-2.5"/>
</GameObjects></Level>"""


@pytest.fixture(scope="module")
def work(tmp_path_factory, dataset):
    folder = tmp_path_factory.mktemp("studio") / "work"
    folder.mkdir()
    shutil.copy(dataset, folder / "rows.npz")
    (folder / "<b>leaning.xml").write_text(LEANING)
    (folder / "grid.json").write_text('{"cutoff": [0.5, 0.8], "round": [true, false]}')
    run("train", "--dataset", dataset, *TINY, "--steps", 8, "--out", folder / "run")
    run("search", "grid", "-n", 3, "--grid", folder / "grid.json", "--out", folder / "grid")
    return folder


@pytest.fixture(scope="module")
def browser(work):
    page = Page(work.parent)
    with studio(work) as server:
        yield page, server
    page.driver.quit()


@pytest.fixture
def page(browser):
    page, server = browser
    page.driver.get("about:blank")
    page.open(server)
    yield page
    assert page.errors() == [] and not page["#error"].is_displayed()


def test_generating(page):
    assert page["#verdict"].text == "Stands" and "critic" in page["#tensor-facts"].text
    assert [layer.text for layer in page.all("#layers button")] == ["air", "wood", "stone", "ice", "pig"]
    page.photograph("generate")
    first = page.picture("#tensor")
    page.type("#mix", Keys.END)
    second = page.picture("#tensor")
    page.click("#next-seed")
    assert page.picture("#tensor") == second != first
    page.type("#height", "2:2.5", Keys.ENTER)
    low = page.picture("#tensor")
    page.click("#layers button:nth-child(2)")
    assert second != low != page.picture("#tensor")
    page.choose("#model-name", "work/run/model.safetensors")
    assert page["#tensor-facts"].text.startswith("visual-air")


@pytest.mark.parametrize("form", ["visual", "element"])
def test_painting_by_mouse_and_keyboard(page, form):
    page.click("#to-brush")
    page.click(f"#new-{form}")
    page.click("#brushes [title=RectFat]")
    page.click("#tensor")
    page.click("#paints [title=ice]")
    page.type("#tensor", Keys.ENTER)
    page.click("#paints [title=pig]")
    page.type("#tensor", Keys.ENTER)
    assert (page["#level-facts"].text, page["#verdict"].text) == ("Blocks 2, pigs 1", "Stands")
    page.photograph(f"paint-{form}")
    page.click("#undo")
    assert page["#level-facts"].text == "Blocks 2, pigs 0"
    page.type("#tensor", *[Keys.DOWN] * 18, Keys.DELETE)
    assert page["#level-facts"].text == "Blocks 1, pigs 0"


def test_loading(page, work):
    page.click("#to-load")
    page.type("#file", "work/rows.npz", Keys.ENTER)
    assert page["#level-facts"].text.startswith(f"Blocks {numpy.load(work / 'rows.npz')['blocks'][0]:.0f},")
    page.type("#upload", str(work / "grid/tensors/tensor-00001.npy"))
    assert page["#tensor-facts"].text == "visual-air, 64 × 32"
    page.type("#file", "work/grid.json", Keys.ENTER)
    assert "choose a level" in page["#error"].text
    page.photograph("error")
    assert all("400" in message for message in page.errors())
    page.click("#dismiss")


def test_decoding(page):
    page.choose("#decoder", "confidence")
    blocks = int(page["#level-facts"].text.split()[1][:-1])
    assert page["#step-text"].text.startswith(f"Step {blocks} of {blocks}: takes")
    whole = page.picture("#tensor")
    page.type("#step", *[Keys.LEFT] * 8)
    assert page.picture("#tensor") != whole
    hits = page.picture("#maps canvas")
    page.choose("#ranked-shape", "RectBig")
    assert hits != page.picture("#maps canvas") != page.picture("#maps button:last-child canvas")
    page.photograph("confidence")
    before = page.picture("#level")
    page.type("#cutoff", Keys.END)
    assert page.picture("#level") != before
    page.choose("#decoder", "rectangles")
    assert "keeps" in page["#step-text"].text
    page.photograph("rectangles")


def test_simulating_repairing_and_shooting(page):
    page.click("#to-load")
    page.type("#file", "work/<b>leaning.xml", Keys.ENTER)
    assert page["#verdict"].text.startswith("Falls")
    page.click("#play")
    page.until(lambda: not page["#clock"].text.startswith("0.0"))
    page.type("#time", Keys.END)
    assert page["#play"].text == "Play" and page["#clock"].text.endswith("1 moved, 1 broken")
    page.photograph("fallen")
    page.click("#repair")
    assert page["#verdict"].text == "Stands"
    page.photograph("repaired")
    page.click("#compare")
    assert page["#verdict"].text.startswith("Falls")
    page.click("#compare")
    page.click("#birds")
    ActionChains(page.driver).drag_and_drop_by_offset(page["#level"], 80, 0).perform()
    page.until(lambda: page["#verdict"].text == "Not won: 0 points, birds 1")
    page.click("#agent")
    page.until(lambda: page["#verdict"].text.startswith("Won"))
    page.type("#time", Keys.HOME, *[Keys.RIGHT] * 40)
    page.photograph("agent")


def test_saving_and_downloading(page, work):
    comment = "<img src=x onerror=alert(1)> & café"
    facts = page["#level-facts"].text
    page.type("#comment", comment)
    page.click("#save")
    for ending, name in [("xml", "level.xml"), ("npy", "visual-air-tensor.npy"), ("png", "level.png")]:
        page.click(f"#get-{ending}")
        page.until(Path(work.parent, name).exists)
    assert summary("evaluate", work.parent / "level.xml")["stands"] == 1
    assert numpy.load(work.parent / "visual-air-tensor.npy").shape == (32, 64, 5)
    assert max(Image.open(work.parent / "level.png").size) == 1024
    with studio(work) as restarted:
        page.open(restarted)
        page.click("#next-seed")
        page.click("#to-saved")
        assert page["#saved-list button"].text.startswith(comment) and not page.all("img")
        page.photograph("saved")
        page.click("#saved-list button")
        assert page["#level-facts"].text == facts


def test_runs_and_grid_searches(page):
    page.click("#to-runs")
    assert any(caption.text.startswith("overlap") for caption in page.all("figcaption"))
    last = page.picture("#sheet-picture")
    page.photograph("run")
    page.type("#sheet", Keys.HOME)
    assert page["#sheet-name"].text == "step-0000000" and page.picture("#sheet-picture") != last
    page.click("#to-grids")
    assert len(page.all("#sets tbody tr")) == 4 and len(page.all("#effects progress")) == 4
    page.choose("#effects [name=cutoff]", "0.8")
    assert len(page.all("#sets tbody tr")) == 2
    page.click("#sets button")
    page.photograph("grid")
    page.click("#structures button")
    assert page["#cutoff"].is_displayed() and page["#cutoff"].get_property("value") == "0.8"
