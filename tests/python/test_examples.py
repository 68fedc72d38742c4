"""The examples at a small size, and the manual's Python."""

import re
import runpy
import shutil
from pathlib import Path

import pytest
from PIL import Image

import roost

ROOT = Path(__file__).parent.parent.parent


def example(name):
    return runpy.run_path(str(ROOT / "examples" / name))["main"]


def test_map_elites(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    example("map_elites.py")(Path("out"), 2)
    found = roost.simulate(roost.load("out"))
    assert len(found["stands"]) > 5 and found["stands"].all() and Image.open("out/map.png").width > 100


def test_own_generator(capsys):
    example("own_generator.py")(Path("out"), 300)
    assert "untrained" in capsys.readouterr().out and Path("out/gallery.png").exists()
    assert "closest_pig" in Path("out/playtest/report.html").read_text()


def test_train_agent(capsys):
    example("train_agent.py")(8)
    assert len(re.findall(r"wins? [\d.]+%", capsys.readouterr().out)) == 3


def test_sweep(capsys):
    example("sweep.py")(Path("out"), 2, 6)
    assert "the best is trial-" in capsys.readouterr().out and Path("out/trial-1/model.safetensors").exists()


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/thesis.md"])
def test_the_manuals_code_runs(page, rows):
    shutil.copytree(rows, "levels")
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    exec("".join(blocks).replace("100", "4"), {})
