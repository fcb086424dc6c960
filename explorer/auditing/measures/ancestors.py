"""`Ancestors`: the weights of many paths in a forest, by doubling.

No weight is found by subtraction, so a short path far from the root is as exact as any other.
"""

import numpy as np

from explorer.graph.arrays import Floats, Ints


class Ancestors:
    """For each node and each power of two, the ancestor so many edges up, and the weight of the way there.

    `parent` is −1 at a root, and `length` is by child. A path weighs its edges and the potentials of all its nodes.
    """

    def __init__(self, parent: Ints, length: Floats, potential: Floats) -> None:
        linked = parent >= 0
        # A root is its own ancestor, at no weight.
        above, weight = (
            np.where(linked, parent, np.arange(len(parent))),
            np.where(linked, length + potential, 0),
        )
        self._potential, self._depth, self._tables = potential, linked.astype(np.int64), [(above, weight)]
        for _ in range(len(parent).bit_length()):
            if not self._depth[above].any():
                break
            self._depth = self._depth + self._depth[above]
            above, weight = above[above], weight + weight[above]
            self._tables.append((above, weight))

    def between(self, u: np.ndarray, v: np.ndarray) -> Floats:
        """By pair of nodes, the weight of the path between them; infinite if they are in different trees."""
        deeper = self._depth[u] >= self._depth[v]
        u, v, total = np.where(deeper, u, v), np.where(deeper, v, u), np.zeros(len(u))
        gap = self._depth[u] - self._depth[v]
        for power, (above, weight) in enumerate(self._tables):
            rows = np.flatnonzero(gap >> power & 1)
            total[rows] += weight[u[rows]]
            u[rows] = above[u[rows]]

        def climb(rows: np.ndarray, above: np.ndarray, weight: Floats) -> None:
            total[rows] += weight[u[rows]] + weight[v[rows]]
            u[rows], v[rows] = above[u[rows]], above[v[rows]]

        # The ends are now equally deep. They climb as far as they stay apart, and then one edge more.
        for above, weight in reversed(self._tables):
            climb(np.flatnonzero(above[u] != above[v]), above, weight)
        climb(np.flatnonzero(u != v), *self._tables[0])
        return np.where(u == v, total + self._potential[u], np.inf)
