"""What the studio refuses, and what it must keep opening."""

import re
import shutil
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import contents, run, table
from safetensors.numpy import load_file
from studio_server import studio

FIXTURES = Path(__file__).parent.parent / "fixtures/v1"


@pytest.fixture(scope="module")
def server(tmp_path_factory, rows):
    top = tmp_path_factory.mktemp("guards")
    (top / "work").mkdir()
    for name in ["work/inside.xml", "outside.xml"]:
        (top / name).write_bytes((rows / "level-00001.xml").read_bytes())
    (top / "work/link.xml").symlink_to(top / "outside.xml")
    with studio(top / "work", "--saves", FIXTURES / "studio") as running:
        yield running


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:9000", "Origin": "http://localhost:9000"}, 200),
        ({"Authorization": ""}, 401),
        ({"Authorization": "Bearer " + "0" * 32}, 401),
        ({"Host": "localhost.example:80"}, 403),
        ({"Origin": "http://localhost:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Encoding": "gzip"}, 411),
    ],
)
def test_only_its_own_page_with_the_token_is_answered(server, headers, status):
    assert server.post("catalogue", {}, **headers)[0] == status


def test_it_listens_on_loopback_only_and_shares_no_port(server):
    listening = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    assert [row[1] for row in listening if row[1].endswith(f":{server.port:04X}") and row[3] == "0A"] == [
        f"{socket.ntohl(0x7F000001):08X}:{server.port:04X}"
    ]
    assert "--port" in run("studio", "--port", server.port, status=1).stderr


def test_files_outside_its_folders_are_refused(server):
    assert server.post("load", {"file": "work/inside.xml"})[0] == 200
    assert server.post("catalogue", {})[1]["files"] == ["work/inside.xml"]
    for name in ["work/../outside.xml", "work/link.xml", "/outside.xml"]:
        status, answer = server.post("load", {"file": name})
        assert status == 400 and "outside the studio's folders" in answer["error"]
    assert "outside" in server.post("reopen", {"name": "../run"})[1]["error"]


def test_size_and_work_are_capped(server):
    assert server.post("catalogue", {"padding": "x" * (17 << 20)})[0] == 413
    canvas = server.post("blank", {})[1]["canvas"]["id"]
    assert "effort" in server.post("decode", {"canvas": canvas, "effort": 500})[1]["error"]
    crowd = "<Level><GameObjects>" + '<Pig type="BasicSmall" x="0" y="0"/>' * 401 + "</GameObjects></Level>"
    assert "400 objects" in server.post("simulate", {"level": crowd})[1]["error"]
    assert "missing" in server.post("decode", {})[1]["error"]


def test_work_saved_at_format_version_1_opens(server):
    status, entry = server.post("reopen", {"name": "saved-00001"})
    assert status == 200 and entry["comment"] == "A plank, für später"
    assert [thing["type"] for thing in entry["level"]["objects"]] == ["RectSmall"]
    assert entry["canvas"]["kinds"].count("w") == 8


def test_work_saved_at_format_version_2_opens():
    shutil.copytree(FIXTURES.parent / "studio-v2", "saves")
    with studio(".", "--saves", "saves") as running:
        entry = running.post("reopen", {"name": "saved-00001"})[1]
        assert (entry["title"], entry["level"]["game"], entry["level"]["birds"]) == (
            "Türmchen",
            "phy-q",
            ["BirdBlue"],
        )
        assert "w" in entry["canvas"]["kinds"]
        kept = running.post("kept", {})[1]
        assert kept["level"]["objects"][0]["type"] == "RectFat" and kept["canvas"]["encoding"]["width"] == 64
        assert running.post("jobs", {})[1]["jobs"][0]["request"]["options"] == {"recipe": "big", "count": 2}


def test_saves_of_both_releases_are_updated_and_exported_by_the_earlier_call():
    shutil.copytree(FIXTURES.parent / "studio-v2", "saves")
    shutil.copytree(FIXTURES / "studio/saved-00001", "saves/saved-00002")
    Path("game/StreamingAssets/Levels").mkdir(parents=True)
    Path("game/StreamingAssets/Levels/level-00007.xml").write_text("theirs")
    names = ["saved-00002", "saved-00001"]
    with studio(".", "--saves", "saves", "--game-dir", "game") as running:
        assert running.post("to-game", {"names": names})[1]["files"] == ["level-00008.xml", "level-00009.xml"]
        for name in names:
            entry = running.post("reopen", {"name": name})[1]
            change = {"level": entry["level"], "title": "New", "updates": name, "revision": entry["revision"]}
            assert running.post("save", change)[1]["name"] == name
            again = running.post("reopen", {"name": name})[1]
            assert again["title"] == "New" and again["canvas"]["kinds"] == entry["canvas"]["kinds"]
            # A window that has not seen this change must not write over it.
            assert running.post("save", change)[1]["name"] not in names


def test_a_pack_of_format_version_1_opens():
    shutil.copytree(FIXTURES.parent / "packs-v1", "saves")
    with studio(".", "--saves", "saves") as running:
        (pack,) = running.post("packs", {"open": "pack-001"})[1]["packs"]
    assert pack["title"] == "Three hills" and len(pack["entries"]) == 3
    assert pack["entries"][2]["hills"][0]["surface"]


def test_a_newer_playtest_cancels_the_earlier_and_other_calls_do_not_wait(server):
    level = server.post("load", {"file": "work/inside.xml"})[1]["level"] | {"birds": ["BirdRed"] * 20}
    level["objects"].append({"type": "BasicBig", "pose": [17, -3, 0]})
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(server.post, "playtest", {"level": level, "asker": "a"})
        while not slow.done():
            assert "stands" in server.post("check", {"level": level, "fast": True})[1]
            server.post("playtest", {"level": {"objects": []}, "asker": "a"})
    assert slow.result() == (200, {"superseded": True})


CALLS = (
    "check shoot solve encode gallery complete rename delete restore to-game keep kept jobs start resume stop"
    " furnish ground sketch frame playtest adjust previews packs pack export-pack"
)


@pytest.mark.parametrize("name", CALLS.split())
def test_every_call_needs_the_token_the_host_and_the_origin(server, name):
    refusals = [{"Authorization": ""}, {"Host": "localhost.example"}, {"Origin": "http://localhost:1"}]
    assert [server.post(name, {}, **headers)[0] for headers in refusals] == [401, 403, 403]


def test_no_call_reads_or_writes_outside(rows, dataset):
    shutil.copytree(rows, "outside/levels")
    shutil.copy(dataset, "outside/rows.npz")
    shutil.copytree(FIXTURES / "run", "outside/run")
    shutil.copytree(FIXTURES / "studio/saved-00001", "outside/saved")
    shutil.copytree(FIXTURES / "studio", "work/roost-saved")
    for folder in [
        "outside/game/StreamingAssets/Levels",
        "work/game/StreamingAssets",
        "work/levels",
        "work/run",
    ]:
        Path(folder).mkdir(parents=True)
    for link in ["game/StreamingAssets/Levels", "levels/level-00001.xml", "run/model.safetensors"]:
        Path("work", link).symlink_to(Path("outside", link).resolve())
    before = contents("outside")
    dataset_job = {"kind": "dataset", "name": "a", "options": {"recipe": "big", "count": 1}}
    refused = [
        ("gallery", {"source": "work/../outside/run"}, "outside"),
        ("gallery", {"source": "work/run"}, "outside"),
        ("gallery", {"options": {"params": "/etc/hostname"}}, "outside"),
        ("gallery", {"options": {"tensors": "outside"}}, "unknown option"),
        ("gallery", {"options": {"game_dir": "outside/game"}}, "unknown option"),
        ("gallery", {"source": "grammar", "options": {"save_grammar": "outside/g.json"}}, "unknown option"),
        ("gallery", {"source": "grammar", "options": {"examples": "outside/levels"}}, "unknown option"),
        (
            "gallery",
            {"source": "builder", "options": {"complete": "outside/levels/level-00001.xml"}},
            "unknown option",
        ),
        ("gallery", {"count": 1000}, "count"),
        ("start", dataset_job | {"name": "../../../outside/a"}, "name"),
        ("start", dataset_job | {"options": {"out": "outside/a.npz"}}, "unknown option"),
        ("start", dataset_job | {"options": {"histogram": "outside/a.png"}}, "unknown option"),
        ("start", {"kind": "dataset", "name": "a", "paths": ["work/levels"]}, "outside"),
        (
            "start",
            {"kind": "train", "name": "a", "options": {"dataset": "work/../outside/rows.npz"}},
            "outside",
        ),
        ("start", {"kind": "grid", "name": "a", "options": {"model": "work/run"}}, "outside"),
        ("resume", {"name": "../../outside/a"}, "name"),
        ("rename", {"name": "../../outside/saved", "title": "mine"}, "outside"),
        ("delete", {"name": "../../outside/saved"}, "no save"),
        ("restore", {"name": "../../../outside/saved"}, "no save"),
        ("to-game", {"names": ["saved-00001"], "game": "work/game"}, "outside"),
        ("to-game", {"names": ["saved-00001"], "game": "work/../outside/game"}, "outside"),
        ("to-game", {"names": ["saved-00001"]}, "--game-dir"),
        ("pack", {"add": "../../outside/saved"}, "no save"),
        ("pack", {"name": "../../../outside/a", "title": "mine"}, "no pack"),
        ("export-pack", {"name": "pack-001", "game": "work/game"}, "outside"),
        ("start", {"kind": "dataset", "name": "a", "pack": "../../outside/a"}, "no pack"),
        ("furnish", {"source": "work/run", "level": "<Level/>"}, "outside"),
    ]
    with studio("work") as running:
        for name, request, cause in refused:
            status, answer = running.post(name, request)
            assert status == 400 and cause in answer["error"], (name, request, answer)
        previews = running.post("previews", {"files": ["work/levels/level-00001.xml"]})[1]["previews"]
        assert "outside" in previews[0]["error"]
        elsewhere = {"level": {"objects": []}, "updates": "../../outside/saved"}
        assert running.post("save", elsewhere)[1]["name"] == "saved-00002"
    assert contents("outside") == before


def test_stopping_the_studio_saves_a_run_which_resumes_exactly_beside_a_gallery(dataset):
    shutil.copy(dataset, "rows.npz")
    settings = ["network.channels=4", "warm_steps=4", "cool_steps=0", "batch=4", "check_samples=1"]
    options = {
        "dataset": f"{Path.cwd().name}/rows.npz",
        "set": settings,
        "steps": 300,
        "precision": "float32",
    }
    with studio(".") as running:
        assert running.post("start", {"kind": "train", "name": "run", "options": options})[0] == 200
        assert (
            "running" in running.post("start", {"kind": "train", "name": "b", "options": options})[1]["error"]
        )
        while "stage" not in running.post("jobs", {})[1]["jobs"][0]:
            time.sleep(0.02)
    assert 0 < int(table("roost-saved/jobs/run/metrics.csv")[-1]["step"]) < 300
    with studio(".") as running:
        assert running.post("jobs", {})[1]["jobs"][0]["state"] == "stopped"
        running.post("resume", {"name": "run"})
        while (job := running.post("jobs", {})[1]["jobs"][0])["state"] == "running":
            assert running.post("gallery", {"count": 1})[0] == 200
    assert job["state"] == "finished", job
    threads = re.search(r"(\d+) thread", job["messages"][0])[1]
    again = ["--config", "roost-saved/jobs/run/config.json", "--precision", "float32", "--jobs", threads]
    run("train", "--dataset", "rows.npz", *again, "--out", "alone")
    ours, alone = (
        load_file(f"{folder}/checkpoints/last.safetensors") for folder in ("roost-saved/jobs/run", "alone")
    )
    assert all((ours[name] == alone[name]).all() for name in alone)
