"""Checks that the level-1 clusters are cut where Lemma 4.10 cuts them, and that each level's are numbered in order.

The clusters of level 1 are subtrees of the minimum spanning tree (MST), after virtual vertices have subdivided its
long edges. Lemma 4.10 needs each to have a diameter between L₀ and 7L₀, where L₀ is the hierarchy's smallest scale.
So, from the leaves up, a subtree is cut off as soon as its height reaches L₀. What remains at a root, if it is too
low, joins the first cluster below it. A cluster's *potential* starts as its diameter.

The cutting is not run again. The check measures the heights inside the recorded clusters: each must reach L₀ at its
top vertex, and nowhere below.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it. The
  level's clusters are its `nodes`, and its `subgraphs` are the groups of them that become the next level's clusters.
  `extended_cluster_of` gives the cluster of each vertex of the subdivided MST.
- A `Forest` (measures/forests.py) is rooted trees as arrays, with parents numbered before their children. An edge has
  the number of its child, and a part of a forest is made by cutting edges.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
- `group_min` gives each group's minimum, or `NEVER`, which is above every index, for an empty group.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min, mask_of


def level_one(facts: Facts) -> Iterator[Check]:
    """Each level-1 cluster is a subtree that was cut off at height L₀, and its potential is its diameter."""
    if facts.level.index != 1:
        return
    mst, cluster_of, count = facts.journal.subdivided_mst, facts.extended_cluster_of, facts.node_count
    scale = facts.journal.scale(0, facts.level.sigma)  # L₀
    clusters = mst.within_groups(cluster_of)
    tops = np.flatnonzero(~clusters.has_parent)
    holds_root = mask_of(count, cluster_of[~mst.has_parent])

    # Undo the joining at each root, so that the subtrees can be tested alone. The top of the subtree that was joined is
    # the last vertex of that cluster whose height reaches L₀.
    tall = np.flatnonzero(clusters.has_parent & (clusters.height >= scale))
    tall = tall[holds_root[cluster_of[tall]]]
    last_tall = -group_min(count, cluster_of[tall], -tall)
    joined_top = np.where(last_tall == -NEVER, NEVER, last_tall)  # by cluster
    subtrees = clusters.with_edges(~mask_of(mst.size, joined_top[joined_top != NEVER]))
    is_tall = subtrees.height >= scale
    is_cut = mst.has_parent & ~subtrees.has_parent  # the edge above this vertex

    # A root's remainder that is too low should have joined the first of the subtrees that hang from it.
    cuts = np.flatnonzero(is_cut)
    top_above = subtrees.root[mst.parent[cuts]]
    under_remainder = ~mst.has_parent[top_above] & ~is_tall[top_above]
    expected_top = group_min(count, cluster_of[top_above[under_remainder]], cuts[under_remainder])

    not_cut = subtrees.has_parent & is_tall
    misweighed = weights_differ(facts.level.potentials[cluster_of[tops]], clusters.diameter[tops])
    wrong_potential = facts.node_mask(cluster_of[tops[misweighed]])
    yield facts.nodes.rule(
        "Level-1 clusters",
        {
            "clusters that are not one subtree": np.bincount(cluster_of[tops], minlength=count) != 1,
            "clusters cut below height L₀": facts.node_mask(cluster_of[is_cut & ~is_tall]),
            "clusters not cut at height L₀": facts.node_mask(cluster_of[not_cut]),
            "remainders at a root not joined to the first subtree below": joined_top != expected_top,
            "clusters whose potential is not their diameter": wrong_potential,
        },
    )


def _first_members(group_of: np.ndarray) -> np.ndarray:
    """The index at which each group first appears, provided that the groups first appear in the order 0, 1, 2, …"""
    return np.flatnonzero(np.diff(np.maximum.accumulate(group_of), prepend=-1))


def numbering(facts: Facts) -> Iterator[Check]:
    """Clusters and subgraphs are numbered by their first members, and their seeds and potentials are consistent.

    That numbering puts parents before children at every level. `tree.piece` records each cluster's first vertex, and
    `clustering.top` each subgraph's first node. A subgraph's *seed* is the node at which it began.
    """
    clustering, tree, seed = facts.clustering, facts.graph.tree, facts.clustering.seed
    clusters_misnumbered = arrays_differ(tree.piece, _first_members(facts.extended_cluster_of))
    misnumbered = clusters_misnumbered or arrays_differ(
        clustering.top, _first_members(clustering.subgraph_of)
    )
    seed_outside = clustering.subgraph_of[seed] != np.arange(facts.subgraph_count)
    wrong_step = clustering.formed_in != clustering.joined_in[seed]
    wrong_weight = facts.sum_by_subgraph(tree.potential != facts.level.potentials) > 0
    yield facts.subgraphs.rule(
        "Cluster tree",
        {
            "subgraphs of a level whose clusters or subgraphs are not numbered in order": misnumbered,
            "subgraphs that do not hold the node at which they began": seed_outside,
            "subgraphs recorded as formed in the wrong step": wrong_step,
            "subgraphs with a node whose weight is not its potential": wrong_weight,
        },
    )
