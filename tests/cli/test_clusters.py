"""Set-up, job files, launchers, and the CUDA path on a stand-in device. Ranks meet on loopback."""

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ARCHITECT, DIFFUSION, ROOST, TINY, command, contents, run, summary, table
from test_training import assert_same, checkpoint, free_port, start_ranks, wait_until_training

ROOT = Path(__file__).parent.parent.parent
BUILDER = ["--preset", "builder", "--set", "network.channels=32"]


def program(path, text):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(f"#!/bin/sh\n{text}\n")
    Path(path).chmod(0o755)


def libtorch(folder, *parts):
    Path(folder, "lib").mkdir(parents=True)
    for part in parts:
        Path(folder, f"lib/libtorch_{part}.so").touch()
    return str(Path(folder).resolve())


@pytest.fixture
def set_up():
    """Runs scripts/roost in a checkout whose tools only say what they are asked."""
    shutil.copytree(ROOT / "scripts", "scripts")
    program("tools/cmake", 'echo "$@"')
    program("tools/ninja", "")
    Path("build").mkdir()
    program("build/bin/roost", "")
    clean = {name: value for name, value in os.environ.items() if not name.startswith("ROOST_")}
    clean |= {
        "PATH": f"{Path.cwd()}/tools:{clean['PATH']}",
        "ROOST_CACHE": f"{Path.cwd()}/cache",
        "ROOST_NO_APT": "1",
    }
    return lambda **given: subprocess.run(
        ["scripts/roost"], env=clean | given, capture_output=True, text=True
    )


def test_the_choice_of_cuda_is_remembered(set_up):
    for cuda in ("on", "off"):
        libtorch(f"cache/torch-2.9.1-cuda-{cuda}/torch", "cpu", "cuda")
    assert "cuda-on/torch -DROOST_CUDA=ON" in set_up(ROOST_CUDA="1").stderr
    assert "cuda-on/torch -DROOST_CUDA=ON" in set_up().stderr
    assert "cuda-off/torch -DROOST_CUDA=OFF" in set_up(ROOST_CUDA="0").stderr
    named = libtorch("named", "cpu")
    assert named in set_up(ROOST_LIBTORCH="named").stderr and named in set_up().stderr


def test_a_libtorch_without_cuda_is_refused_or_passed_over(set_up):
    plain = libtorch("plain", "cpu")
    result = set_up(ROOST_CUDA="1", ROOST_LIBTORCH=plain)
    assert result.returncode == 1 and "has no CUDA" in result.stderr and "-DROOST" not in result.stderr
    # This python3 has the CPU's PyTorch, and Roost's own pip installs one with CUDA.
    program("tools/python3", f"echo {plain}")
    Path("cache/python").mkdir(parents=True)
    program("cache/python/bin/pip", "")
    program(
        "cache/python/bin/python",
        f'[ "$1" = - ] || cp -r {Path(libtorch("wheel/torch", "cpu", "cuda")).parent} "$8"',
    )
    assert plain in set_up(ROOST_CUDA="0").stderr
    assert "cuda-on/torch -DROOST_CUDA=ON" in set_up(ROOST_CUDA="1").stderr


def test_the_training_job_asks_for_a_gpu_and_its_cores(dataset):
    program("tools/srun", 'echo "$@" >asked; while [ "${1#--}" != "$1" ]; do shift; done; exec "$@"')
    job = {
        "SLURM_JOB_ID": "7",
        "SLURM_CPUS_PER_TASK": "3",
        "MASTER_ADDR": "127.0.0.1",
        "CUDA_VISIBLE_DEVICES": "",
    }
    job = os.environ | job | {"PATH": f"{Path.cwd()}/tools:{os.environ['PATH']}", "OMP_NUM_THREADS": ""}

    def submit(*words, **more):
        words = [ROOT / "scripts/slurm/train.sbatch", "--dataset", dataset, "--out", "run", *words]
        return subprocess.run(["bash", *words], env=job | more, capture_output=True, text=True)

    result = submit()
    assert result.returncode == 1 and "--device cpu" in result.stderr and not Path("run").exists()
    assert "--cpus-per-task=3" in Path("asked").read_text()
    assert "--gpus-per-node" in submit(SLURM_GPUS_PER_TASK="1").stderr
    assert "on cpu (3 threads)" in submit(*TINY[:-2], "--steps", "1").stderr


def test_ranks_stop_alike_when_one_gets_a_signal(dataset):
    ranks = start_ranks(lambda _: ["train", "--dataset", dataset, "--out", "run", *TINY])
    wait_until_training("run", ranks[0])
    ranks[1].terminate()
    ranks[1].wait(300)
    # A launcher kills the others as soon as one has ended.
    assert checkpoint("run")["critic_optimiser.steps"] > 0
    assert ranks[0].wait(300) == ranks[1].returncode


def test_two_ranks_under_torchrun_survive_sigterm_and_resume_exactly(dataset):
    def launch(out, *words):
        meeting = ["--nproc-per-node", "2", "--master-addr", "127.0.0.1", "--master-port", str(free_port())]
        words = command("train", "--dataset", dataset, "--out", out, *TINY, "--resume", *words)
        launcher = [sys.executable, "-m", "torch.distributed.run", "--no-python", *meeting]
        return subprocess.Popen(
            [*launcher, *words], stderr=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )

    launcher = launch("pieces")
    wait_until_training("pieces", launcher)
    launcher.send_signal(signal.SIGTERM)
    output, errors = launcher.communicate(timeout=300)
    assert "stopped at step" in output and "lost contact" not in errors
    steps = int(output.split("stopped at step")[1].split()[0]) + 5
    for out in ("pieces", "whole"):
        launcher = launch(out, "--steps", steps)
        assert launcher.wait(300) == 0, launcher.stderr.read()
    assert_same(checkpoint("pieces"), checkpoint("whole"))


@pytest.fixture
def gpu():
    if not os.environ.get("ROOST_STAND_IN"):
        pytest.skip("this build has LibTorch's own CUDA part")
    return os.environ | {"LD_PRELOAD": os.environ["ROOST_STAND_IN"]}


@pytest.mark.parametrize(
    "family",
    [["--set", "mending=0.02", "--set", "referee=1"], BUILDER, DIFFUSION, ARCHITECT],
    ids=["gan", "builder", "diffusion", "architect"],
)
def test_training_resuming_and_sampling_on_a_gpu(dataset, scenes, gpu, family):
    data = scenes.with_suffix(".npz") if family == ARCHITECT else dataset
    train = ["train", "--dataset", data, *TINY, *family, "--device", "cuda", "--resume"]
    assert "on cuda:0" in run(*train, "--out", "whole", "--steps", 8, env=gpu).stderr
    for steps in (5, 8):
        run(*train, "--out", "pieces", "--steps", steps, env=gpu)
    assert_same(checkpoint("pieces"), checkpoint("whole"))
    sample = ["generate", "--model", "whole", "-n", 1, "--keep", "all", "--effort", 0]
    assert summary(*sample, "--device", "cuda", "--out", "levels", env=gpu)["levels"] == 1


@pytest.mark.parametrize(
    "words",
    [
        "generate -n 2",
        "generate -n 2 --model builder",
        "search grid -n 1",
        "search quality -n 4 --goal blocks",
        "search latent --goal blocks --runs 1 --simulations 12",
    ],
)
def test_sampling_and_searches_use_the_device(gpu, words):
    run(*words.split(), "--device", "cuda", "--out", "there", env=gpu)
    assert contents("there")
    lacking = gpu | {"ROOST_STAND_IN_LACKS": "aten::addmm"}
    assert (
        "no kernel image"
        in run(*words.split(), "--device", "cuda", "--out", "b", env=lacking, status=1).stderr
    )


def test_doctor_tries_each_device(gpu):
    assert summary("doctor", env=gpu)["trials"] == ["cpu: works", "cuda:0: works"]
    lacking = gpu | {"ROOST_STAND_IN_LACKS": "aten::convolution_backward"}
    report = json.loads(run("doctor", "--json", env=lacking, status=1).stdout)
    assert report["trials"][1].startswith("cuda:0: a convolution's gradient failed")


def test_the_wheels_compiler_is_loaded_before_cudnn_needs_it(gpu):
    libraries = subprocess.run(["ldd", ROOST + "-neural"], capture_output=True, text=True).stdout
    packages = next(Path(word) for word in libraries.split() if word.endswith("/libc10.so")).parents[2]
    if not list(packages.glob("nvidia/*/lib/libnvrtc.so.*")):
        pytest.skip("this LibTorch has no NVRTC beside it")
    words = ["generate", "-n", 1, "--device", "cuda", "--out", "levels"]
    assert "libnvrtc.so" in run(*words, env=gpu | {"LD_DEBUG": "files"}).stderr


def test_threads_that_cannot_start_are_done_without(rows):
    def tighten():
        # A thread's stack is as large as this limit says, so only a few fit into the address space.
        resource.setrlimit(resource.RLIMIT_STACK, (1 << 28, resource.RLIM_INFINITY))
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, resource.RLIM_INFINITY))

    run("evaluate", rows, "--csv", "free.csv")
    result = run("evaluate", rows, "--jobs", 64, "--csv", "tight.csv", preexec_fn=tighten)
    assert "threads start; going on with" in result.stderr
    assert table("tight.csv") == table("free.csv")
