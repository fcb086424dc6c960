"""Which columns of a table hold the coordinates of its points."""

import numpy as np

from explorer.readers.cells import as_number
from explorer.readers.columns import Column, Table
from explorer.readers.headings import is_no_coordinate, named_coordinates, worded_globes, worded_planes
from explorer.readers.places import fits_the_globe
from explorer.readers.reading import Reading, Unreadable, option


def worded_axes(table: Table) -> list[list[int]]:
    """The sets of numeric columns whose headings have the words of coordinates. Those of the globe come first."""
    for find in (worded_globes, worded_planes):
        found = [axes for axes in find(table.names or ()) if all(table.columns[p].is_numeric for p in axes)]
        if found:
            return found
    return []


def axis_columns(table: Table, reading: Reading) -> list[int]:
    """Those that the headings name; or all that are numeric, if nothing speaks against one."""
    if named := named_coordinates(table.names or ()):
        return named
    if worded := worded_axes(table):
        if len(worded) > 1:
            hints = " or ".join(option("columns", table.as_hint(axes)) for axes in worded[:3])
            raise Unreadable(f"each row has more than one place. Pass {hints}.")
        return worded[0]
    axes = _numeric(table)
    if not axes:
        raise Unreadable("no column holds numbers to use as coordinates.")
    if len(axes) == 6 and _are_normals([table.columns[place] for place in axes[3:]]):
        reading.note(
            f"{table.listing(axes[3:])} have length 1 in each row, so they are normals and no coordinates."
        )
        return axes[:3]
    if question := doubt_about_axes(table):
        raise question
    if len(axes) > 2 and axes[0] == 0 and table.columns[0].counts_rows:
        without, every = (option("columns", table.as_hint(each)) for each in (axes[1:], axes))
        if reading.kind is None:
            raise Unreadable(
                f"the first column may number the points or be a coordinate. Pass {without} or {every}."
            )
        reading.note(f"The first column is a coordinate; to skip it, pass {without}.")
    return axes


def doubt_about_axes(table: Table) -> Unreadable | None:
    """Whole numbers beside two or three columns of fractions are more often ids, counts or colours than axes."""
    axes = _numeric(table)
    fractional = [place for place in axes if table.columns[place].has_fractions]
    whole = [place for place in axes if place not in fractional and len(table.columns[place].variety) > 1]
    # Three unnamed columns are x, y and z, even with z in whole metres.
    if (
        len(fractional) not in (2, 3)
        or not whole
        or (table.names is None and len(axes) == 3 and whole != [0])
    ):
        return None
    remedy = (
        f"Pass {option('columns', table.as_hint(fractional))} or {option('columns', table.as_hint(axes))}."
    )
    if len(fractional) == 2:
        values = _sampled([table.columns[place] for place in fractional])
        orders = [fractional[::step] for step in (-1, 1) if fits_the_globe(values[:, ::step])]
        if orders and np.abs(values).max() > 1:
            hints = " or ".join(option("columns", table.as_hint(order)) for order in orders)
            remedy += (
                f" If they are degrees, pass {option('lonlat', True)} with the longitude first: {hints}."
            )
    return Unreadable(
        f"{table.listing(fractional)} look like coordinates, but {table.listing(whole)} may not be. {remedy}"
    )


def _numeric(table: Table) -> list[int]:
    return [
        place
        for place, column in enumerate(table.columns)
        if column.is_numeric and not (table.names and is_no_coordinate(table.names[place]))
    ]


def _sampled(columns: list[Column]) -> np.ndarray:
    return np.array(
        [[as_number(cell) or as_number(cell, ",") or 0.0 for cell in each.sample] for each in columns]
    ).T


def _are_normals(columns: list[Column]) -> bool:
    return bool(np.allclose(np.hypot.reduce(_sampled(columns), axis=1), 1, atol=0.02))
