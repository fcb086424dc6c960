"""The race's rivals are true spanners, and no weaker than their originals."""

import math

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.analysis import baselines, rivals
from explorer.engine.options import Options
from explorer.engine.problem import graph_of
from explorer.results.spanner import as_spanner
from tests.engine.oracle import KINDS, ROUNDING, random_graph, true_stretch


def every_edge(graph):
    return np.arange(len(graph.ends), dtype=np.int32)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("k", "eps"), [(1, 0.5), (2, 0.25), (4, 0.5)])
def test_each_rival_keeps_the_stretch_with_and_without_the_tree(kind, k, eps):
    data, stretch = random_graph(kind, k), (2 * k - 1) * (1 + eps)
    graph = graph_of(data, Options())
    by_band = [rivals.halperin_zwick_by_band(k, span) for span in (1 + eps, 2, math.inf)]
    for rival in (rivals.baswana_sen, rivals.shortest_path_tree, *by_band):
        for kept in (rival(graph, every_edge(graph), stretch), rivals.after_the_tree(rival, graph, stretch)):
            sparse = as_spanner(baselines.made_of(graph, graph.ends[kept])).to_networkx()
            assert true_stretch(data, sparse) <= stretch * ROUNDING


@pytest.mark.parametrize("kind", KINDS)
def test_the_tree_leaves_greedys_result_as_it_is(kind):
    data = random_graph(kind)
    graph = graph_of(data, Options())
    kept = rivals.after_the_tree(rivals.greedy, graph, 3.75)
    assert np.array_equal(graph.ends[kept], explorer.greedy_spanner(data, 3.75).edges)


@pytest.mark.parametrize("stretch", [3, 7])
def test_baswana_sen_keeps_about_as_many_edges_as_that_of_networkx(stretch):
    data = nx.gnm_random_graph(400, 20_000, seed=0)
    nx.set_edge_attributes(
        data, dict(zip(data.edges, np.random.default_rng(0).random(20_000), strict=True)), "weight"
    )
    graph = graph_of(data, Options())
    theirs = [len(nx.spanner(data, stretch, "weight", seed).edges) for seed in range(3)]
    assert 0.6 * min(theirs) < len(rivals.baswana_sen(graph, every_edge(graph), stretch)) < 1.25 * max(theirs)
