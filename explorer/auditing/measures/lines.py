"""`Line`: the paths of a forest laid end to end in one array, for the checks of Steps 4 and 5B and of removable edges.

A position in that array is called a place. A subpath is then a range of places, its weight is a difference of two
prefix sums, and the nodes within some distance of a node are found by binary search.
"""

import numpy as np

from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.pairs import group_min
from explorer.graph.arrays import Flags, Floats


class Line:
    """The paths that the member nodes induce, each from its end with the lower number. Forked trees are left out.

    `place` gives each node's place, or −1 if it is on no path. The other arrays are indexed by place:

    - `node`: the node there.
    - `first`, `last`: the places at which its path begins and ends.
    - `continues`: whether the place before is on the same path. If so, `edge` is the tree edge between the two.
    - `before`, `after`: the weight of the line up to this node, without and with the node's own potential.
    """

    def __init__(self, tree: Forest, member: Flags) -> None:
        forest = tree.induced(member)
        nodes = np.flatnonzero(member & ~forest.any_in_tree(forest.degree > 2))
        top = forest.root[nodes]
        count = np.bincount(top, minlength=tree.size)
        first = (np.cumsum(count) - count)[top]
        last = first + count[top] - 1

        # A path hangs from its top by one arm or two. The second arm goes before the top, and the first after it.
        child, above = forest.edges.T
        second = np.zeros(tree.size)
        second[child] = child != group_min(tree.size, above, child)[above]
        behind = forest.sum_from_root(second)[nodes] > 0
        hops = forest.sum_from_root(np.ones(tree.size))[nodes].astype(np.int64)
        place = first + np.bincount(top[behind], minlength=tree.size)[top] + np.where(behind, -hops, hops)
        self.node, self.first, self.last = np.empty((3, len(nodes)), np.int64)
        self.node[place] = nodes
        place = np.where(self.node[first] > self.node[last], first + last - place, place)
        self.node[place], self.first[place], self.last[place] = nodes, first, last
        self.position = np.full(tree.size, -1)
        self.position[nodes] = place

        self.continues = np.arange(len(nodes)) > self.first
        # The tree edge back to the place before, where the path continues.
        self.edge = np.maximum(self.node, np.roll(self.node, 1))
        self.after = np.cumsum(tree.length[self.edge] * self.continues + tree.potential[self.node])
        self.before = self.after - tree.potential[self.node]

    def weight(self, first: np.ndarray, last: np.ndarray) -> Floats:
        """The weight of each subpath from place `first` to place `last`, nodes included; 0 where `first` > `last`."""
        return np.where(
            first <= last, self.after.take(last, mode="clip") - self.before.take(first, mode="clip"), 0
        )

    def reach(self, places: np.ndarray, radius: float) -> tuple[np.ndarray, np.ndarray]:
        """For each place, the first and last places of its path within `radius`. A place always reaches itself."""
        back = np.searchsorted(self.before, self.after[places] - radius)
        forth = np.searchsorted(self.after, self.before[places] + radius, side="right") - 1
        return back.clip(self.first[places], places), forth.clip(places, self.last[places])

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
