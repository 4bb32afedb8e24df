"""The keywords of the functions. Each is a flag of the command, which also checks its value."""

import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._data import Data, Path, Source, array_of, number_text, source_of
from ._native import Flags, core

#: A string such as "1/3" is read exactly.
Number = float | Fraction | Decimal | str


class ProblemOptions(TypedDict, total=False):
    p: float | Literal["inf"] | None
    metric: str | None
    weights: ArrayLike | None
    radii: ArrayLike | None
    radius_rank: int | None
    radius_scale: Number | None
    radius_sample: int | None
    radius_seed: int | None
    standardize: bool
    symmetrize: Literal["max", "mean"] | None
    drop_missing: bool
    columns: Iterable[str | int] | None
    id: str | int | None
    format: str | None
    delimiter: str | None
    decimal: Literal["point", "comma"] | None
    header: bool | None


class _RunOptions(ProblemOptions, total=False):
    method: str | None
    delta: Number | None
    prove: bool
    time_limit: float | None
    threads: int | None


class SearchOptions(_RunOptions, total=False):
    gap: float | None
    no_bound: bool
    seed: int | None


class SolveOptions(SearchOptions, total=False):
    max_violation: Number | None
    labels: Path | None
    certificate: Path | None
    report: Path | None


class AuditOptions(_RunOptions, total=False):
    centers: Iterable[int] | None
    bracket: bool
    report: Path | None


class VerifyOptions(ProblemOptions, total=False):
    all_pairs: bool


class StressOptions(TypedDict, total=False):
    seed: int
    first: int
    p: int | None
    family: str | None
    replay: Path | None
    out: Path | None
    keep_findings: bool
    same_choices: bool
    fairness_factor: Number | None
    cost_factor: Number | None
    unweighted: bool


def check_keywords(function: str, options: Mapping[str, Any], kind: type) -> None:
    for keyword in options.keys() - kind.__annotations__.keys():
        raise TypeError(f"{function}() got an unexpected keyword argument {keyword!r}")


def flag_of(keyword: str) -> str:
    return ("-" if len(keyword) == 1 else "--") + keyword.replace("_", "-")


def _value_text(keyword: str, value: Any, value_name: str) -> str:
    """`value_name` is what the command's help calls the value, such as "FILE" or "A,B"."""
    is_truth = isinstance(value, (bool, np.bool_))
    if is_truth and value_name == "yes|no":
        return "yes" if value else "no"
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if "," in value_name and isinstance(value, Iterable):
        return ",".join(_value_text(keyword, item, "") for item in value)
    is_path = value_name.startswith(("FILE", "PATH", "DIR"))
    if isinstance(value, (Real, Decimal)) and not is_truth and not is_path:
        return number_text(value)
    raise TypeError(f"{keyword} cannot be of type {type(value).__name__}")


def flags_of(command: str, options: Mapping[str, Any]) -> Flags:
    flags = {}
    for keyword, value in options.items():
        if value is None:
            continue
        flag = flag_of(keyword)
        if value_name := core.flags[command][flag]:
            flags[flag] = os.fsencode(_value_text(keyword, value, value_name))
        elif not isinstance(value, (bool, np.bool_)):
            raise TypeError(f"{keyword} must be True or False, not {value!r}")
        elif value:
            flags[flag] = b""
    return flags


def problem_of(data: Data, options: Mapping[str, Any],
               name: str = "data") -> tuple[Source, dict[str, Any]]:
    """The data with any lists of weights and radii, and the options that are left for flags."""
    rest = dict(options)
    if isinstance(rest.get("metric"), str) and rest["metric"] == "precomputed":
        rest.update(metric=None, format=rest.get("format") or "matrix")
    source = source_of(data, rest.get("format") == "matrix", name)
    weights, radii = (
        None if isinstance(rest.get(key), str | None) else array_of(rest.pop(key), key, 1)
        for key in ("weights", "radii"))
    return source._replace(weights=weights, radii=radii), rest
