"""Certified constants, which are ours and not the paper's: potentials take the place of the guard's searches.

A cluster's potential bounds its diameter in the spanner at any constants. So each edge that the paper's rules drop
has a *way round*: a path between its ends in the spanner, through a few clusters. That path is no longer than the
edge's *sum*: the potentials of those clusters, plus the edges between them.

    dropped as          its way round passes through
    inside a cluster    that cluster alone
    removable           the clusters on the tree path
    by the SSA          the clusters on the path in the SSA's breadth-first tree
    parallel            its two clusters and the edge that joins them; or, if that was dropped, that edge's clusters

An edge whose sum exceeds the promised stretch is kept after all. That changes no cluster.
"""

import numpy as np

from explorer.engine.cluster_graph import suspended_paths, weights_between
from explorer.engine.fates import Fate
from explorer.engine.selection import Selection
from explorer.engine.ssa.contract import BallTrees
from explorer.engine.tree import Tree
from explorer.graph.adjacency import incident_edges
from explorer.graph.arrays import Codes, Flags, Floats, Ints, where
from explorer.graph.compiled import kernel


def detour_bounds(tree: Tree, ends: Ints, weights: Floats, selection: Selection, stretch: float) -> Floats:
    """By row of the band, whose `ends` are clusters: the sum for a dropped edge, and NaN for a kept one."""
    fates, sums = selection.fates, np.full(len(ends), np.nan)
    inside = fates == np.int8(Fate.INSIDE_A_CLUSTER)
    sums[inside] = tree.potential[ends[inside, 0]]
    if len(removable := where(fates == np.int8(Fate.REMOVABLE))):
        sums[removable] = weights_between(suspended_paths(tree), ends[removable])
    if (trees := selection.ssa_choice.trees) is not None:
        dropped = where(fates[selection.ssa_rows] == np.int8(Fate.DROPPED_BY_THE_SSA))
        sums[selection.ssa_rows[dropped]] = _through_trees(trees, tree.potential, dropped)
    parallel = fates == np.int8(Fate.PARALLEL)
    if parallel.any():
        _beside_twins(tree, incident_edges(ends, len(tree.parent)), weights, parallel, stretch, sums)
    return sums


def certified(fates: Codes, sums: Floats, weights: Floats, stretch: float) -> Codes:
    """The band's fates, with every edge whose sum is too long put back."""
    return np.where(sums > stretch * weights, np.int8(Fate.REPAIRED), fates)


@kernel
def _through_trees(trees: BallTrees, potential: Floats, edges: Ints) -> Floats:
    """The sums of edges that the SSA dropped: climb from both ends in their breadth-first tree until the two meet."""
    sums = np.zeros(len(edges))
    for row in range(len(edges)):
        a, b = trees.ends[edges[row]]
        # Parents come before children, so the later of two visits is never where their paths meet.
        while a != b:
            a, b = max(a, b), min(a, b)
            sums[row] += potential[trees.cluster[a]] + trees.length[a]
            a = trees.parent[a]
        sums[row] += potential[trees.cluster[a]]
    return sums


@kernel
def _beside_twins(
    tree: Tree,
    incident: tuple[Ints, Ints, Ints],
    weights: Floats,
    parallel: Flags,
    stretch: float,
    sums: Floats,
) -> None:
    """Fill in the `sums` of the parallel edges.

    Each uses its *twin*: the tree edge between the same two clusters, or else the lightest band edge between them.
    If the twin was dropped for good, its own way round is used. `incident` is the band's `incident_edges`.
    """
    start, neighbour, edge = incident
    size = len(tree.parent)
    # `way[b]` is the sum for an edge between clusters a and b. It is valid while `way_from[b]` is the current a.
    way, way_from = np.empty(size), np.full(size, -1, np.int32)
    for a in range(size):
        for slot in range(start[a], start[a + 1]):
            b, row = neighbour[slot], edge[slot]
            if b <= a:
                continue
            both = tree.potential[a] + tree.potential[b]
            if way_from[b] != a:
                way_from[b], way[b] = a, both + tree.length[b] if tree.parent[b] == a else np.inf
            if parallel[row]:
                # This is infinite if the twin is of an earlier level: minor-free runs forget which edge that was.
                sums[row] = way[b]
            if way[b] == np.inf:
                way[b] = sums[row] if sums[row] <= stretch * weights[row] else both + weights[row]
