"""However the weights were given, `weight` in a file is what the run used, and the user's values are beside it."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import explorer
from explorer import writers
from explorer.readers import read_bytes


def roads(seed, names, kind=nx.Graph):
    """A dense graph with coordinates, an isolated vertex, and a random number under each name."""
    rng, graph = np.random.default_rng(seed), kind()
    graph.add_nodes_from((v, {"x": v, "y": v * v}) for v in range(15))
    for u, v in [*nx.complete_graph(14).edges] * (1 + graph.is_multigraph()):
        graph.add_edge(u, v, **{name: rng.uniform(1, 100) for name in names})
    return graph


def doubled(_u, _v, attributes):
    return 2 * attributes["length"]


def by_pair(graph):
    return {frozenset((u, v)): attributes for u, v, attributes in graph.edges(data=True)}


def read_back(spanner, format, all_edges=False):
    return by_pair(read_bytes(f"a.{format}", writers.to_bytes(spanner, format, all_edges=all_edges)))


@pytest.mark.parametrize("format", writers.FORMATS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize(
    ("names", "weight", "spare"),
    [
        ("weight length", "weight", None),
        ("length", "length", None),
        ("length", doubled, None),
        ("length", None, None),
        ("weight length", "length", "original_weight"),
        ("weight length", doubled, "original_weight"),
        ("weight length", None, "original_weight"),
        ("weight original_weight", "original_weight", "original_original_weight"),
    ],
)
def test_the_weights_of_a_graph(format, kind, names, weight, spare):
    graph, expected = roads(len(names), names.split(), kind), {}
    for u, v, own in graph.edges(data=True):
        used = weight(u, v, own) if callable(weight) else own.get(weight, 1)
        if used < expected.get(frozenset((u, v)), {"weight": np.inf})["weight"]:
            moved = {spare if name == "weight" and spare else name: value for name, value in own.items()}
            expected[frozenset((u, v))] = moved | {"weight": used}
    light, greedy = (
        explorer.light_spanner(graph, weight=weight),
        explorer.greedy_spanner(graph, 3, weight=weight),
    )
    for spanner, all_edges in ((light, False), (light, True), (greedy, False)):
        kept = set(map(frozenset, spanner.edges.tolist()))
        back = read_back(spanner, format, all_edges)
        for pair, attributes in back.items():
            attributes.pop("fate", None)
            assert str(attributes.pop("kept", True)) == str(pair in kept)
        assert back == {pair: each for pair, each in expected.items() if all_edges or pair in kept}
    assert len(greedy.edges) < len(expected)


@pytest.mark.parametrize("format", ["csv", "graphml", "json"])
@pytest.mark.parametrize("weight", ["weight", "length", None, doubled])
def test_the_weights_of_files_and_frames(tmp_path, format, weight):
    graph = nx.Graph(roads(1, ["weight", "length"]).edges(data=True))
    nx.set_edge_attributes(graph, "mine", "fate")
    table = nx.to_pandas_edgelist(graph)
    table.to_csv(tmp_path / "in.csv", index=False)
    nx.write_graphml(graph, tmp_path / "in.graphml")
    for data in (table, tmp_path / "in.csv", tmp_path / "in.graphml"):
        back = read_back(explorer.light_spanner(data, weight=weight), format, all_edges=True)
        for pair, own in by_pair(graph).items():
            assert back[pair]["weight"] == (doubled(0, 0, own) if callable(weight) else own.get(weight, 1))
            assert back[pair].get("original_weight", back[pair]["weight"]) == own["weight"]
            assert (back[pair]["length"], back[pair]["original_fate"]) == (own["length"], "mine")


@pytest.mark.parametrize("format", ["csv", "graphml", "json"])
def test_the_weights_of_matrices_points_and_unweighted_graphs(format):
    points = np.random.default_rng(2).random((12, 2))
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    matrix = nx.to_scipy_sparse_array(nx.from_numpy_array(apart))
    for data, options, lengths in (
        (points, {"prune": True}, apart),
        (pd.DataFrame(points, columns=["x", "y"]), {}, apart),
        (apart, {"kind": "matrix"}, apart),
        (matrix, {}, apart),
        (matrix, {"weight": None}, np.ones_like(apart)),
        (nx.complete_graph(12), {}, np.ones_like(apart)),
    ):
        spanner = explorer.light_spanner(data, **options)
        back = read_back(spanner, format, all_edges=True)
        found = [
            back[frozenset((spanner.labels[u], spanner.labels[v]))]["weight"] for u, v in spanner.input_edges
        ]
        assert found == pytest.approx(lengths[*spanner.input_edges.T], rel=1e-14)


@pytest.mark.parametrize("format", writers.FORMATS)
def test_the_users_own_weight_can_be_chosen_again(format):
    graph = roads(3, ["weight", "length"])
    content = writers.to_bytes(explorer.light_spanner(graph, weight="length"), format, all_edges=True)
    back = read_bytes(f"a.{format}", content, weight="original_weight")
    for u, v, own in graph.edges(data=True):
        assert back[u][v]["weight"] == back[u][v]["original_weight"] == own["weight"]
