"""A growing subgraph of many points. It adds the same edges as a `Network`, and finds them sooner.

Among points, Dijkstra's ball round a long edge would hold most of the graph, while A* looks only near the straight
line. The edges on offer go through three stages:

    1. A quick, inexact A* on every core finds a short path for most of them, which settles those.
    2. The others take turns, in their given order, at an exact A*. An edge with no short path is added.
    3. An exact search that was slow is *shared*: many waiting edges probably cross the same gap by much the same
       path. So `spread` searches outwards from the middle of that path, and settles every waiting edge that has a
       short path through there.

Stages 1 and 3 only ever find real paths, so their tuning affects the time and never the result.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import box_tree
from explorer.graph.compiled import long_kernel, wide
from explorer.graph.graph import Graph
from explorer.graph.interrupts import cores, on_every_core
from explorer.graph.pool import Pool
from explorer.search.dijkstra import REACHED, new_ball
from explorer.search.growing import empty_adjacency, link, link_all
from explorer.search.network import PAIRS_PER_TASK, PAIRS_WORTH_A_THREAD, Network, Progress, by_first_end
from explorer.search.routing import Router, middle_edge, route, spread

# With fewer points or more dimensions, a plain `Network` is used.
_FEWEST_POINTS, _MOST_AXES = 1500, 6
# Work is counted in arcs scanned. A quick search gives up after this much, and an exact one that takes more is slow.
_QUICK = 500
_WORK_WORTH_A_THREAD = 50_000
_WORK_BETWEEN_REPORTS = 5_000_000
# The columns of a table of slow searches: the pair, the ends of the edge to spread from, and the search's work.
_PAIR, _TAIL, _HEAD, _WORK = range(4)


class _Pairs(NamedTuple):
    """The edges that wait for an exact search, sorted by first end so that a spread can look up those at a vertex."""

    ends: Ints
    weights: Floats
    stretch: float
    first: Ints  # by vertex: the first pair that begins at it; stale if none does, so check `ends`
    served: Flags  # by pair: it has a short path, or has been added
    added: Flags  # by pair


class PointNetwork:
    """Has the `add` and `add_where_needed` of `Network`. An edge's weight must be the distance between its points."""

    def __init__(self, points: Floats, room: Ints) -> None:
        # The vertices are renumbered so that near points get near numbers, which keeps a search in the CPU's cache.
        size, (order, tree) = len(points), box_tree(points, 32)
        self._number, renumbered = np.argsort(order).astype(np.int32), tree.points
        self._adjacency = adjacency = empty_adjacency(size, self._number[room])
        self._routers = Pool(lambda: Router(adjacency, renumbered, new_ball(size), np.empty(size, np.int32)))
        self._first_pair = np.zeros(size, np.int32)

    def add(self, ends: Ints, weights: Floats) -> None:
        link_all(self._adjacency, self._number[ends], weights)

    def add_where_needed(self, ends: Ints, weights: Floats, stretch: float, progress: Progress) -> Flags:
        ends = self._number[ends]
        rows = by_first_end(ends)

        def unrouted(some: Ints) -> Ints:
            with self._routers.borrowed() as router:
                return some[~_quick_routes(router, ends[some], weights[some], stretch)]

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
        """Alternate stages 2 and 3 until every pair is served. `rows` gives each pair's place in the caller's order.

        `profit` is the work that spreads have lately saved, less their own. While it is negative, none is made. Exact
        searches pay that debt off with a quarter of their work, which limits what useless spreads can waste.
        """

        def share(some: np.ndarray) -> int:
            with self._routers.borrowed() as router:
                return _share(router, pairs, some)

        turns, done, shared, profit = np.argsort(rows), 0, 0, 0
        while done < len(turns):
            progress(int(rows[turns[done]]))
            # The first few spreads may serve nearly all pairs, so they run one by one. Later ones seldom overlap,
            # so they are collected in growing batches, to run side by side.
            slow = np.empty((min(256, 1 + shared // 8) if profit >= 0 else 0, 4), np.int64)
            budget = _WORK_BETWEEN_REPORTS if profit >= 0 else min(_WORK_BETWEEN_REPORTS, -4 * profit)
            with self._routers.borrowed() as router:
                taken, count, work = _add_in_turn(router, pairs, turns[done:], slow, budget)
            done, shared, profit = done + taken, shared + count, min(profit, 0) + work // 4 + 1
            if count > 1 and work > _WORK_WORTH_A_THREAD:
                profit += sum(on_every_core(share, np.array_split(slow[:count], min(count, 4 * cores()))))
            elif count:
                profit += share(slow[:count])


def network_for(graph: Graph) -> Network | PointNetwork:
    """An empty network of the kind that suits the graph, with room for all its edges."""
    points = graph.source.points
    if points is None or graph.size < _FEWEST_POINTS or points.shape[1] > _MOST_AXES:
        return Network(graph.size, graph.ends)
    return PointNetwork(points, graph.ends)


@long_kernel
def _quick_routes(router: Router, ends: Ints, weights: Floats, stretch: float, halt: Flags) -> Flags:
    """Stage 1: flag the pairs for which a path is soon found.

    If the searches average over half their allowance of work, they are mostly failing, and the rest are not tried.
    """
    found, credit = np.zeros(len(ends), np.bool_), 100 * _QUICK
    for pair in range(len(ends)):
        if halt[0] or credit < 0:
            break
        u, v = wide(ends[pair, 0]), wide(ends[pair, 1])
        found[pair], work = route(router, u, v, stretch * weights[pair], stretch, 1.0 * _QUICK)
        credit += _QUICK // 2 - work
    return found


@long_kernel
def _add_in_turn(
    router: Router, pairs: _Pairs, turns: np.ndarray, slow: np.ndarray, budget: int, halt: Flags
) -> tuple[int, int, int]:
    """Stage 2: search for the pairs in the order of `turns`, and note the slow searches in the table `slow`.

    It stops when the `budget` of work is spent or the table is full; a table of no rows is ignored. Returns the
    number of turns taken, the number of rows filled, and the work.
    """
    adjacency = router.adjacency
    taken = count = spent = 0
    while taken < len(turns) and spent < budget and not (halt[0] or 0 < count == len(slow)):
        pair = turns[taken]
        taken += 1
        if pairs.served[pair]:
            continue
        u, v, weight = wide(pairs.ends[pair, 0]), wide(pairs.ends[pair, 1]), pairs.weights[pair]
        found, work = route(router, u, v, pairs.stretch * weight, 1.0, np.inf)
        if not found:
            link(adjacency, u, v, weight)
        pairs.served[pair], pairs.added[pair] = True, not found
        spent += work
        if work > _QUICK and weight > 0 and len(slow):
            slow[count, _TAIL], slow[count, _HEAD] = middle_edge(router, v) if found else (u, v)
            slow[count, _PAIR], slow[count, _WORK] = pair, work
            count += 1
    return taken, count, spent


@long_kernel
def _share(router: Router, pairs: _Pairs, slow: np.ndarray, halt: Flags) -> int:
    """Stage 3: spread from the middle of each slow search's path, and serve the pairs with a short path through it.

    Returns the work saved, less the work spent. Each pair served is taken to save as much as that search cost.
    """
    _, points, ball, _ = router
    direction, profit = np.empty(points.shape[1]), 0
    for row in range(len(slow)):
        if halt[0]:
            break
        (u, v), weight = pairs.ends[slow[row, _PAIR]], pairs.weights[slow[row, _PAIR]]
        for axis in range(len(direction)):
            direction[axis] = (points[v, axis] - points[u, axis]) / weight
        # The beam is a little wider than this pair needs, so that it holds the paths of pairs beside it.
        slack, limit = 1.3 * (pairs.stretch - 1) * weight, pairs.stretch * weight
        profit -= spread(router, slow[row, _TAIL], slow[row, _HEAD], direction, slack, limit)
        for vertex in ball.reached[: ball.counts[REACHED]]:
            pair = wide(pairs.first[vertex])
            while pair < len(pairs.ends) and pairs.ends[pair, 0] == vertex:
                way = ball.distance[vertex] + ball.distance[pairs.ends[pair, 1]]
                if way < np.inf and way <= pairs.stretch * pairs.weights[pair] and not pairs.served[pair]:
                    pairs.served[pair] = True
                    profit += slow[row, _WORK]
                pair += 1
    return profit
