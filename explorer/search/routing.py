"""For points: searches that use the straight line to see where they are going."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import distance
from explorer.graph.compiled import inner, wide
from explorer.search import heap
from explorer.search.growing import Adjacency


class Trail(NamedTuple):
    """Room for one search at a time. `travelled` is finite at the first `reach[0]` vertices of `reached`."""

    travelled: Floats
    came_from: Ints
    scanned: Flags
    reached: Ints
    reach: Ints
    keys: Floats
    waiters: Ints


def new_trail(size: int, arcs: int) -> Trail:
    """A vertex waits once for each arc that improves on it. With more than `arcs` waiting, a search gives up."""
    came_from, reached = np.empty((2, size), np.int32)
    keys, waiters = np.empty(arcs + size + 2), np.empty(arcs + size + 2, np.int32)
    scanned, reach = np.zeros(size, np.bool_), np.zeros(1, np.int32)
    return Trail(np.full(size, np.inf), came_from, scanned, reached, reach, keys, waiters)


@inner
def _clear(trail: Trail) -> None:
    for place in range(trail.reach[0]):
        trail.travelled[trail.reached[place]], trail.scanned[trail.reached[place]] = np.inf, False
    trail.reach[0] = 0


@inner
def _reach(trail: Trail, waiting: int, vertex: int, before: int, length: float, key: float) -> int:
    if trail.travelled[vertex] == np.inf:
        trail.reached[trail.reach[0]] = vertex
        trail.reach[0] += 1
    trail.travelled[vertex], trail.came_from[vertex] = length, before
    return heap.push(trail.keys, trail.waiters, waiting, key, vertex)


@inner
def route(
    adjacency: Adjacency,
    points: Floats,
    trail: Trail,
    source: int,
    target: int,
    bound: float,
    pull: float,
    most_work: float,
) -> tuple[bool, int]:
    """A*, with the straight line to the target counted `pull` times: whether it found a path, and its work.

    At pull 1, and with work and room enough, it misses no path within `bound`. A stronger pull may miss some.
    """
    _clear(trail)
    waiting, work = _reach(trail, 0, source, source, 0.0, 0.0), 0
    # The margin keeps rounding from cutting off a path that is exactly at the bound.
    useful = bound * (1 + 1e-12)
    while 0 < waiting <= len(trail.keys) - len(points) and work < most_work:
        vertex = wide(trail.waiters[0])
        waiting = heap.pop(trail.keys, trail.waiters, waiting)
        if trail.scanned[vertex]:
            continue
        trail.scanned[vertex], so_far = True, trail.travelled[vertex]
        work += adjacency.stop[vertex] - adjacency.start[vertex]
        for slot in range(np.uint64(adjacency.start[vertex]), np.uint64(adjacency.stop[vertex])):
            head, length = adjacency.head[slot], so_far + adjacency.length[slot]
            if length <= bound and length < trail.travelled[head]:
                left = distance(points, head, target)
                if length + left <= useful:
                    waiting = _reach(trail, waiting, wide(head), vertex, length, length + pull * left)
                    if head == target:
                        return True, work
    return False, work


@inner
def middle_edge(trail: Trail, target: int) -> tuple[int, int]:
    """The edge that holds the middle of the route just found."""
    vertex = wide(target)
    while trail.travelled[trail.came_from[vertex]] > trail.travelled[target] / 2:
        vertex = trail.came_from[vertex]
    return wide(trail.came_from[vertex]), vertex


@inner
def spread(
    adjacency: Adjacency,
    points: Floats,
    trail: Trail,
    a: int,
    b: int,
    direction: Floats,
    slack: float,
    limit: float,
) -> int:
    """From the middle of edge ab, follows the paths that waste at most `slack` on their way along ±`direction`.

    Returns its work.
    """
    _clear(trail)
    half, middle, work = distance(points, a, b) / 2, 0.0, 0
    waiting = _reach(trail, _reach(trail, 0, a, a, half, half), b, b, half, half)
    for axis in range(len(direction)):
        middle += (points[a, axis] + points[b, axis]) / 2 * direction[axis]
    while 0 < waiting <= len(trail.keys) - len(points):
        vertex = wide(trail.waiters[0])
        waiting = heap.pop(trail.keys, trail.waiters, waiting)
        if trail.scanned[vertex]:
            continue
        trail.scanned[vertex], so_far = True, trail.travelled[vertex]
        work += adjacency.stop[vertex] - adjacency.start[vertex]
        for slot in range(np.uint64(adjacency.start[vertex]), np.uint64(adjacency.stop[vertex])):
            head, length = adjacency.head[slot], so_far + adjacency.length[slot]
            if length <= limit and length < trail.travelled[head]:
                progress = -middle
                for axis in range(len(direction)):
                    progress += points[head, axis] * direction[axis]
                if length - abs(progress) <= slack:
                    waiting = _reach(trail, waiting, wide(head), vertex, length, length)
    return work
