"""One triangle, with sides 0, 1e-8 and 2.5, in every format that can hold it; and other small inputs."""

import ast
import re

import pytest

from explorer.readers import read_bytes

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


def parsed(name, text, **hints):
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
    offered = re.findall(r"(\w+)=(\[.*?\]|\S+) \(--", str(question.value))
    return [{hint: ast.literal_eval(value)} for hint, value in offered]
