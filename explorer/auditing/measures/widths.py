"""Measures the diameters of clusters and subgraphs, each of which is made of a forest's edges and a few others."""

import numpy as np

from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.pairs import mask_of
from explorer.graph.arrays import Floats, Ints
from explorer.search.diameters import Subgraphs, diameters


def group_diameters(forest: Forest, group_of: np.ndarray, groups: int, ends: Ints, lengths: Floats) -> Floats:
    """The diameter of each group, with the nodes' potentials counted; infinite if the group is not connected.

    Every edge, of the forest or in `ends`, must lie inside a group.
    """
    tops = np.flatnonzero(~forest.has_parent & (group_of >= 0))
    found = np.zeros(groups)
    found[group_of[tops]] = forest.diameter[tops]
    found[np.bincount(group_of[tops], minlength=groups) > 1] = np.inf
    if not len(ends):
        return found

    # Groups with edges outside the forest need SciPy's searches. To shrink them first, a node of degree 2 on a branch
    # that leads to no such edge is merged into one longer edge, since it is never the farthest node.
    searched = mask_of(groups + 1, group_of[ends[:, 0]])
    along = forest.has_parent & (forest.degree == 2) & ~forest.any_in_subtree(mask_of(forest.size, ends))
    stays = searched[group_of] & ~along
    nodes, number = np.flatnonzero(stays), np.cumsum(stays) - 1
    runs, children = forest.with_edges(along), nodes[forest.has_parent[nodes]]
    above = forest.parent[children]
    spans = forest.length[children] + runs.sum_from_root(forest.length + forest.potential)[above]
    shortened = Subgraphs(
        (np.cumsum(searched) - 1)[group_of[nodes]].astype(np.int32),
        int(searched.sum()),
        number[np.concatenate((np.column_stack((children, runs.root[above])), ends))].astype(np.int32),
        np.concatenate((spans, lengths)),
        forest.potential[nodes],
    )
    found[searched[:-1]] = diameters(shortened)[0]
    return found
