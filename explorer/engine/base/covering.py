"""The covering graph, a sparser relative of Yao's.

Each point p takes the others by distance, and skips q if it has an arc to some r that covers q:
|rq| < |pq| and |pr| + t|rq| ≤ t|pq|. Induction on distance gives stretch t. No arc covers another,
so the angles between a point's arcs, and with them its out-degree, are bounded.
"""

import math

import numpy as np

from explorer.engine.base.box_tree import BoxTree, box_tree
from explorer.engine.base.fan import Fan, add_arc, arc_covers, covers_point, distance, empty_fan, examine_box
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import inner, long_kernel
from explorer.graph.interrupts import on_every_core
from explorer.graph.limits import check_size
from explorer.search import heap

_POINTS_PER_TASK = 500
_SAMPLE = 16


class Covering:
    def __init__(self, points: Floats, stretch: float, radius: float) -> None:
        self._order, self._tree = box_tree(points)
        self._dimension = points.shape[1]
        self._place = np.argsort(self._order).astype(np.int32)
        self._stretch, self._radius = stretch, radius

    def arcs(self, tails: Ints, arc_stretch: Floats) -> Ints:
        """The arcs out of `tails`, when an arc into r will become a path `arc_stretch[r]` times as long."""
        tails, cosines = np.sort(self._place[tails]), arc_stretch[self._order] / self._stretch

        def out_of(some: Ints) -> Ints:
            return _arcs(self._tree, empty_fan(self._tree), some, cosines, self._radius)

        sample = tails[:: 1 + len(tails) // _SAMPLE].copy()
        check_size(
            f"By an estimate, the base spanner of {len(cosines):,} points in {self._dimension} dimensions",
            edges=len(out_of(sample)) * len(tails) // len(sample),
            remedy="Use a larger eps, fewer points or fewer dimensions.",
        )
        tasks = np.array_split(tails, 1 + len(tails) // _POINTS_PER_TASK)
        return self._order[np.concatenate(on_every_core(out_of, tasks, "base spanner"))]


@inner
def _distance_to_box(tree: BoxTree, p: int, node: int) -> float:
    """A little short, so that a box is opened before any point that ties with one inside it is taken."""
    square = 0.0
    for axis in range(tree.points.shape[1]):
        at = tree.points[p, axis]
        square += max(tree.low[node, axis] - at, at - tree.high[node, axis], 0.0) ** 2
    return math.sqrt(square) * (1 - 1e-9)


@inner
def _choose_arcs(
    tree: BoxTree, fan: Fan, keys: Floats, items: Ints, p: int, cosines: Floats, radius: float
) -> int:
    """Fills the fan and returns its degree. Nodes wait under their numbers, points under their complements."""
    points, degree = tree.points, 0
    waiting = heap.push(keys, items, 0, 0.0, 0)
    while waiting:
        length, item = keys[0], items[0]
        waiting = heap.pop(keys, items, waiting)
        if item < 0:
            if not covers_point(fan, 0, degree, points, p, ~item, length):
                add_arc(fan, degree, points, p, ~item, length, cosines[~item])
                degree += 1
        elif tree.child[item] >= 0:
            for node in range(np.int64(tree.child[item]), tree.child[item] + 2):
                if examine_box(fan, degree, tree, p, node, False) >= 0:
                    length = _distance_to_box(tree, p, node)
                    if length <= radius:
                        waiting = heap.push(keys, items, waiting, length, node)
        else:
            candidates = examine_box(fan, degree, tree, p, item, True)
            if candidates < 0:
                continue
            for q in range(np.int64(tree.first[item]), tree.stop[item]):
                length, place = distance(points, p, q), 0
                while place < candidates and not arc_covers(fan, fan.candidates[place], points, q, length):
                    place += 1
                if place == candidates and q != p and length <= radius:
                    waiting = heap.push(keys, items, waiting, length, ~q)
    return degree


@long_kernel
def _arcs(tree: BoxTree, fan: Fan, tails: Ints, cosines: Floats, radius: float, halt: Flags) -> Ints:
    """`cosines[r]` is the stretch of an arc into r, divided by t."""
    keys, items = np.empty(len(tree.points) + 1), np.empty(len(tree.points) + 1, np.int32)
    found = [np.int32(0)][:0]
    for p in tails:
        if halt[0]:
            break
        for arc in range(_choose_arcs(tree, fan, keys, items, p, cosines, radius)):
            found.append(p)
            found.append(fan.head[arc])
    return np.array(found, np.int32).reshape(-1, 2)
