"""A growing subgraph, and the questions about its distances that the guard, greedy and measured stretch ask.

Each asks, for many pairs of vertices, whether a path within some bound exists. It usually does, so the cheap ways to
find one come first, and each passes on only the pairs that are still *doubtful*:

    1. Landmarks. One search from a vertex x settles every pair with d(u, x) + d(x, v) within its bound.
    2. Bidirectional searches on every core. Pairs with the same first end share the ball round it.
    3. When edges are being added: one search for each pair, in order, since an added edge may serve the next.

Pairs are the rows of an (r, 2) array `ends`. A pair's bound is the stretch times its entry in `weights`.
"""

from collections.abc import Callable

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import kernel, long_kernel
from explorer.graph.interrupts import cores, on_every_core
from explorer.graph.pool import Pool
from explorer.search.dijkstra import (
    WAITING,
    WORK,
    Ball,
    TwoWaySearch,
    meet,
    new_ball,
    restart,
    scan_nearest,
    scanned_vertices,
)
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
    """A subgraph that starts with no edges. `room` lists all the edges that may ever be added to it."""

    def __init__(self, size: int, room: Ints) -> None:
        self._adjacency = adjacency = empty_adjacency(size, room)
        self._searches = Pool(lambda: TwoWaySearch(adjacency, new_ball(size), new_ball(size)))
        self._size = size
        self._arcs, self._lightest = 0, np.inf
        # The rows of the latest `add_where_needed` that went straight from the landmarks to a search of their own.
        self.searched_alone: Ints = np.empty(0, np.int32)

    @classmethod
    def of(cls, size: int, ends: Ints, weights: Floats) -> "Network":
        network = cls(size, ends)
        network.add(np.array(ends), np.array(weights))
        return network

    def last_scanned(self) -> tuple[Ints, Ints]:
        """The vertices that the latest search for one pair scanned, from each of its ends, nearest first."""
        _, near, far = self._searches.idle[-1]
        return scanned_vertices(near), scanned_vertices(far)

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
        if len(doubtful) < PAIRS_WORTH_A_THREAD:
            self.searched_alone = doubtful
        else:
            self.searched_alone = doubtful[:0]
            found = self._search(ends[doubtful], weights[doubtful], stretch, exact=False)
            doubtful = doubtful[found > stretch * weights[doubtful]]
            # A path that does not exist yet needs one new edge and at least one more. Where even the two lightest are
            # too long, as is common in many dimensions, the edge is needed. Only the leading run of such edges is
            # added here, so that none goes in ahead of an edge that is undecided.
            certain = np.logical_and.accumulate(stretch * weights[doubtful] < lightest_new + self._lightest)
            added[doubtful[certain]], doubtful = True, doubtful[~certain]
            link_all(self._adjacency, ends[added], weights[added])
        with self._searches.borrowed() as search:
            for first in range(0, len(doubtful), PAIRS_PER_TASK):
                some = doubtful[first : first + PAIRS_PER_TASK]
                progress(int(some[0]))
                added[some] = _add_in_turn(search, ends[some], weights[some], stretch)
        self._arcs += 2 * int(added.sum())
        return added

    def most_stretched(self, ends: Ints, weights: Floats, at_least: float = 1.0) -> tuple[float, int | None]:
        """The greatest distance ÷ weight, and its row; or `at_least` and None if none is greater. 0 ÷ 0 counts as 1."""
        # Each batch raises `at_least`, which lets landmarks and early stops dismiss more of the next batch.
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

    def _without_landmark(self, ends: Ints, bounds: Floats) -> Ints:
        """The rows for which no landmark gives a path within the bound.

        Each landmark is an end of the last doubtful pair. More are tried while they save more work than they cost.
        """
        doubtful = np.arange(len(ends), dtype=np.int32)
        with self._searches.borrowed() as (adjacency, ball, _):
            while len(doubtful) * _ARCS_PER_SEARCH > 4 * (self._arcs + self._size):
                work = _grow(adjacency, ball, ends[doubtful[-1], 0], bounds[doubtful[-1]])
                before = len(doubtful)
                doubtful = doubtful[: _keep_far_pairs(ball.distance, ends, bounds, doubtful)]
                if (before - len(doubtful)) * _ARCS_PER_SEARCH < work + before:
                    break
        return doubtful

    def _search(self, ends: Ints, weights: Floats, stretch: float, exact: bool) -> Floats:
        """`_path_lengths` for pairs in any order, on every core if they are many."""
        order = by_first_end(ends)
        found = np.empty(len(ends))

        def task(some: np.ndarray) -> None:
            with self._searches.borrowed() as search:
                found[some] = _path_lengths(search, ends[some], weights[some], stretch, exact)

        if len(ends) < PAIRS_WORTH_A_THREAD:
            task(order)
        else:
            # Tasks begin where the first end changes, or its ball would be grown again in each.
            sources, tasks = ends[order, 0], 2 * cores() + len(ends) // PAIRS_PER_TASK
            cuts = np.unique(np.searchsorted(sources, sources[:: 1 + len(ends) // tasks]))
            on_every_core(task, np.split(order, cuts[1:]))
        return found


@long_kernel
def _grow(adjacency: Adjacency, ball: Ball, centre: int, limit: float, halt: Flags) -> int:
    """Find every distance from `centre` up to `limit`. Returns the work."""
    restart(ball, centre)
    ball.counts[WORK] = 0
    while ball.counts[WAITING] and not halt[0]:
        scan_nearest(adjacency, ball, limit, ball.distance)
    return ball.counts[WORK]


@kernel
def _keep_far_pairs(distance: Floats, ends: Ints, bounds: Floats, pairs: Ints) -> int:
    """Move to the front the `pairs` whose path through the landmark is over their bound. Returns their number."""
    kept = 0
    for pair in pairs:
        if distance[ends[pair, 0]] + distance[ends[pair, 1]] > bounds[pair]:
            pairs[kept] = pair
            kept += 1
    return kept


@long_kernel
def _path_lengths(
    search: TwoWaySearch, ends: Ints, weights: Floats, stretch: float, exact: bool, halt: Flags
) -> Floats:
    """By pair: the length of a path within the stretch or, if there is none, some greater number.

    Consecutive pairs with the same first end share its ball. If `exact`, that greater number is the true distance,
    and the stretch rises to match it, since the caller wants only the most stretched pair.
    """
    _, near, far = search
    found = np.empty(len(ends))
    for pair in range(len(ends)):
        if halt[0]:
            break
        if pair == 0 or ends[pair, 0] != ends[pair - 1, 0]:
            restart(near, ends[pair, 0])
            near.counts[WORK] = far.counts[WORK] = 0
        enough = stretch * weights[pair]
        found[pair] = meet(search, ends[pair, 1], enough, np.inf if exact else enough, True)
        if exact and weights[pair] > 0 and enough < found[pair] < np.inf:
            stretch = found[pair] / weights[pair]
    return found


@long_kernel
def _add_in_turn(search: TwoWaySearch, ends: Ints, weights: Floats, stretch: float, halt: Flags) -> Flags:
    """The greedy rule itself: search for each edge in order, and add it if it has no path within the stretch."""
    adjacency, near, far = search
    added = np.zeros(len(ends), np.bool_)
    for edge in range(len(ends)):
        if halt[0]:
            break
        restart(near, ends[edge, 0])
        near.counts[WORK] = far.counts[WORK] = 0
        bound = stretch * weights[edge]
        if meet(search, ends[edge, 1], bound, bound, False) > bound:
            link(adjacency, ends[edge, 0], ends[edge, 1], weights[edge])
            added[edge] = True
    return added
