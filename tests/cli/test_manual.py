"""Runs the manual's commands at a small size, and follows its links."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from conftest import DIFFUSION, TINY, run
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


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if commands_of(page) and page.stem != "tutorial"],
    ids=lambda page: page.stem,
)
def test_the_commands_run(page, rows, dataset):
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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        if file.startswith("https://"):
            continue
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
