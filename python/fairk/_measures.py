"""How the estimator measures: by one of our metrics, by a given matrix, or by scikit-learn."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.metrics import pairwise_distances

from ._arrays import WHOLE_DOUBLES, array_of, doubles_suffice, joined
from ._data import Source
from ._frames import Table, csv_text
from ._messages import Remarks, python_errors, warn
from ._native import core
from ._options import flags_of
from ._sparse import dense, dense_together

Metric = str | Callable[..., float]
Floats = NDArray[np.float64]
Medoids = NDArray[np.intp]
_SYNONYMS = {"l2": "euclidean", "l1": "manhattan", "cityblock": "manhattan"}
#: The keywords of `solve` that are no parameters of the estimator.
LACKS = frozenset({"columns", "id", "format", "delimiter", "decimal", "header", "drop_missing",
                   "standardize", "round", "radius_seed", "weights"})


class Samples(NamedTuple):
    #: As scikit-learn validates them: an array of real numbers, or sparse rows.
    rows: Any
    #: The same with every digit, which may take an array of objects.
    exact: Any
    #: If they came as a data frame.
    table: Table | None


def _distances_to(data: Any, centers: list[int], **options: Any) -> Floats:
    flags = flags_of("solve", {"k": len(centers), **options})
    table = core.distances_to(Source(b"X", array_of(data, "X", 2)), flags, centers)
    return np.frombuffer(table).reshape(-1, len(centers))


def _latitude_and_longitude(table: Table) -> list[int]:
    """The reader chooses them by their names, from a row whose numbers tell the columns apart."""
    marks = [45 + place / len(table.labels) for place in range(len(table.labels))]
    source = Source(b"X", csv_text(table.labels, [map(repr, marks)]))
    with python_errors(lacks=LACKS):
        _, _, point, notes = core.read(
            source, flags_of("solve", {"k": 1, "metric": "haversine", "format": "csv"}))
    remarks = Remarks(LACKS)
    remedy = "; X.to_numpy() is read with the latitude first" if len(marks) == 2 else ""
    for note in notes:
        remarks(note + remedy)
    return [marks.index(mark) for mark in point]


@dataclass
class OwnMetric:
    """No matrix is made, and ties on the rim of a ball are decided exactly."""

    name: str
    #: The columns that are the coordinates, if not all in their order.
    axes: list[int] | None = None
    #: The medoids' rows, with every digit.
    centers: Any = None

    def _coordinates(self, *parts: Any) -> NDArray[Any]:
        arrays = dense_together(list(parts))
        array = arrays[0] if len(arrays) == 1 else joined(arrays, axis=0)
        return array if self.axes is None else array[:, self.axes]

    def problem(self, X: Samples) -> tuple[Any, dict[str, Any]]:
        return self._coordinates(X.exact), {"metric": self.name}

    def fitted(self, X: Samples, medoids: Medoids, symmetrize: str | None) -> "OwnMetric":
        return replace(self, centers=X.exact[medoids])

    def distances(self, X: Samples, centers: Any, medoids: Medoids) -> Floats:
        rows = X.exact
        if self.name == "haversine" and self.axes is None and X.table is not None:
            # The fitted array had the latitude first, and this frame's names may say otherwise.
            rows = rows[:, _latitude_and_longitude(X.table)]
        # With the centres last, an error names the caller's row.
        both = self._coordinates(rows, centers if self.centers is None else self.centers)
        n = len(both) - len(medoids)
        return _distances_to(both, list(range(n, len(both))), metric=self.name)[:n]


def _fingerprint(matrix: NDArray[Any]) -> bytes:
    return hashlib.sha256(np.ascontiguousarray(matrix + 0.0, np.float64).data).digest()


@dataclass
class Precomputed:
    #: From each fitted sample to each medoid, as `fit` read the matrix.
    to_medoids: Floats | None = None
    #: That of the fitted matrix, if reading changed it, as it does a triangle.
    fingerprint: bytes | None = None

    def problem(self, X: Samples) -> tuple[Any, dict[str, Any]]:
        return X.exact if X.table is None else X.table, {"metric": "precomputed"}

    def fitted(self, X: Samples, medoids: Medoids, symmetrize: str | None) -> "Precomputed":
        columns = np.array(X.rows[:, medoids], np.float64)
        if (columns == X.rows[medoids].T).all() and not columns[medoids].diagonal().any():
            return Precomputed(columns)
        read = _distances_to(X.rows, medoids.tolist(), format="matrix", symmetrize=symmetrize)
        return Precomputed(read, _fingerprint(X.rows))

    def distances(self, X: Samples, centers: Any, medoids: Medoids) -> Floats:
        if self.to_medoids is not None:
            if self.fingerprint is not None and self.fingerprint == _fingerprint(X.rows):
                return self.to_medoids.copy()
            _check_zeros(X.rows, self.to_medoids)
        return np.array(X.rows[:, medoids], np.float64)


def _check_zeros(rows: NDArray[Any], to_medoids: Floats) -> None:
    """A point at 0 from two samples that lie apart has zeros for distances that are not given."""
    zeros = rows == 0
    noise = 1e-6 * to_medoids.max()
    for row in np.flatnonzero(zeros.sum(axis=1) > 1):
        samples = np.flatnonzero(zeros[row])
        apart = (abs(to_medoids[samples] - to_medoids[samples[0]]) > noise).any(axis=1)
        if not apart.any():
            continue
        if len(rows) == len(to_medoids) and not (np.tril(rows).any() and np.triu(rows).any()):
            raise ValueError("X is a triangle, with zeros for the other half of the distances; "
                             "pass X + X.T")
        warn(f"row {row} of X is at 0 from both sample {samples[0]} and sample "
             f"{samples[apart.argmax()]}, which lie apart; a zero is read as a distance, and must "
             "not stand for one that is absent, as in a triangle")
        return


@dataclass
class OtherMetric:
    metric: Metric
    parameters: dict[str, Any]

    def _between(self, X: Samples, Y: Any) -> Floats:
        def wide(A: Any) -> Any:
            if isinstance(self.metric, str) and self.metric != "cosine":  # SciPy's take only dense.
                A = dense(A)
            return A if A is None or A.dtype == bool else A.astype(np.float64)
        if _has_large_integers(X.exact):
            warn(f"X has whole numbers beyond 2**53, which metric={self.metric!r} takes as the "
                 "nearest doubles")
        table = pairwise_distances(wide(X.rows), wide(Y), metric=self.metric, **self.parameters)
        return np.asarray(table, np.float64)

    def problem(self, X: Samples) -> tuple[Any, dict[str, Any]]:
        # Given one array, scikit-learn would take a function's symmetry on trust.
        other = X.rows.copy() if callable(self.metric) else None
        return self._between(X, other), {"metric": "precomputed"}

    def fitted(self, X: Samples, medoids: Medoids, symmetrize: str | None) -> "OtherMetric":
        return self

    def distances(self, X: Samples, centers: Any, medoids: Medoids) -> Floats:
        return self._between(
            X, sparse.csr_matrix(centers) if sparse.issparse(X.rows) else dense(centers))


def _has_large_integers(exact: Any) -> bool:
    cells = exact.data if sparse.issparse(exact) else exact
    return not doubles_suffice(cells) and any(
        isinstance(x, (int, np.integer)) and abs(int(x)) > WHOLE_DOUBLES for x in cells.flat)


Measure = OwnMetric | Precomputed | OtherMetric


def measure_for(metric: Metric, parameters: dict[str, Any] | None, X: Samples) -> Measure:
    if not isinstance(metric, str) and not callable(metric):
        raise TypeError(f"metric must be a name or a function, not {type(metric).__name__}")
    name = _SYNONYMS.get(metric, metric) if isinstance(metric, str) else ""
    if name == "precomputed" or name in core.metrics:
        if parameters:
            raise ValueError(f"metric_params does not apply to metric={metric!r}")
        if name == "haversine" and X.table is not None:
            return OwnMetric(name, _latitude_and_longitude(X.table))
        return Precomputed() if name == "precomputed" else OwnMetric(name)
    parameters = dict(parameters or {})
    # These two depend on the data, and must stay as they were for new points.
    if name == "seuclidean" and "V" not in parameters:
        parameters["V"] = np.var(dense(X.rows), axis=0, ddof=1, dtype=np.float64)
    if name == "mahalanobis" and "VI" not in parameters:
        parameters["VI"] = np.linalg.inv(np.atleast_2d(np.cov(dense(X.rows), rowvar=False)))
    return OtherMetric(metric, parameters)
