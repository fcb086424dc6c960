"""Forests in which parents come before children, with weights on nodes as well as edges."""

from functools import cached_property

import numpy as np

from explorer.auditing.measures.pairs import flagged
from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import kernel


@kernel
def _downwards(parent: Ints, step: Floats) -> tuple[Ints, Floats]:
    top, total = np.arange(len(parent)).astype(np.int32), np.zeros(len(parent))
    for node, above in enumerate(parent):
        if above >= 0:
            top[node], total[node] = top[above], total[above] + step[node]
    return top, total


@kernel
def _upwards(parent: Ints, length: Floats, potential: Floats) -> tuple[Floats, Floats]:
    height, width = potential.copy(), potential.copy()
    for node in range(len(parent) - 1, -1, -1):
        above = parent[node]
        if above >= 0:
            arm = height[node] + length[node]
            width[above] = max(width[above], width[node], height[above] + arm)
            height[above] = max(height[above], arm + potential[above])
    return height, width


class Forest:
    """An edge goes by its child. Path weights are augmented: they count every node on the path."""

    def __init__(self, parent: Ints, length: Floats, potential: Floats) -> None:
        self.parent, self.length, self.potential = parent, length, potential
        self.size, self.linked = len(parent), parent >= 0

    @classmethod
    def recorded(cls, parent: Ints, length: Floats, potential: Floats) -> "Forest":
        """Compiled loops check no index, so a record is checked before they see it."""
        if not len(parent) == len(length) == len(potential) or (parent >= np.arange(len(parent))).any():
            raise ValueError("a tree's arrays do not describe a forest")
        return cls(np.array(parent, np.int32), np.array(length, float), np.array(potential, float))

    def keeping(self, edges: Flags) -> "Forest":
        return Forest(np.where(edges, self.parent, np.int32(-1)), self.length, self.potential)

    def on(self, member: Flags) -> "Forest":
        return self.keeping(member & member[self.parent])

    def within(self, group: np.ndarray) -> "Forest":
        """Only the edges inside a group. A negative number is no group."""
        return self.keeping((group == group[self.parent]) & (group >= 0))

    def summed(self, step: np.ndarray) -> Floats:
        """By node, the sum of `step` over the edges from the top of its tree down to it."""
        return _downwards(self.parent, step.astype(float, copy=False))[1]

    @cached_property
    def top(self) -> Ints:
        """By node, the first node of its tree."""
        return _downwards(self.parent, self.length)[0]

    @cached_property
    def _extent(self) -> tuple[Floats, Floats]:
        return _upwards(self.parent, self.length, self.potential)

    @property
    def height(self) -> Floats:
        """By node, the heaviest path down from it."""
        return self._extent[0]

    @cached_property
    def diameter(self) -> Floats:
        """By node, of its whole tree."""
        return self._extent[1][self.top]

    @cached_property
    def edges(self) -> Ints:
        """Rows of (child, parent)."""
        children = np.flatnonzero(self.linked)
        return np.column_stack((children, self.parent[children]))

    @cached_property
    def degree(self) -> np.ndarray:
        return np.bincount(self.parent + 1, minlength=self.size + 1)[1:] + self.linked

    def anywhere(self, flags: Flags) -> Flags:
        """By node, whether any node of its tree is flagged."""
        return flagged(self.size, self.top[flags])[self.top]

    def leads_down_to(self, flags: Flags) -> Flags:
        """By node, whether it or a node below it is flagged."""
        return _upwards(self.parent, np.zeros(self.size), flags.astype(float))[0] > 0

    def distance_from(self, centre: Flags) -> Floats:
        """By node, the weight of its path from its tree's one centre. Meaningless in a tree with none."""
        depth = self.summed(self.length + self.potential)
        turn = self.keeping(~self.leads_down_to(centre)).top
        centre_depth = np.zeros(self.size)
        centre_depth[self.top[centre]] = depth[centre]
        return depth + centre_depth[self.top] - 2 * depth[turn] + self.potential[turn]
