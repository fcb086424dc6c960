"""Makes `Points` of a table whose rows are points, given by columns of coordinates or by a column of shapes."""

from collections.abc import Hashable

import numpy as np

from explorer.graph.annotated import Points
from explorer.graph.counting import counted
from explorer.graph.crs import in_degrees, is_geographic
from explorer.graph.limits import check_size
from explorer.readers.cells import is_blank, keyword, labels_of
from explorer.readers.guesses import guess
from explorer.readers.lonlat import are_degrees, may_be_degrees, on_the_globe
from explorer.readers.reading import Reading, option
from explorer.readers.shapes import declared_crs, runs_of, shape_of, shared_crs
from explorer.readers.tables.axes import axis_columns, worded_axes
from explorer.readers.tables.columns import Table
from explorer.readers.tables.geometry import geometry_column, only_shapes
from explorer.readers.tables.headings import LABELS, is_identifier, is_total, named_coordinates, worded_globes


def point_table(table: Table, chosen: list[int], reading: Reading) -> Points:
    check_size("the table", len(table.lines))
    if (place := _shapes_to_use(table, chosen)) is not None:
        if reading.kind == "points":
            table = only_shapes(table, place, "point", reading)
        return _from_shapes(without_gaps(table, [place], reading), place, reading)
    axes = chosen or axis_columns(table, reading)
    table = without_gaps(table, axes, reading)
    globe = next(iter(worded_globes([table.heading(place) for place in axes])), []) if len(axes) == 2 else []
    axes = [axes[place] for place in globe] or axes
    _note_axes(table, axes, reading)
    coordinates = table.coordinates(axes, reading)
    last = (column.cells[-1] for column in table.columns if column.values is None)
    if len(coordinates) > 2 and any(is_total(cell) for cell in last):
        table.refuse_totals(coordinates)
    labels = table.labels or _point_labels(table, axes, reading)
    if globe or reading.lonlat:
        return on_the_globe(coordinates, labels, table.lines, reading)
    fitting = [axes[::step] for step in (1, -1) if len(axes) == 2 and may_be_degrees(coordinates[:, ::step])]
    if fitting and reading.lonlat is None and not reading.guesses:
        degrees = {"columns": table.hints(*fitting)[0], "lonlat": True}
        # Made-up points start near the origin, whereas a town or a country is a patch far from it.
        patch = np.abs(coordinates).min(axis=0).max() > np.ptp(coordinates, axis=0).max() > 0
        if patch and (coordinates % 1).any() and not (chosen or reading.kind):
            guess(
                reading, "They look like degrees, but are taken to lie in a plane.", degrees, lonlat=[False]
            )
        elif len(table.columns) > 2:
            reading.note(f"If they are longitude and latitude, in that order, pass {option(**degrees)}.")
    return Points(coordinates, labels)


def without_gaps(table: Table, places: list[int], reading: Reading) -> Table:
    """The table less the rows that are empty in all these columns, as rows in registers of places often are."""
    if any(table.columns[place].values is not None for place in places):
        return table
    gaps = np.all([list(map(is_blank, table.columns[place].cells)) for place in places], axis=0)
    if not gaps.any() or gaps.all():
        return table
    skipped = f"Skipped {counted(int(gaps.sum()), 'row')} with no place, from {table.where(gaps.argmax())}."
    guess(reading, skipped, columns=table.hints(places))
    reading.note(skipped)
    return table.at(np.flatnonzero(~gaps).tolist())


def _shapes_to_use(table: Table, chosen: list[int]) -> int | None:
    """The column of shapes to take the points from, or None to use columns of coordinates.

    Coordinates with headings of their own are preferred, unless the shapes are points in a declared system.
    """
    if chosen:
        return chosen[0] if len(chosen) == 1 and shape_of(table.columns[chosen[0]].sample[0]) else None
    if not (geometry := geometry_column(table)):
        return None
    place, shape = geometry
    declared = table.crs is not None or is_geographic(declared_crs(table.columns[place].sample[0]))
    headed = named_coordinates(table.headings) or worded_axes(table)
    return place if (declared and shape.endswith("point")) or not headed else None


def _from_shapes(table: Table, place: int, reading: Reading) -> Points:
    _note_axes(table, [place], reading)
    cells = table.columns[place].cells
    coordinates, sizes, rows = runs_of(cells, table.lines, "point")
    check_size("the geometry", len(coordinates))
    crs = shared_crs(cells) if table.crs is None else table.crs
    # Text is mostly in degrees, while Shapely's objects are plane geometry.
    degrees = are_degrees(coordinates, crs, isinstance(cells[0], str | dict), reading)
    single = len(coordinates) == len(cells)
    labels = table.labels or _point_labels(table, [place], reading) if single else None
    if degrees:
        lines = np.fromiter(table.lines, object)[np.repeat(rows, sizes)].tolist()
        return on_the_globe(in_degrees(coordinates[:, :2], crs), labels, lines, reading)
    return Points(coordinates, labels, crs=crs if crs and not is_geographic(crs) else None)


def _note_axes(table: Table, axes: list[int], reading: Reading) -> None:
    reading.findings.columns = [table.titles[place] for place in axes]
    reading.note(f"Each row is a point with coordinates {table.listing(axes)}.")


def _point_labels(table: Table, axes: list[int], reading: Reading) -> list[Hashable] | None:
    """The points' names, from the first column that names each differently. Headings like `id` are tried first."""
    others = sorted(set(range(len(table.columns))).difference(axes))
    headed = [place for word in LABELS for place in others if keyword(table.titles[place]) == word]
    headed += [place for place in others if is_identifier(table.heading(place))]
    for place in dict.fromkeys(headed + others):
        column = table.columns[place]
        if column.has_fractions or not column.never_repeats or shape_of(column.sample[0]):
            continue
        if (integers := column.integers()) is not None:
            labels = integers.tolist()
        else:
            labels = labels_of([c for c in column.cells if isinstance(c, Hashable) and not is_blank(c)])
        if len(set(labels)) == len(table.lines):
            reading.note(f"The points are named by {table.listing([place])}.")
            return labels
    if others:
        reading.note("No column names every point differently, so the points go by their row, from 0.")
    return None
