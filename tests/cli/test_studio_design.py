"""Designing in the studio, in headless Chromium: terrain, the playtest, saves and packs."""

import math
import re
import shutil
from pathlib import Path

import numpy
import pytest
from conftest import run, summary, table
from pytest import approx
from selenium.webdriver import Keys
from studio_support import control

GROUND = -3.5
# No bird gets so high.
LEDGE = '<Platform type="Platform" x="17" y="8"/>'
# It rises at 45 degrees to a plateau, and falls at 27.
HILL = [(-3, -3.6), (-1, -1.5), (0.5, -1.47), (2, -1.52), (6, -3.6)]


def pigs_at(*places, birds=2):
    pigs = "".join(f'<Pig type="BasicSmall" x="{x}" y="-3.27"/>' for x in places)
    flock = '<Bird type="BirdRed"/>' * birds
    return f'<Level width="2"><Birds>{flock}</Birds><GameObjects>{pigs}</GameObjects></Level>'


@pytest.fixture(scope="module")
def work(tmp_path_factory, rows):
    folder = tmp_path_factory.mktemp("design") / "work"
    shutil.copytree(rows, folder / "rows")
    (folder / "near.xml").write_text(pigs_at(1))
    (folder / "far.xml").write_text(pigs_at(17).replace('y="-3.27"/>', 'y="8.55"/>' + LEDGE))
    (folder / "three.xml").write_text(pigs_at(-3, 2, 7, birds=3))
    hard = ["--player", "casual", "--win-rate", "0.2:0.6", "--pigs", 2, "--birds", 1]
    run("baseline", "scenes", *hard, "-n", 1, "--out", folder / "hard")
    run("baseline", "scenes", "--pigs", 2, "--birds", 2, "-n", 1, "--out", folder / "easy")
    return folder


def draw_ground(page, *points):
    page.click("#pieces [title='Draw ground']")
    page.drag(*points)


def hills(page):
    page.level()
    return page.server.post("kept", {})[1]["page"]["hills"]


def saves(page):
    return page.server.post("saved", {})[1]["entries"]


def is_solid(objects, x, y):
    def covers(pose, scale):
        turn, across, up = math.radians(pose[2]), x - pose[0], y - pose[1]
        along, aside = (
            across * math.cos(turn) + up * math.sin(turn),
            up * math.cos(turn) - across * math.sin(turn),
        )
        return abs(along) <= 0.32 * scale[0] + 1e-3 and abs(aside) <= 0.32 * scale[1] + 1e-3

    return any(covers(thing["pose"], thing["scale"]) for thing in objects if thing["type"] == "Platform")


def assert_fills(objects, surface):
    xs, ys = numpy.array(surface).T
    for x in numpy.arange(xs[0] - 1.013, xs[-1] + 1, 0.11):
        low, high = numpy.sort(numpy.interp([x - 0.1, x, x + 0.1], xs, ys, GROUND, GROUND))[[0, -1]]
        for y in numpy.arange(GROUND + 0.02, ys.max() + 1, 0.11):
            assert low - 0.02 <= y <= high + 0.1 or is_solid(objects, x, y) == (y < low), (x, y)


def test_drawn_ground_is_solid_and_can_be_reshaped_and_locked(page):
    draw_ground(page, *HILL)
    (hill,) = hills(page)
    assert numpy.array(hill["surface"]) == approx(
        numpy.array([(-2.9, -3.5), (-1, -1.5), (2, -1.5), (5.8, -3.5)]), abs=0.1
    )
    assert hill["surface"][1][1] == hill["surface"][2][1]
    assert_fills(page.level()["objects"], hill["surface"])
    page.photograph("ground")

    # A peak is where a slab under one slope would stick out of the other.
    page.drag(hill["surface"][1], (0, 0), (1, 1.5))
    (peak,) = hills(page)
    assert peak["surface"][1] == approx([1, 1.5], abs=0.05)
    assert_fills(page.level()["objects"], peak["surface"])
    page.press(control("z"))
    assert hills(page) == [hill]

    page.drag((0, -2.5), (0.5, -2.5), (1, -2.5))
    assert hills(page)[0]["surface"][0][0] == approx(hill["surface"][0][0] + 1, abs=0.05)
    page.click("#lock")
    locked = page.poses()
    page.drag((1, -2.5), (2, -2.5), (3, -2.5))
    page.press(control("a"), Keys.DELETE)
    assert page.poses() == locked
    page.click("#unlock")
    page.drag((1, -2.5))
    page.press(Keys.DELETE)
    assert page.poses() == [] and hills(page) == []


def test_pieces_land_on_the_slope_under_the_pointer(page):
    draw_ground(page, *HILL)
    (left, top), (right, _) = hills(page)[0]["surface"][2:]
    page.place("Brick", (4, 1))
    x, y, degrees = page.poses()[-1]
    slope = math.atan2(GROUND - top, right - left)
    # A brick is 0.43 high.
    assert y == approx(top + (x - left) * math.tan(slope) + 0.215 / math.cos(slope), abs=0.01)
    assert degrees == approx(360 + math.degrees(slope), abs=0.1) and page.verdict() == "Stands"


def test_platforms_resize_by_their_handles(page):
    page.click("#pieces [title=Platform]")
    page.drag((0, 0), (2.56, -1.28))
    page.press(Keys.ESCAPE)
    page.drag((1, -0.5))
    page.drag((2.56, -0.64), (3, -0.3), (3.84, -0.2))
    page.drag((1.92, -1.28), (1.9, -1), (1.9, -0.64))
    (platform,) = page.level()["objects"]
    assert platform["scale"] == approx([6, 1], abs=0.1) and platform["pose"] == approx(
        [1.92, -0.32, 0], abs=0.05
    )


def test_the_guides_show_the_camera_the_edges_and_the_reach(page):
    page.click("#see-camera")
    board = page["#board"].rect
    assert board["x"] < page.pixel(-17.5, 0)[0] < page.pixel(17.5, 0)[0] < board["x"] + board["width"]
    guided = page.picture("#board")
    page.photograph("camera")
    page.click("#guides")
    assert page.picture("#board") != guided
    page.place("Small pig", (16.5, 0))
    page.click("#aim-camera")
    x, _, width, _ = page.level()["camera"]
    assert x - width / 2 < -9 and x + width / 2 > 16.5


@pytest.mark.parametrize("where", ["plateau", "slope"])
def test_a_hollow_sketch_is_built_on_the_terrain_with_pigs_in_rooms(page, where):
    draw_ground(page, (-5, -3.6), (-4, -1.5), (1, -1.5), (7, -3.6))
    terrain = len(page.poses())
    page.click("#to-sketch")
    page.click("#hollow")
    x = -1.5 if where == "plateau" else 3.5
    page.drag((x - 2.1, -3.4), (x - 2.1, 0.8), (x, 2), (x + 2.1, 0.8), (x + 2.1, -3.4))
    page.click("#build-sketch")
    page.until(page["#accept"].is_displayed)
    page.photograph(f"hollow-{where}")
    page.click("#accept")
    objects = page.level()["objects"]
    blocks, pigs = (
        [thing["pose"] for thing in objects if test(thing)]
        for test in (lambda thing: thing["material"], lambda thing: thing["type"] == "BasicSmall")
    )
    assert page.verdict() == "Stands" and len(pigs) == 2 and max(y for _, y, _ in blocks) > 1
    assert not any(is_solid(objects, x, y) for x, y, _ in blocks + pigs)
    assert all(any(abs(u - x) < 0.9 and 0 < v - y < 1.2 for u, v, _ in blocks) for x, y, _ in pigs)
    assert (len(objects) - len(blocks) - len(pigs) > terrain) == (where == "slope")


def test_the_gallery_has_scenes_and_puzzles_and_the_architect_furnishes_ground(page):
    page.choose("#source", "scenes")
    page.choose("#theme", "bridge")
    assert all(text.startswith("bridge") for text in page.texts("#gallery button"))
    page.photograph("scenes")
    page.choose("#source", "architect")
    assert len(page.all("#gallery button")) == 12
    page.choose("#source", "puzzles")
    page.click("#gallery button")
    assert any(thing["type"] == "TNT" for thing in page.level()["objects"])

    page.click("#new")
    draw_ground(page, (-3, -3.6), (-1.5, -2), (5, -2), (6.5, -3.6))
    ground = hills(page)
    page.click("#furnish")
    page.photograph("furnish")
    page.click("#accept")
    objects = page.level()["objects"]
    assert hills(page) == ground and page.verdict() == "Stands"
    assert any(thing["material"] and thing["pose"][1] > -2 for thing in objects)
    assert any(thing["type"].startswith("Basic") for thing in objects)


def test_furnishing_takes_a_theme_pigs_and_a_hill_and_offers_what_stands(page):
    draw_ground(page, (-5.5, -3.6), (-5, -2.5), (-1, -2.5), (-0.5, -3.6))
    draw_ground(page, (0.5, -3.6), (1, -2.5), (6, -2.5), (6.5, -3.6))
    page.press(Keys.ESCAPE)
    page.drag((3, -3))
    page.choose("#furnish-theme", "tower")
    page.choose("#furnish-where", "the selected ground")
    page["#furnish-pigs"].send_keys("3")
    page.click("#furnish")
    page.until(page["#accept"].is_displayed)
    page.photograph("furnish-hill")
    assert not any("falls" in text for text in page.texts("#gallery button"))
    page.click("#accept")
    built = [thing for thing in page.level()["objects"] if thing["type"] != "Platform"]
    assert sum(thing["type"].startswith("Basic") for thing in built) == 3
    assert len(built) > 8 and all(0.5 <= thing["pose"][0] <= 6.5 for thing in built)


def test_the_verdict_says_when_only_a_pig_moves(page, work):
    (work / "hover.xml").write_text(pigs_at(1).replace("-3.27", "-3.02"))
    page.load("work/hover.xml")
    page.until(lambda: page["#verdict"].text == "Stands: 1 would move, unharmed")


def test_the_playtest_follows_edits_and_agrees_with_the_command(page, work):
    page.click("#to-playtest")
    page.until(lambda: "needs a pig" in page["#winnable"].text)
    page.load("work/far.xml")
    page.click("#to-playtest")
    page.until(lambda: page["#winnable"].text == "No agent wins it")
    page.load("work/three.xml")
    page.until(page["#rating"].is_displayed)
    page.click("#rating")
    page.until(lambda: page["#forgiving"].text.endswith("%"))
    run("playtest", work / "three.xml", "--csv", "test.csv")
    (row,) = table("test.csv")
    shown = [int(text[:-1]) for text in page.texts("#rates span") + [page["#forgiving"].text]]
    agents = ("casual", "random", "naive", "constant", "search", "expert")
    names = [f"{agent}_win_rate" for agent in agents] + ["holds"]
    assert shown == approx([100 * float(row[name]) for name in names], abs=0.51)
    assert (
        page["#winnable"].text == "Winnable" and page["#birds-needed"].text == f"{row['fewest_birds']} of 3"
    )
    page.photograph("playtest")

    page.drag((2, -3.27))
    page.press(Keys.DELETE)
    page.until(
        lambda: (
            page.all("#shot-map .some")
            and page.all("#shot-map button")[0].get_attribute("title").endswith("2 pigs")
        )
    )


def test_the_playtest_shows_how_a_level_is_won(page, work):
    run("baseline", "scenes", "--puzzle", "drop", "-n", 1, "--out", work / "puzzle")
    page.load("work/puzzle/level-00001.xml")
    page.click("#to-playtest")
    page.until(lambda: page.all("#wins button"))
    page.photograph("chain")
    assert re.fullmatch(
        r"The solution\sbird > 1 Rect\w+ (breaks|pushes|gives way) > 2 \w+ falls > 3 pig",
        page.texts("#wins button")[0],
    )
    page.click("#wins button")
    page.until(lambda: page["#outcome"].text == "Won")


def test_a_shot_of_the_map_is_played_scrubbed_and_slowed(page):
    page.load("work/near.xml")
    page.click("#to-playtest")
    page.until(lambda: page.all("#shot-map .all"))
    page.click("#shot-map .all")
    page.until(lambda: page["#outcome"].text == "Won")
    page.photograph("scrub")
    slider, end = page["#time"].rect, page.picture("#board")
    page.drag_element("#time", "#pause")
    assert (page.value("#time"), page["#score"].text, page["#outcome"].text) == ("1", "0", "")
    assert page.picture("#board") != end and slider["width"] > 100
    page.choose("#speed", "a fifth")
    # At 25 frames a second, full speed would be 10 frames in 0.4 s.
    frames, seconds = page.driver.execute_async_script("""
        const start = performance.now();
        document.getElementById("pause").click();
        const frames = () => document.getElementById("time").valueAsNumber;
        setTimeout(() => arguments[0]([frames(), (performance.now() - start) / 1000]), 900);""")
    assert frames <= 2 + 5 * seconds
    page.click("#skip")
    assert page["#outcome"].text == "Won"


def test_an_earlier_shot_can_be_watched_again(page):
    page.load("work/near.xml")
    page.click("#to-play")
    for _ in range(2):
        page.drag((-8.15, -1.7), (-7.2, -1.7))
        page.click("#skip")
    page.click("#reviews button")
    assert (page["#birds-left"].text, page["#outcome"].text) == ("Birds left: 1", "")
    page.click("#skip")
    assert page["#outcome"].text == "Lost"


@pytest.mark.parametrize(
    ("name", "button", "sign"), [("easy/level-00001", "harder", -1), ("hard/level-00001", "easier", 1)]
)
def test_harder_and_easier_propose_a_change_that_works(page, name, button, sign):
    page.load(f"work/{name}.xml")
    before = page.level()
    page.click("#to-playtest")
    page.until(page[f"#{button}"].is_displayed)
    page.click(f"#{button}")
    page.until(lambda: page.all("#steps button"))
    assert page["#proposal-text"].text.startswith("This has") and page.level() == before
    assert all(text.split()[0].endswith("%") for text in page.texts("#steps button"))
    page.photograph(button)
    page.click("#accept")
    rates = []
    for level in (before, page.level()):
        Path("level.xml").write_bytes(page.server.fetch("export", {"level": level, "format": "xml"})[1])
        again = ["play", "level.xml", "--agent", "casual", "--noise", 0.5, "--trials", 0]
        rates.append(numpy.mean([summary(*again, "--seed", 100 + seed)["won"] for seed in range(80)]))
    assert 0.03 < sign * (rates[1] - rates[0]) < 0.6


def test_harder_says_so_if_a_casual_player_wins_whatever_is_edited(page):
    page.load("work/near.xml")
    page.click("#to-playtest")
    page.until(page["#harder"].is_displayed)
    page.click("#harder")
    page.until(lambda: "No small change makes it harder" in page["#note"].text)


def test_save_updates_save_as_copies_and_the_title_follows_the_level(page):
    draw_ground(page, *HILL)
    page.type("#title", "First")
    page.click("#save")
    page.place("Small pig", (0, 0))
    assert page["#save"].text == "Save"
    page.press(control("s"))
    (first,) = saves(page)
    assert first["level"]["objects"][-1]["type"] == "BasicSmall" and page["#save"].text == "Saved"

    page.click("#save-as")
    page.type("#new-title", control("a"), "Second", Keys.ENTER)
    page.place("TNT", (1, 0))
    page.click("#save")
    assert [entry["title"] for entry in saves(page)] == ["Second", "First"] and saves(page)[1] == first

    page.click("#new")
    assert page.value("#title") == ""
    page.click("#to-files-panel")
    page.choose("#folder", "work/rows")
    assert len({page.picture(f"#file-list :nth-child({i}) canvas") for i in range(1, 13)}) == 12
    page.photograph("browse")
    page.click("#file-list :nth-child(2)")
    assert page.value("#title") == "level-00002"
    page.level()
    page.open(page.server)
    page.press(control("z"), control("z"))
    assert page.value("#title") == "Second"
    page.place("TNT", (-0.6, 0))
    page.click("#save")
    assert (
        len(saves(page)) == 2
        and len(saves(page)[0]["level"]["objects"]) == len(first["level"]["objects"]) + 2
    )

    page.click("#to-saved")
    page.click("#saved-list > :last-child .picture")
    page.drag((0, -2.5))
    assert page.value("#title") == "First" and page["#hill"].is_displayed()


def test_a_pack_is_published_with_its_titles_and_comments(page, work):
    page.load("work/near.xml")
    level = page.level()
    words = {"title": "<i>Near</i>", "comment": "</script><b>by us"}
    save = page.server.post("save", {"level": level, **words})[1]["name"]
    page.server.post("pack", {"title": "Shown", "add": save})
    page.click("#to-saved")
    page.click("#publish")
    page.until((work.parent / "Shown.html").exists)
    page.driver.get((work.parent / "Shown.html").as_uri())
    page.until(lambda: page.all("#levels button"))
    assert (page["#levels strong"].text, page["#levels small"].text) == ("1. <i>Near</i>", words["comment"])
    page.open(page.server)


def test_the_play_mode_takes_the_keyboard_and_gives_stars(page):
    page.load("work/near.xml")
    page.click("#to-play")
    page.press(Keys.DOWN * 20, Keys.ENTER)
    assert page.value("#angle") == "5"
    page.until(lambda: page["#outcome"].text == "Won")
    assert page["#outcome"].get_attribute("data-stars") == "★★★"


def test_a_pack_is_ordered_rated_exported_again_and_made_a_dataset(page):
    def titles():
        return page.texts("#pack-list strong")

    def exported():
        return {path.name: path.read_text() for path in sorted(game.iterdir())}

    game = Path("game/StreamingAssets/Levels")
    theirs = {name: name for name in ["level-01.xml", "level-1.xml", "level-9.xml", "pack-001-notes.xml"]}
    for name in theirs:
        (game / name).write_text(name)
    for name in ["far", "rows/level-00001", "near"]:
        page.load(f"work/{name}.xml")
        page.click("#save")
    page.click("#to-saved")
    for number in (3, 2, 1):
        page.click(f"#saved-list > :nth-child({number}) .ends button")
    page.type("#pack-title", "Hills & <b>dales", Keys.ENTER)
    page.drag_element("#pack-list > :nth-child(3) strong", "#pack-list > :nth-child(1) strong")
    page.type("#pack-list > :nth-child(2) .grip", Keys.DOWN)
    assert titles() == ["near", "level-00001", "far"]
    page.until(lambda: "Testing…" not in page.texts("#pack-list .hint"))
    assert (
        page.texts("#pack-list .hint")[0].startswith("Easy")
        and page.texts("#pack-list .hint")[2] == "Not won"
    )
    assert not page["#export-state"].is_displayed()
    page.click("#to-game")
    page.until(lambda: "up to date" in page["#export-state"].text)
    page.photograph("pack")
    own = [f"pack-001-hills-b-dales-0{number}.xml" for number in (1, 2, 3)]
    assert list(exported()) == [*list(theirs)[:3], *own, "pack-001-notes.xml"]
    assert 'x="1"' in exported()[own[0]] and 'x="17"' in exported()[own[2]]

    page.click("#pack-list > :nth-child(1) > button:last-child")
    page.until(lambda: "has changed" in page["#export-state"].text)
    page.type("#pack-title", control("a"), "Two", Keys.ENTER)
    (game / own[1]).write_text("changed in the game's editor")
    page.click("#to-game")
    after = exported()
    assert 'x="17"' in after.pop("pack-001-two-02.xml") and "Block" in after.pop("pack-001-two-01.xml")
    assert after == theirs | {own[1]: "changed in the game's editor"}

    page.click("#to-jobs")
    page.choose("#dataset-source", 'the pack "Two"')
    page.choose("#dataset-use", "whole, for the architect")
    page.click("#start")
    page.until(lambda: "dataset, finished" in page["#job-list"].text)
    assert "2 levels" in page["#job-list"].text


@pytest.mark.parametrize("recipe", ["smaller", "big", "wood"])
def test_the_dataset_form_keeps_a_recipes_structures(page, recipe):
    page.click("#to-jobs")
    page.choose("#dataset-source", f'the thesis\'s recipe "{recipe}"')
    page.type("#dataset-count", control("a"), "40")
    page.click("#start")
    page.until(lambda: "dataset, finished" in page["#job-list"].text)
    assert len(numpy.load("saves/jobs/dataset-1/dataset.npz")["blocks"]) >= 40


def test_no_two_saves_get_the_same_title(page):
    for title in ["", "", "Hill", "Hill"]:
        page.click("#new")
        page.type("#title", title)
        page.click("#save")
        page.until(lambda: page["#save"].text == "Saved")
    assert page.value("#title") == "Hill 2"
    assert [entry["title"] for entry in saves(page)] == ["Hill 2", "Hill", "Level 2", "Level 1"]


def test_on_a_small_board_a_pull_is_still_fine_and_the_zoom_stays_beside_the_timeline(page):
    page.resize((960, 700))
    page.load("work/near.xml")
    page.click("#to-play")
    a_unit = page.pixel(1, 0)[0] - page.pixel(0, 0)[0]
    page.drag((-8.15, -1.7), (-8.15 - 40 / a_unit, -1.7))
    assert a_unit < 40 and float(page.value("#pull")) == approx(0.5, abs=0.05)
    page.until(page["#timeline"].is_displayed)
    page.photograph("small-play")
    page.click("#zoom-in")
    assert page.pixel(1, 0)[0] - page.pixel(0, 0)[0] > 1.2 * a_unit


def test_two_windows_lose_nothing_and_make_one_copy_each(page):
    page.type("#title", "Mine")
    page.click("#to-files-panel")
    page.type("#comment", "With a sketch")
    page.place("Brick", (0, 0))
    page.click("#to-tensor-panel")
    page.click("#to-sketch")
    page.drag((-5, -3.5), (-5, -2), (-4, -3.5))
    page.click("#to-build")
    page.level()
    first = page.driver.current_window_handle
    page.driver.switch_to.new_window()
    second = page.driver.current_window_handle
    page.resize()
    page.open(page.server)
    page.click("#new")
    for x in (2, 3, 4):
        for window, piece in [(second, "TNT"), (first, "Square")]:
            page.driver.switch_to.window(window)
            page.place(piece, (x, 0))
            page.level()
    assert sorted(entry["title"] for entry in saves(page)) == ["From another window", "Mine"]
    page.driver.switch_to.window(second)
    page.place("TNT", (5, 0))
    page.level()
    page.driver.close()
    page.driver.switch_to.window(first)
    mine = page.server.post(
        "reopen", {"name": next(each["name"] for each in saves(page) if each["title"] == "Mine")}
    )[1]
    assert (mine["comment"], len(mine["strokes"]), len(mine["level"]["objects"])) == ("With a sketch", 1, 4)
    assert "encoding" in mine and len(saves(page)) == 2


def test_messages_cover_nothing_and_an_error_goes_with_the_next_edit(page):
    board = page["#board"].rect
    page.click("#to-sketch")
    page.click("#build-sketch")
    assert page["#error"].rect["y"] > board["y"] + board["height"] and page["#board"].rect == board
    page.click("#to-build")
    page.click("#pieces [title=Brick]")
    page.driver.execute_script("document.getElementById('build-sketch').click()")
    assert "no sketch" in page["#error"].text
    page.press(Keys.ENTER)
    assert not page["#error"].is_displayed()


def test_a_click_of_the_brush_draws_and_a_turn_stays_with_its_piece(page):
    page.click("#pieces [title='Long plank']")
    page.press("r")
    page.place("Small pig", (3, 0))
    assert page.poses()[0][2] == 0
    page.click("#to-sketch")
    page.click("#sketch-tools label:has([value=brush])")
    page.type("#pen-width", Keys.END)
    page.drag((0, -2.9))
    page.click("#build-sketch")
    page.until(page["#accept"].is_displayed)


@pytest.mark.parametrize("size", [(420, 800), (800, 600), (960, 700), (1920, 1080)])
def test_every_control_can_be_reached_at_every_width(page, size):
    page.resize(size)
    for _ in range(3):
        page.click("#flock [value=BirdWhite]")
    board = page["#board"].rect
    assert board["width"] > 350 and board["height"] > 250
    assert page.pixel(-8.15 - 0.2 - 0.8 * 5 - 0.4, 0)[0] > board["x"]
    covered = page.driver.execute_script("""
        const buttons = "#stage button, #flock button, #panel .tabs button, header button";
        return Array.from(document.querySelectorAll(buttons))
          .filter((button) => button.checkVisibility({ visibilityProperty: true }))
          .filter((button) => {
            button.scrollIntoView({ block: "center" });
            const box = button.getBoundingClientRect();
            return !button.contains(document.elementFromPoint(box.right - 3, box.top + box.height / 2));
          }).map((button) => button.id || button.value)""")
    assert covered == [] and page.driver.execute_script("return document.body.scrollWidth") <= size[0]
