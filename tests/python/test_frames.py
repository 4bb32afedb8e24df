"""The frames and columns of pandas, Polars and Arrow give the same numbers, to the last digit."""

import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import fairk
from fairk import FairKMedoids

#: In doubles these are one point. One centre at p = 1 costs 3.
LARGE = [2 ** 60, 2 ** 60 + 1, 2 ** 60 + 3]
HALVES = [0.5] * 3


def polars():
    return pytest.importorskip("polars")


def arrow():
    return pytest.importorskip("pyarrow")


def in_pandas(kind):
    return lambda columns: pd.DataFrame(
        {name: pd.Series(values, dtype=object).astype(kind) if name == "t" else values
         for name, values in columns.items()})


def in_arrow_and_pandas(columns):
    arrow()
    return in_pandas("int64[pyarrow]")(columns)


def arrow_stream(columns):
    table = arrow().table(columns)
    return arrow().RecordBatchReader.from_batches(table.schema, table.to_batches(2))


WITH_NULLS = {
    "Int64": in_pandas("Int64"), "UInt64": in_pandas("UInt64"), "object": in_pandas(object),
    "category": in_pandas("category"), "arrow in pandas": in_arrow_and_pandas,
    "polars": lambda columns: polars().DataFrame(columns),
    "lazy": lambda columns: polars().LazyFrame(columns),
    "Int128": lambda columns: polars().DataFrame(columns).cast({"t": polars().Int128}),
    "table": lambda columns: arrow().table(columns),
    "batch": lambda columns: arrow().RecordBatch.from_pydict(columns), "stream": arrow_stream,
    "dictionary": lambda columns: arrow().table(
        {name: arrow().array(values).dictionary_encode() for name, values in columns.items()})}
FRAMES = {**WITH_NULLS, "int64": pd.DataFrame,
          "records": lambda columns: pd.DataFrame(columns).to_records(index=False)}


@pytest.mark.parametrize("make", WITH_NULLS.values(), ids=WITH_NULLS)
def test_a_null_does_not_round_its_column(make):
    with pytest.warns(fairk.FairkWarning, match="dropped 1 of 4 rows"):
        assert fairk.solve(make({"t": [*LARGE, None]}), 1, p=1, drop_missing=True).cost == 3
    with pytest.raises(ValueError, match="row 3, column 't'"):
        fairk.solve(make({"t": [*LARGE, None]}), 1)


@pytest.mark.parametrize("make", FRAMES.values(), ids=FRAMES)
@pytest.mark.parametrize("columns", [{"t": LARGE}, {"t": LARGE, "u": HALVES}])
def test_no_other_column_rounds_it(make, columns):
    assert fairk.solve(make(columns), 1, p=1).cost == 3
    assert fairk.solve({"points": make(columns)}, 1, p=1).cost == 3
    model = FairKMedoids(1, p=1).fit(make(columns))
    assert model.cost_ == 3 and model.transform(make(columns)).tolist() == [[1], [0], [2]]


@pytest.mark.parametrize("X", [
    [[t, 0.5] for t in LARGE], [[t + 2 ** 70] for t in LARGE], np.array([LARGE], object).T,
    np.array([LARGE], ">u8").T, np.array([LARGE], np.longdouble).T,
    [[Decimal(t)] for t in LARGE], pd.DataFrame({"t": list(map(Decimal, LARGE))}),
    pd.DataFrame({"t": np.array(LARGE, "u8"), "u": -1})])
def test_the_estimator_keeps_the_digits_that_solve_does(X):
    model = FairKMedoids(1, p=1).fit(X)
    assert model.cost_ == fairk.solve(X, 1, p=1).cost == 3 and model.score(X) == -3


def test_new_points_of_another_type_do_not_round_the_medoids():
    model = FairKMedoids(1, p=1).fit(np.array([[10 ** 18], [10 ** 18 + 1], [10 ** 18 + 3]]))
    assert model.transform([[1e18]]) == [[1]]


def test_scikit_learns_metrics_say_that_they_round():
    with pytest.warns(fairk.FairkWarning, match=r"beyond 2\*\*53"):
        FairKMedoids(1, metric="canberra").fit(np.array([LARGE]).T)


@pytest.mark.parametrize("make", [
    lambda values: pd.Series(values, dtype="Int64"), lambda values: pd.array(values, "Int64"),
    lambda values: polars().Series(values), lambda values: arrow().array(values),
    lambda values: arrow().chunked_array([values])])
def test_a_null_does_not_round_a_list_of_weights(make):
    with pytest.warns(fairk.FairkWarning, match="dropped"):
        audit = fairk.audit([[0], [1], [None]], 1, p=1, weights=make([*LARGE[1:], None]),
                            drop_missing=True, radii="none", centers=[1])
    assert audit.cost_pow == LARGE[1]
    with pytest.raises(ValueError, match=r"sample_weight\[2\] is NaN"):
        FairKMedoids(1).fit([[0], [1], [2]]).score([[0], [1], [2]], None, make([1, 2, None]))


@pytest.mark.parametrize("make", [
    pd.DataFrame, WITH_NULLS["polars"], WITH_NULLS["table"],
    lambda columns: polars().DataFrame(columns).cast({"at": polars().Array(polars().Int64, 2)})])
def test_columns_that_are_not_numbers_are_left_out(make):
    frame = make({"x": [0, 3, 6], "y": [0, 4, 8], "at": [[1, 2]] * 3, "tags": [["a", "b"]] * 3,
                  "size": [{"rooms": 1, "kind": "flat"}] * 3, "raw": [b"12"] * 3,
                  "day": [datetime.date(2020, 1, d) for d in (1, 2, 9)],
                  "hour": [datetime.time(h) for h in (1, 2, 9)],
                  "wait": [datetime.timedelta(d) for d in (1, 2, 9)]})
    assert fairk.solve(frame, 1, p=1, columns=["x", "y"]).cost == 10
    with pytest.warns(fairk.FairkWarning, match="'at' has several numbers in each cell"):
        assert fairk.solve(frame, 1, p=1).cost == 10
    with pytest.raises(TypeError, match="column 'at' must hold real numbers"):
        FairKMedoids(1).fit(frame)


def test_the_index_in_an_arrow_table_is_no_coordinate():
    frame = pd.DataFrame({"x": [0, 3, 6], "y": [0, 4, 8]}, [70, 5, 900])
    table, people = arrow().Table.from_pandas(frame), pd.Series({900: 5, 5: 1, 70: 1})
    assert fairk.solve(table, 1, p=1, weights=people, radii="none").cost == 15
    assert FairKMedoids(1, p=1, radii="none").fit(table, sample_weight=people).cost_ == 15


@pytest.mark.parametrize("make", [WITH_NULLS["polars"], WITH_NULLS["table"]])
def test_a_matrix_without_an_index_is_labelled_by_its_columns(make):
    columns, people = {"a": [0, 2, 9], "b": [2, 0, 7], "c": [9, 7, 0]}, {"c": 9, "b": 1, "a": 1}
    for frame in [make(columns), make({"place": list("abc"), **columns})]:
        assert fairk.solve(frame, 1, p=1, radii="none", metric="precomputed",
                           weights=people).cost == 16


def test_a_frame_may_leave_blank_what_a_file_may():
    matrix = pd.DataFrame([[0, 2, 9], [2, 0, 7], [9, 7, 0]])
    for given in [np.tri(3), np.tri(3).T, np.tri(3, k=-1), 1 - np.eye(3)]:
        assert fairk.solve(matrix.where(given > 0), 1, p=1, metric="precomputed").cost == 9
    with pytest.raises(ValueError, match="row 0, column 2: NaN"):
        fairk.solve(matrix.where(matrix < 9), 1, metric="precomputed")


@pytest.mark.parametrize("absent", [0, 7])
def test_a_sparse_frame_keeps_what_stands_for_its_absent_cells(absent):
    frame = pd.DataFrame({"x": [0, 7, 7, 9.0]}).astype(pd.SparseDtype(float, absent))
    assert fairk.solve(frame, 1, p=1).cost == FairKMedoids(1, p=1).fit(frame).cost_ == 9


def test_a_sparse_frame_of_distances_must_have_every_pair():
    def frame(far):
        cells = pd.DataFrame([[0, 1, far], [1, 0, 1], [far, 1, 0]], dtype=float)
        return cells.astype(pd.SparseDtype(float, 0))
    for cost in [lambda data: fairk.solve(data, 1, p=1, metric="precomputed").cost,
                 lambda data: FairKMedoids(1, p=1, metric="precomputed").fit(data).cost_]:
        assert cost(frame(2)) == 2
        with pytest.raises(TypeError, match="absent pairs would become 0"):
            cost(frame(0))
