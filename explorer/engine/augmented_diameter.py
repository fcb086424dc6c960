"""Adm of every subgraph: its longest shortest path, counting the nodes' potentials as well as the edges."""

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.steps.grouping import Grouping
from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import kernel


def augmented_diameters(graph: ClusterGraph, grouping: Grouping, subgraph_of: Ints, count: int) -> Floats:
    """By subgraph, its Adm over the tree edges and band edges that the five steps put in it."""
    tree, used = graph.tree, grouping.uses_edge
    children = np.flatnonzero(grouping.uses_tree_edge).astype(np.int32)
    return _diameters(
        tree.potential,
        np.concatenate((children, graph.ends[used, 0])),
        np.concatenate((tree.parent[children], graph.ends[used, 1])),
        np.concatenate((tree.length[children], graph.weights[used])),
        subgraph_of,
        count,
    )


@kernel
def _diameters(potential: Floats, u: Ints, v: Ints, length: Floats, subgraph_of: Ints, count: int) -> Floats:
    """Edge j joins nodes `u[j]` and `v[j]`. Each subgraph is a tree, or has one cycle (from Step 4).

    Leaves are peeled off one by one, and each hands its heaviest path on to its neighbour. That finishes a tree.
    """
    size = len(potential)
    # A node keeps the XOR of its edges' numbers. At a leaf that is its only edge, so no adjacency lists are needed.
    degree, edges = np.zeros(size, np.int32), np.zeros(size, np.int32)
    for edge in range(len(u)):
        for node in (u[edge], v[edge]):
            degree[node] += 1
            edges[node] ^= edge

    diameter = np.zeros(count)
    hanging = np.zeros(size)  # the heaviest path from a node into the part already peeled, without the node
    for first in range(size - 1, -1, -1):
        subgraph, leaf = subgraph_of[first], first
        longest = max(diameter[subgraph], potential[first])
        while degree[leaf] == 1 and leaf >= first:
            edge = edges[leaf]
            stem = u[edge] + v[edge] - leaf
            reach = hanging[leaf] + potential[leaf] + length[edge]
            longest = max(longest, reach + potential[stem] + hanging[stem])
            hanging[stem] = max(hanging[stem], reach)
            degree[leaf] = 0
            degree[stem] -= 1
            edges[stem] ^= edge
            leaf = stem
        diameter[subgraph] = longest

    # Only cycles are left. Two trees that hang from one are joined the shorter way round.
    cycle, position = np.empty(size, np.int32), np.empty(size)
    for closing in range(len(u)):
        if degree[u[closing]] == 0 or degree[v[closing]] == 0:
            continue
        node, edge, count, around = np.int64(u[closing]), closing, 0, 0.0
        while degree[node]:
            degree[node] = 0
            cycle[count], position[count] = node, around + potential[node] / 2
            count += 1
            edge ^= edges[node]
            around += potential[node] + length[edge]
            node = u[edge] + v[edge] - node
        subgraph = subgraph_of[node]
        for a in range(count):
            for b in range(a):
                arc = position[a] - position[b]
                tips = hanging[cycle[a]] + hanging[cycle[b]] + (potential[cycle[a]] + potential[cycle[b]]) / 2
                diameter[subgraph] = max(diameter[subgraph], min(arc, around - arc) + tips)
    return diameter
