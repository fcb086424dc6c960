"""The closest pair of points between two boxes, by branch and bound.

A stack holds pairs of boxes. The first points of each pair of boxes are tried as a candidate. The boxes are then
dropped if a lower bound shows that they hold nothing closer, and otherwise the wider one is split. The tree must
have one point in each leaf.

This is quadratic at worst. The minimum spanning tree needs it, and so do unit disks, where a bridge between cells about
a radius apart must join a pair that is within the radius. One lower bound projects the points on the line between the
boxes. That keeps the search quick between slanting rows and concentric shells, whose boxes are much closer than their
points.
"""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, distances_between, is_leaf
from explorer.graph.compiled import inner, wide

# Distances within this factor count as equal. Otherwise every pair between two clumps of near-copies is tried.
_ROUNDING = 1 + 1e-14


@inner
def _along(points: Floats, p: int, q: int, r: int) -> float:
    """(q − p)·(r − p)."""
    product = 0.0
    for axis in range(points.shape[1]):
        product += (points[q, axis] - points[p, axis]) * (points[r, axis] - points[p, axis])
    return product


@inner
def _projected_gap(tree: BoxTree, a: int, b: int) -> float:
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


@inner
def pair_within(
    tree: BoxTree, a: int, b: int, radius: float, enough: float, waiting: Ints, halt: Flags
) -> tuple[int, int]:
    """The closest pair with a point in each box, in either order; or (−1, −1) if none is within `radius`.

    The search ends early at any pair within `enough`. `waiting` is the stack, with a row for each node of the tree.
    """
    # Only a pair within `limit` is of use. It starts wide, so that a pair at exactly the radius is found.
    limit, r, s = radius * _ROUNDING, -1, -1
    waiting[0, 0], waiting[0, 1], count = a, b, 1
    while count and not halt[0]:
        count -= 1
        x, y = wide(waiting[count, 0]), wide(waiting[count, 1])
        if tree.radius[x] < tree.radius[y]:
            x, y = y, x
        length = distance(tree.points, tree.first[x], tree.first[y])
        if length <= min(limit, radius):
            r, s, limit = wide(tree.first[x]), wide(tree.first[y]), length / _ROUNDING
            if length <= enough:
                break
        if is_leaf(tree, x) or distances_between(tree, x, y)[0] > limit or _projected_gap(tree, x, y) > limit:
            continue
        near, far = x + 1, wide(tree.after[x + 1])
        if distances_between(tree, far, y)[0] < distances_between(tree, near, y)[0]:
            near, far = far, near
        for half in (far, near):
            waiting[count, 0], waiting[count, 1] = half, y
            count += 1
    return r, s
