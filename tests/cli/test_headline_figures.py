"""Floors near the figures of the models. Each allows for the sampling error of its smaller sample."""

import shutil
from pathlib import Path

from conftest import reference, run, summary


def sample(*words, out):
    return summary("generate", "--keep", "all", "-n", 400, *words, "--out", out)


def told_apart(*sets):
    return summary("compare", *sets, "--no-simulate")["told_apart"][0]["accuracy"]


def test_the_gan():
    alone = sample("--decoder", "confidence", out="alone")
    assert alone["stands"] >= 0.39 and alone["intact"] >= 0.76 and alone["blocks"]["mean"] >= 24
    assert alone["height"]["deviation"] >= 1.1
    assert sample(out="repaired")["stands"] >= 0.99


def iratus(count):
    run("baseline", "iratus", "-n", count, "--seed", 2, "--out", "real")
    run("dataset", "real", "--as-is", "--out", "real.npz")
    return "real.npz"


def test_the_distilled_gan():
    alone = sample("--model", "distilled", "--decoder", "confidence", out="alone")
    assert alone["stands"] >= 0.63 and alone["with_pig"] >= 0.88 and alone["blocks"]["mean"] >= 24
    assert alone["height"]["deviation"] >= 1.2 and told_apart("alone", iratus(400)) <= 0.88


def test_the_diffusion_model():
    real = iratus(150)
    words = ["--model", "diffusion", "--decoder", "confidence", "--tensors", "tensors"]
    alone = summary("generate", "--keep", "all", "-n", 150, *words, "--out", "alone")
    assert alone["stands"] >= 0.8 and alone["intact"] >= 0.9 and alone["blocks"]["mean"] >= 22
    run("decode", "tensors", "--out", "repaired")
    assert summary("evaluate", "repaired")["stands"] >= 0.98
    assert told_apart("alone", real) <= 0.8 and told_apart("repaired", real) <= 0.8


def test_the_builder():
    run("baseline", "rows", "-n", 400, "--seed", 1, "--out", "real")
    alone = sample("--model", "builder", "--style", "rows", "--guide", "none", out="alone")
    assert alone["stands"] >= 0.96 and alone["intact"] >= 0.97 and alone["blocks"]["mean"] >= 24
    assert (
        sample("--model", "builder", "--style", "rows", "--guide", "physics", out="guided")["stands"] >= 0.995
    )
    assert told_apart("alone", "real") <= 0.62 and told_apart("guided", "real") <= 0.62


def test_the_thesis():
    Path("some").mkdir()
    for level in sorted(reference("published-outputs").glob("*.xml"))[::20]:
        shutil.copy(level, "some")
    alone = summary("evaluate", "some")
    assert 0.13 <= alone["stands"] <= 0.23 and 0.36 <= alone["intact"] <= 0.48
    repaired = summary("repair", "some", "--out", "repaired")
    assert repaired["stands"] >= 0.99 and repaired["overlap"]["mean"] >= 0.86
