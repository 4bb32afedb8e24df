"""The keywords of the functions. Each is a flag of the command, which also checks its value."""

import os
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import number_text
from ._data import Path
from ._native import Flags, core

#: A string such as "1/3" is read exactly.
Number = float | Fraction | Decimal | str
#: A number for each point, in order or by label.
ByPoint = ArrayLike | Mapping[Any, Number]


class ProblemOptions(TypedDict, total=False):
    p: float | Literal["inf"] | None
    metric: str | None
    weights: ByPoint | None
    radii: ByPoint | None
    radius: Number | None
    round: Literal["nearest", "down"] | None
    radius_rank: int | None
    radius_scale: Number | None
    radius_sample: int | None
    radius_seed: int | None
    standardize: bool
    symmetrize: Literal["max", "mean"] | None
    drop_missing: bool
    columns: Iterable[Hashable] | None
    id: Hashable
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
        if "\0" in (text := os.fsdecode(value)):
            raise ValueError(f"{keyword} has a null character")
        return text
    if "," in value_name and isinstance(value, Iterable):
        items = [_value_text(keyword, item, "") for item in value]
        if any("," in item for item in items) or not items:
            raise ValueError(f"{keyword} is {items}; it needs an item, and none may have a comma")
        return ",".join(items)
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
