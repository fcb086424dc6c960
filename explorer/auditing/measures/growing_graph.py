"""`GrowingGraph`: distances in a spanner as it grew, so that the audit can ask what detours an edge had at its turn.

The edges are listed in the order in which they were added, and each question gives `known`: how many of them, from
the start of the list, a path may use. `pairs` always has a row of two vertices for each question.

Small jobs go to SciPy's Dijkstra. In a large job, many pairs are settled by a path through a *landmark*, which is a
vertex whose distances to all others have been found. The rest get the bidirectional search of pair_search.py. None of
this uses the engine's own searches.
"""

from functools import cached_property
from typing import Any

import numpy as np

from explorer.auditing.measures.pair_search import Arcs, search_pairs
from explorer.auditing.measures.pairs import euclidean_distance
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.interrupts import on_every_core
from explorer.search.diameters import links

# SciPy does all the searches until their number × (vertices + edges) comes to this, which takes under a second.
MOST_PLAIN_WORK = 8_000_000
# A landmark's search costs as much as one pair's search for every so many vertices and edges.
_SIZE_PER_PAIR = 150
# A hub is a vertex in so many pairs that one full search from it is quicker than a search for each.
_FEWEST_PAIRS_AT_A_HUB = 500
_PAIRS_PER_TASK = 20_000
_DISTANCES_AT_ONCE = 2_000_000


def _ratios(distances: Floats, weights: Floats) -> Floats:
    """distance ÷ weight, or 1 where the distance is 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(distances == 0, 1.0, distances / weights)


class GrowingGraph:
    """An undirected graph on `size` vertices, whose searches can be limited to its earliest edges."""

    def __init__(self, size: int, ends: Ints, weights: Floats) -> None:
        """The edges are in their order of arrival."""
        if ends.size and not 0 <= ends.min() <= ends.max() < size:
            raise ValueError("an edge ends at no vertex")
        self._size, self._ends, self._weights = size, ends, weights
        self._cached_matrix: tuple[int, Any] = -1, None  # (known, SciPy's matrix of those edges)
        self._landmarks: list[tuple[int, Floats]] = []  # (known, the distances from the landmark)
        self._plain_work_left = MOST_PLAIN_WORK

    @cached_property
    def _arcs(self) -> Arcs:
        return Arcs.of(self._size, self._ends, self._weights)

    def _distances_from(self, sources: Any, known: int) -> Floats:
        """The distances from `sources` to every vertex, over the first `known` edges."""
        from scipy.sparse.csgraph import dijkstra

        if self._cached_matrix[0] != known:
            self._cached_matrix = known, links(self._size, self._ends[:known], self._weights[:known])
        return dijkstra(self._cached_matrix[1], indices=sources)

    def _reserve_plain_work(self, pairs: Ints, known: np.ndarray) -> bool:
        """Whether SciPy may search from all the pairs' first ends. If so, that work is counted as done."""
        # At most one search for each pair, and at most one for each vertex and each value of `known`.
        searches = min(len(pairs), self._size * (1 + int(np.ptp(known))))
        work = searches * (self._size + int(known.max()))
        if work > self._plain_work_left:
            return False
        self._plain_work_left -= work
        return True

    def _by_scipy(self, pairs: Ints, known: np.ndarray) -> Floats:
        """Each pair's exact distance, by SciPy's search from its first end."""
        found = np.empty(len(pairs))
        for moment in np.unique(known).tolist():
            rows = np.flatnonzero(known == moment)
            sources, source_of = np.unique(pairs[rows, 0], return_inverse=True)
            found[rows] = self._distances_from(sources, moment)[source_of, pairs[rows, 1]]
        return found

    def _by_pair_search(self, pairs: Ints, known: np.ndarray, limits: Floats, exact: bool) -> Floats:
        """Run `search_pairs` on every core. A vertex that is in many pairs gets one full search instead."""
        arcs, pairs = self._arcs, np.array(pairs, np.int32)

        def search(rows: np.ndarray) -> Floats:
            return search_pairs(arcs, pairs[rows], known[rows], limits[rows], exact)

        found, rows = np.empty(len(pairs)), np.arange(len(pairs))
        if len(pairs) and not np.ptp(known):
            # All pairs may use the same edges, so one search from a hub answers all its pairs.
            break_even = max(_FEWEST_PAIRS_AT_A_HUB, (self._size + known[0]) / _SIZE_PER_PAIR)
            for hub in np.flatnonzero(np.bincount(pairs.ravel()) > break_even).tolist():
                at_hub = (pairs[rows, 0] == hub) | (pairs[rows, 1] == hub)
                other_ends = pairs[rows[at_hub]].sum(axis=1) - hub
                found[rows[at_hub]] = self._distances_from(hub, int(known[0]))[other_ends]
                rows = rows[~at_hub]
        if len(rows):
            found[rows] = np.concatenate(
                on_every_core(search, np.array_split(rows, 2 + len(rows) // _PAIRS_PER_TASK))
            )
        return found

    def _unsettled_by_landmarks(self, pairs: Ints, known: int, limits: Floats) -> np.ndarray:
        """The rows of the pairs that no path through a landmark joins within their limit.

        New landmarks are tried for as long as each settles enough pairs to repay its search.
        """
        rows, break_even = np.arange(len(pairs)), (self._size + known) / _SIZE_PER_PAIR

        def unsettled(distance: Floats) -> np.ndarray:
            return rows[distance[pairs[rows, 0]] + distance[pairs[rows, 1]] > limits[rows]]

        # A landmark found with fewer edges still gives real paths. The latest eight are remembered.
        for moment, distance in self._landmarks:
            if moment <= known:
                rows = unsettled(distance)
        while len(rows) > 4 * break_even:
            distance = self._distances_from(pairs[rows[len(rows) // 2], 0], known)
            before, rows = len(rows), unsettled(distance)
            if before - len(rows) < break_even + before / 50:
                break
            self._landmarks = [(known, distance), *self._landmarks[:7]]
        return rows

    def connects(self, pairs: Ints, known: np.ndarray | int, limits: Floats) -> Flags:
        """For each pair, whether its first `known` edges hold a path between the two within its limit."""
        connected, known = np.ones(len(pairs), np.bool_), np.full(len(pairs), known, np.int64)
        if not len(pairs):
            return connected
        if self._reserve_plain_work(pairs, known):
            return self._by_scipy(pairs, known) <= limits
        rows = self._unsettled_by_landmarks(pairs, int(known.min()), limits)
        connected[rows] = (
            self._by_pair_search(pairs[rows], known[rows], limits[rows], exact=False) <= limits[rows]
        )
        return connected

    def most_stretched(
        self, pairs: Ints, weights: Floats, known: int, at_least: float = 1.0
    ) -> tuple[float, tuple[int, int] | None]:
        """The exact maximum of distance ÷ weight, and its pair; or `at_least` and None, if no pair exceeds that.

        0 ÷ 0 counts as 1.
        """
        moments, pair = np.full(len(pairs), known), None
        small = bool(len(pairs)) and self._reserve_plain_work(pairs, moments)
        # The batches grow, and each may raise the maximum. Only a pair that could exceed it needs its exact distance.
        first = 0
        count = len(pairs) if small else 64
        while first < len(pairs) and at_least < np.inf:
            rows = np.arange(first, min(first + count, len(pairs)))
            if small:
                distances = self._by_scipy(pairs, moments)
            else:
                rows = rows[~self.connects(pairs[rows], known, at_least * weights[rows])]
                distances = self._by_pair_search(
                    pairs[rows], moments[rows], np.full(len(rows), np.inf), exact=True
                )
            ratios = _ratios(distances, weights[rows])
            if ratios.max(initial=0) > at_least:
                at_least, pair = float(ratios.max()), tuple(pairs[rows[ratios.argmax()]].tolist())
            first, count = first + count, 4 * count
        return at_least, pair

    def most_stretched_points(
        self, points: Floats, sources: np.ndarray, radius: float
    ) -> tuple[float, tuple[int, int] | None]:
        """The greatest stretch from any of `sources` to a point within `radius`, and its pair (None at 1)."""
        most, pair = 1.0, None
        for batch in np.array_split(sources, 1 + len(sources) * len(points) // _DISTANCES_AT_ONCE):
            if not len(batch):
                continue
            straight = euclidean_distance(points[batch, None], points[None])
            ratios = np.where(
                straight <= radius, _ratios(self._distances_from(batch, len(self._ends)), straight), 0
            )
            if ratios.max() > most:
                row, column = divmod(int(ratios.argmax()), len(points))
                most, pair = float(ratios.max()), (min(int(batch[row]), column), max(int(batch[row]), column))
        return most, pair
