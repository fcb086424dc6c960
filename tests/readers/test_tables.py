import io
import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from explorer.readers import from_frame, read_bytes
from tests.readers.samples import notes, parsed, weights


@pytest.mark.parametrize(
    "text",
    [
        "source,target,weight\na,b,1.5\nb,c,1200\n",
        "Source;Target;Weight\na;b;1,5\nb;c;1.200\n",
        "sep=;\nsource;target;weight\na;b;1,5\nb;c;1 200\n",
        'source,target,weight\n"a","b","1.5"\nb,c,"1,200"\n',
        'source,target,weight\na,b,"1,5"\nb,c,1200\n',
        " source , target , weight \n a , b , 1.5 \n,,\n b , c , 1200 \n",
        "GrowingGraph of the valley,,\n\nsource,target,weight\na,b,1.5\nb,c,1200\n",
        "GrowingGraph, bridges, ferries\nsource;target;weight\na;b;1,5\nb;c;1200\n",
        "Three word title\nhere there length\na b 1.5\nb c 1200\n",
        "GrowingGraph\nhere,there,distance_km\na,b,1.5\nb,c,1200\n",
        "# it's a \"comment\nsource,target,weight\na,b,1.5\n#a,c,9\nb,c,1200\n",
        "# weight,source,target\n1.5,a,b\n1200,b,c\n",
        "source,target,weight,,\na,b,1.5,,\nb,c,1200,,\n",
        ",source,target,weight\n0,a,b,1.5\n1,b,c,1200\n",
        "source,target,weight\na,b,1.5\nsource,target,weight\nb,c,1200\n",
        "source_id|target_id|cost\na|b|1.5\nb|c|1200\n",
        "a,b,1.5\nb,c,1200",
        "a   b 1,5\nb\tc 1200 # the pass\n",
        "a b {'weight': 1.5}\nb c {'weight': np.float64(1200.0), 'road': 'x, y'}\n",
    ],
)
def test_one_edge_list_however_it_was_typed(text):
    assert weights(parsed("roads.txt", text)) == {("a", "b"): 1.5, ("b", "c"): 1200}


@pytest.mark.parametrize(
    ("text", "question", "hints", "expected"),
    [
        ("1 2 3\n2 3 4\n", "--kind edges", {"kind": "edges"}, {(1, 2): 3, (2, 3): 4}),
        ("u,v,length,Value\na,b,2,3\n", "'length' or 'Value'", {"weight": "value"}, {("a", "b"): 3}),
        ("u,v,year\na,b,1999\n", "--unweighted", {"weight": None}, {("a", "b"): 1}),
        ("a b 2 3\nb c 4 5\n", "--weight", {"weight": 4}, {("a", "b"): 3, ("b", "c"): 5}),
        ('u,v,w\na,b,"1,234"\n', "--decimal", {"decimal": "."}, {("a", "b"): 1234}),
        ("u;v;w\na;b;1.234\n", "--decimal", {"decimal": ","}, {("a", "b"): 1234}),
        ("cat,dog\nant,bee\n", "--no-header", {"header": True}, {("ant", "bee"): 1}),
    ],
)
def test_doubt_is_a_question_that_a_hint_answers(text, question, hints, expected):
    with pytest.raises(ValueError, match=question):
        parsed("a.txt", text)
    assert weights(parsed("a.txt", text, **hints)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("u,v,weight\na,b,1\nb,c,\n", "line 3: the weight .* is empty"),
        ("u,v,weight\na,b,\n", "line 2: the weight .* is empty"),
        ("u,v,weight\na,,1\n", "line 2: an end .* is empty"),
        ("u,v,weight\n#N/A,b,1\n", "line 2: .*#N/A"),
        ("u,v,weight\na,b,1\nb,c,1,5\nc,d,2\n", "line 3: this row has 4 cells"),
        ("u,v,weight\na,b,1_0\n", "line 2: .*'1_0'"),
        ('u,v,weight\n"a\nz",b,1\n"b,c,2\nc,d,3\n', "line 4: a quotation mark"),
        ("u;v;weight\na;b;1,5\nb;c;2.5\n", "line 3: .*decimal mark"),
        ("a,b,oops\nb,c,1\nc,d,2\n", "line 1: .*'oops'"),
        ("a b\nb c 1\nc d 2\n", "line 1: this row has 2 cells"),
        ("x,y\n1,2\n#DIV/0!,3\n", "line 3: 'x' is '#DIV/0!'"),
        ("lat,lon\n10,20\n100,20\n", "line 3: the latitude 100"),
        ("id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "line 4: this row is the total"),
        ("x,y\n1,2\n3,\n", "line 3: 'y' is empty"),
        ("here,there,length\n,,km\na,b,1\nb,c,2\n", "line 2: an end .*'here'.* is empty"),
        ("x,y\n", "line 1: there are no rows"),
    ],
)
def test_faults_are_located(text, message):
    with pytest.raises(ValueError, match=f"^a.csv, {message}"):
        parsed("a.csv", text)


@pytest.mark.parametrize(
    ("rows", "labels"),
    [
        ("007,7\n7,08", ["007", "7", "08"]),
        ("0,3.0\n3,1", [0, 3, 1]),
        ("1.1,1.10", ["1.1", "1.10"]),
        ('NA,null\n"Paris, TX",NA', ["NA", "null", "Paris, TX"]),
        ("#maths,#graphs\n#graphs,#trees", ["#maths", "#graphs", "#trees"]),
        ("'s-Hertogenbosch,'=1+1", ["'s-Hertogenbosch", "=1+1"]),
    ],
)
def test_labels(rows, labels):
    assert list(parsed("a.csv", "source,target\n" + rows)) == labels


def test_merging_keeps_the_lightest_arc_with_its_own_attributes_and_says_so():
    graph = parsed("a.csv", "u,v,length,road,lanes\na,b,5,old,2\nb,a,3,007,\na,b,4,new,1\nc,c,1,ring,1\n")
    assert list(graph.edges(data=True)) == [("a", "b", {"length": 3, "weight": 3, "road": "007"})]
    assert list(graph) == ["a", "b", "c"]
    for fact in ("The weight is 'length'", "Merged 2 ", "Dropped 1 loop"):
        assert fact in notes(graph)


def test_pgrouting_closes_a_direction_with_a_negative_cost():
    text = "source,target,cost,reverse_cost\na,b,-1,2\nb,c,3,-1\nc,d,5,4\na,d,-1,-1\n"
    assert weights(parsed("a.csv", text)) == {("a", "b"): 2, ("b", "c"): 3, ("c", "d"): 4}


def test_an_unchosen_weight_column_is_kept():
    graph = parsed("a.csv", "u,v,weight,time\na,b,5,2\n", weight="time")
    assert graph.edges["a", "b"] == {"weight": 2, "time": 2, "original_weight": 5}


def test_hop_counts_and_lookalike_names_are_never_silent():
    said = notes(parsed("a.csv", "u,v,road\nBern,Thun,main\nBERN,Biel,side\n"))
    assert "every edge has weight 1" in said
    assert "'Bern' and 'BERN'" in said


@pytest.mark.parametrize(
    ("text", "hints", "labels"),
    [
        ("x,y\n1.5,2\n3,4\n", {}, None),
        ("Y;size;X;ID\n2;9;1,5;01\n4;9;3;02\n", {}, ["01", "02"]),
        ("1.5 2\n3 4\n", {}, None),
        ("1,5 2\n3,0 4\n", {}, None),
        ("p 1.5 2\nq 3 4\n", {}, ["p", "q"]),
        ("1 1.5 2\n2 3 4\n", {"columns": [2, 3]}, [1, 2]),
        ("east,age,north\n1.5,7,2\n3,7,4\n", {"columns": "east,north"}, None),
    ],
)
def test_point_tables(text, hints, labels):
    points = parsed("a.txt", text, **hints)
    assert np.asarray(points).tolist() == [[1.5, 2], [3, 4]]
    assert points.labels == labels


def test_a_counting_first_column_is_questioned():
    with pytest.raises(ValueError, match="--columns 2,3"):
        parsed("a.txt", "1 1.5 2\n2 3 4\n")


def test_three_unnamed_columns_can_be_points():
    assert parsed("a.txt", "1 2 3\n2 3 4\n", kind="points").shape == (2, 3)


def test_latitude_and_longitude_lie_on_the_globe():
    points = parsed("a.csv", "name,Lat,Lng\nhere,0,90\npole,90,0\nhere,0,90\n")
    assert points.longitude_latitude.tolist() == [[90, 0], [0, 90], [90, 0]]
    assert math.dist(points[0], points[1]) == pytest.approx(6371.0088 * math.sqrt(2))
    assert points.labels is None


def test_what_numpy_and_networkx_save():
    saved = io.BytesIO()
    np.savetxt(saved, [[0, 1, 0.5], [1, 12, 2]], header="source target weight")
    assert weights(read_bytes("a.txt", saved.getvalue())) == {(0, 1): 0.5, (1, 12): 2}
    karate = nx.karate_club_graph()
    assert weights(parsed("a.txt", "\n".join(nx.generate_edgelist(karate)))) == weights(karate)


def test_frames_follow_the_same_rules():
    frame = pd.DataFrame({"From": [1.0, 2.0], "To": [2, 3], "length": [0.0, 2.0], "road": ["a", None]})
    graph = from_frame(frame)
    assert weights(graph) == {(1, 2): 0, (2, 3): 2}
    assert [road for *_, road in graph.edges(data="road")] == ["a", None]
    assert from_frame(pd.DataFrame({"x": [0, 1], "y": [2, 3]}, index=["p", "q"])).labels == ["p", "q"]
    with pytest.raises(ValueError, match=r"data frame, row 1: the weight .* is empty"):
        from_frame(frame.assign(length=[1, np.nan]))
    with pytest.raises(ValueError, match="kind='edges'"):
        from_frame(pd.DataFrame([[1, 2, 3], [2, 3, 4]]))
