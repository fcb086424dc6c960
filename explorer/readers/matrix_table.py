"""A square table of distances, or of the weights of edges."""

import math
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats
from explorer.graph.from_matrix import is_like_distances
from explorer.graph.graph import Source
from explorer.graph.limits import check_size
from explorer.readers.cells import as_number, decimal_mark, is_blank, labels_of, numbers
from explorer.readers.columns import Column, Table
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, option, shown

_NO_EDGE = {"-", "–", "—", "na", "n/a", "nan", "null", "\\n", "inf", "+inf", "infinity", "∞"}


class Square(NamedTuple):
    labels: Sequence[Hashable]
    columns: list[Column]  # in the order of the rows
    labelled: bool  # whether the rows and the columns have the same names


def square_of(table: Table) -> Square | None:
    """The table as a matrix, if it has the shape of one."""
    size, names = len(table.lines), table.names
    if len(table.columns) == size + 1:
        rows = table.columns[0].cells
        columns, names = table.columns[1:], names and names[1:]
    elif len(table.columns) == size and not (names and not names[0]):
        rows, columns = table.labels or names or list(range(size)), table.columns
    else:
        return None
    if not all(isinstance(row, str | int | float | tuple) for row in rows) or len(set(map(str, rows))) < size:
        return None
    labels = labels_of(rows)
    place_of = {str(name): place for place, name in enumerate(labels_of(names or []))}
    if rows is not names and place_of.keys() == set(map(str, labels)):
        return Square(labels, [columns[place_of[str(label)]] for label in labels], True)
    return Square(labels, columns, False)


def is_plainly_matrix(table: Table, reading: Reading) -> bool:
    """It has the same names both ways, or is symmetric with zeros on its diagonal."""
    square = square_of(table)
    if square is None or len(square.labels) < 2:
        return False
    if square.labelled:
        return any(column.is_numeric for column in square.columns)
    if len(square.labels) < 3 or any(as_number(c) for c in square.columns[0].sample[:1]):
        return False
    try:
        values = _values(square, table.lines, Reading(decimal=reading.decimal, semicolons=reading.semicolons))
    except Unreadable:
        return False
    if is_like_distances(values):
        reading.note(f"The table is symmetric. If its rows are points, pass {option('kind', 'points')}.")
        return True
    if len(values) > 3 and not np.nan_to_num(values.diagonal()).any():
        raise Unreadable(
            "the table is square with zeros on its diagonal, but not symmetric. "
            f"Pass {option('kind', 'matrix')} or {option('kind', 'points')}."
        )
    return False


def matrix_table(table: Table, reading: Reading) -> ArrayGraph:
    if reading.columns or reading.weight is not None:
        raise Unreadable("a matrix has no columns or weight to choose; leave them out.")
    if (square := square_of(table)) is None:
        raise Unreadable(
            f"a matrix is square, with different names for its rows if it has any, but this has "
            f"{len(table.lines):,} rows and {len(table.columns):,} columns. Rows may be cut off or added."
        )
    values, size = _values(square, table.lines, reading), len(square.labels)
    np.fill_diagonal(values, 0)
    present = np.isfinite(values)
    if _zeros_are_distances(values):
        reading.note("The table is a matrix of distances. A zero joins two vertices that are at one place.")
    else:
        reading.note("The table is a matrix of weights. A zero or an empty cell means no edge.")
        present &= values != 0
    np.fill_diagonal(present, False)
    present &= ~np.tril(values == values.T)  # an entry that only mirrors another is no second arc
    check_size("the matrix", size, int(np.count_nonzero(present)))
    ends = np.argwhere(present).astype(np.int32)
    weights = np.ones(len(ends)) if reading.unweighted else values[present]
    lines = np.fromiter(table.lines, object, size)[ends[:, 0]]
    return merged(Source(square.labels, ends, weights), None, lines.tolist(), reading)


def _zeros_are_distances(values: Floats) -> bool:
    """In a table of distances, zeros join only vertices with equal rows, and the other entries vary."""
    rows, columns = np.nonzero(np.triu(values == 0, 1))
    twins = len(rows) and all(
        np.array_equal(values[a], values[b]) for a, b in zip(rows, columns, strict=True)
    )
    return bool(twins) and len(np.unique(values)) > 3


def _is_no_edge(cell: Any) -> bool:
    return is_blank(cell) or str(cell).casefold() in _NO_EDGE


def _values(square: Square, lines: Sequence[object], reading: Reading) -> Floats:
    """NaN where there is no entry."""
    values = np.full((len(lines), len(lines)), math.nan)
    spelt = [place for place, column in enumerate(square.columns) if column.values is None]
    cells = {p: [int(c) if isinstance(c, bool) else c for c in square.columns[p].cells] for p in spelt}
    if reading.decimal is None:
        every = [cell for place in spelt for cell in cells[place]]
        reading.decimal = decimal_mark(every, list(lines) * len(spelt), reading)
    for place, (label, column) in enumerate(zip(square.labels, square.columns, strict=True)):
        if column.values is not None:
            values[:, place] = column.values
        else:
            rows = [row for row, cell in enumerate(cells[place]) if not _is_no_edge(cell)]
            found, at = ([each[row] for row in rows] for each in (cells[place], lines))
            values[rows, place] = numbers(found, at, f"the entry under {shown(label)}", reading)
    return values
