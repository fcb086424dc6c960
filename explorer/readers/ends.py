"""Which two columns of a table hold the ends of its edges."""

import re
from dataclasses import replace
from itertools import combinations

from explorer.readers.cells import keyword
from explorer.readers.columns import Column, Table
from explorer.readers.geometry import shape_of
from explorer.readers.headings import (
    WEIGHTS,
    identifies_edges,
    is_identifier,
    is_measure,
    named_ends,
    worded_ends,
)
from explorer.readers.reading import Reading, Unreadable, option, shown

_INTERACTION = re.compile(r"(.+?) \([^()]*\) (.+)")
_MOST_RIVALS = 8


def with_interactions_split(table: Table) -> Table:
    """Cytoscape's table of edges has their ends only inside their names: "a (binds) b"."""
    keys = list(map(keyword, table.names or ()))
    if not {"interaction", "sharedinteraction", "suid"}.intersection(keys) or named_ends(table.names or ()):
        return table
    for column in (table.columns[keys.index(key)] for key in ("sharedname", "name") if key in keys):
        matches = [_INTERACTION.fullmatch(str(cell)) for cell in column.cells]
        if matches[0]:
            for row in (row for row, match in enumerate(matches) if not match):
                raise Unreadable(f"{shown(column.cells[row])} is not 'a (interaction) b'.", table.lines[row])
            ends = [Column.of([match[side] for match in matches if match]) for side in (1, 2)]
            return replace(
                table, names=[*(table.names or ()), "source", "target"], columns=table.columns + ends
            )
    return table


def worded_pairs(table: Table, by_side: bool = False) -> list[list[int]]:
    pairs = worded_ends(table.names or (), by_side)
    return [pair for pair in pairs if not any(table.columns[place].has_fractions for place in pair)]


def row_numbers(table: Table) -> int:
    """1 if the first column has no heading, like the row numbers that pandas and R write; otherwise 0."""
    return int(table.names is not None and len(table.names) > 2 and not table.names[0])


def end_columns(table: Table, reading: Reading) -> list[int]:
    """Those that the headings name; or the first two, if nothing speaks against them."""
    if named := named_ends(table.names or ()):
        return named
    first = [row_numbers(table), row_numbers(table) + 1]
    possible = [
        place for place in range(first[0], len(table.columns)) if _may_be_an_end(table, place, reading)
    ]
    one, two = (table.columns[place] for place in first)
    fits = possible[:2] == first
    numbering = is_identifier(table.heading(first[0])) and one.never_repeats
    convincing = fits and one.overlaps(two) and not (numbering or is_measure(table.heading(first[0])))
    if pairs := worded_pairs(table):
        if len(pairs) == 1 and (pairs[0] == first or not convincing):
            return pairs[0]
        raise _question(table, pairs + [first] * (convincing and first not in pairs))
    if not convincing and (pairs := worded_pairs(table, by_side=True)) and first not in pairs:
        if len(pairs) == 1 and (not fits or not table.columns[pairs[0][0]].is_numeric):
            return pairs[0]
        raise _question(table, pairs + [first] * fits)
    others = [list(pair) for pair in combinations(possible[:_MOST_RIVALS], 2) if list(pair) != first]
    rivals = [pair for pair in others if table.columns[pair[0]].overlaps(table.columns[pair[1]])]
    if not fits:
        if len(possible) == 2 and table.names and rivals:
            return possible
        if not others and not table.names:
            return first
        raise _question(table, rivals or others)
    if not one.overlaps(two) and (textual := [p for p in rivals if not table.columns[p[0]].is_numeric]):
        raise _question(table, [*textual, first])
    # Of three unnamed columns the last is the weight, though it may share values with an end.
    if (table.names or len(table.columns) > 3) and (numbering or (one.counts_rows and len(one.sample) > 3)):
        following = [first[1], first[1] + 1]
        later = [pair for pair in rivals if pair[1] == pair[0] + 1 and (pair == following or numbering)]
        if later or (numbering and following in others and not one.overlaps(two)):
            raise _question(table, [later[0] if later else following, first])
    return first


def _may_be_an_end(table: Table, place: int, reading: Reading) -> bool:
    column, heading = table.columns[place], table.heading(place)
    weighs = keyword(heading) in WEIGHTS or (
        reading.weight is not None and table.find(reading.weight) == place
    )
    # Names such as 1.1 and 1.2 look like fractions.
    measures = column.has_fractions and not (place < 2 and table.columns[0].overlaps(table.columns[1]))
    numbers_edges = identifies_edges(heading) and column.never_repeats
    return not (weighs or measures or numbers_edges or shape_of(column.sample[0]))


def _question(table: Table, pairs: list[list[int]]) -> Unreadable:
    """The likeliest pair comes first."""
    hints = " or ".join(option("columns", table.as_hint(pair)) for pair in pairs[:3])
    remedy = f"Pass {hints}." if pairs else "Add two that name them, or choose them with columns (--columns)."
    if all(column.is_numeric for column in table.columns):
        remedy += f" If the rows are points, pass {option('kind', 'points')}."
    return Unreadable(
        f"it is not clear which of {table.listing(range(len(table.columns)))} are the ends of the edges. {remedy}"
    )
