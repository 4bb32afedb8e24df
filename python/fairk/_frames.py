"""A data frame is read as a table is, so it is written out as CSV."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Protocol

import numpy as np

from ._arrays import doubles_suffice, number_text


class Frame(Protocol):
    """Such as a data frame of pandas or Polars."""

    @property
    def columns(self) -> Any: ...


def _quoted(text: str) -> str:
    """On one line, so that a line's number gives its row's."""
    text = " ".join(text.splitlines()).replace('"', '""')
    return f'"{text.encode(errors="replace").decode()}"'


def _column_text(label: object, column: Any) -> list[str]:
    array = np.asarray(column)
    if array.dtype.kind in "iu":
        return list(map(str, array.tolist()))
    if doubles_suffice(array):
        return list(map(repr, array.astype(np.float64).tolist()))
    if array.dtype.kind == "c":
        raise TypeError(f"column {label!r} must hold real numbers, not {array.dtype}")
    if array.dtype.kind == "m":
        return [_quoted(f"a time of {x}") for x in array]  # "5 days" would be read as 5.
    if any(isinstance(x, Fraction) and x.denominator > 1 for x in array):
        raise TypeError(f"column {label!r} has fractions, which only an array can hold; "
                        "give one, as from the frame's to_numpy()")
    # A row of blanks would be skipped, as an empty line is.
    return [_quoted(number_text(x).strip() or "NaN") for x in array]


def csv_of(frame: Any) -> str:
    columns = list(frame.items() if hasattr(frame, "items")
                   else ((label, frame[label]) for label in frame.columns))
    if not columns or len(frame) == 0:
        raise ValueError("the data frame is empty; there must be a row and a column")
    header = [_quoted(str(label).strip() or " ") for label, _ in columns]
    rows = zip(*(_column_text(label, column) for label, column in columns))
    return "\n".join(map(",".join, [header, *rows])) + "\n"


def column_argument(frame: Frame, label: object) -> str:
    """What a flag calls that column. To a flag a number may be a place, and a comma separates."""
    labels = list(frame.columns)
    if isinstance(label, str) and "," not in label:
        return label
    if labels.count(label) != 1:
        raise ValueError(f"the data frame has {labels.count(label)} columns labelled {label!r}")
    if "," not in str(label):
        return str(label)
    place = str(labels.index(label) + 1)
    if place in map(str, labels):
        raise ValueError(f"the column {label!r} cannot be chosen until it is renamed")
    return place


def check_order(first: Any, second: Any, what: str) -> None:
    """Rows are matched by position, where pandas would match them by these labels."""
    if isinstance(first, Iterable) and isinstance(second, Iterable):
        if list(first) != list(second) and set(first) == set(second):
            raise ValueError(f"{what} have the same labels in different orders; reindex one")
