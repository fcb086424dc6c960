"""The edges that a base needs in order to hold the points' own minimum spanning forest.

Arcs leave none out: a pair that an arc covers is the longest side of a triangle. Bridges may, since they join any
two points of their cells. But a tile's boxes are narrower than the gap between them, so only its closest pair can be
in the forest (Callahan and Kosaraju), and only if no path of edges shorter than the gap crosses the tile already.
"""

import numpy as np

from explorer.engine.base.closest_pair import pair_within
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree
from explorer.graph.compiled import long_kernel, wide
from explorer.graph.points import distances
from explorer.graph.sorting import lightest_first
from explorer.graph.spanning import between_two_trees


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


@long_kernel
def _closest_pairs(tree: BoxTree, boxes: Ints, radius: float, halt: Flags) -> Ints:
    """By tile, its closest pair of points; or −1 twice if none is within the radius."""
    closest = np.full(boxes.shape, -1, np.int32)
    waiting = np.empty((len(tree.after), 2), np.int32)
    for tile in range(len(boxes)):
        a, b = wide(boxes[tile, 0]), wide(boxes[tile, 1])
        closest[tile, 0], closest[tile, 1] = pair_within(tree, a, b, radius, 0.0, waiting, halt)
    return closest
