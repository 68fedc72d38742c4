"""MAP-Elites over the bundled GAN's input, with pyribs. Draws a map of height against blocks.

In a checkout of Roost:

    pip install . ribs matplotlib
    python examples/map_elites.py OUT [ITERATIONS]
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from ribs.archives import GridArchive
from ribs.emitters import IsoLineEmitter
from ribs.schedulers import Scheduler

import roost

HEIGHTS, BLOCKS = (1, 7), (0, 60)


def main(out: Path, iterations: int) -> None:
    gan = roost.Gan()
    noise, conditions = gan.latents(256, seed=0)
    centre, spread = conditions.mean(0), conditions.std(0)
    # A solution is the noise and the four conditions, all in standard deviations.
    first = np.hstack([noise, (conditions - centre) / spread])
    archive = GridArchive(solution_dim=first.shape[1], dims=(12, 12), ranges=[HEIGHTS, BLOCKS], seed=0)
    emitter = IsoLineEmitter(archive, initial_solutions=first, iso_sigma=0.15, batch_size=64, seed=0)
    scheduler = Scheduler(archive, [emitter])

    def build(solutions: np.typing.NDArray[np.float64]) -> list[roost.Level]:
        # This decoder repairs nothing, so it is the search that finds what stands.
        tensors = gan.draw(solutions[:, :-4], centre + spread * solutions[:, -4:])
        return gan.decode(tensors, decoder="confidence")

    for _ in range(iterations):
        scores = roost.simulate(build(scheduler.ask()))
        # Up to 1 for the share of blocks that stay in place, and 1 more for standing with a pig.
        objective = scores["kept"] + (scores["stands"] & (scores["pigs"] > 0))
        scheduler.tell(objective, np.column_stack([scores["height"], scores["blocks"]]))

    elites = archive.data()
    grid = np.full(archive.dims, np.nan)
    grid.flat[elites["index"]] = elites["objective"]
    plt.imshow(grid, origin="lower", extent=(*BLOCKS, *HEIGHTS), aspect="auto", vmin=0, vmax=2)
    plt.colorbar(label="share of blocks kept, plus 1 if it stands with a pig")
    plt.xlabel("blocks")
    plt.ylabel("height")
    standing = build(elites["solution"][elites["objective"] > 1])
    roost.save(standing, out, force=True)
    out.mkdir(parents=True, exist_ok=True)
    plt.savefig(out / "map.png")
    print(f"{len(standing)} of {archive.cells} cells hold a structure that stands; see {out / 'map.png'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 100)
