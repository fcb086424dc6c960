"""Rows that are dictionaries or lists, as JSON and Python hold them, as a table."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import Any

from explorer.graph.counting import counted
from explorer.graph.limits import check_table
from explorer.readers.reading import Unreadable
from explorer.readers.shapes import shape_of
from explorer.readers.tables.columns import Column, Table

# Up to this many names, each gets a column. Past it, one that under this share of the records have is rare.
_FEW_NAMES, _RARE = 50, 0.01


def table_of_records(
    records: Sequence[Mapping[Any, Any]], lines: Sequence[object], needed: Callable[[str], bool] | None = None
) -> Table:
    """With `needed`, a rare name gets a column only if it passes that test, and otherwise stays with its rows.

    A city in OpenStreetMap has hundreds of tags, and a column for each would take far more memory than the file.
    """
    flat = list(map(_flattened, records))
    uses = Counter(chain.from_iterable(flat))
    rare = set()
    if needed and len(uses) > _FEW_NAMES:
        rare = {name for name, count in uses.items() if count < _RARE * len(flat) and not needed(name)}
    names = [name for name in uses if name not in rare]
    check_table(len(flat), len(names))
    columns = [Column.of([record.get(name) for record in flat]) for name in names]
    rest = [{name: each[name] for name in each if name in rare} for each in flat] if rare else None
    return Table(names, columns, lines, rare=rest)


def table_of_lists(rows: Sequence[Sequence[Any]], lines: Sequence[object]) -> Table:
    width = len(rows[0])
    check_table(len(rows), width)
    for row, line in zip(rows, lines, strict=True):
        if len(row) != width:
            raise Unreadable(f"this row has {counted(len(row), 'cell')}, not {width}.", line)
    return Table(None, [Column.of(list(cells)) for cells in zip(*rows, strict=True)], lines)


def _flattened(record: Mapping[Any, Any]) -> dict[str, Any]:
    """The record with nested dictionaries, other than shapes, spread out: {"place": {"lat": 1}} gives place.lat."""
    flat = {}
    for name, value in record.items():
        if isinstance(value, Mapping) and not shape_of(value):
            flat.update({f"{name}.{inner}": each for inner, each in value.items()})
        else:
            flat[str(name)] = value
    return flat
