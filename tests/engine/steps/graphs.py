"""Cluster graphs written out directly, and their subgraphs as NetworkX graphs."""

import networkx as nx
import numpy as np

from explorer.engine.cluster_graph import make_cluster_graph
from explorer.engine.tree import make_tree


def build(parents, edges=(), weights=10.0, potentials=2.0, lengths=1.0, removable_stretch=None):
    size = len(parents)
    parents = np.array(parents, np.int32)
    lengths = np.where(parents >= 0, lengths, 0.0)
    tree = make_tree(np.zeros(size) + potentials, parents, lengths, np.arange(size, dtype=np.int32))
    ends = np.array(edges, np.int32).reshape(-1, 2)
    offered = np.arange(len(ends), dtype=np.int32)
    return make_cluster_graph(tree, ends, np.zeros(len(ends)) + weights, offered, removable_stretch)


def path(size):
    return list(range(-1, size - 1))


def hang(parents, host, size):
    """Add a path of `size` nodes below `host`, and return its nodes."""
    first = len(parents)
    parents += [host, *range(first, first + size - 1)]
    return list(range(first, first + size))


def subgraphs(graph, clustering):
    tree = graph.tree
    parts = [nx.Graph() for _ in clustering.top]
    for node, number in enumerate(clustering.subgraph_of.tolist()):
        parts[number].add_node(node, potential=tree.potential[node])
        if clustering.uses_tree_edge[node]:
            assert clustering.subgraph_of[tree.parent[node]] == number
            parts[number].add_edge(node, int(tree.parent[node]), weight=tree.length[node], tree=True)
    used = clustering.uses_edge
    for (u, v), weight in zip(graph.ends[used].tolist(), graph.weights[used], strict=True):
        assert clustering.subgraph_of[u] == clustering.subgraph_of[v]
        parts[clustering.subgraph_of[u]].add_edge(u, v, weight=weight, tree=False)
    return parts


def augmented_diameter(part):
    def farthest(source):
        lengths = nx.single_source_dijkstra_path_length(
            part, source, weight=lambda u, v, data: data["weight"] + part.nodes[v]["potential"]
        )
        node = max(lengths, key=lengths.get)
        return lengths[node] + part.nodes[source]["potential"], node

    assert nx.is_connected(part)
    if nx.is_tree(part) and len(part) > 40:
        return farthest(farthest(next(iter(part)))[1])[0]
    return max(farthest(source)[0] for source in part)
