"""Point sets: validation, distances, and the pairs within a radius."""

import math
from collections.abc import Iterator
from copy import copy
from typing import Any

import numpy as np

from explorer.graph.annotated import Points
from explorer.graph.arrays import Floats, Ints
from explorer.graph.graph import Source
from explorer.graph.limits import check_size

_PAIRS_AT_ONCE = 2_000_000
_LEAST_DISTANCE = 1e-150
EARTH_RADIUS = 6371.0088  # the mean radius, in km


def checked_points(data: Any) -> Points:
    """`data` with a private, finite (n, d) array for its coordinates."""
    if np.ma.is_masked(data):
        raise ValueError(
            f"Point {np.argwhere(np.ma.getmaskarray(data))[0, 0]} has a masked coordinate. "
            "Pass numpy.ma.compress_rows(data) to leave such points out, or fill them in."
        )
    try:
        if np.iscomplexobj(data):
            raise TypeError("its entries are complex")
        coordinates = np.array(data, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"Cannot read this {type(data).__name__} as points ({error}). Pass a networkx.Graph, "
            "an (n, d) array of points, a SciPy sparse matrix, a data frame or a file's path. "
            "For a list of (u, v, weight), pass kind='edges'."
        ) from error
    if coordinates.ndim == 1:
        coordinates = coordinates.reshape(-1, 1)
    if coordinates.ndim != 2 or coordinates.shape[1] == 0:
        raise ValueError(
            f"Points are an (n, d) array, and this {type(data).__name__} has shape {coordinates.shape}. "
            "Pass one row for each point, or a networkx.Graph."
        )
    check_size("The point set", len(coordinates))
    # Larger coordinates would overflow when squared.
    bad = ~(np.abs(coordinates) < 1e150).all(axis=1)
    if bad.any():
        row = int(bad.argmax())
        raise ValueError(
            f"Point {row} is {coordinates[row].tolist()}. Coordinates must be finite (not NaN) and below 1e150: "
            "correct it, or leave it out."
        )
    _check_separation(coordinates)
    if not isinstance(data, Points):
        return Points(coordinates)
    if data.labels is not None and not len(data.labels) == len(set(data.labels)) == len(coordinates):
        raise ValueError(f"The {len(coordinates):,} points need as many distinct labels, or labels=None.")
    # Copies, so that a later edit by the caller cannot change a finished result.
    return Points(
        coordinates, copy(data.labels), copy(data.longitude_latitude), notes=data.notes, crs=data.crs
    )


def _check_separation(coordinates: Floats) -> None:
    """Refuses two points that differ by so little that their squared distance would underflow."""
    # Floating point has such small differences only between numbers that are themselves tiny.
    if not ((np.abs(coordinates) < _LEAST_DISTANCE * 1e17) & (coordinates != 0)).any():
        return
    from scipy.spatial import KDTree

    places, rows = np.unique(coordinates, axis=0, return_index=True)
    # The maximum norm squares nothing.
    gaps, nearest = KDTree(places).query(places, [2], p=np.inf, distance_upper_bound=_LEAST_DISTANCE)
    if np.isfinite(gaps.min()):
        first, second = sorted(rows[[gaps.argmin(), nearest[gaps.argmin(), 0]]])
        raise ValueError(
            f"Points {first} and {second} differ by only {gaps.min():.3g}, under the limit of {_LEAST_DISTANCE:g}, "
            "so their distance would underflow. Scale them up, or round the coordinates so that they coincide."
        )


def distinct_points(coordinates: Floats) -> tuple[Ints, Ints]:
    """The first row of each distinct point, sorted by coordinates; and edges that join its copies to it in a path."""
    order = np.lexsort(coordinates.T).astype(np.int32)
    is_copy = np.zeros(len(order), np.bool_)
    is_copy[1:] = (coordinates[order[1:]] == coordinates[order[:-1]]).all(axis=1)
    return order[~is_copy], np.column_stack((order[:-1], order[1:]))[is_copy[1:]]


def in_space(longitude_latitude: Floats) -> Floats:
    """Longitudes and latitudes in degrees, as points on the globe in three dimensions, in km from its centre."""
    longitude, latitude = np.radians(longitude_latitude).T
    directions = np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)
    return EARTH_RADIUS * np.column_stack(directions)


def distances(coordinates: Floats, ends: Ints) -> Floats:
    squares = np.zeros(len(ends))
    for axis in coordinates.T:
        squares += np.square(axis[ends[:, 0]] - axis[ends[:, 1]])
    return np.sqrt(squares, out=squares)


def pairs_within(coordinates: Floats, radius: float, sources: Ints | None = None) -> Iterator[Ints]:
    """Every pair at most `radius` apart, once each, in blocks of bounded size.

    With `sources`, it is each of those points paired with every other point within the radius.
    """
    from scipy.spatial import KDTree

    size = len(coordinates)
    tails = np.arange(size, dtype=np.int32) if sources is None else sources
    tree = KDTree(coordinates) if math.isfinite(radius) and size else None
    block = max(1, _PAIRS_AT_ONCE // max(1, size))
    for first in range(0, len(tails), block):
        some = tails[first : first + block]
        if tree is None:
            pairs = np.column_stack(
                (np.repeat(some, size), np.tile(np.arange(size, dtype=np.int32), len(some)))
            )
        else:
            # A little wide, so that `distances` alone decides the pairs at exactly the radius.
            near = KDTree(coordinates[some]).sparse_distance_matrix(
                tree, radius * 1.000001, output_type="ndarray"
            )
            pairs = np.column_stack((some[near["i"]], near["j"])).astype(np.int32)
            pairs = pairs[np.lexsort(pairs.T[::-1])]
            pairs = pairs[distances(coordinates, pairs) <= radius]
        yield pairs[pairs[:, 0] < pairs[:, 1] if sources is None else pairs[:, 0] != pairs[:, 1]]


def all_pairs_within(coordinates: Floats, radius: float) -> Ints:
    """The complete graph, or the whole unit ball graph."""
    size = len(coordinates)
    remedy = (
        'Use fewer points, or family="euclidean" or "unit-disk" with base="sparse", which list no such graph.'
    )
    if math.isinf(radius):
        check_size(f"The complete graph of {size:,} points", edges=size * (size - 1) // 2, remedy=remedy)
    elif size:
        from scipy.spatial import KDTree

        tree = KDTree(coordinates)
        pairs = (int(tree.count_neighbors(tree, radius)) - size) // 2
        check_size(f"The disk graph of {size:,} points", edges=pairs, remedy=remedy)
    return np.concatenate([np.empty((0, 2), np.int32), *pairs_within(coordinates, radius)])


def from_points(points: Points, ends: Ints, radius: float) -> Source:
    labels = range(len(points)) if points.labels is None else points.labels
    weights = distances(points.coordinates, ends)
    about = {"crs": points.crs} if points.crs else {}
    return Source(labels, ends, weights, points.coordinates, radius, points.longitude_latitude, about)
