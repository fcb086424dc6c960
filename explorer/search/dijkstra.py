"""Dijkstra's algorithm, one vertex at a time, and the bidirectional search that is built from it.

The whole state of a search is a `Ball`, so a search can be paused, resumed for another target, or alternated with
one from the other end. Most searches reach a tiny part of the graph. A ball therefore lists the vertices that it has
reached, and the next search resets only those.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner
from explorer.search.growing import Adjacency

# The entries of `Ball.counts`: the vertices in the heap; the vertices reached; and the vertices and arcs scanned
# since the caller last set that count to 0.
WAITING, REACHED, WORK = range(3)


class Ball(NamedTuple):
    """The state of one search. The vertices that are reached but not yet scanned wait in a 4-ary heap."""

    distance: Floats  # by vertex: the shortest path found so far; infinite until it is reached
    heap: Ints  # by place in the heap: the vertex
    heap_key: Floats  # by place in the heap: its distance, to which A* adds an estimate of the rest
    heap_place: Ints  # by vertex: its place, while it is in the heap
    reached: Ints  # the vertices whose distance is finite
    counts: np.ndarray  # an array, because compiled code cannot assign to a tuple's fields


class TwoWaySearch(NamedTuple):
    """A graph, and the balls that grow in it from the source and from the target."""

    adjacency: Adjacency
    near: Ball
    far: Ball


def new_ball(size: int) -> Ball:
    heap, place, reached = (np.empty(size, np.int32) for _ in range(3))
    return Ball(np.full(size, np.inf), heap, np.empty(size), place, reached, np.zeros(3, np.int64))


def scanned_vertices(ball: Ball) -> Ints:
    """The vertices that the search has scanned, nearest first."""
    scanned = np.setdiff1d(ball.reached[: ball.counts[REACHED]], ball.heap[: ball.counts[WAITING]])
    return scanned[np.argsort(ball.distance[scanned], kind="stable")]


@inner
def radius(ball: Ball) -> float:
    """Every vertex nearer than this has its true distance."""
    return ball.heap_key[0] if ball.counts[WAITING] else np.inf


@inner
def lower(ball: Ball, vertex: int, distance: float, key: float) -> None:
    """Record a shorter path to a vertex that is not yet scanned, and insert it in the heap or decrease its key."""
    if ball.distance[vertex] == np.inf:
        ball.reached[ball.counts[REACHED]] = vertex
        ball.counts[REACHED] += 1
        place = ball.counts[WAITING]
        ball.counts[WAITING] += 1
    else:
        place = ball.heap_place[vertex]
    ball.distance[vertex] = distance
    while place > 0 and ball.heap_key[(place - 1) >> 2] > key:
        above = (place - 1) >> 2
        ball.heap[place], ball.heap_key[place] = ball.heap[above], ball.heap_key[above]
        ball.heap_place[ball.heap[place]] = place
        place = above
    ball.heap[place], ball.heap_key[place], ball.heap_place[vertex] = vertex, key, place


@inner
def pop(ball: Ball) -> int:
    """Take the vertex with the least key out of the heap."""
    nearest = ball.heap[0]
    ball.counts[WAITING] -= 1
    waiting = ball.counts[WAITING]
    vertex, key = ball.heap[waiting], ball.heap_key[waiting]
    place = 0
    while 4 * place + 1 < waiting:
        below = 4 * place + 1
        least = ball.heap_key[below]
        for other in range(below + 1, min(below + 4, waiting)):
            if ball.heap_key[other] < least:
                below, least = other, ball.heap_key[other]
        if least >= key:
            break
        ball.heap[place], ball.heap_key[place] = ball.heap[below], least
        ball.heap_place[ball.heap[place]] = place
        place = below
    ball.heap[place], ball.heap_key[place], ball.heap_place[vertex] = vertex, key, place
    return nearest


@inner
def clear(ball: Ball) -> None:
    for place in range(ball.counts[REACHED]):
        ball.distance[ball.reached[place]] = np.inf
    ball.counts[WAITING] = ball.counts[REACHED] = 0


@inner
def restart(ball: Ball, centre: int) -> None:
    clear(ball)
    lower(ball, centre, 0.0, 0.0)


@inner
def scan_nearest(adjacency: Adjacency, ball: Ball, limit: float, distance_from_far_end: Floats) -> float:
    """Scan the nearest waiting vertex. Its neighbours join the heap only if they are within `limit`.

    Returns the shortest path that goes through one of its arcs into the other search's ball, or infinity.
    """
    vertex = pop(ball)
    so_far = ball.distance[vertex]
    meeting = np.inf
    ball.counts[WORK] += 1 + adjacency.stop[vertex] - adjacency.start[vertex]
    for slot in range(adjacency.start[vertex], adjacency.stop[vertex]):
        head, distance = adjacency.head[slot], so_far + adjacency.length[slot]
        meeting = min(meeting, distance + distance_from_far_end[head])
        if distance <= limit and distance < ball.distance[head]:
            lower(ball, head, distance, distance)
    return meeting


@inner
def meet(search: TwoWaySearch, target: int, enough: float, limit: float, shared: bool) -> float:
    """The length of a path from the centre of `search.near` to `target`, by bidirectional search.

    The search ends at the first path within `enough`. Failing that, the answer is the exact distance if that is
    within `limit`, and some larger number if not. If `shared`, the near ball leaves out no vertex for being useless
    to this target, so the next call can go on with it.
    """
    adjacency, near, far = search
    best = near.distance[target]
    if best <= enough:
        return best
    restart(far, target)
    while best > enough:
        covered = radius(near) + radius(far)
        if covered >= best or covered > limit:
            break
        # A vertex that the other ball has not scanned is at least that ball's radius from its centre, so it is of use
        # only within `useful` less that radius. The margin keeps rounding from cutting off a path at the limit.
        useful = min(best, limit) * (1 + 1e-12)
        # The ball that has done less work goes next. So a shared ball grows with the number of its targets.
        if near.counts[WORK] <= far.counts[WORK]:
            best = min(
                best, scan_nearest(adjacency, near, np.inf if shared else useful - radius(far), far.distance)
            )
        else:
            best = min(best, scan_nearest(adjacency, far, useful - radius(near), near.distance))
    return best
