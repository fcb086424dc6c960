"""A growing subgraph, and the questions about its distances that the guard, greedy and stretch all ask."""

from collections.abc import Callable

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import kernel, long_kernel
from explorer.graph.interrupts import cores, on_every_core
from explorer.search.dijkstra import ALL_WORK, WAITING, WORK, Ball, meet, new_ball, restart, scan_nearest
from explorer.search.growing import Adjacency, empty_adjacency, link, link_all

# A search for one pair costs about as much as a landmark's search spends on this many arcs.
_ARCS_PER_SEARCH = 150
PAIRS_WORTH_A_THREAD = 1000
PAIRS_PER_TASK = 20_000

# Told how many of the edges on offer have been decided.
Progress = Callable[[int], None]


def by_first_end(ends: Ints) -> Ints:
    """The rows in order of their first ends. Ties keep their order."""
    return np.sort(ends[:, 0].astype(np.int64) << 32 | np.arange(len(ends))).astype(np.int32)


class Network:
    """Starts empty, with room for the edges in `room`. Every answer rests on real paths in it."""

    def __init__(self, size: int, room: Ints) -> None:
        self._adjacency = empty_adjacency(size, room)
        self._size = size
        self._arcs, self._lightest = 0, np.inf
        self._spare_balls: list[tuple[Ball, Ball]] = []
        self._landmark_tests = 0

    @classmethod
    def of(cls, size: int, ends: Ints, weights: Floats) -> "Network":
        network = cls(size, ends)
        network.add(np.array(ends), np.array(weights))
        return network

    @property
    def work(self) -> int:
        """The vertices and arcs that searches have scanned, the pairs tested at landmarks, and the arcs added.

        It is the same on any number of cores, since no two tasks of `_search` have a first end in common.
        """
        scanned = sum(int(ball.counts[ALL_WORK]) for balls in self._spare_balls for ball in balls)
        return scanned + self._landmark_tests + self._arcs

    def add(self, ends: Ints, weights: Floats) -> None:
        link_all(self._adjacency, ends, weights)
        self._arcs += ends.size
        self._lightest = weights.min(initial=self._lightest)

    def add_where_needed(self, ends: Ints, weights: Floats, stretch: float, progress: Progress) -> Flags:
        """In order, add each edge whose ends are more than `stretch` times its weight apart. Flag those."""
        # Edges only shorten distances, so a pair that is near enough now need not wait for its turn.
        doubtful = self._without_landmark(ends, stretch * weights)
        added, lightest_new = np.zeros(len(ends), np.bool_), weights.min(initial=np.inf)
        self._lightest = min(self._lightest, lightest_new)
        if len(doubtful) >= PAIRS_WORTH_A_THREAD:
            found = self._search(ends[doubtful], weights[doubtful], stretch, exact=False)
            doubtful = doubtful[found > stretch * weights[doubtful]]
            # A way that is not there yet needs a new edge and another. In many dimensions, that is often too long.
            certain = np.logical_and.accumulate(stretch * weights[doubtful] < lightest_new + self._lightest)
            added[doubtful[certain]], doubtful = True, doubtful[~certain]
            link_all(self._adjacency, ends[added], weights[added])
        balls = self._take_balls()
        for first in range(0, len(doubtful), PAIRS_PER_TASK):
            some = doubtful[first : first + PAIRS_PER_TASK]
            progress(int(some[0]))
            added[some] = _add_in_turn(self._adjacency, *balls, ends[some], weights[some], stretch)
        self._spare_balls.append(balls)
        self._arcs += 2 * int(added.sum())
        return added

    def most_stretched(self, ends: Ints, weights: Floats, at_least: float = 1.0) -> tuple[float, int | None]:
        """The exact maximum of distance ÷ weight, and its row; or `at_least` and None. 0 ÷ 0 counts as 1."""
        # Each batch raises the bar, and a higher bar lets landmarks and early stops dismiss more of the next.
        first, count, row = 0, 256, None
        while first < len(ends):
            some_ends, some_weights = ends[first : first + count], weights[first : first + count]
            doubtful = self._without_landmark(np.array(some_ends), at_least * some_weights)
            found = self._search(some_ends[doubtful], some_weights[doubtful], at_least, exact=True)
            with np.errstate(divide="ignore"):
                ratios = found[found > 0] / some_weights[doubtful][found > 0]
            if ratios.max(initial=0) > at_least:
                at_least, row = float(ratios.max()), first + int(doubtful[found > 0][ratios.argmax()])
            if np.isinf(at_least):
                break
            first, count = first + count, 4 * count
        return at_least, row

    def _take_balls(self) -> tuple[Ball, Ball]:
        try:
            return self._spare_balls.pop()
        except IndexError:
            return new_ball(self._size), new_ball(self._size)

    def _without_landmark(self, ends: Ints, bounds: Floats) -> Ints:
        """The pairs left after those with a short way through some landmark, tried while landmarks pay."""
        doubtful = np.arange(len(ends), dtype=np.int32)
        balls = self._take_balls()
        while len(doubtful) * _ARCS_PER_SEARCH > 4 * (self._arcs + self._size):
            ball = balls[0]
            work = _grow(self._adjacency, ball, ends[doubtful[-1], 0], bounds[doubtful[-1]])
            before = len(doubtful)
            self._landmark_tests += before
            doubtful = doubtful[: _keep_far_pairs(ball.distance, ends, bounds, doubtful)]
            if (before - len(doubtful)) * _ARCS_PER_SEARCH < work + before:
                break
        self._spare_balls.append(balls)
        return doubtful

    def _search(self, ends: Ints, weights: Floats, stretch: float, exact: bool) -> Floats:
        """By pair, what `meet` finds. Pairs with the same first end share its ball."""
        order = by_first_end(ends)
        found = np.empty(len(ends))

        def search(some: np.ndarray) -> None:
            balls = self._take_balls()
            found[some] = _search(self._adjacency, *balls, ends[some], weights[some], stretch, exact)
            self._spare_balls.append(balls)

        if len(ends) < PAIRS_WORTH_A_THREAD:
            search(order)
        else:
            # Tasks begin where the first end changes, or its ball would be grown again in each.
            sources, tasks = ends[order, 0], 2 * cores() + len(ends) // PAIRS_PER_TASK
            cuts = np.unique(np.searchsorted(sources, sources[:: 1 + len(ends) // tasks]))
            on_every_core(search, np.split(order, cuts[1:]))
        return found


@long_kernel
def _grow(adjacency: Adjacency, ball: Ball, centre: int, limit: float, halt: Flags) -> int:
    restart(ball, centre)
    ball.counts[WORK] = 0
    while ball.counts[WAITING] and not halt[0]:
        scan_nearest(adjacency, ball, limit, ball.distance)
    return ball.counts[WORK]


@kernel
def _keep_far_pairs(distance: Floats, ends: Ints, bounds: Floats, pairs: Ints) -> int:
    kept = 0
    for pair in pairs:
        if distance[ends[pair, 0]] + distance[ends[pair, 1]] > bounds[pair]:
            pairs[kept] = pair
            kept += 1
    return kept


@long_kernel
def _search(
    adjacency: Adjacency,
    near: Ball,
    far: Ball,
    ends: Ints,
    weights: Floats,
    stretch: float,
    exact: bool,
    halt: Flags,
) -> Floats:
    found = np.empty(len(ends))
    for pair in range(len(ends)):
        if halt[0]:
            break
        if pair == 0 or ends[pair, 0] != ends[pair - 1, 0]:
            restart(near, ends[pair, 0])
            near.counts[WORK] = far.counts[WORK] = 0
        enough = stretch * weights[pair]
        found[pair] = meet(adjacency, near, far, ends[pair, 1], enough, np.inf if exact else enough, True)
        if exact and weights[pair] > 0 and enough < found[pair] < np.inf:
            stretch = found[pair] / weights[pair]
    return found


@long_kernel
def _add_in_turn(
    adjacency: Adjacency, near: Ball, far: Ball, ends: Ints, weights: Floats, stretch: float, halt: Flags
) -> Flags:
    added = np.zeros(len(ends), np.bool_)
    for edge in range(len(ends)):
        if halt[0]:
            break
        restart(near, ends[edge, 0])
        near.counts[WORK] = far.counts[WORK] = 0
        bound = stretch * weights[edge]
        if meet(adjacency, near, far, ends[edge, 1], bound, bound, False) > bound:
            link(adjacency, ends[edge, 0], ends[edge, 1], weights[edge])
            added[edge] = True
    return added
