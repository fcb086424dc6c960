"""A k-d tree with a tight box round each node, as arrays."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints

_LEAF = 12


class BoxTree(NamedTuple):
    """Node j holds points `first[j]` to `stop[j]`; its children, if any, are `child[j]` and the next."""

    points: Floats
    first: Ints
    stop: Ints
    child: Ints
    low: Floats
    high: Floats


def padded(points: Floats) -> Floats:
    """With zeros up to three axes, so that loops can take those three at once."""
    return np.pad(points, ((0, 0), (0, max(0, 3 - points.shape[1]))))


def box_tree(points: Floats) -> tuple[Ints, BoxTree]:
    """The order in which the tree holds the points, and the tree."""
    from scipy.spatial import cKDTree

    splits = cKDTree(points, _LEAF)
    points = padded(points[splits.indices])
    nodes, child = [splits.tree], []
    for node in nodes:
        child.append(-1 if node.lesser is None else len(nodes))
        if node.lesser is not None:
            nodes.extend((node.lesser, node.greater))
    first, stop = np.array([(node.start_idx, node.end_idx) for node in nodes], np.int32).T.copy()
    spans, longer = np.column_stack((first, stop)).ravel(), np.concatenate((points, points[:1]))
    low, high = (extreme.reduceat(longer, spans)[::2].copy() for extreme in (np.minimum, np.maximum))
    return splits.indices.astype(np.int32), BoxTree(points, first, stop, np.array(child, np.int32), low, high)
