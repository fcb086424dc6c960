"""Seeded graphs, and the checks that NetworkX makes of a spanner."""

import networkx as nx
import numpy as np
import pytest

from explorer import Fate

ROUNDING = 1 + 1e-9


def weighted(graph, weights):
    for (_, _, data), weight in zip(graph.edges(data=True), weights, strict=True):
        data["weight"] = float(weight)
    return graph


def random_graph(kind, seed=0):
    rng = np.random.default_rng(seed)
    if kind == "points":
        points = rng.random((60, 2))
        graph = nx.complete_graph(60)
        return weighted(graph, [np.linalg.norm(points[u] - points[v]) for u, v in graph.edges])
    if kind == "grid":
        graph = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(12, 16))
        return weighted(graph, np.exp(rng.uniform(0, 5, len(graph.edges))))
    if kind == "chorded path":
        graph = weighted(nx.path_graph(150), np.ones(149))
        for u, v in rng.integers(150, size=(300, 2)).tolist():
            if abs(u - v) > 1:
                graph.add_edge(u, v, weight=rng.uniform(2, 9))
        return graph
    if kind == "forest":
        parts = (random_graph("points", seed), nx.empty_graph(2), random_graph("spread", seed))
        return nx.disjoint_union_all(parts)
    graph = nx.gnm_random_graph(70, 700, seed=seed)
    weights = {
        "narrow": rng.uniform(1, 2, 700),
        "spread": np.exp(rng.uniform(0, 12, 700)),
        "equal": np.ones(700),
        "zeros and ties": rng.choice([0, 1, 2, 4], 700, p=[0.03, 0.17, 0.4, 0.4]),
    }
    return weighted(graph, weights[kind])


KINDS = ("points", "grid", "chorded path", "forest", "narrow", "spread", "equal", "zeros and ties")


def pairs(edges):
    return {frozenset(edge) for edge in edges.tolist()}


def true_stretch(graph, sparse):
    worst = 1.0
    for u, v, weight in graph.edges(data="weight", default=1):
        if not sparse.has_edge(u, v) or sparse[u][v].get("weight", 1) > weight:
            distance = nx.bidirectional_dijkstra(sparse, u, v)[0]
            if distance:
                worst = max(worst, distance / weight if weight else np.inf)
    return worst


def forest_weight(graph):
    return nx.minimum_spanning_tree(graph).size("weight")


def check_spanner(graph, spanner, stretch):
    """A subgraph that holds a minimum spanning forest, meets `stretch`, and reports itself truly."""
    labels = list(graph)
    sparse = nx.empty_graph(labels)
    for (u, v), weight in zip(spanner.edges.tolist(), spanner.weights.tolist(), strict=True):
        data = graph[labels[u]][labels[v]]
        copies = data.values() if graph.is_multigraph() else [data]
        assert u != v
        assert weight == min(copy.get("weight", 1) for copy in copies)
        sparse.add_edge(labels[u], labels[v], weight=weight)
    assert len(sparse.edges) == len(spanner.edges)
    assert nx.number_connected_components(sparse) == nx.number_connected_components(graph)
    tree_weight = forest_weight(graph)
    assert forest_weight(sparse) == pytest.approx(tree_weight)
    assert spanner.lightness == pytest.approx(sparse.size("weight") / tree_weight if tree_weight else 1)

    measured = true_stretch(graph, sparse)
    assert measured <= stretch * ROUNDING
    assert spanner.stretch_bound == pytest.approx(stretch)
    assert spanner.measure_stretch() == pytest.approx(measured, rel=1e-9)

    if spanner.fates is not None:
        assert len(spanner.fates) == sum(spanner.fate_counts().values()) == len(graph.edges)
        kept = np.array([Fate(code).kept for code in spanner.fates], bool)
        assert kept.sum() == len(spanner.edges)
        assert pairs(spanner.input_edges[kept]) == pairs(spanner.edges)
