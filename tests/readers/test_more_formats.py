"""The layouts of JSON, the smaller formats, and valid files that look cut off."""

import json

import networkx as nx
import numpy as np
import pytest

from explorer.readers import read_bytes
from tests.readers.samples import KITE, PLACES, PLANE, graphml, notes, parsed, weights


def features(*geometries, **members):
    listed = [
        {"type": "Feature", "properties": {"name": f"p{n}"}, "geometry": g} for n, g in enumerate(geometries)
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed, **members})


def test_geojson_points():
    points = [{"type": "Point", "coordinates": place} for place in PLACES]
    found = parsed("a.geojson", features(*points))
    assert (found.longitude_latitude.tolist(), found.labels) == (PLACES, ["p0", "p1", "p2", "p3"])
    several = parsed("a.json", json.dumps({"type": "MultiPoint", "coordinates": PLACES}))
    assert several.longitude_latitude.tolist() == PLACES
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}
    assert np.asarray(parsed("a.geojson", features(*points, crs=crs))).tolist() == PLACES


@pytest.mark.parametrize(
    ("geometries", "message"),
    [
        ([{"type": "Polygon", "coordinates": [PLACES]}], "geometry is a polygon"),
        ([{"type": "LineString", "coordinates": [1, 2]}], r"features\[0\]: .*not a linestring"),
        ([{"type": "Point", "coordinates": [500000, 2]}], "lonlat=False"),
        ([], "no rows"),
    ],
)
def test_geojson_faults(geometries, message):
    with pytest.raises(ValueError, match=message):
        parsed("a.geojson", features(*geometries))


RECORDS = [{"from": u, "to": v, "cost": w} for (u, v), w in KITE.items()]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        json.dumps({"count": 5, "results": RECORDS}),
        "\n".join(map(json.dumps, RECORDS)),
        json.dumps({name: [record[name] for record in RECORDS] for name in RECORDS[0]}),
        json.dumps([list(record.values()) for record in RECORDS]),
        json.dumps({name: {n: record[name] for n, record in enumerate(RECORDS)} for name in RECORDS[0]}),
    ],
    ids=["list", "wrapped", "lines", "columns", "rows", "pandas"],
)
def test_json_records(text):
    assert weights(parsed("a.json", text, kind="edges")) == KITE


def test_records_with_nested_places():
    records = [{"name": str(x), "place": {"lat": y, "lng": x}} for x, y in PLACES]
    assert parsed("a.json", json.dumps(records)).longitude_latitude.tolist() == PLACES


@pytest.mark.parametrize(
    ("nodes", "ends"),
    [
        ([{"name": "a"}, {"name": "b"}], ["a", "b"]),
        ([{"id": "a"}, {"id": "b"}], [0, 1]),
        ([{"id": 7, "name": "a"}, {"id": 8, "name": "b"}], ["a", "b"]),
        (["a", "b"], [{"id": "a"}, {"id": "b"}]),
    ],
)
def test_d3_links_by_name_or_by_place(nodes, ends):
    document = {"nodes": nodes, "links": [{"source": ends[0], "target": ends[1], "value": 3}]}
    assert weights(parsed("a.json", json.dumps(document))) == {("a", "b"): 3}


@pytest.mark.parametrize(
    ("node", "edge"),
    [
        (
            '{"id": "%s", "data": {"id": 7}}',
            '{"source": "a", "target": "b", "id": 0, "data": {"weight": "2.5"}}',
        ),
        ('{"key": "%s"}', '{"source": "a", "target": "b", "attributes": {"weight": 2.5}}'),
        ('{"id": "%s"}', '{"source": "a", "target": "b", "road": {"length": 2.5, "lanes": 2}}'),
        ('{"id": "%s"}', '{"from": "a", "to": "b", "value": 2.5}'),
    ],
    ids=["rustworkx", "graphology", "any object", "vis"],
)
def test_the_weight_is_found_where_other_libraries_put_it(node, edge):
    text = f'{{"nodes": [{node % "a"}, {node % "b"}], "links": [{edge}]}}'
    assert weights(parsed("a.json", text)) == {("a", "b"): 2.5}


def test_graph_tool_writes_weights_in_hexadecimal():
    body = '<node id="a"/><node id="b"/><edge source="a" target="b"><data key="w">0x1.4p+1</data></edge>'
    assert weights(parsed("a.graphml", graphml(body))) == {("a", "b"): 2.5}


def test_cytoscape_as_a_flat_list_with_positions():
    nodes = [{"data": {"id": name}, "position": {"x": 1, "y": y}} for y, name in enumerate("ab")]
    edge = {"data": {"id": "e", "source": "a", "target": "b", "SUID": 99}}
    graph = parsed("a.json", json.dumps({"elements": [*nodes, edge]}))
    assert (weights(graph), graph.nodes["b"]) == ({("a", "b"): 1}, {"x": 1, "y": -1})


def test_gexf_as_gephi_writes_it():
    graph = parsed(
        "saved.xml",
        '<gexf xmlns:viz="v"><graph><attributes class="node"><attribute id="0" title="beds" type="integer">'
        "<default>1</default></attribute></attributes><nodes>"
        '<node id="0" label="inn"><attvalues><attvalue for="0" value="4"/></attvalues>'
        '<viz:position x="1" y="2"/></node>'
        '<node id="1" label="mill"/><node id="2" label="ford"/></nodes>'
        '<edges><edge source="0" target="1" weight="2.5"/><edge source="1" target="2"/></edges></graph></gexf>',
    )
    assert weights(graph) == {("inn", "mill"): 2.5, ("ford", "mill"): 1}
    assert (graph.nodes["inn"], graph.nodes["mill"]) == ({"beds": 4, "x": 1, "y": 2}, {"beds": 1})


def test_yed_labels_name_the_vertices_and_weigh_the_edges():
    node = '<node id="n{0}"><data key="g"><y:ShapeNode><y:Geometry x="0" y="{0}" width="4" height="2"/>'
    node += "{1}</y:ShapeNode></data></node>"
    body = "".join(node.format(n, f"<y:NodeLabel>{name}</y:NodeLabel>") for n, name in enumerate("ab"))
    body += '<edge source="n0" target="n1"><data key="g"><y:Arc><y:EdgeLabel>2.5</y:EdgeLabel></y:Arc></data></edge>'
    text = graphml(body, '<key id="g" yfiles.type="graphics"/>')
    graph = parsed("a.graphml", text)
    assert (weights(graph), graph.nodes["b"]) == ({("a", "b"): 2.5}, {"x": 2, "y": -2})
    assert weights(parsed("a.graphml", text.replace("2.5", "road"))) == {("a", "b"): 1}


def test_metis_with_weights_of_vertices_and_an_empty_line():
    graph = parsed("a.graph", "% remark\n3 2 011 2\n9 9 2 5\n9 9 1 5 3 7\n9 9 2 7\n")
    assert weights(graph) == {(1, 2): 5, (2, 3): 7}
    lonely = parsed("saved", "4 2\n3 4\n\n1\n1\n")
    assert (list(lonely), list(lonely.edges)) == ([1, 2, 3, 4], [(1, 3), (1, 4)])
    with pytest.raises(ValueError, match=r"line 3: .*cut off"):
        parsed("a.graph", "4 2\n3 4\n1\n")


def test_a_table_may_still_end_in_graph_or_node():
    assert list(parsed("a.graph", "3 1\n1 2\n2 3\n", kind="edges").edges) == [(3, 1), (3, 2), (1, 2)]
    assert parsed("a.node", "x y\n1 2\n").shape == (1, 2)


@pytest.mark.parametrize("name", ["a.node", "saved"])
def test_triangle(name):
    text = "4 2 1 1 # counts\n" + "".join(f"{n} {x} {y} 9.5 1\n" for n, (x, y) in enumerate(PLANE))
    points = parsed(name, text)
    assert (np.asarray(points).tolist(), points.labels) == (PLANE, [0, 1, 2, 3])
    with pytest.raises(ValueError, match="cut off"):
        parsed("a.node", text.replace("4 2 1 1", "5 2 1 1"))


def test_sif():
    graph = parsed("a.sif", "big a\tpp\tb\tc\nlone\n")
    assert (list(graph), list(graph.edges)) == (["big a", "b", "c", "lone"], [("big a", "b"), ("big a", "c")])


@pytest.mark.parametrize("delimiter", [" ", "\t", ","])
@pytest.mark.parametrize("data", [True, ["weight"]])
def test_networkx_edge_lists_of_a_grid(delimiter, data):
    grid = nx.grid_2d_graph(2, 3)
    nx.set_edge_attributes(grid, 2.5, "weight")
    graph = parsed("a.edgelist", "\n".join(nx.generate_edgelist(grid, delimiter, data)))
    assert weights(graph) == weights(nx.relabel_nodes(grid, str))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.net", "*Vertices 3 1\n*Matrix\n1 1\n"),
        (
            "a.paj",
            "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 3\n*Edges\n1 2\n1 3\n*Vector v\n*Vertices 1\n5\n",
        ),
        ("a.col", "p edge 3 4\ne 1 2\ne 1 3\n"),
        ("a.col", "p edge 3 2\ne 1 2\ne 2 1\ne 1 3\ne 3 1\n"),
        ("a.hcp", "DIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n1 3\n-1\nEOF\n"),
        ("a.hcp", "DIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1\n"),
        ("a.tsp", "DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 0 1\nEDGE_DATA_SECTION\n1 2\n1 3\n-1\n"),
        ("a.stp", "SECTION Graph\nNodes 3\nEdges 2\nE 1 2\nE 1 3\nEND\n"),
        ("a.gr", "SECTION Graph\nNodes 3\nEdges 2\nE 1 2\nE 1 3\nEND\n"),
        ("a.csv", 'u,v,address\n1,2,"Unit 1\nMill Lane\nAsh"\n1,3,"Unit 2\nMill Lane\nAsh"\n'),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 2\n2 1\n3 1\n"),
        ("a.csv", f'u,v,shape\n1,2,"{"a, " * 50_000}"\n1,3,b\n'),
    ],
    ids=lambda value: value[:12],
)
def test_valid_files_are_not_called_cut_off(name, text):
    assert weights(parsed(name, text)) == {(1, 2): 1, (1, 3): 1}


def test_a_second_pajek_network_is_said_to_be_left_out():
    graph = parsed("a.paj", "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 9\n*Edges\n8 9\n")
    assert len(graph) == 2
    assert "another, from line 5, is left out" in notes(graph)


@pytest.mark.parametrize(
    ("name", "content", "called"),
    [
        ("a.xls", b"\xd0\xcf\x11\xe0", "old Excel workbook"),
        ("a.gwt", b"0 2 parcels PID\n1 2 7.5\n", "GWT"),
        ("saved", b"0 2 parcels PID\n1 1\n2\n2 1\n1\n", "GAL"),
        ("a.txt", b"<NUMBER OF NODES> 2\n<END OF METADATA>\n", "TNTP"),
        ("a.pcd", b"# .PCD v0.7\nVERSION 0.7\nFIELDS x y z\n\0", "PCD"),
        ("a.txt", b" u | v \n---+---\n 1 | 2\n(1 row)\n", "database's aligned output"),
        ("a.npy", b"\x93NUMPY\x01\0", "NumPy"),
        ("a.txt", b"digraph G {\na -> b\n}", "DOT"),
        ("a.xml", b'<?xml version="1.0"?><kml></kml>', "KML"),
        ("a.csv", b"<!DOCTYPE html><html>", "web page"),
        ("a.xml", b'<?xml version="1.0"?><svg/>', "<svg>"),
        ("a.adjlist", b"1 2 3\n2 3\n", "adjacency list"),
        ("a.json", b'{"type": "Topology", "arcs": [[[0, 0], [1, 1]]]}', "TopoJSON"),
    ],
)
def test_a_format_that_is_not_read_is_named(name, content, called):
    with pytest.raises(ValueError, match=f"{called}.*which is not read"):
        read_bytes(name, content)


def test_lists_of_neighbours_are_not_taken_for_columns():
    with pytest.raises(ValueError, match="expected an object with the lists"):
        parsed("a.json", '{"0": [1, 2], "1": [0, 2], "2": [0, 1]}')


@pytest.mark.parametrize(
    ("symmetry", "second", "noted"),
    [("general", "2 1", True), ("general", "1 2", False), ("symmetric", "1 2", True)],
)
def test_repeated_matrix_entries_keep_the_lightest_with_a_note(symmetry, second, noted):
    graph = parsed("a.mtx", f"%%MatrixMarket matrix coordinate real {symmetry}\n2 2 2\n2 1 5\n{second} 3\n")
    assert (weights(graph), "SciPy would add" in notes(graph)) == ({(1, 2): 3}, noted)


def test_a_weight_that_changes_over_time_takes_its_last_value_with_a_note():
    graph = parsed(
        "a.gexf",
        """<gexf><graph mode="dynamic">
        <attributes class="edge" mode="dynamic"><attribute id="w" title="weight" type="float"/></attributes>
        <nodes><node id="1"/><node id="2"/></nodes>
        <edges><edge source="1" target="2"><attvalues>
            <attvalue for="w" value="3" start="2001"/><attvalue for="w" value="5" start="2002"/>
        </attvalues></edge></edges></graph></gexf>""",
    )
    assert weights(graph) == {(1, 2): 5}
    assert "'weight' changes over time on some edges; each takes the last value listed." in graph.notes
