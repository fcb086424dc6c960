"""Checks that the level-1 clusters are cut where Lemma 4.10 cuts them, and that each level's are numbered in order."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min, mask_of


def level_one(facts: Facts) -> Iterator[Check]:
    """From the leaves up, a subtree became a cluster as soon as its height reached L₀.

    What is then left at a root, if it is too low, must have joined the first cluster below it.
    """
    if facts.level.index != 1:
        return
    whole, cluster_of, scale = (
        facts.journal.subdivided_mst,
        facts.extended_cluster_of,
        facts.journal.scale(0, facts.level.sigma),
    )
    clusters = whole.within_groups(cluster_of)
    tops = np.flatnonzero(~clusters.has_parent)
    holds_root = mask_of(facts.node_count, cluster_of[~whole.has_parent])

    # Undo the joining at each root, so that the subtrees can be tested alone. The top of the subtree that was joined is
    # the last vertex of that cluster whose height reaches L₀.
    tall = np.flatnonzero(clusters.has_parent & (clusters.height >= scale))
    tall = tall[holds_root[cluster_of[tall]]]
    taken_in = -group_min(facts.node_count, cluster_of[tall], -tall)
    took = taken_in != -NEVER
    subtrees = clusters.with_edges(~mask_of(whole.size, taken_in[took]))
    is_tall, cut = subtrees.height >= scale, whole.has_parent & ~subtrees.has_parent
    cuts = np.flatnonzero(cut)
    stump = subtrees.root[whole.parent[cuts]]
    at_stump = ~whole.has_parent[stump] & ~is_tall[stump]
    first_below = group_min(facts.node_count, cluster_of[stump[at_stump]], cuts[at_stump])
    yield facts.nodes.rule(
        "Level-1 clusters",
        {
            "clusters that are not one subtree": np.bincount(cluster_of[tops], minlength=facts.node_count)
            != 1,
            "clusters cut below height L₀": facts.node_mask(cluster_of[cut & ~is_tall]),
            "clusters not cut at height L₀": facts.node_mask(cluster_of[subtrees.has_parent & is_tall]),
            "root remainders not joined to the first subtree below": abs(taken_in) != first_below,
            "clusters whose potential is not their diameter": facts.node_mask(
                cluster_of[tops][
                    weights_differ(facts.level.potentials[cluster_of[tops]], clusters.diameter[tops])
                ]
            ),
        },
    )


def _firsts(group_of: np.ndarray) -> np.ndarray:
    """The index at which each group first appears, provided that the groups first appear in the order 0, 1, 2, …"""
    return np.flatnonzero(np.diff(np.maximum.accumulate(group_of), prepend=-1))


def numbering(facts: Facts) -> Iterator[Check]:
    """Clusters and subgraphs are numbered by their first members, and their seeds and potentials are consistent."""
    clustering = facts.clustering
    seed = clustering.seed
    misnumbered = arrays_differ(facts.graph.tree.piece, _firsts(facts.extended_cluster_of)) or arrays_differ(
        clustering.top, _firsts(clustering.subgraph_of)
    )
    yield facts.subgraphs.rule(
        "Cluster tree",
        {
            "subgraphs of a level that is not tied together by its clusters' first vertices": misnumbered,
            "subgraphs that do not hold their seed": clustering.subgraph_of[seed]
            != np.arange(facts.subgraph_count),
            "subgraphs credited to the wrong step": clustering.formed_in != clustering.joined_in[seed],
            "subgraphs whose nodes weigh other than their potentials": facts.sum_by_subgraph(
                facts.graph.tree.potential != facts.level.potentials
            )
            > 0,
        },
    )
