"""GraphML, with the labels and places that yEd keeps in its own markup."""

from typing import Any

from explorer.graph.annotated import ArrayGraph
from explorer.readers import graphs
from explorer.readers.cells import as_number, keyword, looks_numeric
from explorer.readers.formats.xml_tree import Element, check_defaults, only_graph, tree, typed
from explorer.readers.graphs import Arc, Attributes, Vertices, add_vertex, simple_graph
from explorer.readers.guesses import guess
from explorer.readers.lonlat import name_degrees
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.tables.headings import WEIGHTS


def parse(text: str, reading: Reading) -> ArrayGraph:
    root = tree(text)
    holders = [only_graph(root, "graphml")]
    keys = {key.required("id"): key for key in root.all("key")}
    defaults = {owner: _defaults(keys, owner) for owner in ("node", "edge")}
    check_defaults(defaults, text)
    vertices: Vertices = {}
    arcs = []
    for graph in holders:  # grows, as nodes may hold graphs of their own
        for element in graph.children:
            if element.tag == "node":
                attributes = defaults["node"] | _data(element, keys)
                add_vertex(vertices, element.required("id"), attributes, element.line)
                holders += element.all("graph")
            elif element.tag == "edge":
                ends = element.required("source"), element.required("target")
                arcs.append(Arc(*ends, defaults["edge"] | _data(element, keys), element.line))
            elif element.tag == "hyperedge":
                raise Unreadable("a spanner has no hyperedges.", element.line)
    about = _data(holders[0], keys)
    name_degrees(vertices.values(), about.get("crs"), reading)
    vertices, arcs = graphs.with_integer_names(vertices, arcs)
    if any("yfiles.type" in key.attributes for key in keys.values()):
        vertices, arcs = graphs.named_by_label(vertices, arcs, reading)
        _weigh_by_labels(arcs, reading)
    return simple_graph(vertices, arcs, reading, about)


def _name(key: Element) -> str:
    return key.attributes.get("attr.name", key.attributes["id"])


def _defaults(keys: dict[str, Element], owner: str) -> Attributes:
    mine = [key for key in keys.values() if key.attributes.get("for", "all").lower() in (owner, "all")]
    return {_name(key): _typed(default, key) for key in mine for default in key.all("default")}


def _data(element: Element, keys: dict[str, Element]) -> Attributes:
    attributes: Attributes = {}
    for data in element.all("data"):
        if (key := keys.get(data.required("key"))) is None:
            attributes[data.required("key")] = data.content
        elif not data.children:
            attributes[_name(key)] = _typed(data, key)
        elif "yfiles.type" in key.attributes:  # other markup within is some drawing program's own
            attributes = _drawn(data) | attributes
    return attributes


def _typed(data: Element, key: Element) -> Any:
    return typed(data.content, key.attributes.get("attr.type", "string"))


def _drawn(data: Element) -> Attributes:
    """The label and the position (the middle of the box) in yEd's markup. y is negated, since yEd's points down."""
    attributes: Attributes = {}
    for part in (part for shape in data.children for part in shape.children):
        if part.tag in ("nodelabel", "edgelabel") and part.content:
            attributes.setdefault("label", part.content)
        elif part.tag == "geometry":
            x, y, width, height = (
                as_number(part.attributes.get(n)) or 0.0 for n in ("x", "y", "width", "height")
            )
            attributes.update(x=x + width / 2, y=-(y + height / 2))
    return attributes


def _weigh_by_labels(arcs: list[Arc], reading: Reading) -> None:
    """Guess that numeric edge labels are the weights, if no attribute is. People who draw a graph write them there."""
    if reading.unweighted or any(keyword(name) in WEIGHTS for arc in arcs for name in arc.attributes):
        return
    if any(looks_numeric(str(arc.attributes.get("label")).split(" ")[0]) for arc in arcs):
        guess(reading, "The edges' labels are taken for their weights.", weight=["label", None])
        reading.weight = reading.weight or "label"
