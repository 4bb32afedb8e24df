"""Each hint in an error or a warning is Python that works."""

import re
import warnings

import numpy as np
import pandas as pd
import pytest
import scipy.sparse.csgraph
import scipy.spatial.distance

import fairk
from fairk import FairKMedoids
from fairk._messages import in_keywords

X = np.array([0, 2, 5, 9])
D = abs(X[:, None] - X)
PLACES = pd.DataFrame({"x": [10, 12, 30, 34], "y": [60, 61, 60, 62]})
ARGUMENT = r"\b\w+=(?:\[[^]]*\]|'[^']*'|True|False|[\d.]+\d|\d)"


def complaint_of(call):
    with warnings.catch_warnings(), pytest.raises((ValueError, TypeError, UserWarning)) as caught:
        warnings.simplefilter("error")
        call()
    return str(caught.value)


@pytest.mark.parametrize("typed, in_python", [
    ("pass --columns y,x; if so, pass --columns 1,2",
     "pass columns=['y', 'x']; if so, pass columns=['1', '2']"),
    ("pass --columns my y,it's x", """pass columns=['my y', "it's x"]"""),
    ("--format must be csv, matrix or pairs", "format must be csv, matrix or pairs"),
    ("pass --format matrix, pairs or csv",
     "pass metric='precomputed', format='pairs' or format='csv'"),
    ("--header yes, and if not, --header no", "header=True, and if not, header=False"),
    ("--drop-missing skips such rows", "drop_missing=True skips such rows"),
    ("--standardize applies only to points", "standardize applies only to points"),
    ("--radius-scale 1/3 or -p inf or --gap 1e-05.", "radius_scale='1/3' or p='inf' or gap=1e-05."),
    ("--columns or --id can leave it out", "columns or id can leave it out"),
    ("--radii none, --weights demand", "radii='none', weights='demand'")])
def test_flags_become_arguments(typed, in_python):
    assert in_keywords(typed) == in_python


@pytest.mark.parametrize("data, options", [
    (PLACES, {"metric": "haversine", "columns": ["x", "y"]}),
    (PLACES.add_prefix("the "), {"metric": "haversine", "columns": ["the x", "the y"]}),
    (PLACES.set_axis([0, 1], axis=1), {"metric": "haversine"}),
    (PLACES.set_axis(["a", "b"], axis=1), {"metric": "haversine"}),
    (PLACES.set_axis(["lon", "lat"], axis=1), {}), (PLACES.where(PLACES != 12), {}),
    ([[0, 7], [2, 0]], {"metric": "precomputed"}), (D, {}), (pd.DataFrame(D), {}),
    (PLACES.set_axis([3, 40], axis=1), {"radii": 40}), (PLACES, {"radius_scale": 0.1})])
@pytest.mark.filterwarnings("ignore::fairk.FairkWarning")
def test_each_advised_argument_is_accepted(data, options):
    hints = re.findall(ARGUMENT, complaint_of(lambda: fairk.solve(data, 1, **options)))
    assert hints
    for hint in hints:
        advised = eval(f"dict({hint})")
        assert fairk.solve(data, **{"k": 1, **options, "radii": None, **advised}).n > 0


@pytest.mark.parametrize("data, cost", [
    (scipy.spatial.distance.pdist(X[:, None]), 12), ([2, 5, 9, 3, 7, 4], 12),
    (scipy.sparse.diags([[2.0, 3, 4]] * 2, [1, -1]).todok(), 12),
    (pd.DataFrame(D, list("abcd"), list("abcd"))[::-1], 12),
    ({u: {v: abs(u - v) for v in X[::-1]} for u in X}, 12)])
def test_the_advised_matrix_is_right(data, cost):
    def solve(data):
        return fairk.solve(data, 1, p=1, metric="precomputed").cost
    advice = re.search(r"(?:.*distances|pass) (\S*data.*?)( with .*)?$",
                       complaint_of(lambda: solve(data)).split("; ")[-1])[1]
    assert solve(eval(advice, {"scipy": scipy, "pandas": pd, "data": data})) == cost


def test_the_estimator_advises_no_flag_that_it_lacks():
    complaint = complaint_of(lambda: FairKMedoids(1, metric="haversine").fit(PLACES))
    assert "columns" not in complaint and "X.to_numpy() is read with the latitude" in complaint
    assert "squareform(X)" in complaint_of(lambda: FairKMedoids(1, metric="precomputed").fit(X))
