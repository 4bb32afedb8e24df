"""How the estimator measures: by one of our metrics, by a given matrix, or by scikit-learn."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.metrics import pairwise_distances

from ._arrays import array_of
from ._data import Source
from ._native import core
from ._options import flags_of

Metric = str | Callable[..., float]
Floats = NDArray[np.float64]
_SYNONYMS = {"l2": "euclidean", "l1": "manhattan", "cityblock": "manhattan"}


def dense(X: Any) -> NDArray[Any]:
    array: NDArray[Any] = X.toarray() if sparse.issparse(X) else X
    return array


@dataclass
class OwnMetric:
    """No matrix is made, and ties on the rim of a ball are decided exactly."""

    name: str

    def problem(self, X: Any) -> tuple[Any, dict[str, Any]]:
        return dense(X), {"metric": self.name}

    def distances(self, X: Any, centers: Any, medoids: NDArray[np.intp]) -> Floats:
        # With the centres last, an error names the caller's row.
        source = Source(b"X", array_of(np.vstack([dense(X), centers]), "X", 2))
        flags = flags_of("solve", {"k": len(centers), "metric": self.name})
        table = np.frombuffer(core.distances_to_last(source, flags)).reshape(-1, len(centers))
        return table[:-len(centers)]


@dataclass
class Precomputed:
    def problem(self, X: Any) -> tuple[Any, dict[str, Any]]:
        return X, {"metric": "precomputed"}

    def distances(self, X: Any, centers: Any, medoids: NDArray[np.intp]) -> Floats:
        return np.array(X[:, medoids], np.float64)


@dataclass
class OtherMetric:
    metric: Metric
    parameters: dict[str, Any]

    def _between(self, X: Any, Y: Any) -> Floats:
        def wide(A: Any) -> Any:
            return A if A is None or A.dtype == bool else A.astype(np.float64)
        table = pairwise_distances(wide(X), wide(Y), metric=self.metric, **self.parameters)
        return np.asarray(table, np.float64)

    def problem(self, X: Any) -> tuple[Any, dict[str, Any]]:
        # Given one array, scikit-learn would take a function's symmetry on trust.
        other = X.copy() if callable(self.metric) else None
        return self._between(X, other), {"metric": "precomputed"}

    def distances(self, X: Any, centers: Any, medoids: NDArray[np.intp]) -> Floats:
        return self._between(X, sparse.csr_matrix(centers) if sparse.issparse(X) else centers)


Measure = OwnMetric | Precomputed | OtherMetric


def measure_for(metric: Metric, parameters: dict[str, Any] | None, X: Any) -> Measure:
    if not isinstance(metric, str) and not callable(metric):
        raise TypeError(f"metric must be a name or a function, not {type(metric).__name__}")
    name = _SYNONYMS.get(metric, metric) if isinstance(metric, str) else ""
    if name == "precomputed" or name in core.metrics:
        if parameters:
            raise ValueError(f"metric_params does not apply to metric={metric!r}")
        return Precomputed() if name == "precomputed" else OwnMetric(name)
    parameters = dict(parameters or {})
    # These two depend on the data, and must stay as they were for new points.
    if name == "seuclidean" and "V" not in parameters:
        parameters["V"] = np.var(dense(X), axis=0, ddof=1, dtype=np.float64)
    if name == "mahalanobis" and "VI" not in parameters:
        parameters["VI"] = np.linalg.inv(np.atleast_2d(np.cov(dense(X), rowvar=False)))
    return OtherMetric(metric, parameters)
