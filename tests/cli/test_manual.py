"""Runs the manual's commands at a small size, and holds what they write to what they ask for."""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest
from conftest import DIFFUSION, TINY, run, summary, table
from PIL import Image
from safetensors.numpy import load_file
from sketches import write_sketch

ROOT = Path(__file__).parent.parent.parent
PAGES = [ROOT / "README.md", ROOT / "assets/README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These run until they are stopped, take long, or need a job array. Other tests cover them.
ELSEWHERE = ("studio", "serve", "merge", "doctor --train")
SMALLER = {
    "train --from builder": [*TINY[6:], "--steps", 2],
    "train --from architect": ["--steps", 2, "--set", "check_samples=2"],
    "train --preset diffusion": [*DIFFUSION, "--steps", 2],
    "train --preset distilled": [*TINY[6:], "--steps", 2],
    "train --preset visual-air": [*TINY[6:], "--steps", 1],
    "train": [*TINY, "--steps", 6],
    "dataset --recipe": ["-n", 12],
    # About half of the plainly decoded structures fall, so two may leave none to choose from.
    "search quality --goal all": ["-n", 12],
    # An untrained model draws noise, whose 320 decodings would take minutes.
    "search grid -n 200 --model": ["--grid", "grid.json"],
    # The hard end takes minutes.
    "baseline scenes --player casual": ["--win-rate", "0.6:1"],
    "search latent": ["--runs", 1, "--simulations", 16],
    "map world": ["--width", 200, "--height", 100],
    "render": ["--size", 64],
    "play": ["--trials", 1],
    "generate --model builder --full-level": ["-n", 1],
    "generate --model": ["-n", 1, "--keep", "all"],
}


def commands_of(page):
    lines = re.findall(r"^    (?:scripts/)?roost (.*)", page.read_text(), re.MULTILINE)
    return [line for line in lines if not line.startswith(ELSEWHERE)]


def within(value, wanted):
    low, _, high = wanted.partition(":")
    return float(low) - 0.005 <= float(value) <= float(high or low) + 0.005


def check_levels(words, given, out):
    """What `generate` or `baseline` has written, as `evaluate` and `play` find it."""
    count = int(given["-n"])
    summary("evaluate", out, "--csv", "found.csv", "--force")
    found, claimed = table("found.csv"), table(out / "results.csv")
    assert len(found) == len(claimed) == count
    # A classical generator's table has no such column, since it keeps only what stands.
    assert [row["stands"] for row in found] == [row.get("stands", "1") for row in claimed]
    if given.get("--keep") == "all":
        return
    assert all(row["stands"] == "1" and int(row["pigs"]) > 0 for row in found)
    for name in ("pigs", "tnt", "height"):
        assert all(within(row[name], given[f"--{name}"]) for row in found if f"--{name}" in given)
    if "--full-level" in words or "scenes" in words or "architect" in words:
        assert summary("play", out, "--replay", out / "results.csv", "--trials", 0)["won"] == 1
    if "--win-rate" in given:
        rates = [row[given.get("--player", "naive") + "_win_rate"] for row in claimed]
        assert all(within(rate, given["--win-rate"]) for rate in rates)


def check_file(path):
    if path.suffix in (".png", ".gif"):
        assert len(Image.open(path).convert("RGB").getcolors(1 << 24)) > 1, path
    elif path.suffix == ".npz":
        assert len(np.load(path)["offsets"]) > 1, path
    elif path.suffix == ".safetensors":
        assert all(np.isfinite(weights).all() for weights in load_file(path).values()), path
    elif path.suffix == ".csv":
        assert table(path), path
    else:
        assert path.stat().st_size > 0, path


def check_results(words):
    given = dict(zip(words, words[1:], strict=False))
    for option in ("--out", "--csv", "--plot", "--histogram", "--stability-json"):
        if option in given:
            place = Path(given[option])
            files = [path for path in [place, *place.rglob("[!.]*")] if path.is_file()]
            assert any("provenance" not in path.name for path in files), place
            for path in files:
                check_file(path)
    out = Path(given.get("--out", ""))
    if words[0] in ("generate", "baseline"):
        check_levels(words, given, out)
    elif words[0] == "train":
        assert table(out / "metrics.csv")[-1]["step"] == given["--steps"]
    elif words[0] == "repair" or words[:2] == ["search", "quality"]:
        assert summary("evaluate", out)["stands"] == 1
    elif words[:2] == ["search", "grid"]:
        assert len(table(out / "sets.csv")) == (1 if "--grid" in given else 320)
    elif words[0] in ("evaluate", "play", "playtest") and "--csv" in given:
        assert len(table(given["--csv"])) == len(list(Path(words[1]).rglob("*.xml")))


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if commands_of(page) and page.stem != "tutorial"],
    ids=lambda page: page.stem,
)
def test_the_commands_do_what_they_ask_for(page, rows, dataset):
    for name in ["levels", "rows"]:
        Path(name).mkdir()
        for level in ["level-00001.xml", "level-00002.xml"]:
            shutil.copy(rows / level, name)
    shutil.copy(dataset, "rows.npz")
    Path("grid.json").write_text('{"cutoff": [0.95]}')
    write_sketch("house", Path())
    Path("team/raw/A").mkdir(parents=True)
    Path("team/raw/A/A_1.txt").write_text("```\ndrop_block('b31', 4)\n```")
    Path("my-levels").mkdir()
    Path("my-levels/one.txt").write_text("--oo----<>--\nXXXXXX--XXXX\n")
    Path("ScienceBirds/StreamingAssets/Levels").mkdir(parents=True)
    for line in commands_of(page):
        small = re.sub(r"-n \d+", "-n 1" if "grid -n" in line else "-n 2", line)
        words = shlex.split(small.replace("~/", ""), comments=True)
        words += next((more for start, more in SMALLER.items() if line.startswith(start)), [])
        run(*words, *([] if line in ("doctor", "setup") else ["--force"]))
        check_results([str(word) for word in words])
