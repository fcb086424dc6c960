"""Seeded random graphs and points, written by other libraries and by us, read back whole."""

import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import explorer
from explorer import writers
from explorer.readers import read_bytes
from tests.readers.samples import parsed, weights

SEEDS = range(15)


def random_graph(seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(5, 30), rng.choice([2, 4]), 0.5, seed=seed)
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] = rng.randint(1, 9) if seed % 2 else rng.lognormvariate(0, 5)
    return nx.relabel_nodes(graph, (lambda v: v + 1) if seed % 3 else "é{}".format)


def as_metis(graph):
    number = {vertex: place for place, vertex in enumerate(graph, 1)}
    lists = (" ".join(f"{number[v]} {each['weight']}" for v, each in graph[u].items()) for u in graph)
    return "\n".join([f"{len(graph)} {graph.number_of_edges()} 1", *lists])


WRITERS = {
    "a.gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "a.cyjs": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "a.edgelist": lambda graph: "\n".join(nx.generate_edgelist(graph, "\t")),
    "records.json": lambda graph: json.dumps(nx.to_pandas_edgelist(graph).to_dict("records")),
    "edges.csv": lambda graph: nx.to_pandas_edgelist(graph).to_csv(sep=";", decimal=","),
    "matrix.csv": lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
    "a.graph": as_metis,
}


@pytest.mark.parametrize("name", WRITERS)
def test_graphs(name):
    for graph in map(random_graph, SEEDS):
        expected = nx.convert_node_labels_to_integers(graph, 1) if name == "a.graph" else graph
        assert weights(parsed(name, WRITERS[name](graph))) == weights(expected)


@pytest.mark.parametrize("format", writers.FORMATS)
def test_our_own_files(format):
    for seed in SEEDS:
        graph, rng = random_graph(seed), random.Random(seed)
        graph.add_node(0 if seed % 3 else "alone")
        for attributes in graph.nodes.values():
            attributes.update(
                {axis: rng.uniform(-90, 90) for axis in ("xy", ("longitude", "latitude"))[seed % 2]}
            )
        spanner = explorer.light_spanner(graph)
        back = read_bytes(f"a.{format}", writers.to_bytes(spanner, format))
        assert weights(back) == weights(spanner.to_networkx())
        assert dict(back.nodes(data=True)) == {v: {} if format == "csv" else graph.nodes[v] for v in graph}


@pytest.mark.parametrize("size", [0, 1500], ids=["row by row", "long"])
@pytest.mark.parametrize(
    "names",
    [
        ["a\nb", "a\r\nb", "a\rb", "a\n\n# b", "\n", '"\r"', "a,b;c"],
        ["\\N", "#N/A", "", " ", "source", "% a"],
        ["NA", "null", "1"],
        ["1.0", "1", "2"],
        ["a\rb", "c"],
    ],
)
def test_any_name_comes_back_from_our_csv(names, size):
    graph = nx.path_graph([*names, *map(str, range(10, 10 + size))])
    back = read_bytes("a.csv", writers.to_bytes(explorer.light_spanner(graph), "csv"))
    assert nx.utils.edges_equal(back.edges, graph.edges)


def test_places():
    for seed in SEEDS:
        places = np.random.default_rng(seed).uniform((-180, -90), (180, 90), (seed + 1, 2))
        frame = pd.DataFrame(places, columns=["site_lon", "site_lat"]).sample(
            frac=1, axis=1, random_state=seed
        )
        texts = {
            "a.csv": frame.to_csv(),
            "a.json": json.dumps(frame.to_dict("records")),
            "a.geojson": json.dumps({"type": "MultiPoint", "coordinates": places.tolist()}),
            "wkt.csv": "geometry\n" + "".join(f"POINT ({x} {y})\n" for x, y in places.tolist()),
        }
        for name, text in texts.items():
            assert parsed(name, text).longitude_latitude.tolist() == places.tolist()
