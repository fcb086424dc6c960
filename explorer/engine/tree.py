"""The cluster tree of a level (MST~_i), with potentials on its nodes.

Its nodes are the level's clusters, and its edges are the segments of the minimum spanning tree that join them. A
node's *potential* bounds the length of a trip inside its cluster, and counts towards the weight of every path through
it.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import kernel


class Tree(NamedTuple):
    """A forest in which parents come before children, so that a pass up or down is one loop.

    The first four arrays are by node. A tree edge has the number of its child, which is the larger of its two ends.
    """

    potential: Floats  # ω(φ) = Φ(C)
    parent: Ints  # −1 at a root
    length: Floats  # of the edge to the parent
    piece: Ints  # that edge in the subdivided MST, by its lower extended vertex
    start: Ints  # node v's neighbours are neighbour[start[v] : start[v + 1]]
    neighbour: Ints


def make_tree(potential: Floats, parent: Ints, length: Floats, piece: Ints) -> Tree:
    return Tree(potential, parent, length, piece, *_neighbours(parent))


def contracted_parents(parent: Ints, merged_into: Ints, top: Ints) -> Ints:
    """By group of nodes, its parent: the group that holds the parent of its `top` node, or −1 at a root."""
    above = parent[top]
    contracted = merged_into[above]
    contracted[above < 0] = -1
    return contracted


@kernel
def _neighbours(parent: Ints) -> tuple[Ints, Ints]:
    """`Tree.start` and `Tree.neighbour`, by a counting sort."""
    size = len(parent)
    start = np.zeros(size + 1, np.int32)
    for node in range(size):
        if parent[node] >= 0:
            start[node] += 1
            start[parent[node]] += 1
    for node in range(size):
        start[node + 1] += start[node]
    neighbour = np.empty(start[size], np.int32)
    for node in range(size - 1, -1, -1):
        above = parent[node]
        if above >= 0:
            start[node] -= 1
            neighbour[start[node]] = above
            start[above] -= 1
            neighbour[start[above]] = node
    return start, neighbour
