"""Measures the diameters of many disjoint groups of nodes, each made of a forest's edges and a few others.

The audit uses it for clusters, and for the subgraphs that become clusters. A `Forest` (forests.py) has weights on its
nodes, called potentials, and a path weighs its nodes as well as its edges. A group that is a tree gets its diameter
from the forest in linear time. The others go to `diameters`, which runs SciPy's shortest-path searches.
"""

import numpy as np

from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.pairs import mask_of
from explorer.graph.arrays import Floats, Ints
from explorer.search.diameters import Subgraphs, diameters


def group_diameters(forest: Forest, group_of: np.ndarray, groups: int, ends: Ints, lengths: Floats) -> Floats:
    """The diameter of each of the `groups`, with the nodes' potentials counted; infinite if it is not connected.

    `group_of` gives each node's group, or −1. `ends` and `lengths` are the extra edges, outside the forest. Every edge
    of either kind must lie inside a group.
    """
    roots = np.flatnonzero(~forest.has_parent & (group_of >= 0))
    found = np.zeros(groups)
    found[group_of[roots]] = forest.diameter[roots]
    found[np.bincount(group_of[roots], minlength=groups) > 1] = np.inf
    if not len(ends):
        return found

    # Groups with extra edges need searches. The mask's last entry is never set, and serves the nodes of group −1.
    needs_search = mask_of(groups + 1, group_of[ends[:, 0]])
    # To shrink them first, a node of degree 2 with no extra edge at or below it is merged into one longer edge, since
    # it is never the farthest node from any other.
    above_extra_edge = forest.any_in_subtree(mask_of(forest.size, ends))
    merged = forest.has_parent & (forest.degree == 2) & ~above_extra_edge
    stays = needs_search[group_of] & ~merged
    nodes, new_number = np.flatnonzero(stays), np.cumsum(stays) - 1
    # Each chain of merged nodes hangs from a node that stays, and that is the new parent of the node below the chain.
    chains = forest.with_edges(merged)
    children = nodes[forest.has_parent[nodes]]
    parents = forest.parent[children]
    tree_ends = np.column_stack((children, chains.root[parents]))
    tree_lengths = forest.length[children] + chains.sum_from_root(forest.length + forest.potential)[parents]
    shrunk = Subgraphs(
        group_of=(np.cumsum(needs_search) - 1)[group_of[nodes]].astype(np.int32),
        groups=int(needs_search.sum()),
        ends=new_number[np.concatenate((tree_ends, ends))].astype(np.int32),
        lengths=np.concatenate((tree_lengths, lengths)),
        potential=forest.potential[nodes],
    )
    found[needs_search[:-1]] = diameters(shrunk)[0]
    return found
