"""Exact diameters of many disjoint subgraphs at once, and single shortest paths, by SciPy's Dijkstra.

Nodes have weights (their potentials) as well as edges, and a path's *augmented* length counts both. SciPy knows only
edge weights, so each edge takes on half the weight of each of its ends, and the two halves that are then missing at
a path's ends are added afterwards. The subgraphs are disjoint, so one search with a source in each serves them all.
"""

from itertools import count
from typing import Any, NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints, where


class Subgraphs(NamedTuple):
    """Disjoint subgraphs of one graph, numbered from 0 up to `groups`."""

    group_of: Ints  # by node: its subgraph, or −1
    groups: int
    ends: Ints  # each edge lies within one subgraph
    lengths: Floats
    potential: Floats  # by node

    @classmethod
    def induced(
        cls, group_of: Ints, groups: int, ends: Ints, lengths: Floats, potential: Floats | None = None
    ) -> "Subgraphs":
        """The subgraphs that the groups induce. With no `potential`, nodes weigh nothing."""
        u, v = group_of[ends].T
        inside = (u == v) & (u >= 0)
        weights = np.zeros(len(group_of)) if potential is None else potential
        return cls(group_of, groups, ends[inside], lengths[inside], weights)

    def total(self, by_node: Any = 1.0) -> Floats:
        """By subgraph, the sum of a value over its nodes. By default, their number."""
        member = self.group_of >= 0
        values = np.broadcast_to(by_node, member.shape)[member]
        return np.bincount(self.group_of[member], values, self.groups).astype(np.float64)

    def edge_total(self, by_edge: Any = 1.0) -> Floats:
        """By subgraph, the sum of a value over its edges. By default, their number."""
        values = np.broadcast_to(by_edge, len(self.ends))
        return np.bincount(self.group_of[self.ends[:, 0]], values, self.groups).astype(np.float64)

    def links(self) -> Any:
        """The matrix for SciPy's searches, in which each edge also carries half of each end's weight."""
        halves = self.potential[self.ends].sum(axis=1) / 2
        return links(len(self.group_of), self.ends, self.lengths + halves)


def links(size: int, ends: Ints, lengths: Floats) -> Any:
    """A simple graph as a sparse matrix, for SciPy's searches. Zeros are stored, so they count as edges."""
    from scipy.sparse import csr_array

    tails, heads = np.concatenate((ends, ends[:, ::-1])).T
    return csr_array((np.tile(lengths, 2), (tails, heads)), shape=(size, size))


def from_nearest(graph: Any, sources: Ints) -> Floats:
    """By node, its distance from the nearest of the sources."""
    from scipy.sparse.csgraph import dijkstra

    if not len(sources):
        return np.full(graph.shape[0], np.inf)
    return dijkstra(graph, indices=sources, min_only=True)


def shortest_path(graph: Any, source: int, target: int) -> tuple[list[int], float]:
    """The nodes of a shortest path, and its length. If there is no path: no nodes, and infinity."""
    from scipy.sparse.csgraph import dijkstra

    distance, towards = dijkstra(graph, indices=target, return_predecessors=True)
    path = [source] if np.isfinite(distance[source]) else []
    while path and path[-1] != target:
        path.append(int(towards[path[-1]]))
    return path, float(distance[source])


def _best_of_each(score: Floats, group: Ints, groups: int) -> Ints:
    """By group, the place of its highest score; 0 for a group that has none."""
    highest = np.full(groups, -np.inf)
    np.maximum.at(highest, group, score)
    best, winners = np.zeros(groups, np.int32), where(score == highest[group])
    best[group[winners]] = winners
    return best


def diameters(subgraphs: Subgraphs) -> tuple[Floats, Ints]:
    """By subgraph, the augmented diameter (infinite if it is not connected) and the two nodes that attain it.

    A node's eccentricity is its distance to the farthest node. By the triangle inequality, each search gives an
    `upper` and a `lower` bound on every node's (after Takes and Kosters). A subgraph is finished when no upper bound
    exceeds the longest path found. A tree is finished after two searches, the second from the farthest node of the
    first.
    """
    groups = subgraphs.groups
    diameter, tips = np.zeros(groups), np.zeros((groups, 2), np.int32)
    is_tree = subgraphs.edge_total() == subgraphs.total() - 1
    nodes = where(subgraphs.group_of >= 0)
    graph = subgraphs.links()[nodes][:, nodes]
    upper, lower = np.full(len(nodes), np.inf), np.zeros(len(nodes))
    for turn in count():
        if not len(nodes):
            break
        group, half = subgraphs.group_of[nodes], subgraphs.potential[nodes] / 2
        live = where(np.bincount(group, minlength=groups) > 0)
        # Outlying and central nodes take turns: the first raise the diameter, the second lower the bounds.
        source = _best_of_each(upper if turn % 2 else -lower, group, groups)
        reach = from_nearest(graph, source[live]) + half
        farthest = _best_of_each(reach, group, groups)
        eccentricity = reach[farthest] + half[source]
        better = live[eccentricity[live] >= diameter[live]]
        diameter[better] = eccentricity[better]
        tips[better] = nodes[np.column_stack((source[better], farthest[better]))]

        upper = np.minimum(upper, reach + reach[farthest][group])
        lower = np.maximum(lower, reach + half[source][group])
        lower[source[live]] = np.inf
        unsettled = np.bincount(group, upper > diameter[group] * (1 + 1e-12), groups) > 0
        keep = where((unsettled & ~(is_tree & (turn > 0)))[group])
        if len(keep) < len(nodes):
            nodes, upper, lower, graph = nodes[keep], upper[keep], lower[keep], graph[keep][:, keep]
    return diameter, tips
