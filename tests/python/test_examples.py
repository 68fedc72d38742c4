"""The examples at a small size, and the manual's Python."""

import re
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from cli.conftest import table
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
    printed = capsys.readouterr().out
    assert "untrained" in printed and Path("out/gallery.png").exists()
    # The columns are the data, and the model before training, after it, and repaired.
    stands = re.search(r"^stands" + r"\s+([\d.]+)%" * 4, printed, re.MULTILINE).groups()
    heights = re.search(r"^height" + r"\s+([\d.]+)(?: \+- [\d.]+)?" * 4, printed, re.MULTILINE).groups()
    assert float(stands[1]) == 0 and float(stands[3]) >= 80
    assert abs(float(heights[2]) - float(heights[0])) < 1.5
    assert roost.simulate(roost.load("out/pack"))["stands"].all()
    assert "closest_pig" in Path("out/playtest/report.html").read_text()


def test_train_agent(capsys):
    example("train_agent.py")(12_000)
    random, untrained, trained = map(float, re.findall(r"wins? ([\d.]+)%", capsys.readouterr().out))
    assert trained > max(random, untrained) + 8


def test_sweep(capsys):
    example("sweep.py")(Path("out"), 3, 6)
    losses = [
        min(
            float(row["held_out_loss"]) for row in table(f"out/trial-{i}/metrics.csv") if row["held_out_loss"]
        )
        for i in range(3)
    ]
    assert Path("out/trial-1/model.safetensors").exists()
    best, loss = re.search(
        r"the best is trial-(\d), with a loss of ([\d.]+)", capsys.readouterr().out
    ).groups()
    assert len(set(losses)) == 3 and int(best) == losses.index(min(losses))
    assert float(loss) == pytest.approx(min(losses), abs=0.06)


def run_the_code_of(page):
    """Returns its variables."""
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    variables = {}
    exec("".join(blocks).replace("100", "4"), variables)
    return SimpleNamespace(**variables)


def test_the_readmes_code():
    it = run_the_code_of("README.md")
    assert len(it.levels) == 4 and roost.simulate(roost.load("out"))["stands"].tolist() == [True] * 4
    assert it.tensors.shape == (4, 128, 128, 5)


def test_the_code_of_the_python_page(rows):
    shutil.copytree(rows, "levels")
    it = run_the_code_of("docs/python.md")
    assert it.scores["stands"].tolist() == [True] * 12
    assert roost.simulate(it.built)["pigs"].tolist() == [3] * 4
    assert roost.simulate(it.tallest + it.structures + [it.level])["stands"].all()
    assert it.rates["lob_win_rate"][0] > 0 and it.rewards.shape == (4,)
    assert Image.open("level.gif").n_frames > 20
    assert it.game.won and re.fullmatch(r"bird( > TNT blasts){3,} > pig", it.game.chains()[0])


def test_the_code_of_the_thesiss_tables(capsys):
    run_the_code_of("docs/thesis.md")
    # The first and the last block of Table A.1.
    assert re.match(r"1 \[\[0.84, 0.84\], .*\[2.06, 0.22\]\]\n", capsys.readouterr().out)
