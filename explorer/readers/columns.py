"""What the columns of a table mean: the ends and weight of edges, or the coordinates and names of points."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.graph.limits import check_size
from explorer.readers.cells import (
    as_integer,
    as_number,
    decimal_mark,
    is_blank,
    keyword,
    labels_of,
    looks_numeric,
    numbers,
)
from explorer.readers.graphs import Arc, simple_graph
from explorer.readers.places import LATITUDES, LONGITUDES, on_the_globe
from explorer.readers.reading import Reading, Unreadable, option, shown
from explorer.readers.weights import WEIGHTS

_END_NAMES = (
    "source target, src dst, src dest, src tgt, from to, u v, origin destination, origin dest, tail head, "
    "start end, node1 node2, vertex1 vertex2, id1 id2, i j"
)
_ENDS = [pair.split() for pair in _END_NAMES.split(",")]
_LABELS = ("id", "label", "name", "node", "vertex", "point", "index", "code", "")
_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")


@dataclass
class Table:
    """Columns of cells. `lines` says where each row came from; `labels` are a data frame's index."""

    names: list[str] | None
    columns: list[list[Any]]
    lines: Sequence[object]
    labels: list[Hashable] | None = None

    def name(self, place: int) -> str:
        """A column's heading, or its number if it has no heading of its own."""
        own = self.names and self.names[place] and self.names.count(self.names[place]) == 1
        return self.names[place] if self.names and own else f"column {place + 1}"

    def listing(self, places: Sequence[int]) -> str:
        return ", ".join(shown(self.name(place)) for place in places[:12]) + (", ..." if places[12:] else "")

    def find(self, wanted: str | int) -> int:
        """The place of a column given by its heading, or by its number from 1."""
        names = [self.name(place) for place in range(len(self.columns))]
        for spelling in (str, lambda name: str(name).casefold()):
            if spelling(wanted) in (spelt := list(map(spelling, names))):
                return spelt.index(spelling(wanted))
        if str(wanted).isdecimal() and 1 <= int(wanted) <= len(names):
            return int(wanted) - 1
        raise Unreadable(f"there is no column {shown(wanted)} among {self.listing(range(len(names)))}.")

    def is_numeric(self, place: int) -> bool:
        """Judged by most of a sample, so that one bad cell is reported and does not change the meaning."""
        sample = [cell for cell in self.columns[place][:200] if not is_blank(cell)]
        return bool(sample) and 2 * sum(map(looks_numeric, sample)) >= len(sample)

    def has_fractions(self, place: int) -> bool:
        values = (as_number(cell) or as_number(cell, ",") or 0.0 for cell in self.columns[place][:1000])
        return self.is_numeric(place) and not all(value.is_integer() for value in values)


def recognised(names: Sequence[str]) -> bool:
    """Whether these headings name the ends of edges or the coordinates of points."""
    return bool(_named_ends(names) or _named_coordinates(names))


def from_table(table: Table, reading: Reading) -> AnnotatedGraph | Points:
    chosen = [table.find(wanted) for wanted in reading.columns or ()]
    if len(set(chosen)) < len(chosen):
        raise Unreadable("columns names the same column twice.")
    if (reading.kind or _kind(table, chosen, reading)) == "edges":
        return _edges(table, chosen, reading)
    return _points(table, chosen, reading)


def _named_ends(names: Sequence[str]) -> list[int]:
    words = [re.sub(r"(?<=...)(node|vertex)?(id)?$", "", keyword(name), count=1) for name in names]
    return next(([words.index(a), words.index(b)] for a, b in _ENDS if a in words and b in words), [])


def _named_globe(names: Sequence[str]) -> list[int]:
    words = list(map(keyword, names))
    places = [words.index(word) for axis in (LONGITUDES, LATITUDES) for word in axis if word in words]
    return (
        places
        if len(places) == 2 and words[places[0]] in LONGITUDES and words[places[1]] in LATITUDES
        else []
    )


def _named_coordinates(names: Sequence[str]) -> list[int]:
    words = [re.sub(r"coord(inate)?|pos(ition)?", "", keyword(name)) for name in names]
    if globe := _named_globe(names):
        return globe
    if "x" in words and "y" in words:
        return [words.index(axis) for axis in "xyz" if axis in words]
    indexed = [place for place, word in enumerate(words) if re.fullmatch(r"x\d+", word)]
    return indexed if len(indexed) > 1 and len(indexed) >= len(words) - 1 else []


def _kind(table: Table, chosen: list[int], reading: Reading) -> str:
    places = chosen or list(range(len(table.columns)))
    names = [table.names[place] for place in places] if table.names else []
    if _named_ends(names):
        return "edges"
    if _named_coordinates(names):
        return "points"
    if len(places) < 2:
        raise Unreadable(
            "only one column was found. Separate cells by commas, semicolons, tabs or spaces, "
            f"or pass {option('kind', 'points')} for points on a line.",
            table.lines[0],
        )
    weighed = (
        reading.weight is not None
        or reading.unweighted
        or any(keyword(n) in WEIGHTS for n in table.names or ())
    )
    if reading.suffix in _EDGE_SUFFIXES:
        return "edges"
    if any(map(table.has_fractions, places[:2])) and not weighed:
        return "points"
    first, second = (set(map(str, table.columns[place])) for place in places[:2])
    textual = not any(map(table.is_numeric, places[:2])) and (len(places) <= 3 or first & second or chosen)
    if textual or (weighed and not any(map(table.has_fractions, places[:2]))):
        return "edges"
    raise Unreadable(
        f"the {len(places)} columns may be edges or points. "
        f"Pass {option('kind', 'edges')} or {option('kind', 'points')}."
    )


def _edges(table: Table, chosen: list[int], reading: Reading) -> AnnotatedGraph:
    if len(table.columns) < 2 or len(chosen) not in (0, 2):
        raise Unreadable(f"edges need two columns for their ends, as in {option('columns', [1, 2])}.")
    # A first column with no heading holds the row numbers that pandas and R write.
    skip = int(table.names is not None and len(table.names) > 2 and not table.names[0])
    ends = chosen or _named_ends(table.names or ()) or [skip, skip + 1]
    reading.note(f"Each row is an edge between {table.listing(ends[:1])} and {table.listing(ends[1:])}.")
    for place in ends:
        for cell, line in zip(table.columns[place], table.lines, strict=True):
            if is_blank(cell) or not isinstance(cell, Hashable):
                fault = "empty" if is_blank(cell) else f"{shown(cell)}, which cannot name a vertex"
                raise Unreadable(f"an end of the edge ({table.listing([place])}) is {fault}.", line)
    others = [place for place in range(skip, len(table.columns)) if place not in ends]
    if reading.weight is not None:
        reading.weight = table.name(table.find(reading.weight))
    elif table.names is None and len(others) == 1 and any(map(looks_numeric, table.columns[others[0]])):
        reading.weight = table.name(others[0])
    labels = labels_of([end for pair in zip(*(table.columns[p] for p in ends), strict=True) for end in pair])
    columns = {table.name(place): _typed(table.columns[place]) for place in others}
    # An empty weight must be reported, so that column is never left out.
    required = {name for name in columns if name == reading.weight or keyword(name) in WEIGHTS}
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


def _typed(cells: list[Any]) -> list[Any]:
    """A column of text as numbers, if it is plainly that. Leading zeros mark an identifier."""
    filled = [cell for cell in cells if not is_blank(cell)]
    for kind, pattern in (
        (int, r"0|-?[1-9]\d{0,17}"),
        (float, r"-?(0|[1-9]\d{0,17})(\.\d+)?([eE][-+]?\d\d?)?"),
    ):
        spelling = re.compile(pattern)
        if all(isinstance(cell, str) and spelling.fullmatch(cell) for cell in filled):
            return [cell if is_blank(cell) else kind(cell) for cell in cells]
    return cells


def _points(table: Table, chosen: list[int], reading: Reading) -> Points:
    check_size("the table", len(table.lines))
    axes = chosen or _named_coordinates(table.names or ()) or _numeric_axes(table, reading)
    globe = _named_globe([table.name(place) for place in axes]) if len(axes) == 2 else []
    axes = [axes[place] for place in globe] or axes
    reading.note(f"Each row is a point with coordinates {table.listing(axes)}.")
    # The coordinates are judged together, as they share a decimal mark.
    if reading.decimal is None:
        cells = [cell for place in axes for cell in table.columns[place]]
        reading.decimal = decimal_mark(cells, list(table.lines) * len(axes), reading)
    coordinates = np.column_stack(
        [numbers(table.columns[p], table.lines, table.listing([p]), reading) for p in axes]
    )
    labels = table.labels or _point_labels(table, axes, reading)
    return on_the_globe(coordinates, labels, table.lines, reading) if globe else Points(coordinates, labels)


def _numeric_axes(table: Table, reading: Reading) -> list[int]:
    axes = [
        place
        for place in range(len(table.columns))
        if table.is_numeric(place) and not (table.names and keyword(table.names[place]) in _LABELS)
    ]
    if not axes:
        raise Unreadable("no column holds numbers to use as coordinates.")
    first = [as_integer(cell) for cell in table.columns[0]]
    counts_rows = first[0] in (0, 1) and first == list(range(first[0] or 0, (first[0] or 0) + len(first)))
    if len(axes) > 2 and axes[0] == 0 and counts_rows:
        numbered = [place + 1 for place in axes]
        if reading.kind is None:
            raise Unreadable(
                "the first column may number the points or be a coordinate. "
                f"Pass {option('columns', numbered[1:])} or {option('columns', numbered)}."
            )
        reading.note(f"The first column is a coordinate; to skip it, pass {option('columns', numbered[1:])}.")
    return axes


def _point_labels(table: Table, axes: list[int], reading: Reading) -> list[Hashable] | None:
    """The first column that names every point differently, with preference for headings like `id`."""
    others = [place for place in range(len(table.columns)) if place not in axes]
    for place in sorted(others, key=lambda place: place != 0 and keyword(table.name(place)) not in _LABELS):
        cells = table.columns[place]
        if table.has_fractions(place) or any(is_blank(c) or not isinstance(c, Hashable) for c in cells):
            continue
        labels = labels_of(cells)
        if len(set(labels)) == len(labels):
            reading.note(f"The points are named by {table.listing([place])}.")
            return labels
    if others:
        reading.note("No column names every point differently, so the points go by their row, from 0.")
    return None
