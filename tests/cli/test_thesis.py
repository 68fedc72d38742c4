"""The thesis's data, its small presets, and the checks that a researcher needs around them."""

import json
import statistics
from pathlib import Path

import numpy as np
import pytest
from conftest import TINY, contents, reference, run, summary, table


def test_iratus_levels_stand_and_have_pigs_tnt_and_all_materials():
    run("baseline", "iratus", "-n", 60, "--out", "levels")
    rows = table("levels/results.csv")
    assert all(1 <= int(row["pigs"]) <= 5 for row in rows)
    assert {int(row["tnt"]) > 0 for row in rows} == {False, True}
    assert all(f'"{name}"' in str(contents("levels")) for name in ["wood", "stone", "ice"])
    assert summary("evaluate", "levels")["stands"] == 1


def test_iratus_levels_are_hardly_told_from_the_thesiss():
    real = reference("training-levels")
    run("baseline", "iratus", "-n", 1000, "--out", "levels")
    assert summary("compare", "levels", real, "--no-simulate")["told_apart"][0]["accuracy"] <= 0.6
    theirs = statistics.mean(
        path.read_bytes().replace(b"\0", b"").count(b"<TNT") for path in real.rglob("*.xml")
    )
    assert statistics.mean(int(row["tnt"]) for row in table("levels/results.csv")) == pytest.approx(
        theirs, abs=0.2
    )


def test_a_soft_tensor_decodes_to_its_blocks_and_a_faint_one_says_why_not(rows):
    run("encode", rows / "level-00001.xml", "--out", "sharp")
    sharp = np.load("sharp/level-00001.npy")
    solid = sharp[..., 1:4].max(axis=-1) > 0
    soft = (sharp + 1) / 2
    soft[solid, 1:4] = 0.25 + 0.25 * soft[solid, 1:4]
    partly = np.where(np.arange(128)[:, None, None] < 122, (sharp + 1) / 2, soft)
    faint = soft * 0.2
    faint[..., 0] = 1 - faint[..., 1:].sum(axis=-1)
    for name, tensor in [("soft", soft), ("partly", partly), ("faint", faint)]:
        np.save(name, 2 * tensor - 1)
    for decoder in ["confidence", "stable"]:
        run("decode", "sharp", "soft.npy", "partly.npy", "--decoder", decoder, "--out", decoder)
        assert len(set(contents(decoder).values())) == 1
    assert "no block" in run("decode", "faint.npy", "--out", "nothing").stderr


def test_a_held_out_share_shares_no_level_with_the_rest():
    run("baseline", "iratus", "-n", 50, "--out", "levels")
    run("dataset", "levels", "--as-is", "--out", "all.npz")
    run("dataset", "levels", "--as-is", "--hold-out", 0.2, "--out", "set.npz")
    whole, kept, held = (set(np.load(name)["source"]) for name in ["all.npz", "set.npz", "set.test.npz"])
    assert kept | held == whole and not kept & held and len(held) == 10
    assert "below 1" in run("dataset", "levels", "--hold-out", 1, "--out", "none.npz", status=2).stderr


def test_a_short_run_gets_past_its_warm_start(dataset):
    run("train", "--dataset", dataset, *TINY[:2], *TINY[6:], "--steps", 30, "--out", "run")
    training = json.loads(Path("run/config.json").read_text())["training"]
    assert 0 < training["warm_steps"] < 30 - training["cool_steps"]
    assert table("run/metrics.csv")[-1]["critic_loss"] != ""


def test_a_small_preset_keeps_its_loss_and_logs_its_terms(dataset):
    words = ["train", "--dataset", dataset, "--preset", "visual-layers", *TINY[6:], "--set", "log_every=1"]
    run(*words, "--small", "--steps", 3, "--out", "run")
    config = json.loads(Path("run/config.json").read_text())
    assert (config["encoding"]["name"], config["encoding"]["width"]) == ("visual-layers", 32)
    logged = [row for row in table("run/metrics.csv") if row["penalty"]]
    assert len(logged) == 3
    for row in logged:
        # The loss of WGAN-GP, with its weight of 10.
        terms = float(row["fake_score"]) - float(row["real_score"]) + 10 * float(row["penalty"])
        assert float(row["critic_loss"]) == pytest.approx(terms, abs=0.01)
    assert "--small" in run("train", "--dataset", dataset, "--small", "--out", "other", status=2).stderr


def test_a_grid_searchs_winners_are_scored_again_on_other_tensors():
    Path("grid.json").write_text('{"cutoff": [0.1, 0.8, 0.99]}')
    found = summary("search", "grid", "-n", 6, "--grid", "grid.json", "--out", "grid")
    assert found["retest"] == {"fresh": True, "tensors": 6}
    assert not set(contents("grid/fresh").values()) & set(contents("grid/tensors").values())
    best = found["best"]["blocks"]
    plain = ["decode", "grid/fresh", "--encoding", "visual-air", "--decoder", "confidence"]
    again = summary(*plain, "--params", "grid/best/blocks.json", "--out", "again")
    usual = summary(*plain, "--out", "usual")
    assert best["retest"]["mean"] == pytest.approx(again["blocks"]["mean"], abs=1e-3)
    assert best["defaults"]["mean"] == pytest.approx(usual["blocks"]["mean"], abs=1e-3)
