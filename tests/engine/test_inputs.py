import math
import pickle

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from explorer import Constants, greedy_spanner, levels, light_spanner
from tests.engine.oracle import check_spanner, pairs, random_graph, weighted


def multigraph():
    graph = nx.MultiGraph(random_graph("narrow"))
    graph.add_edges_from(random_graph("narrow", seed=1).edges(data=True))
    graph.add_weighted_edges_from([(3, 3, 0), (4, 4, 2)])
    return graph


def odd_labels():
    labels = ["a", (1, 2), frozenset({3}), 2.5, -1, b"x", 0]
    return nx.relabel_nodes(random_graph("narrow"), dict(enumerate(labels)))


ODD = {
    "no vertex": nx.Graph(),
    "one vertex": nx.empty_graph(1),
    "one loop": nx.Graph([(0, 0)]),
    "two apart": nx.empty_graph(2),
    "one edge": weighted(nx.path_graph(2), [3]),
    "all zero": weighted(nx.complete_graph(5), [0] * 10),
    "zero tree": weighted(nx.cycle_graph(4), [0, 0, 0, 5]),
    "unweighted": nx.complete_graph(30),
    "far apart": weighted(nx.complete_graph(5), np.logspace(-200, 200, 10)),
    "multigraph": multigraph(),
    "odd labels": odd_labels(),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ODD)
@pytest.mark.parametrize(
    ("options", "stretch"),
    [({}, 3.75), ({"constants": "proven"}, 3.75), ({"family": "minor-free", "prune": True}, 1.25)],
)
def test_odd_graphs_work_and_are_left_as_they_were(name, options, stretch):
    graph = ODD[name]

    def contents():
        return pickle.dumps((graph.graph, list(graph.nodes(data=True)), list(graph.edges(data=True))))

    before = contents()
    spanner = light_spanner(graph, **options)
    check_spanner(graph, spanner, stretch)
    check_spanner(graph, greedy_spanner(graph, stretch), stretch)
    assert list(spanner.to_networkx(fates=True)) == list(graph)
    assert all(len(level.cluster_of) == len(graph) for level in levels(graph, **options))
    assert contents() == before


@pytest.mark.parametrize("weight", [-1, math.nan, math.inf, None, "far", 1j, 10**400, [1, 2]])
def test_a_bad_weight_is_named_with_its_edge(weight):
    graph = nx.Graph([("a", "b", {"weight": 1}), ("b", "c", {"weight": weight})])
    with pytest.raises(ValueError, match=r"Edge \('b', 'c'\) has weight .* remove the edge"):
        light_spanner(graph)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (nx.Graph([(0, 1, {"weight": 1}), (1, 2)]), r"Edge \(1, 2\) has no 'weight'.*weight=None"),
        (nx.DiGraph([(0, 1)]), "directed.*to_undirected"),
        (weighted(nx.path_graph(3), [1e308, 1e308]), "limits of floating point"),
        (sparse.csr_array([[0, 1], [2, 0]]), "directed"),
        (sparse.csr_array([[0, -1], [-1, 0]]), r"Edge \(0, 1\) has weight -1"),
        (sparse.csr_array((2, 3)), "square"),
        ([[0, 0], [1, math.nan]], "Point 1"),
        ({"a": "b"}, "Cannot read this dict"),
    ],
)
def test_bad_data_is_refused_before_any_level_is_asked_for(data, message):
    with pytest.raises(ValueError, match=message):
        levels(data)


BAD_OPTIONS = {
    "eps": [0, 1, -0.5, math.nan, "0.5"],
    "k": [0, 1.5, math.inf, math.nan, True],
    "family": ["planar", "euclidean"],
    "constants": ["paper"],
    "weight": [3],
    "ssa": ["greedy"],
    "prune": ["yes"],
    "radius": [0],
    "epsilon": [0.5],
}


@pytest.mark.parametrize(
    ("name", "value"), [(name, v) for name, values in BAD_OPTIONS.items() for v in values]
)
def test_a_bad_option_is_named(name, value):
    with pytest.raises(ValueError, match=rf"^{name}\b|no option '{name}'"):
        light_spanner(nx.path_graph(3), **{name: value})


@pytest.mark.parametrize(("name", "value"), [("ratio", 0.6), ("band_width", 0), ("high_degree", math.nan)])
def test_a_bad_constant_is_named(name, value):
    with pytest.raises(ValueError, match=f"{name} is {value}"):
        Constants(**{name: value})


@pytest.mark.parametrize("stretch", [0.5, math.nan, math.inf, "3"])
def test_greedy_refuses_a_bad_stretch(stretch):
    with pytest.raises(ValueError, match="stretch is"):
        greedy_spanner(nx.path_graph(3), stretch)


def test_weights_under_another_name():
    graph = nx.Graph([(0, 1, {"km": 4})])
    with pytest.warns(UserWarning, match="weight='km'"):
        assert light_spanner(graph).weights.tolist() == [1]
    assert light_spanner(graph, weight="km").weights.tolist() == [4]
    assert light_spanner(graph, weight=None).weights.tolist() == [1]
    assert light_spanner(graph, weight=lambda u, v, data: 2 * data["km"]).weights.tolist() == [8]
    with pytest.raises(ValueError, match=r"No edge has a 'miles'.*'km'"):
        light_spanner(graph, weight="miles")


@pytest.mark.parametrize("form", [sparse.csr_array, sparse.coo_matrix, sparse.triu, sparse.tril])
def test_a_sparse_matrix_means_its_graph(form):
    graph = random_graph("narrow")
    matrix = form(nx.to_scipy_sparse_array(graph))
    before = matrix.toarray()
    check_spanner(graph, light_spanner(matrix), 3.75)
    assert np.array_equal(matrix.toarray(), before)


def test_a_stored_zero_is_an_edge():
    assert pairs(light_spanner(sparse.coo_array(([0.0], ([0], [1])), shape=(3, 3))).edges) == {
        frozenset((0, 1))
    }


def test_to_networkx_copies_labels_and_attributes():
    graph = nx.MultiGraph(name="roads")
    graph.add_node("inn", beds=4)
    graph.add_edge("inn", "mill", weight=5, road="old")
    graph.add_edge("inn", "mill", weight=2, road="new")
    result = light_spanner(graph).to_networkx(fates=True)
    assert result.graph == {"name": "roads"}
    assert dict(result.nodes(data=True)) == {"inn": {"beds": 4}, "mill": {}}
    assert result["inn"]["mill"] == {"weight": 2, "road": "new", "fate": "tree"}
    result.nodes["inn"]["beds"] = 0
    assert graph.nodes["inn"] == {"beds": 4}
    assert graph["inn"]["mill"][1] == {"weight": 2, "road": "new"}
