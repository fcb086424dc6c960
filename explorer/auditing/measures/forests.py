"""`Forest`: rooted trees with weights on nodes as well as edges, held as arrays.

The audit uses it for the subdivided minimum spanning tree, and for the tree that joins a level's clusters, in which a
node's weight is its cluster's *potential*.

Parents are numbered before their children, so each measure takes one pass through the nodes, forwards or backwards. A
part of a forest is made by cutting edges and keeping every node, so that all arrays stay indexed alike. `@kernel`
compiles a loop with Numba.
"""

from functools import cached_property

import numpy as np

from explorer.auditing.measures.pairs import mask_of
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import kernel


@kernel
def _downwards(parent: Ints, values: Floats) -> tuple[Ints, Floats]:
    """For each node, the root of its tree, and the sum of the edges' `values` on the path down from there."""
    root, total = np.arange(len(parent)).astype(np.int32), np.zeros(len(parent))
    for node, above in enumerate(parent):
        if above >= 0:
            root[node], total[node] = root[above], total[above] + values[node]
    return root, total


@kernel
def _upwards(parent: Ints, length: Floats, potential: Floats) -> tuple[Floats, Floats]:
    """For each node, the weight of the heaviest path down from it, and of the heaviest path in its subtree."""
    height, diameter = potential.copy(), potential.copy()
    for node in range(len(parent) - 1, -1, -1):
        above = parent[node]
        if above >= 0:
            arm = height[node] + length[node]
            diameter[above] = max(diameter[above], diameter[node], height[above] + arm)
            height[above] = max(height[above], arm + potential[above])
    return height, diameter


class Forest:
    """A forest as three arrays, indexed by node. A path weighs its edges and the potentials of all its nodes.

    `parent` is −1 at a root, and `has_parent` flags the other nodes. An edge has the number of its child, so
    `length[v]` is the weight of the edge above v. `potential[v]` is the weight of v itself.
    """

    def __init__(self, parent: Ints, length: Floats, potential: Floats) -> None:
        self.parent, self.length, self.potential = parent, length, potential
        self.size, self.has_parent = len(parent), parent >= 0

    @classmethod
    def recorded(cls, parent: Ints, length: Floats, potential: Floats) -> "Forest":
        """A forest from the engine's arrays, which are validated first because compiled loops check no index."""
        if not len(parent) == len(length) == len(potential) or (parent >= np.arange(len(parent))).any():
            raise ValueError("a tree's arrays do not describe a forest")
        return cls(np.array(parent, np.int32), np.array(length, float), np.array(potential, float))

    def with_edges(self, edges: Flags) -> "Forest":
        """The forest with only the flagged edges."""
        return Forest(np.where(edges, self.parent, np.int32(-1)), self.length, self.potential)

    def induced(self, member: Flags) -> "Forest":
        """The forest with only the edges between two member nodes."""
        return self.with_edges(member & member[self.parent])

    def within_groups(self, group: np.ndarray) -> "Forest":
        """The forest with only the edges whose ends are in the same group. A negative number is no group."""
        return self.with_edges((group == group[self.parent]) & (group >= 0))

    def sum_from_root(self, values: np.ndarray) -> Floats:
        """By node, the sum of `values` over the edges from the root of its tree down to it."""
        return _downwards(self.parent, values.astype(float, copy=False))[1]

    @cached_property
    def root(self) -> Ints:
        """For each node, the root of its tree, which is also that tree's lowest-numbered node."""
        return _downwards(self.parent, self.length)[0]

    @cached_property
    def _heights_and_diameters(self) -> tuple[Floats, Floats]:
        return _upwards(self.parent, self.length, self.potential)

    @property
    def height(self) -> Floats:
        """For each node, the weight of the heaviest path down from it."""
        return self._heights_and_diameters[0]

    @cached_property
    def diameter(self) -> Floats:
        """For each node, the weight of the heaviest path in its whole tree."""
        return self._heights_and_diameters[1][self.root]

    @cached_property
    def edges(self) -> Ints:
        """The edges, as rows of (child, parent)."""
        children = np.flatnonzero(self.has_parent)
        return np.column_stack((children, self.parent[children]))

    @cached_property
    def degree(self) -> np.ndarray:
        children = np.bincount(self.parent + 1, minlength=self.size + 1)[1:]
        return children + self.has_parent

    def any_in_tree(self, flags: Flags) -> Flags:
        """By node, whether any node of its tree is flagged."""
        return mask_of(self.size, self.root[flags])[self.root]

    def any_in_subtree(self, flags: Flags) -> Flags:
        """By node, whether it or a node below it is flagged."""
        # If only the flagged nodes weigh anything, a node's height is positive just when one is in its subtree.
        return _upwards(self.parent, np.zeros(self.size), flags.astype(float))[0] > 0

    def distance_from(self, centre: Flags) -> Floats:
        """By node, the weight of its path from its tree's one centre. Meaningless in a tree with none."""
        depth = self.sum_from_root(self.length + self.potential)
        # Cutting the path from the root to the centre roots each node at its lowest common ancestor with it.
        common_ancestor = self.with_edges(~self.any_in_subtree(centre)).root
        centre_depth = np.zeros(self.size)
        centre_depth[self.root[centre]] = depth[centre]
        return depth + centre_depth[self.root] - 2 * depth[common_ancestor] + self.potential[common_ancestor]
