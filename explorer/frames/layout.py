"""Where each vertex is drawn: at its own coordinates, or in a layout that follows the MST."""

import math
import re

import numpy as np

from explorer.frames.tree_layout import tree_layout
from explorer.graph.arrays import Floats
from explorer.graph.graph import Graph, Source


def positions(graph: Graph) -> Floats:
    """(n, 2), within the unit square."""
    if graph.size == 0:
        return np.empty((0, 2))
    places = _own_coordinates(graph.source)
    places = tree_layout(graph) if places is None else places
    return _in_unit_square(places)


def _in_unit_square(places: Floats) -> Floats:
    return (places - places.min(axis=0)) / (np.ptp(places, axis=0).max() or 1)


def _own_coordinates(source: Source) -> Floats | None:
    if source.longitude_latitude is not None:
        return _map(source.longitude_latitude)
    if source.points is not None:
        return np.pad(source.points, ((0, 0), (0, 1)))[:, :2]
    for names in (("longitude", "latitude"), ("x", "y"), ("pos",)):
        try:
            rows = [[data[name] for name in names] for data in source.vertex_attributes or ()]
            places = np.array(rows, float).reshape(len(source.labels), -1)[:, :2]
        except (KeyError, TypeError, ValueError):
            continue
        if places.shape[1] == 2 and np.isfinite(places).all():
            return _map(places) if "latitude" in names or _in_degrees(source) else places
    return None


def _in_degrees(source: Source) -> bool:
    """Whether the graph's `crs` is plain WGS 84. Projections of it, such as UTM, name it too."""
    crs = re.sub(r"\s", "", str(source.graph_attributes.get("crs")).lower())
    return crs in ("wgs84", "4326") or re.search(r"epsg:+4326\b|longlat", crs) is not None


def _map(degrees: Floats) -> Floats:
    return degrees * (math.cos(math.radians(np.median(degrees[:, 1]))), 1)
