"""The methods that the race sets against the framework. Of these, only greedy has a good bound on its lightness.

Each takes some `edges` of a graph, as rows in weight order, and returns those that it keeps. `after_the_tree` gives
any of them the first shortcut of the certified constants.
"""

from collections.abc import Callable

import numpy as np

from explorer.engine.extras.certificate import sure_stretch
from explorer.engine.ssa.contract import HighGraph
from explorer.engine.ssa.halperin_zwick import halperin_zwick
from explorer.engine.tree_paths import SpanningPaths, path_weights, tree_paths
from explorer.graph.arrays import Flags, Ints, where
from explorer.graph.graph import Graph
from explorer.graph.spanning import components, kruskal
from explorer.search.greedy import extend_greedily
from explorer.search.network import Network

# Given a graph, some of its edges and a stretch, it returns the edges to keep.
Rival = Callable[[Graph, Ints, float], Ints]


def after_the_tree(rival: Rival, graph: Graph, stretch: float) -> Ints:
    """Keep the MST, drop each edge whose path in it is within the stretch, and leave the rest to `rival`."""
    in_tree = kruskal(graph)
    tree = where(in_tree)
    limits = sure_stretch(stretch, graph.size) * graph.weights
    undecided = SpanningPaths.of(graph, tree).lengths(graph.ends, limits) == np.inf
    # The rival is given the tree too, since its edges are paid for already and may serve as detours.
    in_tree[rival(graph, where(undecided | in_tree), stretch)] = True
    return where(in_tree)


def greedy(graph: Graph, edges: Ints, stretch: float) -> Ints:
    return extend_greedily(Network(graph.size, graph.ends), graph, edges, stretch)


def baswana_sen(graph: Graph, edges: Ints, stretch: float) -> Ints:
    """Baswana and Sen's randomised spanner, seeded, at the largest k for which 2k − 1 is within the stretch.

    `networkx.spanner` is the same algorithm in plain Python, so its time would say nothing about the algorithm.
    In each of k rounds some clusters are sampled. Every vertex outside them joins the sampled cluster that is nearest
    to it, and also keeps its lightest edge to each cluster that is nearer still. The last round samples none.
    """
    size, rounds, rng = graph.size, int((stretch + 1) // 2), np.random.default_rng(0)
    cluster, keeps = np.arange(size), np.zeros(len(graph.ends), np.bool_)
    for done in range(1, rounds + 1):
        if not len(edges):
            break
        sampled = rng.random(size) < (size ** (-1 / rounds) if done < rounds else 0)
        # Edge j has the arcs 2j and 2j + 1, so arcs are in weight order too.
        ends = graph.ends[edges]
        tail, target = ends.ravel(), cluster[ends[:, ::-1].ravel()]
        arcs = np.flatnonzero(~sampled[cluster[tail]])
        joining, nearest = arcs[sampled[target[arcs]]], np.full(size, len(tail))
        np.minimum.at(nearest, tail[joining], joining)
        _, first, pair = np.unique(target[arcs] * size + tail[arcs], return_index=True, return_inverse=True)
        taken = arcs[first] <= nearest[tail[arcs[first]]]
        keeps[edges[arcs[first[taken]] // 2]] = True
        joins = nearest < len(tail)
        cluster[joins] = target[nearest[joins]]
        # An edge is settled once either end has kept an edge to the other's cluster, or the two share a cluster.
        undecided = cluster[ends[:, 0]] != cluster[ends[:, 1]]
        undecided[arcs[taken[pair]] // 2] = False
        edges = edges[undecided]
    return where(keeps)


def halperin_zwick_by_band(k: int, span: float) -> Rival:
    """Halperin and Zwick's unweighted spanner, run by itself on each band of weights within a factor `span`.

    A dropped edge has a detour of 2k − 1 edges of its band, which is short enough if `span` · (2k − 1) is within the
    stretch. Wider bands take the second shortcut of the certified constants: each detour is added up, and its edge
    is put back if the sum is too long.
    """

    def rival(graph: Graph, edges: Ints, stretch: float) -> Ints:
        weights, keeps, first = graph.weights[edges], np.zeros(len(edges), np.bool_), 0
        while first < len(edges):
            # An infinite span times a weight of 0 would be NaN.
            heaviest = span * weights[first] if weights[first] else 0
            band = slice(first, int(np.searchsorted(weights, heaviest, side="right")))
            keeps[band] = _one_band(graph, edges[band], k, stretch if span * (2 * k - 1) > stretch else None)
            first = band.stop
        return edges[keeps]

    return rival


def _one_band(graph: Graph, band: Ints, k: int, checked_stretch: float | None) -> Flags:
    vertices, ends, weights = np.arange(graph.size, dtype=np.int32), graph.ends[band], graph.weights[band]
    # Every vertex is a cluster by itself. The algorithm reads neither the band's lower end nor its width.
    chosen, _, trees = halperin_zwick(HighGraph(vertices, vertices, ends, weights, ends, 0.0, 0.0, k, None))
    if checked_stretch is None or trees is None:
        return chosen
    paths = tree_paths(trees.parent, trees.length, np.zeros(len(trees.parent)))
    limits = sure_stretch(checked_stretch, graph.size) * weights
    return chosen | (path_weights(paths, trees.ends, limits) == np.inf)


def shortest_path_tree(graph: Graph, edges: Ints, stretch: float) -> Ints:
    """The tree of one Dijkstra search in each component, and every edge whose path in that tree is too long.

    It is very light where the whole graph is within a few heavy edges of the root, and keeps nearly all elsewhere.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    ends, weights = graph.ends[edges], graph.weights[edges]
    u, v = ends.T
    roots = np.unique(components(graph.size, ends)[1], return_index=True)[1]
    matrix = csr_array((weights, (u, v)), shape=(graph.size, graph.size))
    parent = dijkstra(matrix, directed=False, indices=roots, return_predecessors=True, min_only=True)[1]
    in_tree = (parent[u] == v) | (parent[v] == u)
    paths = SpanningPaths.of(graph, edges[in_tree])
    return edges[in_tree | (paths.lengths(ends, sure_stretch(stretch, graph.size) * weights) == np.inf)]
