"""Reads the rows of a text table, below its header, into columns.

There are two ways, which must give the same result. `_row_by_row` takes any table, and finds the line of a fault.
`_in_bulk` is the fast one for a long, regular table. It guesses each column's type from the first rows (integer, float,
or `object` for text), and gives the text to `numpy.loadtxt` a block at a time. If a block does not fit, it widens the
types and starts again. At anything that NumPy might read differently from `Rows`, it gives way to the slow one.

A numeric column read in bulk keeps only its array of values and its first cells. If the text of the others is needed
later, as when vertex 007 must be told from vertex 7, the file is parsed again for that column.
"""

import re
import threading
import warnings
from array import array
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import compress, islice
from typing import Any

import numpy as np

from explorer.graph.counting import counted
from explorer.graph.limits import check_table
from explorer.readers.delimited.formulas import unescaped
from explorer.readers.delimited.rows import COMMENTS, Row, Rows
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.tables.columns import PLAIN_DECIMAL, PLAIN_INTEGER, Column
from explorer.readers.text import blocks_of

# The columns, the line number of each row, and the line numbers of the comments.
Body = tuple[list[Column], Sequence[int], list[int]]

_CELLS_AT_ONCE = 3000
_MOST_RETYPINGS = 3
_MOST_SHARED = 1_000_000
_BEFORE_A_CELL = np.array([not (chr(code).isalnum() or chr(code) in ".:+-") for code in range(256)])
_FLOAT = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
# The filters of warnings are shared by all threads, so one reader must not restore them while another counts on them.
_FILTERING = threading.Lock()


class _Cleaned(dict[str, str]):
    """A cache from a raw cell to its text, trimmed and unescaped.

    Equal cells then share one string, so that a column of names takes little memory.
    """

    def __missing__(self, cell: str) -> str:
        if len(self) > _MOST_SHARED:
            self.clear()
        self[cell] = meant = unescaped(cell.strip())
        return meant


def columns_of(
    rows: Rows, header: Row | None, sample: list[Row], width: int, least: int, reading: Reading
) -> tuple[list[Column], Sequence[int]]:
    """The table's columns, and each row's line number. `sample` is the first rows; a row needs `least` cells."""
    bulk = None if rows.few else _in_bulk(rows, header, sample, width, reading)
    columns, lines, comments = bulk or _row_by_row(rows, header, sample[0].line, width, least)
    if among := [number for number in comments if number > (header or sample[0]).line]:
        reading.note(f"Skipped {counted(len(among), 'comment')} among the rows, from line {among[0]}.")
    return columns, lines


def _row_by_row(rows: Rows, header: Row | None, first: int, width: int, least: int) -> Body:
    cells: list[list[str]] = [[] for _ in range(width)]
    lines, cleaned = array("i"), _Cleaned()
    # Joined files repeat their header.
    body = (row for row in rows if row.line >= first and not (header and row.cells == header.cells))
    while block := list(islice(body, 1 + _CELLS_AT_ONCE // width)):
        lines.extend([row.line for row in block])
        check_table(len(lines), width)
        even = [row.cells if len(row.cells) == width else _fitted(row, width, least) for row in block]
        for column, more in zip(cells, zip(*even, strict=True), strict=True):
            column.extend(map(cleaned.__getitem__, more))
    return list(map(Column.of, cells)), lines, [number for number, _ in rows.comments]


def _fitted(row: Row, width: int, least: int) -> list[str]:
    """The row's cells, padded or trimmed to `width`. Too few cells, or an extra one that is not empty, is an error."""
    if len(row.cells) < least or any(row.cells[width:]):
        short = "Add what is missing, or delete a row that is no data. If it is the last, the file may be cut off."
        hint = short if len(row.cells) < least else "Quote a cell that holds the separator."
        raise Unreadable(f"this row has {counted(len(row.cells), 'cell')}, not {width}. {hint}", row.line)
    return row.cells[:width] + [""] * (width - len(row.cells))


def _in_bulk(rows: Rows, header: Row | None, sample: list[Row], width: int, reading: Reading) -> Body | None:
    """The body as NumPy parses it, or None if the table must be read row by row.

    Every line that is neither blank nor a comment must be one row of `width` cells.
    """
    if any(len(row.cells) != width for row in sample):
        return None
    samples = [[unescaped(row.cells[place]) for row in sample] for place in range(width)]
    parser, types = _Parser(rows, sample[0].line, width), [_type_of(cells, reading) for cells in samples]
    # A later row may not fit the types that the first ones suggest.
    for attempt in range(_MOST_RETYPINGS + 1):
        if (parsed := parser.columns(types)) is not None:
            break
        wider: list[type] = (
            parser.widened(types, reading) if attempt < _MOST_RETYPINGS - 1 else [object] * width
        )
        if wider == types:
            break
        types = wider
    if parsed is None:
        return None
    if set(types) == {object} and not {"", header and header.cells[0]}.isdisjoint(parsed[0]):
        return None  # there may be an empty row, or the header again
    exact = not any(map(_has_odd_integers, parser.blocks()))

    def spell(place: int) -> list[str]:
        again = parser.columns([object if each == place else None for each in range(width)])
        assert again is not None
        return again[place]

    columns = []
    for place, (cells, found) in enumerate(zip(samples, parsed, strict=True)):
        if isinstance(found, list):
            columns.append(Column.of(found))
        else:
            plain = (
                exact
                and types[place] is _type_of(cells, reading)
                and all(map(PLAIN_DECIMAL["."].fullmatch, cells))
            )
            values = found if np.isfinite(found).all() else None
            columns.append(Column(cells, partial(spell, place), values, plain))
    above = [number for number, _ in rows.comments if number < sample[0].line]
    return columns, parser.lines, above + parser.comments


def _has_odd_integers(block: str) -> bool:
    """Whether some cell may begin like 007 or +7. As names these differ from 7, so their values would not do."""
    codes = np.frombuffer(f"\n{block}\n".encode(errors="replace"), np.uint8)
    zeros = np.flatnonzero(codes == ord("0"))
    before = codes[zeros[codes[zeros + 1] - np.uint8(ord("0")) < 10] - 1]
    return bool(_BEFORE_A_CELL[before].any()) or (
        "+" in block and block.count("+") > block.lower().count("e+")
    )


def _type_of(cells: list[str], reading: Reading) -> type:
    """The narrowest type that fits these cells: int64, float64, or `object` for text."""
    if all(map(PLAIN_INTEGER.fullmatch, cells)):
        return np.int64
    return np.float64 if not reading.commas_likely and all(map(_FLOAT.fullmatch, cells)) else object


class _Parser:
    """Runs `numpy.loadtxt` over the text from line `first` on, a block at a time.

    Each pass records the line numbers of the rows in `lines`, and those of the comments in `comments`.
    """

    def __init__(self, rows: Rows, first: int, width: int) -> None:
        self._rows, self._first, self._start = rows, first, 0
        for _ in range(first - 1):
            self._start = rows.text.index("\n", self._start) + 1
        self._end = len(rows.text) - rows.text.endswith("\n")
        self._most = rows.text.count("\n", self._start, self._end) + 1
        check_table(self._most, width)
        self._latest: list[str] = []

    def blocks(self) -> Iterator[str]:
        return blocks_of(self._rows.text, self._start, self._end)

    def columns(self, types: Sequence[type | None]) -> list[Any] | None:
        """Parse the text into an array for each column of numbers and a list for each of text, or None if that fails.

        A column whose type is None is skipped.
        """
        record = np.dtype([("", kind or "U1") for kind in types])
        columns: list[Any] = [[] if kind in (object, None) else np.empty(self._most, kind) for kind in types]
        done, cleaned = 0, _Cleaned()
        for block in self._data():
            if (found := self._loaded(record)) is None or not self._quotes_agree(block):
                return None
            for column, kind, field in zip(columns, types, record.names or (), strict=True):
                if kind is object:
                    column.extend(map(cleaned.__getitem__, found[field].tolist()))
                elif kind is not None:
                    column[done : done + len(found)] = found[field]
            done += len(found)
        return [column if isinstance(column, list) else column[:done] for column in columns]

    def widened(self, types: list[type], reading: Reading) -> list[type]:
        """The types, each widened as far as is needed to fit the block at which the last pass stopped."""
        ladder: list[type] = [np.int64, object] if reading.commas_likely else [np.int64, np.float64, object]
        return [
            next(k for k in ladder[ladder.index(kind) :] if k is object or self._loaded(k, place) is not None)
            for place, kind in enumerate(types)
        ]

    def _data(self) -> Iterator[str]:
        """Yield each block that has rows, after putting its lines, less blanks and comments, in `_latest`."""
        self.lines, first = array("i"), self._first
        self.comments: list[int] = []
        for block in self.blocks():
            lines = block.split("\n")
            numbers = np.arange(first, first + len(lines), dtype=np.intc)
            first += len(lines)
            if "" in lines or any(mark[0] in block for mark in COMMENTS):
                commented = np.array([self._rows.comment.match(line) is not None for line in lines])
                kept = ~commented & list(map(bool, lines))
                self.comments += numbers[commented].tolist()
                lines, numbers = list(compress(lines, kept)), numbers[kept]
            self.lines.frombytes(numbers.tobytes())
            self._latest = lines
            if lines:
                yield block

    def _loaded(self, kind: Any, place: int | None = None) -> np.ndarray | None:
        """The lines in `_latest`, or their column `place`, as an array of this type. None if they do not fit it."""
        if self._latest[0].isspace():
            return None
        try:
            # Before 2.3, NumPy reads 0.75 as the integer 0, and only warns. As an error, that gives a ValueError.
            with _FILTERING, warnings.catch_warnings(action="error", category=DeprecationWarning):
                found = np.loadtxt(
                    self._latest,
                    kind,
                    comments=None,
                    delimiter=self._rows.separator,
                    quotechar='"',
                    usecols=place,
                    ndmin=1,
                )
        except ValueError:
            return None
        return found if len(found) == len(self._latest) else None

    def _quotes_agree(self, block: str) -> bool:
        """Whether NumPy reads the block's quotation marks, and remarks at the ends of its lines, as `Rows` does."""
        separator = self._rows.separator
        if separator is None:
            return " # " not in block and '""' not in block and block.count('"') % 2 == 0
        if '"' not in block:
            return True
        return block.count('"') % 2 == 0 and not re.search(rf'[\n{re.escape(separator)}] +"', "\n" + block)
