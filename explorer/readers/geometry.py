"""Cells that hold a shape: well-known text, a GeoJSON geometry, or a Shapely object."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from explorer.graph.arrays import Floats
from explorer.readers.cells import as_number, is_blank
from explorer.readers.columns import Table
from explorer.readers.reading import Unreadable, shown

_WKT = re.compile(
    r"\s*(?:SRID=(?P<srid>\d+);\s*)?(?P<shape>(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
    r"\s*(?P<axes>ZM|Z|M)?\s*(?:EMPTY\s*$|\((?=[-+.\d\s(]|POINT|LINE|POLY))",
    re.IGNORECASE,
)


def shape_of(cell: Any) -> str | None:
    """Such as "point" or "linestring"."""
    if isinstance(cell, str):
        return match["shape"].lower() if (match := _WKT.match(cell)) else None
    if isinstance(cell, Mapping):
        return (
            str(cell["type"]).lower()
            if "type" in cell and ("coordinates" in cell or "geometries" in cell)
            else None
        )
    shape = getattr(cell, "geom_type", None)
    return shape and shape.lower()


def geometry_column(table: Table) -> tuple[int, str] | None:
    """The first column of shapes, and its first shape."""
    for place, column in enumerate(table.columns):
        if shape := shape_of(next((cell for cell in column.sample if not is_blank(cell)), None)):
            return place, shape
        if table.heading(place).casefold() == "wkt":  # whose first cell is then reported as no point
            return place, "point"
    return None


def declared_crs(cell: Any) -> str | None:
    """The SRID of extended well-known text or of a Shapely object, or the `crs` of a GeoJSON object."""
    if isinstance(cell, str):
        match = _WKT.match(cell)
        return f"EPSG:{match['srid']}" if match and match["srid"] else None
    if not isinstance(cell, Mapping):
        shapely = sys.modules.get("shapely")
        srid = shapely.get_srid(cell) if shapely and isinstance(cell, getattr(shapely, "Geometry", ())) else 0
        return f"EPSG:{srid}" if srid else None
    crs = cell.get("crs")
    about = crs.get("properties") if isinstance(crs, Mapping) else None
    if isinstance(about, Mapping):
        crs = f"EPSG:{about['code']}" if "code" in about else about.get("name") or about.get("href")
    return str(crs) if crs else None


def shared_crs(cells: Iterable[Any]) -> str | None:
    """The one system that these shapes declare, if any does."""
    found = [crs for crs in dict.fromkeys(map(declared_crs, cells)) if crs]
    if len(found) > 1:
        raise Unreadable(
            f"the shapes are in different systems, {shown(found[0])} and {shown(found[1])}. Transform them to one."
        )
    return found[0] if found else None


def positions(cells: Sequence[Any], lines: Sequence[object]) -> Floats:
    """(n, 2), or (n, 3) if every point has a height."""
    found = []
    for cell, line in zip(cells, lines, strict=True):
        position = as_position(_coordinates(cell))
        if position is None:
            fault = (
                "empty" if is_blank(cell) else f"{shown(cell)}, which is not one point with its coordinates"
            )
            raise Unreadable(f"the geometry is {fault}.", line)
        found.append(position)
    axes = min(map(len, found))
    return np.array([position[:axes] for position in found])


def as_position(coordinates: Any) -> list[float] | None:
    values = list(map(as_number, coordinates[:3])) if isinstance(coordinates, list | tuple) else []
    return None if len(values) < 2 or None in values else [value or 0.0 for value in values]


def _coordinates(cell: Any) -> Any:
    """Those of a point, or of a multipoint of one, as GIS programs often write it."""
    shape = shape_of(cell)
    if shape not in ("point", "multipoint"):
        return None
    if isinstance(cell, str) and (match := _WKT.match(cell)):
        inside = cell[match.end() :].rstrip()
        values = inside.strip("() ").split() if inside.endswith(")") and "," not in inside else []
        return values[:2] if (match["axes"] or "").upper() == "M" else values
    coordinates: Any = (cell if isinstance(cell, Mapping) else cell.__geo_interface__).get("coordinates")
    single = shape == "multipoint" and isinstance(coordinates, list | tuple) and len(coordinates) == 1
    return coordinates[0] if single else coordinates
