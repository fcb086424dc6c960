"""Which columns of a table hold the coordinates of its points."""

from itertools import pairwise

import numpy as np

from explorer.readers.guesses import guess, question
from explorer.readers.lonlat import may_be_degrees
from explorer.readers.reading import Hints, Reading, Unreadable
from explorer.readers.tables.columns import Table
from explorer.readers.tables.headings import is_no_coordinate, named_coordinates, worded_globes, worded_planes

_POINT_CLOUDS = (".xyz", ".xyzn", ".xyzrgb", ".pts")
_MOST_DOUBTFUL_AXES = 12


def worded_axes(table: Table) -> list[list[int]]:
    """The sets of numeric columns whose headings have the words of coordinates. Those of the globe come first."""
    found = (find(table.headings) for find in (worded_globes, worded_planes))
    numeric = ([axes for axes in sets if all(table.columns[p].is_numeric for p in axes)] for sets in found)
    return next(filter(None, numeric), [])


def axis_columns(table: Table, reading: Reading) -> list[int]:
    """The columns of coordinates: those that the headings or the format name, or else a guess among the numeric."""
    if named := named_coordinates(table.headings):
        return named[:2] + [place for place in named[2:] if table.columns[place].variety]  # z may be empty
    if len(worded := worded_axes(table)) > 1:
        as_lines = ["edges"] if len(worded) == 2 and reading.kind is None else []
        raise question("each row has more than one place.", columns=table.hints(*worded[:3]), kind=as_lines)
    if worded:
        return worded[0]
    axes = [place for place, column in enumerate(table.columns) if column.is_numeric]
    axes = [place for place in axes if not (table.names and is_no_coordinate(table.names[place]))]
    if not axes:
        raise Unreadable("no column holds numbers to use as coordinates.")
    fractional = [place for place in axes if table.columns[place].has_fractions]
    if reading.suffix in _POINT_CLOUDS and len(axes) > 2 and axes[0] in fractional and not reading.lonlat:
        return axes[:3]
    return _guessed(table, axes, fractional, reading)


def _guessed(table: Table, axes: list[int], fractional: list[int], reading: Reading) -> list[int]:
    """The coordinates among the numeric columns `axes`, when no heading names them. `fractional` are not all whole.

    The usual guess is all of them. If some look like ids or counts, this raises a question instead.
    """
    degrees = _as_degrees(table, fractional if len(fractional) > 1 else axes, reading)
    if reading.lonlat and degrees and (len(axes) > 2 or table.names):
        raise question("it is not clear which columns are the longitude and the latitude.", *degrees)
    if len(axes) == 6 and np.allclose(np.hypot.reduce(table.sampled(axes[3:]), axis=1), 1, atol=0.02):
        guess(reading, "The last three numbers are taken for a normal.", columns=table.hints(axes[:3], axes))
        return axes[:3]
    whole = [place for place in axes if place not in fractional and len(table.columns[place].variety) > 1]
    # Whole numbers beside fractions are more often ids, counts or colours, unless they are heights.
    heights = table.names is None and len(axes) == 3 and whole != [0]
    if whole and len(fractional) in (2, 3) and not heights:
        doubt = f"{table.listing(fractional)} look like coordinates, but {table.listing(whole)} may not be."
        raise question(doubt, *degrees, columns=table.hints(fractional, axes))
    numbered = len(axes) > 2 and axes[0] == 0 and table.columns[0].counts_rows
    if numbered and reading.kind is None:
        raise question("the first column may number the points.", columns=table.hints(axes[1:], axes))
    fewer = axes[1:] if numbered else axes[: min(3, len(axes) - 1)]
    choices = table.hints(axes, fewer) if len(axes) > 2 else table.hints(axes)
    every, *others = ({"kind": "points", "columns": each} for each in choices)
    if not reading.lonlat:
        # A few columns past the third are often a colour or a size, whereas many are a vector's.
        doubtful = numbered or (whole and fractional) or 3 < len(axes) <= _MOST_DOUBTFUL_AXES
        taken = every if doubtful else {"kind": "points"}
        guess(reading, f"{table.listing(axes)} are taken for flat coordinates.", taken, *others, *degrees)
    elif len(axes) == 2 and (len(table.columns) > 2 or reading.findings.format):
        guess(reading, "The longitude is taken to come first.", columns=table.hints(axes, axes[::-1]))
    return axes


def _as_degrees(table: Table, places: list[int], reading: Reading) -> list[Hints]:
    """The hints that would read two neighbouring columns as longitude and latitude, for the first pair that fits.

    If both orders fit, the one with the latitude's column first leads, since it is the commoner.
    """
    for pair in pairwise(places[:4] if reading.lonlat else places[:2] if reading.lonlat is None else ()):
        orders = [list(pair[::step]) for step in (-1, 1)]
        if orders := [order for order in orders if may_be_degrees(table.sampled(order))]:
            return [{"columns": each, "lonlat": True} for each in table.hints(*orders)]
    return []
