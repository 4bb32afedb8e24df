"""`fairk solve`."""

from collections.abc import Mapping
from typing import Any, Unpack

from ._data import Data, Source
from ._figures import parse
from ._messages import Remarks, python_errors
from ._native import core
from ._options import SolveOptions, check_keywords, flags_of
from ._problem import problem_of
from ._report import Texts, write_outputs
from ._solution import InfeasibleRadii, Solution, infeasibility_of, solution_of


def solve_source(source: Source, options: Mapping[str, Any]) -> Solution | InfeasibleRadii:
    remarks = Remarks(source.lacks)
    run = core.solve(source, flags_of("solve", options), remarks)
    json = run.json()
    keys = parse(json)
    texts = Texts({"json": json},
                  {"text": run.text, "html": run.html, "certificate": run.certificate})
    outcome: Solution | InfeasibleRadii = (
        infeasibility_of(run, keys, texts) if keys["infeasible"]
        else solution_of(run, keys, texts, list(remarks)))
    write_outputs(run, outcome)
    return outcome


def solve(data: Data, k: int | None = None, **options: Unpack[SolveOptions]) -> Solution:
    """Chooses at most k rows as centres, so that each row has one within its radius.

    `data` is an array with a row for each point, a data frame, or the path of a file. With
    `metric="precomputed"` it is a square matrix of distances.

    The keywords are the flags of `fairk solve`, such as `p=1`, `radius_scale=1.5`, `prove=True`
    or `time_limit=10`. `weights` and `radii` take the name of a column, or a number for each row:
    in order, or by label in a Series or a dict. One number as `radii` is the radius of all.
    By default a row's ball holds 1/k of the weight; `radii="none"` is plain k-clustering.

    Raises `InfeasibleRadii`, a ValueError, if the radii are proved impossible to meet.
    """
    check_keywords("solve", options, SolveOptions)
    source, rest = problem_of(data, options)
    with python_errors(lacks=source.lacks):
        outcome = solve_source(source, {"k": k, **rest})
    if isinstance(outcome, InfeasibleRadii):
        raise outcome
    return outcome
