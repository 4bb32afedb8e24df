"""The Python estimator against the command, on points drawn from the seed."""

import statistics
import sys
import tempfile
import time
from importlib import import_module
from typing import Any

import numpy as np

from command import Bench, print_header, print_row
from shapes import MIDDLING, Shape, blobs, uniform

SHAPES = [Shape(blobs, 100, 2, 5), Shape(uniform, 500, 4, 10), *MIDDLING[:7]]
MATRIX = Shape(blobs, 2_000, 4, 10)


def compare(bench: Bench, name: str, model: Any, X: Any, *arguments: object) -> float:
    """The two take turns, five times. The ratio is of the shortest runs."""
    ours, theirs = [], []
    for _ in range(5):
        run = bench.run("solve", *arguments, "-k", model.n_clusters)
        theirs.append(run.seconds)
        start = time.perf_counter()
        model.fit(X)
        ours.append(time.perf_counter() - start)
        if (list(model.medoid_indices_), model.cost_, model.lower_bound_) != tuple(
                run.output[key] for key in ("centers", "cost", "lower_bound")):
            raise SystemExit(f"{name}: fit gives {model.result_!r}, and the command {run.output}")
    fit, command = min(ours), min(theirs)
    print_row(name, f"{command:.3f}", f"{fit:.3f}", f"{fit / command:.2f}")
    return fit / command


def fit_against_command(bench: Bench) -> None:
    """`FairKMedoids.fit` against the whole command. An installed package comes before the build."""
    sys.path.append(str(bench.build / "python"))
    fairk = import_module("fairk")
    print(f"{fairk.__file__}, at the level {fairk.vector_level}\n")
    print_header("points", "command, s", "fit, s", "ratio")
    ratios = []
    with tempfile.NamedTemporaryFile() as file:
        for shape in SHAPES:
            shape.write(file.name, bench.seed)
            X = np.loadtxt(file.name, delimiter=",")
            ratios.append(compare(bench, str(shape), fairk.FairKMedoids(shape.k), X, file.name))
        MATRIX.write(file.name, bench.seed)
        X = np.loadtxt(file.name, delimiter=",")
        distances = np.linalg.norm(X[:, None] - X, axis=2).round(4)
        np.savetxt(file.name, distances, "%.4f", ",")
        model = fairk.FairKMedoids(MATRIX.k, metric="precomputed")
        ratios.append(compare(bench, f"a matrix of {MATRIX}", model, distances, file.name,
                              "--format", "matrix"))
    print(f"\nEvery answer is the same. Geometric mean of the ratios: "
          f"{statistics.geometric_mean(ratios):.2f}; the worst: {max(ratios):.2f}")
