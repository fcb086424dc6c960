import io
import itertools

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from explorer.readers import read, read_bytes
from explorer.readers.guesses import GuessWarning
from tests.readers.samples import FILES, graphml, notes, parsed, weights

# The entry between vertices i < j is the number "ij".
LAYOUTS = {
    "FULL_MATRIX": "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0",
    "UPPER_ROW": "12 13 14 23 24 34",
    "LOWER_ROW": "12 13 23 14 24 34",
    "UPPER_COL": "12 13 23 14 24 34",
    "LOWER_COL": "12 13 14 23 24 34",
    "UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
    "LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
    "UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
    "LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_tsplib_matrix_layouts(layout):
    graph = parsed(
        "a.tsp",
        f"TYPE: TSP (remark)\nDIMENSION : 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout} \n"
        f"EDGE_WEIGHT_SECTION\n{LAYOUTS[layout]}\nDISPLAY_DATA_SECTION\n1 0 0\n2 5 6\n4 1 1\n3 2 2\nEOF\n",
    )
    assert weights(graph) == {(i, j): 10 * i + j for i, j in itertools.combinations(range(1, 5), 2)}
    assert graph.nodes[4] == {"x": 1, "y": 1}


def test_tsplib_points_after_fixed_edges_with_a_duplicate_and_no_eof():
    text = "DIMENSION: 3.0\nFIXED_EDGES_SECTION\n1 2\n-1\nNODE_COORD_SECTION\n1 0.5 1e3\n2 0.5 1e3\n3.0 2 3\n"
    points = parsed("a.tsp", text)
    assert np.asarray(points).tolist() == [[0.5, 1000], [0.5, 1000], [2, 3]]
    assert points.labels == [1, 2, 3]
    with pytest.raises(ValueError, match=r"line 7: .*3 points, but there are 2"):
        parsed("a.tsp", text.removesuffix("3.0 2 3\n"))


def test_geo_is_degrees_and_minutes_even_past_60():
    points = parsed(
        "a.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 10.54 -20.30\n2 10.90 -0.45\n"
    )
    assert points.longitude_latitude == pytest.approx(np.array([[-20.5, 10.9], [-0.75, 11.5]]))
    assert "60 or more" in notes(points)


def test_dimacs_takes_coordinates_from_beside_it(tmp_path):
    (tmp_path / "t.gr").write_text(FILES["t.gr"])
    beside = tmp_path / "t.co"
    beside.write_text(
        "p aux sp co 3\nv 1 -73500000 41250000\nv 2 -73000000 41000000\nv 3 -72000000 40000000\n"
    )
    assert read(tmp_path / "t.gr").nodes[1] == {"longitude": -73.5, "latitude": 41.25}
    with pytest.warns(GuessWarning, match="millionths of a degree"):
        assert read(beside).longitude_latitude[2].tolist() == [-72, 40]
    beside.write_text("p aux sp co 3\nv 1 0 1\nv 2 2 3\nv 3 4 5\n")
    assert read(tmp_path / "t.gr").nodes[3] == {"x": 4, "y": 5}
    beside.write_text("p aux sp co 3\nv 1 0 1\n")
    with pytest.raises(ValueError, match=r"t\.co, line 2: .*cut off"):
        read(tmp_path / "t.gr")


@pytest.mark.parametrize(
    ("name", "template"),
    [
        ("a.gr", "p sp 3 1\na {} 5\n"),
        ("a.stp", "SECTION Graph\nNodes 3\nEdges 1\nE {} 5\nEND\n"),
        ("a.net", "*Vertices 3\n*Edges\n{} 5\n"),
        ("a.mtx", "%%MatrixMarket matrix coordinate integer general\n3 3 1\n{} 5.0\n"),
    ],
)
def test_numbering_from_0_or_1_neither_adds_nor_loses_a_vertex(name, template):
    assert list(parsed(name, template.format("1 3.0"))) == [1, 2, 3]
    from_zero = parsed(name, template.format("0 2"))
    assert (list(from_zero), weights(from_zero)) == ([0, 1, 2], {(0, 2): 5})
    assert "numbered from 0" in notes(from_zero)
    with pytest.raises(ValueError, match="no vertex 3"):
        parsed(name, template.format("0 3"))


def test_steinlib_terminals_and_coordinates():
    more = "SECTION Terminals\nT 2\nEND\nSECTION Coordinates\nDD 1 0 0\nDD 2 3 4\nDD 3 1 1\nEND\nEOF"
    assert parsed("a.stp", FILES["t.stp"] + more).nodes[2] == {"terminal": True, "x": 3, "y": 4}


def test_pajek_with_several_sections():
    graph = parsed(
        "a.net",
        '*Network n\n*Vertices 4\n1 "St Mary\'s" 0.1 0.25 0.5\n2 b 0.2 0.5\n3 c 0.3 0.5\n4 d 0.4 0.5\n'
        '*Arcs :1 "likes"\n1 2 5 c Blue\n*Arcs :2 "knows"\n2 3 6\n3 2 4\n*Edgeslist\n4 2 3\n',
    )
    assert weights(graph) == {("St Mary's", "b"): 5, ("b", "c"): 4, ("b", "d"): 1, ("c", "d"): 1}
    assert graph.edges["St Mary's", "b"]["color"] == "Blue"
    assert graph.nodes["St Mary's"] == {"x": 0.1, "y": 0.75}
    assert "default weight, 1, applies to 2 arcs" in notes(graph)


def test_pajek_matrix_and_repeated_labels():
    graph = parsed("a.net", "*Vertices 3\n1 a\n2 a\n3 b\n*Matrix\n0 2 0\n2 0 3\n0 3 0\n")
    assert weights(graph) == {(1, 2): 2, (2, 3): 3}
    assert graph.nodes[2] == {"label": "a"}


def test_gml_with_undeclared_parallel_edges():
    graph = parsed(
        "a.gml",
        'graph [ node [ id 0 label "Z&#252;rich" graphics [ x 1 y 2 ] ] node [ id 1 label "Genève [#1]" ]\n'
        'edge [ source 0 target 1 value 5 ] edge [ source 1.0 target 0 value 2 road "A1" ] ]',
    )
    assert list(graph.edges(data=True)) == [
        ("Zürich", "Genève [#1]", {"value": 2, "road": "A1", "weight": 2})
    ]
    assert graph.nodes["Zürich"]["y"] == 2


def test_graphml_as_osmnx_writes_it():
    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_nodes_from([(11, {"x": "-122.5", "y": "37.5"}), (12, {"x": "-122.4", "y": "37.6"})])
    for u, v, length in [(11, 12, "30.5"), (11, 12, "20.5"), (12, 11, "40"), (12, 12, "5")]:
        streets.add_edge(u, v, length=length, osmid="7", lanes="2")
    graph = parsed("a.graphml", "\n".join(nx.generate_graphml(streets)))
    assert list(graph.edges(data=True)) == [
        (11, 12, {"length": 20.5, "osmid": "7", "lanes": "2", "weight": 20.5})
    ]
    assert graph.nodes[11] == {"longitude": -122.5, "latitude": 37.5}


def test_graphml_defaults_and_an_integer_stored_as_a_float():
    keys = (
        '<key id="w" for="edge" attr.name="weight" attr.type="int"><default>7</default></key>'
        '<key id="n" for="node" attr.name="floors" attr.type="int"/>'
    )
    body = '<node id="a"><data key="n">3.0</data></node><node id="b"/><edge source="a" target="b"/>'
    graph = parsed("a.graphml", graphml(body, keys))
    assert weights(graph) == {("a", "b"): 7}
    assert repr(graph.nodes["a"]["floors"]) == "3"
    with pytest.raises(ValueError, match=r"line 4: .*'c', which is not among the vertices"):
        parsed("a.graphml", graphml(body.replace('target="b"', 'target="c"'), keys))


@pytest.mark.parametrize("write", [nx.generate_gml, nx.generate_pajek, nx.generate_graphml])
def test_what_networkx_writes(write):
    original = nx.les_miserables_graph()
    graph = parsed("saved", "\n".join(write(original)))
    assert (list(graph), weights(graph)) == (list(original), weights(original))


@pytest.mark.parametrize("store", [np.asarray, scipy.sparse.coo_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_what_scipy_writes(store, symmetry):
    saved = io.BytesIO()
    scipy.io.mmwrite(saved, store(np.array([[9, 1e-8, 0], [1e-8, 0, 3], [0, 3, 0]])), symmetry=symmetry)
    assert weights(read_bytes("a.mtx", saved.getvalue())) == {(1, 2): 1e-8, (2, 3): 3}


def test_json_from_a_later_release_is_refused():
    with pytest.raises(ValueError, match="version is 2"):
        parsed("a.json", '{"format": "spanner-explorer", "version": 2, "nodes": [], "edges": []}')
