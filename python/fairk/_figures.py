"""Figures from the libraries' JSON. A bound stays true when it becomes a float, or is shortened."""

import json
import math
import sys
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import Any

DOWN, NEAREST, UP = ROUND_FLOOR, ROUND_HALF_EVEN, ROUND_CEILING


def parse(text: str) -> dict[str, Any]:
    """With every digit: a figure may lie beyond the range of floats."""
    keys: dict[str, Any] = json.loads(text, parse_float=Decimal)
    return keys


def as_float(figure: Decimal | int | str, rounding: str = NEAREST) -> float:
    """For a figure that is a double, or is beyond their range."""
    exact, nearest = Decimal(figure), float(Decimal(figure))
    if exact.is_infinite() or exact == 0 or sys.float_info.min <= nearest < math.inf:
        return nearest
    if rounding == DOWN and Decimal(repr(nearest)) > exact:
        return math.nextafter(nearest, 0)
    if nearest == 0 and rounding != DOWN or rounding == UP and Decimal(repr(nearest)) < exact:
        return math.nextafter(nearest, math.inf)
    return nearest


def optional_float(figure: Decimal | int | str | None, rounding: str) -> float | None:
    return None if figure is None else as_float(figure, rounding)


def as_fraction(text: str) -> Fraction:
    # By way of Decimal, as int() refuses more than 4,300 digits.
    return Fraction(*(int(Decimal(part)) for part in text.split("/")))


def optional_fraction(figure: Decimal | int | str | None) -> Fraction | None:
    if figure is None:
        return None
    return as_fraction(figure) if isinstance(figure, str) else Fraction(figure)


def fraction_or_infinity(figure: Decimal | int | str | None) -> Fraction | float | None:
    return math.inf if figure == "inf" else optional_fraction(figure)


def shortened(figure: float | None, rounding: str) -> str:
    """To seven digits."""
    if figure is None or math.isinf(figure):
        return "none" if figure is None else "inf"
    return f"{float(Context(7, rounding).create_decimal(repr(figure))):.7g}"
