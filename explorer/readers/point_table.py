"""A table whose rows are points."""

import re
from collections.abc import Hashable

import numpy as np

from explorer.graph.annotated import Points
from explorer.graph.arrays import Floats
from explorer.graph.crs import in_degrees, is_geographic
from explorer.graph.limits import check_size
from explorer.readers.axes import axis_columns, worded_axes
from explorer.readers.cells import decimal_mark, is_blank, keyword, labels_of
from explorer.readers.columns import Table
from explorer.readers.geometry import declared_crs, geometry_column, positions, shape_of, shared_crs
from explorer.readers.headings import LABELS, is_identifier, named_coordinates, named_globe, worded_globes
from explorer.readers.places import are_degrees, fits_the_globe, on_the_globe
from explorer.readers.reading import Reading, Unreadable, option

_MAY_BE_DEGREES = f"They lie in a plane. If they are longitude and latitude, pass {option('lonlat', True)}."


def point_table(table: Table, chosen: list[int], reading: Reading) -> Points:
    check_size("the table", len(table.lines))
    if (place := _shapes_to_use(table, chosen)) is not None:
        return _from_shapes(table, place, reading)
    axes = chosen or axis_columns(table, reading)
    headings = [table.heading(place) for place in axes]
    globe = (named_globe(headings) or next(iter(worded_globes(headings)), [])) if len(axes) == 2 else []
    axes = [axes[place] for place in globe] or axes
    _note_axes(table, axes, reading)
    # The coordinates are judged together, as they share a decimal mark.
    if reading.decimal is None and (spelt := [p for p in axes if table.columns[p].values is None]):
        cells = [cell for place in spelt for cell in table.columns[place].cells]
        reading.decimal = decimal_mark(cells, list(table.lines) * len(spelt), reading)
    coordinates = np.column_stack([table.numbers(place, table.listing([place]), reading) for place in axes])
    _refuse_totals(table, coordinates)
    labels = table.labels or _point_labels(table, axes, reading)
    if globe or reading.lonlat:
        return on_the_globe(coordinates, labels, table.lines, reading)
    # A bare list of coordinates is taken at its word; one with names and the like is often of places.
    doubtful = (
        reading.lonlat is None and len(table.columns) > len(axes) == 2 and np.abs(coordinates).max() > 1
    )
    if doubtful and (fits_the_globe(coordinates) or fits_the_globe(coordinates[:, ::-1])):
        reading.note(_MAY_BE_DEGREES)
    return Points(coordinates, labels)


def _refuse_totals(table: Table, coordinates: Floats) -> None:
    """A spreadsheet's last row, which would pass for one more point."""
    if len(coordinates) > 2 and np.allclose(coordinates[:-1].sum(axis=0), coordinates[-1], rtol=1e-4, atol=0):
        last = (str(column.cells[-1]).casefold() for column in table.columns if column.values is None)
        if any(re.search(r"\b(totals?|sum)\b", cell) for cell in last):
            raise Unreadable("this row is the total of the others, and no point. Delete it.", table.lines[-1])


def _shapes_to_use(table: Table, chosen: list[int]) -> int | None:
    """Coordinates with headings of their own come before shapes, unless those are points in a declared system."""
    if chosen:
        return chosen[0] if len(chosen) == 1 and shape_of(table.columns[chosen[0]].sample[0]) else None
    if not (geometry := geometry_column(table)):
        return None
    place, shape = geometry
    declared = table.crs is not None or is_geographic(declared_crs(table.columns[place].sample[0]))
    headed = named_coordinates(table.names or ()) or worded_axes(table)
    return place if (declared and shape.endswith("point")) or not headed else None


def _from_shapes(table: Table, place: int, reading: Reading) -> Points:
    _note_axes(table, [place], reading)
    cells = table.columns[place].cells
    coordinates, degrees = positions(cells, table.lines), reading.lonlat
    crs = shared_crs(cells) if table.crs is None else table.crs
    if degrees is None and crs is not None:
        degrees = are_degrees(coordinates, crs)
    elif degrees is None and fits_the_globe(coordinates[:, :2]):
        # Text is mostly in degrees, while Shapely's objects are plane geometry.
        degrees = isinstance(cells[0], str | dict)
        reading.note(
            f"They fit longitude and latitude. If they are not, pass {option('lonlat', False)}."
            if degrees
            else _MAY_BE_DEGREES
        )
    labels = table.labels or _point_labels(table, [place], reading)
    if degrees:
        return on_the_globe(in_degrees(coordinates[:, :2], crs), labels, table.lines, reading)
    return Points(coordinates, labels, crs=crs if crs and not is_geographic(crs) else None)


def _note_axes(table: Table, axes: list[int], reading: Reading) -> None:
    reading.findings.columns = [table.titles[place] for place in axes]
    reading.note(f"Each row is a point with coordinates {table.listing(axes)}.")


def _point_labels(table: Table, axes: list[int], reading: Reading) -> list[Hashable] | None:
    """The first column that names every point differently, with preference for headings like `id`."""
    others = sorted(set(range(len(table.columns))).difference(axes))
    headed = [place for word in LABELS for place in others if keyword(table.titles[place]) == word]
    headed += [place for place in others if is_identifier(table.heading(place))]
    for place in dict.fromkeys(headed + others):
        column = table.columns[place]
        if column.has_fractions or not column.never_repeats or shape_of(column.sample[0]):
            continue
        if (integers := column.integers()) is not None:
            labels = integers.tolist()
        elif any(is_blank(cell) or not isinstance(cell, Hashable) for cell in column.cells):
            continue
        else:
            labels = labels_of(column.cells)
        if len(set(labels)) == len(labels):
            reading.note(f"The points are named by {table.listing([place])}.")
            return labels
    if others:
        reading.note("No column names every point differently, so the points go by their row, from 0.")
    return None
