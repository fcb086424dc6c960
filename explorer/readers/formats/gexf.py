"""Reads Gephi's GEXF.

NetworkX's reader is not used: it gives no line numbers, expands entities, and before 3.5 refuses version 1.3.
"""

from collections import Counter

from explorer.graph.annotated import ArrayGraph
from explorer.readers import graphs
from explorer.readers.formats.xml_tree import Element, check_defaults, only_graph, tree, typed
from explorer.readers.graphs import Arc, Attributes, Vertices
from explorer.readers.reading import Reading, shown


def parse(text: str, reading: Reading) -> ArrayGraph:
    graph = only_graph(tree(text), "gexf")
    keys: dict[str, dict[str, Element]] = {"node": {}, "edge": {}}
    for group in graph.all("attributes"):
        owner = keys.get(group.attributes.get("class", "node").lower(), {})
        owner.update({key.required("id"): key for key in group.all("attribute")})
    defaults = {
        owner: _typed({name: each.content for name, key in own.items() for each in key.all("default")}, own)
        for owner, own in keys.items()
    }
    check_defaults(defaults, text)
    vertices: Vertices = {}
    arcs = []
    holders = [graph]
    for holder in holders:  # grows, as nodes may hold nodes of their own
        for node in holder.within("nodes", "node"):
            attributes = defaults["node"] | _attributes(node, keys["node"], ("label",))
            for position in node.all("position"):
                attributes |= {axis: position.attributes.get(axis) for axis in "xy"}
            graphs.add_vertex(vertices, node.required("id"), attributes, node.line)
            holders.append(node)
        for edge in holder.within("edges", "edge"):
            attributes = defaults["edge"] | _attributes(edge, keys["edge"], ("label", "weight"))
            times = Counter(map(_key, edge.within("attvalues", "attvalue")))
            for name in (name for name, count in times.items() if count > 1):
                title = keys["edge"][name].attributes.get("title", name) if name in keys["edge"] else name
                reading.note(
                    f"{shown(title)} changes over time on some edges; each takes the last value listed."
                )
            arcs.append(Arc(edge.required("source"), edge.required("target"), attributes, edge.line))
    # Gephi leaves out a weight of 1.
    if any("weight" in arc.attributes for arc in arcs):
        for arc in arcs:
            arc.attributes.setdefault("weight", 1.0)
    vertices, arcs = graphs.with_integer_names(vertices, arcs)
    return graphs.simple_graph(*graphs.named_by_label(vertices, arcs, reading), reading)


def _key(value: Element) -> str:
    return value.attributes.get("for") or value.required("id")


def _attributes(element: Element, keys: dict[str, Element], own: tuple[str, ...]) -> Attributes:
    texts = {_key(value): value.required("value") for value in element.within("attvalues", "attvalue")}
    return {name: text for name, text in element.attributes.items() if name in own} | _typed(texts, keys)


def _typed(texts: dict[str, str], keys: dict[str, Element]) -> Attributes:
    about = {name: keys[name].attributes if name in keys else {} for name in texts}
    return {each.get("title", n): typed(texts[n], each.get("type", "string")) for n, each in about.items()}
