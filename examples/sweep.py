"""Searches for good training settings with Optuna. Each trial is a run of its own.

In a checkout of Roost:

    pip install . optuna
    roost setup
    python examples/sweep.py [FOLDER] [TRIALS] [STEPS]
"""

import sys
from pathlib import Path

import optuna

import roost


def main(folder: Path, trials: int, steps: int) -> None:
    data = folder / "rows.npz"
    if not data.exists():
        roost.dataset(roost.baseline("rows", 4 * steps), data, as_is=True)

    def held_out_loss(trial: optuna.Trial) -> float:
        settings = {
            "learning_rate": trial.suggest_float("learning_rate", 1e-4, 1e-2, log=True),
            "network.channels": trial.suggest_int("channels", 32, 96, step=32),
            "network.layers": trial.suggest_int("layers", 1, 3),
        }
        run = folder / f"trial-{trial.number}"
        summary = roost.train(data, run, preset="builder", steps=steps, set=settings, progress=False)
        # A builder's score is its loss on structures that it has not seen, negated.
        return -float(summary["best_score"])

    # The study is kept in the folder, so a second call goes on with it.
    storage = f"sqlite:///{folder / 'study.db'}"
    study = optuna.create_study(storage=storage, study_name="builder", load_if_exists=True)
    study.sampler = optuna.samplers.TPESampler(seed=len(study.trials))
    study.optimize(held_out_loss, n_trials=trials)
    best = study.best_trial
    print(f"the best is trial-{best.number}, with a loss of {best.value:.1f}: {best.params}")


if __name__ == "__main__":
    given = sys.argv[1:] + ["sweep", "12", "200"][len(sys.argv) - 1 :]
    main(Path(given[0]), int(given[1]), int(given[2]))
