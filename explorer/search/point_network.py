"""A growing subgraph of many points, where a ball round a long edge would hold most of them.

A search that takes long is shared: it spreads from the middle of its path, and serves every waiting pair
that has a short way through there.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import box_tree
from explorer.graph.compiled import long_kernel, wide
from explorer.graph.graph import Graph
from explorer.graph.interrupts import cores, on_every_core
from explorer.search.growing import Adjacency, empty_adjacency, link, link_all
from explorer.search.network import PAIRS_PER_TASK, PAIRS_WORTH_A_THREAD, Network, Progress, by_first_end
from explorer.search.routing import Trail, middle_edge, new_trail, route, spread

_FEWEST_POINTS, _MOST_AXES = 1500, 6
# Work is counted in arcs scanned.
_QUICK = 500
_WORK_WORTH_A_THREAD = 50_000
_WORK_BETWEEN_REPORTS = 5_000_000


class _Pairs(NamedTuple):
    """The edges that wait for their turn, in order of their first ends."""

    ends: Ints
    weights: Floats
    stretch: float
    first: Ints  # by vertex: its first row, if it has any
    served: Flags
    added: Flags


class PointNetwork:
    """`Network`'s growing half, with the same answers."""

    def __init__(self, points: Floats, room: Ints) -> None:
        # Near points get near numbers, which keeps a search within the processor's cache.
        order, tree = box_tree(points, 32)
        self._points, self._number = tree.points, np.argsort(order).astype(np.int32)
        self._adjacency = empty_adjacency(len(points), self._number[room])
        self._exact_trail = new_trail(len(points), room.size)
        self._trails = [new_trail(len(points), len(points)) for _ in range(cores())]
        self._first_pair = np.zeros(len(points), np.int32)

    def add(self, ends: Ints, weights: Floats) -> None:
        link_all(self._adjacency, self._number[ends], weights)

    def add_where_needed(self, ends: Ints, weights: Floats, stretch: float, progress: Progress) -> Flags:
        ends = self._number[ends]
        rows = by_first_end(ends)

        def unrouted(some: Ints) -> Ints:
            return some[~self._search(_quick_routes, ends[some], weights[some], stretch)]

        # Edges only shorten distances, so a pair that is near enough now need not wait for its turn.
        if len(rows) >= PAIRS_WORTH_A_THREAD:
            tasks = np.array_split(rows, cores() + len(rows) // PAIRS_PER_TASK)
            rows = np.concatenate(on_every_core(unrouted, tasks))
        flags = np.zeros((2, len(rows)), np.bool_)
        pairs = _Pairs(ends[rows], weights[rows], stretch, self._first_pair, *flags)
        firsts = np.flatnonzero(np.diff(pairs.ends[:, 0], prepend=-1))
        pairs.first[pairs.ends[firsts, 0]] = firsts
        self._take_turns(pairs, rows, progress)
        added = np.zeros(len(ends), np.bool_)
        added[rows] = pairs.added
        return added

    def _take_turns(self, pairs: _Pairs, rows: Ints, progress: Progress) -> None:
        def share(some: np.ndarray) -> int:
            return self._search(_share, pairs, some)

        turns, done, shared, profit = np.argsort(rows), 0, 0, 0
        while done < len(turns):
            progress(int(rows[turns[done]]))
            # The first few spreads may serve nearly all; later ones seldom meet, and can run side by side.
            slow = np.empty((min(256, 1 + shared // 8) if profit >= 0 else 0, 4), np.int64)
            budget = _WORK_BETWEEN_REPORTS if profit >= 0 else min(_WORK_BETWEEN_REPORTS, -4 * profit)
            taken, count, work = _add_in_turn(
                self._adjacency, self._points, self._exact_trail, pairs, turns[done:], slow, budget
            )
            # Spreads that do not pay are held to about a quarter of the work.
            done, shared, profit = done + taken, shared + count, min(profit, 0) + work // 4 + 1
            if count > 1 and work > _WORK_WORTH_A_THREAD:
                profit += sum(on_every_core(share, np.array_split(slow[:count], min(count, 4 * cores()))))
            elif count:
                profit += share(slow[:count])

    def _search(self, search: Callable[..., Any], *arguments: Any) -> Any:
        trail = self._trails.pop()
        try:
            return search(self._adjacency, self._points, trail, *arguments)
        finally:
            self._trails.append(trail)


def network_for(graph: Graph) -> Network | PointNetwork:
    """An empty one, with room for the graph's edges."""
    points = graph.source.points
    if points is None or graph.size < _FEWEST_POINTS or points.shape[1] > _MOST_AXES:
        return Network(graph.size, graph.ends)
    return PointNetwork(points, graph.ends)


@long_kernel
def _quick_routes(
    adjacency: Adjacency,
    points: Floats,
    trail: Trail,
    ends: Ints,
    weights: Floats,
    stretch: float,
    halt: Flags,
) -> Flags:
    """Flags the pairs for which a path is soon found. It gives up where that is rare."""
    found, credit = np.zeros(len(ends), np.bool_), 100 * _QUICK
    for pair in range(len(ends)):
        if halt[0] or credit < 0:
            break
        u, v = wide(ends[pair, 0]), wide(ends[pair, 1])
        found[pair], work = route(
            adjacency, points, trail, u, v, stretch * weights[pair], stretch, 1.0 * _QUICK
        )
        credit += _QUICK // 2 - work
    return found


@long_kernel
def _add_in_turn(
    adjacency: Adjacency,
    points: Floats,
    trail: Trail,
    pairs: _Pairs,
    turns: np.ndarray,
    slow: np.ndarray,
    budget: int,
    halt: Flags,
) -> tuple[int, int, int]:
    """Takes turns until the budget is spent or `slow` is full. Returns the turns, the slow searches and the work.

    A row of `slow` is a pair, the ends of its path's middle edge, and its search's work.
    """
    taken = count = spent = 0
    while taken < len(turns) and spent < budget and not (halt[0] or 0 < count == len(slow)):
        pair = turns[taken]
        taken += 1
        if pairs.served[pair]:
            continue
        u, v, weight = wide(pairs.ends[pair, 0]), wide(pairs.ends[pair, 1]), pairs.weights[pair]
        found, work = route(adjacency, points, trail, u, v, pairs.stretch * weight, 1.0, np.inf)
        if not found:
            link(adjacency, u, v, weight)
        pairs.served[pair], pairs.added[pair] = True, not found
        spent += work
        if work > _QUICK and weight > 0 and len(slow):
            slow[count, 1], slow[count, 2] = middle_edge(trail, v) if found else (u, v)
            slow[count, 0], slow[count, 3] = pair, work
            count += 1
    return taken, count, spent


@long_kernel
def _share(
    adjacency: Adjacency, points: Floats, trail: Trail, pairs: _Pairs, slow: np.ndarray, halt: Flags
) -> int:
    """Spreads from each slow search. Returns the work that this saves, less its own."""
    direction, profit = np.empty(points.shape[1]), 0
    for row in range(len(slow)):
        if halt[0]:
            break
        (u, v), weight = pairs.ends[slow[row, 0]], pairs.weights[slow[row, 0]]
        for axis in range(len(direction)):
            direction[axis] = (points[v, axis] - points[u, axis]) / weight
        slack, limit = 1.3 * (pairs.stretch - 1) * weight, pairs.stretch * weight
        profit -= spread(adjacency, points, trail, slow[row, 1], slow[row, 2], direction, slack, limit)
        for vertex in trail.reached[: trail.reach[0]]:
            pair = wide(pairs.first[vertex])
            while pair < len(pairs.ends) and pairs.ends[pair, 0] == vertex:
                way = trail.travelled[vertex] + trail.travelled[pairs.ends[pair, 1]]
                if way < np.inf and way <= pairs.stretch * pairs.weights[pair] and not pairs.served[pair]:
                    pairs.served[pair] = True
                    profit += slow[row, 3]
                pair += 1
    return profit
