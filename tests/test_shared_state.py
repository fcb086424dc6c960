"""A result belongs to its caller alone: nothing is shared with the input, or with another result."""

import pickle
import warnings

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import writers
from explorer.examples import load
from tests.readers.samples import parsed


def test_each_graph_that_is_read_has_its_own_options():
    first, second = (parsed("a.csv", "source,target\na,b\n") for _ in range(2))
    first.options["k"] = 5
    assert [explorer.light_spanner(each).stretch_bound for each in (first, second)] == [11.25, 3.75]
    assert first.subgraph("a").options == {}


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_later_edits_do_not_reach_a_finished_result(kind):
    graph = kind(title="old")
    graph.add_nodes_from((v, {"pos": np.array([v, 0.0])}) for v in range(3))
    graph.add_edges_from(
        (u, v, {"weight": w, "via": ["A1"]}) for u, v, w in [(0, 1, 5), (1, 2, 7), (0, 2, 100)]
    )
    spanner = explorer.light_spanner(graph)
    written = [writers.to_bytes(spanner, format, all_edges=True) for format in writers.FORMATS]
    for edited in (graph, spanner.to_networkx()):
        edited.graph["title"] = "new"
        edited.nodes[0]["pos"][0] = 9
        edited.nodes[1]["added"] = True
        for *_, attributes in edited.edges(data=True):
            attributes["weight"] = 0
            attributes["via"].append("B2")
    result = spanner.to_networkx()
    assert result.graph == {"title": "old"}
    assert list(result.edges(data=True)) == [
        (0, 1, {"weight": 5, "via": ["A1"]}),
        (1, 2, {"weight": 7, "via": ["A1"]}),
    ]
    assert [writers.to_bytes(spanner, format, all_edges=True) for format in writers.FORMATS] == written


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("every-step", {}),
        ("keep-all", {"prune": True}),
        ("cones", {}),
        ("les-miserables", {}),
        ("halperin-zwick", {"weight": lambda u, v, each: each["weight"], "ssa": lambda graph, source: graph}),
    ],
)
def test_an_explanation_gives_the_same_answers_after_pickling(name, options):
    def answers(why):
        level = why.levels[-1]
        edges = [str(why.edge(u, v)) for u, v in why.spanner.input_edges[::5].tolist()]
        return edges, why.stages(level.index, level.sigma), str(why.cluster(1, level.sigma, 0)), repr(why)

    why = explorer.explain(load(name), **options)
    assert answers(pickle.loads(pickle.dumps(why))) == answers(why)


def test_greedy_warns_of_the_options_that_it_ignores():
    with pytest.warns(UserWarning, match="ignores k, eps, prune") as caught:
        spanner = explorer.greedy_spanner(nx.cycle_graph(4), 3, k=1, eps=0.5, prune=True, weight=None)
    assert (len(spanner.edges), caught[0].filename) == (3, __file__)
    with warnings.catch_warnings(action="error"):
        explorer.greedy_spanner(load("planar-grid"), 3)
        explorer.greedy_spanner([[0, 0], [0, 1]], 3, kind="points", family="unit-disk", radius=2)


def test_every_edge_keeps_its_own_attributes_whether_or_not_its_neighbours_have_the_same():
    graph = nx.path_graph(2000)
    for u, _, attributes in graph.edges(data=True):
        attributes.update(
            {"weight": u + 1, "odd" if u == 700 else "even": -u} | ({"extra": u} if u == 1500 else {})
        )
    assert list(explorer.light_spanner(graph).to_networkx().edges(data=True)) == list(graph.edges(data=True))


def test_a_later_edit_of_the_points_names_does_not_reach_a_finished_result():
    names = ["a", "b"]
    spanner = explorer.light_spanner(explorer.Points(np.eye(2), names))
    names[0] = "z"
    assert list(spanner.to_networkx()) == ["a", "b"]
