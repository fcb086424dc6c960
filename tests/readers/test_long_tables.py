"""Long tables go through NumPy's parser, which must read them as the row-by-row one does."""

import gzip
import pickle
import random

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.graph import limits
from explorer.readers import read_bytes, text
from explorer.readers.delimited import body, rows
from explorer.readers.formats import xml_tree
from explorer.readers.tables import columns
from tests.readers.samples import graphml, parsed

ODD_CELLS = [
    "007",
    "+7",
    "7.0",
    "2.5",
    "1e3",
    "x",
    "",
    " 8 ",
    '"9"',
    '"a,b"',
    ' "c"',
    '"',
    "nan",
    "-1",
    "\\N",
    "1,5",
]
ODD_LINES = ["", "  ", "# remark", "% remark", ",,,", "1", "source,target,weight,lanes", '1,2,3,"a\nb"']
DEFAULT = b'<attribute id="%d"><default>x</default></attribute>'
DEFAULTS = b"<gexf><graph><attributes>%b</attributes><nodes>%b</nodes></graph></gexf>"


def outcome(content):
    try:
        data = parsed("a.csv", content)
    except ValueError as error:
        return str(error)
    if isinstance(data, nx.Graph):
        return repr((list(data), list(data.edges(data=True)), data.notes))
    return data.coordinates.tolist(), data.labels, data.notes


@pytest.mark.parametrize("header", ["source,target,weight,lanes", "id,x,y,size"])
@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_both_parsers_agree_on_damaged_tables(monkeypatch, header, separator):
    monkeypatch.setattr(rows, "SAMPLE", 5)
    monkeypatch.setattr(columns, "SAMPLE", 5)
    monkeypatch.setattr(text, "_BLOCK", 60)
    rng, in_bulk, taken = random.Random(0), body._in_bulk, []

    def recorded(*arguments):
        taken.append(in_bulk(*arguments))
        return taken[-1]

    for _ in range(100):
        cells = [
            [str(n), str(rng.randrange(9)), f"{rng.random():.2f}", str(rng.randrange(3))] for n in range(20)
        ]
        rng.choice(cells)[rng.randrange(4)] = rng.choice(ODD_CELLS)
        lines = [header, *map(",".join, cells)]
        if rng.random() < 0.4:
            lines.insert(rng.randint(1, 21), rng.choice(ODD_LINES))
        content = "\n".join(lines).replace(",", separator)
        monkeypatch.setattr(body, "_in_bulk", recorded)
        quick = outcome(content)
        monkeypatch.setattr(body, "_in_bulk", lambda *_: None)
        assert quick == outcome(content), content
    assert sum(each is not None for each in taken) > 40


@pytest.mark.filterwarnings("ignore")  # as for a user, who is not shown NumPy's deprecations
@pytest.mark.parametrize("cell", ["0.75", "2.5", "1e-3", "1e30", "99999999999999999999"])
def test_a_late_weight_that_is_not_an_integer_keeps_its_value(cell):
    content = "source,target,weight\n" + "".join(f"{u},{u + 1},1\n" for u in range(1100))
    assert parsed("a.csv", f"{content}0,2,{cell}\n")[0][2]["weight"] == float(cell)


@pytest.mark.filterwarnings("ignore")
def test_a_late_name_that_is_not_an_integer_is_another_vertex():
    content = "source,target,weight\n" + "".join(f"{u},{u + 1},1\n" for u in range(1100))
    assert set(parsed("a.csv", f"{content}0,2.5,1\n")["0"]) == {"1", "2.5"}


def test_a_late_fault_has_its_line():
    content = "source,target,weight\n" + "1,2,3.5\n\n" * 1500
    for row, cause in [("1,2,-4", "negative"), ("1,2,x", "'x'"), ("1,2", "2 cells"), (",2,3", "empty")]:
        with pytest.raises(ValueError, match=f"line 3002: .*{cause}"):
            parsed("a.csv", content + row)


def test_a_path_gives_the_spanner_of_the_graph_that_read_returns_without_building_it(tmp_path, monkeypatch):
    listed = np.random.default_rng(0).integers(1, (200, 200, 4), (3000, 3))
    np.savetxt(tmp_path / "a.csv", listed, "%d", ",", header="u,v,length")
    graph = explorer.read(tmp_path / "a.csv")
    expected = nx.Graph()
    for u, v, length in sorted(listed.tolist(), key=lambda row: -row[2]):
        expected.add_edges_from([(u, v)] * (u != v), length=length, weight=length)
    assert nx.utils.edges_equal(graph.edges(data=True), expected.edges(data=True))
    with monkeypatch.context() as patch:
        patch.delattr(nx.Graph, "add_edges_from")
        direct = pickle.loads(pickle.dumps(explorer.light_spanner(tmp_path / "a.csv")))
    by_graph = explorer.light_spanner(graph)
    assert np.array_equal(direct.edges, by_graph.edges)
    assert nx.utils.graphs_equal(direct.to_networkx(fates=True), by_graph.to_networkx(fates=True))


@pytest.mark.parametrize(
    ("name", "content", "limit"),
    [
        ("a.csv.gz", lambda: gzip.compress(b"1,2\n" * 15_000_001, 1), "15,000,000 lines"),
        ("a.csv", lambda: (b"1.5," * 100_000 + b"1\n") * 3, "10,000"),
        (
            "a.json",
            lambda: b'{"nodes": [{"id": 1, "a": %b}], "edges": []}' % (b"[" * 900 + b"]" * 900),
            "100",
        ),
        ("a.json", lambda: b"[" * 100_000, "100"),
        ("a.json", lambda: b"[" * 15_000_001, "15,000,000 lists"),
        ("a.csv", lambda: (b"1," * 4001 + b"1\n") * 4002, "16,000,000 entries"),
        ("a.gexf", lambda: b"<gexf>" + b"<a/>" * 5_000_001, "5,000,000 elements"),
        (
            "a.gexf",
            lambda: DEFAULTS % (b"".join(DEFAULT % n for n in range(1001)), b"<node />" * 10_000),
            "10,000,000",
        ),
    ],
)
def test_limits(name, content, limit):
    with pytest.raises(ValueError, match=f"the limit of {limit}"):
        read_bytes(name, content())


def test_unknown_tags_have_a_limit_of_their_own(monkeypatch):
    monkeypatch.setattr(xml_tree, "MOST_UNKNOWN_ELEMENTS", 10)
    nodes = "".join(f'<node id="{n}"/>' for n in range(20))
    assert len(parsed("a.graphml", graphml(nodes))) == 20
    with pytest.raises(ValueError, match="limit of 10 unknown elements"):
        parsed("a.graphml", graphml(nodes + "<a/>" * 20))


def test_a_multipoint_meets_the_limit_on_vertices(monkeypatch):
    monkeypatch.setattr(limits, "MOST_VERTICES", 2)
    with pytest.raises(ValueError, match="3 vertices; the limit is 2"):
        parsed("a.geojson", '{"type": "MultiPoint", "coordinates": [[1, 2], [3, 4], [5, 6]]}')


@pytest.mark.parametrize("count", [600, 2000])
def test_the_limit_on_cells_holds_for_both_parsers(monkeypatch, count):
    monkeypatch.setattr(limits, "MOST_CELLS", 1000)
    with pytest.raises(ValueError, match="more cells than the limit of 1,000"):
        parsed("a.csv", "u,v\n" + "1,2\n" * count)
