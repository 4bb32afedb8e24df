"""Measures fairk on the public data and prints Markdown tables.

    ./run bench [SECTION ...] [--data FOLDER] [--build FOLDER] [--seed S] [--baseline PROGRAM]
"""

import argparse
from pathlib import Path

import estimator
import fresh_data
import known_answers
import large_inputs
import paper
import proofs
from command import Bench

ROOT = Path(__file__).resolve().parents[2]
SECTIONS = {
    "lp": fresh_data.lp_against_highs,
    "shapes": fresh_data.against_baseline,
    "best": known_answers.best_on_samples,
    "orlib": known_answers.or_library,
    "whole": large_inputs.whole_data_sets,
    "slow-shapes": large_inputs.slow_shapes,
    "million": large_inputs.million,
    "pam": large_inputs.against_pam,
    "growth": large_inputs.growth,
    "fit": estimator.fit_against_command,
    "prove": proofs.samples,
    "prove-milp": proofs.against_milp,
    "prove-orlib": proofs.or_library,
    "prove-plane": proofs.plane,
    "prove-fairness": proofs.full_fairness,
    "studies": paper.studies,
    "claims": paper.claims,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; default all")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--seed", type=int, default=1, help="of the fresh samples and shapes")
    parser.add_argument("--baseline", type=Path, help="an earlier build of the command")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if not arguments.data.is_dir():
        parser.error(f"no public data in {arguments.data}; give its folder with --data")
    for name in arguments.sections or SECTIONS:
        print(f"\n## {name}: {SECTIONS[name].__doc__}\n", flush=True)
        SECTIONS[name](Bench(arguments.data, arguments.build, arguments.seed, arguments.baseline))


if __name__ == "__main__":
    main()
