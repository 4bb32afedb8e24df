"""From the data, and the options that speak of it, to what the C++ readers take."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, array_of, plain
from ._frames import Frame, check_order, column_argument, csv_of

Path = str | os.PathLike[str]
#: A mapping is an instance, as an instance file holds one.
Data = ArrayLike | Frame | Path | Mapping[str, Any]


class Source(NamedTuple):
    name: bytes
    #: The bytes of a file, the CSV of a data frame, or an array.
    data: bytes | str | Array
    weights: Array | None = None
    radii: Array | None = None


def read_bytes(path: Path) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def _frame_source(frame: Any, options: dict[str, Any], name: str) -> Source:
    for keyword in ("delimiter", "decimal", "header"):
        if options.get(keyword) is not None:
            raise ValueError(f"{keyword} does not apply to a data frame")
    index = getattr(frame, "index", None)
    for keyword in ("weights", "radii"):
        check_order(index, getattr(options.get(keyword), "index", None), f"the data and {keyword}")
    if options.get("format") == "matrix":
        check_order(index, frame.columns, "the rows and the columns")
        # It has too many numbers to write out, unless a column of labels must be read.
        if np.asarray(frame).dtype.kind in "biuf":
            return Source(name.encode(), array_of(frame, name, 2))
        return Source(b"data frame", csv_of(frame))
    if isinstance(chosen := options.get("columns"), Iterable) and not isinstance(chosen, str):
        options["columns"] = [column_argument(frame, label) for label in chosen]
    if options.get("id") is not None:
        options["id"] = column_argument(frame, options["id"])
    return Source(b"data frame", csv_of(frame))


def problem_of(data: Data, options: Mapping[str, Any],
               name: str = "data") -> tuple[Source, dict[str, Any]]:
    """The data with any lists of weights and radii, and the options that are left for flags."""
    rest = dict(options)
    if isinstance(rest.get("metric"), str) and rest["metric"] == "precomputed":
        if rest.get("format") not in (None, "matrix"):
            raise ValueError(f"metric='precomputed' cannot go with format={rest['format']!r}")
        rest.update(metric=None, format="matrix")
    if isinstance(data, (str, os.PathLike)):
        source = Source(os.fsencode(data), read_bytes(data))
    elif isinstance(data, Mapping):
        instance = {"format": "fairk-instance/1", **plain(data)}
        source = Source(b"instance", json.dumps(instance).encode())
    elif hasattr(data, "columns"):
        source = _frame_source(data, rest, name)
    else:
        source = Source(name.encode(), array_of(data, name, 2))
    weights, radii = (
        None if isinstance(rest.get(key), str | None) else array_of(rest.pop(key), key, 1)
        for key in ("weights", "radii"))
    return source._replace(weights=weights, radii=radii), rest
