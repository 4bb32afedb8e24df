"""From arrays and Python's numbers to what the C++ readers take, with no digit lost."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

#: Doubles hold every whole number below this.
WHOLE_DOUBLES = 2 ** 53


class Array(NamedTuple):
    rows: int
    width: int
    cells: NDArray[np.float64] | list[bytes]


def number_text(value: object) -> str:
    """A float stands for the shortest decimal of its double; any other number, for itself."""
    if isinstance(value, (bool, np.bool_)):
        return str(int(value))
    if isinstance(value, np.longdouble) and np.isfinite(value):
        # Here it holds every whole number, and the shortest decimal of a double would be another.
        if value != float(value) or WHOLE_DOUBLES <= abs(value) < 2.0 ** 64:
            return np.format_float_scientific(value)
    if isinstance(value, (float, np.floating)):
        value = float(value)
    text = str(value)
    return "NaN" if value is None or text in ("nan", "<NA>", "NaT") else text


def doubles_suffice(array: NDArray[Any]) -> bool:
    if array.dtype.kind in "iu" and array.size > 0:
        return -WHOLE_DOUBLES < int(array.min()) and int(array.max()) < WHOLE_DOUBLES
    return array.dtype.kind in "biuf" and array.dtype.itemsize <= 8


def is_sparse(values: object) -> bool:
    return hasattr(values, "tocsr")


def is_sparse_frame(values: Any) -> bool:
    """Whether it is a frame of pandas in which every column is sparse."""
    return hasattr(values, "iloc") and values.ndim == 2 and values.shape[1] > 0 and all(
        hasattr(kind, "fill_value") for kind in values.dtypes)


def is_number(value: object) -> bool:
    return isinstance(value, (Real, Decimal))


def python_values(values: Any) -> Any:
    """A column of a type that NumPy lacks, as a list. Anything else is returned as it is.

    NumPy would make floats of integers beside a null, and so round the large ones.
    """
    kind = getattr(values, "dtype", getattr(values, "type", None))
    if isinstance(kind, np.dtype) or str(kind).lower().startswith(("float", "double", "timestamp")):
        return values
    # Arrow's columns, those of Polars and pandas, and the extension arrays of pandas.
    for method in ("to_pylist", "to_list", *(["tolist"] if hasattr(values, "isna") else [])):
        if hasattr(values, method):
            return getattr(values, method)()
    return values


def may_be_rounded(array: NDArray[Any]) -> bool:
    """Whether these floats could be what is left of large whole numbers."""
    return array.dtype.kind == "f" and array.dtype.itemsize >= 8 and bool(
        (abs(array[np.isfinite(array)]) >= WHOLE_DOUBLES).any())


def narrowed(array: NDArray[Any]) -> NDArray[Any]:
    """An array of objects as doubles or booleans, if that loses nothing. None becomes NaN."""
    def is_double(x: object) -> bool:
        return x is None or isinstance(x, float) or (isinstance(x, int) and abs(x) < WHOLE_DOUBLES)
    if array.dtype.kind != "O" or not all(map(is_double, array.flat)):
        return array
    return array.astype(bool if all(isinstance(x, bool) for x in array.flat) else np.float64)


def joined(arrays: Sequence[NDArray[Any]], axis: int) -> NDArray[Any]:
    """As `np.concatenate`, which would round large whole numbers beside floats."""
    if len({array.dtype for array in arrays}) > 1:
        kind = np.float64 if all(map(doubles_suffice, arrays)) else object
        arrays = [array.astype(kind, copy=False) for array in arrays]
    return np.concatenate(arrays, axis)


def numbers_of(values: Any, name: str) -> NDArray[Any]:
    """An array with every digit of the values. What is masked becomes missing."""
    if is_sparse(values):
        raise TypeError(f"{name} is sparse; if its absent cells are zeros, and not distances that "
                        f"are unknown, pass {name}.toarray()")
    values = python_values(values)
    is_list = isinstance(values, (list, tuple))
    if is_list and any(isinstance(row, np.ma.MaskedArray) for row in values):
        values = [row.tolist() if isinstance(row, np.ndarray) else row for row in values]
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is no array: {error}") from None
    if array.ndim == 0 and array.dtype.kind == "O":
        raise TypeError(f"{name} must be an array of numbers, not {type(values).__name__}")
    if array.dtype.kind not in "biufOU":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        array = np.where(values.mask, np.array(None), array)
    # In a list, NumPy gives all the items one type, which may change their digits.
    if is_list and (array.dtype.kind in "UO" or array.dtype == np.longdouble
                    or may_be_rounded(array)):
        array = np.array([python_values(row) for row in values], dtype=object)
    return narrowed(array)


def array_of(values: Any, name: str, dimensions: int) -> Array:
    array = numbers_of(values, name)
    if array.ndim != dimensions:
        wanted = "a row for each point" if dimensions == 2 else "one number for each point"
        raise ValueError(
            f"{name} has shape {array.shape}; it must be {dimensions}-dimensional, with {wanted}")
    rows, width = (*array.shape, 1)[:2]
    if doubles_suffice(array):
        # A dtype that spells out this machine's byte order equals float64, so `require` keeps it,
        # but its buffer has another format.
        doubles = np.require(array, np.float64, ["C", "ALIGNED"])
        return Array(rows, width, np.frombuffer(doubles.reshape(-1), np.float64))
    return Array(rows, width, [number_text(x).encode(errors="replace") for x in array.flat])


def plain(value: Any) -> Any:
    """As JSON can hold it. What is no float or whole number becomes its text, such as "2/3"."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    value = python_values(value)
    if hasattr(value, "__array__"):
        value = np.asanyarray(value).tolist()  # What is masked becomes None.
    if isinstance(value, Fraction) and value.denominator == 1:
        return value.numerator
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if np.isfinite(value) else number_text(value)
    if hasattr(value, "__iter__"):
        return [plain(item) for item in value]
    return number_text(value)
