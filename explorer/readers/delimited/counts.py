"""Recognises lines above a table that describe it and are not data: counts, and the banner of KONECT's networks.

Many edge lists begin with a line such as "5 7", for 5 vertices and 7 edges, which looks just like an edge. It is taken
for counts only if the numbers fit the rows below. The forms known are "n", "n m", "n m flags" and "n n m" for edges,
and "rows columns" for points.

Counts of another width than the rows are set aside by `lines_of_counts` before the table is read. Counts of the same
width are read as its first row, and `below_counts` takes them out afterwards, with a guess or a question.
"""

import re
from dataclasses import replace
from itertools import chain, takewhile

import numpy as np

from explorer.graph.limits import check_size
from explorer.readers.cells import as_integer
from explorer.readers.delimited.rows import Row, filled, usual_width
from explorer.readers.guesses import guess, question
from explorer.readers.reading import Reading, shown
from explorer.readers.tables.columns import Table

_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol", ".smat")
_KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\b[ \t,;]*(\w*(weighted|signed|positive)|dynamic|$)", re.I | re.M)
# With fewer rows, a row of data may well hold their number by chance.
_CONVINCING_ROWS = 20


def with_banner(table: Table, text: str, reading: Reading) -> Table:
    """The table, marked as edges if the file's extension or a KONECT banner says that it is.

    KONECT's third column is the weight and its fourth a time, so with four or more the third is chosen here.
    """
    if not (banner := _KONECT.match(text)):
        return replace(table, kind="edges") if reading.suffix in _EDGE_SUFFIXES and not table.kind else table
    if len(table.columns) > 3 and reading.weight is None and not reading.unweighted:
        reading.weight = 3
    return replace(table, kind="edges", bipartite=banner[1].lower() == "bip")


def lines_of_counts(head: list[Row], reading: Reading) -> list[Row]:
    """The first rows, if they hold a few whole numbers and have another width than the rest."""
    if reading.header is False or len(head) < 2:
        return []
    width = usual_width(head[1:])
    top = head[: min(2, len(head) - 1)]
    return list(takewhile(lambda row: filled(row) != width and _counts(row.cells[: filled(row)]), top))


def below_counts(table: Table, above: list[Row], reading: Reading) -> Table:
    """The table, with the kind and the number of vertices that its counts give.

    `above` is the rows of counts that were set aside. If there are none, the header or the first row may be the counts.
    """
    if above:
        counts = [count for row in above for count in _counts(row.cells[: filled(row)])]
        described = _described(table, counts, reading) or _described(table, counts[::-1], reading)
        if not described and len(table.lines) not in counts and not reading.header:
            doubt = (
                f"this row has {filled(above[0])} cells, not {len(table.columns)}. If {shown(counts)} are counts, "
                f"they do not fit the {len(table.lines):,} rows below: rows may be missing. Can the line be skipped?"
            )
            raise question(doubt, header=[True], line=above[0].line)
        reading.note(f"Line {above[0].line} holds counts, not data.")
        return _adopted(table, described, reading)
    if table.names is not None:
        return _adopted(table, _described(replace(table, names=None), _counts(table.names), reading), reading)
    counts = _counts([column.sample[0] for column in table.columns])
    rest = range(1, len(table.lines))
    if reading.header is False or len(rest) < 2 or len(counts) < 2 or len(rest) not in counts:
        return table
    described = _described(table.at(rest), counts, reading)
    # As an edge, the sizes of a square matrix would be a loop.
    likely = len(rest) >= _CONVINCING_ROWS or (len(counts) == 3 and counts[0] == counts[1])
    if not described or (len(counts) > 2 and not likely):
        return table
    if not likely:
        doubt = f"{shown(counts)} may count the {described.kind} below, or be data."
        raise question(doubt, header=[True, False], line=table.lines[0])
    guess(reading, f"Line {table.lines[0]} is taken for counts.", header=[True, False])
    return _adopted(table, described, reading)


def _adopted(table: Table, described: Table | None, reading: Reading) -> Table:
    """The table as the counts describe it, or else as it was.

    If only the counts say that the rows are edges, that is recorded as a guess, because points with small whole
    coordinates would fit them too.
    """
    if described and described.kind == "edges" and table.kind is None:
        guess(reading, "Going by the counts, each row is an edge.", kind=["edges", "points"])
    return described or table


def _counts(cells: list[str]) -> list[int]:
    """The cells as integers, if there are at most four and all are whole and not negative; otherwise an empty list."""
    counts = [count for count in map(as_integer, cells[:4]) if count is not None and count >= 0]
    return counts if len(counts) == len(cells) else []


def _described(table: Table, counts: list[int], reading: Reading) -> Table | None:
    """The table marked as edges or as points, if the counts fit either; otherwise None."""
    rows = len(table.lines)
    if not counts or len(table.columns) < 2:
        return None
    # For n vertices and m edges, the counts may be "n", "n m", "n m flags", or the sizes of a matrix, "n n m".
    as_matrix = len(counts) == 3 and counts[2] == rows
    vertices = max(counts[:2]) if as_matrix else counts[0]
    edges_fit = counts[0] != rows if len(counts) == 1 else as_matrix or rows in (counts[1], 2 * counts[1])
    if edges_fit and reading.kind in (None, "edges") and _numbered_up_to(table, vertices):
        check_size("the line of counts", vertices)
        return replace(table, kind="edges", vertex_count=vertices)
    if counts == [rows, len(table.columns)] and reading.kind in (None, "points"):
        return replace(table, kind="points")
    return None


def _numbered_up_to(table: Table, most: int) -> bool:
    """Whether the first two columns hold only integers from 0 to `most`."""
    ends = (set(c.cells) if c.values is None else np.unique(c.values).tolist() for c in table.columns[:2])
    return all(end is not None and 0 <= end <= most for end in map(as_integer, chain(*ends)))
