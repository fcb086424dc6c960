"""The subgraphs as they grow, and the forest of nodes that are in none yet."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.tree import Tree
from explorer.graph.arrays import Codes, Flags, Floats, Ints
from explorer.graph.compiled import kernel

LONG = 6  # A tree is long if its augmented diameter is at least LONG · L_i.


class Step(IntEnum):
    NONE = 0
    ONE = 1
    TWO = 2
    THREE = 3
    FOUR = 4
    FIVE_A = 5
    FIVE_B = 6

    def __str__(self) -> str:
        return ("no step", "Step 1", "Step 2", "Step 3", "Step 4", "Step 5A", "Step 5B")[self]

    def __format__(self, specification: str) -> str:
        return format(str(self), specification)


class Grouping(NamedTuple):
    """The subgraphs so far. Each is named by its *seed*, the node at which it was begun."""

    seed: Ints  # by node: the seed of its subgraph; −1 while it is ungrouped
    joined_in: Codes  # by node: a Step
    uses_tree_edge: Flags  # by node: its edge to its parent is in its subgraph
    uses_edge: Flags  # by edge of ℰ_i: it is in a subgraph


def empty_grouping(graph: ClusterGraph) -> Grouping:
    size = len(graph.tree.parent)
    return Grouping(
        np.full(size, -1, np.int32),
        np.zeros(size, np.int8),
        np.zeros(size, np.bool_),
        np.zeros(len(graph.ends), np.bool_),
    )


@kernel
def ungrouped_trees(tree: Tree, seed: Ints, scale: float) -> tuple[Ints, Flags]:
    """By node: the root of its tree in the forest of ungrouped nodes (−1 if grouped), and whether that tree is long."""
    size = len(seed)
    below: Floats = np.zeros(size)  # the heaviest path down from a node, without the node
    long = np.zeros(size, np.bool_)
    for node in range(size - 1, -1, -1):
        above = tree.parent[node]
        if seed[node] >= 0:
            continue
        reach = below[node] + tree.potential[node]
        long[node] |= reach >= LONG * scale
        if above >= 0 and seed[above] < 0:
            reach += tree.length[node]
            long[above] |= long[node] or below[above] + tree.potential[above] + reach >= LONG * scale
            below[above] = max(below[above], reach)

    top = np.full(size, -1, np.int32)
    for node in range(size):
        above = tree.parent[node]
        if seed[node] < 0:
            top[node] = top[above] if above >= 0 and seed[above] < 0 else node
            long[node] = long[top[node]]
    return top, long
