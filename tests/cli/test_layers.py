"""The includes keep to the table of folders in docs/architecture.md."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent
ROWS = re.findall(r"^\| `(\w+)/` \|.*\| (.*) \|$", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
USES = {folder: uses.split(", ") for folder, uses in ROWS}


def reach(folder):
    if "any" in USES[folder]:
        return set(USES)
    return {folder}.union(*(reach(other) for other in USES[folder] if other in USES))


def includes(folder):
    for path in [*(ROOT / folder).rglob("*.h"), *(ROOT / folder).rglob("*.cpp")]:
        for header in re.findall(r'^#include [<"](.*)[>"]', path.read_text(), re.MULTILINE):
            yield path.relative_to(ROOT), header


def test_the_table_has_every_folder_of_source():
    assert {path.parent.name for path in ROOT.glob("*/*.h")} - {"tests"} == set(USES)


@pytest.mark.parametrize("folder", USES)
def test_a_folder_includes_only_what_it_may_use(folder):
    forbidden = set(USES) - reach(folder) | {"tests", "bench", ".."}
    if folder not in ("models", "train"):
        forbidden |= {"torch", "ATen", "c10"}
    assert [(path, header) for path, header in includes(folder) if header.split("/")[0] in forbidden] == []


@pytest.mark.parametrize("front", ["cli", "options", "serve", "studio"])
def test_a_front_neither_loops_over_a_batch_nor_writes_a_table(front):
    signs = re.compile(r"parallel_for|parallel_in_order|AtomicFile|csv_fields|csv_text|run_batch")
    assert [path.name for path in (ROOT / front).rglob("*.cpp") if signs.search(path.read_text())] == []
