"""The measures of scripts/reproduce-thesis, and a trial of the whole study."""

from pathlib import Path

import numpy as np
import pytest
from thesis import measures
from thesis.experiments import EXPERIMENTS, Study
from thesis.findings import Claim
from thesis.report import write_report

import roost


def test_variety_is_none_for_copies_and_whole_for_strangers():
    apart = np.eye(4, dtype=bool).reshape(4, 2, 2)
    assert list(measures.variety(apart)) == [1] * 4
    assert list(measures.variety(apart[[0, 0, 0]])) == [0] * 3


def test_blur_is_the_share_of_drawn_cells_between_two_steps():
    assert measures.blur(np.array([[[0, 0, 0.1], [1, 2.5, 2.9], [0.5, 0, 0]]])) == [0.5]


def test_stretching_puts_faint_air_at_minus_one():
    assert list(measures.stretched(np.array([-0.25, -0.25, -0.25, 0.125, 0.5]))) == [-1, -1, -1, 0.5, 1]


def test_blocks_overlap_if_more_than_half_is_shared():
    def level(*places):
        blocks = "".join(f'<Block type="SquareSmall" material="wood" x="{x}" y="0"/>' for x in places)
        return roost.Level.from_xml(f"<Level><GameObjects>{blocks}</GameObjects></Level>")

    assert measures.overlapping(level(0, 0.1, 3, 3.3)) == 0.5


@pytest.mark.parametrize(("lead", "verdict"), [(1, "holds"), (0.1, "no difference"), (-1, "reversed")])
def test_a_claim_holds_only_beyond_its_margin(lead, verdict):
    values = np.tile([-1.0, 1.0], 50)
    assert Claim("", "", values + lead, values).verdict == verdict


def test_a_trial_reports_every_experiment_and_is_not_run_twice():
    study = Study(Path("study"), "trial", Path("no-reference"), jobs=1)
    study.run()
    page = write_report(study).read_text()
    assert all(preset in page for preset in EXPERIMENTS) and page.count("<img") == 6
    stamps = {path: path.stat().st_mtime_ns for path in Path("study").glob("*/*/model.safetensors")}
    study.run()
    assert {path: path.stat().st_mtime_ns for path in stamps} == stamps
    with pytest.raises(roost.Error, match="holds the trial study"):
        Study(Path("study"), "small", Path("no-reference")).run()
