"""The edges to add so that the base spanner holds the minimum spanning forest of the points themselves.

Lightness is measured against that forest, so it should not depend on ε. The arcs leave out none of its edges: a pair
that an arc covers is the longest side of a triangle. The bridges may, since a bridge joins any two points of its
cells. But a tile's boxes are narrower than the gap between them, so only its closest pair can be in the forest
(Callahan and Kosaraju), and only if no path of edges shorter than the gap joins the boxes already.

So Kruskal's algorithm runs twice. The first run finds the tiles with no such path, and the second decides which of
their closest pairs the forest needs.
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
    all_points: Floats, edges: Ints, tree: BoxTree, rows: Ints, boxes: Ints, gaps: Floats, radius: float
) -> Ints:
    """The edges of the forest that `edges` may lack, as rows of `all_points`.

    `tree` holds `all_points[rows]`. `boxes` and `gaps` are its tiles.
    """

    def kruskal(known: Ints, pairs: Ints, lengths: Floats, join: bool) -> tuple[Ints, Flags]:
        """Kruskal's algorithm on the `known` edges together with `pairs` of the given lengths.

        Returns the known edges that it takes, and flags the pairs whose ends are in different trees at their turn.
        Such a pair merges the two trees only if `join`.
        """
        order = lightest_first(np.concatenate((distances(all_points, known), lengths)))
        between = np.empty(len(order), np.bool_)
        ends = np.concatenate((known, pairs)).take(order, axis=0)
        between[order] = between_two_trees(ends, len(all_points), join | (order < len(known)))
        return known[between[: len(known)]], between[len(known) :]

    forest, uncrossed = kruskal(edges, rows[tree.first[boxes]], gaps, join=False)
    closest = _closest_pairs(tree, boxes[uncrossed], radius)
    closest = rows[closest[closest[:, 0] >= 0]]
    return closest[kruskal(forest, closest, distances(all_points, closest), join=True)[1]]


@long_kernel
def _closest_pairs(tree: BoxTree, boxes: Ints, radius: float, halt: Flags) -> Ints:
    """By tile, its closest pair of points; or −1 twice if none is within the radius."""
    closest = np.full(boxes.shape, -1, np.int32)
    waiting = np.empty((len(tree.after), 2), np.int32)
    for tile in range(len(boxes)):
        a, b = wide(boxes[tile, 0]), wide(boxes[tile, 1])
        closest[tile, 0], closest[tile, 1] = pair_within(tree, a, b, radius, 0.0, waiting, halt)
    return closest
