"""Lemma 4.10: the level-1 clusters, subtrees of the subdivided MST of diameter between L₀ and 7L₀."""

import numpy as np

from explorer.engine.subdivision import Subdivision
from explorer.engine.tree import Tree, contracted_parents, make_tree
from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import kernel


def level_one_clusters(subdivision: Subdivision, scale: float) -> tuple[Ints, Tree]:
    """Each extended vertex's cluster, and the tree of clusters, whose potentials are their diameters."""
    cluster_of, top, diameter = _cut_subtrees(subdivision.parent, subdivision.length, scale)
    parent = contracted_parents(subdivision.parent, cluster_of, top)
    return cluster_of, make_tree(diameter, parent, subdivision.length[top], top)


@kernel
def _cut_subtrees(parent: Ints, length: Floats, scale: float) -> tuple[Ints, Ints, Floats]:
    size = len(parent)
    # Upwards: a subtree is cut off as soon as its height reaches L₀.
    height = np.zeros(size)
    for vertex in range(size - 1, -1, -1):
        if height[vertex] < scale and parent[vertex] >= 0:
            height[parent[vertex]] = max(height[parent[vertex]], height[vertex] + length[vertex])

    # Downwards: number the subtrees. What is left at a root joins the first subtree below it, if there is one.
    cluster_of, top = np.empty(size, np.int32), np.empty(size, np.int32)
    clusters, left_over = 0, -1
    for vertex in range(size):
        above, cut = parent[vertex], height[vertex] >= scale
        height[vertex] = 0.0
        if above >= 0 and not cut:
            cluster_of[vertex] = cluster_of[above]
        elif above >= 0 and cluster_of[above] == left_over:
            cluster_of[vertex], left_over = left_over, -1
        else:
            cluster_of[vertex], top[clusters] = clusters, vertex
            if not cut:
                left_over = clusters
            clusters += 1

    diameter = np.zeros(clusters)
    for vertex in range(size - 1, -1, -1):
        above, cluster = parent[vertex], cluster_of[vertex]
        if vertex != top[cluster]:
            reach = height[vertex] + length[vertex]
            diameter[cluster] = max(diameter[cluster], height[above] + reach)
            height[above] = max(height[above], reach)
    return cluster_of, top[:clusters].copy(), diameter
