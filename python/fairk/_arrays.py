"""From arrays and Python's numbers to what the C++ readers take, with no digit lost."""

from collections.abc import Mapping
from fractions import Fraction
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
    if isinstance(value, np.longdouble) and np.isfinite(value) and value != float(value):
        return np.format_float_scientific(value)
    if isinstance(value, (float, np.floating)):
        value = float(value)
    text = str(value)
    return "NaN" if value is None or text in ("nan", "<NA>", "NaT") else text


def doubles_suffice(array: NDArray[Any]) -> bool:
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
    if doubles_suffice(array):
        return Array(rows, width, np.require(array, np.float64, ["C", "ALIGNED"]))
    return Array(rows, width, [number_text(x).encode(errors="replace") for x in array.flat])


def plain(value: Any) -> Any:
    """As JSON can hold it. What is no float or whole number becomes its text, such as "2/3"."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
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
