"""Measures fairk on the public data and prints Markdown tables.

    ./run bench [SECTION ...] [--data FOLDER] [--build FOLDER]
"""

import argparse
import csv
import statistics
import subprocess
from pathlib import Path

import numpy as np

from highs import solve_whole_lp

ROOT = Path(__file__).resolve().parents[2]


def lp_against_highs(data: Path, build: Path) -> None:
    """The twelve sample rows, to a gap of 1e-6, each solver on one thread."""
    print("| sample | k | p | HiGHS, s | fairk, s | ratio | relative difference |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    ratios = []
    with open(data / "samples/expected.csv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    for row in rows:
        points = np.loadtxt(data / f"samples/{row['sample']}.csv", delimiter=",", skiprows=1)
        theirs, their_seconds = solve_whole_lp(points, int(row["k"]), int(row["p"]))
        printed = subprocess.run(
            [build / "fast/fairk_lp_bench", row["k"], row["p"], str(points.shape[1]), "1e-6"],
            input=" ".join(map(repr, points.ravel().tolist())),
            stdout=subprocess.PIPE, text=True, check=True).stdout
        seconds, lower_bound, lp_value = map(float, printed.split())
        difference = max(abs(lower_bound / theirs - 1), abs(lp_value / theirs - 1))
        if difference > 1e-6:
            raise SystemExit(f"{row}: HiGHS gives {theirs}, fairk {lower_bound} to {lp_value}")
        ratios.append(their_seconds / seconds)
        print(f"| {row['sample']} | {row['k']} | {row['p']} | {their_seconds:.1f} | {seconds:.3f} "
              f"| {ratios[-1]:.0f} | {difference:.0e} |", flush=True)
    print(f"\nGeometric mean of the ratios: {statistics.geometric_mean(ratios):.0f}")


SECTIONS = {"lp": lp_against_highs}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; default all")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if not arguments.data.is_dir():
        parser.error(f"no public data in {arguments.data}; give its folder with --data")
    for name in arguments.sections or SECTIONS:
        SECTIONS[name](arguments.data, arguments.build)


if __name__ == "__main__":
    main()
