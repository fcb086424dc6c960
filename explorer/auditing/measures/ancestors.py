"""`Ancestors`: the weights of many paths in a rooted forest at once, by binary lifting.

The audit uses it for an edge's detour along a tree. The usual formula, depth(u) + depth(v) − 2 depth(lowest common
ancestor), has a rounding error in proportion to the depths. Here weights are only ever added, so a short path far
from the root is as exact as any other.
"""

import numpy as np

from explorer.graph.arrays import Floats, Ints


class Ancestors:
    """For each node and each power of two, the ancestor so many edges up, and the weight of the path to it.

    The arrays are by node. `parent` is −1 at a root, `length` is the weight of the edge to the parent, and
    `potential` is the node's own weight. A path weighs its edges and all its nodes.
    """

    def __init__(self, parent: Ints, length: Floats, potential: Floats) -> None:
        has_parent = parent >= 0
        # A root is its own ancestor, at no weight.
        ancestor = np.where(has_parent, parent, np.arange(len(parent)))
        weight = np.where(has_parent, length + potential, 0)
        self._potential = potential
        self._depth = has_parent.astype(np.int64)  # in edges; complete when the loop ends
        # Table j is for jumps of 2^j edges. A jump weighs the node that it leaves, but not the one that it reaches.
        self._tables = [(ancestor, weight)]
        for _ in range(len(parent).bit_length()):
            if not self._depth[ancestor].any():
                break
            self._depth = self._depth + self._depth[ancestor]
            ancestor, weight = ancestor[ancestor], weight + weight[ancestor]
            self._tables.append((ancestor, weight))

    def between(self, u: np.ndarray, v: np.ndarray) -> Floats:
        """By pair of nodes, the weight of the path between them; infinite if they are in different trees."""
        # Make u the deeper end, and lift it to v's depth: one jump for each binary digit of the gap.
        deeper = self._depth[u] >= self._depth[v]
        u, v, total = np.where(deeper, u, v), np.where(deeper, v, u), np.zeros(len(u))
        gap = self._depth[u] - self._depth[v]
        for power, (ancestor, weight) in enumerate(self._tables):
            rows = np.flatnonzero((gap >> power) & 1)
            total[rows] += weight[u[rows]]
            u[rows] = ancestor[u[rows]]

        def climb(rows: np.ndarray, ancestor: np.ndarray, weight: Floats) -> None:
            total[rows] += weight[u[rows]] + weight[v[rows]]
            u[rows], v[rows] = ancestor[u[rows]], ancestor[v[rows]]

        # The ends are now equally deep. They climb as far as they stay apart, and then one edge more.
        for ancestor, weight in reversed(self._tables):
            climb(np.flatnonzero(ancestor[u] != ancestor[v]), ancestor, weight)
        climb(np.flatnonzero(u != v), *self._tables[0])
        return np.where(u == v, total + self._potential[u], np.inf)
