"""The scripts in tests/faults/, each of which once gave a wrong answer or an unclear refusal."""

import os
import runpy
import shutil
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

import fairk

FAULTS = Path(__file__).resolve().parents[1] / "faults"
NEEDS = {"arrow_table": "pyarrow", "polars_nested": "polars"}


def run_apart(name, **environment):
    done = subprocess.run([sys.executable, "-B", FAULTS / f"{name}.py"], capture_output=True,
                          text=True, timeout=300, env={**os.environ, **environment})
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("name, printed, warning", [
    ("haversine_xy", "465.7141", "taking 'y' as the latitude"),
    ("haversine_colony", "465.7141", None),
    ("triangle_score", "9.0 -9.0 [0 0 0 1 1]\n", "all zeros on one side"),
    ("series_order", "[0] 51.0\n", None),
    ("labelled_weights", "19.0\n", None),
    ("nullable_integers", "3.0 True\n", "dropped 1 of 4 rows"),
    ("mixed_integers", "3.0\n", None),
    ("little_endian", "15.0\n", None),
    ("own_radii", "2.0\n", None),
    ("one_radius", "15.0\n", None),
    ("arrow_table", "10.0\n", None),
    ("polars_nested", "10.0\n", None),
    ("subnormal", "10.0\n", None)])
def test_the_answer_is_right(name, printed, warning, capsys):
    pytest.importorskip(NEEDS.get(name, "fairk"))
    with pytest.warns(fairk.FairkWarning, match=warning) if warning else nullcontext():
        runpy.run_path(FAULTS / f"{name}.py")
    assert capsys.readouterr().out.startswith(printed)


@pytest.mark.parametrize("name, cause", [
    ("column_order", "the fitted columns and those of X have the same labels in different orders"),
    ("condensed", r"squareform\(data\)"), ("dict_of_dicts", r"pandas.DataFrame\(data\)")])
def test_the_refusal_names_the_cause(name, cause):
    with pytest.raises(ValueError, match=cause):
        runpy.run_path(FAULTS / f"{name}.py")


def test_absent_pairs_are_not_made_zeros(capsys):
    with pytest.warns(fairk.FairkWarning, match="is 0"):
        runpy.run_path(FAULTS / "sparse_matrix.py")
    refusal = capsys.readouterr().out
    assert "absent pairs would become 0" in refusal and "toarray" not in refusal


def test_hints_are_python(capsys):
    runpy.run_path(FAULTS / "hints.py")
    first, second, third = capsys.readouterr().out.splitlines()
    assert "columns=['y', 'x']" in first and "columns=['1', '2']" in first
    assert "0 columns labelled 1; as text, such as '1'" in second
    assert "symmetrize='max' or symmetrize='mean'" in third


@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer needs the address space")
def test_wide_sparse_rows_are_not_made_dense():
    assert run_apart("sparse_rows") == "20298.0\n"


def test_no_locale_changes_how_json_is_read(tmp_path):
    if not shutil.which("localedef") or not Path("/usr/share/i18n/locales/de_DE").exists():
        pytest.skip("it needs the package locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"],
                   check=True)
    assert run_apart("decimal_comma", LOCPATH=str(tmp_path)) == "4.25\nTrue\n"
