"""Rebuilds, from a `Level`, the subgraphs and forests that each clustering step left, to measure or draw them.

A node is a cluster of the level. A subgraph is a group of nodes that becomes one cluster of the next level. An extended
vertex is a vertex of the subdivided MST, original or virtual.
"""

import numpy as np

from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.engine.subdivision import Subdivision
from explorer.graph.arrays import Flags, Floats, Ints, where
from explorer.graph.spanning import components
from explorer.search.diameters import Subgraphs


def tree_edges(parent: Ints, length: Floats, chosen: Flags | bool = True) -> tuple[Ints, Floats]:
    """The (child, parent) pairs and the lengths of the tree edges above the `chosen` vertices."""
    children = where((parent >= 0) & chosen)
    return np.column_stack((children, parent[children])), length[children]


def subgraphs_after(level: Level, step: Step) -> Subgraphs:
    """The level's subgraphs, with only the nodes that had joined them by the end of `step`."""
    graph, clustering = level.cluster_graph, level.clustering
    ends, lengths = tree_edges(graph.tree.parent, graph.tree.length, clustering.uses_tree_edge)
    return Subgraphs.induced(
        np.where(clustering.joined_in <= step, clustering.subgraph_of, -1),
        len(clustering.formed_in),
        np.concatenate((ends, graph.ends[clustering.uses_edge])),
        np.concatenate((lengths, graph.weights[clustering.uses_edge])),
        level.potentials,
    )


def forest(level: Level, member: Flags) -> Subgraphs:
    """The trees that the member nodes induce in the cluster tree."""
    tree = level.cluster_graph.tree
    ends, lengths = tree_edges(tree.parent, tree.length, member & member[tree.parent])
    component = components(len(member), ends)[1]
    names, number = np.unique(component[member], return_inverse=True)
    group_of = np.full(len(member), -1, np.int32)
    group_of[member] = number
    return Subgraphs(group_of, len(names), ends, lengths, level.potentials)


def clusters_in(subdivision: Subdivision, cluster_of: Ints, edges: Ints, weights: Floats) -> Subgraphs:
    """Clusters of extended vertices, in the subdivided MST with these edges of the input added."""
    ends, lengths = tree_edges(subdivision.parent, subdivision.length)
    return Subgraphs.induced(
        cluster_of,
        int(cluster_of.max(initial=-1)) + 1,
        np.concatenate((ends, subdivision.place[edges])),
        np.concatenate((lengths, weights)),
    )


def tree_weight_inside(level: Level) -> Floats:
    """The weight of the tree edges in each finished subgraph: the corrective term of Definition 4.20."""
    clustering = level.clustering
    inside = level.cluster_graph.tree.length * clustering.uses_tree_edge
    return np.bincount(clustering.subgraph_of, inside, len(clustering.formed_in)).astype(float)
