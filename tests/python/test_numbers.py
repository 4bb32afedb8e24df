"""Infinite radii, rounded distances, subnormal numbers, and locales with another decimal mark."""

import json
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

import fairk

TINY = np.exp(-720)


def test_the_estimator_takes_its_own_radii():
    x, weights = [[0], [1], [2], [9]], [1, 1, 1, 0]
    model = fairk.FairKMedoids(1, p=1).fit(x, sample_weight=weights)
    assert model.radii_[3] == np.inf
    assert model.fit(x, sample_weight=weights, radii=model.radii_).cost_ == 2


def test_an_infinite_radius_is_no_limit():
    x, radii = [[0], [0], [1], [2], [9]], [np.inf] * 4 + [7]
    solution = fairk.solve(x, 1, p=1, radii=radii)
    assert solution.cost == 12
    assert fairk.verify(x, solution.certificate(), radii=radii).valid
    assert not fairk.verify(x, solution.certificate(), radii=[0] * 4 + [7]).valid
    with pytest.raises(ValueError, match=r"radii\[0\]"):
        fairk.solve(x, 1, radii=[-np.inf] * 5)


def test_one_radius_and_rounding_are_keywords():
    x, people = [[0.2], [3.4], [6.6], [9.8], [13]], [3, 1, 1, 1, 9]
    solution = fairk.solve(x, 2, p=1, weights=people, radius=4, round="down")
    assert solution.cost == 15
    certificate = solution.certificate()
    assert fairk.verify(x, certificate, weights=people, radii=[4] * 5, round="down").valid
    assert not fairk.verify(x, certificate, weights=people, round="nearest").valid
    with pytest.raises(ValueError, match="contradicts radius=4"):
        fairk.solve(x, 2, radius=4, radii=[4, 4, 4, 4, 5])


@pytest.mark.parametrize("data, options, cost", [
    ([[0, TINY], [3, 4], [6, 8]], {}, 10),
    ([[0, TINY, 7, 5], [TINY, 0, 7, 5], [7, 7, 0, 4], [5, 5, 4, 0]], {"metric": "precomputed"}, 12),
    ([[0], [5], [10]], {"radii": [TINY, 10, 10]}, 15),
    ([[0], [5], [10]], {"weights": [TINY] * 3}, 10 * TINY),
])
def test_subnormal_numbers_are_read(data, options, cost):
    solution = fairk.solve(np.array(data), 1, p=1, **options)
    assert solution.cost == pytest.approx(cost, rel=1e-9, abs=0)
    assert fairk.verify(np.array(data), solution.certificate(), **options).valid


UNDER_A_LOCALE = """
import json, locale, sys
import fairk

locale.setlocale(locale.LC_ALL, sys.argv[1])
points = [[0.5], [2.25], [4.75]]
solution = fairk.solve(points, 1, p=1)
print(json.dumps({
    "mark": locale.localeconv()["decimal_point"],
    "costs": [solution.cost, fairk.solve({"points": points}, 1, p=1).cost,
              fairk.solve(sys.argv[2], 1, p=1, metric="euclidean").cost],
    "certificate": solution.certificate(),
    "valid": fairk.verify(points, solution.certificate()).valid}))
"""


@pytest.mark.parametrize("name, mark", [("de_DE", ","), ("ps_AF", "\u066b")])
def test_no_locale_changes_what_is_read_or_written(name, mark, tmp_path):
    if not shutil.which("localedef") or not os.path.exists(f"/usr/share/i18n/locales/{name}"):
        pytest.skip("skipped: it needs the package locales")
    subprocess.run(["localedef", "-i", name, "-f", "UTF-8", tmp_path / f"{name}.UTF-8"], check=True)
    places = tmp_path / "places.geojson"
    places.write_text('{"type": "MultiPoint", "coordinates": [[0.5, 0], [2.25, 0], [4.75, 0]]}')

    def run_under(locale):
        done = subprocess.run([sys.executable, "-c", UNDER_A_LOCALE, locale, places], text=True,
                              capture_output=True, env={**os.environ, "LOCPATH": str(tmp_path)})
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    found = run_under(f"{name}.UTF-8")
    assert found["costs"] == [4.25] * 3 and found["valid"]
    assert found == {**run_under("C"), "mark": mark}
