"""A shortcut, which is not in the paper: the fates of a hierarchy with only one level, without the five steps.

Such a hierarchy needs no clusters for a next level. The steps then matter only for the band's own fates, and affect
those in two ways: through high nodes, and through the edges between blue nodes that Step 4 takes. With neither,
every edge of the cluster graph is at a low node, and is kept. All this can be checked on the outline of the clusters
(level_one.py), which is far smaller than their tree. Most hierarchies of the proven constants end here.

The steps do run, on the full tree, if a node is high; if both ends of an edge lie on unbranched paths of weight 6L₁ or
more, over L₁ from their ends; if an edge is within rounding error of being removable; with `naive=True` or the
certified constants; and when a snapshot's clusters are read. A path with chords is the slow case, since it has no low
subtrees to leave out of the outline.
"""

import numpy as np

from explorer.engine.chains import Chains
from explorer.engine.cluster_graph import make_cluster_graph, suspended_paths, weights_between
from explorer.engine.fates import Fate
from explorer.engine.level_one import outline_of
from explorer.engine.prologue import Prologue
from explorer.engine.steps.step4 import may_be_blue
from explorer.engine.tree import make_tree
from explorer.graph.arrays import Codes


def fates_without_grouping(prologue: Prologue, chains: Chains, sigma: int) -> Codes | None:
    """The fate of each edge of the hierarchy's level-1 band; or None if the five steps must run after all."""
    problem, band = prologue.problem, prologue.band(1, sigma)
    if problem.options.naive or problem.certified:
        return None
    outline = outline_of(chains, prologue.ladder.scale(0, sigma))
    # A run of clusters becomes one node, which weighs as much as their potentials and the pieces between them.
    augmented_weight = outline.clusters * (outline.diameter + outline.length) - outline.length
    tree = make_tree(augmented_weight, outline.parent, outline.length, outline.top)
    ends = outline.node_of[chains.of_vertex[problem.graph.ends.take(band, axis=0)]]
    offered = np.arange(len(band), dtype=np.int32)
    graph, fates = make_cluster_graph(tree, ends, problem.graph.weights[band], offered, None)
    if not len(graph.ends):
        return fates

    # A run's weight is a product here and a sum in the full tree, so the two round differently. A sum along a path
    # has at most two terms for each extended vertex, and is within w(MST), which gives this bound on the difference.
    # A comparison that is closer than this is left to the full tree.
    rounding = 16 * len(prologue.subdivision.parent) * np.finfo(float).eps * prologue.tree_weight
    paths = suspended_paths(tree)
    if problem.options.delete_removable:
        excess = weights_between(paths, graph.ends) - problem.removable_stretch * graph.weights
        if (abs(excess) <= rounding).any():
            return None
        fates[graph.band_rows[excess < 0]] = Fate.REMOVABLE
        graph = graph.without(excess < 0)
    if graph.degrees.max() >= problem.constants.high_degree:
        return None
    if may_be_blue(paths, graph.ends, prologue.ladder.scale(1, sigma) - rounding).all(axis=1).any():
        return None
    fates[graph.band_rows] = Fate.LOW_DEGREE
    return fates
