"""Section 4.1: the MST with its long edges cut by virtual vertices into equal pieces, none longer than w̄.

The first clusters are subtrees of the minimum spanning tree (MST), and one long edge would make such a cluster too
wide. w̄ is the tree's weight divided by the input's number of edges.
"""

from typing import NamedTuple

import numpy as np

from explorer.engine.chains import Chains, no_twigs
from explorer.graph.arrays import Floats, Ints
from explorer.graph.graph import Graph
from explorer.graph.spanning import preorder


class Subdivision(NamedTuple):
    """The subdivided forest on the extended vertices, original and virtual, numbered in preorder.

    The pieces of a tree edge have consecutive numbers, ending with the original vertex below it.
    """

    parent: Ints  # by extended vertex; −1 at a root
    length: Floats  # by extended vertex: the length of the piece up to its parent
    place: Ints  # by original vertex: its extended number
    original_parent: Ints  # by original vertex; a root is its own
    chains: Chains  # the same forest in compact form

    def locate(self, extended: Ints) -> tuple[Ints, Floats]:
        """The original vertex at or below each extended one, and how far up that vertex's edge it lies (0 to 1)."""
        order = np.argsort(self.place).astype(np.int32)
        places = self.place[order]
        rank = np.searchsorted(places, extended)
        pieces = np.diff(places, prepend=-1)
        return order[rank], (places[rank] - extended) / pieces[rank]


def subdivide(graph: Graph, tree_edges: Ints, mean_weight: float) -> Subdivision:
    ends = graph.ends[tree_edges]
    order, parent_edge = preorder(ends, graph.size)
    children = np.flatnonzero(parent_edge >= 0)
    original_parent = np.arange(graph.size, dtype=np.int32)
    original_parent[children] = ends[parent_edge[children]].sum(axis=1) - children
    weight = np.zeros(graph.size)
    weight[children] = graph.weights[tree_edges[parent_edge[children]]]

    pieces = np.ones(graph.size, np.int32)
    long = weight > mean_weight
    pieces[long] = np.ceil(weight[long] / mean_weight)
    place = np.empty(graph.size, np.int32)
    place[order] = np.cumsum(pieces[order]) - 1
    parent = np.arange(-1, pieces.sum() - 1, dtype=np.int32)
    parent[place - pieces + 1] = np.where(parent_edge >= 0, place[original_parent], -1)
    chain = np.empty(graph.size, np.int32)
    chain[order] = np.arange(graph.size)
    above = np.where(parent_edge >= 0, chain[original_parent], np.int32(-1))
    chains = Chains(
        above[order], pieces[order], (weight / pieces)[order], place[order], chain, no_twigs(graph.size)
    )
    return Subdivision(parent, np.repeat(chains.length, chains.pieces), place, original_parent, chains)
