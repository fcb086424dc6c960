"""Finds the square block of numbers in a grid of cells, whatever titles, labels and notes surround it.

Every square near the top left is scored, and the best is taken. A number off the square's diagonal counts for it, and
text counts against it. The diagonal counts for nothing, which lines the square up with the zeros or dashes of a
distance table. Labels that are numbers score like entries, so they are peeled off afterwards.

A *strip* is the part of a row above or below the block, or of a column beside it, that lies along the block. Strips
give the labels. A strip with other numbers shows that the block is only a part of the table, and then none is found.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from explorer.readers.cells import as_number, is_blank, means_no_edge, spelling
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.headings import is_total

# The search holds every cell as a Python object. A larger matrix needs one row and one column of labels, or none.
MOST_CELLS_SEARCHED = 4_000_000
_MOST_ROWS_ABOVE, _MOST_COLUMNS_BEFORE, _MOST_LABEL_ROWS = 40, 12, 4
_BLANK, _NO_EDGE, _NUMBER, _TEXT = range(4)  # the kinds of cell; a zero is of the second
# By kind. A zero only breaks ties, so that the block takes in a vertex with no edges.
_SCORES = np.array([0, 1, 10_000, -20_000])


class Block(NamedTuple):
    table: Table  # the entries, with one row and one column of labels if there are any
    size: int
    is_like_distances: bool  # whether it has a number for nearly every pair, and none on its diagonal
    labels_may_be_entries: bool
    codes: list[Any]  # numbers beside the block that were left out as labels, though nothing confirms that


class _Grid(NamedTuple):
    cells: np.ndarray
    kinds: np.ndarray
    lines: np.ndarray  # by row: where it came from


class _Square(NamedTuple):
    top: int
    left: int
    size: int

    def of(self, array: np.ndarray) -> np.ndarray:
        return array[self.top : self.top + self.size, self.left : self.left + self.size]


class _Strip(NamedTuple):
    is_row: bool
    is_before: bool
    cells: list[Any]
    kinds: np.ndarray
    rest: list[Any]  # the filled cells of its row or column that do not lie along the block

    @property
    def names(self) -> list[str]:
        return [spelling(cell) for cell in self.cells]

    @property
    def is_numeric(self) -> bool:
        return bool((self.kinds == _NUMBER).any() and not (self.kinds == _TEXT).any())

    @property
    def can_label(self) -> bool:
        if self.is_numeric and any(_is_fractional(cell) for cell in self.cells):
            return False
        return bool((self.kinds != _BLANK).all()) and len(set(self.names)) == len(self.cells)

    @property
    def counts(self) -> bool:
        return any(self.names == [str(first + n) for n in range(len(self.cells))] for first in (0, 1))


def block_in(rows: Sequence[Sequence[Any]], lines: Sequence[object], header: bool | None) -> Block | None:
    """The matrix among these rows, which may be ragged or blank; or None if there is no clear one."""
    grid = _grid(rows, lines)
    square = _Square(0, 0, len(rows))
    if header or not _is_bare_matrix(grid.kinds):
        grid = _without_gaps(grid)
        square = _best_square(grid.kinds, first_row=2 if header else 0)
    peeled, doubtful = (0, False) if header is False else _label_rows(grid, square)
    square = _Square(square.top + peeled, square.left + peeled, square.size - peeled)
    return _labelled(grid, square, doubtful) if square.size > 1 else None


def _grid(rows: Sequence[Sequence[Any]], lines: Sequence[object]) -> _Grid:
    cells = np.full((len(rows), max(map(len, rows))), "", object)
    for place, row in enumerate(rows):
        cells[place, : len(row)] = np.fromiter(row, object)
    kind_of = cache(_kind)
    kinds = np.fromiter((kind_of("" if cell is None else str(cell)) for cell in cells.flat), np.int8)
    return _Grid(cells, kinds.reshape(cells.shape), np.fromiter(lines, object))


def _kind(cell: str) -> int:
    if is_blank(cell):
        return _BLANK
    if (number := as_number(cell)) is None and (number := as_number(cell, ",")) is None:
        return _NO_EDGE if means_no_edge(cell) else _TEXT
    return _NUMBER if number else _NO_EDGE


def _is_bare_matrix(kinds: np.ndarray) -> bool:
    """Whether the whole grid is the matrix. A blank row is then a vertex with no edges, and not a gap."""
    if kinds.shape[0] != kinds.shape[1] or (kinds == _TEXT).any():
        return False
    has_gaps = not (kinds.any(axis=0).all() and kinds.any(axis=1).all())
    return not (kinds.diagonal() == _NUMBER).any() or not (has_gaps or _is_triangle(kinds))


def _is_triangle(kinds: np.ndarray) -> bool:
    return not (np.triu(kinds, 1).any() and np.tril(kinds, -1).any())


def _without_gaps(grid: _Grid) -> _Grid:
    """The grid less its blank rows and columns, but with a blank border for the corners that a triangle lacks."""
    rows, columns = grid.kinds.any(axis=1), grid.kinds.any(axis=0)
    cells = np.pad(grid.cells[np.ix_(rows, columns)], 1, constant_values="")
    return _Grid(cells, np.pad(grid.kinds[np.ix_(rows, columns)], 1), np.pad(grid.lines[rows], 1, "edge"))


def _best_square(kinds: np.ndarray, first_row: int) -> _Square:
    """The square with the highest score; of equals, the smallest. Each score is four terms of a summed-area table."""
    (height, width), scores = kinds.shape, _SCORES[kinds]
    sums = np.pad(scores.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
    best, square = (0, 0), _Square(0, 0, 0)
    tops, lefts = range(first_row, min(height, _MOST_ROWS_ABOVE)), range(min(width, _MOST_COLUMNS_BEFORE))
    for top, left in product(tops, lefts):
        diagonal = scores[top:, left:].diagonal()
        bottom, right = (start + 1 + np.arange(len(diagonal)) for start in (top, left))
        totals = sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]
        totals += np.cumsum(2 * (diagonal == _SCORES[_NO_EDGE]) - diagonal)
        found = _Square(top, left, int(totals.argmax()) + 1)
        on_border = 0 in (top, left) or top + found.size == height or left + found.size == width
        if (totals.max(), -found.size) > best and (not on_border or _is_triangle(found.of(kinds))):
            best, square = (totals.max(), -found.size), found
    return square


def _label_rows(grid: _Grid, square: _Square) -> tuple[int, bool]:
    """How many of the square's first rows and columns are labels, and whether they could as well be entries."""
    kinds = square.of(grid.kinds)
    for count in range(min(_MOST_LABEL_ROWS, square.size - 2), 0, -1):
        corner = square.of(grid.cells)[:count, :count]
        if any(as_number(cell) is not None for cell in corner.flat):
            continue
        inner = _Square(square.top + count, square.left + count, square.size - count)
        strips = [strip for side in (True, False) for strip in list(_strips(grid, inner, side, True))[:count]]
        if not all(strip.can_label for strip in strips):
            continue
        # With an empty diagonal, a symmetric matrix's first row and column look just like labels.
        if count > 1 or kinds[0, 0] != kinds[-1, -1] or strips[0].counts:
            return count, False
        if kinds[0, 0] == _BLANK and strips[0].names == strips[1].names:
            return 1, True
    return 0, False


def _strips(grid: _Grid, square: _Square, is_row: bool, is_before: bool) -> Iterator[_Strip]:
    """The strips on one side of the square, nearest first."""
    cells, kinds = (grid.cells, grid.kinds) if is_row else (grid.cells.T, grid.kinds.T)
    start, first = (square.top, square.left) if is_row else (square.left, square.top)
    along = slice(first, first + square.size)
    for place in range(start - 1, -1, -1) if is_before else range(start + square.size, len(cells)):
        rest = [cell for cell in np.delete(cells[place], along) if not is_blank(cell)]
        yield _Strip(is_row, is_before, cells[place, along].tolist(), kinds[place, along], rest)


def _labelled(grid: _Grid, square: _Square, doubtful: bool) -> Block | None:
    """The square with its labels, or None if what surrounds it shows that it is not the whole matrix."""
    sides = [list(_strips(grid, square, *side)) for side in product((False, True), (True, False))]
    entries, kinds = square.of(grid.cells).copy(), square.of(grid.kinds)
    labels = [strip for side in sides for strip in side if strip.can_label]
    across = {is_row: {frozenset(s.names) for s in labels if s.is_row != is_row} for is_row in (True, False)}

    def is_repeated(strip: _Strip) -> bool:
        return frozenset(strip.names) in across[strip.is_row]

    codes = []
    for side in sides:
        for strip in side:
            if not strip.is_numeric:
                if (strip.kinds == _TEXT).sum() > square.size / 2:
                    break  # whatever lies beyond a strip of text is no part of the matrix
            elif strip.can_label and (is_repeated(strip) or strip.counts):
                continue
            elif strip.can_label and strip.is_before and square.size > 3:
                codes = strip.cells
            elif not (any(map(is_total, strip.rest)) or _is_lone_title(strip)):
                return None
    lines = grid.lines[square.top : square.top + square.size].tolist()
    labels.sort(key=lambda strip: (not is_repeated(strip), strip.is_row, strip.is_numeric))
    rows, columns = (next((s.cells for s in labels if s.is_row == is_row), None) for is_row in (False, True))
    # A road atlas has the names on the diagonal.
    if (kinds.diagonal() == _TEXT).all() and len(set(map(str, entries.diagonal()))) == square.size:
        rows = columns = entries.diagonal().tolist()
    elif not labels and any((strip.kinds == _TEXT).all() for strip in sides[0][:1]):
        return None  # two rows have the same name
    is_hollow = not (kinds.diagonal() == _NUMBER).any()
    if rows and columns and (steps := _out_of_step(rows, columns, kinds)):
        # The triangle lacks its empty row and its empty column, as when R prints distances.
        entries, is_hollow = np.pad(entries, (steps, steps[::-1]), constant_values=""), True
        rows = columns = [columns[0], *rows] if steps[0] else [*rows, columns[-1]]
        lines = lines[: steps[0]] + lines + lines[: steps[1]]
    elif not (is_hollow or kinds.all() or (labels and is_repeated(labels[0]))):
        return None
    elif rows and columns and not is_repeated(labels[0]):
        places = {spelling(name): place for place, name in enumerate(columns) if as_number(name) is None}
        if any(places.get(spelling(name), place) != place for place, name in enumerate(rows)):
            return None
        columns = rows
    size, table = len(entries), Table(None, [Column.of(each) for each in entries.T.tolist()], lines)
    if rows := rows or columns:
        table = Table(["", *map(spelling, columns or rows)], [Column.of(rows), *table.columns], lines)
    is_full = (kinds == _NUMBER).sum() >= 0.9 * size * (size - 1) / 2
    return Block(table, size, bool(is_hollow and is_full), doubtful, codes)


def _is_lone_title(strip: _Strip) -> bool:
    """Whether the strip is a row above the block with a single cell, such as a count or a year."""
    return strip.is_row and strip.is_before and np.count_nonzero(strip.kinds) + len(strip.rest) == 1


def _out_of_step(rows: list[Any], columns: list[Any], kinds: np.ndarray) -> tuple[int, int] | None:
    """For a triangle whose labels are one place apart: how many rows it lacks above, and how many below."""
    one, two = ([spelling(name) for name in names] for names in (rows, columns))
    if one[:-1] == two[1:] and not np.triu(kinds, 1).any() and (kinds.diagonal() == _NUMBER).any():
        return 1, 0
    if one[1:] == two[:-1] and not np.tril(kinds, -1).any() and (kinds.diagonal() == _NUMBER).any():
        return 0, 1
    return None


def _is_fractional(cell: Any) -> bool:
    return not (as_number(cell) or as_number(cell, ",") or 0.0).is_integer()
