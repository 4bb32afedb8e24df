"""From the data, in any of its forms, to what the C++ readers take."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, array_of, is_number, is_sparse, is_sparse_frame, numbers_of, plain
from ._frames import Frame, Table, column_argument, csv_of, nested_numbers, table_of
from ._labels import (Labels, OtherLabels, check_columns, column_labels, in_order, labels_of_list,
                      matrix_labels, numbering, point_labels, row_labels)
from ._messages import warn

Path = str | os.PathLike[str]
#: A mapping is an instance, as an instance file holds one.
Data = ArrayLike | Frame | Path | Mapping[str, Any]

_DIALECT = frozenset({"delimiter", "decimal", "header"})
_FRAME_LACKS = _DIALECT | {"format orlib"}
_ARRAY_LACKS = _FRAME_LACKS | {"columns", "id", "format pairs"}


class Source(NamedTuple):
    name: bytes
    #: The bytes of a file, the CSV of a data frame, or an array.
    data: bytes | str | Array
    weights: Array | None = None
    radii: Array | None = None
    #: What the caller cannot pass, and no hint may advise: keywords, perhaps with one value.
    lacks: frozenset[str] = frozenset()


def read_bytes(path: Path) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def check_distances(data: Any, name: str) -> None:
    """Refuses two forms of distances that the usual conversions to a matrix would misread."""
    if is_sparse_frame(data) and (np.asarray(data) == 0).sum() > len(data):  # Beyond a diagonal.
        check_distances(data.sparse.to_coo(), f"{name}.sparse.to_coo()")
    if is_sparse(data):
        raise TypeError(
            "the matrix of distances is sparse, and its absent pairs would become 0 in a dense "
            "one; for the links of a network, pass "
            f"scipy.sparse.csgraph.shortest_path({name}.tocsr(), directed=False)")
    is_flat_list = isinstance(data, (list, tuple)) and any(map(is_number, data[:1]))
    if is_flat_list or (getattr(data, "ndim", None) == 1 and table_of(data) is None):
        raise ValueError(
            f"{name} is 1-dimensional, but a matrix of distances is square; for the vector of "
            f"pdist, pass scipy.spatial.distance.squareform({name})")


def _check_square(table: Table, name: str) -> None:
    """Raises OtherLabels if the rows and the columns seem to be different places."""
    if len(table) == len(table.labels) and table.index is not None:
        index = f"{name}.index" + ("" if set(table.index) <= set(table.labels) else ".astype(str)")
        check_columns(row_labels(table), column_labels(table),
                      f"the rows and the columns of {name}", f"pass {name}[{index}]")


def _array_source(data: Any, name: str) -> Source:
    if isinstance(data, (list, tuple)) and data:
        if isinstance(data[0], Mapping):
            raise TypeError(f"{name} is a list of dicts; pass pandas.DataFrame({name})")
        if first := labels_of_list(data[0]):
            for row in filter(None, map(labels_of_list, data)):
                check_columns(first, row, f"the rows of {name}", f"pass pandas.DataFrame({name})")
    array = numbers_of(data, name)
    if array.ndim == 1:
        raise ValueError(
            f"{name} has shape {array.shape}, but needs a row for each point; for points on a "
            f"line pass numpy.asarray({name}).reshape(-1, 1), and for the vector of pdist "
            f"scipy.spatial.distance.squareform({name}) with metric='precomputed'")
    return Source(name.encode(), array_of(array, name, 2), lacks=_ARRAY_LACKS)


def _frame_source(table: Table, with_index: bool = False) -> Source:
    return Source(b"data frame", csv_of(table, with_index), lacks=_FRAME_LACKS)


def _with_blanks_filled(cells: NDArray[Any]) -> NDArray[Any]:
    """As in a file, a square may leave blank its whole diagonal, and all of one side of it."""
    if cells.dtype.kind != "f" or cells.shape != cells.T.shape or not np.isnan(cells).any():
        return cells
    blank, below = np.isnan(cells), np.tri(len(cells), k=-1, dtype=bool)
    is_triangle = blank[below].all() or blank[below.T].all()
    filled = np.where(blank & is_triangle, cells.T, cells)
    if blank.diagonal().all():
        np.fill_diagonal(filled, 0)
    return filled


def _matrix_source(table: Table, options: Mapping[str, Any], name: str) -> Source:
    if options.get("id") is not None and len(table.labels) == len(table) + 1:
        return _frame_source(table)
    try:
        _check_square(table, name)
    except OtherLabels:
        # The reader knows which differences are only of spelling.
        return _frame_source(table, with_index=True)
    # It has too many numbers to write out, unless there are labels or other text to be read.
    cells = table.cells(of_any_kind=True)
    if cells.size == 0 or (cells.dtype.kind not in "biuf" and not all(map(is_number, cells.flat))):
        return _frame_source(table)
    return _array_source(_with_blanks_filled(cells), name)


def _table_source(table: Table, options: dict[str, Any], name: str) -> Source:
    """Also rewrites the options that name columns, as the flags would name them."""
    for keyword in sorted(_DIALECT):
        if options.get(keyword) is not None:
            raise ValueError(f"{keyword} does not apply to a data frame")
    if options.get("format") == "matrix":
        return _matrix_source(table, options, name)
    chosen = options.get("columns")
    if isinstance(chosen, Iterable) and not isinstance(chosen, str):
        options["columns"] = [column_argument(table, label) for label in chosen]
    if options.get("id") is not None:
        options["id"] = column_argument(table, options["id"])
    source = _frame_source(table)
    if chosen is None and options.get("format") != "pairs":
        for label in nested_numbers(table):
            warn(f"column {label!r} has several numbers in each cell, and is not used; if those "
                 "are the coordinates, give each a column of its own")
    return source


def _instance_source(data: Mapping[str, Any], options: dict[str, Any], name: str) -> Source:
    instance: dict[str, Any] = {"format": "fairk-instance/1", **dict(data.items())}
    form = next((key for key in ("points", "distances", "edges") if key in instance), None)
    if form is None:
        raise ValueError(
            f"{name} is a dict, but no instance, as it has no 'points', 'distances' or 'edges'; "
            f"for a dict of columns pass pandas.DataFrame({name}), and for a dict of dicts of "
            f"distances pandas.DataFrame({name}).loc[list({name})] with metric='precomputed'")
    if options.get("format") == "matrix" and form == "distances":
        options["format"] = None
    if options.get("format") not in (None, "json"):
        raise ValueError(f"{name} is an instance with {form!r}, so neither metric='precomputed' "
                         "nor format applies")
    if form == "distances":
        check_distances(instance[form], f"{name}['distances']")
    table = table_of(instance[form])
    if table is not None:
        if form == "distances":
            _check_square(table, f"{name}['distances']")
        instance[form] = table.cells()
    for key in ("weights", "radii", "openings", "exact_openings"):
        if given := labels_of_list(values := instance.get(key)):
            instance[key] = in_order(values, f"{name}[{key!r}]", given,
                                     instance_labels(data, given, values))
    return Source(b"instance", json.dumps(plain(instance)).encode(), lacks=_ARRAY_LACKS)


def instance_labels(data: Mapping[str, Any], given: Labels, values: Any) -> Labels | None:
    """What an instance calls its points."""
    if (table := table_of(data.get("distances"))) is not None:
        return matrix_labels(table)
    if (table := table_of(data.get("points"))) is not None:
        return point_labels(table, given, values)
    return array_labels(given, values)


def array_labels(given: Labels, values: Any) -> Labels | None:
    """A bare array has no labels to match a Series by, but a mapping may give its row numbers."""
    return numbering(len(given.keys)) if isinstance(values, Mapping) else None


def source_of(data: Any, options: dict[str, Any], name: str) -> Source:
    """`data` is a `Table` if it is a frame. The options are rewritten to suit the source."""
    if isinstance(data, (str, os.PathLike)):
        return Source(os.fsencode(data), read_bytes(data))
    if isinstance(data, Mapping) and not is_sparse(data):
        return _instance_source(data, options, name)
    if options.get("format") == "matrix":
        check_distances(data.frame if isinstance(data, Table) else data, name)
    if isinstance(data, Table):
        return _table_source(data, options, name)
    return _array_source(data, name)
