"""One triangle, with sides 0, 1e-8 and 2.5, in every format that can hold it; and other small inputs."""

import ast
import re
import warnings

import pytest

from explorer.readers import read_bytes
from explorer.readers.guesses import GuessWarning

TRIANGLE = {(1, 2): 0.0, (2, 3): 1e-8, (1, 3): 2.5}
KITE = {(1, 2): 1.5, (2, 3): 2.25, (3, 4): 4.0, (1, 4): 6.5, (1, 3): 3.0}
PLANE = [[0.5, 0.25], [3.5, 0.75], [2.5, 4.25], [200.5, 100.25]]
PLACES = [[8.5, 47.25], [7.5, 46.75], [6.25, 46.5], [-9.25, 38.5]]


def graphml(body, keys='<key id="w" for="edge" attr.name="length" attr.type="double"/>'):
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<graphml>{keys}\n<graph>\n{body}\n</graph>\n</graphml>\n'


FILES = {
    "t.csv": "source,target,weight\n1,2,0\n2,3,1e-8\n1,3,2.5\n",
    "t.tsv": "from\tto\tLength (km)\n1\t2\t0\n2\t3\t1e-8\n1\t3\t2.5\n",
    "t.edges": "1 2 0\n2 3 1e-8\n1 3 2.5\n",
    "t.tsp": "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
    "EDGE_WEIGHT_SECTION\n0 2.5\n1e-8\n",
    "t.gr": "c a triangle\np sp 3 3\na 1 2 0\na 2 3 1e-8\na 1 3 2.5\n",
    "t.stp": "33D32945 STP File\nSection Graph\nNodes 3\nEdges 3\nE 1 2 0\nE 2 3 1e-8\nE 1 3 2.5\nEnd\n",
    "t.net": "*Vertices 3\n*Arcs\n*Edges\n1 2 0\n2 3 1e-8\n1 3 2.5\n",
    "t.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 0\n3 2 1e-8\n3 1 2.5\n",
    "t.gml": "graph [\nnode [ id 1 ] node [ id 2 ] node [ id 3 ]\nedge [ source 1 target 2 value 0 ]\n"
    "edge [ source 2 target 3 value 1e-8 ]\nedge [ source 1 target 3 value 2.5 ]\n]\n",
    "t.graphml": graphml(
        '<node id="1"/><node id="2"/><node id="3"/>\n'
        + "\n".join(
            f'<edge source="{u}" target="{v}"><data key="w">{weight}</data></edge>'
            for (u, v), weight in TRIANGLE.items()
        )
    ),
    "t.gexf": '<gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges>\n'
    + "".join(f'<edge source="{u}" target="{v}" weight="{w}"/>\n' for (u, v), w in TRIANGLE.items())
    + "</edges></graph></gexf>\n",
    "t.json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}],\n'
    '"links": [{"source": 1, "target": 2, "value": 0},\n'
    '{"source": 2, "target": 3, "value": 1e-8},\n{"source": 1, "target": 3, "value": 2.5}]}\n',
}


# With the formats and layouts that cannot hold that triangle, for fuzzing.
EVERY_KIND = FILES | {
    "points.csv": 'Sites\nname,lat,lon,note\na,1.5,2.5,"x\ny"\nb,3.5,4,\nc,,,\n',
    "bare.txt": "4\n0.5 1 2\n3.5 4 5.5\n6 7.5 8\n1 1 1\n",
    "matrix.csv": ",a,b,c,Total\na,0,0,2,2\nb,0,0,3,3\nc,2,3,0,5\nTotal,2,3,5,10\n",
    "shapes.csv": 'id,wkt\n1,"SRID=4326;POINT Z (1 2 3)"\n2,"MULTIPOINT ((3 4), (5 6))"\n',
    "lines.csv": 'wkt,cost\n"LINESTRING (0 0, 1 1)",2\n"MULTILINESTRING ((1 1, 2 0), (2 0, 3 3))",4\n',
    "segments.csv": "x1,y1,x2,y2,length\n0,0,1,1,2\n1,1,2,0,3\n",
    "lines.geojson": '{"type": "FeatureCollection", "features": [{"properties": {"u": 1, "v": 2}, "geometry": '
    '{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}}, '
    '{"geometry": {"type": "Point", "coordinates": [0, 0]}}]}',
    "nested.json": '{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"from": "a", "to": "b", "data": {"w": 1}}]}',
    "columns.json": '{"u": {"0": 1, "1": 2}, "v": {"0": 2, "1": 3}}',
    "ours.csv": '"source","target","weight","fate"\r\n"a\rb","",1.0,"tree"\r\n',
    "nx.edgelist": "(0, 0) (0, 1) {'weight': 1}\n(0, 1) (1, 1) {'weight': 2}\n",
    "out.konect": "% bip unweighted\n1 1\n1 2\n",
    "a.graph": "3 2 1\n2 5\n1 5 3 7\n2 7\n",
    "a.node": "2 2 0 1\n1 0.5 1 0\n2 3 4 1\n",
    "a.co": "p aux sp co 2\nv 1 0 1\nv 2 2 3\n",
    "a.sif": "a pp b c\nd\n",
}


def parsed(name, text, **hints):
    """Whether or not that takes a guess."""
    with warnings.catch_warnings(action="ignore", category=GuessWarning):
        return read_bytes(name, text.encode(), **hints)


def weights(graph):
    return {tuple(sorted((u, v))): weight for u, v, weight in graph.edges(data="weight")}


def notes(data):
    return " ".join(data.notes)


def filled_in(header, row, records):
    """A table with the template `row` for each record, in which `n` counts from 1."""
    return "\n".join([header] * bool(header) + [row.format(n=n, **each) for n, each in enumerate(records, 1)])


def answers(name, text):
    """The hints that the reader's question offers, in its order."""
    with pytest.raises(ValueError, match=r"\(--") as question:
        parsed(name, text)
    return offers(question.value)


def offers(message):
    """Each set of hints in a question or a warning."""
    found = re.findall(r"(?:[Pp]ass|or) (\w+=.*?) \(--", str(message))
    calls = (ast.parse(f"f({each})", mode="eval").body for each in found)
    return [{hint.arg: ast.literal_eval(hint.value) for hint in call.keywords} for call in calls]
