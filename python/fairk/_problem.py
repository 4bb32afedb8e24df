"""The problem that a call states: its data, any weights and radii beside it, and its flags."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import Array, array_of, is_number
from ._data import Data, Source, array_labels, instance_labels, source_of
from ._frames import Table, column_argument, table_of
from ._labels import (Labels, in_order, index_or_ids, labels_of_list, matrix_labels, numbering,
                      point_labels, stated_labels)
from ._messages import python_errors
from ._native import Flags, core
from ._options import flag_of, flags_of

_LISTS = ("weights", "radii")
#: The flags that decide which rows a source has, and what they are called.
_READING = ("format", "columns", "id", "delimiter", "decimal", "header", "drop_missing", "metric",
            "symmetrize", *_LISTS)


def _is_one_number(value: Any) -> bool:
    return is_number(value) and not isinstance(value, bool)


def _settle_single_numbers(table: Table | None, options: dict[str, Any]) -> None:
    """One number as the radii is the radius of all. As the weights, it labels a frame's column."""
    weights, radii = (options.get(key) for key in _LISTS)
    if table is not None and _is_one_number(weights):
        options["weights"] = column_argument(table, weights)
    if isinstance(radii, np.ndarray) and radii.ndim == 0:
        radii = radii[()]
    if not _is_one_number(radii):
        return
    if options.get("radius") is not None:
        raise ValueError("radius cannot go with radii")
    if (table is not None and isinstance(radii, (int, np.integer)) and radii in table.labels
            and options.get("format") != "matrix"):
        raise ValueError(f"the data frame has a column labelled {radii}; pass radii='{radii}' for "
                         f"that column, or radius={radii} for one radius for all")
    options.update(radii=None, radius=radii)


def _with_ends(pairs: Any) -> Any:
    """After a `stack` or a `groupby`, the origins and destinations are in the index."""
    if hasattr(pairs, "iloc") and pairs.index.nlevels == 2 and pairs.shape[1:] < (3,):
        return pairs.reset_index()
    return pairs


def _recorded_flags(certificate: bytes) -> Flags:
    """Empty for a certificate that is not well formed, which the checker will report."""
    try:
        recorded = json.loads(certificate, parse_int=str)["flags"]
        return {flag_of(key): recorded[name].encode()
                for key in _READING if (name := key.replace("_", "-")) in recorded}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}


def _read_ids(source: Source, flags: Flags) -> tuple[int, Labels | None]:
    rows, ids, _, _ = core.read(source, {**flags, "-k": b"1"})
    return rows, stated_labels(ids) if ids else None


def _ids_in_column(source: Source, flags: Flags, column: str, rows: int) -> Labels | None:
    """None if there is no such column, or if taking it for ids changes the number of rows."""
    try:
        count, ids = _read_ids(source, {**flags, "--id": column.encode(errors="replace")})
    except ValueError:
        return None
    return ids if count == rows else None


def _labels_of_points(data: Any, source: Source, flags: Flags, id_column: Any, given: Labels,
                      values: Any) -> Labels | None:
    """What the data calls its points. For a file and for pairs, only the reader knows."""
    form = flags.get("--format", b"").strip().lower()
    if isinstance(data, Mapping):
        return instance_labels(data, given, values)
    if isinstance(data, Table):
        if form == b"matrix" and len(data) == len(data.labels):
            return matrix_labels(data)
        if form not in (b"matrix", b"pairs"):
            return point_labels(data, given, values, id_column)
    elif isinstance(source.data, Array):
        return array_labels(given, values)
    if not given.stated and form != b"matrix":
        return None
    with python_errors(lacks=source.lacks):
        rows, ids = _read_ids(source, flags)
    if form in (b"matrix", b"pairs"):
        return ids or _ids_in_column(source, flags, "1", rows) or numbering(rows)
    named = _ids_in_column(source, flags, given.name, rows) if isinstance(given.name, str) else None
    if not named and not ids and not all(key.isdigit() for key in given.keys):
        # A frame's `to_csv` writes its index first. Numbers there could as well be a coordinate.
        first = _ids_in_column(source, flags, "1", rows)
        named = first if first and set(first.keys) <= set(given.keys) else None
    return named or index_or_ids(numbering(rows), ids, given, values)


def problem_of(data: Data | Table, options: Mapping[str, Any], name: str = "data",
               certificate: bytes | None = None) -> tuple[Source, dict[str, Any]]:
    """The data with any lists of weights and radii, and the options that are left for flags.

    A `certificate` records flags too, which may say what the data calls its points.
    """
    rest = dict(options)
    if isinstance(rest.get("metric"), str) and rest["metric"] == "precomputed":
        if rest.get("format") not in (None, "matrix"):
            raise ValueError(f"metric='precomputed' cannot go with format={rest['format']!r}")
        rest.update(metric=None, format="matrix")
    table = table_of(_with_ends(data) if rest.get("format") == "pairs" else data)
    data = data if table is None else table
    _settle_single_numbers(table, rest)
    id_column = rest.get("id")
    source = source_of(data, rest, name)

    lists = {key: rest.pop(key) for key in _LISTS if not isinstance(rest.get(key), str | None)}
    for key, values in lists.items():
        if given := labels_of_list(values):
            flags = {**(_recorded_flags(certificate) if certificate else {}),
                     **flags_of("solve", {flag: rest.get(flag) for flag in _READING})}
            if id_column is None and "--id" in flags:
                id_column = flags["--id"].decode(errors="replace")
            points = _labels_of_points(data, source, flags, id_column, given, values)
            lists[key] = in_order(values, key, given, points)
    weights, radii = (array_of(lists[key], key, 1) if key in lists else None for key in _LISTS)
    return source._replace(weights=weights, radii=radii), rest
