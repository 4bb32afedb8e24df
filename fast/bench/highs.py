"""The baseline: the paper's whole LP, handed to HiGHS's dual simplex."""

import time
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.spatial.distance import cdist


def solve_whole_lp(points: Any, k: int, p: int) -> tuple[float, float]:
    """The LP value as a norm, and the processor seconds spent inside the solver."""
    n = len(points)
    distance = cdist(points, points)
    radius = np.sort(distance, axis=1)[:, -(-n // k) - 1]
    client, centre = np.nonzero(distance <= radius[:, None])
    pairs = len(client)
    pair = np.arange(pairs)

    # The variables are x, one for each pair inside a ball, and then y.
    served = sparse.csr_matrix((np.ones(pairs), (client, pair)), shape=(n, pairs))
    opened = sparse.csr_matrix((np.ones(pairs), (pair, centre)), shape=(pairs, n))
    costs = np.concatenate([distance[client, centre] ** p, np.zeros(n)])
    start = time.process_time()
    result = linprog(
        costs,
        A_ub=sparse.hstack([sparse.identity(pairs), -opened]),
        b_ub=np.zeros(pairs),
        A_eq=sparse.block_diag([served, np.ones((1, n))]),
        b_eq=np.append(np.ones(n), k),
        bounds=(0, 1),
        method="highs-ds",
    )
    seconds = time.process_time() - start
    if not result.success:
        raise RuntimeError(f"HiGHS failed: {result.message}")
    return float(result.fun ** (1 / p)), seconds
