"""The data frames of pandas, Polars and Arrow behind one face, and as CSV or as an array."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, time, timedelta
from fractions import Fraction
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ._arrays import doubles_suffice, joined, may_be_rounded, narrowed, number_text, python_values

_NESTED = (list, tuple, dict, np.ndarray)


class Frame(Protocol):
    """Such as a data frame of pandas or Polars, or a table of Arrow."""

    @property
    def columns(self) -> Any: ...


@dataclass(frozen=True)
class Table:
    #: The library's own frame, with just these columns.
    frame: Any
    #: The labels of the columns.
    labels: list[Any]
    #: The library's own column at a position.
    raw_column: Callable[[int], Any]
    #: The labels of the rows, if it has any, and what those labels are called.
    index: Iterable[Any] | None = None
    index_name: Any = None

    def __len__(self) -> int:
        return len(self.frame)

    def column(self, place: int) -> NDArray[Any]:
        """One item for each row, with no digit lost."""
        values = python_values(self.raw_column(place))
        if not isinstance(values, list):
            array = np.asanyarray(values)
            is_masked = np.any(getattr(array, "mask", False))
            if array.ndim == 1 and array.dtype.kind != "O" and not is_masked:
                return np.asarray(array)
            values = array.tolist()
        # Unlike None, the NA of pandas cannot be made a float.
        return np.fromiter((None if type(x).__name__ == "NAType" else x for x in values), object)

    def cells(self, of_any_kind: bool = False) -> NDArray[Any]:
        """All the columns as one array, with no digit lost. Dates and the like are refused."""
        if hasattr(self.frame, "iloc"):
            array = np.asarray(self.frame)  # A matrix has too many columns to take one by one.
            if array.dtype.kind in "biuf" and not may_be_rounded(array):
                return array
        columns = [narrowed(self.column(place)) for place in range(len(self.labels))]
        for label, column in zip(self.labels, columns):
            if not of_any_kind and (kind := _unfit_kind(column)):
                raise TypeError(f"column {label!r} must hold real numbers, not {kind}")
        # As objects, NumPy's finest times would be integers.
        columns = [x.astype(str) if x.dtype.kind in "mM" else x for x in columns]
        return joined([x[:, None] for x in columns] or [np.empty((len(self), 0))], axis=1)


def _unfit_kind(column: NDArray[Any]) -> str | None:
    """What a column holds, if that is neither real numbers nor text."""
    if column.dtype.kind != "O":
        return None if column.dtype.kind in "biufU" else str(column.dtype)
    unfit = (*_NESTED, complex, date, time, timedelta, np.datetime64, np.timedelta64)
    return next((type(x).__name__ for x in column if isinstance(x, unfit)), None)


def _arrow_table(table: Any) -> Table:
    # A table that was made from pandas keeps the index as further columns.
    levels = [name for name in (table.schema.pandas_metadata or {}).get("index_columns", [])
              if name in table.schema.names]
    kept = table.select([c for c, name in enumerate(table.schema.names) if name not in levels])
    if not levels:
        return Table(kept, kept.schema.names, kept.column)
    keys = [table.column(name).to_pylist() for name in levels]
    if len(levels) > 1:
        return Table(kept, kept.schema.names, kept.column, list(zip(*keys)))
    return Table(kept, kept.schema.names, kept.column, keys[0], levels[0])


def table_of(data: Any) -> Table | None:
    """None unless the data has named columns. What is lazy is computed, and a stream is read."""
    if isinstance(data, Table):
        return data
    if isinstance(data, np.ndarray):
        names = list(data.dtype.names or ())
        return Table(data, names, lambda c: data[names[c]]) if names and data.ndim == 1 else None
    # Asked of the type, as a frame of pandas offers its columns as attributes.
    for method in ("collect", "read_all", "to_table"):
        if hasattr(type(data), method):
            data = getattr(data, method)()
    if hasattr(type(data), "column_names") and hasattr(type(data), "schema"):
        return _arrow_table(data)
    if not hasattr(data, "columns") or getattr(data, "ndim", 2) != 2:
        return None
    labels = list(data.columns)
    if hasattr(data, "iloc"):
        return Table(data, labels, lambda c: data.iloc[:, c], data.index, data.index.name)
    return Table(data, labels, lambda c: data[labels[c]])


def _quoted(text: str) -> str:
    """On one line, so that a line's number gives its row's."""
    text = " ".join(text.splitlines()).replace('"', '""')
    return f'"{text.encode(errors="replace").decode()}"'


def _cell_text(value: object) -> str:
    if isinstance(value, (timedelta, np.timedelta64)):
        return _quoted(f"a time of {value}")  # "5 days" would be read as 5.
    # A row of blanks would be skipped, as an empty line is.
    return _quoted(number_text(value).strip() or "NaN")


def _column_text(label: object, array: NDArray[Any]) -> list[str]:
    if array.dtype.kind in "iu":
        return list(map(str, array.tolist()))
    if doubles_suffice(array):
        return list(map(repr, array.astype(np.float64).tolist()))
    if array.dtype.kind == "c":
        raise TypeError(f"column {label!r} must hold real numbers, not {array.dtype}")
    if any(isinstance(x, Fraction) and x.denominator > 1 for x in array):
        raise TypeError(f"column {label!r} has fractions, which only an array can hold; "
                        "give one, as from data.to_numpy()")
    return list(map(_cell_text, array))


def csv_text(labels: Iterable[Any], rows: Iterable[Iterable[str]]) -> str:
    header = [_quoted(str(label).strip() or " ") for label in labels]
    return "\n".join(map(",".join, [header, *rows])) + "\n"


def csv_of(table: Table, with_index: bool = False) -> str:
    """A data frame is read as a table in a file is, so it is written out as one."""
    if not table.labels or len(table) == 0:
        raise ValueError("the data frame is empty; there must be a row and a column")
    columns = [_column_text(label, table.column(c)) for c, label in enumerate(table.labels)]
    if with_index and table.index is not None:
        return csv_text(["index", *table.labels], zip(map(_cell_text, table.index), *columns))
    return csv_text(table.labels, zip(*columns))


def nested_numbers(table: Table) -> list[Any]:
    """The labels of the columns whose first cell is several numbers, as coordinates would be."""
    def holds_numbers(cell: Any) -> bool:
        items = list(cell.values() if isinstance(cell, dict) else cell)
        return len(items) > 1 and all(isinstance(x, (int, float, np.number)) for x in items)

    def first(place: int) -> Any:
        column = table.raw_column(place)
        return next(iter(python_values(getattr(column, "iloc", column)[:1])), None)
    return [label for c, label in enumerate(table.labels)
            if isinstance(cell := first(c), _NESTED) and holds_numbers(cell)]


def column_argument(table: Table, label: object) -> str:
    """What a flag calls that column. To a flag a number may be a place, and a comma separates."""
    labels = table.labels
    if isinstance(label, str) and "," not in label:
        return label
    if (count := labels.count(label)) != 1:
        by_place = "; as text, such as '1', a number is a column's place" if count == 0 else ""
        raise ValueError(f"the data frame has {count} columns labelled {label!r}{by_place}")
    if "," not in str(label):
        return str(labels[labels.index(label)])
    place = str(labels.index(label) + 1)
    if place in map(str, labels):
        raise ValueError(f"the column {label!r} cannot be chosen until it is renamed")
    return place
