"""An installed Roost, used as a program, as a library and from the shell."""

import re
import subprocess
from pathlib import Path

import pytest
from conftest import ROOST

EXAMPLE = Path(__file__).parent.parent / "example"


def output(*words):
    return subprocess.run([*map(str, words)], check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    output("cmake", "--install", Path(ROOST).parent.parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


def test_it_finds_its_model_and_libtorch(prefix):
    output(prefix / "bin/roost", "generate", "-n", 1, "--out", "levels")
    assert Path("levels/level-00001.xml").exists()
    if (prefix / "lib/roost").exists():
        assert f"libtorch_cpu.so => {prefix}" in output("ldd", prefix / "bin/roost-neural")


def test_a_copy_of_the_libtorch_wheel_carries_its_licence(prefix):
    cache = (Path(ROOST).parent.parent / "CMakeCache.txt").read_text()
    libtorch = Path(re.search(r"^ROOST_LIBTORCH:\w+=(.*)", cache, re.MULTILINE)[1])
    if not (prefix / "lib/roost").exists() or not any(libtorch.parent.glob("torch-*.dist-info")):
        pytest.skip("no wheel is bundled")
    (licence,) = prefix.glob("share/doc/roost/licences/torch-*/LICENSE")
    assert "Redistributions in binary form" in licence.read_text()


def test_another_project_finds_the_package(prefix):
    output("cmake", "-S", EXAMPLE, "-B", "example", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    output("cmake", "--build", "example")
    assert output("example/example").split() == ["stands", "falls"]
    assert output("example/released", "out").strip() == "works"


def test_only_listed_headers_are_installed_and_they_need_no_others(prefix):
    root = prefix / "include/roost"
    headers = {str(path.relative_to(root)) for path in root.rglob("*.h")}
    needed = {
        name for header in headers for name in re.findall(r'#include "(.*)"', (root / header).read_text())
    }
    assert needed <= headers and "physics/agent.h" in headers and "jobs/parts/provenance.h" not in headers


@pytest.mark.parametrize(
    ("typed", "completed"),
    [("ev", "evaluate"), ("map w", "wfc world"), ("baseline co", "columns"), ("search grid --gr", "--grid")],
)
def test_the_shell_completes(prefix, typed, completed):
    script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _roost; echo "${COMPREPLY[@]}"'
    completion = prefix / "share/bash-completion/completions/roost"
    assert output("bash", "-c", script, completion, ROOST, *typed.split()).strip() == completed


def test_no_program_looks_for_libraries_in_the_current_folder(prefix):
    build = Path(ROOST).parent.parent
    files = [*build.glob("bin/*"), *build.glob("python/roost/*.so"), *prefix.glob("bin/*")]
    paths = {
        file: re.findall(r"R(?:UN)?PATH.*\[(.*)\]", output("readelf", "--dynamic", file)) for file in files
    }
    assert paths[build / "bin/roost-neural"] and paths[prefix / "bin/roost-neural"]
    for file, found in paths.items():
        assert all(
            entry.startswith(("/", "$ORIGIN")) for path in found if path for entry in path.split(":")
        ), file
