"""A table whose rows are edges."""

import re
import unicodedata
from collections.abc import Hashable
from typing import Any

from explorer.graph.annotated import AnnotatedGraph
from explorer.readers.cells import (
    SPREADSHEET_ERROR,
    as_integer,
    is_blank,
    keyword,
    labels_of,
    looks_numeric,
)
from explorer.readers.columns import Table, named_ends
from explorer.readers.graphs import Arc, simple_graph
from explorer.readers.reading import Reading, Unreadable, option, shown
from explorer.readers.weights import WEIGHTS


def edge_table(table: Table, chosen: list[int], reading: Reading) -> AnnotatedGraph:
    if len(table.columns) < 2 or len(chosen) not in (0, 2):
        raise Unreadable(f"edges need two columns for their ends, as in {option('columns', [1, 2])}.")
    # A first column with no heading holds the row numbers that pandas and R write.
    skip = int(table.names is not None and len(table.names) > 2 and not table.names[0])
    ends = chosen or named_ends(table.names or ()) or [skip, skip + 1]
    reading.note(f"Each row is an edge between {table.listing(ends[:1])} and {table.listing(ends[1:])}.")
    others = [place for place in range(skip, len(table.columns)) if place not in ends]
    if reading.weight is not None:
        reading.weight = table.name(table.find(reading.weight))
    elif table.names is None and len(others) == 1 and any(map(looks_numeric, table.columns[others[0]])):
        reading.weight = table.name(others[0])
    labels = _end_labels(table, ends, reading)
    columns = {table.name(place): table.columns[place] for place in others}
    # An empty weight must be reported, so that column is never left out.
    required = {name for name in columns if name == reading.weight or keyword(name) in WEIGHTS}
    if reading.semicolons or reading.decimal == ",":  # where 1.234 may be over a thousand
        columns = {name: cells if name in required else _typed(cells, ",") for name, cells in columns.items()}
    else:
        columns = {name: _typed(cells, ".") for name, cells in columns.items()}
    arcs = [
        Arc(
            labels[2 * row],
            labels[2 * row + 1],
            {
                name: cells[row]
                for name, cells in columns.items()
                if name in required or not is_blank(cells[row])
            },
            line,
        )
        for row, line in enumerate(table.lines)
    ]
    return simple_graph({label: {} for label in labels}, arcs, reading)


def _end_labels(table: Table, ends: list[int], reading: Reading) -> list[Hashable]:
    """Each row's source and then its target."""
    cells = []
    for row, line in enumerate(table.lines):
        for place in ends:
            cell = table.columns[place][row]
            if is_blank(cell) or not isinstance(cell, Hashable) or SPREADSHEET_ERROR.fullmatch(str(cell)):
                fault = "empty" if is_blank(cell) else f"{shown(cell)}, which cannot name a vertex"
                raise Unreadable(f"an end of the edge ({table.listing([place])}) is {fault}.", line)
            cells.append(cell)
    labels = labels_of(cells)
    names = [label for label in dict.fromkeys(labels) if isinstance(label, str)]
    odd = [name for name in names if as_integer(name) is None]
    if 0 < len(odd) < len(names) / 2:
        reading.note(f"Most vertices are numbers, but {shown(odd[0])} is a name, so all were kept as text.")
    spellings: dict[str, str] = {}
    for name in names:
        if (twin := spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)) != name:
            reading.note(
                f"Names that look alike, such as {shown(twin)} and {shown(name)}, are different vertices."
            )
            break
    return labels


def _typed(cells: list[Any], mark: str) -> list[Any]:
    """A column of text as numbers, if it is plainly that. Leading zeros mark an identifier."""
    filled = [cell for cell in cells if not is_blank(cell)]
    for kind, pattern in (
        (int, r"0|-?[1-9]\d{0,17}"),
        (float, rf"-?(0|[1-9]\d{{0,17}})([{mark}]\d+)?([eE][-+]?\d\d?)?"),
    ):
        spelling = re.compile(pattern)
        if all(isinstance(cell, str) and spelling.fullmatch(cell) for cell in filled):
            return [cell if is_blank(cell) else kind(cell.replace(",", ".")) for cell in cells]
    return cells
