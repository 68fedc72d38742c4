"""The two main models and their usual training steps in PyTorch eager mode: the baseline for training speed.

Usage: eager.py thesis|compact STEPS THREADS. Prints the seconds of a step and the number of weights, as JSON.
"""

import json
import sys
import time
from collections.abc import Callable

import torch
from torch import Tensor, nn
from torch.nn import functional

LAYERS = 5
Step = Callable[[int], None]


def leaky(values: Tensor) -> Tensor:
    return functional.leaky_relu(values, 0.2)


class PixelNorm(nn.LayerNorm):
    def forward(self, input: Tensor) -> Tensor:
        return super().forward(input.permute(0, 2, 3, 1)).permute(0, 3, 1, 2)


def dcgan() -> tuple[nn.Module, nn.Module]:
    generator: list[nn.Module] = [nn.Linear(128, 512 * 16, bias=False), nn.Unflatten(1, (512, 4, 4))]
    for wide, narrow in [(512, 256), (256, 128), (128, 64), (64, 32), (32, LAYERS)]:
        generator += [
            PixelNorm(wide),
            nn.ReLU(),
            nn.ConvTranspose2d(wide, narrow, 4, 2, 1, bias=narrow == LAYERS),
        ]
    critic: list[nn.Module] = []
    for narrow, wide in [(LAYERS, 64), (64, 128), (128, 256), (256, 512), (512, 512)]:
        critic.append(nn.Conv2d(narrow, wide, 4, 2, 1, bias=False))
        critic += [PixelNorm(wide), nn.LeakyReLU(0.2)] if wide > 64 else [nn.LeakyReLU(0.2)]
    return nn.Sequential(*generator, nn.Tanh()), nn.Sequential(*critic, nn.Flatten(), nn.Linear(512 * 16, 1))


class ConditionSteps(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.slopes, self.offsets = torch.rand(4, 56), torch.rand(56)

    def forward(self, conditions: Tensor) -> Tensor:
        return (conditions @ self.slopes + self.offsets).tanh()


class CompactGenerator(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.steps, self.plan, self.seed = ConditionSteps(), nn.Linear(64 + 56, 256), nn.Linear(256, 2048)
        self.band_plan, self.band_starts = nn.Linear(256, 256), nn.Linear(256, 32)
        self.ups = nn.ModuleList(
            nn.ConvTranspose2d(a, b, 4, 2, 1) for a, b in [(128, 64), (64, 32), (32, 2 * LAYERS)]
        )

    def forward(self, noise: Tensor, conditions: Tensor) -> Tensor:
        plan = leaky(self.plan(torch.cat([noise, self.steps(conditions)], 1)))
        features = self.seed(plan).view(-1, 4, 4, 128).permute(0, 3, 1, 2)
        for up in self.ups:
            features = up(leaky(features))
        right, left = features.chunk(2, 1)
        logits = torch.cat([left.flip(3), right], 3)
        band = (4 * self.band_starts(leaky(self.band_plan(plan))) - 0.5).sigmoid().cumsum(1)
        mix = (-3 * (band[:, :, None] - band[:, None]).abs()).softmax(2)
        return 2 * torch.cat([mix[:, None] @ logits[:, :-1], logits[:, -1:]], 1).softmax(1) - 1


class CompactCritic(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.downs = nn.ModuleList(
            nn.Conv2d(a, b, 4, 2, 1) for a, b in [(2 * LAYERS, 32), (32, 64), (64, 128)]
        )
        self.steps, self.wanted = ConditionSteps(), nn.Linear(56, 256)
        self.whole, self.score = nn.Linear(2048, 128), nn.Linear(128, 1)

    def forward(self, pictures: Tensor, conditions: Tensor) -> Tensor:
        left, right = pictures.chunk(2, 3)
        features = torch.cat([right, left.flip(3)], 1)
        for down in self.downs:
            features = leaky(down(features))
        shift, scale = self.wanted(self.steps(conditions)).chunk(2, 1)
        return self.score(leaky(self.whole(features.flatten(1)) + shift) * (1 + scale))


def descend(optimiser: torch.optim.Optimizer, loss: Tensor) -> None:
    optimiser.zero_grad()
    loss.backward(inputs=optimiser.param_groups[0]["params"])
    optimiser.step()


def pictures(batch: int, height: int, width: int) -> Tensor:
    labels = torch.randint(LAYERS, (batch, height, width))
    return (2.0 * functional.one_hot(labels, LAYERS) - 1).permute(0, 3, 1, 2)


def wgan_gp(generator: nn.Module, critic: nn.Module) -> Step:
    optimisers = [torch.optim.Adam(network.parameters(), 1e-4, (0.0, 0.9)) for network in (generator, critic)]
    real = pictures(32, 128, 128)

    def step(number: int) -> None:
        with torch.no_grad():
            fake = generator(torch.randn(32, 128))
        between = torch.lerp(fake, real, torch.rand(32, 1, 1, 1)).requires_grad_()
        (slope,) = torch.autograd.grad(critic(between).sum(), between, create_graph=True)
        penalty = (slope.square().sum((1, 2, 3)).sqrt() - 1).square().mean()
        descend(optimisers[1], critic(fake).mean() - critic(real).mean() + 10 * penalty)
        if number % 5 == 4:
            descend(optimisers[0], -critic(generator(torch.randn(32, 128))).mean())

    return step


def relativistic(generator: nn.Module, critic: nn.Module) -> Step:
    optimisers = [
        torch.optim.Adam(network.parameters(), 1e-3, (0.0, 0.99)) for network in (generator, critic)
    ]
    average = [weights.detach().clone() for weights in generator.parameters()]
    real, conditions = pictures(16, 32, 64), torch.rand(16, 4)

    def step(number: int) -> None:
        penalised = number % 4 == 0
        fake = generator(torch.randn(16, 64), conditions)
        inputs = [fake.detach().requires_grad_(penalised), real.detach().requires_grad_(penalised)]
        real_score = critic(inputs[1], conditions)
        lead = critic(inputs[0], conditions) - real_score
        loss = functional.softplus(lead).mean()
        if penalised:
            slopes = torch.autograd.grad(lead.sum(), inputs, create_graph=True)
            loss = loss + 8 * (slopes[0].square().sum() + slopes[1].square().sum()) / 16
        descend(optimisers[1], loss)
        descend(optimisers[0], functional.softplus(real_score.detach() - critic(fake, conditions)).mean())
        for mean, weights in zip(average, generator.parameters(), strict=True):
            mean.lerp_(weights.detach(), 0.002)

    return step


def main(model: str, steps: int, threads: int) -> None:
    torch.set_num_threads(threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    networks = dcgan() if model == "thesis" else (CompactGenerator(), CompactCritic())
    # The faster layout, and the one that Roost uses.
    for network in networks:
        network.to(memory_format=torch.channels_last)
    step = wgan_gp(*networks) if model == "thesis" else relativistic(*networks)
    for number in range(steps):
        step(number)
    start = time.perf_counter()
    for number in range(steps):
        step(number)
    seconds = (time.perf_counter() - start) / steps
    print(
        json.dumps({"seconds": seconds, "weights": sum(w.numel() for n in networks for w in n.parameters())})
    )


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
