"""Rows that are dictionaries or lists, as JSON and Python hold them, as a table."""

from collections.abc import Mapping, Sequence
from typing import Any

from explorer.graph.counting import counted
from explorer.graph.limits import check_table
from explorer.readers.reading import Unreadable
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.geometry import shape_of


def table_of_records(records: Sequence[Mapping[Any, Any]], lines: Sequence[object]) -> Table:
    flat = list(map(_flattened, records))
    names = list(dict.fromkeys(name for record in flat for name in record))
    check_table(len(flat), len(names))
    return Table(names, [Column.of([record.get(name) for record in flat]) for name in names], lines)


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
