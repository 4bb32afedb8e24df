"""The scikit-learn estimator."""

from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any, Literal, Self

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from sklearn.base import (BaseEstimator, ClassNamePrefixFeaturesOutMixin, ClusterMixin,
                          TransformerMixin)
from sklearn.utils import check_random_state, check_scalar, validation

from ._arrays import is_number, is_sparse, is_sparse_frame, number_text, numbers_of
from ._data import array_labels, check_distances
from ._frames import Table, table_of
from ._labels import (Labels, check_columns, column_labels, in_order, labels_of_list,
                      matrix_labels, numbering, point_labels)
from ._measures import LACKS, Floats, Metric, OtherMetric, Samples, measure_for
from ._messages import python_errors, warn
from ._native import core
from ._options import ByPoint, Number
from ._problem import problem_of
from ._solution import InfeasibleRadii
from ._solve import solve_source
from ._sparse import dense, is_large

_FLAGS = ("p", "method", "max_violation", "radius_scale", "radius_rank", "radius_sample",
          "symmetrize", "gap", "delta", "prove", "no_bound", "time_limit")
_PARAMETER_NAMES = {"seed": "random_state", "threads": "n_jobs", "weights": "sample_weight",
                    "radius": "radii"}
_ZERO_WEIGHTS = "a sample of weight 0 may be a medoid, and ties go by the order of the rows"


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
        "haversine" takes latitude and longitude in degrees, and gives kilometres. The latitude is
        first, unless a data frame's names say otherwise. Any other metric of `pairwise_distances`,
        or a function of two rows, makes an n-by-n matrix.
    metric_params : dict, default=None
        Further arguments for those other metrics.
    radii : float, array of shape (n_samples,) or "none", default=None
        How far each sample's medoid may be. By default, the smallest ball that holds 1/n_clusters
        of the weight. An infinite radius is no limit, and "none" is plain k-medoids.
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
        They are sparse if X is, and they have millions of cells.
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

    #: For `check_estimator(expected_failed_checks=...)`, from scikit-learn 1.6.
    expected_failed_checks = dict.fromkeys(
        [f"check_sample_weight_equivalence_on_{kind}_data" for kind in ("dense", "sparse")],
        _ZERO_WEIGHTS)
    #: The labels that the columns of X must have, if a data frame was fitted.
    _columns: Labels | None = None

    def __init__(
        self, n_clusters: int = 8, *, p: float = 2, metric: Metric = "euclidean",
        metric_params: dict[str, Any] | None = None, radii: ByPoint | None = None,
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

    def fit(self, X: ArrayLike, y: object = None, sample_weight: ByPoint | None = None,
            radii: ByPoint | None = None) -> Self:
        """Chooses the medoids. `radii` takes the place of the parameter of that name.

        A weight of 3 acts as three copies. A sample of weight 0 costs nothing and has no default
        radius, but may be a medoid. A Series or a dict is matched to the rows of a data frame by
        its labels.
        """
        before = dict(vars(self))
        try:
            self._fit(X, sample_weight, radii)
        except BaseException:
            # Or the old medoids would be read with the new features.
            self.__dict__ = before
            raise
        return self

    def fit_predict(self, X: ArrayLike, y: object = None, sample_weight: ByPoint | None = None,
                    radii: ByPoint | None = None) -> NDArray[np.intp]:
        return self.fit(X, y, sample_weight, radii).labels_

    def transform(self, X: ArrayLike) -> Floats:
        """Each row's distances to the medoids.

        With "precomputed", a row of X holds its distances to all the samples that were fitted.
        """
        return self._to_medoids(self._new_samples(X))

    def predict(self, X: ArrayLike) -> NDArray[np.intp]:
        """Each row's nearest medoid. New points have no radii, so nothing is promised of them."""
        labels: NDArray[np.intp] = np.asarray(self.transform(X)).argmin(axis=1)
        return labels

    def score(self, X: ArrayLike, y: object = None,
              sample_weight: ByPoint | None = None) -> float:
        """Minus the cost of serving X from the medoids."""
        samples = self._new_samples(X)
        distances = self._to_medoids(samples).min(axis=1)
        given = self._per_sample(1 if sample_weight is None else sample_weight, "sample_weight",
                                 samples)
        weights = _as_floats(given)
        _refuse_first(~np.isfinite(weights) | (weights < 0), weights, "sample_weight",
                      "it must be finite, and not negative")
        distances, weights = distances[weights > 0], weights[weights > 0]
        longest, p = distances.max(initial=0), float(self.result_.to_dict()["p"])
        if longest == 0 or p == np.inf:
            return -float(longest)
        return -float(longest * (weights @ (distances / longest) ** p) ** (1 / p))

    def _to_medoids(self, X: Samples) -> Floats:
        with python_errors(lacks=LACKS):
            table = self._measure.distances(X, self.cluster_centers_, self.medoid_indices_)
        noise = 1e-6 * np.nanmax(table, initial=0)
        _refuse_first(~(table >= -noise), table, "transform(X)", "that is no distance")
        return np.maximum(table, 0, out=table)

    def _fit(self, X: Any, sample_weight: ByPoint | None, radii: ByPoint | None) -> None:
        if self.metric == "precomputed":
            check_distances(X, "X")
        samples = self._validated(X, reset=True)
        self._check_request(samples.rows.shape[0])
        options = {**self._flags(), "radii": self._radii(radii, samples),
                   "weights": self._per_sample(sample_weight, "sample_weight", samples)}
        measure = measure_for(self.metric, self.metric_params, samples)
        data, metric = measure.problem(samples)
        name = "d(X)" if isinstance(measure, OtherMetric) else "X"
        with python_errors(_PARAMETER_NAMES, LACKS):
            source, flags = problem_of(data, {**options, **metric}, name)
            result = solve_source(source._replace(lacks=LACKS), flags)
        if isinstance(result, InfeasibleRadii):
            raise result
        if result.max_violation_met is False:
            warn(f"max_violation={self.max_violation} was not met; see max_violation_")

        medoids = np.array(result.centers, np.intp)
        centers = samples.rows[medoids]
        self._measure = measure.fitted(samples, medoids, self.symmetrize)
        self._columns = self._labels_of_columns(samples.table)
        self._n_features_out = len(medoids)
        self.medoid_indices_: NDArray[np.intp] = medoids
        self.cluster_centers_ = (None if self.metric == "precomputed"
                                 else centers if is_large(centers) else dense(centers))
        self.labels_ = result.labels
        self.cost_ = result.cost
        self.lower_bound_ = result.lower_bound
        self.max_violation_ = result.max_violation
        self.radii_ = result.radii
        self.guarantee_ = result.guarantee
        self.result_ = result

    def _check_request(self, n: int) -> None:
        if isinstance(self.n_clusters, bool):
            raise TypeError("n_clusters cannot be of type bool")
        if n < check_scalar(self.n_clusters, "n_clusters", Integral, min_val=1):
            raise ValueError(f"n_samples={n} should be >= n_clusters={self.n_clusters}")
        if self.method in core.methods_with_means:
            raise ValueError(f"method={self.method!r} gives means, not medoids; use fairk.solve")

    def _labels_of_columns(self, table: Table | None) -> Labels | None:
        if table is None:
            return None
        columns = column_labels(table)
        return columns if columns.stated or self.metric != "precomputed" else matrix_labels(table)

    def _flags(self) -> dict[str, Any]:
        seed, jobs = self.random_state, self.n_jobs
        if not isinstance(seed, (int, np.integer)):
            seed = check_random_state(seed).randint(np.iinfo(np.int32).max)
        if jobs is not None and check_scalar(jobs, "n_jobs", Integral) <= 0:
            jobs = effective_n_jobs(jobs)
        return {"k": self.n_clusters, "seed": seed, "threads": jobs,
                **{name: getattr(self, name) for name in _FLAGS}}

    def _radii(self, given: ByPoint | None, X: Samples) -> Any:
        radii = self.radii if given is None else given
        if isinstance(radii, str) and radii != "none":
            raise ValueError(f"radii is {radii!r}; it must be a number, an array or 'none'")
        if isinstance(radii, str) or is_number(radii):
            return radii
        return self._per_sample(radii, "radii", X)

    def _per_sample(self, values: Any, name: str, X: Samples) -> NDArray[Any] | None:
        """In the order of the rows. One number stands for them all."""
        if values is None:
            return None
        if given := labels_of_list(values):
            values = in_order(values, name, given, (
                array_labels(given, values) if X.table is None
                else matrix_labels(X.table) if self.metric == "precomputed"
                else point_labels(X.table, given, values)))
        n = X.rows.shape[0]
        array = numbers_of([values] * n if is_number(values) else values, name)
        if array.shape not in ((), (n,)):
            raise ValueError(f"{name} has shape {array.shape}, but there are {n} samples")
        return np.broadcast_to(array, n)

    def _new_samples(self, X: ArrayLike) -> Samples:
        validation.check_is_fitted(self, "result_")
        if self.metric == "precomputed" and is_sparse(X):
            check_distances(X, "X")
        samples = self._validated(X, reset=False)
        if samples.table is not None:
            fitted = self._columns or numbering(len(samples.table.labels))
            check_columns(fitted, column_labels(samples.table),
                          "the fitted columns and those of X", "put them in the fitted order")
        return samples

    def _validated(self, X: Any, reset: bool) -> Samples:
        if isinstance(X, np.ma.MaskedArray) and not X.dtype.names:
            _refuse_first(np.broadcast_to(X.mask, X.shape), np.broadcast_to("masked", X.shape), "X",
                          "it must be a finite number")
        if isinstance(X, Mapping) and not is_sparse(X):
            raise TypeError("X is a dict; pass pandas.DataFrame(X)")
        table, exact = table_of(X), None
        if table is not None:
            X = table.frame
            # scikit-learn would round a frame's cells, and take any absent one as 0.
            stays_sparse = is_sparse_frame(X) and all(x.fill_value == 0 for x in X.dtypes)
            if self.metric == "precomputed" or not stays_sparse:
                exact = table.cells()
        rows = self._checked_by_scikit_learn(X, X if exact is None else exact, reset)
        if rows.dtype.kind in "mM":
            raise TypeError(f"X must hold real numbers, not {rows.dtype}")
        if rows.dtype.kind not in "biuf":
            rows = rows.astype(np.float64)
        self._check_finite(rows)
        if exact is None:
            exact = rows if sparse.issparse(rows) else numbers_of(X, "X")
        return Samples(rows, exact, table)

    def _checked_by_scikit_learn(self, X: Any, cells: Any, reset: bool) -> Any:
        """As its `validate_data`, but with the names from X and the numbers from `cells`."""
        if isinstance(X, np.ndarray):
            X = cells
        rules = {"accept_sparse": self.metric != "precomputed" and "csr", "estimator": self,
                 "input_name": "X"}
        if hasattr(validation, "validate_data"):  # From scikit-learn 1.6.
            rows = validation.check_array(cells, ensure_all_finite=False, **rules)
            validation.validate_data(self, X, reset=reset, skip_check_array=True)
        else:
            rows = validation.check_array(cells, force_all_finite=False, **rules)
            self._check_feature_names(X, reset=reset)
            self._check_n_features(rows, reset=reset)
        return rows

    def _check_finite(self, rows: Any) -> None:
        """Checked here, as scikit-learn would not say where."""
        values = rows.data if sparse.issparse(rows) else rows
        wrong = np.isinf(values) if self.metric == "nan_euclidean" else ~np.isfinite(values)
        if sparse.issparse(rows) and wrong.any():
            cells, first = rows.tocoo(), wrong.argmax()
            raise ValueError(f"X[{cells.row[first]}, {cells.col[first]}] is "
                             f"{number_text(values[first])}; it must be a finite number")
        _refuse_first(wrong, values, "X", "it must be a finite number")

    def _more_tags(self) -> dict[str, Any]:
        # KMeans declares the same exception.
        return {"pairwise": self.metric == "precomputed",
                "allow_nan": self.metric == "nan_euclidean",
                "_xfail_checks": {"check_sample_weights_invariance": _ZERO_WEIGHTS}}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = self.metric == "precomputed"
        tags.input_tags.sparse = self.metric != "precomputed"
        tags.input_tags.allow_nan = self.metric == "nan_euclidean"
        return tags


def _as_floats(array: Any) -> Floats:
    """What is missing becomes NaN."""
    if array.dtype.kind not in "OU":
        return np.array(array, np.float64)
    return np.array([float(Fraction(text) if "/" in text else text)
                     for text in map(number_text, array)])
