"""Searches among points, where the straight line is a lower bound on the rest of any path.

`route` is A* from one point to another. `spread` is Dijkstra's algorithm, held to a narrow beam. Both keep their
state in a `Ball`. Each has its own loop over the arcs, since the test of an arc is where they differ.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.box_tree import distance
from explorer.graph.compiled import inner, wide
from explorer.search.dijkstra import WAITING, Ball, clear, lower, pop
from explorer.search.growing import Adjacency

# In `Ball.heap_place`, for a vertex that has left the heap.
_SCANNED = -1


class Router(NamedTuple):
    """A graph on points, and the state of one search in it."""

    adjacency: Adjacency
    points: Floats  # by vertex, padded to three axes
    ball: Ball
    came_from: Ints  # by reached vertex: the one before it on its path; a source's is itself


@inner
def _reach(router: Router, vertex: int, before: int, length: float, key: float) -> None:
    """Record a shorter path to a vertex. A* can find one to a vertex that it has scanned, which is ignored."""
    ball = router.ball
    if ball.distance[vertex] == np.inf or ball.heap_place[vertex] != _SCANNED:
        lower(ball, vertex, length, key)
        router.came_from[vertex] = before


@inner
def _next_to_scan(ball: Ball) -> tuple[int, float]:
    """Take the first vertex out of the heap, for good. Returns it and its distance."""
    vertex = wide(pop(ball))
    ball.heap_place[vertex] = _SCANNED
    return vertex, ball.distance[vertex]


@inner
def route(
    router: Router, source: int, target: int, bound: float, pull: float, most_work: float
) -> tuple[bool, int]:
    """Weighted A*. Returns whether it found a path within `bound`, and the number of arcs that it scanned.

    A vertex's key is its distance plus `pull` times the straight line to the target. At pull 1 no path is missed,
    unless the search gives up at `most_work` arcs. A stronger pull reaches the target sooner, but may miss paths.
    """
    adjacency, points, ball, _ = router
    clear(ball)
    _reach(router, source, source, 0.0, 0.0)
    # The margin keeps rounding from cutting off a path that is exactly at the bound.
    useful, work = bound * (1 + 1e-12), 0
    while ball.counts[WAITING] and work < most_work:
        vertex, so_far = _next_to_scan(ball)
        work += adjacency.stop[vertex] - adjacency.start[vertex]
        for slot in range(np.uint64(adjacency.start[vertex]), np.uint64(adjacency.stop[vertex])):
            head, length = adjacency.head[slot], so_far + adjacency.length[slot]
            if length <= bound and length < ball.distance[head]:
                left = distance(points, head, target)
                if length + left <= useful:
                    _reach(router, wide(head), vertex, length, length + pull * left)
                    if head == target:
                        return True, work
    return False, work


@inner
def middle_edge(router: Router, target: int) -> tuple[int, int]:
    """The ends of the edge half way along the path that `route` has just found."""
    _, _, ball, came_from = router
    vertex = wide(target)
    while ball.distance[came_from[vertex]] > ball.distance[target] / 2:
        vertex = came_from[vertex]
    return wide(came_from[vertex]), vertex


@inner
def spread(router: Router, a: int, b: int, direction: Floats, slack: float, limit: float) -> int:
    """Search from the midpoint of edge ab, both along the unit vector `direction` and against it.

    A path is followed while its length is within `limit`, and exceeds its progress along that line by at most
    `slack`. The lengths are left in the router's ball. Returns the number of arcs scanned.
    """
    adjacency, points, ball, _ = router
    half, middle, work = distance(points, a, b) / 2, 0.0, 0
    clear(ball)
    _reach(router, a, a, half, half)
    _reach(router, b, b, half, half)
    for axis in range(len(direction)):
        middle += (points[a, axis] + points[b, axis]) / 2 * direction[axis]
    while ball.counts[WAITING]:
        vertex, so_far = _next_to_scan(ball)
        work += adjacency.stop[vertex] - adjacency.start[vertex]
        for slot in range(np.uint64(adjacency.start[vertex]), np.uint64(adjacency.stop[vertex])):
            head, length = adjacency.head[slot], so_far + adjacency.length[slot]
            if length <= limit and length < ball.distance[head]:
                progress = -middle
                for axis in range(len(direction)):
                    progress += points[head, axis] * direction[axis]
                if length - abs(progress) <= slack:
                    _reach(router, wide(head), vertex, length, length)
    return work
