"""The scikit-learn estimator."""

from numbers import Integral
from typing import Any, Literal, Self

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from sklearn.base import (BaseEstimator, ClassNamePrefixFeaturesOutMixin, ClusterMixin,
                          TransformerMixin)
from sklearn.utils import check_random_state, check_scalar, validation

from ._arrays import number_text
from ._data import problem_of
from ._frames import check_order
from ._measures import Floats, Metric, OtherMetric, dense, measure_for
from ._messages import python_errors, warn
from ._native import core
from ._options import Number
from ._solution import InfeasibleRadii
from ._solve import solve_source

_FLAGS = ("p", "method", "max_violation", "radius_scale", "radius_rank", "radius_sample",
          "symmetrize", "gap", "delta", "prove", "no_bound", "time_limit")
_PARAMETER_NAMES = {"seed": "random_state", "threads": "n_jobs", "weights": "sample_weight"}


def _refuse_first(wrong: NDArray[np.bool_], values: NDArray[Any], name: str, rule: str) -> None:
    if wrong.any():
        place = np.unravel_index(wrong.argmax(), wrong.shape)
        value = number_text(values[place])
        raise ValueError(f"{name}[{', '.join(map(str, place))}] is {value}; {rule}")


class FairKMedoids(ClassNamePrefixFeaturesOutMixin, ClusterMixin, TransformerMixin, BaseEstimator):
    """k-medoids in which every sample has a medoid within its own radius, with a proved bound.

    Fully fair medoids need not exist, so look at `max_violation_`. `fit` raises `InfeasibleRadii`,
    a ValueError, if not even fractional ones do.

    Parameters
    ----------
    n_clusters : int, default=8
        The most medoids to choose. With the default method there are fewer only at cost 0.
    p : int or inf, default=2
        The cost is the weighted l_p norm of the distances: 1 is k-median, and inf is k-center.
    metric : str or callable, default="euclidean"
        "euclidean", "manhattan", "chebyshev", "haversine" or "precomputed". Unlike scikit-learn's,
        "haversine" takes latitude and longitude in degrees, and gives kilometres. Any other metric
        of `pairwise_distances`, or a function of two rows, makes an n-by-n matrix.
    metric_params : dict, default=None
        Further arguments for those other metrics.
    radii : float, array of shape (n_samples,) or "none", default=None
        How far each sample's medoid may be. By default, the smallest ball that holds 1/n_clusters
        of the weight. Given radii are finite, and "none" is plain k-medoids.
    radius_scale : float, default=None
        Multiplies every radius.
    radius_rank : int, default=None
        Each default ball holds this many samples, or this much weight, instead.
    radius_sample : int, default=None
        Default radii are estimated from this many random samples, for large inputs.
    max_violation : float, default=None
        Seek the least cost within this many times the radii.
    method : str, default="best"
        Or the paper's "fair-round", "tuned" or "sparse", or the baselines "jkl" and "mv".
    prove : bool, default=False
        Branch until the optimum is proved, or the time limit.
    no_bound : bool, default=False
        Only search for medoids, with no bound or guarantee.
    time_limit : float, default=None
        Take the best medoids so far after this many seconds.
    gap, delta, symmetrize : default=None
        As the flags of `fairk solve`.
    random_state : int, RandomState or None, default=0
        An int is the command's seed.
    n_jobs : int, default=None
        Threads. None means OMP_NUM_THREADS, or else every core. The answer does not depend on it.

    Attributes
    ----------
    medoid_indices_ : ndarray of shape (n_medoids,)
        Rows of X, ascending.
    cluster_centers_ : ndarray of shape (n_medoids, n_features), or None if "precomputed"
    labels_ : ndarray of shape (n_samples,)
        Positions in those two.
    cost_ : float
    lower_bound_ : float or None
        No fully fair medoids cost less. It is None if it was not computed.
    max_violation_ : float
        The largest distance to a medoid, in radii. At most 1 means fully fair.
    radii_ : ndarray of shape (n_samples,)
    guarantee_ : str
        What the answer is sure to meet, or why nothing is claimed.
    result_ : Solution
        All that `solve` would return, with its report and certificate.
    """

    def __init__(
        self, n_clusters: int = 8, *, p: float = 2, metric: Metric = "euclidean",
        metric_params: dict[str, Any] | None = None, radii: ArrayLike | None = None,
        radius_scale: Number | None = None, radius_rank: int | None = None,
        radius_sample: int | None = None, max_violation: Number | None = None, method: str = "best",
        prove: bool = False, no_bound: bool = False, time_limit: float | None = None,
        gap: float | None = None, delta: Number | None = None,
        symmetrize: Literal["max", "mean"] | None = None,
        random_state: int | np.random.RandomState | None = 0, n_jobs: int | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.p = p
        self.metric = metric
        self.metric_params = metric_params
        self.radii = radii
        self.radius_scale = radius_scale
        self.radius_rank = radius_rank
        self.radius_sample = radius_sample
        self.max_violation = max_violation
        self.method = method
        self.prove = prove
        self.no_bound = no_bound
        self.time_limit = time_limit
        self.gap = gap
        self.delta = delta
        self.symmetrize = symmetrize
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None,
            radii: ArrayLike | None = None) -> Self:
        """Chooses the medoids. `radii` takes the place of the parameter of that name.

        A weight of 3 acts as three copies. A sample of weight 0 costs nothing and has no default
        radius, but may be a medoid.
        """
        before = dict(vars(self))
        try:
            self._fit(X, sample_weight, radii)
        except BaseException:
            # Or the old medoids would be read with the new features.
            self.__dict__ = before
            raise
        return self

    def fit_predict(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None,
                    radii: ArrayLike | None = None) -> NDArray[np.intp]:
        return self.fit(X, y, sample_weight, radii).labels_

    def transform(self, X: ArrayLike) -> Floats:
        """Each row's distances to the medoids.

        With "precomputed", a row of X holds its distances to all the samples that were fitted.
        """
        validation.check_is_fitted(self, "result_")
        rows = self._validated(X, reset=False)
        with python_errors():
            table = self._measure.distances(rows, self.cluster_centers_, self.medoid_indices_)
        noise = 1e-6 * np.nanmax(table, initial=0)
        _refuse_first(~(table >= -noise), table, "transform(X)", "that is no distance")
        return np.maximum(table, 0, out=table)

    def predict(self, X: ArrayLike) -> NDArray[np.intp]:
        """Each row's nearest medoid. New points have no radii, so nothing is promised of them."""
        labels: NDArray[np.intp] = np.asarray(self.transform(X)).argmin(axis=1)
        return labels

    def score(self, X: ArrayLike, y: object = None,
              sample_weight: ArrayLike | None = None) -> float:
        """Minus the cost of serving X from the medoids."""
        distances = np.asarray(self.transform(X)).min(axis=1)
        weights = _per_sample(1 if sample_weight is None else sample_weight, "sample_weight",
                              len(distances)).astype(float)
        _refuse_first(~np.isfinite(weights) | (weights < 0), weights, "sample_weight",
                      "it must be finite, and not negative")
        distances, weights = distances[weights > 0], weights[weights > 0]
        longest, p = distances.max(initial=0), float(self.result_.to_dict()["p"])
        if longest == 0 or p == np.inf:
            return -float(longest)
        return -float(longest * (weights @ (distances / longest) ** p) ** (1 / p))

    def _fit(self, X: Any, sample_weight: ArrayLike | None, radii: ArrayLike | None) -> None:
        rows = self._validated(X, reset=True)
        n = rows.shape[0]
        self._check_request(X, n)
        options = {**self._flags(), "weights": _per_sample(sample_weight, "sample_weight", n),
                   "radii": self._radii(radii, n)}
        measure = measure_for(self.metric, self.metric_params, rows)
        data, metric = measure.problem(rows)
        name = "d(X)" if isinstance(measure, OtherMetric) else "X"
        with python_errors(_PARAMETER_NAMES):
            result = solve_source(*problem_of(data, {**options, **metric}, name))
        if isinstance(result, InfeasibleRadii):
            raise result
        if result.max_violation_met is False:
            warn(f"max_violation={self.max_violation} was not met; see max_violation_")

        medoids = np.array(result.centers, np.intp)
        self._measure = measure
        self._n_features_out = len(medoids)
        self.medoid_indices_: NDArray[np.intp] = medoids
        self.cluster_centers_ = None if self.metric == "precomputed" else dense(rows[medoids])
        self.labels_ = result.labels
        self.cost_ = result.cost
        self.lower_bound_ = result.lower_bound
        self.max_violation_ = result.max_violation
        self.radii_ = result.radii
        self.guarantee_ = result.guarantee
        self.result_ = result

    def _check_request(self, X: Any, n: int) -> None:
        if isinstance(self.n_clusters, bool):
            raise TypeError("n_clusters cannot be of type bool")
        if n < check_scalar(self.n_clusters, "n_clusters", Integral, min_val=1):
            raise ValueError(f"n_samples={n} should be >= n_clusters={self.n_clusters}")
        if self.method in core.methods_with_means:
            raise ValueError(f"method={self.method!r} gives means, not medoids; use fairk.solve")
        if self.metric == "precomputed" and hasattr(X, "columns"):
            check_order(getattr(X, "index", None), X.columns, "the rows and the columns of X")
        first = getattr(self, "feature_names_in_", [""])[0]
        if self.metric == "haversine" and any(word in first.lower() for word in ("lon", "lng")):
            raise ValueError(f"the first column is {first!r}, but the latitude must come first")

    def _flags(self) -> dict[str, Any]:
        seed, jobs = self.random_state, self.n_jobs
        if not isinstance(seed, (int, np.integer)):
            seed = check_random_state(seed).randint(np.iinfo(np.int32).max)
        if jobs is not None and check_scalar(jobs, "n_jobs", Integral) <= 0:
            jobs = effective_n_jobs(jobs)
        return {"k": self.n_clusters, "seed": seed, "threads": jobs,
                **{name: getattr(self, name) for name in _FLAGS}}

    def _radii(self, given: ArrayLike | None, n: int) -> Any:
        radii = self.radii if given is None else given
        if not isinstance(radii, str):
            return _per_sample(radii, "radii", n)
        if radii != "none":
            raise ValueError(f"radii is {radii!r}; it must be a number, an array or 'none'")
        return radii

    def _validated(self, X: ArrayLike, reset: bool) -> Any:
        if isinstance(X, np.ma.MaskedArray):
            _refuse_first(np.broadcast_to(X.mask, X.shape), np.broadcast_to("masked", X.shape), "X",
                          "it must be a finite number")
        # A sparse matrix of distances would say that absent pairs are 0 apart.
        rules = {"reset": reset, "accept_sparse": self.metric != "precomputed" and "csr"}
        if hasattr(validation, "validate_data"):  # From scikit-learn 1.6.
            rows = validation.validate_data(self, X, ensure_all_finite=False, **rules)
        else:
            rows = self._validate_data(X, force_all_finite=False, **rules)
        if rows.dtype.kind in "mM":
            raise TypeError(f"X must hold real numbers, not {rows.dtype}")
        if rows.dtype.kind not in "biuf":
            rows = rows.astype(np.float64)
        # Checked here, as scikit-learn would not say where.
        if not np.isfinite(rows.data if sparse.issparse(rows) else rows).all():
            values = dense(rows)
            wrong = np.isinf(values) if self.metric == "nan_euclidean" else ~np.isfinite(values)
            _refuse_first(wrong, values, "X", "it must be a finite number")
        return rows

    def _more_tags(self) -> dict[str, Any]:
        # KMeans declares the same exception.
        reason = "a sample of weight 0 may be a medoid, and ties go by the order of the rows"
        return {"pairwise": self.metric == "precomputed",
                "allow_nan": self.metric == "nan_euclidean",
                "_xfail_checks": {"check_sample_weights_invariance": reason}}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = self.metric == "precomputed"
        tags.input_tags.sparse = self.metric != "precomputed"
        tags.input_tags.allow_nan = self.metric == "nan_euclidean"
        return tags


def _per_sample(values: Any, name: str, n: int) -> Any:
    """One number stands for them all."""
    if values is None:
        return None
    array = np.asarray(values)
    if array.shape not in ((), (n,)):
        raise ValueError(f"{name} has shape {array.shape}, but there are {n} samples")
    if isinstance(values, np.ma.MaskedArray):
        array = np.where(values.mask, np.nan, array)
    return np.broadcast_to(array, n)
