"""Set-up, job files and launchers. Ranks meet on loopback."""

import os
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import TINY, command, run, table
from test_training import assert_same, checkpoint, free_port, start_ranks, wait_until_training

ROOT = Path(__file__).parent.parent.parent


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
    return lambda *words, program="scripts/roost", **given: subprocess.run(
        [program, *words], env=clean | given, capture_output=True, text=True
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


def test_a_package_is_set_up_on_a_login_node_and_runs_on_the_build_that_it_finds(set_up):
    program("neural/roost-neural", 'echo "$LD_LIBRARY_PATH $LD_PRELOAD"')
    Path("package").mkdir()
    shutil.make_archive("package/neural", "gztar", "neural")
    Path("package/libtorch.txt").write_text("2.9.1")
    program("package/bin/roost", "echo without LibTorch")
    for script in ("python/roost-neural", "scripts/setup.sh"):
        shutil.copy(ROOT / script, "package/bin")
    Path("cache/python").mkdir(parents=True)
    program("cache/python/bin/pip", "")
    wheel = Path(libtorch("wheel/torch", "cpu", "cuda")).parent
    program("cache/python/bin/python", f'[ "$1" = - ] || {{ echo "$@" >asked; cp -r {wheel} "$8"; }}')

    def roost(*words, **given):
        return set_up(*words, program="package/bin/roost-neural", **given).stdout

    assert "without LibTorch" in roost("train")
    assert "cuda-on/torch/lib" in roost("setup", "--cuda", ROOST_CUDA="0")
    assert "--python-version" in Path("asked").read_text()
    on_cpu, on_gpu = (roost("train", ROOST_CUDA=has_gpu) for has_gpu in "01")
    assert "cuda-on/torch/lib" in on_cpu and "libtorch_cuda.so" not in on_cpu and "libtorch_cuda.so" in on_gpu
    Path("cache/torch-2.9.1-cuda-on").rename("cache/torch-2.9.1-cuda-off")
    # As on a node with a GPU.
    script = Path("package/bin/setup.sh")
    script.write_text(script.read_text().replace("/dev/nvidiactl", "/dev/null"))
    assert "cuda-off/torch/lib" in roost("train")
    assert "cuda-off/torch/lib" in roost("setup", "--cpu") and "cuda-on/torch/lib" in roost("setup")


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


def test_threads_that_cannot_start_are_done_without(rows):
    def tighten():
        # A thread's stack is as large as this limit says, so only a few fit into the address space.
        resource.setrlimit(resource.RLIMIT_STACK, (1 << 28, resource.RLIM_INFINITY))
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, resource.RLIM_INFINITY))

    run("evaluate", rows, "--csv", "free.csv")
    result = run("evaluate", rows, "--jobs", 64, "--csv", "tight.csv", preexec_fn=tighten)
    assert "threads start; going on with" in result.stderr
    assert table("tight.csv") == table("free.csv")
