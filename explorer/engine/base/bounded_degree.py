"""The base spanner, step by step: arcs for the near pairs, and then bridges for the far ones.

Arcs alone would make a spanner, but not always a sparse or a quick one. Between two distant rows of points, every
point would make its own long arcs; and every point of a circle would make an arc to its centre. So a point stops at
its horizon: where its arcs get long enough to be shared, or where one leads to a *hub*, a point with very many arcs
coming in. That bounds the degree.

Fix t and the dimension, and let the spread Δ be the greatest distance divided by the least. Time is O(n log Δ) and
memory O(n), as follows. Floating point keeps log₂ Δ under about 1,000.

1. A box is halved across its longest side, so a point lies in O(log Δ) boxes.
2. No arc from a point covers another, so the angles between them are bounded below, and there are O(1) of them. The
   point's search therefore stops within O(1) boxes. Arcs into hubs are removed, so in-degrees are O(1) too.
3. The decomposition has O(n) tiles, each with O(1) pairs of cells. So there are O(n) bridges.
4. In one round, the boxes paired with a point's box are disjoint, and their parents' width is at least a fixed fraction
   of the gap. Only O(1) such boxes fit, so the point is in O(1) tiles per round. Testing what its edges cover takes
   O(1) in each, and there are O(log Δ) rounds.
5. By the same packing argument, a point gains O(1) bridges per round. A few rounds later, a bridge covers a whole cone
   of fixed angle, and the point needs no more in that direction. So each of O(1) cones gains bridges in O(1) rounds.
   The minimum spanning tree's edges are at least 60° apart, and add O(1) more to the degree.

The exception is closest_pair.py. The constants are large on a curved surface, where far pairs need chords: on a sphere
their number levels off only in the millions, and grows as 1/(t − 1)⁴.
"""

import math

import numpy as np

from explorer.engine.base.bridges import bridges
from explorer.engine.base.covering import covering_arcs, estimated_arcs
from explorer.graph.arrays import Floats, Ints, where
from explorer.graph.box_tree import BoxTree, box_tree
from explorer.graph.graph import first_between_each_pair
from explorer.graph.limits import check_size
from explorer.graph.points import all_pairs_within, distances, distinct_points

# The most points in a leaf of the tree that the arcs are found with.
LEAF = 12
# A hub has this many times more arcs coming in than any point has going out.
_HUB = 4
# Up to this many points, bridges would save little, so only a hub makes a point stop early.
_MOST_POINTS_UNSHARED = 1000
# An arc is long enough to be shared when its slack is this fraction of the radius of the box above its point's leaf.
_SHARING = 0.25


def base_spanner(points: Floats, stretch: float, radius: float = math.inf) -> Ints:
    """The edges of a spanner of all pairs within `radius`, with their minimum spanning forest among them.

    None is longer than the radius.
    """
    if len(points) < 2:
        return np.empty((0, 2), np.int32)
    # Copies of a point are joined in a path of zero-weight edges, and only the first gets any other edge.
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
    near = _once_each(_without_arcs_to_hubs(tree.points, arcs, horizon), len(order))
    edges = np.concatenate((near, bridges(tree.points, near, horizon, stretch, radius)))
    return np.concatenate((chains, distinct[order][_once_each(edges, len(order))]))


def _once_each(edges: Ints, size: int) -> Ints:
    return edges[first_between_each_pair(edges, size)]


def _longest_arcs(tree: BoxTree, stretch: float) -> Floats:
    """By point, the longest arc that it may make. A longer edge has slack enough to serve its neighbours too."""
    if len(tree.points) <= _MOST_POINTS_UNSHARED:
        return np.full(len(tree.points), np.inf)
    counts = tree.stop - tree.first
    leaves, around = counts <= LEAF, np.empty(len(counts))
    parents = where(~leaves)
    # Both children of each parent get its radius. A leaf's own is no measure of the spacing: it may hold one point.
    around[parents + 1] = around[tree.after[parents + 1]] = tree.radius[parents]
    return np.repeat(around[leaves], counts[leaves]) * _SHARING * stretch / (stretch - 1)


def _without_arcs_to_hubs(points: Floats, arcs: Ints, horizon: Floats) -> Ints:
    """Drop the arcs into hubs, and lower `horizon` in place so that the bridges take over those pairs.

    A point with such an arc gets that arc's length as its horizon, and so loses its longer arcs too.
    """
    out_degree, in_degree = (np.bincount(end, minlength=len(points)) for end in arcs.T)
    is_hub = in_degree > _HUB * out_degree.max()
    if not is_hub.any():
        return arcs
    lengths, spokes = distances(points, arcs), is_hub[arcs[:, 1]]
    np.minimum.at(horizon, arcs[spokes, 0], lengths[spokes])
    return arcs[lengths < horizon[arcs[:, 0]]]
