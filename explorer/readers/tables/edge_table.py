"""Makes a graph of a table whose rows are edges: two columns of ends, perhaps a weight, and other attributes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats, Ints
from explorer.graph.attributes import ABSENT, Columns, taken
from explorer.graph.counting import counted
from explorer.graph.graph import Source
from explorer.readers.cells import is_blank, looks_numeric, numbers
from explorer.readers.guesses import guess
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, option, shown
from explorer.readers.tables.columns import Table
from explorer.readers.tables.end_names import MISSING, named_vertices
from explorer.readers.tables.ends import end_columns, row_numbers
from explorer.readers.weights import weight_name


@dataclass(frozen=True, eq=False)
class _RowAttributes(Sequence[Mapping[str, Any]]):
    """Each row's filled cells, by heading. A dictionary is made only for a row that is asked for."""

    columns: Mapping[str, Any]
    size: int

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, row: Any) -> Any:
        cells = {
            n: each.item(row) if isinstance(each, np.ndarray) else each[row]
            for n, each in self.columns.items()
        }
        return {name: cell for name, cell in cells.items() if not is_blank(cell)}

    def columns_at(self, rows: Ints) -> Columns:
        return {
            name: each[rows].tolist()
            if isinstance(each, np.ndarray)
            else [ABSENT if is_blank(cell) else cell for cell in taken(each, rows)]
            for name, each in self.columns.items()
        }


def edge_table(table: Table, chosen: list[int], reading: Reading) -> ArrayGraph:
    if len(table.columns) < 2 or len(chosen) not in (0, 2):
        raise Unreadable(f"edges need two columns for their ends, as in {option(columns=[1, 2])}.")
    places = chosen or end_columns(table, reading)
    note_ends(table, places, reading)
    return merged(*listed_edges(table, places, reading), table.lines, reading)


def note_ends(table: Table, places: list[int], reading: Reading) -> None:
    reading.findings.columns = [table.titles[place] for place in places]
    reading.note(f"Each row is an edge between {table.listing(places[:1])} and {table.listing(places[1:])}.")


def listed_edges(
    table: Table, places: list[int], reading: Reading, hidden: Sequence[int] = ()
) -> tuple[Source, str | None]:
    """An arc for each row, between the two columns at `places`, and the title of the weight's column, if any.

    The other columns become the arcs' attributes, except for row numbers and those in `hidden`.
    """
    used = {*range(row_numbers(table)), *places, *hidden}
    others = {title: place for place, title in enumerate(table.titles) if place not in used}
    if reading.weight is not None:
        reading.weight = table.titles[table.find(reading.weight)]
    elif table.names is None and not reading.unweighted:
        # An unnamed column before the ends numbers the edges.
        after = [place for place in others.values() if len(others) == 1 or place > min(places)]
        if len(after) == 1 and any(map(looks_numeric, table.columns[after[0]].sample)):
            # Three columns that are known to be edges are (u, v, weight).
            if len(others) > 1 or not (reading.kind or table.kind):
                guess(reading, f"Column {after[0] + 1} is taken for the weight.", weight=[after[0] + 1, None])
            reading.weight = table.titles[after[0]]
    labels, ends = named_vertices(table, places, reading)
    if len(broken := np.flatnonzero((ends == MISSING).any(axis=1))):
        where = table.where(broken[0])
        reading.note(f"Skipped {counted(len(broken), 'row')} with a null for an end, from {where}.")
    typed = cache(lambda name: table.columns[others[name]].typed("," if reading.commas_likely else "."))
    name = weight_name(list(others), typed, reading)
    count = len(table.lines)
    weights = np.ones(count) if name is None else _weights(table, others[name], ends, reading)
    if name == "cost" and "reverse_cost" in others and reading.weight is None:
        reading.note("Of 'cost' and 'reverse_cost' the lower counts. A negative one closes its direction.")
        both = np.array([weights, _weights(table, others["reverse_cost"], ends, reading)])
        weights = np.where(both < 0, np.inf, both).min(axis=0)
        ends[np.isinf(weights)] = MISSING
    columns = {each: weights if each == name else typed(each) for each in others}
    return Source(labels, ends, weights, edge_attributes=_RowAttributes(columns, count)), name


def _weights(table: Table, place: int, ends: Ints, reading: Reading) -> Floats:
    """The column's cells as weights, with 0 for the empty cell of a loop.

    A loop needs no weight: it is dropped, and in a written spanner it only stands for an isolated vertex.
    """
    column, what = table.columns[place], f"the weight ({shown(table.titles[place])})"
    if column.values is not None:
        return column.values.astype(np.float64, copy=False)
    cells = list(column.cells)
    for row in np.flatnonzero(ends[:, 0] == ends[:, 1]).tolist():
        cells[row] = "0" if is_blank(cells[row]) else cells[row]
    return np.array(numbers(cells, table.lines, what, reading))
