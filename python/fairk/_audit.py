"""`fairk audit`."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, Unpack

from ._data import Data
from ._figures import as_fraction, fraction_or_infinity, optional_fraction, parse
from ._messages import Remarks, python_errors
from ._native import core
from ._options import AuditOptions, check_keywords, flags_of
from ._problem import problem_of
from ._report import Report, Texts, fill, write_outputs


@dataclass(frozen=True)
class Check:
    """One lemma, with its two sides where they come closest."""

    id: str
    status: Literal["holds", "violated", "not_reached"]
    detail: str
    left: Fraction | None
    right: Fraction | None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Audit(Report):
    """The fields are the keys of `fairk audit --json`. What was not computed is None."""

    #: The radii are feasible, no check is violated, and the fast library does not differ.
    passed: bool
    n: int
    k: int
    centers: list[int] | None
    center_ids: list[str] | None
    checks: dict[str, Check]
    fast_agrees: bool | None
    lp: Literal["optimal", "bracketed", "infeasible"] | None
    opt_status: Literal["found", "bracketed", "no_fair_solution", "not_computed"]
    #: Exact p-th powers, since their roots are seldom rational.
    cost_pow: Fraction | None
    lp_value_pow: Fraction | None
    lower_bound_pow: Fraction | None
    lp_optimum_pow: Fraction | None
    opt_pow: Fraction | None
    opt_lower_pow: Fraction | None
    opt_upper_pow: Fraction | None
    #: Rounded outwards. The only float among them is infinity.
    opt_lower_bound: Fraction | float
    opt_factor: Fraction | float | None
    max_violation: Fraction | float | None
    distances_rounded_up: bool
    infeasibility_proof: list[Fraction] | None
    notes: list[str]

    _headline = ("passed", "violated", "lp", "centers")

    @property
    def violated(self) -> list[str]:
        return [check.id for check in self.checks.values() if check.status == "violated"]

    def __bool__(self) -> bool:
        return self.passed


def _check(keys: dict[str, Any]) -> Check:
    return Check(**fill(Check, keys, left=optional_fraction(keys["left"]),
                        right=optional_fraction(keys["right"])))


def audit(data: Data, k: int | None = None, **options: Unpack[AuditOptions]) -> Audit:
    """Runs the exact reference on up to 2,000 points, and checks each of the paper's lemmas.

    `data` is as for `solve`, or a `Case`. The keywords are the flags of `fairk audit`: with
    `centers=[...]` it judges those, and `prove=True` branches for the true optimum.
    """
    check_keywords("audit", options, AuditOptions)
    source, rest = problem_of(data, options)
    remarks = Remarks(source.lacks)
    with python_errors(lacks=source.lacks):
        run = core.audit(source, flags_of("audit", {"k": k, **rest}), remarks)
        # All at once, so that the table of n^2 rationals can be freed.
        json = run.json()
        texts = Texts({"json": json, "text": run.text(), "html": run.html()})
    keys = parse(json)
    proof = keys["infeasibility_proof"]
    result = Audit(**fill(
        Audit, keys,
        **{name: optional_fraction(keys[name]) for name in keys if name.endswith("_pow")},
        **{name: fraction_or_infinity(keys[name])
           for name in ("opt_lower_bound", "opt_factor", "max_violation")},
        passed=run.passed() and proof is None,
        checks={check["id"]: _check(check) for check in keys["checks"]},
        infeasibility_proof=proof and list(map(as_fraction, proof)),
        remarks=list(remarks), _texts=texts))
    write_outputs(run, result)
    return result
