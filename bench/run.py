"""Runs the benchmarks and prints a line for each figure. Use a quiet machine."""

import argparse
import csv
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from oversized import CASES
from page_client import times_real_time, wall_of
from sketches import SKETCHES, write_sketch
from studio_client import studio_times

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    @property
    def summary(self) -> Any:
        return json.loads(self.output)


def timed(*command: object, status: int = 0, folder: Path | None = None) -> Run:
    # GNU time is small, whereas a child of this process would start with Python's own peak memory.
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        words = ["time", "-f", "%M", "-o", peak.name, *map(str, command)]
        messages = subprocess.DEVNULL if status else None
        result = subprocess.run(words, stdout=subprocess.PIPE, stderr=messages, text=True, cwd=folder)
        if result.returncode != status:
            raise subprocess.CalledProcessError(result.returncode, words)
        return Run(time.perf_counter() - start, int(peak.read().split()[-1]) / 1024, result.stdout)


def report(what: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"  [target {target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"{what}: {figure}{verdict}", flush=True)


def changes(*settings: str) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


@dataclass
class Bench:
    programs: Path
    data: Path
    work: Path
    many: int
    earlier: Path | None = None

    def roost(self, *arguments: object) -> Run:
        return timed(self.programs / "roost", *arguments, "--json", "--quiet", "--force")

    def reference(self, name: str) -> Path:
        if not (self.data / name).is_dir():
            raise FileNotFoundError(f"no {self.data / name}; name the thesis's data with --data")
        return self.data / name

    def script(self, name: str, *arguments: object) -> Any:
        os.environ["PYTHONPATH"] = str(self.programs.parent / "python")
        return timed(sys.executable, ROOT / "bench" / name, *arguments).summary

    def package(self, work: str, levels: Path) -> Any:
        return self.script("package.py", work, levels, self.programs / "roost")

    def milliseconds(self, decoder: str, tensors: Path) -> dict[str, float]:
        run = timed(self.programs / "roost-bench", decoder, tensors, "--benchmark_format=json")
        return {row["name"]: row["real_time"] for row in run.summary["benchmarks"]}

    def sample(self, count: int, folder: str, *options: object) -> Run:
        plain = ["--decoder", "confidence", "--keep", "all"]
        return self.roost("generate", "-n", count, *plain, "--out", self.work / folder, *options)


def start_up(bench: Bench) -> None:
    seconds = statistics.median(
        timed(bench.programs / "roost", "evaluate", "--help").seconds for _ in range(9)
    )
    report("start-up", f"{1000 * seconds:.0f} ms", "100 ms", seconds <= 0.1)


def confidence(bench: Bench) -> None:
    times = bench.milliseconds("confidence", bench.reference("gan-tensors"))
    ratio = times["oracle"] / times["blocks"]
    figure = f"{times['blocks']:.2f} ms against {times['oracle']:.1f} ms, {ratio:.0f}x"
    report("confidence decoding, the same blocks", figure, "20x", ratio >= 20)
    report("with pigs, recalibration and overlap", f"{times['confidence']:.2f} ms")


def stable(bench: Bench) -> None:
    bench.sample(400, "drawn", "--tensors", bench.work / "tensors")
    mean = bench.milliseconds("stable", bench.work / "tensors")["stable"]
    report("stable decoding", f"{mean:.1f} ms", "30 ms", mean <= 30)


def fast(bench: Bench) -> None:
    def evaluate(*options: str) -> tuple[float, list[str]]:
        table = bench.work / "scores.csv"
        run = bench.roost("evaluate", bench.reference("published-outputs"), "--csv", table, *options)
        return run.seconds, [row["stands"] for row in csv.DictReader(table.read_text().splitlines())]

    (full, truth), (quick, estimate) = evaluate(), evaluate("--fast")
    same = statistics.mean(a == b for a, b in zip(truth, estimate, strict=True))
    report(
        "evaluate --fast", f"{quick:.1f} s against {full:.1f} s, {full / quick:.1f}x", "8x", full >= 8 * quick
    )
    report("the same verdict", f"{same:.1%}", "98.5%", same >= 0.985)


def pipeline(bench: Bench) -> None:
    run = bench.sample(8000, "pipeline", "--jobs", 2)
    whole = run.seconds
    simulation = bench.roost("evaluate", bench.work / "pipeline", "--jobs", 2).seconds
    report(
        "confidence-decoded",
        ", ".join(f"{run.summary[name]:.1%} {name}" for name in ("intact", "stands", "still")),
    )
    report("8,000 sampled, decoded and simulated", f"{whole:.0f} s", "90 s", whole <= 90)
    report("over evaluating them alone", f"{whole / simulation:.2f}x", "1.5x", whole <= 1.5 * simulation)


def jobs(bench: Bench) -> None:
    generating = [bench.sample(4000, "jobs", "--jobs", count).seconds for count in (1, 2)]
    evaluating = [bench.roost("evaluate", bench.work / "jobs", "--jobs", count).seconds for count in (1, 2)]
    for name, (one, two) in [("generate", generating), ("evaluate", evaluating)]:
        report(f"{name}, 2 jobs against 1", f"{one / two:.2f}x", "1.8x", one >= 1.8 * two)


def training(bench: Bench) -> None:
    threads = len(os.sched_getaffinity(0))
    dataset = bench.work / "small.npz"
    bench.roost("dataset", "--recipe", "big", "-n", 200, "--no-simulate", "--out", dataset)

    def seconds(preset: str, steps: int) -> float:
        options = ["--preset", preset, "--device", "cpu", "--precision", "float32", "--jobs", threads]
        options += changes(f"steps={steps}", "warm_steps=0", "check_samples=1", "check_every=1000000")
        return float(
            bench.roost("train", "--dataset", dataset, *options, "--out", bench.work / "run").summary[
                "seconds"
            ]
        )

    for preset, steps in [("compact", 200), ("thesis", 5)]:
        # The difference leaves out the start, as eager.py does.
        ours = (seconds(preset, 2 * steps) - seconds(preset, steps)) / steps
        eager = timed(sys.executable, ROOT / "bench/eager.py", preset, steps, threads).summary["seconds"]
        figure = f"{1000 * ours:.0f} ms against {1000 * eager:.0f} ms, {eager / ours:.2f}x"
        report(f"a training step, {preset}", figure, "1.2x", eager >= 1.2 * ours)


def scale(bench: Bench) -> None:
    counts = [bench.many // 10, bench.many]
    # What is measured is the growth, and structures of the usual size would take two hours.
    bench.roost(
        "baseline", "rows", "-n", 100, "--blocks", "2:4", "--height", ":1.5", "--out", bench.work / "tiny"
    )
    bench.roost("dataset", bench.work / "tiny", "--no-split", "--out", bench.work / "tiny.npz")
    settings = changes("network.channels=8", "warm_steps=0", "cool_steps=0", "check_samples=1", "steps=1000")
    bench.roost(
        "train", "--dataset", bench.work / "tiny.npz", *settings, "--jobs", 1, "--out", bench.work / "run"
    )
    small = ["--model", bench.work / "run"]
    generating = [bench.sample(count, f"scale-{count}", *small) for count in counts]
    report("blocks in a level", f"{generating[1].summary['blocks']['mean']:.1f}")
    table = bench.work / "scale.csv"
    evaluating = [bench.roost("evaluate", bench.work / f"scale-{count}", "--csv", table) for count in counts]
    for name, (few, many) in [("generate", generating), ("evaluate", evaluating)]:
        what = f"{name}, {counts[1]:,} against {counts[0]:,}"
        figure = f"{many.seconds:.0f} s, {many.seconds / few.seconds:.1f}x"
        report(what, figure, "11x", many.seconds <= 11 * few.seconds)
        figure = f"{many.megabytes:.0f} MB, {many.megabytes / few.megabytes:.2f}x"
        report(what, figure, "1.5x", many.megabytes <= 1.5 * few.megabytes)


def dataset(bench: Bench) -> None:
    # The same levels 25 times over, with the filters off: keeping every one takes the most memory.
    bench.roost("baseline", "rows", "-n", bench.many // 50, "--out", bench.work / "rows")
    steps = ["split", "metadata-filter", "shape-filter", "balance", "simulate"]
    off = [f"--no-{step}" for step in steps]
    run = bench.roost("dataset", *[bench.work / "rows"] * 25, *off, "--out", bench.work / "half.npz")
    figure = f"{run.megabytes:.0f} MB, {run.seconds:.0f} s"
    report(f"dataset of {run.summary['kept']:,} levels", figure, "1 GB", run.megabytes < 1000)


def play(bench: Bench) -> None:
    levels = bench.reference("multi-structure")
    search, naive, casual = (
        bench.roost("play", levels, "--agent", agent, "--trials", 0, "--jobs", 1)
        for agent in ("search", "naive", "casual")
    )
    report("won", f"search {search.summary['won']:.0%}, naive {naive.summary['won']:.0%}")
    seconds = search.seconds / search.summary["levels"]
    report("the search agent on one core", f"{seconds:.2f} s a level", "5 s", seconds <= 5)
    ratio = casual.seconds / search.seconds
    report("a game of the casual agent against one of the search agent", f"{ratio:.2f}x", "1x", ratio <= 1)


def serve(bench: Bench) -> None:
    bench.roost("baseline", "rows", "-n", 8, "--full-level", "--out", bench.work / "full")
    served, own = bench.package("socket", bench.work / "full")
    figure = f"{1000 * served:.2f} ms against {1000 * own:.2f} ms, {served / own:.2f}x"
    report("a shot through the socket", figure, "1.2x", served <= 1.2 * own)


def phy_q(bench: Bench) -> None:
    run = bench.roost("play", bench.reference("phy-q"), "--game", "phy-q", "--trials", 0).summary
    won = round(run["won"] * run["levels"])
    report("Phy-Q's templates that the search agent wins", f"{won} of {run['levels']}", "50", won >= 50)
    figures = bench.script("real_play.py", bench.programs / "roost", bench.reference("real-play").parent)
    for name, values in figures.items():
        report(name, ", ".join(f"{source} {value:.4g}" for source, value in values.items()))
    rank, blocks = (
        figures[f"the pig shooter's {name}"]
        for name in ("pass rate, rank correlation", "blocks broken, mean")
    )
    for name in ("phy-q", "phy-q, shifted"):
        report(f"pass rates, {name}", f"rank correlation {rank[name]:.2f}", "0.65", rank[name] >= 0.65)
        share = blocks[name] / blocks["the log"]
        report(
            f"blocks broken, {name}", f"{share:.0%} of the log's", "within a third", abs(share - 1) <= 1 / 3
        )


def people(bench: Bench) -> None:
    for step in ("fit", "judge"):
        found = bench.script("people.py", step, bench.programs, bench.reference("real-play").parent)
        for what, figures in found.items():
            parts = [f"{name} {it[0]:.2f} ({it[1]:.2f} to {it[2]:.2f})" for name, it in figures.items()]
            report(what, ", ".join(parts))


def headline(bench: Bench) -> None:
    """The table of the models in docs/figures.md."""
    count, work = bench.many // 100, bench.work
    outputs = sorted(bench.reference("published-outputs").glob("*.xml"))
    (work / "thesis/alone").mkdir(parents=True)
    for file in outputs[:: len(outputs) // count]:
        shutil.copy(file, work / "thesis/alone")
    bench.roost("repair", work / "thesis/alone", "--out", work / "thesis/repaired")
    shutil.copytree(bench.reference("training-levels"), work / "thesis/data")
    for model in ("distilled", "compact", "diffusion", "builder"):
        alone = ["--guide", "none"] if model == "builder" else ["--decoder", "confidence"]
        for name, words in [("alone", alone), ("repaired", [])]:
            bench.roost(
                "generate",
                "--model",
                model,
                "-n",
                count,
                "--keep",
                "all",
                *words,
                "--out",
                work / model / name,
            )
    bench.roost(
        "baseline", "rows", "-n", count, "--seed", 1, "--material-rule", "row", "--out", work / "compact/data"
    )
    for model in ("distilled", "diffusion"):
        bench.roost("baseline", "iratus", "-n", count, "--seed", 2, "--out", work / model / "data")
    # By default the builder draws each of its six styles equally often.
    for style in ("rows", "columns", "wfc", "grammar", "lsystem", "stack"):
        bench.roost(
            "baseline", style, "-n", count // 6 + 1, "--seed", 1, "--out", work / "builder/data" / style
        )
    # No tensor has TNT, which alone would give a model away at 0.8. A dataset leaves it out.
    for model in ("thesis", "distilled", "diffusion"):
        bench.roost("dataset", work / model / "data", "--as-is", "--out", work / model / "data.npz")
    for model in ("thesis", "distilled", "compact", "diffusion", "builder"):
        own = next(path for path in (work / model / "data.npz", work / model / "data") if path.exists())
        for name in ("alone", "repaired"):
            figures = bench.roost("compare", work / model / name, own).summary
            each = figures["sets"][0]
            shares = f"{each['stands']:.1%} stand, {each['intact']:.1%} intact"
            shares += f", {each['blocks']['mean']:.1f} blocks"
            real, whole = (
                bench.roost("compare", work / model / name, work / "thesis" / data, "--no-simulate").summary
                for data in ("data.npz", "data")
            )
            told = [f"{one['told_apart'][0]['accuracy']:.2f}" for one in (figures, real, whole)]
            report(
                f"{model}, {name}",
                f"{shares}, told from its data {told[0]}, the thesis's {told[1]} ({told[2]} with TNT)",
            )


def agents(bench: Bench) -> None:
    for name, figures in bench.script("agents.py").items():
        figure = ", ".join(f"{part} {value:.3f}" for part, value in figures.items())
        report(f"the benchmark, {name}", figure, "0.15" if "shot" in name else "", figures["all"] <= 0.15)


def whole_levels(bench: Bench) -> None:
    def each(what: str, target: float, count: int, *words: object) -> None:
        seconds = bench.roost(*words, "-n", count, "--jobs", 1, "--out", bench.work / what).seconds / count
        report(f"{what}, on one core", f"{seconds:.3g} s a level", f"{target} s", seconds <= target)

    full = ["generate", "--model", "builder", "--full-level"]
    each("a full level", 4, 20, *full)
    seconds = bench.roost("playtest", bench.work / "a full level", "--jobs", 1).seconds / 20
    report("a playtest, on one core", f"{seconds:.3g} s a level", "5 s", seconds <= 5)
    for rates in ("0.05:0.25", "0.35:0.55", "0.65:0.9"):
        each(f"a win rate of {rates}", 15, 8, *full, "--birds", 3, "--win-rate", rates)
    each("an unplayed scene", 0.1, 200, "baseline", "scenes", "--keep", "all")
    each("a scene", 5, 24, "baseline", "scenes")
    for kind in ("roll", "drop", "domino", "blast"):
        each(f"a {kind} puzzle", 15, 10, "baseline", "scenes", "--puzzle", kind)
    for game in ("original", "phy-q"):
        each(f"an invented puzzle, {game}", 20, 10, "baseline", "scenes", "--puzzle", "any", "--game", game)


def puzzles(bench: Bench) -> None:
    for kind, figures in bench.script("puzzles.py", bench.work).items():
        report(f"puzzles, {kind}", ", ".join(f"{name} {value:.3g}" for name, value in figures.items()))


def maps(bench: Bench) -> None:
    def seconds(*words: object) -> float:
        runs = [bench.roost("map", *words, "--seed", seed, "--out", bench.work) for seed in range(3)]
        return float(statistics.median(run.summary["seconds"] for run in runs))

    collapsing, world = seconds("wfc", "--width", 256, "--height", 256), seconds("world")
    report("wfc, 256 x 256", f"{collapsing:.2f} s", "1 s", collapsing <= 1)
    report("world, 1750 x 900", f"{world:.2f} s", "0.3 s", world <= 0.3)
    small, large = (seconds("stack", "--width", side, "--height", side) for side in (256, 1024))
    report("stack, 16 times the cells", f"{1000 * large:.0f} ms, {large / small:.1f}x")


def limits(bench: Bench) -> None:
    program = bench.programs.resolve() / "roost"
    runs = {case.file: timed(program, *case.words(bench.work), status=1, folder=bench.work) for case in CASES}
    report(
        f"refusing {len(runs)} files",
        f"median {statistics.median(run.seconds for run in runs.values()):.2f} s",
    )
    name, run = max(runs.items(), key=lambda item: item[1].seconds)
    report(f"the slowest, {name}", f"{run.seconds:.1f} s", "5 s", run.seconds <= 5)
    name, run = max(runs.items(), key=lambda item: item[1].megabytes)
    report(f"the largest, {name}", f"{run.megabytes:.0f} MB", "1 GB", run.megabytes < 1000)


def engines(bench: Bench) -> None:
    def compare(what: str, target: float, *words: object) -> None:
        wide, box2d = (bench.roost(*words, "--engine", name, "--jobs", 1) for name in ("wide", "box2d"))
        ratio = box2d.seconds / wide.seconds
        figure = f"{wide.seconds:.2f} s against {box2d.seconds:.2f} s, {ratio:.1f}x"
        report(f"the wide engine, {what}", figure, f"{target}x", ratio >= target)
        if wide.summary != box2d.summary:
            report(f"the engines' results, {what}", "differ", "equal", False)

    published = bench.reference("published-outputs")
    compare("published-outputs", 6, "evaluate", published)
    compare("training-levels", 5.5, "evaluate", bench.reference("training-levels"))
    compare("one level", 0.95, "evaluate", min(bench.reference("multi-structure").glob("*.xml")))
    plain = ["--decoder", "confidence", "--keep", "all", "--out", bench.work / "levels"]
    count = bench.many * 2 // 25
    compare(f"{count:,} sampled, decoded and simulated", 3, "generate", "-n", count, *plain)
    count = max(bench.many // 500, 1)
    compare(f"search grid -n {count}", 3, "search", "grid", "-n", count, "--out", bench.work / "grid")
    levels = sorted(bench.reference("multi-structure").glob("*.xml"))[: max(bench.many // 2000, 1)]
    compare(f"the search agent on {len(levels)} levels", 2.5, "play", *levels, "--trials", 0)


def playtest(bench: Bench) -> None:
    levels = bench.reference("designed")
    now = bench.roost("playtest", levels, "--jobs", 1)
    report("a playtest on one core", f"{now.seconds / now.summary['levels']:.1f} s a designed level")
    if bench.earlier is None:
        raise FileNotFoundError("no earlier build; name the bin folder of commit 3bba2cb with --earlier")
    then = replace(bench, programs=bench.earlier).roost("playtest", levels, "--jobs", 1)
    share = now.seconds / then.seconds
    figure = f"{now.seconds:.0f} s against {then.seconds:.0f} s, {share:.2f} of the time"
    report("against commit 3bba2cb, which has one agent less", figure, "0.5", share <= 0.5)


def mappings(bench: Bench) -> None:
    bench.roost("baseline", "rows", "-n", bench.many // 20, "--out", bench.work / "rows")
    words = [bench.programs / "roost", "play", bench.work / "rows", "--jobs", "128", "--quiet"]
    most = 0
    with subprocess.Popen(list(map(str, words)), stdout=subprocess.DEVNULL) as playing:
        while playing.poll() is None:
            most = max(most, len(Path(f"/proc/{playing.pid}/maps").read_text().splitlines()))
            time.sleep(0.5)
    met = most < 20_000 and playing.returncode == 0
    report("play --jobs 128", f"{most:,} memory mappings, status {playing.returncode}", "20,000", met)


def repair(bench: Bench) -> None:
    bench.sample(200, "fallen", "--blocks", "22:28")
    rows = csv.DictReader((bench.work / "fallen/results.csv").read_text().splitlines())
    fallen = [
        (bench.work / "fallen" / row["file"], int(row["blocks"])) for row in rows if row["stands"] == "0"
    ]

    def seconds(blocks: int, first: int) -> float:
        level = ElementTree.parse(fallen[0][0])
        level.getroot().set("width", "30")
        objects = level.findall("GameObjects")[0]
        objects.clear()
        for place, (file, count) in enumerate(fallen[first:]):
            for element in ElementTree.parse(file).findall("GameObjects/*"):
                element.set("x", str(float(element.attrib["x"]) + 8 * place))
                objects.append(element)
            if (blocks := blocks - count) < 10:
                break
        level.write(bench.work / "many.xml")
        return bench.roost("repair", bench.work / "many.xml", "--out", bench.work / "repaired").seconds

    # The small levels are made of the large one's structures.
    small, large = statistics.mean(seconds(50, first) for first in range(0, 20, 2)), seconds(500, 0)
    figure = f"{large:.2f} s against {small:.2f} s, {large / small:.1f}x"
    report("repairing 500 blocks against 50", figure, "15x", large <= 15 * small)


def builder(bench: Bench) -> None:
    model = bench.programs.parent / "share/roost/builder.safetensors"
    run = timed(bench.programs / "roost-builder-bench", model, "--benchmark_format=json")
    for row in run.summary["benchmarks"]:
        report(
            f"the builder, {row['name'].partition('/')[0]}",
            f"{row['real_time']:.1f} ms a structure",
            "10 ms",
            row["real_time"] <= 10,
        )


def architect(bench: Bench) -> None:
    # The difference leaves out loading the model. Simulating and writing the levels are included.
    words = ["generate", "--model", "architect", "--keep", "all", "--jobs", 1]
    few, many = (bench.roost(*words, "-n", count, "--out", bench.work / f"{count}") for count in (64, 364))
    milliseconds = 1000 * (many.seconds - few.seconds) / 300
    report("the architect on one core", f"{milliseconds:.0f} ms a level", "50 ms", milliseconds <= 50)
    guided = bench.roost(*words, "--guide", "physics", "-n", 300, "--out", bench.work / "guided")
    report("with the physics guide", f"{guided.seconds / 300:.3f} s a level", "0.5 s", guided.seconds <= 150)


def diffusion(bench: Bench) -> None:
    # The difference leaves out loading the model.
    few, many = (bench.sample(count, "drawn", "--model", "diffusion", "--jobs", 1) for count in (10, 210))
    seconds = (many.seconds - few.seconds) / 200
    report("the diffusion model on one core", f"{seconds:.3f} s a structure", "0.15 s", seconds <= 0.15)


def distilled(bench: Bench) -> None:
    for passes in (1, 2, 4):
        words = ["--model", "distilled", "--steps", passes, "--jobs", 1]
        # The difference leaves out loading the model.
        few, many = (bench.sample(count, "drawn", *words) for count in (10, 1010))
        milliseconds = many.seconds - few.seconds
        what = f"the distilled GAN on one core, --steps {passes}"
        report(what, f"{milliseconds:.1f} ms a structure", "15 ms", milliseconds <= 15)


def sketches(bench: Bench) -> None:
    overlaps = []
    for name in SKETCHES:
        file, width = write_sketch(name, bench.work)
        run = bench.roost("decode", file, "--width", width, "--out", bench.work / "built")
        overlaps.append(run.summary["overlap"]["mean"])
    stands, mean = bench.roost("evaluate", bench.work / "built").summary["stands"], statistics.mean(overlaps)
    figure = f"{stands:.0%} stand, with an overlap of {mean:.2f} and at least {min(overlaps):.2f}"
    report(f"{len(overlaps)} sketches", figure, "all, 0.80", stands == 1 and mean >= 0.8)


def page(bench: Bench) -> None:
    (bench.work / "wall.xml").write_text(wall_of(150))
    bench.roost("publish", bench.work / "wall.xml", "--out", bench.work / "wall.html")
    speed = times_real_time(bench.work / "wall.html")
    report("150 objects in a published page", f"{speed:.1f} times real time", "5", speed >= 5)


def studio(bench: Bench) -> None:
    times = studio_times(bench.programs / "roost", bench.work)
    for name, seconds in times.items():
        figure = f"median {1000 * statistics.median(seconds):.0f} ms, at most {1000 * max(seconds):.0f} ms"
        most = 0.1 if name.startswith("verdict") else 1 if name.startswith(("gallery", "a first")) else 0
        report(f"the studio, {name}", figure, f"{most} s" if most else "", max(seconds) <= most)


def python(bench: Bench) -> None:
    (bench.work / "thousand").mkdir()
    for file in sorted(bench.reference("published-outputs").glob("*.xml"))[:1000]:
        shutil.copy(file, bench.work / "thousand")
    command = min(bench.roost("evaluate", bench.work / "thousand").seconds for _ in range(3))
    ratio = bench.package("simulate", bench.work / "thousand") / command
    report("roost.simulate against roost evaluate", f"{ratio:.2f}x", "1.1x", ratio <= 1.1)
    seconds = statistics.median(timed(sys.executable, "-c", "import roost").seconds for _ in range(5))
    report("starting Python and importing roost", f"{seconds:.2f} s", "0.3 s", seconds < 0.3)
    bench.roost("baseline", "rows", "-n", 16, "--full-level", "--out", bench.work / "full")
    for name, (pace, shots) in bench.package("play", bench.work / "full").items():
        figure = f"{pace:.0f}x real time, {shots:.0f} shots a second"
        report(f"the vector environment on one core, {name}", figure, "1000x", pace >= 1000)


BENCHMARKS: dict[str, Callable[[Bench], None]] = {
    run.__name__: run
    for run in [
        start_up,
        confidence,
        stable,
        fast,
        pipeline,
        jobs,
        training,
        scale,
        dataset,
        play,
        serve,
        phy_q,
        people,
        headline,
        agents,
        whole_levels,
        puzzles,
        maps,
        limits,
        engines,
        playtest,
        mappings,
        repair,
        builder,
        diffusion,
        distilled,
        architect,
        sketches,
        studio,
        page,
        python,
    ]
}


def main() -> None:
    parser = argparse.ArgumentParser("scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument("--programs", type=Path, default=ROOT / "build/bin", help="the folder of roost")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data", help="the thesis's data")
    parser.add_argument("--many", type=int, default=100_000, help="the levels of the largest batch")
    parser.add_argument("--earlier", type=Path, help="the folder of roost as built from commit 3bba2cb")
    options = parser.parse_args()
    if unknown := set(options.names) - set(BENCHMARKS):
        parser.error(f"no benchmark is called {', '.join(unknown)}")
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    processor = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), "unknown")
    report("hardware", f"{processor}, {len(os.sched_getaffinity(0))} cores")
    for name in options.names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as work:
            try:
                BENCHMARKS[name](
                    Bench(options.programs, options.data, Path(work), options.many, options.earlier)
                )
            except FileNotFoundError as error:
                report(name, f"skipped: {error}")


if __name__ == "__main__":
    main()
