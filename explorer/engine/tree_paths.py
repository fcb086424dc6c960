"""The weight of the path between two nodes of a forest, with no search and no subtraction.

The usual formula, depth(u) + depth(v) − 2·depth(their lowest common ancestor), has a rounding error in proportion to
the depths, which can dwarf a short path far from the root. Here a path is added up from its own terms alone.

To do that in O(log n) steps, each node has one *jump*: an ancestor, and the weight of the way up to it. If the jump of
a node's parent and the jump after that pass equally many edges, the node's jump spans both; otherwise it is the
parent. So jumps pass 1, 3, 7, 15, … edges, and any ancestor is a few of them away.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import inner, kernel, long_kernel, wide
from explorer.graph.graph import Graph
from explorer.graph.spanning import preorder


class TreePaths(NamedTuple):
    """A forest, by node, with parents before children. A path weighs its edges and the potentials of its nodes."""

    parent: Ints  # −1 at a root
    potential: Floats
    step: Floats  # the node's potential, plus the edge to its parent
    depth: Ints  # in edges
    jump: Ints
    jump_weight: Floats  # the sum of `step` from the node up to its jump, without the jump's own


@kernel
def tree_paths(parent: Ints, length: Floats, potential: Floats) -> TreePaths:
    size, step = len(parent), length + potential
    depth, jump, jump_weight = np.zeros(size, np.int32), np.empty(size, np.int32), np.zeros(size)
    for node in range(size):
        above = parent[node]
        if above < 0:
            jump[node] = node
            continue
        depth[node], onward = depth[above] + 1, jump[above]
        if depth[above] - depth[onward] == depth[onward] - depth[jump[onward]]:
            jump[node], jump_weight[node] = (
                jump[onward],
                step[node] + jump_weight[above] + jump_weight[onward],
            )
        else:
            jump[node], jump_weight[node] = above, step[node]
    return TreePaths(parent, potential, step, depth, jump, jump_weight)


@inner
def path_weight(paths: TreePaths, a: int, b: int, limit: float) -> float:
    """The weight of the path between two nodes of one tree; or infinity if that is over `limit`."""
    parent, potential, step, depth, jump, jump_weight = paths
    weight = 0.0
    while a != b and weight <= limit:
        if depth[a] < depth[b]:
            a, b = b, a
        # The deeper end climbs. It may jump if it stays as deep as the other. Jumps from equal depths are equally
        # long, so if they land on different nodes, both are still below the common ancestor.
        if depth[jump[a]] >= depth[b] or (depth[a] == depth[b] and jump[a] != jump[b]):
            weight, a = weight + jump_weight[a], wide(jump[a])
        else:
            weight, a = weight + step[a], wide(parent[a])
    weight += potential[a]
    return weight if weight <= limit else np.inf


@long_kernel
def path_weights(paths: TreePaths, ends: Ints, limits: Floats, halt: Flags) -> Floats:
    """`path_weight` for each row of `ends`."""
    weights = np.empty(len(ends))
    for row in range(len(ends)):
        if halt[0]:
            break
        weights[row] = path_weight(paths, wide(ends[row, 0]), wide(ends[row, 1]), limits[row])
    return weights


class SpanningPaths(NamedTuple):
    """The paths of a spanning forest, such as the MST. Its nodes are the original vertices, renumbered in preorder."""

    node_of: Ints  # by vertex
    paths: TreePaths

    @classmethod
    def of(cls, graph: Graph, tree_edges: Ints) -> "SpanningPaths":
        ends = graph.ends[tree_edges]
        node_of = np.empty(graph.size, np.int32)
        node_of[preorder(ends, graph.size)[0]] = np.arange(graph.size)
        upper, lower = np.sort(node_of[ends]).T
        parent, length = np.full(graph.size, -1, np.int32), np.zeros(graph.size)
        parent[lower], length[lower] = upper, graph.weights[tree_edges]
        return cls(node_of, tree_paths(parent, length, np.zeros(graph.size)))

    def lengths(self, ends: Ints, limits: Floats | None = None) -> Floats:
        """By pair of vertices, the length of their path; or infinity if that is over the pair's limit."""
        limits = np.full(len(ends), np.inf) if limits is None else limits
        return path_weights(self.paths, self.node_of[ends], limits)
