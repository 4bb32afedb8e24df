"""solve, audit, verify and sweep return what the command prints."""

import html
import json
import math
import pickle
import re
import sys
from fractions import Fraction

import pandas as pd
import pytest

import fairk
from fairk import _native, _options


@pytest.mark.parametrize("name, kind, elsewhere", [
    ("solve", _options.SolveOptions, "k"), ("audit", _options.AuditOptions, "k"),
    ("verify", _options.VerifyOptions, "k"),
    ("stress", _options.StressOptions,
     "cases steps replay program stream time_limit hunt threads")])
def test_every_flag_is_a_keyword(name, kind, elsewhere):
    keywords = [*kind.__annotations__, *elsewhere.split()]
    assert sorted(map(_options.flag_of, keywords)) == sorted(_native.core.flags[name])


def test_a_solution_has_the_commands_figures_and_files(examples, command, tmp_path):
    towns = examples / "towns.csv"
    outputs = {name: tmp_path / name for name in ["labels", "certificate", "report"]}
    result = fairk.solve(towns, 8, **outputs)
    for key, value in command("solve", towns, "-k", 8).items():
        if key not in ["seconds", "clusters", "with_slack", "notes"]:
            assert getattr(result, key, result.to_dict()[key]) == value, key
    assert result.with_slack.cost < 0.9 * result.cost and "max_violation=1.09" in result.notes[0]
    assert [cluster.center for cluster in result.clusters] == result.centers
    rows = pd.read_csv(outputs["labels"], float_precision="round_trip")
    assert [result.centers[label] for label in result.labels] == list(rows["center"])
    assert (result.distances == rows["distance"]).all() and (result.radii == rows["radius"]).all()
    assert (result.violations == rows["violation"]).all()
    assert outputs["certificate"].read_text() == result.certificate()
    page = re.search(r'srcdoc="([^"]*)"', result._repr_html_())[1]
    assert html.unescape(page) == outputs["report"].read_text()
    assert "optimal: proved" in str(result) and "optimal=True" in repr(result)


def test_means_are_no_rows(points):
    result = fairk.solve(points, 3, method="kmeans++")
    assert result.centers == [] and result.means.shape == (3, 2) and result.lower_bound is None
    with pytest.raises(ValueError, match="means"):
        result.certificate()


def test_a_bound_beyond_floats_stays_true():
    huge = fairk.solve([[0], [1e300], [3e300]], 1, p=1, weights=[1e300] * 3)
    assert huge.lower_bound == sys.float_info.max and huge.cost == huge.lp_value == math.inf
    tiny = fairk.solve([[0], [1e-300], [3e-300]], 1, p=1, weights=[1e-300] * 3)
    assert tiny.lower_bound == 0 and tiny.cost == tiny.lp_value == 5e-324


def test_an_output_is_checked_first_and_a_full_disk_keeps_the_answer(points, save):
    with pytest.raises(OSError, match="it is also the input"):
        fairk.solve(save(points), 8, labels=save(points))
    with pytest.raises(OSError, match="No space") as caught:
        fairk.solve(points, 3, labels="/dev/full")
    assert caught.value.result.cost == fairk.solve(points, 3).cost


def test_infeasible_radii_come_with_their_proof(points):
    with pytest.raises(fairk.InfeasibleRadii, match="radius_scale=") as caught:
        fairk.solve(points, 3, radius_scale=0.1)
    assert fairk.verify(points, caught.value.certificate()).infeasible
    error = pickle.loads(pickle.dumps(caught.value))
    assert len(error.conflicting_points) > 3 and error.certificate() == caught.value.certificate()
    assert fairk.solve(points, 3, radius_scale=error.working_radius_scale).fully_fair
    audit = fairk.audit(points, 3, radius_scale=0.1)
    assert not audit and audit.lp == "infeasible" and max(audit.infeasibility_proof) > 0


def test_a_pickled_result_keeps_its_report_but_not_the_data(points):
    result = fairk.solve(points, 3)
    again = pickle.loads(pickle.dumps(result))
    assert str(again) == str(result) and (again.labels == result.labels).all()
    with pytest.raises(ValueError, match="no longer holds the data"):
        again.certificate()


@pytest.mark.parametrize("method", ["fair-round", "tuned", "sparse", "jkl"])
def test_an_audit_is_the_commands_in_fractions(method, examples, command):
    path = examples / "villages.csv"
    audit = fairk.audit(path, 3, method=method, weights="people")
    printed = command("audit", path, "-k", 3, "--method", method, "--weights", "people")
    assert audit.to_dict() == printed
    assert list(audit.checks) == [check["id"] for check in printed["checks"]]
    assert audit.cost_pow == Fraction(printed["cost_pow"]) and type(audit.cost_pow) is Fraction
    assert pickle.loads(pickle.dumps(audit))._repr_html_() == audit._repr_html_()


def test_an_audit_judges_centres(examples):
    options = {"p": 1, "metric": "manhattan", "weights": "people"}
    audit = fairk.audit(examples / "villages.csv", 3, **options)
    assert audit and audit.lp_optimum_pow == Fraction(21410, 3)
    assert audit.checks["fairness-8"].right == 176
    too_many = fairk.audit(examples / "villages.csv", 3, centers=range(4), **options)
    assert not too_many and too_many.violated == ["size-k"]


def test_a_fraction_may_have_any_number_of_digits():
    assert fairk.audit([[0], [10 ** 9]], 1, p=600).cost_pow == 10 ** 5400


def test_verify_is_exact_and_refuses_what_is_false(points):
    result = fairk.solve(points, 3, standardize=True)
    proof = result.certificate()
    found = fairk.verify(points, proof, 3, all_pairs=True)
    assert found.valid and type(found.cost) is Fraction and "<pre>" in found._repr_html_()
    assert found.lower_bound <= found.cost and float(found.cost) == pytest.approx(result.cost)
    assert "contradicts k=4" in fairk.verify(points, proof, 4).reason
    assert "digest differs" in fairk.verify(points[1:], proof).reason
    forged = json.loads(proof)
    forged["claims"]["cost"] = "1"
    assert not fairk.verify(points, json.dumps(forged))
    with pytest.raises(ValueError, match="row 0, column 0: NaN"):
        fairk.verify(points * math.nan, proof)
    with pytest.raises(ValueError, match="^certificate: "):
        fairk.verify(points, "{}")
    with pytest.raises(ValueError, match="does not apply to an array"):
        fairk.verify(points, proof, columns=[1])


def test_a_sweep_is_a_solve_for_each_setting(points):
    sweep = fairk.sweep(points, range(3, 6), max_violation=[1, 1.5], p=1)
    assert [(row["k"], row["allowed_violation"]) for row in sweep.rows][:3] == [
        (3, 1), (3, 1.5), (4, 1)]
    for row, result in zip(sweep.rows, sweep, strict=True):
        alone = fairk.solve(points, row["k"], max_violation=row["allowed_violation"], p=1)
        assert result.centers == alone.centers and row["cost"] == alone.cost >= row["bound"]
    for row, line in zip(sweep.rows, repr(sweep).splitlines()[1:], strict=True):
        bound, violation = map(float, line.split()[3:5])
        assert bound <= row["bound"] and violation >= row["max_violation"]
    assert sweep._repr_html_().count("<tr>") == 7


def test_a_sweep_goes_on_past_infeasible_radii(points):
    sweep = pickle.loads(pickle.dumps(fairk.sweep(points, [1, 9], radii=[5] * 90)))
    assert isinstance(sweep[0], fairk.InfeasibleRadii) and sweep[1].fully_fair
    assert [row["status"] for row in sweep.rows] == ["infeasible radii", "optimal"]
    with pytest.raises(ValueError, match="k is '0'"):
        fairk.sweep(points, [2, 0])
