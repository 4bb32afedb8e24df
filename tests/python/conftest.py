import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "docs/examples"
sys.path.append(str(EXAMPLES))


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::fairk.FairkWarning")


@pytest.fixture
def examples():
    return EXAMPLES


@pytest.fixture
def command():
    """Runs the fairk command, and returns its JSON."""
    def run(*arguments):
        done = subprocess.run([os.environ["FAIRK_PROGRAM"], *map(str, arguments), "--json"],
                              capture_output=True, text=True, timeout=300)
        assert done.stdout, done.stderr
        return json.loads(done.stdout)
    return run


@pytest.fixture
def save(tmp_path):
    """Writes an array as a table with the same digits."""
    def write(array):
        path = tmp_path / "points.csv"
        path.write_text("".join(",".join(map(repr, row)) + "\n" for row in array.tolist()))
        return path
    return write


@pytest.fixture
def points():
    """Three clusters of unequal spread."""
    random = np.random.default_rng(5)
    return np.vstack([random.normal(centre, spread, (30, 2))
                      for centre, spread in [(0, 0.3), (6, 1), (20, 4)]])
