"""Published pages in headless Chromium, and the logs of studies."""

import csv
import json
import shutil
import zipfile
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import quote, unquote

import pytest
from conftest import run, summary, table
from publish_support import Player, random_shots
from selenium.webdriver import Keys
from selenium.webdriver.common.actions.interaction import POINTER_MOUSE, POINTER_TOUCH

ROOT = Path(__file__).parent.parent.parent
FIXTURE = ROOT / "tests/fixtures/study-v1"
MARKUP = "<img src=x onerror=alert(1)> & {co} <!--"
QUICK = ["--trials", 4, "--effort", 0.1]
# Pixels. A level shot at full pull meets the pig and the block of `level`, and one backwards meets nothing.
HIT, MISS = (-100, 0), (100, 0)


def level(birds, x=-0.5):
    queue = "".join(f'<Bird type="Bird{bird}"/>' for bird in birds)
    return f"""<Level><Birds>{queue}</Birds><GameObjects><Pig type="BasicSmall" x="{x}" y="-3.27"/>
    <Block type="SquareSmall" material="ice" x="6" y="-3.28"/></GameObjects></Level>"""


@pytest.fixture(scope="module")
def player(tmp_path_factory):
    downloads = tmp_path_factory.mktemp("downloads")
    browser = Player(downloads)
    browser.downloads = downloads
    yield browser
    browser.driver.quit()


@pytest.fixture
def pack(player):
    for name, text in {"ours/a": level(["Red", "Red"]), f"theirs/{MARKUP}": level(["Blue"], -0.6)}.items():
        Path("levels", name).parent.mkdir(parents=True)
        Path("levels", name + ".xml").write_text(text)
    player.resize()
    yield
    player.driver.execute_script("try { localStorage.clear() } catch (error) {}")
    assert player.errors() == []


def native(folder, games, *options):
    """`games` has the shots for each file."""
    with open("shots.csv", "w", newline="") as file:
        csv.writer(file).writerows([["file", "shots"], *games.items()])
    run("play", folder, "--replay", "shots.csv", "--trials", 0, "--csv", "played.csv", "--force", *options)
    return table("played.csv")


def assert_page_agrees(player, folder, games, *options):
    rows = native(folder, games, *options)
    run("publish", folder, "--out", "pack.html", *options)
    player.visit("pack.html")
    in_page = player.replays([(index, games[row["file"]]) for index, row in enumerate(rows)])
    stale = "the page's simulation differs from the native one; run scripts/build-player"
    assert in_page == [(int(row["won"]), int(row["score"])) for row in rows], stale
    return in_page


def test_the_benchmarks_solutions_give_the_native_scores(player):
    zipfile.ZipFile(ROOT / "assets/benchmark-test.zip").extractall("set")
    games = {f"set/{row['file']}": row["shots"] for row in table("set/results.csv")}
    assert [won for won, _ in assert_page_agrees(player, "set", games)] == [1] * 200


@pytest.mark.parametrize("game", ["original", "chatgpt4pcg", "phy-q", "novphy"])
def test_random_games_give_the_native_scores(player, game):
    # No scene is made for the competition's build. The original's collapse in it, which is as hard a test.
    made_for = "original" if game == "chatgpt4pcg" else game
    run("baseline", "scenes", "--keep", "all", "-n", 100, "--birds", 3, "--game", made_for, "--out", "set")
    games = {str(file): random_shots(3, f"{game} {file}") for file in Path("set").glob("*.xml")}
    assert len({score for _, score in assert_page_agrees(player, "set", games, "--game", game)}) > 20


def test_a_page_of_twelve_levels_is_small_and_asks_for_nothing(player, scenes):
    assert summary("publish", scenes, "--out", "pack.html")["bytes"] == Path("pack.html").stat().st_size < 3e6
    player.visit("pack.html")
    assert len(player.all("#levels button")) == 12
    assert player.driver.execute_script("return performance.getEntriesByType('resource').length") == 0


@pytest.mark.parametrize(("pointer", "size"), [(POINTER_MOUSE, (1280, 720)), (POINTER_TOUCH, (390, 844))])
def test_a_pack_is_played_to_its_end(player, pack, pointer, size):
    run("publish", "levels", "--out", "pack.html")
    player.resize(size)
    player.visit("pack.html")
    player.click("#levels button")
    for _ in range(2):
        player.pull(*MISS, pointer)
    assert player.result() == (0, 0) and player["#outcome"].text == "Lost"
    player.click("#again")
    player.pull(*HIT, pointer)
    assert player.result() == (1, 50 + 25) and player["#stars"].text == "★★★"
    player.click("#next")
    player.pull(*HIT, pointer)
    assert player.result()[0] == 1
    player.click("#next")
    player.visit("pack.html")
    assert [stars[0] for stars in player.texts("#levels .stars")] == ["★", "★"]
    assert player.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")


def test_the_keyboard_plays_and_the_games_link_replays(player, pack):
    run("publish", "levels", "--out", "pack.html")
    player.visit("pack.html", "#level=2")
    player.press(Keys.UP * 30, Keys.DOWN, "m")
    player.until(lambda: player["#aim"].text.startswith("58°"))
    assert player["#mute"].text == "Sound off"
    # The bird takes no tap until it is clear of the sling.
    player.driver.execute_script("""
        const press = () => board.dispatchEvent(new KeyboardEvent("keydown", { key: " " }));
        const board = document.getElementById("board");
        press();
        roost.simulate("step", { steps: 40 });
        press();""")
    result = player.result()
    player.click("#share")
    link = player.value("#link").partition("#")[2]
    shots = unquote(link.partition("shots=")[2])
    assert shots == "angle=58 pull=1 tap=0.82"
    row = native("levels/theirs", {f"{MARKUP}.xml": shots})[0]
    assert result == (int(row["won"]), int(row["score"]))
    player.visit("pack.html", "#" + link)
    assert player.marked() == result == player.result()


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("level=3&shots=angle=1", "from 1 to 2"),
        ("shots=angle=1", "from 1 to 2"),
        ("level=1&shots=angle=200", "from -180 to 180"),
        ("level=2&shots=angle=170|angle=170", "has no bird"),
        ("level=1&shots=" + quote("<b>bold"), "'<b>bold' is no part of a shot"),
    ],
)
def test_a_bad_link_gives_a_message_and_the_menu(player, pack, link, words):
    run("publish", "levels", "--out", "pack.html")
    player.visit("pack.html", "#" + link)
    assert words in player["#message"].text and player["#levels"].is_displayed()
    assert player["#result"].get_attribute("data-won") is None


def test_markup_stays_text(player, pack):
    title = "</script></title>" + MARKUP
    run("publish", "levels", "--title", title, "--out", "pack.html")
    player.visit("pack.html")
    assert player.driver.title == player["#menu h1"].text == title
    assert player.texts("#levels strong") == ["1. a", f"2. {MARKUP}"] and not player.all("img")


def test_what_cannot_be_played_is_named_and_nothing_is_replaced(pack):
    Path("levels/empty.xml").write_text(level([]))
    assert "empty.xml: has no bird" in run("publish", "levels", "--out", "pack.html", status=1).stderr
    before = Path("pack.html").read_bytes()
    assert "--force" in run("publish", "levels/ours", "--out", "pack.html", status=1).stderr
    run("publish", "levels/empty.xml", "--out", "pack.html", "--force", status=1)
    assert Path("pack.html").read_bytes() == before


def take_part(player, shots, fun):
    """Plays each level with those shots until it is over, rates it, and returns the saved log."""
    player.click("#begin")
    for _ in range(2):
        player.until(lambda: player["#birds-left"].text)
        for _ in range(1 if shots == HIT else int(player["#birds-left"].text[-1])):
            player.pull(*shots)
        player.result()
        player.click("#next")
        player.click(f"[name=fun][value='{fun}']")
        player.click("[name=difficulty][value='2']")
        player.click("#rated")
        player.picture("#board")
    before = set(player.downloads.glob("*.json"))
    player.click("#save-log")
    player.until(lambda: set(player.downloads.glob("*.json")) - before)
    player.click("#new-player")
    return (set(player.downloads.glob("*.json")) - before).pop()


def test_a_study_goes_from_the_page_to_the_report(player, pack):
    run("publish", "levels", "--study", "--out", "study.html")
    assert not any(word in Path("study.html").read_text() for word in ["onerror=alert", "theirs", "ours/"])
    player.visit("study.html")
    assert "sends nothing" in player["#consent"].text and not player["#board"].is_displayed()
    Path("logs").mkdir()
    for shots, fun in [(HIT, 5), (MISS, 2)]:
        shutil.copy(take_part(player, shots, fun), "logs")
    figures = summary("playtest", "levels", "--logs", "logs", *QUICK, "--out", "report")
    assert [(it["folder"], it["people"], it["fun"]) for it in figures["folders"]] == [
        ("levels/ours", 2, 3.5),
        ("levels/theirs", 2, 3.5),
    ]
    for row, folder in zip(table("report/results.csv"), table("report/folders.csv"), strict=True):
        assert (row["people_win_rate"], row["difficulty_low"], row["difficulty_high"]) == ("0.5", "2", "2")
        assert row["casual_win_rate"] == folder["casual_win_rate"]
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    parser.feed(Path("report/report.html").read_text())
    assert tags.count("table") == 4 and "img" not in tags


def test_a_study_is_shuffled_and_goes_on_after_a_reload(player, pack, scenes):
    def order():
        return player.driver.execute_script(
            "return JSON.parse(localStorage.getItem('roost-study-' + roost.pack.id)).levels"
        )

    run("publish", scenes, "--study", "--out", "study.html")
    player.visit("study.html")
    player.click("#begin")
    player.pull(*MISS)
    player.visit("study.html")
    first = order()
    assert [len(entry["attempts"]) for entry in first] == [1] + [0] * 11
    player.driver.execute_script("localStorage.clear()")
    player.visit("study.html")
    player.click("#begin")
    assert [entry["level"] for entry in order()] != [entry["level"] for entry in first]


def test_a_log_of_format_version_1_opens():
    figures = summary(
        "playtest", FIXTURE / "levels", "--logs", FIXTURE / "log.json", *QUICK, "--csv", "t.csv"
    )
    assert figures["people"] == 1
    assert [(row["people_win_rate"], row["fun"]) for row in table("t.csv")] == [("1", "5")] * 2


@pytest.mark.parametrize(
    ("before", "after", "words"),
    [
        ('"score": 75', '"score": 100', "does not replay"),
        ('"won": true', '"won": false', "does not replay"),
        ("angle=0 ", "angle=170 ", "does not replay"),
        ('"pack": "', '"pack": "0', "another pack"),
        ('"fun": 5', '"fun": 6', "from 1 to 5"),
        ('"format_version": 1', '"format_version": 2', "newer Roost"),
        ('"levels"', '"stages"', "missing"),
        ("{", "", "spoilt.json"),
    ],
)
def test_a_bad_log_is_named_and_left_out(before, after, words):
    Path("logs").mkdir()
    shutil.copy(FIXTURE / "log.json", "logs")
    text = (FIXTURE / "log.json").read_text()
    Path("logs/spoilt.json").write_text(text.replace(before, after).replace('"player": "', '"player": "0'))
    result = run("playtest", FIXTURE / "levels", "--logs", "logs", *QUICK, "--json", status=1)
    assert "spoilt.json" in result.stderr and words in result.stderr
    assert (json.loads(result.stdout)["people"], json.loads(result.stdout)["logs_left_out"]) == (1, 1)


def test_a_player_counts_once_and_a_finished_run_resumes_to_the_same():
    Path("logs").mkdir()
    log = json.loads((FIXTURE / "log.json").read_text())
    Path("logs/2-whole.json").write_text(json.dumps(log))
    Path("logs/1-begun.json").write_text(json.dumps(log | {"levels": log["levels"][:1]}))
    words = ["playtest", FIXTURE / "levels", "--logs", "logs", *QUICK, "--out", "report"]
    assert "1-begun.json: is left out" in run(*words).stderr
    assert [row["people"] for row in table("report/results.csv")] == ["1", "1"]
    before = Path("report/folders.csv").read_text()
    Path("report/folders.csv").unlink()
    run(*words, "--resume")
    assert Path("report/folders.csv").read_text() == before
