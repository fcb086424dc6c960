"""A spanner of bounded degree: each point's own arcs nearby, and shared bridges beyond. See docs/geometry.md."""

import math

import numpy as np

from explorer.engine.base.bridges import bridges
from explorer.engine.base.covering import covering_arcs, estimated_arcs
from explorer.graph.arrays import Floats, Ints, where
from explorer.graph.box_tree import BoxTree, box_tree
from explorer.graph.graph import first_between_each_pair
from explorer.graph.limits import check_size
from explorer.graph.points import all_pairs_within, distances, distinct_points

LEAF = 12
# A hub has this many times more arcs coming in than any point has going out.
_HUB = 4
# In a set no larger, sharing saves little, and every point makes all its own arcs.
_MOST_POINTS_UNSHARED = 1000
# Sharing begins when an edge's slack is this part of the radius of the box round a point's leaf.
_SHARING = 0.25


def base_spanner(points: Floats, stretch: float, radius: float = math.inf) -> Ints:
    """The edges of a spanner of all pairs within `radius`, with their minimum spanning forest among them.

    None is longer than the radius.
    """
    if len(points) < 2:
        return np.empty((0, 2), np.int32)
    # Copies of a point form a chain, and the first speaks for them all.
    distinct, chains = distinct_points(points)
    if stretch == 1:
        distinct = np.sort(distinct)
        return np.concatenate((chains, distinct[all_pairs_within(points[distinct], radius)]))
    order, tree = box_tree(points[distinct], LEAF)

    longest = _longest_arcs(tree, stretch)
    check_size(
        f"By an estimate, the base spanner of {len(order):,} points in {points.shape[1]} dimensions",
        edges=estimated_arcs(tree, stretch, radius, longest),
        remedy="Use a larger eps, fewer points or fewer dimensions.",
    )
    arcs, horizon = covering_arcs(tree, np.arange(len(order), dtype=np.int32), stretch, radius, longest)
    near = _once_each(_sparing_hubs(tree.points, arcs, horizon), len(order))
    edges = np.concatenate((near, bridges(tree.points, near, horizon, stretch, radius)))
    return np.concatenate((chains, distinct[order][_once_each(edges, len(order))]))


def _once_each(edges: Ints, size: int) -> Ints:
    return edges[first_between_each_pair(edges, size)]


def _longest_arcs(tree: BoxTree, stretch: float) -> Floats:
    """By point: past this length, an edge has slack enough to serve the point's neighbours too."""
    if len(tree.points) <= _MOST_POINTS_UNSHARED:
        return np.full(len(tree.points), np.inf)
    counts = tree.stop - tree.first
    leaves, around = counts <= LEAF, np.empty(len(counts))
    parents = where(~leaves)
    around[parents + 1] = around[tree.after[parents + 1]] = tree.radius[parents]
    return np.repeat(around[leaves], counts[leaves]) * _SHARING * stretch / (stretch - 1)


def _sparing_hubs(places: Floats, arcs: Ints, horizon: Floats) -> Ints:
    """The arcs that are left when each tail of an arc into a hub draws in its horizon to there."""
    out_degree, in_degree = (np.bincount(end, minlength=len(places)) for end in arcs.T)
    is_hub = in_degree > _HUB * out_degree.max()
    if not is_hub.any():
        return arcs
    lengths, spokes = distances(places, arcs), is_hub[arcs[:, 1]]
    np.minimum.at(horizon, arcs[spokes, 0], lengths[spokes])
    return arcs[lengths < horizon[arcs[:, 0]]]
