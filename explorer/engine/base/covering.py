"""The covering graph, a sparser relative of Yao's.

Each point p takes the others by distance, and skips q if it has an arc to some r that covers q:
|rq| < |pq| and |pr| + t|rq| ≤ t|pq|. Induction on distance gives stretch t. No arc covers another,
so the angles between a point's arcs, and with them its out-degree, are bounded.

A point may stop early, at its *horizon*, and leave the points from there on to the bridges.
"""

import math

import numpy as np

from explorer.engine.base.fan import (
    COVERED,
    SECTORS,
    Fan,
    Fans,
    add_arc,
    copy_touching,
    covers_point,
    examine_box,
    first_open_sector,
    square_distance_to_middle,
    start_fan,
)
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, is_leaf
from explorer.graph.compiled import inner, long_kernel, wide
from explorer.graph.interrupts import on_every_core
from explorer.search import heap

# A small input is divided too: between tasks, a loop that is slow uncompiled can change to compiled code.
_POINTS_PER_TASK, _FEWEST_TASKS = 500, 16
_SAMPLE = 16
# A point that may stop early does so once it has visited this many boxes, and more for each arc that it has.
_STEPS, _STEPS_PER_ARC = 4000, 200
# Round a slanting row just out of reach, any number of boxes can poke into the disk and hold no point in it. The
# bridges dismiss such a row at once. So in the plane, a box beyond this part of the radius counts as so many steps.
_RIM, _STEPS_AT_THE_RIM = 0.99, 40
_ARCS_WORTH_SIFTING = 30


def covering_arcs(
    tree: BoxTree, tails: Ints, stretch: float, radius: float, longest: Floats
) -> tuple[Ints, Floats]:
    """The arcs out of `tails`; and by point the horizon, which is infinite if it needs no more.

    A point whose `longest` is finite makes no longer arc, and may stop early.
    """
    size, axes = tree.points.shape
    horizon, fans = np.empty(size), Fans(2 * size, axes)

    def out_of(some: Ints) -> Ints:
        with fans.lent() as fan:
            return _arcs(tree, fan, some, 1 / stretch, radius, longest, horizon)

    tasks = np.array_split(tails, _FEWEST_TASKS + len(tails) // _POINTS_PER_TASK)
    return np.concatenate(on_every_core(out_of, tasks, "base spanner")), horizon


def estimated_arcs(tree: BoxTree, stretch: float, radius: float, longest: Floats) -> int:
    size = len(tree.points)
    sample = np.arange(0, size, 1 + size // _SAMPLE, dtype=np.int32)
    return len(covering_arcs(tree, sample, stretch, radius, longest)[0]) * size // len(sample)


@inner
def _distance_to_box(tree: BoxTree, p: int, node: int) -> float:
    """A little short, so that a box is opened before any point that ties with one inside it is taken."""
    square = 0.0
    for axis in range(tree.points.shape[1]):
        at = tree.points[p, axis]
        square += max(tree.low[node, axis] - at, at - tree.high[node, axis], 0.0) ** 2
    return math.sqrt(square) * (1 - 1e-9)


@inner
def _open_box(
    tree: BoxTree,
    fan: Fan,
    degree: int,
    keys: Floats,
    items: Ints,
    waiting: int,
    p: int,
    box: int,
    radius: float,
    most_steps: int,
) -> tuple[int, int]:
    """Queues what the fan may leave uncovered in the box. Returns the queue's size, and the boxes visited.

    A far box is mostly covered, so it is searched at once, for `most_steps` or until a point is not.
    """
    points, node, waited, steps = tree.points, box, waiting, 0
    far = tree.radius[box] < _distance_to_box(tree, p, box)
    sine_squared = 1 - fan.cosine[0] ** 2 if degree else 0.0
    # Up to node `sifted`, only the arcs from `first` to `stop` can cover anything.
    first, stop, sifted = 0, degree, 0
    while node < tree.after[box]:
        steps += 1
        if node >= sifted:
            first, stop = 0, degree
        # A wide box is not worth asking about, unless that sifts the arcs for its parts.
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
def _choose_arcs(
    tree: BoxTree, fan: Fan, keys: Floats, items: Ints, p: int, cosine: float, radius: float, longest: float
) -> tuple[int, float]:
    """Fills the fan; returns its degree and horizon. Nodes wait under their numbers, points under complements."""
    degree, steps, sector = 0, 0, 0
    planar = len(fan.origin) == 3 and tree.low[0, 2] == tree.high[0, 2]
    look_round_at = 0.0 if planar else np.inf
    start_fan(fan, tree.points, tree.points, p)
    waiting = heap.push(keys, items, 0, 0.0, 0)
    while waiting:
        length, item = keys[0], wide(items[0])
        waiting = heap.pop(keys, items, waiting)
        if length > look_round_at and degree:
            sector, look_round_at = first_open_sector(fan, degree, tree, sector, length), 1.1 * length
            if sector == SECTORS:
                break
        if longest < np.inf and steps > _STEPS + _STEPS_PER_ARC * degree:
            return degree, length
        if item >= 0:
            cost = _STEPS_AT_THE_RIM if planar and length > _RIM * radius else 1
            most_steps = _STEPS_PER_ARC // cost
            waiting, visited = _open_box(tree, fan, degree, keys, items, waiting, p, item, radius, most_steps)
            steps += visited * cost
        elif not covers_point(fan, 0, degree, tree.points, ~item, length):
            if length > longest:
                return degree, length
            add_arc(fan, degree, tree.points, ~item, length, cosine)
            degree += 1
    return degree, np.inf


@long_kernel
def _arcs(
    tree: BoxTree,
    fan: Fan,
    tails: Ints,
    cosine: float,
    radius: float,
    longest: Floats,
    horizon: Floats,
    halt: Flags,
) -> Ints:
    keys, items = np.empty(len(tree.points) + 1), np.empty(len(tree.points) + 1, np.int32)
    found = [np.int32(0)][:0]
    for p in tails:
        if halt[0]:
            break
        degree, horizon[p] = _choose_arcs(tree, fan, keys, items, p, cosine, radius, longest[p])
        for arc in range(degree):
            found.append(p)
            found.append(fan.head[arc])
    return np.array(found, np.int32).reshape(-1, 2)
