"""The one rule for labelled data.

Two sets of labels that are the same, in one order, agree. Otherwise labels that someone stated are
matched, or the data is refused. The default numbering 0, 1, 2, ... states nothing, and goes by
position; but beside the same numbers in another order it has two readings, and is refused.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ._arrays import number_text
from ._frames import Table
from ._messages import warn


class Labels(NamedTuple):
    #: As text, since a file or a header turns the label 7 into "7".
    keys: list[str]
    #: False for the default numbering.
    stated: bool
    #: What the index is called.
    name: Any = None


class OtherLabels(ValueError):
    """Two sets of stated labels differ."""


def _key(label: object) -> str:
    text = (str(label) if type(label) in (int, str) else number_text(label)).strip()
    return text[:-2] if text.endswith(".0") and text[:-2].lstrip("-").isdigit() else text


def numbering(n: int) -> Labels:
    return Labels(list(map(str, range(n))), False)


def stated_labels(labels: Iterable[Any]) -> Labels:
    return Labels(list(map(_key, labels)), True)


def _axis_labels(labels: Iterable[Any], name: Any = None) -> Labels:
    keys = list(map(_key, labels))
    return Labels(keys, name is not None or keys != numbering(len(keys)).keys, name)


def row_labels(table: Table) -> Labels:
    if table.index is None:
        return numbering(len(table))
    return _axis_labels(table.index, table.index_name)


def column_labels(table: Table) -> Labels:
    return _axis_labels(table.labels)


def matrix_labels(table: Table) -> Labels:
    """The points of a square are named by its rows, or else by its columns."""
    rows = row_labels(table)
    return rows if rows.stated or len(table) != len(table.labels) else column_labels(table)


def labels_of_list(values: Any) -> Labels | None:
    """Those of a mapping or a Series. Any other list has none."""
    if isinstance(values, Mapping):
        return stated_labels(values)
    if hasattr(values, "iloc") and values.ndim == 1:
        return _axis_labels(values.index, values.index.name)
    return None


def index_or_ids(index: Labels, ids: Labels | None, given: Labels, values: Any) -> Labels:
    """Which of the two the `given` labels mean, where rows have both an index and ids."""
    is_own_column = given.keys == index.keys and not isinstance(values, Mapping)
    if ids is None or is_own_column or not given.stated or set(ids.keys).isdisjoint(given.keys):
        return index
    return ids


def point_labels(table: Table, given: Labels, values: Any, id_column: Any = None) -> Labels:
    """What a table of points calls its rows, as far as the `given` labels are concerned."""
    def column(label: Any) -> Labels | None:
        if label is None or table.labels.count(label) != 1:
            return None
        return stated_labels(table.column(table.labels.index(label)))
    # An index that is named as one of the columns holds its values, as after a groupby.
    if given.name != table.index_name and (named := column(given.name)):
        return named
    return index_or_ids(row_labels(table), column(id_column), given, values)


def _order(wanted: Labels, given: Labels, what: str, remedy: str) -> list[int] | None:
    """Where each wanted label is among the given ones. None means that they go by position."""
    if wanted.keys == given.keys:
        return None
    if not (wanted.stated and given.stated):
        if len(wanted.keys) == len(given.keys) and set(wanted.keys) == set(given.keys):
            raise ValueError(f"{what} have the same labels in different orders; {remedy}")
        return None
    places = {key: place for place, key in enumerate(given.keys)}
    if (absent := next((key for key in wanted.keys if key not in places), None)) is not None:
        raise OtherLabels(f"{what} have different labels, as only the former has {absent!r}")
    if len(places) < len(given.keys):
        twice = next(key for place, key in enumerate(given.keys) if places[key] != place)
        raise ValueError(f"{what} cannot be matched, as the latter has the label {twice!r} twice")
    return [places[key] for key in wanted.keys]


def in_order(values: Any, name: str, given: Labels, points: Labels | None) -> Any:
    """A labelled list in the order of the points. `points` is None if they are a bare array."""
    is_mapping = isinstance(values, Mapping)
    if points is None:
        return values
    by_position = f"list({name}.values())" if is_mapping else f"{name}.to_numpy()"
    if is_mapping:  # Its keys can only mean labels, so default numbers are labels too.
        values, points = list(values.values()), points._replace(stated=True)
    try:
        order = _order(points, given, f"the data and {name}",
                       f"pass {name}.to_dict() to go by label, or {by_position} by position")
    except OtherLabels as error:
        raise ValueError(f"{error}; {by_position} goes by position") from None
    if order is not None:
        return [values[place] for place in order] if is_mapping else values.iloc[order]
    if given.stated and given.keys != points.keys and len(given.keys) == len(points.keys):
        warn(f"{name} has labels, such as {given.keys[0]!r}, that the rows of the data lack, so it "
             f"is taken by position; if that is meant, pass {by_position}")
    return values


def check_columns(wanted: Labels, given: Labels, what: str, remedy: str) -> None:
    """Columns are never moved, as scikit-learn's and those of a file are not."""
    if _order(wanted, given, what, remedy) is not None:
        raise ValueError(f"{what} have the same labels in different orders; {remedy}")
