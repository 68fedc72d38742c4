"""Trains a small VAE of your own in PyTorch, and has Roost score, search and playtest it.

In a checkout of Roost:

    pip install . torch
    python examples/own_generator.py OUT [STEPS]
"""

import sys
from pathlib import Path

import torch
from torch import nn

import roost

RASTER = {"cell": (0.1075, 0.215), "canvas": (64, 32)}
SHAPE, LATENT = (32, 64, 5), 16


def network(inputs: int, outputs: int) -> nn.Module:
    return nn.Sequential(
        nn.Linear(inputs, 128), nn.GELU(), nn.Linear(128, 128), nn.GELU(), nn.Linear(128, outputs)
    )


def closest_pig(game: roost.Game) -> tuple[float, float, float]:
    """An agent: a high arc at the pig that is nearest to the sling."""
    pig = min(game.pigs, key=lambda pig: pig.x)
    angles = game.aim(pig.x, pig.y)
    return (angles[-1] if angles else 45), 1, 0


def main(out: Path, steps: int) -> None:
    torch.manual_seed(0)
    count = min(steps, 2000)
    levels = roost.baseline("rows", count, height=(2, 4), width=(2, 6), materials="wood")
    # The tensors run from -1 to 1, and the cross-entropy wants 0 to 1.
    data = (torch.from_numpy(roost.encode(levels, "visual-air", **RASTER)) + 1) / 2
    encoder, generator = network(data[0].numel(), 2 * LATENT), network(LATENT, data[0].numel())
    layers = nn.Sequential(generator, nn.Unflatten(1, SHAPE), nn.Softmax(-1))
    mine = roost.Model(layers, LATENT, "visual-air", cell=RASTER["cell"])
    # `confidence` shows what the model does by itself; the default decoder repairs it.
    samples = min(steps // 30 + 1, 100)
    untrained = roost.generate(samples, model=mine, decoder="confidence", keep="all")

    optimiser = torch.optim.Adam([*encoder.parameters(), *generator.parameters()], 2e-3)
    for _ in range(steps):
        batch = data[torch.randint(count, (32,))]
        mean, log_deviation = encoder((batch - data.mean(0)).flatten(1)).chunk(2, 1)
        logits = generator(mean + torch.randn_like(mean) * log_deviation.exp()).view(batch.shape)
        divergence = (mean.square() + (2 * log_deviation).exp()).sum() / 2 - log_deviation.sum()
        optimiser.zero_grad()
        (divergence - (batch * logits.log_softmax(-1)).sum()).backward()
        optimiser.step()

    repaired = roost.generate(samples, model=mine, keep="all")
    before = {"data": levels[:100], "untrained": untrained}
    print(roost.compare(before, {"trained": mine}, {"repaired": repaired}, count=samples))
    out.mkdir(parents=True, exist_ok=True)
    roost.render(repaired[:24]).save(out / "gallery.png")

    grid = roost.search("grid", out / "grid", model=mine, count=samples // 20 + 1)
    print("The decoding that gives most blocks:", grid["best"]["blocks"]["parameters"])
    # So small a model hardly draws a pig, which a search would otherwise ask for.
    tallest = roost.search(
        "latent", out / "tallest", model=mine, goal="height", pigs=0, runs=1, simulations=samples
    )
    print("The tallest structure:", tallest["scores"])

    pack = roost.generate(samples // 50 + 1, model=mine, full_level=True)
    roost.save(pack, out / "pack")
    rates = roost.playtest(pack, agents=[closest_pig], out=out / "playtest")
    print("Your agent wins:", rates["closest_pig_win_rate"])


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 3000)
