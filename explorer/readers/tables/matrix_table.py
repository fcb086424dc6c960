"""Recognises a table that is a square matrix of distances or edge weights, and makes a graph of it."""

import math
import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats
from explorer.graph.from_matrix import is_like_distances
from explorer.graph.graph import Source
from explorer.graph.limits import check_size
from explorer.readers.cells import is_blank, labels_of, looks_numeric, means_no_edge, numbers, spelling
from explorer.readers.guesses import guess, question
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.tables.columns import Table
from explorer.readers.tables.end_names import MISSING
from explorer.readers.tables.headings import is_total

_ZEROS_INSPECTED = 1000
# Two rows that differ by less than this share of their entries may be those of one place, measured twice.
_NEARLY_EQUAL = 0.25


class Square(NamedTuple):
    """A table seen as a matrix: the vertices' names, and the entries without any labels or totals round them."""

    labels: Sequence[Hashable]
    entries: Table  # with its columns in the order of its rows
    labelled: bool  # whether the rows and the columns have the same names


def square_of(table: Table, reading: Reading) -> Square | None:
    """The table as a matrix, if it has the shape of one."""
    size, width = len(table.lines), len(table.columns)
    if size > width + 2 or width > size + 3:
        return None
    sides = [(table.labels or [], None), *((table.columns[p].cells, p) for p in (0, width - 1))]
    if square := next(filter(None, (_labelled(table, *side, reading) for side in sides)), None):
        return square
    if width == size + 1:
        rows, columns = table.columns[0].cells, table.columns[1:]
    elif width == size and (not table.names or table.names[0]):
        rows, columns = table.labels or table.names or list(range(size)), table.columns
    else:
        return None
    if not all(isinstance(row, str | int | float | tuple) for row in rows) or len(set(map(str, rows))) < size:
        return None
    if any(map(is_blank, rows)):
        return None
    # R prints distances without the first row and the last column, so that the same names are out of step.
    headings = {name: place for place, name in enumerate((table.names or [])[-size:])}
    if any(headings.get(row, place) != place and not looks_numeric(row) for place, row in enumerate(rows)):
        return None
    return Square(labels_of(rows), Table(None, columns, table.lines), False)


def _labelled(table: Table, names: Sequence[Hashable], side: int | None, reading: Reading) -> Square | None:
    """The matrix made by matching the rows' `names` to the columns' headings, or None if they do not match.

    `side` is the column that the names came from, if any. Rows and columns with no match must be totals or text.
    """
    headings = {
        spelling(name): place for place, name in enumerate(table.names or ()) if name and place != side
    }
    # R respells the names of columns: 101 as X101, and "New York" as New.York.
    respelt = {name: re.sub(r"\W", ".", re.sub(r"^(?=\d)", "X", name)) for name in map(spelling, names)}
    found = [headings.get(name, headings.get(respelt[name])) for name in map(spelling, names)]
    places = {row: place for row, place in enumerate(found) if place is not None and not is_total(names[row])}
    used = {side, *places.values()}
    if len(places) < 2 or len(used) <= len(places):
        return None
    columns = [place for place in range(len(table.columns)) if place not in used]
    rows = [row for row in range(len(names)) if row not in places]
    entries = Table(None, [table.columns[place] for place in places.values()], table.lines)
    strays = [table.columns[place].is_numeric for place in columns if not is_total(table.heading(place))]
    others = [row for row in rows if not is_total(names[row])]
    strays += [looks_numeric(column.cells[row]) for row in others for column in entries.columns]
    if any(strays):
        return None
    if margins := [*map(table.where, rows), *(table.listing([place]) for place in columns)]:
        reading.note(f"Totals, units and other text are no part of the matrix: {', '.join(margins)}.")
    labels = labels_of([names[row] for row in places])
    return Square(labels, entries.at(list(places)) if rows else entries, True)


def is_matrix(square: Square, reading: Reading) -> bool:
    """Whether a square table is meant as a matrix.

    That is sure if its rows and columns have the same names, and a guess if it is symmetric with a zero diagonal. With
    weaker signs of a matrix, this raises a question.
    """
    if square.labelled or len(square.labels) < 3:
        return square.labelled and any(column.is_numeric for column in square.entries.columns)
    try:
        values = np.abs(values_of(square, Reading(decimal=reading.decimal, semicolons=reading.semicolons)))
    except Unreadable:
        return False
    hollow = not np.nan_to_num(values.diagonal(), posinf=0).any()
    np.fill_diagonal(values, 0)
    if (symmetric := is_like_distances(values)) and hollow:
        guess(reading, "The table is symmetric, and is taken for a matrix.", kind=["matrix", "points"])
        return True
    triangular = (np.tril(values) > 0).any() != (np.triu(values) > 0).any()
    if len(values) > 3 and (hollow or symmetric or triangular):
        mark = "symmetric" if symmetric else "a triangle" if triangular else "zero on its diagonal"
        raise question(f"the table is {mark}, so it may be a matrix.", kind=["matrix", "points"])
    return False


def guess_labels(reading: Reading) -> None:
    """Warn that numbers which could as well be entries of the matrix are taken for its labels."""
    guess(reading, "The first row and column are taken for labels.", header=[True, False])


def matrix_table(table: Table, reading: Reading) -> ArrayGraph:
    if reading.columns or reading.weight is not None:
        raise Unreadable("a matrix has no columns or weight to choose; leave them out.")
    if len(table.columns) == 1 and (size := condensed_size(len(table.lines))):
        return _of_condensed(table, size, reading)
    if (square := square_of(table, reading)) is None:
        raise Unreadable(
            f"a matrix is square, with different names for its rows if it has any, but this has "
            f"{len(table.lines):,} rows and {len(table.columns):,} columns. Add any that are missing, "
            "and delete any that are no vertex's, such as totals or means."
        )
    values, lines = values_of(square, reading), square.entries.lines
    if len(values) > 3 and values[-1, -1] > 0:
        square.entries.refuse_totals(values)
    np.fill_diagonal(values, math.nan)
    # A zero whose mirror image is not zero only fills a triangle, or stands for a one-way arc.
    zeros = (values == 0) & ~(np.abs(values.T) > 0)
    reading.findings.zeros = kept = bool(zeros.any()) and _zeros_are_edges(values, zeros, reading)
    present = (np.isfinite(values) & (values != 0)) | (zeros & kept)
    reading.note(f"The table is a matrix. {'An' if kept else 'A zero or an'} empty cell is no edge.")
    present &= ~np.tril(values == values.T)  # an entry that only mirrors another is no second arc
    ends = np.argwhere(present).astype(np.int32)
    weights = np.ones(len(ends)) if reading.unweighted else values[present]
    return merged(Source(square.labels, ends, weights), None, np.fromiter(lines, object)[ends[:, 0]], reading)


def condensed_size(count: int) -> int | None:
    """The number of vertices that have `count` pairs, if there is one above 2."""
    size = (1 + math.isqrt(1 + 8 * count)) // 2
    return size if size > 2 and size * (size - 1) == 2 * count else None


def _of_condensed(table: Table, size: int, reading: Reading) -> ArrayGraph:
    """The graph of one column of distances, in the order of SciPy's `pdist`. A zero there is a distance."""
    reading.note(f"The numbers are the upper triangle of a matrix of {size:,} vertices, row by row.")
    check_size("the matrix", size, len(table.lines))
    ends = np.column_stack(np.triu_indices(size, 1)).astype(np.int32)
    distances = table.coordinates([0], reading)[:, 0]
    reading.findings.zeros = reading.zeros is not False
    if reading.zeros is False:
        ends[distances == 0] = MISSING  # which `merged` skips
    weights = np.ones(len(ends)) if reading.unweighted else distances
    return merged(Source(list(range(size)), ends, weights), None, table.lines, reading)


def _zeros_are_edges(values: Floats, zeros: np.ndarray, reading: Reading) -> bool:
    """Whether the matrix's zeros are edges of length 0, and not missing edges. The user's hint comes first.

    Two vertices at distance 0 are equally far from every other, so the test is whether their rows are equal. A matrix
    whose other entries are all alike holds no distances, and its zeros are no edges.
    """
    entries = values[np.isfinite(values) & (values != 0)]
    if reading.zeros is not None or not len(entries) or entries.min() == entries.max():
        return bool(reading.zeros)
    pairs = np.argwhere(zeros)[:: 1 + np.count_nonzero(zeros) // _ZEROS_INSPECTED]
    one, two = (np.nan_to_num(np.fmax(values[ends], values.T[ends]), posinf=0) for ends in pairs.T)
    difference, scale = np.abs(one - two).sum(), np.abs(one + two).sum() / 2
    if 0 < difference < _NEARLY_EQUAL * scale:
        raise question("a zero may be a distance, or mean no edge.", zeros=[True, False])
    # With only two sizes of entry, equal rows arise by chance.
    twins = bool(scale and not difference and len(np.unique(entries)) > 2)
    if twins or reading.kind is None:
        meaning = "a distance, between two vertices at one place" if twins else "no edge"
        guess(reading, f"A zero is taken for {meaning}.", zeros=[twins, not twins])
    return twins


def values_of(square: Square, reading: Reading) -> Floats:
    """The entries as an array of floats, with NaN for a cell that is empty or says that there is no edge."""
    table = square.entries
    values = np.full((len(table.lines), len(table.lines)), math.nan, order="F")
    table.settle_decimal(range(len(table.columns)), reading)
    for place, (label, column) in enumerate(zip(square.labels, table.columns, strict=True)):
        if column.values is not None:
            values[:, place] = column.values
            continue
        cells = [int(cell) if isinstance(cell, bool) else cell for cell in column.cells]
        rows = [row for row, cell in enumerate(cells) if not means_no_edge(cell)]
        # The diagonal may have any mark, such as an x.
        rows = [row for row in rows if row != place or looks_numeric(cells[row])]
        found, at = ([each[row] for row in rows] for each in (cells, table.lines))
        values[rows, place] = numbers(found, at, f"the entry under {shown(label)}", reading)
    return values
