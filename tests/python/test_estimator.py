import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist
from sklearn.base import clone
from sklearn.exceptions import SkipTestWarning
from sklearn.metrics.pairwise import haversine_distances
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import estimator_checks

import fairk
from fairk import FairKMedoids


@pytest.mark.parametrize("parameters", [{}, {"n_clusters": 3, "metric": "sqeuclidean", "p": 1}])
@pytest.mark.filterwarnings("ignore::fairk.FairkWarning")
def test_it_passes_scikit_learns_checks(parameters):
    model = FairKMedoids(**parameters)
    if hasattr(estimator_checks, "estimator_checks_generator"):  # From scikit-learn 1.6.
        expected = model.expected_failed_checks
        results = estimator_checks.check_estimator(model, expected_failed_checks=expected,
                                                   on_skip=None, on_fail=None)
        assert {result["check_name"]: result["exception"] for result in results
                if result["status"] == "failed"} == {}
        assert sum(result["status"] == "passed" for result in results) > 40
    else:
        with pytest.warns(SkipTestWarning) as caught:
            estimator_checks.check_estimator(model)
        skipped = {str(warning.message).split()[1] for warning in caught
                   if str(warning.message).startswith("Skipping")}
        assert skipped == {"check_sample_weights_invariance"}
        # Skipping that check's half on weights of 0 skips this half too.
        estimator_checks.check_sample_weights_invariance("FairKMedoids", model, kind="ones")
    estimator_checks.check_dataframe_column_names_consistency("FairKMedoids", model)


@pytest.mark.parametrize("n, parameters, flags", [
    (1600, {}, []),
    (100, {"p": 1, "metric": "manhattan", "random_state": 7},
     ["-p", 1, "--metric", "manhattan", "--seed", 7]),
    (300, {"p": np.inf, "radius_scale": 1.5}, ["-p", "inf", "--radius-scale", 1.5]),
    (300, {"method": "tuned", "radius_sample": 99, "random_state": 3},
     ["--method", "tuned", "--radius-sample", 99, "--seed", 3]),
    (100, {"max_violation": 1.2, "prove": True}, ["--max-violation", 1.2, "--prove"]),
    (300, {"radii": "none", "no_bound": True}, ["--radii", "none", "--no-bound"])])
def test_fit_gives_the_commands_answer(n, parameters, flags, command, save, tmp_path):
    X = np.random.default_rng(n).normal(size=(n, 3))
    model = FairKMedoids(6, **parameters).fit(X)
    answer = command("solve", save(X), "-k", 6, *flags, "--labels", tmp_path / "labels.csv")
    assert list(model.medoid_indices_) == answer["centers"]
    assert (model.cost_, model.lower_bound_, model.max_violation_, model.guarantee_) == (
        answer["cost"], answer["lower_bound"], answer["max_violation"], answer["guarantee"])
    centers = pd.read_csv(tmp_path / "labels.csv")["center"]
    assert (model.medoid_indices_[model.labels_] == centers).all()
    assert (model.cluster_centers_ == X[model.medoid_indices_]).all()


@pytest.mark.parametrize("metric, in_scipy", [
    ("euclidean", "euclidean"), ("l1", "cityblock"), ("chebyshev", "chebyshev"),
    ("cosine", "cosine"), ("canberra", "canberra"),
    (lambda a, b: np.abs(a - b).sum(), "cityblock")])
def test_new_points_are_measured_by_the_metric(metric, in_scipy, points):
    model = FairKMedoids(4, p=3, metric=metric, radii="none").fit(points)
    new = points[::3] + 0.37
    expected = cdist(new, model.cluster_centers_, in_scipy)
    np.testing.assert_allclose(model.transform(new), expected, atol=1e-12)
    assert (model.predict(new) == expected.argmin(axis=1)).all()
    assert (model.predict(points) == model.labels_).all()
    assert model.score(points) == pytest.approx(-model.cost_)


def test_haversine_takes_degrees_and_gives_kilometres(points):
    model = FairKMedoids(3, metric="haversine").fit(points)
    expected = 6371 * haversine_distances(np.radians(points), np.radians(model.cluster_centers_))
    np.testing.assert_allclose(model.transform(points), expected, atol=1e-6)
    with pytest.raises(ValueError, match="the latitude of point 1 is 91"):
        model.predict([[0, 0], [91, 0]])


@pytest.mark.parametrize("names", [
    ["x", "y"], ["Y", "X"], ["lng", "lat"], ["colony_lat", "colony_lon"], ["E", "N"], ["a", "b"],
    [0, 1], [("at", "lon"), ("at", "lat")], ["people", "lon", "lat"]])
def test_the_latitude_is_the_column_that_solve_takes(names):
    frame = pd.DataFrame(np.array([[7, 10, 60], [3, 12, 61], [9, 30, 60], [1, 34, 62]])
                         [:, -len(names):], columns=names)
    with warnings.catch_warnings(record=True) as of_solve:
        warnings.simplefilter("always", fairk.FairkWarning)
        result = fairk.solve(frame, 2, p=1, metric="haversine")
    with warnings.catch_warnings(record=True) as of_fit:
        warnings.simplefilter("always", fairk.FairkWarning)
        model = FairKMedoids(2, p=1, metric="haversine").fit(frame)
    assert model.cost_ == result.cost and len(of_fit) == len(of_solve)
    assert model.score(frame) == pytest.approx(-result.cost)
    assert (model.cluster_centers_ == frame.to_numpy()[result.centers]).all()


def test_the_readers_warnings_are_passed_on():
    places = np.random.default_rng(0).uniform([59, 10], [60, 11], (40, 2))
    links = np.diag([4.0, 3, 5, 2], 1) + np.diag([4.0, 3, 5, 2], -1)
    for X, metric, cause in [(np.radians(places), "haversine", "radians"),
                             (np.vstack([places, [0, 0]]), "haversine", "very far"),
                             (links, "precomputed", "is 0")]:
        for data in [X, pd.DataFrame(X, columns=["lat", "lon"] if X.shape[1] == 2 else None)]:
            with pytest.warns(fairk.FairkWarning, match=cause):
                FairKMedoids(2, metric=metric, radii="none").fit(data)


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "chebyshev", "cosine"])
@pytest.mark.parametrize("kind", [sparse.csr_matrix, sparse.coo_array])
def test_empty_columns_take_no_room(metric, kind, points):
    def spread(X):
        rows, columns = np.nonzero(X)
        return kind((X[rows, columns], (rows, columns * 10 ** 6 + 5)), shape=(len(X), 3 * 10 ** 6))
    X, new = np.c_[points, np.zeros(90)], np.c_[points, np.ones(90)]
    wide, narrow = (FairKMedoids(3, metric=metric).fit(data) for data in [spread(X), X])
    assert (wide.medoid_indices_ == narrow.medoid_indices_).all()
    assert sparse.issparse(wide.cluster_centers_)
    np.testing.assert_allclose(wide.transform(spread(new)), narrow.transform(new), atol=1e-12)


def test_sparse_rows_that_cannot_be_dense_are_refused_first():
    with pytest.raises(MemoryError, match="X is sparse.* 100000 dense rows.*TruncatedSVD"):
        FairKMedoids(2).fit(sparse.eye(100_000))


def test_a_far_point_does_not_blur_the_others(points):
    model = FairKMedoids(3).fit(points)
    with_far = model.transform(np.vstack([points, [1e300, 0]]))
    np.testing.assert_allclose(with_far[:-1], model.transform(points), rtol=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_predict_breaks_ties_as_fit_does(seed):
    X = np.random.default_rng(seed).integers(0, 7, (120, 2)) / 10
    model = FairKMedoids(5, metric="manhattan", radii="none").fit(X)
    nearest = np.sort(model.transform(X), axis=1)
    assert (nearest[:, 0] == nearest[:, 1]).any()
    assert (model.predict(X) == model.labels_).all()


@pytest.mark.parametrize("metric", ["seuclidean", "mahalanobis"])
def test_a_metric_that_learns_from_the_data_is_fixed_by_fit(metric, points):
    model = FairKMedoids(3, metric=metric).fit(points)
    np.testing.assert_allclose(model.transform(points[:4]), model.transform(points)[:4])
    assert model.score(points) == pytest.approx(-model.cost_)


def test_metric_params_and_sparse_rows(points):
    model = FairKMedoids(3, metric="minkowski", metric_params={"p": 1}).fit(points)
    assert model.cost_ == pytest.approx(FairKMedoids(3, metric="manhattan").fit(points).cost_)
    for metric in ["cosine", "euclidean"]:
        rows = sparse.csr_matrix(points)
        assert (FairKMedoids(3, metric=metric).fit(rows).predict(rows)
                == FairKMedoids(3, metric=metric).fit_predict(points)).all()


def test_a_precomputed_matrix_can_be_split_for_validation(points):
    D = cdist(points, points)
    model = FairKMedoids(3, metric="precomputed").fit(D)
    assert model.cluster_centers_ is None
    assert (model.transform(D[:5]) == D[:5, model.medoid_indices_]).all()
    np.testing.assert_allclose(cross_val_score(model, D, cv=3, error_score="raise"),
                               cross_val_score(FairKMedoids(3), points, cv=3))


def test_guarantees_are_withheld_without_the_triangle_inequality(points):
    model = FairKMedoids(3, metric="sqeuclidean", method="fair-round").fit(points)
    assert model.guarantee_.startswith("withheld")
    assert fairk.verify(cdist(points, points, "sqeuclidean"), model.result_.certificate())
    assert FairKMedoids(3, method="fair-round").fit(points).guarantee_.startswith("violation <= 8")


def test_an_asymmetric_function_is_refused(points):
    def uphill(a, b):
        return np.abs(a - b).sum() * (2 if b[0] > a[0] else 1)
    with pytest.raises(ValueError, match=r"d\(0,1\) is .* symmetrize='max'"):
        FairKMedoids(3, metric=uphill).fit(points)
    assert FairKMedoids(3, metric=uphill, symmetrize="max").fit(points).cost_ == pytest.approx(
        2 * FairKMedoids(3, metric="manhattan").fit(points).cost_)


def test_a_weight_is_so_many_copies(points):
    weights = np.random.default_rng(1).integers(1, 4, len(points))
    weighted = FairKMedoids(4, prove=True).fit(points, sample_weight=weights)
    copied = FairKMedoids(4, prove=True).fit(points.repeat(weights, axis=0))
    assert (weighted.cluster_centers_ == copied.cluster_centers_).all()
    assert weighted.cost_ == pytest.approx(copied.cost_)
    assert weighted.score(points, sample_weight=weights) == pytest.approx(-weighted.cost_)


def test_radii_bind(points):
    radii = np.full(len(points), 100.0)
    radii[[0, 1]] = 0
    for model in [FairKMedoids(3, radii=radii).fit(points),
                  FairKMedoids(3, radii=1e-9).fit(points, radii=radii)]:
        assert {0, 1} < set(model.medoid_indices_) and (model.radii_ == radii).all()
    with pytest.raises(fairk.InfeasibleRadii):
        FairKMedoids(3, radii=0.01).fit(points)
    with pytest.warns(fairk.FairkWarning, match="max_violation=0.1 was not met"):
        FairKMedoids(3, max_violation=0.1).fit(points)


@pytest.mark.parametrize("metric", ["euclidean", "haversine", "precomputed"])
def test_its_own_radii_state_the_same_problem(metric, points):
    X, weights = cdist(points, points) if metric == "precomputed" else points, np.arange(90) % 3
    first = FairKMedoids(5, metric=metric, prove=True).fit(X, sample_weight=weights)
    # The nearest double to an irrational radius may leave out the point on the rim.
    scale = None if metric == "precomputed" else 1 + 1e-12
    again = clone(first).set_params(radius_scale=scale)
    again.fit(X, sample_weight=weights, radii=first.radii_)
    assert np.isinf(again.radii_[weights == 0]).all() and again.max_violation_ <= 1
    assert (again.medoid_indices_ == first.medoid_indices_).all()


def test_pipelines_searches_and_pickles(points):
    frame = pd.DataFrame(points, columns=["x", "y"])
    pipeline = make_pipeline(StandardScaler(), FairKMedoids(3)).set_output(transform="pandas")
    pipeline.fit(frame, fairkmedoids__sample_weight=np.arange(1, 91))
    assert list(pipeline.transform(frame)) == ["fairkmedoids0", "fairkmedoids1", "fairkmedoids2"]
    again = pickle.loads(pickle.dumps(pipeline))
    assert (again.predict(frame) == pipeline[-1].labels_).all()
    assert again[-1].result_._repr_html_() == pipeline[-1].result_._repr_html_()
    search = GridSearchCV(clone(pipeline), {"fairkmedoids__n_clusters": [1, 5]}, n_jobs=2, cv=2)
    assert search.fit(frame.sample(frac=1, random_state=0)).best_estimator_[-1].n_clusters == 5


@pytest.mark.parametrize("parameters, error, message", [
    ({"n_clusters": 0}, ValueError, "n_clusters"), ({"n_clusters": 2.5}, TypeError, "n_clusters"),
    ({"n_clusters": 91}, ValueError, "n_samples=90"), ({"p": 0.5}, ValueError, "p is '0.5'"),
    ({"random_state": -1}, ValueError, "^random_state is '-1'"),
    ({"n_jobs": 5000}, ValueError, "^n_jobs is"), ({"metric": 3}, TypeError, "metric"),
    ({"metric": "nearness"}, ValueError, "nearness"), ({"method": "kmeans++"}, ValueError, "means"),
    ({"metric_params": {"p": 1}}, ValueError, "metric_params"),
    ({"metric": "precomputed"}, ValueError, r"X: the shape is \(90, 2\)"),
    ({"metric": lambda a, b: np.nan}, ValueError, r"d\(X\): row 0, column 0: NaN"),
    ({"radii": "x"}, ValueError, "radii is 'x'"), ({"radii": [1, 2]}, ValueError, "90 samples"),
    ({"radius_scale": -1}, ValueError, "^radius_scale is '-1'"),
    ({"prove": "no"}, TypeError, "prove")])
def test_a_bad_parameter_is_named(parameters, error, message, points):
    with pytest.raises(error, match=message):
        FairKMedoids(**parameters).fit(points)


def test_bad_data_is_placed(points):
    model = FairKMedoids(3).fit(points)
    with pytest.raises(ValueError, match=r"sample_weight\[2\]: -1 is negative"):
        model.fit(points, sample_weight=[1, 1, -1] + [1] * 87)
    points[17, 1] = np.nan
    for method in [model.fit, model.predict, model.transform, model.score]:
        with pytest.raises(ValueError, match=r"X\[17, 1\] is NaN"):
            method(points)
    assert FairKMedoids(3, metric="nan_euclidean").fit(points).cost_ > 0


@pytest.mark.parametrize("X, parameters, error, message", [
    (np.ma.masked_equal([[1.0], [2], [-999]], -999), {}, ValueError, r"X\[2, 0\] is masked"),
    (pd.DataFrame({"t": pd.to_datetime(["2020-01-01", None])}), {}, TypeError, "datetime"),
    (pd.DataFrame({"lat1": [1, 2], "lat2": [3, 4]}), {"metric": "haversine"}, ValueError, "'lat1'"),
    (sparse.csr_array([[0, 1], [0, np.inf]]), {}, ValueError, r"X\[1, 1\] is inf"),
    (sparse.eye(2), {"metric": "precomputed"}, TypeError, "absent pairs would become 0"),
    ({"x": [1, 2]}, {}, TypeError, "pandas.DataFrame"),
    (pd.DataFrame(1 - np.eye(3))[::-1], {"metric": "precomputed"}, ValueError, "orders"),
    ([[1], [2]], {"radii": np.ma.masked_equal([1, 2], 2)}, ValueError, r"radii\[1\]: NaN")])
def test_what_would_be_misread_is_refused(X, parameters, error, message):
    with pytest.raises(error, match=message):
        FairKMedoids(2, **parameters).fit(X)


def test_a_failed_fit_changes_nothing(points):
    frame = pd.DataFrame(points, columns=["x", "y"])
    model = FairKMedoids(3)
    for fitted in [False, True]:
        before = dict(vars(model))
        with pytest.raises(fairk.InfeasibleRadii):
            model.fit(frame[["y", "x"]], radii=0.01)
        assert vars(model).keys() == before.keys() and hasattr(model, "labels_") == fitted
        assert all(vars(model)[name] is value for name, value in before.items())
        model.fit(frame)
