"""Finds the square block of numbers in a grid of cells, whatever titles, labels and notes surround it.

Every square near the top left is scored: a number off its diagonal counts for it, and text counts against it. Labels
that are numbers score like entries, so the diagonal must tell them apart. The best square with one mark all along its
diagonal, such as 0, is tried first, and the best with any diagonal last.

A *strip* is the part of a row above or below the block, or of a column beside it, that lies along the block. Strips
give the labels. A strip with other numbers shows that the block is only a part of the table, and then none is found.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice, product, takewhile
from typing import Any, NamedTuple

import numpy as np

from explorer.readers.cells import as_number, counts_up, is_blank, is_fractional, means_no_edge, spelling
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

    def less(self, count: int) -> "_Square":
        """Without its first `count` rows and columns."""
        return _Square(self.top + count, self.left + count, self.size - count)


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
        return bool(self.kinds.any() and not (self.kinds == _TEXT).any())

    @property
    def can_label(self) -> bool:
        if self.is_numeric and any(map(is_fractional, self.cells)):
            return False
        return bool((self.kinds != _BLANK).all()) and len(set(self.names)) == len(self.cells)

    def echoes(self, other: "_Strip") -> bool:
        """Whether it has the labels of a strip on the other axis, but for a slip or a gap."""
        shared = set(self.names).intersection(other.names)
        return self.is_row != other.is_row and len(shared) >= max(3 * len(self.cells) / 4, 2)

    @property
    def counts(self) -> bool:
        return counts_up(self.names)


def block_in(rows: Sequence[Sequence[Any]], lines: Sequence[object], header: bool | None) -> Block | None:
    """The matrix among these rows, which may be ragged or blank; or None if there is no clear one."""
    for grid, square in _candidates(_grid(rows, lines), header):
        peeled, doubtful = (0, False) if header is False else _label_rows(grid, square)
        if square.size > 1 and (block := _labelled(grid, square.less(peeled), doubtful)):
            return block
    return None


def _candidates(whole: _Grid, header: bool | None) -> Iterator[tuple[_Grid, _Square]]:
    """The squares that may be the matrix, likeliest first."""
    if not header and _is_bare_matrix(whole.kinds):
        yield whole, _Square(0, 0, len(whole.kinds))
    # Blank rows and columns are mostly gaps, but a triangle has one of each.
    filled = [np.count_nonzero(whole.kinds, axis=axis) > 0 for axis in (1, 0)]
    for grid in (_bordered(whole, *filled), _bordered(whole, *map(np.ones_like, filled))):
        best = _best_squares(grid, first_row=2 if header else 0)
        highest = max(score for score, _ in best)
        yield from ((grid, square) for score, square in best if score > highest / 5)


def _grid(rows: Sequence[Sequence[Any]], lines: Sequence[object]) -> _Grid:
    cells = np.full((len(rows), max(map(len, rows))), "", object)
    for place, row in enumerate(rows):
        cells[place, : len(row)] = np.fromiter(("" if cell is None else cell for cell in row), object)
    kind_of = cache(_kind)
    kinds = np.fromiter((kind_of(str(cell)) for cell in cells.flat), np.int8)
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


def _bordered(grid: _Grid, rows: np.ndarray, columns: np.ndarray) -> _Grid:
    """These rows and columns of the grid, with a blank border for the corners that a triangle lacks."""
    cells = np.pad(grid.cells[np.ix_(rows, columns)], 1, constant_values="")
    return _Grid(cells, np.pad(grid.kinds[np.ix_(rows, columns)], 1), np.pad(grid.lines[rows], 1, "edge"))


def _best_squares(grid: _Grid, first_row: int) -> list[tuple[int, _Square]]:
    """For each style of diagonal, the best square that has it, and its score. Of equals, the smallest is best."""
    (height, width), scores = grid.kinds.shape, _SCORES[grid.kinds]
    sums = np.pad(scores.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))  # a summed-area table
    best: dict[int, tuple[int, _Square]] = {}
    tops, lefts = range(first_row, min(height, _MOST_ROWS_ABOVE)), range(min(width, _MOST_COLUMNS_BEFORE))
    for top, left in product(tops, lefts):
        cells, kinds = grid.cells[top:, left:].diagonal(), grid.kinds[top:, left:].diagonal()
        bottom, right = (start + 1 + np.arange(len(kinds)) for start in (top, left))
        totals = sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]
        totals -= np.cumsum(np.where(kinds == _NO_EDGE, 0, _SCORES[kinds]))
        for style, fits in enumerate(_diagonal_styles(cells, kinds)):
            if not fits[0]:
                continue
            size = int(totals[np.logical_and.accumulate(fits)].argmax()) + 1
            score, found = int(totals[size - 1]), _Square(top, left, size)
            if style in best and (score, -size) <= (best[style][0], -best[style][1].size):
                continue
            on_border = 0 in (top, left) or top + size == height or left + size == width
            if not on_border or _is_triangle(found.of(grid.kinds)):
                best[style] = score, found
    return [best[style] for style in sorted(best)] or [(0, _Square(0, 0, 0))]


def _diagonal_styles(cells: np.ndarray, kinds: np.ndarray) -> list[np.ndarray]:
    """By style, surest first: which cells fit it. They are one mark, names, blanks, no edges, or anything."""
    one_mark = (cells == cells[0]) & (kinds != _BLANK) & (kinds != _NUMBER)
    return [one_mark, kinds == _TEXT, kinds == _BLANK, kinds <= _NO_EDGE, kinds <= _TEXT]


def _label_rows(grid: _Grid, square: _Square) -> tuple[int, bool]:
    """How many of the square's first rows and columns are labels, and whether they could as well be entries.

    The square takes in labels that are numbers when its diagonal runs on through their empty corner.
    """
    kinds, cells = square.of(grid.kinds), square.of(grid.cells)
    outside = [[s.names for s in _strips(grid, square, side, True) if s.can_label] for side in (True, False)]
    if (
        square.size < 3
        or cells[0, 0] == cells[-1, -1] != ""
        or any(each in outside[0] for each in outside[1])
    ):
        return 0, False
    for count in range(min(_MOST_LABEL_ROWS, square.size - 2), 0, -1):
        if any(as_number(cell) is not None for cell in cells[:count, :count].flat):
            continue
        sides = (islice(_strips(grid, square.less(count), side, True), count) for side in (True, False))
        strips = [strip for strip in chain(*sides) if strip.kinds.any()]
        if len(strips) < count or not all(strip.can_label for strip in strips):
            continue
        is_paired = len(strips) == 2 * count
        if any(strip.counts for strip in strips) or (
            is_paired and (count > 1 or kinds[0, 0] != kinds[-1, -1])
        ):
            return count, False
        # With an empty diagonal, a symmetric matrix's first row and column look just like labels.
        if is_paired and not any(outside) and strips[0].names == strips[1].names:
            return count, True
    return 0, False


def _strips(grid: _Grid, square: _Square, is_row: bool, is_before: bool) -> Iterator[_Strip]:
    """The strips on one side of the square, nearest first."""
    cells, kinds = (grid.cells, grid.kinds) if is_row else (grid.cells.T, grid.kinds.T)
    start, first = (square.top, square.left) if is_row else (square.left, square.top)
    along = slice(first, first + square.size)
    for place in range(start - 1, -1, -1) if is_before else range(start + square.size, len(cells)):
        rest = np.delete(cells[place], along)[np.delete(kinds[place], along) != _BLANK].tolist()
        yield _Strip(is_row, is_before, cells[place, along].tolist(), kinds[place, along], rest)


def _labelled(grid: _Grid, square: _Square, doubtful: bool) -> Block | None:
    """The square with its labels, or None if what surrounds it shows that it is not the whole matrix."""
    sides = [list(_strips(grid, square, *side)) for side in product((False, True), (True, False))]
    entries, kinds = square.of(grid.cells), square.of(grid.kinds)
    labels = [strip for strip in chain(*sides) if strip.can_label]
    given = {(strip.is_row, frozenset(strip.names)) for strip in labels}

    def is_repeated(strip: _Strip) -> bool:
        """Whether the rows and the columns both have these labels."""
        return (not strip.is_row, frozenset(strip.names)) in given

    is_hollow, strays = not (kinds.diagonal() == _NUMBER).any(), _stray_numbers(sides, labels)
    if strays and not (is_hollow and all(_may_be_codes(strip, kinds) for strip in strays)):
        return None
    if _goes_on(grid, square):
        return None
    lines = grid.lines[square.top : square.top + square.size].tolist()
    labels.sort(key=lambda strip: (not is_repeated(strip), strip.is_row, strip.is_numeric))
    rows, columns = (next((s.cells for s in labels if s.is_row == is_row), None) for is_row in (False, True))
    # A road atlas has the names on the diagonal.
    if (kinds.diagonal() == _TEXT).all() and len(set(map(str, entries.diagonal()))) == square.size:
        rows = columns = entries.diagonal().tolist()
    elif not labels and any((strip.kinds == _TEXT).all() for strip in sides[0][:1]):
        return None  # two rows have the same name
    if rows and columns and (steps := _out_of_step(rows, columns, kinds)):
        # The triangle lacks its empty row and its empty column, as when R prints distances.
        entries, is_hollow = np.pad(entries, (steps, steps[::-1]), constant_values=""), True
        rows = columns = [columns[0], *rows] if steps[0] else [*rows, columns[-1]]
        lines = lines[: steps[0]] + lines + lines[: steps[1]]
    elif not (is_hollow or (labels and is_repeated(labels[0])) or (kinds.all() and _NO_EDGE not in kinds)):
        return None
    elif rows and columns and rows != columns and not is_repeated(labels[0]):
        places = {spelling(name): place for place, name in enumerate(columns) if as_number(name) is None}
        if any(places.get(spelling(name), place) != place for place, name in enumerate(rows)):
            return None
        columns = rows
    size, table = len(entries), Table(None, [Column.of(each) for each in entries.T.tolist()], lines)
    if rows := rows or columns:
        table = Table(["", *map(spelling, columns or rows)], [Column.of(rows), *table.columns], lines)
    is_full = (kinds == _NUMBER).sum() >= 0.9 * size * (size - 1) / 2
    return Block(table, size, bool(is_hollow and is_full), doubtful, strays[0].cells if strays else [])


def _goes_on(grid: _Grid, square: _Square) -> bool:
    """Whether the diagonal has a further entry, other than a grand total, as in a matrix of several components."""
    row, column = square.top + square.size, square.left + square.size
    beyond = grid.kinds[row : row + 1, column : column + 1]
    return bool(np.isin(beyond, (_NO_EDGE, _NUMBER)).any()) and not any(map(is_total, grid.cells[row]))


def _stray_numbers(sides: list[list[_Strip]], labels: list[_Strip]) -> list[_Strip]:
    """The strips of numbers that are not plainly labels, totals or a title."""
    # Whatever lies beyond a strip of text is no part of the matrix.
    near = (takewhile(lambda strip: (strip.kinds == _TEXT).mean() <= 0.5, side) for side in sides)
    return [
        strip
        for strip in chain(*near)
        if strip.is_numeric
        and not (strip.counts or any(strip.echoes(other) for other in labels))
        and not (any(map(is_total, strip.rest)) or _is_lone_title(strip))
    ]


def _may_be_codes(strip: _Strip, kinds: np.ndarray) -> bool:
    """Whether a strip of numbers may label the block with these kinds of cell, as postcodes do."""
    if not (strip.can_label and strip.is_before and len(kinds) > 2):
        return False
    # A triangle with an empty diagonal is still one without its longest row, so there the numbers must be in order.
    values = [as_number(cell) or 0 for cell in strip.cells]
    return bool(kinds.diagonal().any()) or not _is_triangle(kinds) or values == sorted(values)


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
