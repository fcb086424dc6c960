"""The edges that a base needs in order to hold the points' own minimum spanning forest.

Arcs leave none out: a pair that an arc covers is the longest side of a triangle. Bridges may, since they join any
two points of their cells. But a tile's boxes are narrower than the gap between them, so only its closest pair can be
in the forest (Callahan and Kosaraju), and only if no path of edges shorter than the gap crosses the tile already.
"""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, distances_between, is_leaf
from explorer.graph.compiled import inner, long_kernel, wide
from explorer.graph.points import distances
from explorer.graph.sorting import lightest_first
from explorer.graph.spanning import between_two_trees

# Distances within this factor count as equal. Otherwise all pairs between two heaps of near-copies would be tried.
_ROUNDING = 1 + 1e-14


def missing_tree_edges(
    places: Floats, edges: Ints, tree: BoxTree, rows: Ints, boxes: Ints, gaps: Floats, radius: float
) -> Ints:
    """`boxes` and `gaps` are the tiles of `tree`, which holds `places[rows]`."""

    def kruskal(known: Ints, pairs: Ints, lengths: Floats, join: bool) -> tuple[Ints, Flags]:
        """Takes both lists by length. Returns the known edges in the forest, and flags the pairs between its trees."""
        order = lightest_first(np.concatenate((distances(places, known), lengths)))
        between = np.empty(len(order), np.bool_)
        ends = np.concatenate((known, pairs)).take(order, axis=0)
        between[order] = between_two_trees(ends, len(places), join | (order < len(known)))
        return known[between[: len(known)]], between[len(known) :]

    forest, uncrossed = kruskal(edges, rows[tree.first[boxes]], gaps, join=False)
    closest = _closest_pairs(tree, boxes[uncrossed], radius)
    closest = rows[closest[closest[:, 0] >= 0]]
    return closest[kruskal(forest, closest, distances(places, closest), join=True)[1]]


@inner
def _along(points: Floats, p: int, q: int, r: int) -> float:
    """(q − p)·(r − p)."""
    product = 0.0
    for axis in range(points.shape[1]):
        product += (points[q, axis] - points[p, axis]) * (points[r, axis] - points[p, axis])
    return product


@inner
def _shadow_gap(tree: BoxTree, a: int, b: int) -> float:
    """The gap between two nodes' points, projected on a line from one to the other. No pair is closer.

    Between slanting rows or curved shells this is far tighter than the gap between the boxes.
    """
    p, q = wide(tree.first[a]), wide(tree.first[b])
    front, back = -np.inf, np.inf
    for r in range(p, tree.stop[a]):
        front = max(front, _along(tree.points, p, q, r))
    for r in range(q, tree.stop[b]):
        back = min(back, _along(tree.points, p, q, r))
    return (back - front) / distance(tree.points, p, q)


@long_kernel
def _closest_pairs(tree: BoxTree, boxes: Ints, radius: float, halt: Flags) -> Ints:
    """By tile, its closest pair of points; or −1 twice if none is within the radius."""
    closest = np.full(boxes.shape, -1, np.int32)
    for tile in range(len(boxes)):
        # Only a pair within `limit` is of use. It starts wide, so that a pair at exactly the radius is found.
        limit, waiting = radius * _ROUNDING, [(wide(boxes[tile, 0]), wide(boxes[tile, 1]))]
        while waiting and not halt[0]:
            a, b = waiting.pop()
            if tree.radius[a] < tree.radius[b]:
                a, b = b, a
            length = distance(tree.points, tree.first[a], tree.first[b])
            if length <= min(limit, radius):
                closest[tile, 0], closest[tile, 1], limit = tree.first[a], tree.first[b], length / _ROUNDING
            if (
                is_leaf(tree, a)
                or distances_between(tree, a, b)[0] > limit
                or _shadow_gap(tree, a, b) > limit
            ):
                continue
            near, far = a + 1, wide(tree.after[a + 1])
            if distances_between(tree, far, b)[0] < distances_between(tree, near, b)[0]:
                near, far = far, near
            waiting.append((far, b))
            waiting.append((near, b))
    return closest
