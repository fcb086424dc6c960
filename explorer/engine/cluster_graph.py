"""Lemma 4.19: the cluster graph of a level, without self-loops, parallel edges or removable edges.

Its nodes are the level's clusters, and its edges are those of the level's band that have no obvious detour. An edge is
*removable* if the path between its ends in the cluster tree is short and does not branch.
"""

from typing import NamedTuple

import numpy as np

from explorer.engine.fates import Fate
from explorer.engine.paths import Paths, lay_out
from explorer.engine.tree import Tree
from explorer.graph.arrays import Codes, Flags, Floats, Ints, where
from explorer.graph.graph import first_between_each_pair


class ClusterGraph(NamedTuple):
    """G_i: the tree, and the band's surviving edges (ℰ_i) in weight order."""

    tree: Tree
    ends: Ints  # (r, 2) clusters
    weights: Floats
    band_rows: Ints  # each edge's row in its band

    @property
    def degrees(self) -> Ints:
        """By node, its number of edges in ℰ_i. Tree edges do not count."""
        return np.bincount(self.ends.ravel(), minlength=len(self.tree.parent)).astype(np.int32)

    def without(self, dropped: Flags) -> "ClusterGraph":
        rows = where(~dropped)
        return ClusterGraph(self.tree, self.ends.take(rows, axis=0), self.weights[rows], self.band_rows[rows])


def make_cluster_graph(
    tree: Tree, ends: Ints, weights: Floats, offered: Ints, removable_stretch: float | None
) -> tuple[ClusterGraph, Codes]:
    """The cluster graph, and fates for the band that are right for the edges that it leaves out.

    `ends` (clusters) and `weights` describe the whole band. Rows that are not in `offered` are already known to be
    loops or parallel edges. With no `removable_stretch`, removable edges stay. `select_edges` sets the other fates.
    """
    fates = np.where(ends[:, 0] == ends[:, 1], np.int8(Fate.INSIDE_A_CLUSTER), np.int8(Fate.PARALLEL))
    rows = offered
    if len(rows):
        rows = rows[first_between_each_pair(ends.take(rows, axis=0), len(tree.parent))]
        u, v = ends.take(rows, axis=0).T
        # The graph is simple (Definition 4.13), and a tree edge is lighter than any edge of the band.
        rows = rows[tree.parent[np.maximum(u, v)] != np.minimum(u, v)]
    graph = ClusterGraph(tree, ends.take(rows, axis=0), weights[rows], rows)
    if len(rows) and removable_stretch is not None:
        # Definition 4.15(3): the tree path has only nodes of degree at most 2, and is short enough.
        removable = weights_between(suspended_paths(tree), graph.ends) <= removable_stretch * graph.weights
        fates[rows[removable]] = Fate.REMOVABLE
        graph = graph.without(removable)
    return graph, fates


def suspended_paths(tree: Tree) -> Paths:
    """The maximal paths of the tree whose nodes all have degree at most 2 in it."""
    return lay_out(tree, np.diff(tree.start) <= 2)


def weights_between(paths: Paths, ends: Ints) -> Floats:
    """The augmented weight from one end of each edge to the other, or NaN if no one path holds both."""
    u, v = paths.place[ends].T
    first, last = np.minimum(u, v), np.maximum(u, v)
    rows = where(first >= 0)
    rows = rows[paths.path[first[rows]] == paths.path[last[rows]]]
    weights = np.full(len(ends), np.nan)
    weights[rows] = paths.after[last[rows]] - paths.before[first[rows]]
    return weights
