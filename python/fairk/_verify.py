"""`fairk verify`."""

import os
from dataclasses import dataclass
from fractions import Fraction
from typing import Unpack

from ._data import Data, Path, read_bytes
from ._figures import fraction_or_infinity, parse
from ._messages import Remarks, in_keywords, python_errors
from ._native import core
from ._options import VerifyOptions, check_keywords, flags_of
from ._problem import problem_of
from ._report import Report, Texts, fill


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Verification(Report):
    """The fields are the keys of `fairk verify --json`. It is true only if `valid` is."""

    valid: bool
    reason: str
    #: Whether the radii were proved infeasible.
    infeasible: bool
    n: int | None
    k: int | None
    #: The checker's own figures, rounded outwards. The only float among them is infinity.
    cost: Fraction | None
    max_violation: Fraction | float | None
    lower_bound: Fraction | None
    opt_lower_bound: Fraction | float | None
    within: Fraction | None
    bound_within: Fraction | float | None

    _headline = ("valid", "reason")

    def __bool__(self) -> bool:
        return self.valid


def _certificate_and_name(certificate: Path) -> tuple[bytes, bytes]:
    if not isinstance(certificate, (str, os.PathLike)):
        raise TypeError("certificate must be a path, or the text from a result's certificate(), "
                        f"not {type(certificate).__name__}")
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate.encode(errors="replace"), b"certificate"
    return read_bytes(certificate), os.fsencode(certificate)


def verify(data: Data, certificate: Path, k: int | None = None,
           **options: Unpack[VerifyOptions]) -> Verification:
    """Rechecks a certificate against the data, in exact arithmetic and with no solver.

    `certificate` is its path or its text. It records the problem's options, but for any lists of
    `weights` and `radii`: those are data, so give them again. It is refused if it contradicts an
    option that is given here. A false claim raises nothing: the result is not `valid`.
    """
    check_keywords("verify", options, VerifyOptions)
    text, name = _certificate_and_name(certificate)
    source, rest = problem_of(data, options, certificate=text)
    remarks = Remarks(source.lacks)
    with python_errors(lacks=source.lacks):
        json, table = core.verify(source, text, name, flags_of("verify", {"k": k, **rest}), remarks)
    keys = parse(json)
    figures = ("cost", "max_violation", "lower_bound", "opt_lower_bound", "within", "bound_within")
    return Verification(**fill(
        Verification, keys, **{name: fraction_or_infinity(keys[name]) for name in figures},
        reason=in_keywords(keys["reason"]), remarks=list(remarks),
        _texts=Texts({"json": json, "text": table})))
