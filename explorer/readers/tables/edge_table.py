"""Makes a graph of a table whose rows are edges: two columns of ends, perhaps a weight, and other attributes."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats, Ints
from explorer.graph.attributes import ABSENT, Columns, columns_of, taken
from explorer.graph.counting import counted
from explorer.graph.graph import Attributes, Source
from explorer.readers.cells import is_blank, keyword, looks_numeric, numbers
from explorer.readers.guesses import guess
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, option, shown
from explorer.readers.tables.columns import Table
from explorer.readers.tables.end_names import MISSING, named_vertices
from explorer.readers.tables.ends import end_columns, row_numbers
from explorer.readers.tables.headings import WEIGHTS
from explorer.readers.weights import weight_name


@dataclass(frozen=True, eq=False)
class _RowAttributes(Sequence[Mapping[str, Any]]):
    """Each row's filled cells, by heading. A dictionary is made only for a row that is asked for."""

    columns: Mapping[str, Any]
    size: int
    rare: list[dict[str, Any]] | None = None  # see `Table`

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, row: Any) -> Any:
        cells = {
            n: each.item(row) if isinstance(each, np.ndarray) else each[row]
            for n, each in self.columns.items()
        }
        if self.rare:
            cells |= self.rare[row]
        return {name: cell for name, cell in cells.items() if not is_blank(cell)}

    def columns_at(self, rows: Ints) -> Columns:
        return {
            name: each[rows].tolist()
            if isinstance(each, np.ndarray)
            else [ABSENT if is_blank(cell) else cell for cell in taken(each, rows)]
            for name, each in self.columns.items()
        } | columns_of(self.rare, rows)


def edge_table(table: Table, chosen: list[int], reading: Reading) -> ArrayGraph:
    if len(table.columns) < 2 or len(chosen) not in (0, 2):
        raise Unreadable(f"edges need two columns for their ends, as in {option(columns=[1, 2])}.")
    places = chosen or end_columns(table, reading)
    note_ends(table, places, reading)
    labels, ends = named_edges(table, places, reading)
    weights, attributes, name = weighed_rows(table, places, ends, reading)
    return merged(Source(labels, ends, weights, edge_attributes=attributes), name, table.lines, reading)


def note_ends(table: Table, places: list[int], reading: Reading) -> None:
    reading.findings.columns = [table.titles[place] for place in places]
    reading.note(f"Each row is an edge between {table.listing(places[:1])} and {table.listing(places[1:])}.")


def named_edges(table: Table, places: list[int], reading: Reading) -> tuple[list[Hashable], Ints]:
    """The vertices that the two columns at `places` name, and each row's ends among them."""
    labels, ends = named_vertices(table, places, reading)
    if len(broken := np.flatnonzero((ends == MISSING).any(axis=1))):
        where = table.where(broken[0])
        reading.note(f"Skipped {counted(len(broken), 'row')} with a null for an end, from {where}.")
    return labels, ends


def row_attributes(table: Table, used: Sequence[int], reading: Reading) -> Sequence[Attributes]:
    """Each row's cells, other than its number and those in the `used` columns."""
    columns = {title: _typed(table, place, reading) for title, place in _others(table, used).items()}
    return _RowAttributes(columns, len(table.lines), table.rare)


def weighed_rows(
    table: Table, places: list[int], ends: Ints, reading: Reading, hidden: Sequence[int] = ()
) -> tuple[Floats, Sequence[Attributes], str | None]:
    """Each row's weight and attributes, and the title of the weight's column, if any.

    The columns of the ends, at `places`, and those in `hidden` are no attributes. A row that its weights close in both
    directions has its `ends` set to `MISSING`.
    """
    others = _others(table, [*places, *hidden])
    if reading.weight is not None:
        reading.weight = table.titles[table.find(reading.weight)]
    elif table.names is None and not reading.unweighted:
        _choose_unnamed_weight(table, places, list(others.values()), reading)
    typed = cache(lambda name: _typed(table, others[name], reading))
    name = weight_name(_possible_weights(table, others, reading), typed, reading)
    count = len(table.lines)
    weights = np.ones(count) if name is None else _weights(table, others[name], ends, reading)
    if name == "cost" and "reverse_cost" in others and reading.weight is None:
        reading.note("Of 'cost' and 'reverse_cost' the lower counts. A negative one closes its direction.")
        both = np.array([weights, _weights(table, others["reverse_cost"], ends, reading)])
        weights = np.where(both < 0, np.inf, both).min(axis=0)
        ends[np.isinf(weights)] = MISSING
        weights[np.isinf(weights)] = 0
    columns = {each: weights if each == name else typed(each) for each in others}
    return weights, _RowAttributes(columns, count, table.rare), name


def _possible_weights(table: Table, others: dict[str, int], reading: Reading) -> list[str]:
    """The titles to choose the weight from. An empty column or a tag is no rival to a filled column of weights."""
    if table.names is None or table.ours or reading.weight is not None or reading.unweighted:
        return list(others)
    idle = [title for title, place in others.items() if table.names[place] and not table.headings[place]]
    rest = [title for title in others if title not in idle]
    if not any(keyword(title) in WEIGHTS for title in rest):
        return list(others)  # so that an empty column of weights is reported
    return rest


def _others(table: Table, used: Sequence[int]) -> dict[str, int]:
    skipped = {*range(row_numbers(table)), *used}
    return {title: place for place, title in enumerate(table.titles) if place not in skipped}


def _typed(table: Table, place: int, reading: Reading) -> Sequence[Any] | np.ndarray:
    return table.columns[place].typed("," if reading.commas_likely else ".")


def _choose_unnamed_weight(table: Table, places: list[int], others: list[int], reading: Reading) -> None:
    """In a table with no headings, set `reading.weight` to the one column of numbers after the ends, if any."""
    # An unnamed column before the ends numbers the edges.
    after = [place for place in others if len(others) == 1 or place > min(places)]
    if len(after) != 1 or not any(map(looks_numeric, table.columns[after[0]].sample)):
        return
    assumed, readings = f"Column {after[0] + 1} is taken for the weight", [after[0] + 1, None]
    if _are_unix_times(table.columns[after[0]].sampled):
        guess(reading, f"{assumed}, though it looks like Unix times.", weight=readings)
    # Three columns that are known to be edges are (u, v, weight).
    elif len(others) > 1 or not (reading.kind or table.kind):
        guess(reading, f"{assumed}.", weight=readings)
    reading.weight = table.titles[after[0]]


def _are_unix_times(values: list[float]) -> bool:
    """Whether all lie between 1985 and 2039, counted in seconds or in thousandths, millionths or billionths of one."""
    return any(5e8 * unit < min(values) and max(values) < 2.2e9 * unit for unit in (1, 1e3, 1e6, 1e9))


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
