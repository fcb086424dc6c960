"""Makes a graph of a table of lines, such as streets.

A line is a shape in a column, or the segment between two places in a row. It weighs its length, unless a column
is chosen. If two columns name the ends, they say which lines meet, and the shapes give only positions and lengths.
Otherwise the lines' coordinates say it, as `lines/network.py` works out.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats, Ints
from explorer.graph.counting import counted
from explorer.graph.crs import LONLAT, is_geographic
from explorer.graph.graph import Attributes, Source
from explorer.readers.cells import is_blank, keyword
from explorer.readers.guesses import guess, question
from explorer.readers.lines.attributes import LineAttributes
from explorer.readers.lines.junctions import is_reversed, numbered, vertices_of
from explorer.readers.lines.network import Drawn, network_of
from explorer.readers.lines.polylines import Polylines
from explorer.readers.lonlat import name_degrees
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, option
from explorer.readers.shapes import is_line, runs_of, shared_crs
from explorer.readers.tables.axes import worded_axes
from explorer.readers.tables.columns import SAMPLE, Table
from explorer.readers.tables.edge_table import named_edges, note_ends, row_attributes, weighed_rows
from explorer.readers.tables.end_names import MISSING
from explorer.readers.tables.ends import end_columns, worded_pairs
from explorer.readers.tables.geometry import empty_shapes_blanked, geometry_column, only_shapes
from explorer.readers.tables.headings import WEIGHTS, named_ends, worded_globes
from explorer.readers.tables.point_table import without_gaps


def holds_lines(table: Table, chosen: list[int], reading: Reading) -> bool:
    """Whether a table of edges should be read by `line_table`.

    It should if its geometry is needed for the ends or the weights, or can give the vertices their positions.
    """
    named = len(chosen) == 2 if chosen else _names_its_ends(table)
    if (place := _shapes_at(table)) is not None:
        can_place = table.crs is not None or (
            not table.ours and all(map(is_line, table.columns[place].shapes))
        )
        return not named or can_place or _weighs_by_length(table, [place], reading)
    return len(chosen) == 4 if chosen else not named and len(worded_axes(table)) == 2


def line_table(table: Table, chosen: list[int], reading: Reading) -> ArrayGraph:
    """The graph of the lines, joined by the columns that name their ends if there are any, and else by position."""
    place = chosen[0] if len(chosen) == 1 else _shapes_at(table)
    if place is None or len(chosen) == 4:
        places = chosen or [axis for axes in worded_axes(table) for axis in axes]
        return _joined_by_place(table, places, _segments(table, places, reading), reading)
    reading.findings.shapes = table.titles[place]
    if not table.ours:
        table = only_shapes(empty_shapes_blanked(table, place), place, "linestring", reading)
    if len(chosen) == 2:
        return _joined_by_name(table, chosen, place, reading)
    if not chosen and _names_its_ends(table):
        ends = end_columns(table, reading)
        if table.ours or not (flaw := _flaw_as_ends(table, ends, place)):
            return _joined_by_name(table, ends, place, reading)
        assumed = f"{table.listing(ends)} {flaw}, so they are not taken for the ends."
        is_usable = not any(any(map(is_blank, table.columns[end].cells)) for end in ends)
        guess(reading, assumed, columns=table.hints([place], ends)[: 2 if is_usable else 1])
    table = without_gaps(table, [place], reading)
    return _joined_by_place(table, [place], _shapes(table, place), reading)


def without_tags(table: Table) -> Table:
    """The table, with the columns that most of its lines leave empty marked as no evidence.

    OpenStreetMap's tags include source, destination, from, to and length, none of which is what it seems.
    """
    if table.ours or (place := _shapes_at(table)) is None:
        return table
    rows = [row for row, shape in enumerate(table.columns[place].shapes) if is_line(shape)]
    rows = rows[:: 1 + len(rows) // SAMPLE]
    return replace(
        table,
        tags=frozenset(
            place
            for place, column in enumerate(table.columns)
            if column.values is None and 2 * sum(is_blank(column.cells[row]) for row in rows) > len(rows)
        ),
    )


def _flaw_as_ends(table: Table, ends: list[int], place: int) -> str | None:
    """Why these columns cannot name the ends of the lines, whatever their headings say; or None if they can."""
    one, two = (table.columns[end] for end in ends)
    for column in (one, two):
        if column.values is None and True in (blanks := list(map(is_blank, column.cells))):
            return f"leave an end without a name ({table.where(blanks.index(True))})"
    if one.overlaps(two) or not all(map(is_line, table.columns[place].shapes)):
        return None
    lines = _shapes(table, place).lines
    starts, stops = (set(map(str, column.cells)) for column in (one, two))
    names, places = len(starts | stops), len(vertices_of(lines)[1])
    # With no name in both columns, no line would continue another. The parts of multilines have more ends than names.
    if starts.isdisjoint(stops) and 2 * names <= places and len(lines.tips) == len(table.lines):
        return f"have {counted(names, 'name')} for {places:,} places"
    return None


def _shapes_at(table: Table) -> int | None:
    """The place of the column of lines, or None."""
    place, shape = geometry_column(table) or (0, None)
    # In a spanner of our own, a vertex with no edges is a point.
    return place if is_line(shape) or (table.ours and table.crs is not None) else None


def _names_its_ends(table: Table) -> bool:
    sided = (
        table.columns[one].overlaps(table.columns[two]) for one, two in worded_pairs(table, by_side=True)
    )
    return bool(named_ends(table.headings) or worded_pairs(table)) or any(sided)


def _weighs_by_length(table: Table, places: list[int], reading: Reading) -> bool:
    """Whether the weights are the lines' lengths: the user chose the geometry, or nothing else gives a weight."""
    if reading.weight is not None:
        return [table.find(reading.weight)] == places
    return not reading.unweighted and not any(keyword(name) in WEIGHTS for name in table.headings)


def _shapes(table: Table, place: int) -> Drawn:
    """The lines in a column of shapes.

    Heights do not count, except in our own files, so that lengths are measured on the map as a GIS measures them.
    """
    cells = table.columns[place].cells
    positions, sizes, rows = runs_of(cells, table.lines, "" if table.ours else "linestring")
    lines = Polylines.of_runs(positions, sizes, rows, 3 if table.ours else 2)
    crs = shared_crs(cells) if table.crs is None else table.crs
    # Text is mostly in degrees, while Shapely's objects are plane geometry.
    return Drawn(lines, crs, isinstance(cells[0], str | dict), table.lines)


def _segments(table: Table, places: list[int], reading: Reading) -> Drawn:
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
    positions = values.reshape(2 * count, -1)
    lines = Polylines.of_runs(
        positions, np.full(count, 2), np.arange(count, dtype=np.int32), positions.shape[1]
    )
    return Drawn(lines, LONLAT if len(globes) == 2 else None, False, table.lines)


def _joined_by_place(table: Table, places: list[int], drawn: Drawn, reading: Reading) -> ArrayGraph:
    """The graph whose vertices are the places at which the lines end or meet. A row may give several edges."""
    reading.note(f"Each row is a line, given by {table.listing(places)}.")
    by_length = _weighs_by_length(table, places, reading)
    lines = network_of(drawn, by_length, reading)
    (ends, vertices), rows, weights = vertices_of(lines), lines.line_rows, lines.lengths
    is_whole = np.bincount(rows) == 1
    # Only a row that is a loop, and so is dropped, may lack a weight.
    row_ends = np.tile(np.array([0, 1], np.int32), (len(table.lines), 1))
    row_ends[rows[is_whole[rows]]] = ends[is_whole[rows]]
    table = replace(table, names=table.titles)
    row_weights, attributes, name = _weighed(table, [], places, row_ends, by_length, reading)
    if row_weights is not None and name is None:
        weights = np.ones(len(rows))
    elif row_weights is not None:
        if not is_whole.all():
            reading.note("The parts of a line share its weight in proportion to their lengths.")
        wholes = np.bincount(rows, weights)[rows]
        weights = row_weights[rows] * np.divide(weights, wholes, out=np.ones(len(rows)), where=wholes > 0)
    ends[row_ends[rows, 0] == MISSING] = MISSING
    # A row that is one edge keeps the shape that it came with, unless that is no attribute.
    parts = np.arange(len(rows))[:, None] + (0, 1)
    if len(places) > 1:
        parts[:] = 0
    elif not _is_geojson(table, places[0]):
        parts[is_whole[rows]] = 0
    attributes = LineAttributes(attributes, rows, table.titles[places[0]], parts, lines.tips, lines.positions)
    listed = Source(list(range(len(vertices))), ends, weights, edge_attributes=attributes)
    listed = _placed(listed, np.arange(len(vertices), dtype=np.int32), vertices, drawn.crs, reading)
    return merged(listed, name, np.fromiter(table.lines, object)[rows], reading)


def _joined_by_name(table: Table, columns: list[int], place: int, reading: Reading) -> ArrayGraph:
    """The graph whose vertices are named by the two `columns`, and placed by the shapes in the column `place`."""
    note_ends(table, columns, reading)
    by_length, shapes = _weighs_by_length(table, [place], reading), table.columns[place].shapes
    rows = [row for row, shape in enumerate(shapes) if by_length or table.ours or is_line(shape)]
    drawn = _shapes(table.at(rows), place)
    lines, (labels, ends) = drawn.lines, named_edges(table, columns, reading)
    if by_length:
        lines = lines.measured(drawn.space(lines.places, drawn.settle_degrees(reading)))
    elif drawn.crs is None and drawn.settle_degrees_quietly(reading):
        reading.findings.lonlat = True
        reading.note("The shapes are taken for longitude and latitude, to place the vertices.")
    weights, attributes, name = _weighed(table, columns, [place], ends, by_length, reading)
    if weights is None:
        weights = np.bincount(lines.rows, lines.steps).astype(float)
    # A multiline runs from the start of its first part to the end of its last.
    bounds = np.searchsorted(lines.line_rows, np.arange(len(rows) + 1))
    tips = lines.places[np.column_stack((lines.tips[bounds[:-1], 0], lines.tips[bounds[1:] - 1, 1]))]
    if not table.ours:
        numbers, firsts = numbered(tips.reshape(2 * len(rows), -1))
        named, placed = len(np.unique(ends[rows])), len(firsts)
        # Columns such as from_street and to_street may name anything but junctions.
        if abs(named - placed) > named / 10:
            assumed = (
                f"{table.listing(columns)} are taken to name {named:,} vertices, "
                f"but the lines end in {placed:,} places."
            )
            guess(reading, assumed, columns=table.hints(columns, [place]))
        backwards = is_reversed(ends[rows], numbers.reshape(-1, 2))
        tips[backwards] = tips[backwards, ::-1]
    # Where no line bends, as in a spanner of points, the shapes say no more than the vertices do.
    if _is_geojson(table, place) and np.diff(lines.tips).max() > 1:
        parts = np.zeros((len(ends), 2), np.int32)
        parts[rows] = np.column_stack((bounds[:-1], bounds[1:]))
        every = np.arange(len(ends), dtype=np.int32)
        attributes = LineAttributes(
            attributes, every, table.titles[place], parts, lines.tips, lines.positions
        )
    listed = Source(labels, ends, weights, edge_attributes=attributes)
    return merged(_placed(listed, ends[rows], tips, drawn.crs, reading), name, table.lines, reading)


def _is_geojson(table: Table, place: int) -> bool:
    return any(isinstance(cell, dict) for cell in table.columns[place].sample)


def _weighed(
    table: Table, columns: list[int], places: list[int], ends: Ints, by_length: bool, reading: Reading
) -> tuple[Floats | None, Sequence[Attributes], str | None]:
    """`weighed_rows` for a table of lines. If they weigh their lengths, it gives no weights, and a name for those."""
    # Columns of coordinates, and GeoJSON's nested lists, do not become attributes as they stand.
    hidden = places if len(places) > 1 or _is_geojson(table, places[0]) else []
    if not by_length:
        try:
            return weighed_rows(table, columns, ends, reading, hidden)
        except Unreadable as error:
            if len(places) > 1:
                raise
            remedy = (
                f"To weigh the lines by their own lengths, pass {option(weight=table.titles[places[0]])}."
            )
            raise Unreadable(f"{error} {remedy}", error.line) from None
    unit = "km" if reading.findings.lonlat else "the unit of the coordinates"
    reading.note(f"Each line weighs its length, in {unit}.")
    reading.findings.weight = table.titles[places[0]] if len(places) == 1 else None
    attributes = row_attributes(table, [*columns, *hidden], reading)
    return None, attributes, None if "length" in table.titles else "length"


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
