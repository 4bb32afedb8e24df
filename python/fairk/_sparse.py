"""Sparse rows for the estimator. The C++ libraries take only dense ones."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._native import core

#: Up to this many cells, sparse rows are simply made dense.
FEW_CELLS = 2 ** 22
#: The dense copy, the reader's, and those of the solver.
_BYTES_PER_CELL = 32


def is_large(X: Any) -> bool:
    return bool(sparse.issparse(X) and X.shape[0] * X.shape[1] > FEW_CELLS)


def dense(X: Any) -> NDArray[Any]:
    """Raises MemoryError, before any copy, if there is no room to work on one."""
    if sparse.issparse(X):
        try:
            core.require_room("them", float(X.shape[0]) * X.shape[1] * _BYTES_PER_CELL)
        except ValueError:
            raise MemoryError(
                f"X is sparse, but this metric needs {X.shape[0]} dense rows of {X.shape[1]} "
                "numbers, and there is not enough memory; reduce the columns with "
                "sklearn.decomposition.TruncatedSVD, or pass metric='precomputed' with "
                "sklearn.metrics.pairwise_distances(X)") from None
        X = X.toarray()
    array: NDArray[Any] = X
    return array


def dense_together(parts: list[Any]) -> list[NDArray[Any]]:
    """Dense copies with the same distances between their rows.

    Large sparse rows first lose the columns in which none of them stores a number.
    """
    if all(map(sparse.issparse, parts)) and any(map(is_large, parts)) and parts[0].shape[1] > 2:
        used = np.unique(np.concatenate([[0], *(part.indices for part in parts)]))
        parts = [sparse.csr_matrix((part.data, np.searchsorted(used, part.indices), part.indptr),
                                   shape=(part.shape[0], len(used))) for part in parts]
    return list(map(dense, parts))
