"""Minimum spanning forests. Ties go to the earlier edge, so both algorithms find the same forest."""

import numpy as np

from explorer.graph.adjacency import incident_edges
from explorer.graph.arrays import Flags, Ints
from explorer.graph.compiled import inner, kernel, long_kernel
from explorer.graph.graph import Graph, first_between_each_pair


def kruskal(graph: Graph) -> Flags:
    """Flag the edges of the minimum spanning forest. A `Graph` has its edges in weight order already."""
    return between_two_trees(graph.ends, graph.size, np.ones(len(graph.ends), np.bool_))


@inner
def _find(leader: Ints, vertex: int) -> int:
    while leader[vertex] != vertex:
        leader[vertex] = leader[leader[vertex]]
        vertex = leader[vertex]
    return vertex


@long_kernel
def between_two_trees(ends: Ints, size: int, joins: Flags, halt: Flags) -> Flags:
    """Kruskal's loop: take the pairs in order, and flag each whose ends are in different trees at its turn.

    Such a pair merges the two trees if it is flagged in `joins`. The other pairs are only queries.
    """
    leader = np.empty(size, np.int32)
    for vertex in range(size):
        leader[vertex] = vertex
    between = np.zeros(len(ends), np.bool_)
    for edge in range(len(ends)):
        if halt[0]:
            break
        u, v = _find(leader, ends[edge, 0]), _find(leader, ends[edge, 1])
        between[edge] = u != v
        if u != v and joins[edge]:
            leader[max(u, v)] = min(u, v)
    return between


def components(size: int, ends: Ints) -> tuple[int, Ints]:
    """The number of connected components, and by vertex the number of its own."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    return connected_components(
        coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(size, size)), directed=False
    )


def boruvka(graph: Graph) -> Flags:
    """Contract each vertex's lightest edge, drop loops and parallel edges, repeat (section 5, after Mareš).

    On a minor-free graph the edges halve with the vertices, so this is linear and needs no union-find.
    """
    in_forest = np.zeros(len(graph.ends), np.bool_)
    edges, ends, size = np.arange(len(graph.ends)), graph.ends, graph.size
    while len(edges):
        lightest = np.full(size, len(edges))
        np.minimum.at(lightest, ends.ravel(), np.arange(len(edges)).repeat(2))
        picked = lightest[lightest < len(edges)]
        in_forest[edges[picked]] = True
        size, merged_into = components(size, ends[picked])
        ends = merged_into[ends].astype(np.int32)
        distinct = first_between_each_pair(ends, size)
        edges, ends = edges[distinct], ends[distinct]
    return in_forest


def preorder(ends: Ints, size: int) -> tuple[Ints, Ints]:
    """A forest's vertices in depth-first order, and by vertex the edge to its parent (−1 at a root)."""
    return _preorder(*incident_edges(ends, size))


@kernel
def _preorder(start: Ints, neighbour: Ints, edge: Ints) -> tuple[Ints, Ints]:
    size = len(start) - 1
    order, stack = np.empty(size, np.int32), np.empty(size, np.int32)
    parent_edge = np.full(size, -1, np.int32)
    visited = 0
    for root in range(size):
        if parent_edge[root] >= 0:
            continue
        stack[0] = root
        height = 1
        while height:
            height -= 1
            vertex = order[visited] = stack[height]
            visited += 1
            for slot in range(start[vertex], start[vertex + 1]):
                if edge[slot] != parent_edge[vertex]:
                    stack[height], parent_edge[neighbour[slot]] = neighbour[slot], edge[slot]
                    height += 1
    return order, parent_edge
