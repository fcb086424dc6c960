"""Dijkstra's algorithm in pieces that can be paused, shared between targets, and run from both ends."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner
from explorer.search.growing import Adjacency

WAITING, REACHED, WORK, ALL_WORK = range(4)


class Ball(NamedTuple):
    """One search. Its 4-ary heap holds the vertices that are reached but not yet scanned."""

    distance: Floats
    heap: Ints
    heap_distance: Floats
    heap_place: Ints
    reached: Ints
    counts: np.ndarray  # WAITING in the heap, REACHED so far, WORK in arcs scanned, and ALL_WORK ever


def new_ball(size: int) -> Ball:
    heap, place, reached = (np.empty(size, np.int32) for _ in range(3))
    return Ball(np.full(size, np.inf), heap, np.empty(size), place, reached, np.zeros(4, np.int64))


@inner
def radius(ball: Ball) -> float:
    """Every vertex nearer than this has its true distance."""
    return ball.heap_distance[0] if ball.counts[WAITING] else np.inf


@inner
def _lower(ball: Ball, vertex: int, distance: float) -> None:
    if ball.distance[vertex] == np.inf:
        ball.reached[ball.counts[REACHED]] = vertex
        ball.counts[REACHED] += 1
        place = ball.counts[WAITING]
        ball.counts[WAITING] += 1
    else:
        place = ball.heap_place[vertex]
    ball.distance[vertex] = distance
    while place > 0 and ball.heap_distance[(place - 1) >> 2] > distance:
        above = (place - 1) >> 2
        ball.heap[place], ball.heap_distance[place] = ball.heap[above], ball.heap_distance[above]
        ball.heap_place[ball.heap[place]] = place
        place = above
    ball.heap[place], ball.heap_distance[place], ball.heap_place[vertex] = vertex, distance, place


@inner
def _pop(ball: Ball) -> int:
    nearest = ball.heap[0]
    ball.counts[WAITING] -= 1
    waiting = ball.counts[WAITING]
    vertex, distance = ball.heap[waiting], ball.heap_distance[waiting]
    place = 0
    while 4 * place + 1 < waiting:
        below = 4 * place + 1
        least = ball.heap_distance[below]
        for other in range(below + 1, min(below + 4, waiting)):
            if ball.heap_distance[other] < least:
                below, least = other, ball.heap_distance[other]
        if least >= distance:
            break
        ball.heap[place], ball.heap_distance[place] = ball.heap[below], least
        ball.heap_place[ball.heap[place]] = place
        place = below
    ball.heap[place], ball.heap_distance[place], ball.heap_place[vertex] = vertex, distance, place
    return nearest


@inner
def restart(ball: Ball, centre: int) -> None:
    for place in range(ball.counts[REACHED]):
        ball.distance[ball.reached[place]] = np.inf
    ball.counts[WAITING] = ball.counts[REACHED] = 0
    _lower(ball, centre, 0.0)


@inner
def scan_nearest(adjacency: Adjacency, ball: Ball, limit: float, distance_from_far_end: Floats) -> float:
    """Scan one vertex, queueing none farther than `limit`; return the shortest meeting with the far end."""
    vertex = _pop(ball)
    so_far = ball.distance[vertex]
    meeting = np.inf
    work = 1 + adjacency.stop[vertex] - adjacency.start[vertex]
    ball.counts[WORK] += work
    ball.counts[ALL_WORK] += work
    for slot in range(adjacency.start[vertex], adjacency.stop[vertex]):
        head, distance = adjacency.head[slot], so_far + adjacency.length[slot]
        meeting = min(meeting, distance + distance_from_far_end[head])
        if distance <= limit and distance < ball.distance[head]:
            _lower(ball, head, distance)
    return meeting


@inner
def meet(
    adjacency: Adjacency, near: Ball, far: Ball, target: int, enough: float, limit: float, shared: bool
) -> float:
    """The length of a path from the centre of `near` to `target`.

    The search ends at the first path within `enough`. Failing that, the answer is the exact distance if that
    is within `limit`, and some larger number if not. If `shared`, `near` stays valid for more targets.
    """
    best = near.distance[target]
    if best <= enough:
        return best
    restart(far, target)
    while best > enough:
        covered = radius(near) + radius(far)
        if covered >= best or covered > limit:
            break
        # A vertex that the other ball has not settled is at least that ball's radius from its centre.
        # The margin keeps rounding from cutting off a path that is exactly at the limit.
        useful = min(best, limit) * (1 + 1e-12)
        # Balancing the total work lets the shared ball grow with the number of targets it serves.
        if near.counts[WORK] <= far.counts[WORK]:
            best = min(
                best, scan_nearest(adjacency, near, np.inf if shared else useful - radius(far), far.distance)
            )
        else:
            best = min(best, scan_nearest(adjacency, far, useful - radius(near), near.distance))
    return best
