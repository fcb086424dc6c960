"""The searches that a run of greedy makes for single edges, and one of them a vertex at a time."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.graph import Graph
from explorer.search.greedy import extend_greedily
from explorer.search.network import Network, Progress


class Search(NamedTuple):
    """A search from both ends of an edge. Its work is the number of vertices and arcs that it has scanned."""

    scanned: Ints  # vertices, in the order of the search
    work: Ints  # by place in `scanned`: all that it has cost so far


class _Watched(Network):
    """Notes which edges on offer get a search of their own, and not a landmark's or a shared one."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph.size, graph.ends)
        self.offered, self.searched = 0, np.empty(0, np.int32)

    def add_where_needed(self, ends: Ints, weights: Floats, stretch: float, progress: Progress) -> Flags:
        added = super().add_where_needed(ends, weights, stretch, progress)
        self.searched = np.append(self.searched, self.offered + self.searched_alone)
        self.offered += len(ends)
        return added


def greedy_searches(graph: Graph, stretch: float) -> tuple[Ints, Ints]:
    """The edges that greedy keeps, and those that it drops after a search of their own."""
    network = _Watched(graph)
    kept = extend_greedily(network, graph, np.arange(len(graph.ends), dtype=np.int32), stretch)
    return kept, np.setdiff1d(network.searched, kept)


def trace(graph: Graph, earlier: Ints, edge: int, stretch: float) -> Search:
    """Greedy's search for `edge`, when it has kept the edges `earlier`."""
    network = Network(graph.size, graph.ends)
    network.add(graph.ends[earlier], graph.weights[earlier])
    network.add_where_needed(graph.ends[[edge]], graph.weights[[edge]], stretch, lambda done: None)
    cost = 1 + np.bincount(graph.ends[earlier].ravel(), minlength=graph.size)
    # The compiled search cannot be watched, but its order follows from the two balls that it leaves. Each scans its
    # nearest vertex next, and the turn goes to the ball that has done less work.
    sides = network.last_scanned()
    work_before = np.concatenate([np.cumsum(cost[side]) - cost[side] for side in sides])
    scanned = np.concatenate(sides)[np.argsort(work_before, kind="stable")]
    return Search(scanned, np.cumsum(cost[scanned]))
