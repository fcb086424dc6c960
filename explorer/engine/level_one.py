"""Lemma 4.10: the level-1 clusters, subtrees of the subdivided MST of diameter between L₀ and 7L₀.

Work up from the leaves, and cut a subtree off as soon as its height reaches L₀. What is left at a root may be too
low, and then joins a cluster below it.

The tree is given as chains (chains.py), an edge at a time. Going up one long edge, the first cut closes the cluster
that holds its lower end. The cuts after that are evenly spaced, and make a *run* of equal clusters of virtual
vertices. The rest of the edge goes with its upper end.

    upper end ●──○─┆─○──○──○─┆─○──○──○─┆─○──● lower end
                     a run of two clusters

So each chain yields at most one cluster and one run, however long it is. The tree of those is the *outline*. Many
hierarchies need nothing more (shortcut.py). For the others, `level_one_clusters` lists the clusters one by one.

An *extended* vertex is any vertex of the subdivided MST, original or virtual. A cluster's *top* is its extended
vertex nearest to the root.
"""

from typing import NamedTuple

import numpy as np

from explorer.engine.chains import Chains, climb, hang
from explorer.engine.tree import Tree, make_tree
from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner, kernel


class Outline(NamedTuple):
    """The tree of level-1 clusters, in which a run of equal clusters inside one tree edge is a single node.

    A cluster that holds an original vertex is a node by itself. Parents come before children.
    """

    node_of: Ints  # by chain: the node that holds its original vertex
    parent: Ints  # by node, as are all that follow; −1 at a root
    clusters: Ints  # how many clusters the node stands for
    diameter: Floats  # of each of those clusters
    length: Floats  # of the piece that joins each of them to the cluster above
    top: Ints  # the top of the highest of them
    stride: Ints  # in a run, the extended vertices in each cluster; otherwise 0


def level_one_clusters(chains: Chains, outline: Outline) -> tuple[Ints, Tree]:
    """Each original vertex's cluster, and the tree of clusters, whose potentials are their diameters."""
    last, diameter, parent, length, top = _unrolled(outline)
    return last[outline.node_of[chains.of_vertex]], make_tree(diameter, parent, length, top)


@kernel
def extended_clusters(parent: Ints, tops: Ints) -> Ints:
    """The level-1 cluster of every extended vertex, given each vertex's parent and each cluster's top."""
    cluster_of = np.full(len(parent), -1, np.int32)
    for cluster in range(len(tops)):
        cluster_of[tops[cluster]] = cluster
    for vertex in range(len(parent)):
        if cluster_of[vertex] < 0:
            cluster_of[vertex] = cluster_of[parent[vertex]]
    return cluster_of


@inner
def _uncut(chains: Chains, chain: int, pieces: int, below: float, height: Floats, second: Floats) -> None:
    """Undo a cut, so that the cluster below it becomes part of the root's.

    That cluster has height `below`, and its top is `pieces` pieces down from the upper end of `chain`. This corrects
    `height` and `second` at every chain from there up to the root.
    """
    # The longest path down through this chain, with the cut and without it.
    old = climb(0.0, chains.length[chain], pieces - 1, np.inf)[1]
    new = climb(below, chains.length[chain], pieces, np.inf)[1]
    while chains.above[chain] >= 0:
        chain = chains.above[chain]
        # The new path alone reaches L₀, so it is the longest. If the longest was in another branch, that is now
        # second.
        if old < height[chain]:
            second[chain] = height[chain]
        old = climb(height[chain], chains.length[chain], chains.pieces[chain], np.inf)[1]
        height[chain] = new
        new = climb(new, chains.length[chain], chains.pieces[chain], np.inf)[1]


@kernel
def outline_of(chains: Chains, scale: float) -> Outline:
    """The outline of the level-1 clusters for L₀ = `scale`.

    A pass up the tree makes the cuts. A pass down then links each node to its parent, and finishes the diameters.
    """
    size, most = len(chains.above), 2 * len(chains.above)
    # By chain: the longest path down from its original vertex within its cluster, and the longest in another branch.
    height, second = chains.twigs.height.copy(), chains.twigs.second.copy()
    # By node. Children are found first, so these are filled from the back, and `first` is the latest entry. `rise` is
    # how many pieces the node's top lies above its chain's original vertex. In this pass `diameter` is only a height.
    chain_of, count, diameter = np.empty(most, np.int32), np.empty(most, np.int32), np.empty(most)
    rise, stride = np.empty(most, np.int32), np.empty(most, np.int32)
    first = most
    for chain in range(size - 1, -1, -1):
        above, length, pieces = chains.above[chain], chains.length[chain], chains.pieces[chain]
        climbed, reach = climb(height[chain], length, pieces, scale)
        if above < 0:
            # If what is left at a root is too low, it takes in the cluster that was cut off last, if its tree has
            # one. That is the highest cluster of node `first`, which loses it.
            if reach < scale and first < most and chains.above[chain_of[first]] >= 0:
                cut = chain_of[first]
                _uncut(chains, cut, chains.pieces[cut] - rise[first], diameter[first], height, second)
                rise[first] -= stride[first]
                count[first] -= 1
                first += count[first] == 0
            climbed = 0
        # A cut inside this chain, or a root, closes the cluster that holds the original vertex.
        if climbed < pieces:
            first -= 1
            chain_of[first], count[first], diameter[first] = chain, 1, reach
            rise[first], stride[first] = climbed, 0
            # The piece at the cut is in neither cluster. If those above it are enough for more cuts, they make a run.
            left = pieces - climbed - 1
            climbed, reach = climb(0.0, length, left, scale)
            if climbed < left:
                run, left = divmod(left, climbed + 1)
                first -= 1
                chain_of[first], count[first], diameter[first] = chain, run, reach
                rise[first], stride[first] = pieces - left - 1, climbed + 1
                reach = climb(0.0, length, left, scale)[1]
        if above >= 0:
            hang(height, second, above, reach)

    nodes = most - first
    outline = Outline(
        np.empty(size, np.int32),
        np.empty(nodes, np.int32),
        count[first:],
        diameter[first:],
        np.empty(nodes),
        np.empty(nodes, np.int32),
        stride[first:],
    )
    placed = 0
    for chain in range(size):
        # Go down the chain's nodes. Its original vertex is in the last, or with its parent if there are none.
        node = outline.node_of[chains.above[chain]] if chains.above[chain] >= 0 else -1
        while placed < nodes and chain_of[first + placed] == chain:
            outline.parent[placed], outline.length[placed] = node, chains.length[chain]
            outline.top[placed] = chains.bottom[chain] - rise[first + placed]
            node = placed
            placed += 1
        outline.node_of[chain] = node
        longest = max(height[chain] + second[chain], chains.twigs.diameter[chain])
        outline.diameter[node] = max(outline.diameter[node], longest)
    return outline


@kernel
def _unrolled(outline: Outline) -> tuple[Ints, Floats, Ints, Floats, Ints]:
    """Expand each run into its clusters.

    Returns, by node, its lowest cluster; and by cluster, its diameter, its parent, the length of the piece up to
    that parent, and its top.
    """
    last, size = np.empty(len(outline.clusters), np.int32), 0
    for node in range(len(last)):
        size += outline.clusters[node]
        last[node] = size - 1
    diameter, length = np.empty(size), np.empty(size)
    parent, top = np.empty(size, np.int32), np.empty(size, np.int32)
    cluster = 0
    for node in range(len(last)):
        above = last[outline.parent[node]] if outline.parent[node] >= 0 else -1
        for step in range(outline.clusters[node]):
            diameter[cluster], length[cluster] = outline.diameter[node], outline.length[node]
            parent[cluster], top[cluster] = above, outline.top[node] + step * outline.stride[node]
            above = cluster
            cluster += 1
    return last, diameter, parent, length, top
