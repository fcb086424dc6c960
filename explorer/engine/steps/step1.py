"""Step 1 (Lemma 6.1): group every high node, and its neighbours, into trees of at most six hops.

A node is *high* if it has many edges of the level's band. A tree with so many nodes and so few hops releases
potential.
"""

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.steps.grouping import Grouping, Step
from explorer.graph.adjacency import incident_edges
from explorer.graph.arrays import Flags, Ints, where
from explorer.graph.compiled import kernel


def group_high_nodes(graph: ClusterGraph, high: Flags, grouping: Grouping) -> None:
    if not high.any():
        return
    _form_stars(where(high), *incident_edges(graph.ends, len(high)), grouping)
    u, v = graph.ends.T
    # (2) The other high nodes join a star. (3) So do the other neighbours of high nodes.
    _attach(graph.ends, high, grouping)
    beside_high = np.zeros(len(high), np.bool_)
    beside_high[u[high[v]]] = beside_high[v[high[u]]] = True
    _attach(graph.ends, beside_high, grouping)
    grouping.joined_in[grouping.seed >= 0] = Step.ONE


@kernel
def _form_stars(high: Ints, start: Ints, neighbour: Ints, edge: Ints, grouping: Grouping) -> None:
    """(1) A maximal set of high nodes with disjoint closed neighbourhoods; each takes its neighbourhood."""
    for centre in high:
        free = grouping.seed[centre] < 0
        for slot in range(start[centre], start[centre + 1]):
            free = free and grouping.seed[neighbour[slot]] < 0
        if free:
            grouping.seed[centre] = centre
            for slot in range(start[centre], start[centre + 1]):
                grouping.seed[neighbour[slot]] = centre
                grouping.uses_edge[edge[slot]] = True


@kernel
def _attach(ends: Ints, wanted: Flags, grouping: Grouping) -> None:
    """Each wanted node joins by its lightest edge to a node grouped before this pass, which bounds the hops."""
    earlier = grouping.seed.copy()
    for edge in range(len(ends)):
        for side in range(2):
            node, host = ends[edge, side], ends[edge, 1 - side]
            if wanted[node] and grouping.seed[node] < 0 and earlier[host] >= 0:
                grouping.seed[node] = earlier[host]
                grouping.uses_edge[edge] = True
