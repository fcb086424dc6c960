"""Cells that hold a shape: well-known text, a GeoJSON geometry, or a Shapely object."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.readers.cells import is_blank
from explorer.readers.reading import Unreadable, shown

_WKT = re.compile(
    r"\s*(?:SRID=(?P<srid>\d+);\s*)?(?P<shape>(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
    r"\s*+(?P<axes>ZM|Z|M)?\s*+(?:EMPTY\s*$|\((?=[-+.\d\s(]|POINT|LINE|POLY))",
    re.IGNORECASE,
)


def shape_of(cell: Any) -> str | None:
    """The type of the shape in a cell, such as "point" or "linestring"; None if it holds no shape."""
    if isinstance(cell, str):
        return match["shape"].lower() if (match := _WKT.match(cell)) else None
    if isinstance(cell, Mapping):
        filled = "coordinates" in cell or "geometries" in cell
        return str(cell["type"]).lower() if filled and "type" in cell else None
    shape = getattr(cell, "geom_type", None)
    return "linestring" if shape == "LinearRing" else shape and shape.lower()


def is_line(shape: str | None) -> bool:
    return shape in ("linestring", "multilinestring")


def is_empty_shape(cell: Any) -> bool:
    if isinstance(cell, str):
        return cell.rstrip()[-5:].upper() == "EMPTY"
    return cell.get("coordinates") == [] if isinstance(cell, Mapping) else getattr(cell, "is_empty", False)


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


def runs_of(cells: Sequence[Any], lines: Sequence[object], shape: str) -> tuple[Floats, Ints, Ints]:
    """Points or lines as runs of positions: a run for each point, multipoint, line or part of a multiline.

    Returns all the positions, with heights if each has one; and each run's size and row.
    """
    runs, rows = [], []
    for row, cell in enumerate(cells):
        if not (found := runs_in(cell, shape)):
            fault = "empty" if is_blank(cell) else f"{shown(cell)}, which is not a {shape} with coordinates"
            raise Unreadable(f"the geometry is {fault}. Correct it, or leave it out.", lines[row])
        runs += found
        rows += [row] * len(found)
    axes = min(3, *(run.shape[1] for run in runs))
    return np.concatenate([run[:, :axes] for run in runs]), np.array(list(map(len, runs))), np.array(rows)


def runs_in(cell: Any, shape: str) -> list[Floats]:
    """The runs of positions in one cell; or none, unless it holds a sound shape of this type or several of them."""
    with suppress(TypeError, ValueError, LookupError, OverflowError, AttributeError):
        found = _runs(cell) if (shape_of(cell) or "").endswith(shape) else []
        if all(run.ndim == 2 <= run.shape[1] and np.isfinite(run).all() for run in found):
            return found
    return []


def _runs(cell: Any) -> list[Floats]:
    if isinstance(cell, str) and (match := _WKT.match(cell)):
        texts = re.findall(r"\(([^()]*)\)", cell) if cell.count("(") == cell.count(")") else []
        axes = 2 if (match["axes"] or "").upper() == "M" else 3
        return [np.array([each.split()[:axes] for each in text.split(",")], float) for text in texts]
    found = (cell if isinstance(cell, Mapping) else cell.__geo_interface__)["coordinates"]
    parts = {"point": [[found]], "multilinestring": found}.get(shape_of(cell) or "", [found])
    try:
        return [np.array(part, float) for part in parts]
    except ValueError:  # only some positions have a height
        return [np.array([position[:2] for position in part], float) for part in parts]
