"""GeoJSON: a line for each edge, in its own shape if it has one, and a point for each vertex that has none."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from explorer.engine.subgraph import Subgraph
from explorer.graph.arrays import Floats
from explorer.graph.coordinates import own_coordinates
from explorer.graph.graph import Source
from explorer.readers.formats.json_layouts import FORMAT, VERSION
from explorer.writers.geometry import geometry_text, with_shapes_apart
from explorer.writers.node_link import json_objects
from explorer.writers.table import Table, blocks, edge_list


def geojson_text(edges: Table, spanner: Subgraph) -> Iterator[str]:
    source = spanner.host.source
    places, degrees = _places(source)
    about: dict[str, Any] = {"type": "FeatureCollection", "format": FORMAT, "version": VERSION}
    if not degrees:
        # The standard has only degrees, but GDAL, and so QGIS and GeoPandas, still honour the older `crs`.
        about["planar"] = True
        if crs := source.graph_attributes.get("crs"):
            about["crs"] = {"type": "name", "properties": {"name": str(crs)}}
    yield json.dumps(about)[:-1] + ', "features": ['
    at = places.tolist()
    edges, own = with_shapes_apart(edges, at, degrees)
    ends, columns = edge_list(edges, spanner.labels)
    for rows in blocks(len(ends)):
        shapes = (
            own.get(edge) or geometry_text([[at[u]] if u == v else [at[u], at[v]]], degrees)
            for edge, (u, v) in enumerate(ends[rows].tolist(), rows.start)
        )
        yield (", " if rows.start else "") + ", ".join(
            f'{{"type": "Feature", "geometry": {shape}, "properties": {properties}}}'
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
