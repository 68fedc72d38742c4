"""The agents' socket protocol, through a client that knows only the protocol."""

import json
import random
import re
import shutil
import socket
import struct
import subprocess
import sys
from pathlib import Path

import numpy
import pytest
from agent_client import (
    LOST,
    OVER,
    PLAYING,
    WON,
    Box,
    Client,
    box_of,
    datalab_shot,
    labelled,
    pig_shooter,
    planner_shot,
    serving,
)
from conftest import ROOST, reference, run, summary, table

MISS = (400, 0)
CASES = Path(__file__).parent.parent / "cases/serve"


def write_level(name, objects, birds=("Red",), sling=(-12, -2.5), width=2):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(
        f'<Level width="{width}"><Camera x="0" y="-1" minWidth="25" maxWidth="35"/><Birds>'
        + "".join(f'<Bird type="Bird{bird}"/>' for bird in birds)
        + f'</Birds><Slingshot x="{sling[0]}" y="{sling[1]}"/><GameObjects>{objects}</GameObjects></Level>'
    )
    return name


def pig(x, y=-3.25):
    return f'<Pig type="BasicSmall" x="{x}" y="{y}" rotation="0"/>'


def block(type, material, x):
    return f'<Block type="{type}" material="{material}" x="{x}" y="-3.05" rotation="0"/>'


def one(features, label):
    (feature,) = labelled(features, label)
    return box_of(feature)


def at_the_pig(features):
    return datalab_shot(one(features, "Slingshot"), one(features, "pig").centre)


@pytest.fixture
def server():
    """Two levels of one pig each. The second has three birds."""
    write_level("levels/1.xml", pig(0))
    write_level("levels/2.xml", pig(2) + block("RectFat", "ice", 6), ["Yellow", "Blue", "White"])
    with open("log", "w") as log, serving(ROOST, "levels", "--csv", "attempts.csv", log=log) as port:
        yield port


@pytest.fixture
def client(server):
    with Client(server) as client:
        yield client


def start(client):
    client.send(1, "IB", 23349, 1)
    client.read(3)
    assert client.byte_for(2, 50) == 1


def test_datalabs_sequence(client):
    start(client)
    assert client.byte_for(12) == 3
    for level in (1, 2):
        assert (client.word_for(53), client.word_for(69), client.byte_for(12)) == (level, 0, PLAYING)
        client.truth(noisy=True)
        assert client.byte_for(34) == 1
        assert client.shoot(at_the_pig(client.truth(noisy=True))) == 1
        assert client.byte_for(12) == WON
    assert (client.word_for(53), client.word_for(69), client.byte_for(12)) == (0, 0, OVER)
    rows = table("attempts.csv")
    assert [(row["file"], row["agent"], row["won"]) for row in rows] == [
        (f"levels/{level}.xml", "23349", "1") for level in (1, 2)
    ]


def test_the_python_wrappers_sequence(client):
    def new_set():
        client.send(68)
        return struct.unpack(">4I3B", client.read(19))

    def load():
        assert (client.byte_for(51, 2), client.byte_for(34), client.byte_for(12)) == (1, 1, PLAYING)
        assert client.truth() and client.byte_for(12) == PLAYING and client.truth() == client.truth()

    start(client)
    for _ in range(2):
        assert client.byte_for(12) == 3 and new_set()[2:4] == (2, 1)
    assert client.byte_for(12) == 3 and client.word_for(69) == 0
    load()
    # A new set in the middle of a level leaves that as it is.
    client.shoot(MISS)
    before = client.truth()
    assert client.byte_for(12) == PLAYING and new_set() and client.truth() == before
    load()
    assert client.byte_for(12) == PLAYING
    seen = client.truth()
    assert client.shoot(planner_shot(one(seen, "Slingshot"), one(seen, "pig").centre, False)[0]) == 1
    # The level is over, and still has a scene.
    assert not labelled(client.truth(), "pig") and labelled(client.truth(), "Slingshot")
    client.send(66, "ffi2iii4s", 0.1, 0.9, 2, 3, 4, 0, 4, b"none")
    assert client.read(1) == b"\1" and client.byte_for(12) == WON
    # The bird goes on through the ice: 50 and 25.
    assert client.word_for(65) == 75
    assert [(row["attempt"], row["finished"]) for row in table("attempts.csv")] == [("1", "0"), ("2", "1")]


@pytest.mark.parametrize("game", ["original", "phy-q"])
@pytest.mark.parametrize("agent", ["planner", "datalab"])
@pytest.mark.parametrize("where", ["usual", "moved", "shrunk"])
def test_aiming_from_the_slings_box_hits_nine_pigs_in_ten(game, agent, where):
    sling = {"usual": (-12, -2.5), "moved": (-21.3, -2.5), "shrunk": (-8, -2.5)}[where]
    for i in range(10):
        # A block far away makes the view shrink, by another factor each time.
        far = block("RectFat", "wood", 30 + 2 * i) if where == "shrunk" else ""
        write_level(f"levels/{i}.xml", pig(sling[0] + 9.5 + i) + far, sling=sling, width=6)
    with serving(ROOST, "levels", "--game", game) as port, Client(port) as client:
        hits = 0
        while client.word_for(53):
            seen = client.truth()
            box = one(seen, "Slingshot")
            width, height = {"original": (840, 49), "phy-q": (640, 37)}[game]
            assert (box.height < height) == (where == "shrunk")
            for shown in map(box_of, seen[1:]):
                assert 0 <= shown.left <= width - shown.width and 0 <= shown.top <= 480 - shown.height
            aimed = planner_shot(box, one(seen, "pig").centre, False)[0]
            client.shoot(aimed if agent == "planner" else at_the_pig(seen))
            hits += client.byte_for(12) == WON
    assert hits >= 9


def test_the_truth_has_the_form_that_both_agents_need(client):
    client.byte_for(51, 2)
    client.send(62)
    # Datalab reads the length with one call, and cuts five characters by a count of bytes.
    (length,) = struct.unpack(">I", client.socket.recv(4))
    text = client.read(length).decode("ascii")
    assert text.endswith("]     ")
    assert set(re.findall(r'"percent":([^},]*)', text)) == {"1.0"}
    assert "." not in text.replace('"percent":1.0', "")
    (collection,) = json.loads(text[:-5])
    seen = collection["features"]
    assert collection["type"] == "FeatureCollection" and {each["type"] for each in seen} == {"Feature"}
    assert seen[0]["geometry"] == {} and seen[0]["properties"]["yindex"] == 300
    assert seen[1]["geometry"]["coordinates"] == [[[120, 300], [120, 251], [137, 251], [137, 300]]]
    assert len({int(each["properties"]["id"]) for each in seen}) == len(seen) == 7
    assert one(seen, "pig").centre == pytest.approx((420 + 24 * 2, 294), abs=1)


def test_every_kind_has_its_label_and_its_colour():
    shapes = {"RectTiny": "rect_tiny", "RectSmall": "rect_small", "RectMedium": "rect_medium"}
    shapes |= {"RectBig": "rect_big", "RectFat": "rect_fat", "SquareTiny": "square_tiny"}
    shapes |= {"SquareSmall": "square_small", "SquareHole": "square_hole", "Triangle": "triang"}
    shapes |= {"TriangleHole": "triang_hole", "Circle": "circle", "CircleSmall": "circle_small"}
    materials = [("wood", 136), ("stone", 182), ("ice", 19)] * 4
    objects, wanted = "", {"pig_basic_small_1": 125, "TNT": 205, "Platform": 36}
    for i, ((type, shape), (material, colour)) in enumerate(zip(shapes.items(), materials, strict=True)):
        objects += block(type, material, 2.1 * i - 8)
        wanted[f"{material}_{shape}_1"] = colour
    birds = {"Red": 250, "Blue": 119, "Yellow": 248, "Black": 73, "White": 21}
    wanted |= {f"bird_{bird.lower()}_1": colour for bird, colour in birds.items()}
    objects += pig(-9.5) + '<TNT x="-10.5" y="-3.17"/><Platform type="Platform" x="0" y="3"/>'
    with serving(ROOST, write_level("all.xml", objects, birds)) as port, Client(port) as client:
        client.word_for(53)
        seen = [each["properties"] for each in client.truth()]
    assert [(each["label"], each["colormap"]) for each in seen[:2]] == [("Ground", []), ("Slingshot", [])]
    assert {each["label"]: each["colormap"][0]["color"] for each in seen[2:]} == wanted


def test_the_next_bird_is_on_the_sling_and_shot_ones_are_gone(client):
    client.byte_for(51, 2)
    ids = {}
    for waiting in (["yellow", "blue", "white"], ["blue", "white"], ["white"]):
        birds = sorted(labelled(client.truth(), "bird"), key=lambda bird: box_of(bird).top)
        assert {bird["properties"]["label"] for bird in birds} == {f"bird_{name}_1" for name in waiting}
        assert birds[0]["properties"]["label"] == f"bird_{waiting[0]}_1"
        assert box_of(birds[0]).centre == pytest.approx((128.4, 256.8), abs=2)
        for bird in birds:
            assert (
                ids.setdefault(bird["properties"]["label"], bird["properties"]["id"])
                == bird["properties"]["id"]
            )
        client.shoot((128, 700))
    assert client.byte_for(12) == LOST and not labelled(client.truth(), "bird")
    assert client.shoot(MISS) == 0


def test_a_release_is_not_clamped_to_the_screen_and_may_aim_down(client):
    client.byte_for(51, 2)
    # The downward shot slides into the pig, and ends the level.
    for release, tap in [((-593, 739), 6000), ((116, 257), 0), ((-300, 150), 0)]:
        client.shoot(release, tap)
    (row,) = table("attempts.csv")
    assert row["shots"] == "angle=33.76 pull=1 tap=6 | angle=0.92 pull=0.52 tap=0 | angle=-14 pull=1 tap=0"


def test_noise_moves_objects_by_two_pixels_and_spares_the_birds(client):
    client.byte_for(51, 2)
    exact, shifts = client.truth(), set()
    for _ in range(200):
        noisy = client.truth(noisy=True)
        assert noisy[:2] == exact[:2] and labelled(noisy, "bird") == labelled(exact, "bird")
        moved, true = one(noisy, "ice"), one(exact, "ice")
        shifts.add((moved.left - true.left, moved.top - true.top))
    assert len(shifts) > 10 and max(max(map(abs, shift)) for shift in shifts) == 2


def test_recorded_frames_follow_the_bird_and_end_at_rest(client):
    def frames(every):
        client.byte_for(51, 1)
        client.send(38, "5i", -100, 400, 0, 0, every)
        return [client.read_truth() for _ in range(client.word())]

    every_step, every_fifth = frames(1), frames(5)
    assert every_fifth[:-1] == every_step[:-1:5] and every_fifth[-1] == client.truth()
    # 10 units a second at 32 degrees are 20 pixels in five steps.
    assert numpy.diff([one(frame, "bird").left for frame in every_fifth[:6]]) == pytest.approx(20.3, abs=1)
    client.send(38, "5i", -100, 400, 0, 0, 1)
    assert client.word() == 0


def test_the_picture_shows_what_the_truth_says(client):
    client.byte_for(51, 1)
    client.send(61)
    seen, (width, height, pixels) = client.read_truth(), client.read_picture()
    client.send(11)
    assert (width, height) == (840, 480) and client.read_picture()[2] == pixels
    picture = numpy.frombuffer(pixels, numpy.uint8).reshape(480, 840, 3).astype(int)

    def colour(box):
        x, y = map(round, box.centre)
        return picture[y - 3 : y + 3, x - 3 : x + 3].mean((0, 1))

    assert colour(one(seen, "pig")).argmax() == 1 and colour(one(seen, "bird")).argmax() == 0
    assert colour(Box(400, 100, 0, 0)).argmax() == 2 and colour(Box(400, 310, 0, 0)).argmax() == 1


def test_the_other_messages(client):
    assert client.truth()[1]["properties"]["label"] == "Slingshot" and client.shoot(MISS) == 0
    assert [client.byte_for(51, level) for level in (0, 3, -1)] == [0, 0, 0] and client.byte_for(52) == 0
    client.byte_for(51, 2)
    assert (client.word_for(14), client.word_for(15)) == (2, 2)
    opening = client.truth()
    assert client.byte_for(41, *at_the_pig(opening), 0, 0) == 1 and client.byte_for(12) == WON
    assert [client.word_for(23), client.word(), client.word()] == [2, 0, 75]
    assert client.byte_for(52) == 1 and client.truth() == opening
    client.send(33, "B" + "B4i" * 2, 2, 31, *MISS, 0, 0, 32, 1, 1, 0, 0)
    assert client.read(2) == b"\1\0" and len(labelled(client.truth(), "bird")) == 2
    # A request may come in pieces.
    for byte in struct.pack(">BI", 51, 1):
        client.socket.sendall(bytes([byte]))
    assert client.read(1) == b"\1"


def test_the_next_levels_number_never_passes_500():
    for i in range(502):
        write_level(f"levels/{i}.xml", pig(0))
    with serving(ROOST, "levels", "--csv", "passed.csv") as port, Client(port) as client:
        assert [client.word_for(53) for _ in range(503)] == [*range(1, 501), 1, 2, 0]
        assert client.byte_for(12) == OVER
    # An agent that passes a level up has lost it.
    assert [row["won"] for row in table("passed.csv")] == ["0"] * 502


@pytest.mark.parametrize("game", ["original", "phy-q"])
def test_agents_have_their_own_games_and_the_table_replays(game):
    run("baseline", "rows", "--full-level", "--structures", 1, "--game", game, "-n", 2, "--out", "levels")
    served = serving(ROOST, "levels", "--game", game, "--attempts", 2, "--csv", "attempts.csv")
    chance = random.Random(0)
    with served as port, Client(port) as first, Client(port) as second:
        for level in (1, 1, 2, 2):
            assert first.word_for(53) == second.word_for(53) == level
            opening = second.truth()
            for client in (first, second):
                assert client.truth() == opening
                while client.byte_for(12) == PLAYING:
                    client.shoot(*pig_shooter(client.truth(), chance, False))
    run("play", "levels", "--game", game, "--replay", "attempts.csv", "--csv", "again.csv")
    columns = ["file", "won", "score", "shots", "cumulative_damage"]
    served, again = (
        [[row[name] for name in columns] for row in table(f)] for f in ("attempts.csv", "again.csv")
    )
    assert served == again and len({row[3] for row in served}) > 4 and len(served) == 8


@pytest.mark.parametrize(
    ("sent", "cause"),
    [
        (b"\x63", "unknown message 99"),
        (struct.pack(">Bffi", 66, 0, 0, -1), "message 66 has a broken length"),
        (struct.pack(">BI", 67, 2**31 - 1), "message 67 has a broken length"),
        (b"\x21\x11", "message 33 has a broken length"),
        (b"\x21\x01\x0c", "which is no shot"),
        (b"\x1f\0\0", "silent within message 31, after 3 bytes"),
        (b"", "silent for 1.5 s"),
    ],
)
def test_a_bad_client_ends_only_its_own_connection(sent, cause):
    level = write_level("level.xml", pig(0), ["Red", "Red"])
    with open("log", "w") as log, serving(ROOST, level, "--timeout", 1.5, "--csv", "t.csv", log=log) as port:
        with Client(port) as bad, Client(port) as good:
            assert bad.word_for(53) == good.word_for(53) == bad.shoot(MISS) == 1
            bad.socket.sendall(sent)
            bad.socket.settimeout(0.1)
            while True:
                assert good.byte_for(12) == PLAYING
                try:
                    assert bad.socket.recv(1) == b""
                    break
                except TimeoutError:
                    continue
            assert good.shoot(at_the_pig(good.truth())) == 1
    (line,) = [line for line in Path("log").read_text().splitlines() if "is ended" in line]
    assert "connection 1" in line and cause in line
    assert [(row["connection"], row["won"]) for row in table("t.csv")] == [("1", "0"), ("2", "1")]


def test_an_earlier_table_is_safe():
    level = write_level("level.xml", pig(0))
    Path("t.csv").write_text("earlier")
    assert "--force" in run("serve", level, "--csv", "t.csv", "--port", 0, status=1).stderr
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert "--port" in run("serve", level, "--csv", "t.csv", "--force", "--port", port, status=1).stderr
    assert Path("t.csv").read_text() == "earlier"


def test_phy_qs_templates_stand_and_keep_the_games_own_view():
    templates = reference("phy-q")
    assert summary("evaluate", templates, "--game", "phy-q")["stands"] == 1
    for words, box in [([], Box(93, 248, 13, 37)), (["--window-width", 840], Box(120, 251, 17, 49))]:
        with serving(ROOST, templates, "--game", "phy-q", *words) as port, Client(port) as client:
            while client.word_for(53):
                assert one(client.truth(), "Slingshot") == box


@pytest.mark.parametrize("game", ["phy-q", "novphy"])
def test_the_window_is_as_wide_as_the_benchmarks_agents_assume(game):
    for words, width, x in [([], 640, 520), (["--window-width", 840], 840, 684)]:
        with serving(ROOST, CASES / "far-pig.xml", "--game", game, *words) as port, Client(port) as client:
            client.word_for(53)
            client.send(61)
            assert one(client.read_truth(), "pig").centre[0] == pytest.approx(x, abs=1)
            assert client.read_picture()[:2] == (width, 480)


@pytest.mark.parametrize("script", ["configure-no-mode.py", "record-six-fields.py", "shot-old-layout.py"])
def test_the_other_forms_in_use(script):
    with serving(ROOST, CASES / "two-birds.xml") as port:
        subprocess.run([sys.executable, CASES / script, str(port)], check=True)


def test_a_drag_is_the_shot_of_its_end_in_every_message(server):
    def play(layout, *fields):
        with Client(server) as client:
            client.byte_for(51, 2)
            client.send(33, "B" + f"B{layout}" * 3, 3, 41, *fields, 32, *fields, 31, *fields)
            assert client.read(3) == b"\1\0\1" and client.byte_for(31, *fields) == 1

    play("4i", 118, 317, 0, 900)
    play("6i", 128, 257, -10, 60, 0, 900)
    first, second = (row["shots"] for row in table("attempts.csv"))
    assert first == second == " | ".join(["angle=80.2 pull=1 tap=0.9"] * 3)


@pytest.mark.parametrize(
    ("message", "shorter"),
    [(struct.pack(">BIB", 1, 7, 1), 5), (struct.pack(">B6i", 31, 128, 257, -10, 60, 0, 0), 17)],
    ids=["configure", "shot"],
)
def test_the_first_message_settles_the_form(client, message, shorter):
    client.byte_for(51, 2)
    client.socket.sendall(message)
    reply = client.socket.recv(9)
    # Had the form been open, this pause would have brought the reply to the shorter one.
    client.socket.sendall(message[:shorter])
    client.socket.settimeout(1)
    with pytest.raises(TimeoutError):
        client.socket.recv(9)
    client.socket.settimeout(60)
    client.socket.sendall(message[shorter:])
    assert client.socket.recv(9) == reply and client.byte_for(12) == PLAYING


def test_requests_may_still_be_sent_ahead(client):
    client.socket.sendall(struct.pack(">BIB4i8B", 51, 2, 31, *MISS, 0, 0, *[12] * 8))
    assert client.read(10) == b"\1\1" + bytes([PLAYING] * 8)


def pig_x(client):
    return round((one(client.truth(), "pig").centre[0] - 420) / 24)


def test_a_schedule_gives_the_levels_their_order_and_their_attempts():
    with serving(ROOST, CASES / "schedule/config.xml", "--csv", "t.csv") as port, Client(port) as client:
        client.send(68)
        assert struct.unpack(">4I3B", client.read(19))[2:4] == (2, 2)
        assert [client.word_for(53) for _ in range(5)] == [1, 1, 2, 2, 0] and client.byte_for(12) == OVER
        with Client(port) as other:
            # Loading costs no attempt, but a shot does.
            assert [other.byte_for(51, 2) for _ in range(3)] == [1, 1, 1] and pig_x(other) == 4
            assert [other.shoot(MISS), other.byte_for(52), other.shoot(MISS)] == [1, 1, 1]
            assert (other.byte_for(52), other.byte_for(51, 2), other.byte_for(51, 1)) == (0, 0, 1)
    assert [Path(row["file"]).stem for row in table("t.csv")] == list("bbaaaa")
    with serving(ROOST, CASES / "schedule/config.xml", "--attempts", 1) as port, Client(port) as client:
        assert [client.word_for(53) for _ in range(3)] == [1, 2, 0]


def write_schedule(*trials):
    text = "".join(
        f'<trial number_of_executions="{executions}"><game_level_set attempt_limit_per_level="{attempts}">\n'
        + "".join(f'<game_levels level_path="{path}"/>\n' for path in paths)
        + "</game_level_set></trial>"
        for executions, attempts, paths in trials
    )
    Path("config.xml").write_text(f"<evaluation><trials>{text}</trials></evaluation>")
    return "config.xml"


def test_a_trial_may_be_repeated_and_a_missing_level_keeps_its_number():
    shutil.copytree(CASES / "numbering", "my levels")
    config = write_schedule(
        (2, 1, ["my levels\\level-3.xml", "gone.xml"]), (1, 2, ["./my levels/level-1.xml"])
    )
    with serving(ROOST, config, status=1) as port, Client(port) as client:
        assert [(client.word_for(53), pig_x(client)) for _ in range(4)] == [(1, 3), (3, 3), (5, 1), (5, 1)]


def test_a_level_that_cannot_be_read_keeps_its_number():
    with serving(ROOST, CASES / "numbering", status=1) as port, Client(port) as client:
        assert client.word_for(15) == 3 and client.byte_for(51, 2) == 0
        assert client.byte_for(51, 3) == 1 and pig_x(client) == 3
        assert client.byte_for(51, 1) == 1 and client.word_for(53) == 3


@pytest.mark.parametrize(
    ("trial", "cause"),
    [
        ((1, "many", ["a.xml"]), 'config.xml:1: attempt_limit_per_level="many" is no whole number'),
        ((1, 1, ["a.xml", ""]), "config.xml:3: <game_levels> has no level_path"),
        ((10**9, 1, ["a.xml"]), "more than the limit of 100000 levels"),
        ((0, 1, ["a.xml"]), "no level is scheduled"),
    ],
)
def test_a_broken_schedule_is_refused(trial, cause):
    assert cause in run("serve", write_schedule(trial), "--port", 0, status=1).stderr
