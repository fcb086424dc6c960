"""GraphML, laid out as NetworkX does. NetworkX's writer is not used, as it builds the whole document in memory."""

import re
from collections.abc import Iterator
from typing import Any

from explorer.engine.subgraph import Subgraph
from explorer.graph.attributes import ABSENT, Columns, taken
from explorer.writers.table import Table, blocks, flat_columns, names_of, spelt, vertex_columns

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_OPENING = (
    "<?xml version='1.0' encoding='utf-8'?>\n"
    f'<graphml xmlns="{_NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
    f'xsi:schemaLocation="{_NAMESPACE} {_NAMESPACE}/1.0/graphml.xsd">\n'
)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A parser would turn a bare tab or line break in a name into a space.
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#09;", "\n": "&#10;", "\r": "&#13;"}
)


def graphml_text(edges: Table, spanner: Subgraph) -> Iterator[str]:
    names = list(map(_escaped, names_of(spanner.labels)))
    scopes = {"node": flat_columns(vertex_columns(spanner)), "edge": flat_columns(edges.columns)}
    keyed: dict[str, Columns] = {"node": {}, "edge": {}}
    yield _OPENING
    keys = [(scope, name) for scope in scopes for name in scopes[scope]]
    for number, (scope, name) in enumerate(keys):
        keyed[scope][f"d{number}"] = values = scopes[scope][name]
        yield f'  <key id="d{number}" for="{scope}" attr.name="{_escaped(name)}" attr.type="{_type(values)}" />\n'
    yield '  <graph edgedefault="undirected">\n'
    for rows in blocks(len(names)):
        yield _elements("node", [f'id="{name}"' for name in names[rows]], keyed["node"], rows)
    sources, targets = (taken(names, end) for end in edges.ends.T)
    for rows in blocks(len(sources)):
        ends = [f'source="{u}" target="{v}"' for u, v in zip(sources[rows], targets[rows], strict=True)]
        yield _elements("edge", ends, keyed["edge"], rows)
    yield "  </graph>\n</graphml>\n"


def _elements(tag: str, heads: list[str], keyed: Columns, rows: slice) -> str:
    """The text of a block of <node> or <edge> elements. `heads` holds each one's XML attributes."""
    data = (
        spelt(values[rows], _escaped, f'      <data key="{key}">', "</data>\n")
        for key, values in keyed.items()
    )
    bodies = map("".join, zip([""] * len(heads), *data, strict=True))
    return "".join(
        f"    <{tag} {head}>\n{body}    </{tag}>\n" if body else f"    <{tag} {head} />\n"
        for head, body in zip(heads, bodies, strict=True)
    )


def _type(values: list[Any]) -> str:
    """The narrowest GraphML type that holds all the values."""
    kinds = set(map(type, values)) - {type(ABSENT)}
    fitting = (("boolean", {bool}), ("long", {int}), ("double", {int, float}))
    return next((name for name, allowed in fitting if kinds <= allowed), "string")


def _escaped(value: Any) -> str:
    if forbidden := _NOT_XML.search(text := str(value)):
        raise ValueError(f"GraphML cannot hold the character {forbidden[0]!r}. Write JSON instead.")
    return text.translate(_ESCAPES)
