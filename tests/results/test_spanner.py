"""A `Spanner` among other libraries, and in a notebook."""

import base64
import re
import sys
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.sparse.csgraph import shortest_path

import explorer


def towns():
    graph = nx.Graph()
    graph.add_edge("=A", ("b", 1), km=0, weight=9, stops=[1])
    graph.add_edge(("b", 1), 7, km=2, weight=9, source="survey")
    graph.add_edge("=A", 7, km=50, weight=9)
    graph.add_node("lone")
    return explorer.light_spanner(graph, weight="km")


def test_the_table_has_names_as_they_are_and_the_weights_of_the_run():
    spanner = towns()
    table = spanner.to_pandas(all_edges=True)
    assert table.iloc[:, :4].to_dict("list") == {
        "source": ["=A", "=A", ("b", 1)],
        "target": [("b", 1), 7, 7],
        "weight": [0, 50, 2],
        "fate": ["tree", "too long", "tree"],
    }
    assert table.kept.tolist() == [True, False, True]
    assert table.original_weight.tolist() == [9, 9, 9]
    assert table.original_source.dropna().to_dict() == {2: "survey"}
    table.stops[0].append(2)
    assert spanner.to_pandas().stops.tolist() == [[1], None]
    assert list(explorer.light_spanner(nx.Graph()).to_pandas()) == ["source", "target", "weight", "fate"]


def test_without_pandas_the_error_says_what_to_install(monkeypatch):
    spanner = towns()
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        spanner.to_pandas()


def test_the_matrix_is_symmetric_and_keeps_an_edge_of_weight_zero():
    distances = shortest_path(towns().to_scipy())
    assert distances[0].tolist() == distances[:, 0].tolist() == [0, 0, 2, np.inf]


def test_a_saved_file_holds_the_table(tmp_path):
    spanner = explorer.light_spanner(nx.les_miserables_graph())
    spanner.save(tmp_path / "a.csv", all_edges=True)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "a.csv"), spanner.to_pandas(all_edges=True))


@pytest.mark.parametrize("table", ["source,target,{}\na,b,1\nb,c,2\n", "x,y,{}\n0.5,1,a\n2,0.5,b\n"])
def test_the_readers_notes_stay_with_the_result_and_are_shown_as_text(tmp_path, table):
    (path := tmp_path / "a.csv").write_text(table.format("length"))
    notes = explorer.read(path).notes
    assert (
        explorer.light_spanner(path, prune=True).notes
        == explorer.greedy_spanner(path, 2).notes
        == notes
        != ()
    )
    assert towns().notes == ()
    page = explorer.light_spanner(explorer.Points(np.eye(2), notes=("<b>&",)))._repr_html_()
    assert ">&lt;b&gt;&amp;<" in page


def test_the_summary_draws_every_edge_unless_there_are_too_many(monkeypatch):
    spanner = explorer.light_spanner(explorer.examples.load("tangle"))
    page = spanner._repr_html_()
    assert f"{len(spanner.edges)} of {len(spanner.input_edges)}" in page
    picture = ElementTree.fromstring(base64.b64decode(re.search('base64,(.*?)"', page)[1]))
    others, tree, *_ = (path.get("d").count("m") for path in picture.findall(".//{*}path"))
    assert (tree, tree + others) == (len(spanner.labels) - 1, len(spanner.edges))
    monkeypatch.setattr("explorer.views.summary._MOST_EDGES_DRAWN", 10)
    assert "<img" not in spanner._repr_html_()
    assert "0 of 0" in explorer.light_spanner(nx.Graph())._repr_html_()


def test_a_weight_of_none_hides_the_edge():
    graph = nx.cycle_graph(4)
    nx.set_edge_attributes(graph, {edge: str(edge) for edge in graph.edges}, "name")
    spanner = explorer.light_spanner(graph, weight=lambda u, v, data: None if u + v == 1 else u + v)
    assert spanner.to_pandas(all_edges=True)[["name", "weight"]].values.tolist() == [
        ["(0, 3)", 3],
        ["(1, 2)", 3],
        ["(2, 3)", 5],
    ]
    assert len(explorer.light_spanner(graph, weight=lambda *_: None).input_edges) == 0


@pytest.mark.parametrize(
    "weight",
    [lambda u, v, keyed: keyed[0]["km"], lambda u, v, keyed: min(each["km"] for each in keyed.values())],
)
def test_a_weight_written_for_networkxs_multigraphs_gets_advice(weight):
    with pytest.raises(ValueError, match=r"Edge \('a', 'b'\).*one parallel edge at a time"):
        explorer.light_spanner(nx.MultiGraph([("a", "b", {"km": 1})]), weight=weight)
