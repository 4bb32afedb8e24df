"""From arrays, data frames and paths to what the C++ readers take, with no digit lost."""

import json
import os
from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Path = str | os.PathLike[str]


class Frame(Protocol):
    """Such as a data frame of pandas or Polars."""

    @property
    def columns(self) -> Any: ...


#: A mapping is an instance, as an instance file holds one.
Data = ArrayLike | Frame | Path | Mapping[str, Any]

#: Doubles hold every whole number below this.
WHOLE_DOUBLES = 2 ** 53


class Array(NamedTuple):
    rows: int
    width: int
    cells: NDArray[np.float64] | list[bytes]


class Source(NamedTuple):
    name: bytes
    #: The bytes of a file, the CSV of a data frame, or an array.
    data: bytes | str | Array
    weights: Array | None = None
    radii: Array | None = None


def number_text(value: object) -> str:
    """A float stands for the shortest decimal of its double; any other number, for itself."""
    if isinstance(value, (bool, np.bool_)):
        return str(int(value))
    if isinstance(value, np.longdouble) and np.isfinite(value) and value != float(value):
        return np.format_float_scientific(value)
    if isinstance(value, (float, np.floating)):
        return repr(float(value))
    text = str(value)
    return "NaN" if value is None or text in ("<NA>", "NaT") else text


def _doubles_suffice(array: NDArray[Any]) -> bool:
    if array.dtype.kind in "iu" and array.size > 0:
        return -WHOLE_DOUBLES < int(array.min()) and int(array.max()) < WHOLE_DOUBLES
    return array.dtype.kind in "biuf" and array.dtype.itemsize <= 8


def _as_ndarray(values: Any, name: str) -> NDArray[Any]:
    if hasattr(values, "tocsr"):
        raise TypeError(f"{name} is sparse; give a dense array, as from its toarray()")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is no array: {error}") from None
    if array.ndim == 0 and array.dtype.kind == "O":
        raise TypeError(f"{name} must be an array of numbers, not {type(values).__name__}")
    if array.dtype.kind not in "biufOU":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        return np.where(values.mask, np.array(None), array)
    # In a list that mixes them with floats, NumPy would round large whole numbers.
    if isinstance(values, (list, tuple)) and array.dtype.kind == "f":
        if (abs(array[np.isfinite(array)]) >= WHOLE_DOUBLES).any():
            return np.array(values, dtype=object)
    return array


def array_of(values: Any, name: str, dimensions: int) -> Array:
    array = _as_ndarray(values, name)
    if array.ndim != dimensions:
        wanted = "a row for each point" if dimensions == 2 else "one number for each point"
        raise ValueError(
            f"{name} has shape {array.shape}; it must be {dimensions}-dimensional, with {wanted}")
    rows, width = (*array.shape, 1)[:2]
    if _doubles_suffice(array):
        return Array(rows, width, np.require(array, np.float64, ["C", "ALIGNED"]))
    return Array(rows, width, [number_text(x).encode(errors="replace") for x in array.flat])


def _quoted(text: str) -> str:
    """On one line, so that a line's number gives its row's."""
    text = " ".join(text.splitlines()).replace('"', '""')
    return f'"{text.encode(errors="replace").decode()}"'


def _column_text(column: Any) -> list[str]:
    array = np.asarray(column)
    if array.dtype.kind in "iu":
        return list(map(str, array.tolist()))
    if _doubles_suffice(array):
        return list(map(repr, array.astype(np.float64).tolist()))
    return [_quoted(number_text(x)) for x in array]


def _csv_of(frame: Any) -> str:
    columns = list(frame.items() if hasattr(frame, "items")
                   else ((name, frame[name]) for name in frame.columns))
    if not columns or len(frame) == 0:
        raise ValueError("the data frame is empty; there must be a row and a column")
    header = [_quoted(str(name)) for name, _ in columns]
    rows = zip(*(_column_text(column) for _, column in columns))
    return "\n".join(map(",".join, [header, *rows])) + "\n"


def plain(value: Any) -> Any:
    """As JSON can hold it. What is no float or whole number becomes its text, such as "2/3"."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.generic) or getattr(value, "ndim", None) == 0:
        value = value.item()
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if np.isfinite(value) else number_text(value)
    if hasattr(value, "__iter__"):
        return [plain(item) for item in value]
    return number_text(value)


def read_bytes(path: Path) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def source_of(data: Data, is_matrix: bool = False, name: str = "data") -> Source:
    if isinstance(data, (str, os.PathLike)):
        return Source(os.fsencode(data), read_bytes(data))
    if isinstance(data, Mapping):
        instance = {"format": "fairk-instance/1", **plain(data)}
        return Source(b"instance", json.dumps(instance).encode())
    if hasattr(data, "columns"):
        # A matrix has too many numbers to write out, unless it has labels to be read.
        if not is_matrix or np.asarray(data).dtype.kind not in "biuf":
            return Source(b"data frame", _csv_of(data))
    return Source(name.encode(), array_of(data, name, 2))
