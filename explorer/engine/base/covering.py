"""The arcs of the base spanner: the covering graph, a sparser relative of the Yao graph.

Each point p takes the others by distance, and makes an arc to q unless it has an arc to some r that covers q:
|rq| < |pq| and |pr| + t|rq| ≤ t|pq|. No arc covers another, so the angles between a point's arcs are bounded below,
and its out-degree is bounded.

The points come in order from a best-first search of the box tree, as in a search for nearest neighbours. Its queue
holds both boxes and points. A box that one arc covers whole is never opened, so a point with arcs all round it soon
finishes. A point may also stop early, at its horizon, and leave the points from there on to the bridges.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.engine.base.fan import (
    COVERED,
    SECTORS,
    Fan,
    add_arc,
    copy_touching,
    covers_point,
    empty_fan,
    examine_box,
    first_open_sector,
    square_distance_to_middle,
    start_fan,
)
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, is_leaf
from explorer.graph.compiled import inner, long_kernel, wide
from explorer.graph.interrupts import on_every_core
from explorer.graph.pool import Pool
from explorer.search import heap

# Even a small input is split into tasks, because a kernel can switch from plain Python to compiled code only between
# two calls.
_POINTS_PER_TASK, _FEWEST_TASKS = 500, 16
# The number of arcs is estimated from about this many points.
_SAMPLE = 16
# A step is a visit to a box. A point that may stop early does so after this many, plus some for each arc that it has.
_STEPS, _STEPS_PER_ARC = 4000, 200
# For unit disks: if a slanting row of points lies just outside the disk, any number of its boxes can poke into the
# disk and hold no point in it. The bridges dismiss such a row at once. So in the plane, a box beyond this fraction of
# the radius counts as many steps, and the point stops sooner.
_RIM, _STEPS_AT_THE_RIM = 0.99, 40
# With more arcs than this, those that cannot cover any of a box are set aside before its parts are tested.
_ARCS_WORTH_SIFTING = 30


class _Search(NamedTuple):
    """What the search from one point works with. A task uses it for one point after another."""

    tree: BoxTree
    fan: Fan  # the point's arcs so far
    keys: Floats  # the queue, a heap: distances from the point
    items: Ints  # the queue: a box as its node number, or a point q as ~q, which is negative
    cosine: float
    radius: float


def covering_arcs(
    tree: BoxTree, tails: Ints, stretch: float, radius: float, longest: Floats
) -> tuple[Ints, Floats]:
    """The arcs out of the points `tails`, as rows (tail, head); and by point, its horizon.

    A point makes no arc longer than its entry in `longest`, and may stop early only if that is finite. The horizon
    of a point that did not stop early is infinite.
    """
    size, axes = tree.points.shape
    horizon = np.empty(size)

    def new_search() -> _Search:
        # Sifting copies arcs within the fan, so it needs room for each twice.
        fan, keys, items = empty_fan(2 * size, axes), np.empty(size + 1), np.empty(size + 1, np.int32)
        return _Search(tree, fan, keys, items, 1 / stretch, radius)

    def out_of(some: Ints) -> Ints:
        with searches.borrowed() as search:
            return _arcs(search, some, longest, horizon)

    searches = Pool(new_search)
    tasks = np.array_split(tails, _FEWEST_TASKS + len(tails) // _POINTS_PER_TASK)
    return np.concatenate(on_every_core(out_of, tasks, "base spanner")), horizon


def estimated_arcs(tree: BoxTree, stretch: float, radius: float, longest: Floats) -> int:
    """About how many arcs all the points would make, from a sample spread evenly through the tree."""
    size = len(tree.points)
    sample = np.arange(0, size, 1 + size // _SAMPLE, dtype=np.int32)
    return len(covering_arcs(tree, sample, stretch, radius, longest)[0]) * size // len(sample)


@inner
def _distance_to_box(tree: BoxTree, p: int, node: int) -> float:
    """The distance from point p to a box, rounded down so that the box is opened before any point that ties with it."""
    square = 0.0
    for axis in range(tree.points.shape[1]):
        at = tree.points[p, axis]
        square += max(tree.low[node, axis] - at, at - tree.high[node, axis], 0.0) ** 2
    return math.sqrt(square) * (1 - 1e-9)


@inner
def _open_box(
    search: _Search, p: int, degree: int, waiting: int, box: int, most_steps: int
) -> tuple[int, int]:
    """Queue the parts of `box` that p's `degree` arcs may leave uncovered. `waiting` is the size of the queue.

    A near box just queues its two children, or its points. A far box is probably covered, though by several arcs, so
    its subtree is walked at once, which is cheaper than going through the queue. When that walk finds an uncovered
    point, or has taken `most_steps`, it queues the rest. Returns the queue's new size, and the boxes visited.
    """
    tree, fan, keys, items, _, radius = search
    points, node, waited, steps = tree.points, box, waiting, 0
    far = tree.radius[box] < _distance_to_box(tree, p, box)
    sine_squared = 1 - fan.cosine[0] ** 2 if degree else 0.0
    # Only the fan's arcs from `first` to `stop` are tested: all of them, or a sifted copy that holds for the nodes
    # before `sifted`.
    first, stop, sifted = 0, degree, 0
    while node < tree.after[box]:
        steps += 1
        if node >= sifted:
            first, stop = 0, degree
        # One arc can cover a box only if it looks narrower from p than the arc's cone, so wider boxes are not
        # examined. Sifting pays for somewhat wider ones too.
        sifting = first == 0 and degree > _ARCS_WORTH_SIFTING and (far or is_leaf(tree, node))
        widest = (2.0 if sifting else 0.5) * sine_squared
        narrow = tree.radius[node] ** 2 < widest * square_distance_to_middle(fan, tree, node)
        if radius < np.inf and _distance_to_box(tree, p, node) > radius:
            pass
        elif node > box and not (far and waiting == waited and steps < most_steps):
            waiting = heap.push(keys, items, waiting, _distance_to_box(tree, p, node), node)
        elif not (narrow and examine_box(fan, first, stop, tree, node) == COVERED):
            if narrow and sifting:
                first, stop, sifted = degree, copy_touching(fan, degree), tree.after[node]
            if not is_leaf(tree, node):
                node += 1
                continue
            for q in range(wide(tree.first[node]), tree.stop[node]):
                length = distance(points, p, q)
                if q != p and length <= radius and not covers_point(fan, first, stop, points, q, length):
                    waiting = heap.push(keys, items, waiting, length, ~q)
        node = tree.after[node]
    return waiting, steps


@inner
def _choose_arcs(search: _Search, p: int, longest: float) -> tuple[int, float]:
    """Fill the fan with the arcs out of p. Returns their number, and p's horizon."""
    tree, fan, keys, items, cosine, radius = search
    degree, steps, sector = 0, 0, 0
    planar = len(fan.origin) == 3 and tree.low[0, 2] == tree.high[0, 2]
    look_round_at = 0.0 if planar else np.inf
    start_fan(fan, tree.points, tree.points, p)
    waiting = heap.push(keys, items, 0, 0.0, 0)
    while waiting:
        length, item = keys[0], wide(items[0])
        waiting = heap.pop(keys, items, waiting)
        # In the plane, each time the distance has grown by a tenth, see whether every direction is covered. If so,
        # the rest of the queue need not be looked at.
        if length > look_round_at and degree:
            sector, look_round_at = first_open_sector(fan, degree, tree, sector, length), 1.1 * length
            if sector == SECTORS:
                break
        if longest < np.inf and steps > _STEPS + _STEPS_PER_ARC * degree:
            return degree, length
        if item >= 0:
            cost = _STEPS_AT_THE_RIM if planar and length > _RIM * radius else 1
            most_steps = _STEPS_PER_ARC // cost
            waiting, visited = _open_box(search, p, degree, waiting, item, most_steps)
            steps += visited * cost
        elif not covers_point(fan, 0, degree, tree.points, ~item, length):
            if length > longest:
                return degree, length
            add_arc(fan, degree, tree.points, ~item, length, cosine)
            degree += 1
    return degree, np.inf


@long_kernel
def _arcs(search: _Search, tails: Ints, longest: Floats, horizon: Floats, halt: Flags) -> Ints:
    """Return the arcs out of `tails`, and fill in their horizons."""
    heads, found = search.fan.head, [np.int32(0)][:0]  # an empty list whose type Numba can tell
    for p in tails:
        if halt[0]:
            break
        degree, horizon[p] = _choose_arcs(search, p, longest[p])
        for arc in range(degree):
            found.append(p)
            found.append(heads[arc])
    return np.array(found, np.int32).reshape(-1, 2)
