"""Which two columns of a table hold the ends of its edges."""

import re
from dataclasses import replace
from itertools import combinations

from explorer.readers.cells import keyword
from explorer.readers.guesses import guess, question
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.shapes import shape_of
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.headings import (
    WEIGHTS,
    identifies_edges,
    is_label,
    is_measure,
    named_ends,
    worded_ends,
)

_INTERACTION = re.compile(r"(.+?) \([^()]*\) (.+)")
_MOST_RIVALS = 8


def with_interactions_split(table: Table) -> Table:
    """The table with source and target columns added, if it is Cytoscape's table of edges.

    That table has the ends only inside each edge's name: "a (binds) b".
    """
    keys = list(map(keyword, table.headings))
    if not {"interaction", "sharedinteraction", "suid"}.intersection(keys) or named_ends(table.headings):
        return table
    for column in (table.columns[keys.index(key)] for key in ("sharedname", "name") if key in keys):
        matches = [_INTERACTION.fullmatch(str(cell)) for cell in column.cells]
        if matches[0]:
            for row in (row for row, match in enumerate(matches) if not match):
                raise Unreadable(f"{shown(column.cells[row])} is not 'a (interaction) b'.", table.lines[row])
            ends = [Column.of([match[side] for match in matches if match]) for side in (1, 2)]
            return replace(table, names=[*table.titles, "source", "target"], columns=table.columns + ends)
    return table


def worded_pairs(table: Table, by_side: bool = False) -> list[list[int]]:
    """The pairs of columns that `worded_ends` finds by their headings, less those that hold fractions."""
    pairs = worded_ends(table.headings, by_side)
    return [pair for pair in pairs if not any(table.columns[place].has_fractions for place in pair)]


def row_numbers(table: Table) -> int:
    """1 if the first column has no heading, like the row numbers that pandas and R write; otherwise 0."""
    return int(table.names is not None and len(table.names) > 2 and not table.names[0])


def end_columns(table: Table, reading: Reading) -> list[int]:
    """The two columns that hold the ends: those that the headings name, or else usually the first two that could.

    That pair, `first`, is weighed against pairs with twin headings (`worded`) and pairs with values in common
    (`sharing`). Where it is not plain, the choice is recorded as a guess. Where a rival is as likely, this raises a
    question.
    """
    if named := named_ends(table.headings):
        return named
    start = row_numbers(table)
    possible = [place for place in range(start, len(table.columns)) if _may_be_an_end(table, place, reading)]
    if len(possible) < 2 and not table.names:
        return [0, 1]
    first, pairs = possible[:2], [list(pair) for pair in combinations(possible[:_MOST_RIVALS], 2)]
    # The two ends of edges mostly have names in common.
    sharing = [pair for pair in pairs if table.columns[pair[0]].overlaps(table.columns[pair[1]])]
    heading, column = table.heading(first[0] if first else 0), table.columns[first[0] if first else 0]
    numbering = is_label(heading) and column.never_repeats
    convincing = first in sharing and not numbering and not is_measure(heading)
    directed = worded_pairs(table)
    worded = directed or worded_pairs(table, by_side=True)
    if len(worded) == 1 and (worded == [first] or (not convincing and (directed or worded[0][0] in first))):
        return worded[0]
    rivals = [pair for pair in worded + sharing if pair != first]
    likely = len(worded) == 1 and (worded[0] in sharing or not table.columns[worded[0][0]].is_numeric)
    if likely and not (directed or convincing):
        assumed = f"{table.listing(worded[0])} are taken for the ends of the edges."
        guess(reading, assumed, columns=table.hints(worded[0], first))
        return worded[0]
    if directed or (worded and not convincing and first not in worded):
        raise _question(table, worded + pairs[:1])
    if (first != [start, start + 1] and pairs != sharing[:1]) or not pairs:
        raise _question(table, sharing or pairs)
    if first not in sharing and (textual := [p for p in rivals if not table.columns[p[0]].is_numeric]):
        raise _question(table, [*textual, first])
    # Of three unnamed columns the last is the weight, though it may share values with an end.
    bare, following = table.names is None and len(table.columns) == 3, possible[1:3]
    counting = (numbering or column.counts_rows) and len(column.sample) > 3
    if len(pairs) == 1 or (bare and not column.has_fractions and not (counting and following in sharing)):
        return first
    if counting and not bare and first not in worded:
        later = [pair for pair in rivals if pair[1] == pair[0] + 1 and (pair == following or numbering)]
        if later or (numbering and first not in sharing):
            raise _question(table, [*(later or [following]), first])
    readings = table.hints(first, *(rivals[:2] or [following]))
    guess(reading, f"{table.listing(first)} are taken for the ends of the edges.", columns=readings)
    return first


def _may_be_an_end(table: Table, place: int, reading: Reading) -> bool:
    """Whether a column could name vertices: it holds no weights, measurements, edge ids or shapes."""
    column, heading = table.columns[place], table.heading(place)
    weighs = keyword(heading) in WEIGHTS or (reading.weight and table.find(reading.weight) == place)
    # Names such as 1.1 and 1.2 look like fractions.
    measures = column.has_fractions and not (place < 2 and table.columns[0].overlaps(table.columns[1]))
    numbers_edges = identifies_edges(heading) and column.never_repeats
    return not (weighs or measures or numbers_edges or shape_of(column.sample[0]))


def _question(table: Table, pairs: list[list[int]]) -> Unreadable:
    doubt = f"it is not clear which of {table.listing(range(len(table.columns)))} are the ends of the edges."
    points = ["points"] if all(column.is_numeric for column in table.columns) else []
    if not pairs and not points:
        return Unreadable(f"{doubt} Add two that name them, or choose them with columns (--columns).")
    return question(doubt, columns=table.hints(*pairs[:3]), kind=points)
