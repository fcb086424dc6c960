"""A table whose rows are points."""

from collections.abc import Hashable

import numpy as np

from explorer.graph.annotated import Points
from explorer.graph.limits import check_size
from explorer.readers.cells import (
    as_integer,
    decimal_mark,
    is_blank,
    keyword,
    labels_of,
    numbers,
)
from explorer.readers.columns import LABELS, Table, named_coordinates, named_globe
from explorer.readers.places import on_the_globe
from explorer.readers.reading import Reading, Unreadable, option


def point_table(table: Table, chosen: list[int], reading: Reading) -> Points:
    check_size("the table", len(table.lines))
    axes = chosen or named_coordinates(table.names or ()) or _numeric_axes(table, reading)
    globe = named_globe([table.name(place) for place in axes]) if len(axes) == 2 else []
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
        if table.is_numeric(place) and not (table.names and keyword(table.names[place]) in LABELS)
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
    headed = [place for word in LABELS for place in others if keyword(table.name(place)) == word]
    for place in dict.fromkeys(headed + others):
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
