"""Arrays, data frames and paths state the same problems, to the last digit."""

import json
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist

import fairk


def digest(data, k=2, **options):
    result = fairk.solve(data, k, method="jkl", **options)
    return json.loads(result.certificate())["digest"]


WHOLE = np.random.default_rng(2).integers(0, 100, (20, 3))


def unaligned(array):
    return np.frombuffer(b"\0" + array.astype(float).tobytes(), offset=1).reshape(array.shape)


@pytest.mark.parametrize("data", [
    *(WHOLE.astype(kind) for kind in ["i1", "u2", ">i4", "u8", "f2", "f4", ">f8", "g", "O", "U3"]),
    *(np.asfortranarray(WHOLE, float).view(np.dtype("f8").newbyteorder(order)) for order in "<="),
    WHOLE.astype(float).view(np.dtype("f8").newbyteorder("<")), list(np.ma.masked_array(WHOLE)),
    WHOLE[::-1].astype(float)[::-1],
    WHOLE.astype(float).repeat(2, axis=1)[:, ::2], unaligned(WHOLE), WHOLE.tolist(),
    np.ma.masked_array(WHOLE), pd.DataFrame(WHOLE), pd.DataFrame(WHOLE, dtype="Int64"),
    [[Fraction(x) for x in row] for row in WHOLE.tolist()], {"points": WHOLE},
    {"points": pd.DataFrame(WHOLE)}])
def test_any_dtype_order_or_stride(data, save):
    assert digest(data) == digest(save(WHOLE))


def test_a_float_is_the_shortest_decimal_of_its_double(points, save):
    assert digest(points) == digest(pd.DataFrame(points)) == digest(save(points))
    single = points.astype(np.float32)
    assert digest(single) == digest(pd.DataFrame(single)) == digest(single.astype(float))


@pytest.mark.parametrize("data, gap", [
    (np.array([[2 ** 62], [2 ** 62 + 1]]), 1), ([[2 ** 70, 0.5], [2 ** 70 + 1, 0.5]], 1),
    ([[2 ** 62, 0.5], [2 ** 62 + 1, 0.5]], 1), (pd.DataFrame({"t": [2 ** 62, 2 ** 62 + 1]}), 1),
    ([[Fraction(1, 3)], [Decimal("0.5")]], Fraction(1, 6)), ([[0.1], [0.3]], Fraction(1, 5)),
    (np.array([["1"], ["1.000000000000000001"]], np.longdouble), Fraction(1, 10 ** 18))])
def test_no_digit_is_lost(data, gap):
    assert fairk.audit(data, 1, p=1, metric="manhattan").cost_pow == gap


def test_a_frame_is_read_as_its_file_is(examples, command, tmp_path):
    path = examples / "villages.csv"
    frame = pd.read_csv(path)
    name = frame.columns[0]
    result = fairk.solve(frame, 3, weights="people", id=name, certificate=tmp_path / "proof.json")
    answer = command("solve", path, "-k", 3, "--weights", "people", "--id", name)
    assert {**result.to_dict(), "seconds": 0} == {**answer, "seconds": 0}
    assert command("verify", path, tmp_path / "proof.json")["valid"]
    coordinates = frame.drop(columns=[name, "people"])
    assert fairk.verify(coordinates.to_numpy(), tmp_path / "proof.json", weights=frame["people"])
    assert not fairk.verify(coordinates.to_numpy(), tmp_path / "proof.json")


def test_no_row_of_a_frame_is_taken_for_a_title_or_a_comment():
    frame = pd.DataFrame({"# name": ["#a", 'b,"\nc', None, "sep=;"], 2020: [1, 2, 4, 9],
                          "flag": [True, False, True, True]})
    result = fairk.solve(frame, 4, id="# name")
    assert result.center_ids == ["#a", 'b," c', "NaN", "sep=;"]
    assert digest(frame) == digest([[1, 1], [2, 0], [4, 1], [9, 1]])


def test_a_frames_columns_go_by_their_labels():
    frame = pd.DataFrame(WHOLE, columns=[2, "x, km", ("a", "b")])
    assert digest(frame, columns=[("a", "b"), 2]) == digest(WHOLE[:, [2, 0]])
    with pytest.raises(ValueError, match="until it is renamed"):
        digest(frame, columns=["x, km"])
    with pytest.warns(fairk.FairkWarning, match="'gone' is not used"):
        assert digest(frame.assign(gone=np.nan, wait=pd.Timedelta(5, "D"))) == digest(WHOLE)


def test_a_frame_may_name_its_longitude_first(points):
    frame = pd.DataFrame({"lon": points[:, 1], "lat": points[:, 0]})
    with pytest.warns(fairk.FairkWarning, match="'lat' as the latitude") as caught:
        assert digest(frame, metric="haversine") == digest(points, metric="haversine")
    assert caught[0].filename == __file__


def test_distances_come_as_a_matrix_or_as_pairs(save):
    D = cdist(WHOLE, WHOLE, "cityblock")
    names = [f"p{v}" for v in range(len(D))]
    labelled = pd.DataFrame(D, pd.Index(names, name="from"), names)
    expected = digest(save(D), format="matrix")
    for data in [D, labelled, labelled.reset_index()]:
        assert digest(data, metric="precomputed") == expected
    pairs = fairk.solve(labelled.stack().reset_index(), 2, format="pairs")
    assert pairs.cost == fairk.solve(D, 2, metric="precomputed").cost
    with pytest.warns(fairk.FairkWarning, match="pass metric='precomputed'"):
        fairk.solve(D, 2)


@pytest.mark.parametrize("rule", [None, "max", "mean"])
def test_noise_in_a_matrix_is_evened_out_as_in_a_file(rule, points, save):
    D = cdist(points, points) + np.random.default_rng(0).uniform(-1e-13, 1e-13, (90, 90))
    options = {"format": "matrix", "symmetrize": rule}
    D[np.diag_indices(90)] *= rule is None
    assert digest(D, **options) == digest(save(D), **options)
    assert fairk.solve(D, 2, **options).remarks


@pytest.mark.parametrize("kind", [np.array, pd.DataFrame, lambda X: np.ma.masked_invalid(X)])
def test_dropped_rows_keep_their_numbers(kind, points):
    weights = np.arange(90.0) + 1
    whole = fairk.solve(np.delete(points, [0, 1, 50], 0), 3, weights=np.delete(weights, [0, 1, 50]))
    points[[0, 1, 50], 1] = weights[0] = np.nan
    with pytest.warns(fairk.FairkWarning, match="dropped 3 of 90 rows"):
        result = fairk.solve(kind(points), 3, weights=weights, drop_missing=True)
    kept = np.delete(np.arange(90), [0, 1, 50])
    assert result.centers == kept[whole.centers].tolist()
    assert (result.labels[kept] == whole.labels).all() and (result.labels[[0, 1, 50]] == -1).all()
    assert np.isnan(result.distances).sum() == 3
    assert fairk.verify(kind(points), result.certificate(), weights=weights)


@pytest.mark.parametrize("radius", [4, 4.0, np.float32(4), np.array(4), Fraction(4), Decimal(4)])
def test_one_number_is_the_radius_of_all(radius):
    line, options = [[0], [3], [6], [9], [12]], {"p": 1, "weights": [3, 1, 1, 1, 9]}
    result = fairk.solve(line, 2, radii=radius, **options)
    assert result.cost == 15 == fairk.audit(line, 2, radii=radius, prove=True, **options).opt_pow
    assert [one.cost for one in fairk.sweep(line, [2, 3], radii=radius, **options)] == [15, 6]
    for radii in [None, radius, [4] * 5]:
        assert fairk.verify(line, result.certificate(), radii=radii, **options)
    assert not fairk.verify(line, result.certificate(), radii=5, **options)


def test_an_infinite_radius_is_no_limit():
    line, radii = [[0], [1], [2], [9]], [np.inf, np.inf, np.inf, 7]
    for data, given in [(line, radii), ({"points": line, "radii": radii}, None),
                        (line, [*radii[:3], Decimal(7)]),
                        (pd.DataFrame({"x": np.ravel(line), "r": radii}), "r")]:
        result = fairk.solve(data, 1, p=1, radii=given)
        assert result.centers == [2] and result.radii.tolist() == radii
        assert fairk.verify(data, result.certificate(), radii=given)
    assert fairk.solve(line, 1, p=1, radii=np.inf).cost == 10


@pytest.mark.parametrize("kind", [np.array, pd.DataFrame])
def test_a_subnormal_is_a_number(kind):
    tiny = np.exp(-720)
    assert fairk.solve(kind([[0, tiny], [3, 4], [6, 8]]), 1, p=1).cost == 10
    assert fairk.solve(kind([[0], [3], [6]]), 1, p=1, weights=[tiny, tiny, 1e-300]).centers == [2]
    assert fairk.solve(kind([[0], [3], [6]]), 1, p=1, weights=[tiny, 2, 1]).cost == 3
    assert fairk.FairKMedoids(1, p=1).fit(kind([[0, tiny], [3, 4], [6, 8]])).cost_ == 10


GOOD = [[0.0, 0], [1, 0], [5, 1]]


@pytest.mark.parametrize("data, options, error, message", [
    ([[0, 0], [1, np.nan]], {}, ValueError, "data: row 1, column 1: NaN"),
    ([[0, -np.inf], [1, 2]], {}, ValueError, "row 0, column 1: -inf"),
    (list(np.ma.masked_equal(GOOD, 5)), {}, ValueError, "row 2, column 0"),
    ([{"x": 1}, {"x": 2}], {}, TypeError, "pandas.DataFrame"),
    ({"x": [1, 2], "y": [3, 4]}, {}, ValueError, "for a dict of columns"),
    ({"points": GOOD}, {"metric": "precomputed"}, ValueError, "an instance with 'points'"),
    (pd.DataFrame([[0, 1, 2], [1, 0, 3]]), {"format": "matrix"}, ValueError, r"shape is \(2, 3\)"),
    (GOOD, {"radii": 1, "radius": 2}, ValueError, "radius cannot go with radii"),
    ([[0, None], [1, 2]], {}, ValueError, "row 0, column 1"),
    ([["0", "x"]], {}, ValueError, "row 0, column 1: .x. is not"),
    (pd.DataFrame({"a": [1, 2, 3], "b": [1, 2, None]}), {}, ValueError, "row 2, column 'b'"),
    (pd.DataFrame({"a": ["1", " ", "3"]}), {}, ValueError, "row 1, column 'a'"),
    (pd.DataFrame({"a": [1, 2], "b": [1, Fraction(1, 3)]}), {}, TypeError, "'b' has fractions"),
    (pd.DataFrame(GOOD), {"columns": [2]}, ValueError, "0 columns labelled 2"),
    (pd.DataFrame(GOOD), {"weights": pd.Series([1, 2, 3])[::-1]}, ValueError, "different orders"),
    (pd.DataFrame(1 - np.eye(3))[::-1], {"format": "matrix"}, ValueError, "different orders"),
    (pd.DataFrame(GOOD), {"header": False}, ValueError, "header does not apply"),
    ({"points": np.ma.masked_equal(GOOD, 5)}, {}, ValueError, "points"),
    (GOOD, {"metric": "precomputed", "format": "csv"}, ValueError, "cannot go with"),
    (GOOD, {"labels": "a\0b"}, ValueError, "null"), (GOOD, {"labels": "/no/x"}, OSError, "/no"),
    (pd.DataFrame({"a": []}), {}, ValueError, "empty"),
    ([1, 2, 3], {}, ValueError, r"shape \(3,\)"), (np.ones((2, 2, 2)), {}, ValueError, "shape"),
    (np.ones((0, 2)), {}, ValueError, r"\(0, 2\)"), (np.ones((2, 0)), {}, ValueError, r"\(2, 0\)"),
    ([[1, 2], [3]], {}, ValueError, "data is no array"), (None, {}, TypeError, "NoneType"),
    (np.ones((2, 2), complex), {}, TypeError, "complex"), (sparse.eye(3), {}, TypeError, "sparse"),
    ("absent.csv", {}, FileNotFoundError, "absent.csv"),
    (GOOD, {"metric": "precomputed"}, ValueError, r"\(3, 2\); a matrix of distances is square"),
    ([[0, -1], [-1, 0]], {"format": "matrix"}, ValueError, r"d\(0,1\) is -1"),
    (GOOD, {"weights": [1, 2]}, ValueError, "3 rows, but 2 weights"),
    (GOOD, {"weights": [0, 0, 0]}, ValueError, "every weight is 0"),
    (GOOD, {"radii": [1, -np.inf, 1]}, ValueError, r"radii\[1\]: .?-inf"),
    (GOOD, {"radii": [1, 1, 1], "radius_rank": 2}, ValueError, "cannot go with radius_rank"),
    (GOOD, {"weights": "w"}, ValueError, "weights, as given, does not apply to an array"),
    (GOOD, {"k": 0}, ValueError, "k is '0'"), (GOOD, {"k": None}, ValueError, "k is needed"),
    (GOOD, {"k": True}, TypeError, "k cannot"), (GOOD, {"k": [2]}, TypeError, "k cannot"),
    (GOOD, {"gap": np.nan}, ValueError, "gap is 'NaN'"), (GOOD, {"report": 3}, TypeError, "report"),
    (GOOD, {"delta": 0.1}, ValueError, "delta applies only to method='sparse'"),
    (GOOD, {"json": True}, TypeError, "unexpected keyword argument 'json'")])
def test_bad_input_is_named(data, options, error, message):
    with pytest.raises(error, match=message):
        fairk.solve(data, **{"k": 1, **options})


def test_a_name_that_is_not_utf_8_is_still_reported(tmp_path):
    path = tmp_path / "caf\udce9.csv"
    path.write_text("x,y\n1,2\n3,\n4,5\n")
    with pytest.raises(ValueError, match="caf\ufffd.csv: line 3"):
        fairk.solve(path, 1)
