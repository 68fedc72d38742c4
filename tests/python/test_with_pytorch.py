"""The package beside PyTorch."""

import threading

import pytest
import torch
from test_own import draw, mine, stock, texts  # noqa: F401
from test_package import python

import roost


def test_decode_takes_any_tensor(rows):
    tensors = roost.encode(roost.load(rows)[:2])
    wanted = roost.decode(tensors, decoder="confidence")
    first = torch.from_numpy(tensors).permute(0, 3, 1, 2)
    for form in [first.clone().requires_grad_(), first.bfloat16(), list(first)]:
        assert roost.decode(form, decoder="confidence") == wanted


def test_a_module_gets_pytorchs_latents_and_may_put_its_layers_first(mine, draw):  # noqa: F811
    class Module(torch.nn.Module):
        def forward(self, latents):
            assert latents.dtype == torch.float32 and not torch.is_grad_enabled()
            assert threading.current_thread() is threading.main_thread()
            return (torch.from_numpy(draw(latents)).permute(0, 3, 1, 2) + 1) / 2

    assert texts(roost.generate(5, model=roost.Model(Module(), 8))) == texts(roost.generate(5, model=mine))


@pytest.fixture(scope="module")
def thesis_run(tmp_path_factory, dataset):
    folder = tmp_path_factory.mktemp("thesis") / "run"
    settings = {"network.name": "dcgan", "network.conditional": False, "network.channels": 4, "warm_steps": 0}
    roost.train(dataset, folder, steps=1, set=settings | {"batch": 2, "check_samples": 1, "cool_steps": 0})
    return folder


@pytest.mark.parametrize("imports", ["torch, roost", "roost, torch"])
def test_the_thesiss_networks_run_in_pytorch_and_leave_it_as_it_was(imports, thesis_run):
    code = f"""import {imports}
torch.set_num_threads(2); torch.manual_seed(1); wanted = torch.rand(1); torch.manual_seed(1)
made = roost.generate(1, model="{thesis_run}", keep="all", decoder="confidence")
print(len(made), torch.get_num_threads(), bool(torch.rand(1) == wanted), torch.is_grad_enabled())"""
    assert python(code).split() == ["1", "2", "True", "True"]
