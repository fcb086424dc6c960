"""Node-link JSON, as this package, NetworkX and D3 write it."""

import json
from collections.abc import Hashable
from typing import Any

from explorer.graph.annotated import AnnotatedGraph
from explorer.readers.graphs import Arc, Vertices, simple_graph
from explorer.readers.reading import Reading, Unreadable, shown

FORMAT = "spanner-explorer"
VERSION = 1


def parse(text: str, reading: Reading) -> AnnotatedGraph:
    try:
        return _graph(json.loads(text), reading)
    except json.JSONDecodeError as error:
        raise Unreadable(f"the JSON is malformed or cut off ({error.msg}).", error.lineno) from None
    except RecursionError:
        raise Unreadable("the JSON is nested too deeply.") from None


def _graph(document: Any, reading: Reading) -> AnnotatedGraph:
    if not isinstance(document, dict):
        document = {}
    if document.get("format") == FORMAT and str(document.get("version")) != str(VERSION):
        raise Unreadable(
            f"the format's version is {shown(document.get('version'))}, but this release reads {VERSION}. "
            "Upgrade spanner-explorer."
        )
    nodes, edges = document.get("nodes"), document.get("edges", document.get("links"))
    if not (isinstance(nodes, list) and isinstance(edges, list)):
        raise Unreadable("expected an object with the lists 'nodes' and 'edges' (or 'links').")
    vertices: Vertices = {}
    for place, node in enumerate(nodes):
        where = f"nodes[{place}]"
        # D3's nodes may have no id; its links then give positions.
        vertex = place if isinstance(node, dict) and "id" not in node else _take(node, "id", where)
        if vertex in vertices:
            raise Unreadable(f"the id {shown(vertex)} is used twice.", where)
        vertices[vertex] = node
    arcs = []
    for place, edge in enumerate(edges):
        where = f"edges[{place}]"
        arcs.append(Arc(_take(edge, "source", where), _take(edge, "target", where), edge, where))
    return simple_graph(vertices, arcs, reading)


def _take(item: Any, key: str, where: str) -> Hashable:
    if not isinstance(item, dict) or item.get(key) is None:
        raise Unreadable(f"expected an object with a {key!r}.", where)
    return _label(item.pop(key), where)


def _label(value: Any, where: str) -> Hashable:
    if isinstance(value, dict):
        raise Unreadable("an object cannot name a vertex.", where)
    return tuple(_label(part, where) for part in value) if isinstance(value, list) else value
