"""Labelled data is matched by label or refused, in the same way by every function."""

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import fairk
from fairk import FairKMedoids

NAMES = list("caebd")
X = np.array([0, 2, 5, 20, 24])
D = abs(X[:, None] - X)
#: One centre at p = 1 costs 51 with these weights in the order of NAMES, and 69 in the reverse.
PEOPLE = pd.Series([9, 1, 1, 1, 1], NAMES)
POINTS = pd.DataFrame({"x": X}, NAMES)
MATRIX = pd.DataFrame(D, NAMES, NAMES)
PAIRS = MATRIX.stack().rename_axis(["from", "to"]).rename("km").reset_index()
PLAIN = {"p": 1, "radii": "none"}


def by_solve(data, weights, **options):
    return fairk.solve(data, 1, weights=weights, **PLAIN, **options).cost


def by_audit(data, weights, **options):
    return fairk.audit(data, 1, weights=weights, prove=True, **PLAIN, **options).opt_pow


def by_sweep(data, weights, **options):
    return fairk.sweep(data, [1], weights=weights, **PLAIN, **options)[0].cost


def by_verify(data, weights, **options):
    """The certificate alone says how the data is read."""
    proof = fairk.solve(data, 1, weights=PEOPLE, **PLAIN, **options).certificate()
    return fairk.verify(data, proof, weights=weights).cost


def by_fit(data, weights, **options):
    return FairKMedoids(1, **PLAIN, **options).fit(data, sample_weight=weights).cost_


def by_score(data, weights, **options):
    model = FairKMedoids(1, **PLAIN, **options).fit(data, sample_weight=PEOPLE)
    return round(-model.score(data, sample_weight=weights), 9)


FUNCTIONS = [by_solve, by_audit, by_sweep, by_verify]
EVERY_WAY = [*FUNCTIONS, by_fit, by_score]


@pytest.mark.parametrize("cost", EVERY_WAY)
@pytest.mark.parametrize("data, options", [
    (POINTS, {}), (MATRIX, {"metric": "precomputed"}),
    (MATRIX.reset_index(drop=True), {"metric": "precomputed"})])
def test_one_rule_serves_every_function(cost, data, options):
    more = pd.concat([pd.Series({"z": 50}), PEOPLE])
    for weights in [PEOPLE, PEOPLE[::-1], PEOPLE[::-1].astype("Int64"), dict(PEOPLE[::-1]), more,
                    PEOPLE.reset_index(drop=True), list(PEOPLE)]:
        assert cost(data, weights, **options) == 51
    with pytest.raises(ValueError, match="only the former has 'c'"):
        cost(data, PEOPLE.rename({"c": "z"}), **options)
    with pytest.raises(ValueError, match="the label 'c' twice"):
        cost(data, pd.concat([PEOPLE, PEOPLE[:1]]), **options)


@pytest.mark.parametrize("cost", FUNCTIONS)
@pytest.mark.parametrize("data, options", [
    (PAIRS, {"format": "pairs"}), (MATRIX.reset_index(), {"format": "matrix"}),
    (POINTS.reset_index(), {"id": "index"})])
@pytest.mark.parametrize("in_a_file", [False, True])
def test_the_ids_of_a_table_are_its_labels(cost, data, options, in_a_file, tmp_path):
    if in_a_file:
        data.to_csv(tmp_path / "data.csv", index=False)
        data = tmp_path / "data.csv"
    assert cost(data, PEOPLE[::-1], **options) == 51
    with pytest.raises(ValueError, match="only the former has 'c'"):
        cost(data, PEOPLE.rename({"c": "z"}), **options)


def test_labels_that_are_numbers_match_their_text(tmp_path):
    ids = [30, 10, 50, 20, 40]
    pd.DataFrame(D, ids, ids).to_csv(path := tmp_path / "matrix.csv")
    people = PEOPLE.set_axis(ids)[::-1]
    for data in [path, pd.read_csv(path, index_col=0)]:
        for weights in [people, people.set_axis(people.index.astype(float))]:
            assert by_solve(data, weights, format="matrix") == 51
    with pytest.raises(ValueError, match=r"orders; pass data\[data.index.astype\(str\)\]"):
        by_solve(pd.read_csv(path, index_col=0)[::-1], None, format="matrix")


def test_an_index_that_is_named_as_a_column_holds_its_values(tmp_path):
    frame = POINTS.rename_axis("town").reset_index()
    frame.to_csv(tmp_path / "towns.csv", index=False)
    for data in [frame, tmp_path / "towns.csv"]:
        assert by_solve(data, PEOPLE.rename_axis("town").sort_index()) == 51


@pytest.mark.parametrize("cost", [by_solve, by_fit])
def test_the_default_numbering_states_nothing(cost):
    numbered, people = POINTS.reset_index(drop=True), PEOPLE.reset_index(drop=True)
    for data, weights in [(numbered, people[::-1]), (numbered[::-1], people)]:
        with pytest.raises(ValueError, match=r"different orders; pass \w+.to_dict\(\) to go by"):
            cost(data, weights)
        assert cost(data, weights.to_dict()) == 51 and cost(data, weights.to_numpy()) == 69
    with pytest.warns(fairk.FairkWarning, match="such as 'c', that the rows of the data lack"):
        assert cost(numbered, PEOPLE) == 51
    assert cost(X[:, None], PEOPLE) == cost(X[:, None], people[::-1].to_dict()) == 51
    with pytest.raises(ValueError, match="only the former has '0'"):
        cost(X[:, None], PEOPLE.to_dict())


@pytest.mark.parametrize("cost", [by_solve, by_fit])
def test_labels_may_repeat_or_have_levels(cost):
    twice = list("aabbc")
    assert cost(POINTS.set_axis(twice), PEOPLE.set_axis(twice)) == 51
    with pytest.raises(ValueError, match="twice"):
        cost(POINTS.set_axis(twice), PEOPLE.set_axis(twice)[::-1])
    levels = pd.MultiIndex.from_arrays([twice, [1, 2, 1, 2, 1]])
    assert cost(POINTS.set_axis(levels), PEOPLE.set_axis(levels)[::-1]) == 51


def test_radii_are_matched_too():
    radii = pd.Series([99, 99, 99, 99, 0], NAMES)[::-1]
    assert fairk.solve(POINTS, 1, radii=radii).centers == [4]
    assert FairKMedoids(1).fit(POINTS, radii=radii).medoid_indices_ == [4]
    assert FairKMedoids(1, radii=radii).fit(POINTS).medoid_indices_ == [4]


def test_an_instance_may_hold_labelled_data():
    for instance in [{"points": POINTS}, {"distances": MATRIX}]:
        assert by_solve({**instance, "weights": PEOPLE[::-1]}, None) == 51
        assert by_solve(instance, PEOPLE[::-1]) == 51
    assert by_solve({"distances": D}, list(PEOPLE), metric="precomputed") == 51
    with pytest.raises(ValueError, match="different orders"):
        by_solve({"distances": MATRIX[::-1]}, None)


def test_pairs_may_be_in_the_index():
    assert by_solve(MATRIX.stack(), PEOPLE[::-1], format="pairs") == 51


@pytest.mark.parametrize("cost", [by_solve, by_fit])
def test_a_square_is_judged_as_its_file_is(cost):
    with pytest.raises(ValueError, match=r"different orders; pass (\w+)\[\1.index\]"):
        cost(MATRIX[::-1], None, metric="precomputed")
    assert cost(MATRIX.rename(columns=str.upper), PEOPLE[::-1], metric="precomputed") == 51
    with pytest.raises(ValueError, match="the same places on both sides"):
        cost(MATRIX.set_axis(list("vwxyz"), axis=1) + 1, None, metric="precomputed",
             symmetrize="max")


def test_rows_that_are_series_must_agree():
    with pytest.raises(ValueError, match="the rows of data have the same labels in different"):
        fairk.solve([pd.Series({"x": 1, "y": 2}), pd.Series({"y": 2, "x": 1})], 1)


@pytest.mark.parametrize("method", ["predict", "transform", "score"])
@pytest.mark.parametrize("labels", [range(5), [10, 20, 30, 40, 50], NAMES])
@pytest.mark.parametrize("metric", ["precomputed", "euclidean"])
def test_new_columns_are_in_the_fitted_order(method, labels, metric):
    frame = pd.DataFrame(D if metric == "precomputed" else D + X, labels, labels)
    model = FairKMedoids(2, metric=metric).fit(frame)
    assert (model.predict(frame[::-1]) == model.labels_[::-1]).all()
    with pytest.raises(ValueError, match="order"):
        getattr(model, method)(frame.iloc[:, ::-1])


@pytest.mark.parametrize("half", [np.triu, np.tril])
def test_a_triangle_is_never_read_as_zeros(half):
    with pytest.warns(fairk.FairkWarning, match="all zeros on one side"):
        model = FairKMedoids(2, p=1, metric="precomputed").fit(half(D))
    for data in [half(D), D]:
        assert (model.transform(data) == D[:, model.medoid_indices_]).all()
    with pytest.raises(ValueError, match=r"X is a triangle.*X \+ X.T"):
        model.score(half(D).T)
    with pytest.warns(fairk.FairkWarning, match="row 0 of X is at 0 from both .* triangle"):
        model.predict(half(D)[2:4])
    with pytest.raises(TypeError, match="absent pairs would become 0"):
        model.predict(sparse.csr_matrix(D))


def test_the_fitted_matrix_is_scored_as_it_was_read():
    uphill = D + np.triu(D)
    model = FairKMedoids(2, p=1, metric="precomputed", symmetrize="max").fit(uphill)
    assert model.cost_ == 18 and model.score(uphill) == pytest.approx(-18)
    twins = D[np.ix_([0, 0, 1, 4], [0, 0, 1, 4])]
    assert FairKMedoids(2, metric="precomputed").fit(twins).predict(twins).tolist() == [0, 0, 0, 1]


@pytest.mark.filterwarnings("ignore:X has feature names")
def test_a_frame_is_read_by_its_labels_after_a_fit_on_an_array():
    model = FairKMedoids(2, metric="precomputed", **PLAIN).fit(D)
    with pytest.raises(ValueError, match="different orders"):
        model.predict(pd.DataFrame(D)[[4, 3, 2, 1, 0]])
    assert model.predict(pd.DataFrame(D)).tolist() == model.labels_.tolist()

    places = pd.DataFrame({"lat": [60, 61, 60, 62], "lon": [10, 12, 30, 34]})
    globe = FairKMedoids(2, metric="haversine", **PLAIN).fit(places.to_numpy())
    with pytest.warns(fairk.FairkWarning, match="taking 'lat' as the latitude"):
        assert globe.score(places[["lon", "lat"]]) == pytest.approx(-globe.cost_)


@pytest.mark.filterwarnings("ignore:.*row labels")
def test_a_saved_frame_keeps_its_labels(tmp_path):
    POINTS.to_csv(tmp_path / "points.csv")
    assert fairk.solve(tmp_path / "points.csv", 1, weights=PEOPLE[::-1], **PLAIN).cost == 51
