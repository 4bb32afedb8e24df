"""What `solve` finds: centres with their figures, or a proof that the radii cannot be met."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._figures import DOWN, UP, as_float, optional_float
from ._messages import in_keywords, python_errors
from ._native import SolveRun
from ._report import Report, Texts, fill


@dataclass(frozen=True)
class Cluster:
    center: int | None
    size: int
    weight: float
    mean_distance: float
    max_distance: float
    max_violation: float


@dataclass(frozen=True)
class Alternative:
    centers: list[int]
    cost: float
    max_violation: float


def _certificate(texts: Texts) -> str:
    with python_errors():
        text = texts.get("certificate")
    if text is None:
        raise ValueError("after pickling, or in a sweep, a result no longer holds the data; call "
                         "certificate() before, or solve again")
    return text


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solution(Report):
    """The fields are the keys of `fairk solve --json`. What was not computed is None."""

    n: int
    k: int
    #: Row numbers, ascending. Empty for kmeans++, which has `means`.
    centers: list[int]
    center_ids: list[str] | None
    means: NDArray[np.float64] | None
    cost: float
    #: The largest distance to a centre, in radii, rounded up.
    max_violation: float
    fully_fair: bool
    fair_share: float
    full_fairness: Literal["exists", "impossible", "not_found"]
    #: The LP optimum lies between these two. No fully fair answer costs less than the first.
    lower_bound: float | None
    lp_value: float | None
    #: The better of `lower_bound` and what branching proved.
    opt_lower_bound: float | None
    optimal: bool
    cost_factor: float | None
    opt_factor: float | None
    promise_kept: bool | None
    max_violation_met: bool | None
    bound_within_max_violation: float | None
    optimal_within_max_violation: bool | None
    with_slack: Alternative | None
    clusters: list[Cluster]
    guarantee: str
    notes: list[str]
    stopped_early: bool
    seconds: float
    #: By row: the position in `centers` of its centre, the distance to that, its radius, and their
    #: quotient. A dropped row has -1 and NaNs.
    labels: NDArray[np.intp]
    distances: NDArray[np.float64]
    radii: NDArray[np.float64]
    violations: NDArray[np.float64]

    _headline = ("centers", "cost", "max_violation", "opt_lower_bound", "optimal")

    def certificate(self) -> str:
        """A proof of the figures, for `verify`. It takes as long to make as to check."""
        return _certificate(self._texts)


class InfeasibleRadii(ValueError):
    """Not even fractional centres can meet the radii."""

    #: Rows that no k centres can all serve.
    conflicting_points: list[int]
    #: A `radius_scale` at which fully fair centres were found, if any were.
    working_radius_scale: float | None
    _texts: Texts

    def certificate(self) -> str:
        """The proof, for `verify`."""
        return _certificate(self._texts)


def _by_row(by_point: NDArray[Any], dropped: list[int], gap: float) -> NDArray[Any]:
    return np.insert(by_point, np.array(dropped, np.intp) - np.arange(len(dropped)), gap)


def _floats(keys: dict[str, Any], *names: str) -> dict[str, Any]:
    return {**keys, **{name: as_float(keys[name]) for name in names}}


def solution_of(run: SolveRun, keys: dict[str, Any], texts: Texts, remarks: list[str]) -> Solution:
    labels, *lengths = run.by_point()
    dropped, slack = keys["dropped_rows"], keys["with_slack"]
    distances, radii, violations = (_by_row(np.frombuffer(x), dropped, np.nan) for x in lengths)
    lower = ("lower_bound", "opt_lower_bound", "bound_within_max_violation")
    upper = ("lp_value", "cost_factor", "opt_factor", "max_violation")
    return Solution(**fill(
        Solution, _floats(keys, "cost", "fair_share", "seconds"),
        **{name: optional_float(keys[name], DOWN) for name in lower},
        **{name: optional_float(keys[name], UP) for name in upper},
        centers=keys["centers"] or [],
        means=np.array(keys["means"], float) if "means" in keys else None,
        with_slack=slack and Alternative(**_floats(slack, "cost", "max_violation")),
        clusters=[Cluster(**_floats(one, "weight", "mean_distance", "max_distance",
                                    "max_violation")) for one in keys["clusters"]],
        notes=list(map(in_keywords, keys["notes"])),
        labels=_by_row(np.frombuffer(labels, np.intp), dropped, -1),
        distances=distances, radii=radii, violations=violations, remarks=remarks, _texts=texts))


def infeasibility_of(run: SolveRun, keys: dict[str, Any], texts: Texts) -> InfeasibleRadii:
    error = InfeasibleRadii(in_keywords(f"{run.why_infeasible()}; {keys['notes'][0]}"))
    error.conflicting_points = keys["conflicting_points"]
    error.working_radius_scale = optional_float(keys["working_radius_scale"], UP)
    error._texts = texts
    return error
