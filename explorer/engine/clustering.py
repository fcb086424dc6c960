"""Lemma 4.21: run the five steps, then find the potentials, the partition and the next level's tree.

The steps (steps/) group a level's nodes into subgraphs, which become the next level's nodes. The *partition* sorts the
nodes by how their edges are paid for: high nodes have many edges, low⁺ nodes few, and low⁻ nodes few but no potential
to pay with.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from explorer.engine.augmented_diameter import augmented_diameters
from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.steps.grouping import empty_grouping
from explorer.engine.steps.step1 import group_high_nodes
from explorer.engine.steps.step2 import group_branching_nodes
from explorer.engine.steps.step3 import absorb_branching_nodes
from explorer.engine.steps.step4 import Pairing, pair_blue_nodes
from explorer.engine.steps.step5 import group_the_rest
from explorer.engine.tree import Tree, contracted_parents, make_tree
from explorer.graph.arrays import Codes, Flags, Floats, Ints
from explorer.graph.compiled import kernel


class Part(IntEnum):
    """Lemma 4.21's partition of a level's nodes, into 𝒱^low⁺, 𝒱^low⁻ and 𝒱^high."""

    LOW_PLUS = 0
    LOW_MINUS = 1
    HIGH = 2


class Clustering(NamedTuple):
    """The subgraphs 𝕏 of a level. Subgraph j becomes cluster j of the next level."""

    subgraph_of: Ints  # by node
    joined_in: Codes  # by node: the Step that grouped it
    part: Codes  # by node: a Part
    degenerate: Flags  # by node: Steps 1 to 4 formed nothing in its component
    uses_tree_edge: Flags  # by node: its edge to its parent is in its subgraph
    uses_edge: Flags  # by edge of ℰ_i: it is in a subgraph
    formed_in: Codes  # by subgraph: the Step that began it
    seed: Ints  # by subgraph: the node at which it began
    augmented_diameter: Floats  # by subgraph: Adm, which is its cluster's potential
    pairing: Pairing  # Step 4's colours and intervals
    top: Ints  # by subgraph: its lowest-numbered node, whose edge to its parent is in the next level's tree


def cluster(graph: ClusterGraph, scale: float, high_degree: float, group_high: bool = True) -> Clustering:
    """Group the nodes into subgraphs at L_i = `scale`. Without `group_high`, Step 1 is left out."""
    tree = graph.tree
    high = graph.degrees >= high_degree
    grouping = empty_grouping(graph)
    if group_high:
        group_high_nodes(graph, high, grouping)
    group_branching_nodes(tree, scale, grouping)
    absorb_branching_nodes(tree, scale, grouping)
    pairing = pair_blue_nodes(graph, scale, grouping)
    internal, degenerate = group_the_rest(tree, scale, grouping)

    part = np.where(internal | degenerate, np.int8(Part.LOW_MINUS), np.int8(Part.LOW_PLUS))
    part[high] = Part.HIGH
    subgraph_of, top = _number_from_the_top(grouping.seed)
    seed = grouping.seed[top]
    return Clustering(
        subgraph_of,
        grouping.joined_in,
        part,
        degenerate,
        grouping.uses_tree_edge,
        grouping.uses_edge,
        grouping.joined_in[seed],
        seed,
        augmented_diameters(graph, grouping, subgraph_of, len(top)),
        pairing,
        top,
    )


@kernel
def _number_from_the_top(seed: Ints) -> tuple[Ints, Ints]:
    """Number the subgraphs in the order of their first nodes. Returns each node's subgraph, and those first nodes."""
    number = np.full(len(seed), -1, np.int32)
    subgraph_of, top = np.empty(len(seed), np.int32), np.empty(len(seed), np.int32)
    count = 0
    for node in range(len(seed)):
        if number[seed[node]] < 0:
            number[seed[node]], top[count] = count, node
            count += 1
        subgraph_of[node] = number[seed[node]]
    return subgraph_of, top[:count].copy()


def next_tree(tree: Tree, clustering: Clustering) -> Tree:
    """Lemma 4.25: the next level's tree, whose nodes are this level's subgraphs.

    The parent of a subgraph's first node is in an earlier subgraph. So those tree edges connect the subgraphs, with
    no cycle.
    """
    top = clustering.top
    parent = contracted_parents(tree.parent, clustering.subgraph_of, top)
    return make_tree(clustering.augmented_diameter, parent, tree.length[top], tree.piece[top])
