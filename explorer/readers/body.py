"""The rows of a text table, below its header, as columns.

NumPy's parser takes a long table that is regular. Any other goes row by row, which also finds the line of a fault.
"""

import re
from array import array
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from explorer.graph.counting import counted
from explorer.graph.limits import check_table
from explorer.readers.columns import PLAIN_DECIMAL, PLAIN_INTEGER, Column
from explorer.readers.formulas import unescaped
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.rows import COMMENTS, Row, Rows
from explorer.readers.text import blocks_of

_CELLS_AT_ONCE = 3000
_MOST_SHARED = 1_000_000
# 007, +7 and -0 name other vertices than 7 and 0 do. Each pattern starts with a mark that is quick to find.
_ODD_NUMBERS = {"0": r"0(?<![\w.:+-]0)\d", "+": r"\+(?<![eE]\+)", "-": r"-0(?<!\w-0)(?!\.)"}
_FLOAT = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


class _Cleaned(dict[str, str]):
    """Each cell as it is meant. Equal cells share one string, so that a column of names takes little room."""

    def __missing__(self, cell: str) -> str:
        if len(self) > _MOST_SHARED:
            self.clear()
        self[cell] = meant = unescaped(cell.strip())
        return meant


def columns_of(
    rows: Rows, header: Row | None, sample: list[Row], width: int, least: int, reading: Reading
) -> tuple[list[Column], Sequence[int]]:
    """The columns, and each row's line. `sample` is the first rows; a row needs at least `least` cells."""
    if not rows.few and (regular := _in_bulk(rows, header, sample, width, reading)):
        return regular
    cells: list[list[str]] = [[] for _ in range(width)]
    lines, cleaned = array("i"), _Cleaned()
    # Joined files repeat their header.
    body = (row for row in rows if row.line >= sample[0].line and not (header and row.cells == header.cells))
    while block := list(islice(body, 1 + _CELLS_AT_ONCE // width)):
        lines.extend([row.line for row in block])
        check_table(len(lines), width)
        even = [row.cells if len(row.cells) == width else _fitted(row, width, least) for row in block]
        for column, more in zip(cells, zip(*even, strict=True), strict=True):
            column.extend(map(cleaned.__getitem__, more))
    if among := [number for number, _ in rows.comments if number > (header or sample[0]).line]:
        reading.note(f"Skipped {counted(len(among), 'comment')} among the rows, from line {among[0]}.")
    return list(map(Column.of, cells)), lines


def _fitted(row: Row, width: int, least: int) -> list[str]:
    if len(row.cells) < least or any(row.cells[width:]):
        hint = (
            "The file may be cut off." if len(row.cells) < least else "Quote a cell that holds the separator."
        )
        raise Unreadable(f"this row has {counted(len(row.cells), 'cell')}, not {width}. {hint}", row.line)
    return row.cells[:width] + [""] * (width - len(row.cells))


def _in_bulk(
    rows: Rows, header: Row | None, sample: list[Row], width: int, reading: Reading
) -> tuple[list[Column], range] | None:
    """None, unless every line is one row of the same cells."""
    text, first = rows.text, sample[0].line
    if any(len(row.cells) != width for row in sample):
        return None
    start, end = 0, len(text)
    for _ in range(first - 1):
        start = text.index("\n", start) + 1
    while text[end - 1].isspace() and text[end - 1] != rows.separator:
        end -= 1
    count = text.count("\n", start, end) + 1
    check_table(count, width)
    samples = [[unescaped(row.cells[place]) for row in sample] for place in range(width)]
    parse = partial(_parsed, rows, start, end, count)
    # A later row may not fit the types that the first ones suggest.
    types = [_type_of(cells, reading) for cells in samples]
    parsed = parse(types) or (any(kind is not object for kind in types) and parse([object] * width))
    if not parsed:
        return None
    if all(isinstance(each, list) for each in parsed) and not {"", header and header.cells[0]}.isdisjoint(
        parsed[0]
    ):
        return None  # there may be an empty row, or the header again
    exact = not any(mark in text and re.search(odd, text) for mark, odd in _ODD_NUMBERS.items())

    def spell(place: int) -> list[str]:
        again = parse([object if each == place else None for each in range(width)])
        assert again is not None
        return again[place]

    columns = []
    for place, (cells, found) in enumerate(zip(samples, parsed, strict=True)):
        if isinstance(found, list):
            columns.append(Column.of(found))
        else:
            plain = exact and all(map(PLAIN_DECIMAL["."].fullmatch, cells))
            columns.append(
                Column(cells, partial(spell, place), found if np.isfinite(found).all() else None, plain)
            )
    return columns, range(first, first + count)


def _type_of(cells: list[str], reading: Reading) -> type:
    if all(map(PLAIN_INTEGER.fullmatch, cells)):
        return np.int64
    return np.float64 if not reading.commas_likely and all(map(_FLOAT.fullmatch, cells)) else object


def _parsed(rows: Rows, start: int, end: int, count: int, types: Sequence[type | None]) -> list[Any] | None:
    """An array for each column of numbers, and a list for each of text. The type None skips a column."""
    record = np.dtype([("", kind or "U1") for kind in types])
    columns: list[Any] = [[] if kind in (object, None) else np.empty(count, kind) for kind in types]
    done, cleaned = 0, _Cleaned()
    for block in blocks_of(rows.text, start, end):
        lines = block.split("\n")
        if block.isspace() or not block or any(_irregularities(block, lines, rows)):
            return None
        try:
            found = np.loadtxt(lines, record, comments=None, delimiter=rows.separator, quotechar='"', ndmin=1)
        except ValueError:
            return None
        if len(found) != len(lines):
            return None
        for column, kind, field in zip(columns, types, record.names or (), strict=True):
            if kind is object:
                column.extend(map(cleaned.__getitem__, found[field].tolist()))
            elif kind is not None:
                column[done : done + len(found)] = found[field]
        done += len(found)
    return columns


def _irregularities(block: str, lines: list[str], rows: Rows) -> Iterator[bool]:
    """Whether the block has each thing that NumPy would read otherwise than `Rows` does."""
    if any(mark[0] in block for mark in COMMENTS):
        yield any(map(rows.comment.match, lines))
        yield rows.separator is None and " # " in block
    if '"' in block:
        yield block.count('"') % 2 == 1
        yield (
            re.search(rf'[\n{re.escape(rows.separator)}] +"', "\n" + block) is not None
            if rows.separator
            else '""' in block
        )
