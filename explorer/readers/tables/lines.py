"""Makes a graph of a table of lines, such as streets. Lines that end at the same coordinates meet at a vertex.

A line is a shape in a column, or the segment between two places in a row. It weighs its length, unless a column
is chosen. If two columns name the ends, they say which lines meet, and the shapes give only positions and lengths.
"""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats, Ints
from explorer.graph.attributes import spare_name
from explorer.graph.counting import counted
from explorer.graph.crs import LONLAT, in_degrees, is_geographic
from explorer.graph.graph import Source
from explorer.graph.points import in_space
from explorer.readers.cells import keyword
from explorer.readers.guesses import guess, question
from explorer.readers.lonlat import are_degrees, check_degrees, name_degrees
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, option
from explorer.readers.tables.axes import worded_axes
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.edge_table import listed_edges, note_ends
from explorer.readers.tables.end_names import MISSING
from explorer.readers.tables.ends import end_columns, worded_pairs
from explorer.readers.tables.geometry import geometry_column, is_line, runs_of, shape_of, shared_crs
from explorer.readers.tables.headings import WEIGHTS, named_ends, worded_globes
from explorer.readers.tables.point_table import without_gaps


class _Lines(NamedTuple):
    """The geometry of all the lines, as flat arrays. Each part of a multiline is a line of its own."""

    positions: Floats  # of all the lines, one after another
    sizes: Ints  # how many positions each line has
    rows: Ints  # the row of the table that each comes from
    crs: str | None
    likely_degrees: bool  # the guess, if there is no crs

    @property
    def tips(self) -> Ints:
        """For each line, the indices in `positions` of its first and its last position."""
        stops = np.cumsum(self.sizes)
        return np.column_stack((stops - self.sizes, stops - 1))

    @property
    def keys(self) -> np.ndarray:
        """Each position as a single value, for finding equal ones. Adding zero turns -0.0 into 0.0."""
        return np.ascontiguousarray(self.positions + 0.0).view(f"V{8 * self.positions.shape[1]}").ravel()


def holds_lines(table: Table, chosen: list[int], reading: Reading) -> bool:
    """Whether a table of edges should be read by `line_table`.

    It should if its geometry is needed for the ends or the weights, or has a coordinate system to draw the graph in.
    """
    named = len(chosen) == 2 if chosen else _names_its_ends(table)
    if (place := _shapes_at(table)) is not None:
        return not named or table.crs is not None or _weighs_by_length(table, [place], reading)
    return len(chosen) == 4 if chosen else not named and len(worded_axes(table)) == 2


def line_table(table: Table, chosen: list[int], reading: Reading) -> ArrayGraph:
    """The graph of the lines, joined by the columns that name their ends if there are any, and else by position."""
    place = chosen[0] if len(chosen) == 1 else _shapes_at(table)
    if place is None or len(chosen) == 4:
        places = chosen or [axis for axes in worded_axes(table) for axis in axes]
        return _joined_by_place(table, places, _segments(table, places, reading), reading)
    # Points among lines are the network's junctions, which the lines' ends give too.
    kept = [row for row, cell in enumerate(table.columns[place].cells) if shape_of(cell) != "point"]
    if 0 < len(kept) < len(table.lines) and not table.ours:
        reading.note(f"Skipped {counted(len(table.lines) - len(kept), 'point')} among the lines.")
        table = table.at(kept)
    if len(chosen) == 2 or (not chosen and _names_its_ends(table)):
        return _joined_by_name(table, chosen or end_columns(table, reading), place, reading)
    table = without_gaps(table, [place], reading)
    return _joined_by_place(table, [place], _shapes(table, place), reading)


def _shapes_at(table: Table) -> int | None:
    """The place of the column of lines, or None."""
    place, shape = geometry_column(table) or (0, None)
    # In a spanner of our own, a vertex with no edges is a point.
    return place if is_line(shape) or (table.ours and table.crs is not None) else None


def _names_its_ends(table: Table) -> bool:
    sided = (
        table.columns[one].overlaps(table.columns[two]) for one, two in worded_pairs(table, by_side=True)
    )
    return bool(named_ends(table.names or ()) or worded_pairs(table)) or any(sided)


def _weighs_by_length(table: Table, places: list[int], reading: Reading) -> bool:
    """Whether the weights are the lines' lengths: the user chose the geometry, or nothing else gives a weight."""
    if reading.weight is not None:
        return [table.find(reading.weight)] == places
    return not reading.unweighted and not any(keyword(name) in WEIGHTS for name in table.names or ())


def _shapes(table: Table, place: int) -> _Lines:
    """The lines in a column of shapes.

    Heights are left out, except in our own files, so that lengths are measured on the map as a GIS measures them.
    """
    cells = table.columns[place].cells
    positions, sizes, rows = runs_of(cells, table.lines, "" if table.ours else "linestring")
    crs = shared_crs(cells) if table.crs is None else table.crs
    # Text is mostly in degrees, while Shapely's objects are plane geometry.
    return _Lines(positions[:, : 2 + table.ours], sizes, rows, crs, isinstance(cells[0], str | dict))


def _segments(table: Table, places: list[int], reading: Reading) -> _Lines:
    """Straight lines from columns that hold the coordinates of each row's two ends."""
    if len(places) % 2:
        raise question(
            "only one end has a height.",
            columns=table.hints([p for axes in worded_axes(table) for p in axes[:2]]),
        )
    values = table.coordinates(places, reading)
    globes, count = worded_globes([table.heading(place) for place in places]), len(values)
    if len(globes) == 2:
        values = values[:, globes[0] + globes[1]]
    crs = LONLAT if len(globes) == 2 else None
    return _Lines(
        values.reshape(2 * count, -1), np.full(count, 2), np.arange(count, dtype=np.int32), crs, False
    )


def _joined_by_place(table: Table, places: list[int], lines: _Lines, reading: Reading) -> ArrayGraph:
    """The graph whose vertices are the distinct positions at which lines end."""
    reading.note(
        f"Each row is a line, given by {table.listing(places)}. Lines meet where their ends coincide."
    )
    keys, tips = lines.keys, lines.tips.ravel()
    junctions, firsts, vertices = np.unique(keys[tips], return_index=True, return_inverse=True)
    if touching := int(np.isin(junctions, np.delete(keys, tips)).sum()):
        assumed = (
            f"In {counted(touching, 'place')} a line ends on the middle of another, and the two are not joined. "
            "To join them, split the lines first, as GeoPandas' union_all does."
        )
        guess(reading, assumed, columns=table.hints(places))
    by_length, split = _weighs_by_length(table, places, reading), len(lines.rows) > len(table.lines)
    lengths = _lengths(table, lines, reading) if by_length or split else None
    table = table.at(lines.rows.tolist()) if split else table
    # The vertices are numbered in the order in which they first appear.
    for ends in np.argsort(np.argsort(firsts))[vertices].reshape(-1, 2).T:
        table = _with_column(table, "end", ends)
    width = len(table.columns)
    listed, name = _listed(table, [width - 2, width - 1], places, lengths if by_length else None, reading)
    if lengths is not None and name is not None and not by_length:
        reading.note("The parts of a multiline share its weight in proportion to their lengths.")
        wholes = np.bincount(lines.rows, lengths)[lines.rows]
        shares = np.divide(lengths, wholes, out=np.ones(len(lengths)), where=wholes > 0)
        listed = replace(listed, weights=listed.weights * shares)
    listed = _placed(listed, listed.ends, lines.positions[lines.tips], lines.crs, reading)
    return merged(listed, name, table.lines, reading)


def _joined_by_name(table: Table, ends: list[int], place: int, reading: Reading) -> ArrayGraph:
    """The graph whose vertices are named by the columns `ends`, and placed by the shapes in the column `place`."""
    note_ends(table, ends, reading)
    by_length, cells = _weighs_by_length(table, [place], reading), table.columns[place].cells
    drawn = [row for row, cell in enumerate(cells) if by_length or table.ours or is_line(shape_of(cell))]
    lines = _shapes(table.at(drawn), place)
    lengths = np.bincount(lines.rows, _lengths(table, lines, reading)).astype(float) if by_length else None
    listed, name = _listed(table, ends, [place], lengths, reading)
    # A multiline runs from the start of its first part to the end of its last.
    parts = np.searchsorted(lines.rows, np.arange(len(drawn) + 1))
    tips = np.column_stack((lines.tips[parts[:-1], 0], lines.tips[parts[1:] - 1, 1]))
    named, placed = len(np.unique(listed.ends[drawn])), len(np.unique(lines.keys[tips]))
    # Columns such as from_street and to_street may name anything but junctions.
    if abs(named - placed) > named / 10 and not table.ours:
        assumed = f"{table.listing(ends)} are taken to name {named:,} vertices, but the lines end in {placed:,} places."
        guess(reading, assumed, columns=table.hints(ends, [place]))
    listed = _placed(listed, listed.ends[drawn], lines.positions[tips], lines.crs, reading)
    return merged(listed, name, table.lines, reading)


def _lengths(table: Table, lines: _Lines, reading: Reading) -> Floats:
    """The length of each line. On the globe it is in km, with each segment straight through space, as for points."""
    positions = lines.positions
    reading.findings.lonlat = are_degrees(positions, lines.crs, lines.likely_degrees, reading)
    if reading.findings.lonlat:
        degrees = in_degrees(positions[:, :2], lines.crs)
        check_degrees(degrees, np.repeat(np.fromiter(table.lines, object)[lines.rows], lines.sizes))
        positions = in_space(degrees)
    steps = np.hypot.reduce(np.diff(positions, axis=0, append=positions[-1:]), axis=1)
    steps[lines.tips[:, 1]] = 0  # these lead from one line to the next
    return np.add.reduceat(steps, lines.tips[:, 0])


def _with_column(table: Table, name: str, values: np.ndarray) -> Table:
    name = spare_name(name, table.titles) if name in table.titles else name
    return replace(table, names=[*table.titles, name], columns=[*table.columns, Column.of_array(values)])


def _listed(
    table: Table, ends: list[int], places: list[int], lengths: Floats | None, reading: Reading
) -> tuple[Source, str | None]:
    """`listed_edges` for a table of lines. If `lengths` are given, they become the weights, as a column "length"."""
    # Columns of coordinates, and GeoJSON's geometry, do not become attributes of the edges.
    hidden = places if isinstance(table.columns[places[0]].sample[0], dict) or len(places) > 1 else []
    if lengths is None:
        try:
            return listed_edges(table, ends, reading, hidden)
        except Unreadable as error:
            if len(places) > 1:
                raise
            remedy = (
                f"To weigh the lines by their own lengths, pass {option(weight=table.titles[places[0]])}."
            )
            raise Unreadable(f"{error} {remedy}", error.line) from None
    unit = "km" if reading.findings.lonlat else "the unit of the coordinates"
    reading.note(f"Each line weighs its length, in {unit}.")
    table = _with_column(table, "length", lengths)
    found = listed_edges(table, ends, replace(reading, weight=table.titles[-1]), hidden)
    reading.findings.weight = table.titles[places[0]] if len(places) == 1 else None
    return found


def _placed(listed: Source, ends: Ints, tips: Floats, crs: str | None, reading: Reading) -> Source:
    """`listed`, with each vertex in `ends` given the matching position in `tips` as its coordinates."""
    vertices: list[dict[Any, float]] = [{} for _ in listed.labels]
    for vertex, position in zip(ends.ravel().tolist(), tips.reshape(ends.size, -1).tolist(), strict=True):
        if vertex != MISSING:
            vertices[vertex] = dict(zip("xyz", position, strict=False))
    degrees = reading.findings.lonlat if reading.lonlat is None else reading.lonlat
    if degrees is not None and degrees != bool(is_geographic(crs)):
        crs = LONLAT if degrees else None
    reading.findings.lonlat = name_degrees(vertices, crs, reading)
    about = {"crs": crs} if crs and not reading.findings.lonlat else {}
    return replace(listed, vertex_attributes=vertices, graph_attributes=about)
