import networkx as nx
import numpy as np
import pytest

from explorer import Fate, levels, light_spanner
from explorer.engine.ssa.contract import HighGraph
from explorer.engine.ssa.halperin_zwick import halperin_zwick
from tests.engine.oracle import check_spanner, pairs, random_graph, true_stretch

DENSE = random_graph("narrow")


@pytest.mark.parametrize("k", [1, 2, 3, 5])
@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(40),
        nx.complete_bipartite_graph(25, 25),
        nx.gnm_random_graph(150, 2500, seed=0),
        nx.gnm_random_graph(200, 260, seed=1),
        nx.cycle_graph(11),
    ],
)
def test_halperin_zwick_is_sparse_and_within_2k_minus_1_hops(graph, k):
    nodes, ends = np.arange(len(graph), dtype=np.int32), np.array(graph.edges, np.int32)
    chosen = halperin_zwick(HighGraph(nodes, nodes, ends, np.ones(len(ends)), ends, 1, 0.25, k, None)).chosen
    assert chosen.sum() <= len(graph) ** (1 + 1 / k)
    assert true_stretch(graph, nx.Graph(ends[chosen].tolist())) <= 2 * k - 1


def test_a_users_ssa_gets_the_cluster_graph_and_its_sources():
    calls = []

    def baswana_sen(cluster_graph, source):
        answer = nx.spanner(cluster_graph, 3, seed=0)
        calls.append((cluster_graph, source, answer))
        return answer

    served = [level for level in levels(DENSE, ssa=baswana_sen) if len(level.ssa_edges)]
    assert served
    for level, (cluster_graph, source, answer) in zip(served, calls, strict=True):
        assert list(cluster_graph) == level.high.tolist()
        assert pairs(level.ssa_edges) == {frozenset(source(edge)) for edge in answer.edges}
        lower, eps = cluster_graph.graph["L"], cluster_graph.graph["eps"]
        for a, b, weight in cluster_graph.edges(data="weight"):
            u, v = source(a, b)
            assert level.cluster_of[[u, v, source(a)]].tolist() == [a, b, a]
            assert lower <= weight == DENSE[u][v]["weight"] < (1 + eps) * lower
    check_spanner(DENSE, light_spanner(DENSE, ssa=baswana_sen), 3.75)


def test_the_guard_mends_a_wrong_ssa_and_says_so():
    spanner = light_spanner(DENSE, k=1, ssa=lambda cluster_graph, source: [])
    assert Fate.CHOSEN_BY_THE_SSA not in spanner.fates
    assert spanner.repaired > light_spanner(DENSE, k=1).repaired
    check_spanner(DENSE, spanner, 1.25)


@pytest.mark.parametrize("answer", [None, 3, [3], [(0,)], [(-1, -2)], "edges", [([], [])]])
def test_a_malformed_answer_is_refused(answer):
    with pytest.raises(ValueError, match="The SSA returned"):
        light_spanner(DENSE, ssa=lambda cluster_graph, source: answer)
