"""Finds a table's column of shapes, and chooses among its rows when they mix lines, points and polygons."""

from collections import Counter
from dataclasses import replace

from explorer.graph.counting import counted
from explorer.readers.cells import is_blank
from explorer.readers.reading import Reading
from explorer.readers.shapes import is_empty_shape, is_line, shape_of
from explorer.readers.tables.columns import Column, Table


def geometry_column(table: Table) -> tuple[int, str] | None:
    """The place of the first column of shapes, and their type; None if there is no such column.

    The type is that of the first line, since a map's other shapes are its junctions and buildings. With no line, it is
    that of the first shape.
    """
    for place, column in enumerate(table.columns):
        if shape := shape_of(next((cell for cell in column.sample if not is_blank(cell)), None)):
            return place, next(filter(is_line, column.shapes), None) or shape
        if table.heading(place).casefold() == "wkt":  # whose first cell is then reported as no point
            return place, "point"
    return None


def empty_shapes_blanked(table: Table, place: int) -> Table:
    """The table with an empty cell for each shape with no positions, such as clipping a map leaves."""
    cells = table.columns[place].cells
    if not any(map(is_empty_shape, cells)):
        return table
    column = Column.of([None if is_empty_shape(cell) else cell for cell in cells])
    return replace(table, columns=[*table.columns[:place], column, *table.columns[place + 1 :]])


def only_shapes(table: Table, place: int, wanted: str, reading: Reading) -> Table:
    """The table less its rows with another type of shape than `wanted`, if any has that type. A note counts them."""
    shapes = [shape and shape.removeprefix("multi") for shape in table.columns[place].shapes]
    others = Counter(shape for shape in shapes if shape not in (None, wanted))
    if not others or wanted not in shapes:
        return table
    words = {"linestring": "line", "geometrycollection": "geometry collection"}
    counts = [counted(count, words.get(shape or "", shape or "")) for shape, count in others.items()]
    reading.note(f"Only the {words.get(wanted, wanted)}s are read. Left out: {', '.join(counts)}.")
    return table.at([row for row, shape in enumerate(shapes) if shape not in others])
