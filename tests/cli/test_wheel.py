"""Installs Roost as a user would, and follows the tutorial outside the checkout.

pip builds a wheel of the last commit from its git URL. ROOST_WHEEL names a finished one instead, such as
that of scripts/wheel.
"""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from test_tutorial import follow_the_tutorial

ROOT = Path(__file__).parent.parent.parent
# A user's shell knows nothing of the build.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "ROOST")}


def output(*words):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, env=ENVIRONMENT).stdout


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    wheel = os.environ.get("ROOST_WHEEL")
    if not wheel and not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    folder = tmp_path_factory.mktemp("environment")
    output(sys.executable, "-m", "venv", folder)
    output(folder / "bin/pip", "install", "--quiet", "--no-cache-dir", wheel or f"git+{ROOT.as_uri()}")
    return folder / "bin"


def test_the_tutorial(programs):
    follow_the_tutorial(lambda *words: output(programs / "roost", *words))


def test_the_package_has_its_models_and_its_benchmark_and_needs_no_pytorch(programs):
    code = """import importlib.util, roost
names = ["compact", "distilled", "builder", "architect"]
made = [roost.generate(2, model=name, keep="all") for name in names]
print(*map(len, made), len(roost.benchmark("test")), importlib.util.find_spec("torch"), roost.__file__)"""
    *found, file = output(programs / "python", "-c", code).split(maxsplit=6)
    assert found == ["2", "2", "2", "2", "200", "None"] and Path(file).is_relative_to(programs.parent)
