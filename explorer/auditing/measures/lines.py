"""`Line`: the paths of a forest laid end to end in one array, so that questions about subpaths need no search.

The audit uses it for the long paths that clustering Steps 4 and 5B cut up, and for detours along unbranched parts of
a tree. The input is a `Forest` (forests.py), whose nodes have weights, called potentials, as well as its edges.

An index into the array is called a *position*. A subpath is then a range of positions, its weight is a difference of
two prefix sums, and the nodes within some distance of a node are found by binary search. The weight of a subpath, and
so the distance between two nodes, includes the potentials of both its ends.
"""

import numpy as np

from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.pairs import group_min
from explorer.graph.arrays import Flags, Floats


class Line:
    """The paths that the member nodes induce, each from its lower-numbered end. Trees that branch are left out.

    `position` gives each node's position, or −1 if it is on no path. The other arrays are indexed by position:

    - `node`: the node there.
    - `first`, `last`: the positions at which its path begins and ends.
    - `continues`: whether the position before is on the same path. If so, `edge` is the tree edge between the two.
    - `before`, `after`: the weight of the line up to this node, without and with the node's own potential.
    """

    def __init__(self, tree: Forest, member: Flags) -> None:
        forest = tree.induced(member)
        nodes = np.flatnonzero(member & ~forest.any_in_tree(forest.degree > 2))
        root = forest.root[nodes]
        # Each path gets a block of positions, in the order of the paths' roots.
        count = np.bincount(root, minlength=tree.size)
        first = (np.cumsum(count) - count)[root]
        last = first + count[root] - 1

        # A path hangs from its root by one arm or two. The second arm goes before the root, and the first after it.
        child, parent = forest.edges.T
        starts_second_arm = np.zeros(tree.size)
        starts_second_arm[child] = child != group_min(tree.size, parent, child)[parent]
        on_second_arm = forest.sum_from_root(starts_second_arm)[nodes] > 0
        hops = forest.sum_from_root(np.ones(tree.size))[nodes].astype(np.int64)
        root_position = first + np.bincount(root[on_second_arm], minlength=tree.size)[root]
        position = root_position + np.where(on_second_arm, -hops, hops)
        self.node, self.first, self.last = np.empty((3, len(nodes)), np.int64)
        self.node[position] = nodes
        # Reverse each path that would start from its higher-numbered end.
        position = np.where(self.node[first] > self.node[last], first + last - position, position)
        self.node[position], self.first[position], self.last[position] = nodes, first, last
        self.position = np.full(tree.size, -1)
        self.position[nodes] = position

        self.continues = np.arange(len(nodes)) > self.first
        # A tree edge has the number of its child, which is the higher of its two ends.
        self.edge = np.maximum(self.node, np.roll(self.node, 1))
        self.after = np.cumsum(tree.length[self.edge] * self.continues + tree.potential[self.node])
        self.before = self.after - tree.potential[self.node]

    def weight(self, first: np.ndarray, last: np.ndarray) -> Floats:
        """The weight of each subpath from position `first` to `last`, nodes included; 0 where `first` > `last`."""
        return np.where(
            first <= last, self.after.take(last, mode="clip") - self.before.take(first, mode="clip"), 0
        )

    def reach(self, positions: np.ndarray, radius: float) -> tuple[np.ndarray, np.ndarray]:
        """For each position, the first and last positions of its path within `radius`. It always reaches itself."""
        back = np.searchsorted(self.before, self.after[positions] - radius)
        forth = np.searchsorted(self.after, self.before[positions] + radius, side="right") - 1
        return back.clip(self.first[positions], positions), forth.clip(positions, self.last[positions])

    def far_from_the_ends(self, radius: float) -> Flags:
        """Flags for the nodes that are on a path, and farther than `radius` from both its ends."""
        far = np.zeros(len(self.position), np.bool_)
        far[self.node] = (
            np.minimum(self.after - self.before[self.first], self.after[self.last] - self.before) > radius
        )
        return far

    def weight_between(self, ends: np.ndarray) -> Floats:
        """For each pair of nodes, the weight of the subpath between them; infinite unless they are on the same path."""
        u, v = self.position[ends].T
        first, last = np.minimum(u, v), np.maximum(u, v)
        rows = np.flatnonzero(first >= 0)
        rows = rows[last[rows] <= self.last[first[rows]]]
        found = np.full(len(ends), np.inf)
        found[rows] = self.weight(first[rows], last[rows])
        return found
