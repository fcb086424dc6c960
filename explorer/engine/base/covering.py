"""The covering graph, a sparser relative of Yao's.

Each point p takes the others by distance, and skips q if it has an arc to some r that covers q:
|rq| < |pq| and |pr| + t|rq| ≤ t|pq|. Induction on distance gives stretch t. No arc covers another,
so the angles between a point's arcs, and with them its out-degree, are bounded.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner, kernel, on_every_core
from explorer.graph.limits import check_size

_LEAF = 12
_POINTS_PER_TASK = 500
_SAMPLE = 16


class BallTree(NamedTuple):
    """Node j holds points `first[j]` to `stop[j]`; its children, if any, are `child[j]` and the next."""

    points: Floats
    first: Ints
    stop: Ints
    child: Ints
    centre: Floats
    reach: Floats


class Covering:
    def __init__(self, points: Floats, stretch: float, radius: float) -> None:
        self._order, self._tree = _ball_tree(points)
        self._place = np.argsort(self._order).astype(np.int32)
        self._stretch, self._radius = stretch, radius

    def arcs(self, tails: Ints, arc_stretch: Floats) -> Ints:
        """The arcs out of `tails`, when an arc into r will become a path `arc_stretch[r]` times as long."""
        tails, cosines = np.sort(self._place[tails]), arc_stretch[self._order] / self._stretch

        def out_of(some: Ints) -> Ints:
            return _arcs(self._tree, some, cosines, self._radius)

        sample = tails[:: 1 + len(tails) // _SAMPLE].copy()
        check_size(
            f"By an estimate, the base spanner of {len(cosines):,} points in {self._tree.points.shape[1]} dimensions",
            edges=len(out_of(sample)) * len(tails) // len(sample),
            remedy="Use a larger eps, fewer points or fewer dimensions.",
        )
        tasks = np.array_split(tails, 1 + len(tails) // _POINTS_PER_TASK)
        return self._order[np.concatenate(on_every_core(out_of, tasks))]


def _ball_tree(points: Floats) -> tuple[Ints, BallTree]:
    from scipy.spatial import cKDTree

    splits = cKDTree(points, _LEAF)
    points = points[splits.indices]
    nodes, child = [splits.tree], []
    for node in nodes:
        child.append(-1 if node.lesser is None else len(nodes))
        if node.lesser is not None:
            nodes.extend((node.lesser, node.greater))
    first, stop = np.array([(node.start_idx, node.end_idx) for node in nodes], np.int32).T.copy()
    spans, padded = np.column_stack((first, stop)).ravel(), np.concatenate((points, points[:1]))
    low, high = np.minimum.reduceat(padded, spans)[::2], np.maximum.reduceat(padded, spans)[::2]
    centre = (low + high) / 2
    reach = np.linalg.norm(np.maximum(high - centre, centre - low), axis=1) * (1 + 1e-9)
    return splits.indices.astype(np.int32), BallTree(
        points, first, stop, np.array(child, np.int32), centre, reach
    )


@inner
def _distance(these: Floats, this: int, those: Floats, that: int) -> float:
    square = 0.0
    for axis in range(these.shape[1]):
        square += (these[this, axis] - those[that, axis]) ** 2
    return math.sqrt(square)


@inner
def _covers_ball(
    tree: BallTree, p: int, r: int, length: float, node: int, cosine: float, sine: float
) -> bool:
    """The arc pr covers the whole cone that opens from r, away from p, to the half-angle of that cosine."""
    along = square = 0.0
    for axis in range(tree.points.shape[1]):
        offset = tree.centre[node, axis] - tree.points[r, axis]
        along += offset * (tree.points[r, axis] - tree.points[p, axis])
        square += offset * offset
    along /= length
    room = along * sine - tree.reach[node]
    return room > 0 and room * room > (square - along * along) * cosine * cosine


@inner
def _is_covered(
    tree: BallTree, p: int, item: int, length: float, heads: Ints, arcs: Floats, degree: int
) -> bool:
    """`item` is a node, or the complement of a point at that `length`. A row of `arcs` is length, cosine, sine."""
    for arc in range(degree - 1, -1, -1):
        if item >= 0:
            if _covers_ball(tree, p, heads[arc], arcs[arc, 0], item, arcs[arc, 1], arcs[arc, 2]):
                return True
        else:
            rest = _distance(tree.points, heads[arc], tree.points, ~item)
            if rest < length and arcs[arc, 0] * arcs[arc, 1] + rest <= length:
                return True
    return False


@kernel
def _arcs(tree: BallTree, tails: Ints, cosines: Floats, radius: float) -> Ints:
    """`cosines[r]` is the stretch of an arc into r, divided by t."""
    points = tree.points
    heads, arcs = np.empty(len(points), np.int32), np.empty((len(points), 3))
    found = [0][:0]
    for p in tails:
        degree = 0
        # Nodes wait under their numbers, and points under the complements of theirs.
        waiting = [(0.0, 0)]
        while waiting:
            length, item = heapq.heappop(waiting)
            if _is_covered(tree, p, item, length, heads, arcs, degree):
                continue
            if item < 0:
                heads[degree], cosine = ~item, cosines[~item]
                arcs[degree, 0], arcs[degree, 1], arcs[degree, 2] = length, cosine, math.sqrt(1 - cosine**2)
                degree += 1
                found.append(p)
                found.append(~item)
            elif tree.child[item] < 0:
                for q in range(np.int64(tree.first[item]), tree.stop[item]):
                    length = _distance(points, p, points, q)
                    if (
                        q != p
                        and length <= radius
                        and not _is_covered(tree, p, ~q, length, heads, arcs, degree)
                    ):
                        heapq.heappush(waiting, (length, ~q))
            else:
                for node in range(np.int64(tree.child[item]), tree.child[item] + 2):
                    length = _distance(points, p, tree.centre, node) - tree.reach[node]
                    if length <= radius * (1 + 1e-9):
                        heapq.heappush(waiting, (length, node))
    return np.array(found, np.int32).reshape(-1, 2)
