"""A table whose rows are edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats, Ints
from explorer.graph.attributes import ABSENT, Columns, taken
from explorer.graph.counting import counted
from explorer.graph.graph import Source
from explorer.readers.cells import is_blank, looks_numeric, numbers
from explorer.readers.columns import Table
from explorer.readers.end_names import MISSING, named_vertices
from explorer.readers.ends import end_columns, row_numbers
from explorer.readers.merging import merged
from explorer.readers.places import name_degrees
from explorer.readers.reading import Reading, Unreadable, option, shown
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
        raise Unreadable(f"edges need two columns for their ends, as in {option('columns', [1, 2])}.")
    places = chosen or end_columns(table, reading)
    reading.findings.columns = [table.titles[place] for place in places]
    reading.note(f"Each row is an edge between {table.listing(places[:1])} and {table.listing(places[1:])}.")
    others = {table.titles[p]: p for p in range(row_numbers(table), len(table.columns)) if p not in places}
    if reading.weight is not None:
        reading.weight = table.titles[table.find(reading.weight)]
    elif table.names is None:
        # An unnamed column before the ends numbers the edges.
        after = [name for name, place in others.items() if len(others) == 1 or place > min(places)]
        if len(after) == 1 and any(map(looks_numeric, table.columns[others[after[0]]].sample)):
            reading.weight = after[0]
    labels, ends = named_vertices(table, places, reading)
    typed = cache(lambda name: table.columns[others[name]].typed("," if reading.commas_likely else "."))
    name = weight_name(list(others), typed, reading)
    count = len(table.lines)
    weights = np.ones(count) if name is None else _weights(table, others[name], ends, reading)
    columns = {each: weights if each == name else typed(each) for each in others}
    if not labels:
        raise Unreadable("there are no vertices.")
    broken = np.flatnonzero((ends[:, 0] == MISSING) | (ends[:, 1] == MISSING))
    if len(broken):
        line = table.lines[broken[0]]
        place = f"{'line' if reading.name else 'row'} {line}" if isinstance(line, int) else line
        reading.note(f"Skipped {counted(len(broken), 'row')} with a null for an end, from {place}.")
    listed = Source(labels, ends, weights, edge_attributes=_RowAttributes(columns, count))
    if table.end_positions:
        listed = _placed(listed, table, reading)
    return merged(listed, name, table.lines, reading)


def _weights(table: Table, place: int, ends: Ints, reading: Reading) -> Floats:
    """A loop needs no weight: it is dropped, and in a written spanner it only stands for an isolated vertex."""
    column, what = table.columns[place], f"the weight ({shown(table.titles[place])})"
    if column.values is not None:
        return table.numbers(place, what, reading)
    cells = list(column.cells)
    for row in np.flatnonzero(ends[:, 0] == ends[:, 1]).tolist():
        cells[row] = "0" if is_blank(cells[row]) else cells[row]
    return np.array(numbers(cells, table.lines, what, reading))


def _placed(listed: Source, table: Table, reading: Reading) -> Source:
    """With each vertex at the end of one of its lines."""
    vertices: list[dict[Any, float]] = [{} for _ in listed.labels]
    for pair, positions in zip(listed.ends.tolist(), table.end_positions or (), strict=True):
        for vertex, position in zip(pair, positions, strict=True):
            if vertex != MISSING and position:
                vertices[vertex] = dict(zip("xyz", position, strict=False))
    geographic = name_degrees(vertices, table.crs, reading)
    if geographic:
        for vertex in vertices:
            vertex.pop("z", None)
    about = {"crs": table.crs} if table.crs and not geographic else {}
    return replace(listed, vertex_attributes=vertices, graph_attributes=about)
