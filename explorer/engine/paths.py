"""Disjoint paths of the cluster tree, with prefix sums, so that any subpath's augmented weight is one subtraction.

The paths' nodes are listed in one array, path after path. A node's *place* is its index there. The augmented weight
of a path counts its nodes' potentials as well as its edges.
"""

from typing import NamedTuple

import numpy as np

from explorer.engine.tree import Tree
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import kernel


class Paths(NamedTuple):
    """The subpath from place p to place q ≥ p has augmented weight `after[q] - before[p]`."""

    node: Ints  # by place
    path: Ints  # by place: the number of its path
    before: Floats  # by place: the augmented weight of its path up to the node, but without it
    after: Floats  # the same, with the node
    start: Ints  # path j fills places start[j] to start[j + 1]
    place: Ints  # by node; −1 if it is on no path


@kernel
def lay_out(tree: Tree, member: Flags) -> Paths:
    """The paths that the member nodes induce. No member may have more than two member neighbours."""
    size = len(member)
    node_at, path_at, start = np.empty(size, np.int32), np.empty(size, np.int32), np.empty(size + 1, np.int32)
    before, after = np.empty(size), np.empty(size)
    place = np.full(size, -1, np.int32)
    placed = paths = 0
    for end in range(size):
        if not member[end] or place[end] >= 0:
            continue
        ways_out = 0
        for slot in range(tree.start[end], tree.start[end + 1]):
            ways_out += member[tree.neighbour[slot]]
        # A path is walked from one of its ends.
        if ways_out == 2:
            continue
        start[paths] = placed
        node, weight = end, 0.0
        while node >= 0:
            node_at[placed], path_at[placed], place[node] = node, paths, placed
            before[placed] = weight
            weight += tree.potential[node]
            after[placed] = weight
            placed += 1
            onward = -1
            for slot in range(tree.start[node], tree.start[node + 1]):
                if member[tree.neighbour[slot]] and place[tree.neighbour[slot]] < 0:
                    onward = tree.neighbour[slot]
            weight += tree.length[max(node, onward)]
            node = onward
        paths += 1
    start[paths] = placed
    return Paths(
        node_at[:placed], path_at[:placed], before[:placed], after[:placed], start[: paths + 1], place
    )
