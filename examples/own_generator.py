"""Trains a small VAE of your own in PyTorch, and scores it before and after.

In a checkout of Roost:

    pip install . torch
    python examples/own_generator.py OUT [STEPS]
"""

import sys
from pathlib import Path

import torch
from torch import Tensor, nn

import roost

RASTER = {"cell": (0.1075, 0.215), "canvas": (64, 32)}
SHAPE, LATENT = (32, 64, 5), 16


def network(inputs: int, outputs: int) -> nn.Module:
    return nn.Sequential(
        nn.Linear(inputs, 128), nn.GELU(), nn.Linear(128, 128), nn.GELU(), nn.Linear(128, outputs)
    )


def sample(generator: nn.Module, count: int) -> Tensor:
    return generator(torch.randn(count, LATENT)).view(count, *SHAPE).softmax(-1)


def main(out: Path, steps: int) -> None:
    torch.manual_seed(0)
    count = min(steps, 2000)
    levels = roost.baseline("rows", count, height=(2, 4), width=(2, 6), materials="wood")
    # The tensors run from -1 to 1, and the cross-entropy wants 0 to 1.
    data = (torch.from_numpy(roost.encode(levels, "visual-air", **RASTER)) + 1) / 2
    encoder, generator = network(data[0].numel(), 2 * LATENT), network(LATENT, data[0].numel())
    tensors = {"untrained": sample(generator, min(count, 100))}

    optimiser = torch.optim.Adam([*encoder.parameters(), *generator.parameters()], 2e-3)
    for _ in range(steps):
        batch = data[torch.randint(count, (32,))]
        mean, log_deviation = encoder((batch - data.mean(0)).flatten(1)).chunk(2, 1)
        logits = generator(mean + torch.randn_like(mean) * log_deviation.exp()).view(batch.shape)
        divergence = (mean.square() + (2 * log_deviation).exp()).sum() / 2 - log_deviation.sum()
        optimiser.zero_grad()
        (divergence - (batch * logits.log_softmax(-1)).sum()).backward()
        optimiser.step()
    tensors["trained"] = sample(generator, min(count, 100))

    # `confidence` shows what the model does by itself; `stable` repairs it.
    sets = {
        name: roost.decode(drawn, "visual-air", cell=RASTER["cell"], decoder="confidence")
        for name, drawn in tensors.items()
    }
    sets["repaired"] = roost.decode(tensors["trained"], "visual-air", cell=RASTER["cell"], decoder="stable")
    print(roost.compare({"data": levels[:100], **sets}))
    out.mkdir(parents=True, exist_ok=True)
    roost.render(sets["repaired"][:24]).save(out / "gallery.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 3000)
