import csv
import io
import json
import os
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import writers
from explorer.graph.progress import watched_by
from explorer.readers import read, read_bytes

AWKWARD = ["=1+1", "'=1+1", "@SUM(A1)", "-x", "\t=2", "</script>", "<img src=x onerror=alert(1)>", "007"]
AWKWARD += ["#tag", 'a "b", c', "two\nlines", " padded ", "Łódź", "source", "'s-Hertogenbosch"]


def spanner_on(labels, **attributes):
    """A spanner of a complete graph on all the labels but the last, which has no edges."""
    graph = nx.complete_graph(labels[:-1])
    graph.add_node(labels[-1])
    rng = np.random.default_rng(0)
    for place, (*_, each) in enumerate(graph.edges(data=True)):
        each.update(attributes, weight=[0.0, 1e-8][place] if place < 2 else rng.uniform(1, 100))
    return explorer.light_spanner(graph)


def edges_of(graph):
    return {frozenset((u, v)): each for u, v, each in graph.edges(data=True)}


@pytest.mark.parametrize("format", ["csv", "graphml", "json"])
@pytest.mark.parametrize("labels", [AWKWARD, list(range(-3, 9))], ids=["text", "integers"])
def test_what_is_written_reads_back(tmp_path, format, labels):
    spanner = spanner_on(labels, length=7.5, road="=A1")
    writers.write(spanner, tmp_path / f"out.{format}")
    back = read(tmp_path / f"out.{format}")
    assert set(back) == set(labels)
    assert back.number_of_edges() == len(spanner.edges)
    assert edges_of(back) == edges_of(spanner.to_networkx(fates=True))


@pytest.mark.parametrize("format", ["csv", "graphml", "json"])
def test_all_edges_gives_every_fate_by_name(format):
    spanner = spanner_on(list(range(30)))
    back = read_bytes(f"a.{format}", writers.to_bytes(spanner, format, all_edges=True))
    fates = Counter(fate for *_, fate in back.edges(data="fate"))
    assert fates == {fate: count for fate, count in spanner.fate_counts().items() if count}
    assert fates["tree"] == 28
    assert (
        sum(str(kept) == "True" for *_, kept in back.edges(data="kept")) == len(spanner.edges) < fates.total()
    )


@pytest.mark.parametrize("format", writers.FORMATS)
def test_a_file_is_the_same_in_blocks_of_any_size_and_each_block_is_reported(format, monkeypatch):
    spanner, heard = explorer.light_spanner(np.random.default_rng(0).random((9, 2))), []
    whole = writers.to_bytes(spanner, format)
    monkeypatch.setattr("explorer.writers.table._ROWS_AT_ONCE", 4)
    with watched_by(lambda *told: heard.append(told)):
        assert writers.to_bytes(spanner, format) == whole
    count = len(spanner.edges)
    assert heard[-2:] == [("writing", first, count) for first in range(0, count, 4)][-2:]


@pytest.mark.parametrize("format", ["csv", "graphml", "json"])
def test_attributes_that_only_some_edges_have_stay_with_them(format):
    # More edges than the graph's attributes keep in one block, so that blocks differ in their names.
    graph = nx.path_graph(1100)
    for u, v, each in graph.edges(data=True):
        each.update(
            {"weight": 1.0 + v % 7} | ({"toll": u} if u >= 512 else {"road": "A\n1"} if u % 3 else {})
        )
    spanner = explorer.light_spanner(graph)
    back = read_bytes(f"a.{format}", writers.to_bytes(spanner, format))
    assert edges_of(back) == edges_of(spanner.to_networkx(fates=True))


def test_names_that_could_pass_for_a_null_or_the_end_of_a_row_are_quoted():
    names = ["\\N", "#N/A", "", "a\nb", "a\rb"]
    text = writers.to_bytes(explorer.light_spanner(nx.path_graph([*names, "z"])), "csv").decode()
    assert all(f'\r\n"{name}",' in text for name in names)


def test_no_cell_of_the_csv_is_a_formula():
    content = writers.to_bytes(spanner_on(AWKWARD, **{"=name": "+value"}), "csv")
    cells = {cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row}
    assert {"'=1+1", "'=name", "'+value"} <= cells
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in cells)


def test_json_is_versioned_node_link_data_that_keeps_the_types_of_labels():
    labels = [(0, 1), 1, "1", np.int64(5)]
    spanner = spanner_on(labels, source="survey", shape=np.zeros(2), gap=float("nan"))
    content = writers.to_bytes(spanner, "json")
    assert json.loads(content)["version"] == 1
    for back in read_bytes("a.json", content), nx.node_link_graph(json.loads(content), edges="edges"):
        assert list(back) == labels
        assert back.edges[(0, 1), 1]["original_source"] == "survey"
    with pytest.raises(ValueError, match="same name"):
        writers.to_bytes(spanner, "csv")


def test_networkx_reads_the_graphml():
    spanner = spanner_on(AWKWARD, shape=[1, 2], gap=None)
    back = nx.read_graphml(io.BytesIO(writers.to_bytes(spanner, "graphml")))
    assert list(back) == AWKWARD
    assert back.size("weight") == pytest.approx(spanner.weights.sum())


@pytest.mark.parametrize(("name", "cause"), [("out.graphml", "cannot hold"), ("out.xlsx", "end it in")])
def test_a_refused_write_leaves_the_file_whole(tmp_path, name, cause):
    (tmp_path / name).write_text("old")
    with pytest.raises(ValueError, match=cause):
        writers.write(spanner_on(["a", "b\x07", "c"]), tmp_path / name)
    assert (tmp_path / name).read_text() == "old"


def test_a_full_disk_leaves_the_file_whole_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space.*out\.csv"):
        writers.write_atomically(tmp_path / "out.csv", b"new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_replacing_keeps_links_and_permissions(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    writers.write_atomically(link, b"new")
    assert (real.read_bytes(), real.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o600, True)


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("default", [{}, {"edges": "links"}], ids=["this NetworkX", "3.4 and 3.5"])
def test_networkx_opens_the_json_with_its_defaults(default):
    spanner = spanner_on(AWKWARD)
    back = nx.node_link_graph(json.loads(writers.to_bytes(spanner, "json")), **default)
    assert edges_of(back) == edges_of(spanner.to_networkx(fates=True))


def test_json_of_the_first_release_opens_whole():
    written = (
        b'{"format": "spanner-explorer", "version": 1, "directed": false, "multigraph": false, '
        b'"graph": {"stretch_bound": 3.75, "lightness": 1.0}, '
        b'"nodes": [{"id": [0, 1], "beds": 4}, {"id": "1"}, {"id": 1}], '
        b'"edges": [{"source": [0, 1], "target": "1", "length": 7, "weight": 2.5, "fate": "tree"}]}\n'
    )
    back = read_bytes("old.json", written)
    assert dict(back.nodes(data=True)) == {(0, 1): {"beds": 4}, "1": {}, 1: {}}
    assert list(back.edges(data=True)) == [((0, 1), "1", {"length": 7, "weight": 2.5, "fate": "tree"})]


@pytest.mark.parametrize("format", writers.FORMATS)
def test_an_attribute_nested_past_the_limit_is_refused(format):
    graph, deep = nx.Graph(), []
    for _ in range(900):
        deep = [deep]
    graph.add_nodes_from("ab", x=0, y=0)
    graph.add_edge("a", "b", weight=1, history=deep)
    with pytest.raises(ValueError, match="nested past the limit of 100"):
        writers.to_bytes(explorer.light_spanner(graph), format)


@pytest.mark.parametrize(
    ("start", "end", "drawn"),
    [
        ((179, 10), (-177, 30), [[[179, 10], [180, 15]], [[-180, 15], [-177, 30]]]),
        ((183, 30), (179, 10), [[[-177, 30], [-180, 15]], [[180, 15], [179, 10]]]),
        ((180, 10), (-177, 30), [[-180, 10], [-177, 30]]),
        ((177, 10), (-180, 30), [[177, 10], [180, 30]]),
        ((180, 10), (-180, 30), [[-180, 10], [-180, 30]]),
        ((359, 10), (1, 30), [[-1, 10], [1, 30]]),
        ((-90, 10), (90, 30), [[-90, 10], [90, 30]]),
    ],
)
def test_geojson_lines_are_cut_at_longitude_180(start, end, drawn):
    spanner = explorer.light_spanner(np.array([start, end]), lonlat=True)
    content = writers.to_bytes(spanner, "geojson")
    (feature,) = json.loads(content)["features"]
    kind = "MultiLineString" if np.ndim(drawn) == 3 else "LineString"
    assert feature["geometry"] == {"type": kind, "coordinates": drawn}
    back = read_bytes("a.geojson", content)
    assert list(back.edges(data="weight")) == [(0, 1, spanner.weights[0])]
    places = [(back.nodes[v]["longitude"] % 360, back.nodes[v]["latitude"]) for v in (0, 1)]
    assert places == [(longitude % 360, latitude) for longitude, latitude in (start, end)]


def test_geojson_lines_in_a_plane_are_not_cut():
    content = writers.to_bytes(explorer.light_spanner(np.array([[179, 10], [-177, 30]])), "geojson")
    assert json.loads(content)["features"][0]["geometry"]["coordinates"] == [[179, 10], [-177, 30]]
