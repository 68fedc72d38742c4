"""What the studio refuses, and what it must keep opening."""

import socket
from pathlib import Path

import pytest
from conftest import run
from studio_support import studio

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
