"""Runs the experiments of the thesis's chapter 5, and writes DIR/report.html. Run it again to go on."""

import argparse
import os
import sys
from pathlib import Path

import roost

from .experiments import Stopped, Study
from .report import write_report


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/reproduce-thesis", description=__doc__)
    parser.add_argument("folder", type=Path, metavar="DIR", help="for the datasets, the runs and the report")
    size = parser.add_mutually_exclusive_group()
    size.add_argument(
        "--full", action="store_true", help="use the thesis's sizes, which need a GPU for weeks"
    )
    size.add_argument("--trial", action="store_true", help="take two steps of each, to check the set-up")
    parser.add_argument("--jobs", type=int, help="threads (default: all cores)")
    parser.add_argument(
        "--reference",
        type=Path,
        default=os.environ.get("ROOST_REFERENCE_DATA", "reference"),
        metavar="DIR",
        help="the authors' training-levels and thesis-losses.csv, to compare the first losses with theirs",
    )
    given = parser.parse_args()
    kind = "full" if given.full else "trial" if given.trial else "small"
    study = Study(given.folder, kind, given.reference, given.jobs)
    try:
        study.run()
        print(write_report(study))
    except (Stopped, KeyboardInterrupt):
        sys.exit("Stopped. Run the same command again to go on.")
    except roost.Error as error:
        sys.exit(f"reproduce-thesis: {error}")


main()
