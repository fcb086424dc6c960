"""One triangle, with sides 0, 1e-8 and 2.5, in every format that can hold it."""

from explorer.readers import read_bytes

TRIANGLE = {(1, 2): 0.0, (2, 3): 1e-8, (1, 3): 2.5}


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
