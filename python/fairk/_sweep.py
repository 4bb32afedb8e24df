"""One solution for each k, or each allowed violation, side by side."""

import html
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any, Unpack, overload

import numpy as np

from ._data import Data
from ._figures import DOWN, NEAREST, UP, shortened
from ._messages import python_errors
from ._native import core
from ._options import Number, SearchOptions, check_keywords, flags_of
from ._problem import problem_of
from ._solution import InfeasibleRadii, Solution
from ._solve import solve_source

Outcome = Solution | InfeasibleRadii
_ROUNDING = {"cost": NEAREST, "bound": DOWN, "max_violation": UP, "fair_share": DOWN}


def _row(k: int | None, allowed: Number | None, outcome: Outcome) -> dict[str, Any]:
    row: dict[str, Any] = {"k": k, "allowed_violation": allowed, **dict.fromkeys(_ROUNDING)}
    if isinstance(outcome, InfeasibleRadii):
        return {**row, "status": "infeasible radii"}
    if allowed is None:
        bound, optimal, met = outcome.opt_lower_bound, outcome.optimal, outcome.fully_fair
    else:
        bound, met = outcome.bound_within_max_violation, bool(outcome.max_violation_met)
        optimal = bool(outcome.optimal_within_max_violation)
    return {**row, "k": outcome.k, "cost": outcome.cost, "bound": bound,
            "max_violation": outcome.max_violation, "fair_share": outcome.fair_share,
            "status": "optimal" if optimal else "met" if met else "not met"}


class Sweep(Sequence[Outcome]):
    """A `Solution` for each setting, or the `InfeasibleRadii` that `solve` would have raised."""

    def __init__(self, outcomes: list[Outcome], rows: list[dict[str, Any]]) -> None:
        self._outcomes = outcomes
        #: The table, fit for `pandas.DataFrame`. No answer within the allowed violation, which
        #: is 1 if none was given, costs less than `bound`. `status` says whether this one is
        #: within it, and whether it is then proved optimal.
        self.rows = rows

    @overload
    def __getitem__(self, index: int) -> Outcome: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Outcome]: ...

    def __getitem__(self, index: int | slice) -> Outcome | Sequence[Outcome]:
        return self._outcomes[index]

    def __len__(self) -> int:
        return len(self._outcomes)

    def _table(self) -> list[list[str]]:
        def cell(name: str, value: Any) -> str:
            if name in _ROUNDING:
                return shortened(value, _ROUNDING[name])
            return "" if value is None else str(value)
        return [list(self.rows[0]), *([cell(*item) for item in row.items()] for row in self.rows)]

    def __repr__(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)

    def _repr_html_(self) -> str:
        def line(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(x)}</{tag}>" for x in cells) + "</tr>"
        header, *body = self._table()
        return f"<table>{line('th', header)}{''.join(line('td', row) for row in body)}</table>"


def _values(name: str, given: Any) -> list[Any]:
    if isinstance(given, np.ndarray):
        given = given.tolist()
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not values:
        raise ValueError(f"{name} is empty; there is nothing to sweep")
    return values


def sweep(data: Data, k: int | Iterable[int] | None = None, *,
          max_violation: Number | Iterable[Number] | None = None,
          **options: Unpack[SearchOptions]) -> Sweep:
    """Calls `solve` for each k with each `max_violation`. Either may be one value or several.

    Default radii shrink as k grows; `radius_rank` or `radii` holds them still. The searches are
    separate, so a cost that is not proved optimal need not fall from one row to the next.
    """
    check_keywords("sweep", options, SearchOptions)
    source, rest = problem_of(data, options)
    settings = list(product(_values("k", k), _values("max_violation", max_violation)))
    each = [{"k": count, "max_violation": allowed, **rest} for count, allowed in settings]
    outcomes = []
    with python_errors(lacks=source.lacks):
        for one in each:
            core.check_solve_flags(flags_of("solve", one))
        for one in each:
            outcomes.append(solve_source(source, one))
            outcomes[-1]._texts.let_go()
    return Sweep(outcomes, [_row(count, allowed, outcome)
                            for (count, allowed), outcome in zip(settings, outcomes)])
