"""Where each vertex is drawn: at its own coordinates, or in one stable layout."""

import math
from typing import Any

import networkx as nx
import numpy as np

from explorer.graph.arrays import Floats
from explorer.graph.graph import Graph, Source

_MOST_FOR_SPRINGS = 400
_PIVOTS = 30


def positions(graph: Graph) -> Floats:
    """(n, 2), within the unit square."""
    if graph.size == 0:
        return np.empty((0, 2))
    places = _own_coordinates(graph.source)
    places = _laid_out(graph) if places is None else places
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
            return _map(places) if "latitude" in names else places
    return None


def _map(degrees: Floats) -> Floats:
    return degrees * (math.cos(math.radians(np.median(degrees[:, 1]))), 1)


def _laid_out(graph: Graph) -> Floats:
    """Each component by itself, in rows, with room in proportion to its size."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(graph.ends)), tuple(graph.ends.T)), shape=(graph.size,) * 2).tocsr()
    component = connected_components(links, directed=False)[1]
    groups = np.split(np.argsort(component, kind="stable"), np.cumsum(np.bincount(component))[:-1])
    places = np.empty((graph.size, 2))
    x = y = row_height = 0.0
    for members in sorted(groups, key=len, reverse=True):
        side = math.sqrt(len(members))
        if x + side > 1.6 * math.sqrt(graph.size):
            x, y, row_height = 0.0, y - row_height, 0.0
        shape = _in_unit_square(_component(links[members][:, members])) if len(members) > 1 else np.zeros(2)
        places[members] = shape * side * 0.85 + (x, y - side)
        x, row_height = x + side, max(row_height, side)
    return places


def _component(links: Any) -> Floats:
    from scipy.sparse.csgraph import shortest_path

    size = links.shape[0]
    if size <= _MOST_FOR_SPRINGS:
        return np.array(list(nx.spring_layout(nx.from_scipy_sparse_array(links), seed=0).values()))
    # Springs are quadratic. Pivot MDS (Brandes and Pich) takes only a few searches.
    pivots = np.random.default_rng(0).choice(size, _PIVOTS, replace=False)
    squares = shortest_path(links, "D", directed=False, indices=pivots).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    directions, scales, _ = np.linalg.svd(centred, full_matrices=False)
    return directions[:, :2] * scales[:2]
