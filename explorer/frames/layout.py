"""Where each vertex is drawn: at its own coordinates, or in a layout that follows the MST."""

import math

import numpy as np

from explorer.frames.tree_layout import tree_layout
from explorer.graph.arrays import Floats
from explorer.graph.coordinates import own_coordinates
from explorer.graph.graph import Graph

# A map of the whole world keeps its usual edges unless others save this many degrees of its width.
_WORTH_RECENTRING = 30


def positions(graph: Graph) -> Floats:
    """(n, 2), within the unit square."""
    if graph.size == 0:
        return np.empty((0, 2))
    if (own := own_coordinates(graph.source)) is None:
        return _in_unit_square(tree_layout(graph))
    places, geographic = own
    places = np.pad(places, ((0, 0), (0, 1)))[:, :2]  # points on a line get a second coordinate
    return _in_unit_square(_map(places) if geographic else places)


def _in_unit_square(places: Floats) -> Floats:
    return (places - places.min(axis=0)) / (np.ptp(places, axis=0).max() or 1)


def _map(degrees: Floats) -> Floats:
    """An equirectangular map, true to scale at the middle latitude, with its edges in the widest empty longitudes."""
    longitudes, latitudes = degrees.T
    around = np.sort(longitudes % 360)
    west = around[np.diff(around, prepend=around[-1] - 360).argmax()]
    recentred = (longitudes % 360 - west) % 360
    if np.ptp(recentred) < np.ptp(longitudes) - _WORTH_RECENTRING:
        longitudes = recentred
    return np.column_stack((longitudes * math.cos(math.radians(np.median(latitudes))), latitudes))
