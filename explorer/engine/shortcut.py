"""The fates of a hierarchy's only band, where they do not depend on how its clusters are grouped.

The grouping reaches a level's own fates in two ways: through high nodes, and through Step 4's pairs. With neither,
every edge of the cluster graph is kept at a low node. The cluster graph needs only the outline of the clusters.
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
    """By row of the level-1 band; or None if the five steps must run."""
    problem, band = prologue.problem, prologue.band(1, sigma)
    if problem.options.naive or problem.certified:
        return None
    outline = outline_of(chains, prologue.ladder.scale(0, sigma))
    augmented_weight = outline.clusters * (outline.diameter + outline.length) - outline.length
    tree = make_tree(augmented_weight, outline.parent, outline.length, outline.top)
    ends = outline.node_of[chains.of_vertex[problem.graph.ends.take(band, axis=0)]]
    offered = np.arange(len(band), dtype=np.int32)
    graph, fates = make_cluster_graph(tree, ends, problem.graph.weights[band], offered, None)
    if not len(graph.ends):
        return fates

    # A run's weight is a product here and a sum in the full tree. Every sum along a path has at most two terms for
    # each extended vertex and is within w(MST), so this bounds the difference. A closer call is left to the full tree.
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
