"""GeoJSON: a line for each edge, and a point for each vertex that has none."""

import json
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from explorer.engine.spanner import Spanner
from explorer.graph.arrays import Floats
from explorer.graph.coordinates import own_coordinates
from explorer.graph.graph import Source
from explorer.readers.formats.json_layouts import FORMAT, VERSION
from explorer.writers.node_link import json_objects
from explorer.writers.table import Table, blocks, edge_list


def geojson_text(edges: Table, spanner: Spanner) -> Iterator[str]:
    source = spanner._graph.source
    places, degrees = _places(source)
    about: dict[str, Any] = {"type": "FeatureCollection", "format": FORMAT, "version": VERSION}
    if not degrees:
        # The standard has only degrees, but GDAL, and so QGIS and GeoPandas, still honour the older `crs`.
        about["planar"] = True
        if crs := source.graph_attributes.get("crs"):
            about["crs"] = {"type": "name", "properties": {"name": str(crs)}}
    yield json.dumps(about)[:-1] + ', "features": ['
    (ends, columns), at = edge_list(edges, spanner.labels), places.tolist()
    for rows in blocks(len(ends)):
        shapes = (
            {"type": "Point", "coordinates": at[u]} if u == v else _line(at[u], at[v], degrees)
            for u, v in ends[rows].tolist()
        )
        yield (", " if rows.start else "") + ", ".join(
            f'{{"type": "Feature", "geometry": {json.dumps(shape)}, "properties": {properties}}}'
            for shape, properties in zip(shapes, json_objects(columns, rows), strict=True)
        )
    yield "]}\n"


def _places(source: Source) -> tuple[Floats, bool]:
    """Each vertex's coordinates, and whether they are longitude, within ±180, and latitude."""
    own = own_coordinates(source)
    if own is None or own[0].shape[1] not in (2, 3) or not np.isfinite(own[0]).all():
        raise ValueError(
            "GeoJSON needs two or three coordinates for every vertex: points, or the attributes longitude and "
            "latitude, x and y, or pos. Write another format instead."
        )
    places, degrees = own[0].copy(), own[1]
    if degrees:
        places[:, 0] -= 360 * np.round(places[:, 0] / 360)
    return places, degrees


def _line(start: list[float], end: list[float], degrees: bool) -> dict[str, Any]:
    """The geometry of an edge.

    On the globe it goes the short way round, and is cut in two where it crosses longitude 180 (RFC 7946, 3.1.9).
    """
    if not degrees or abs(start[0] - end[0]) <= 180:
        return {"type": "LineString", "coordinates": [start, end]}
    # An end that lies on that meridian only has to be given on the other end's side of it.
    if abs(start[0]) == 180:
        return _line([-start[0], *start[1:]], end, degrees)
    if abs(end[0]) == 180:
        return _line(start, [-end[0], *end[1:]], degrees)
    before, after, side = 180 - abs(start[0]), 180 - abs(end[0]), math.copysign(180, start[0])
    cut = [a + (b - a) * before / (before + after) for a, b in zip(start[1:], end[1:], strict=True)]
    return {"type": "MultiLineString", "coordinates": [[start, [side, *cut]], [[-side, *cut], end]]}
