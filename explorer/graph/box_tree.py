"""A fair-split tree of points, which is a kind of k-d tree.

Each node has the bounding box of its points, and is split by halving that box across its longest side.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import inner, long_kernel


class BoxTree(NamedTuple):
    """The nodes are in preorder, so the children of node j, if it has any, are j + 1 and `after[j + 1]`.

    A walk needs no stack: go to j + 1 to enter a node's subtree, or to `after[j]` to skip it.
    """

    points: Floats  # padded, and reordered so that each node's are consecutive
    first: Ints  # by node, as are all that follow: its points are `points[first:stop]`
    stop: Ints
    after: Ints  # the first node that is not in its subtree
    low: Floats  # the box's least coordinate on each axis
    high: Floats  # and its greatest
    radius: Floats  # half the box's diagonal


def padded(points: Floats) -> Floats:
    """A copy with at least three axes, the new ones all 0, so that loops can always take three at once."""
    return np.pad(points, ((0, 0), (0, max(0, 3 - points.shape[1]))))


def box_tree(points: Floats, leaf: int) -> tuple[Ints, BoxTree]:
    """`order` and the tree, whose point j is `points[order[j]]`. A leaf has up to `leaf` distinct points."""
    points, order = padded(points), np.arange(len(points), dtype=np.int32)
    first, stop = np.empty((2, 2 * len(points)), np.int32)
    low, high = np.empty((2, 2 * len(points), points.shape[1]))
    nodes = _split(points, order, first, stop, low, high, leaf)
    first, stop = first[:nodes].copy(), stop[:nodes].copy()
    low, high = low[:nodes].copy(), high[:nodes].copy()
    after = np.searchsorted(first, stop).astype(np.int32)
    return order, BoxTree(points, first, stop, after, low, high, np.linalg.norm(high - low, axis=1) / 2)


@long_kernel
def _split(
    points: Floats, order: Ints, first: Ints, stop: Ints, low: Floats, high: Floats, leaf: int, halt: Flags
) -> int:
    """Rearranges the points and their order, fills in the nodes, and returns how many there are."""
    stops, node, begin = [len(points)], 0, 0
    while stops and not halt[0]:
        end, longest = stops[-1], 0
        first[node], stop[node] = begin, end
        for axis in range(points.shape[1]):
            least = most = points[begin, axis]
            for point in range(begin, end):
                least, most = min(least, points[point, axis]), max(most, points[point, axis])
            low[node, axis], high[node, axis] = least, most
            if most - least > high[node, longest] - low[node, longest]:
                longest = axis
        least, most = low[node, longest], high[node, longest]
        node += 1
        if end - begin <= leaf or least == most:
            begin = stops.pop()
            continue
        split = begin
        for point in range(begin, end):
            if points[point, longest] - least < most - points[point, longest]:
                order[point], order[split] = order[split], order[point]
                for axis in range(points.shape[1]):
                    points[point, axis], points[split, axis] = points[split, axis], points[point, axis]
                split += 1
        stops.append(split)
    return node


@inner
def is_leaf(tree: BoxTree, node: int) -> bool:
    return tree.after[node] == node + 1


@inner
def distance(points: Floats, p: int, q: int) -> float:
    """The distance between rows p and q of `points`, which must be padded."""
    square = (points[p, 0] - points[q, 0]) ** 2 + (points[p, 1] - points[q, 1]) ** 2
    square += (points[p, 2] - points[q, 2]) ** 2
    for axis in range(3, points.shape[1]):
        square += (points[p, axis] - points[q, axis]) ** 2
    return math.sqrt(square)


@inner
def distances_between(tree: BoxTree, a: int, b: int) -> tuple[float, float]:
    """The least and the greatest distance between boxes a and b, each with a margin for rounding."""
    least = most = 0.0
    for axis in range(tree.points.shape[1]):
        below, above = tree.low[a, axis] - tree.high[b, axis], tree.low[b, axis] - tree.high[a, axis]
        least += max(below, above, 0.0) ** 2
        most += min(below, above) ** 2
    return math.sqrt(least) * (1 - 1e-9), math.sqrt(most) * (1 + 1e-9)
