"""JSON lists of nodes and links, as we, NetworkX, D3, Cytoscape, vis, rustworkx and graphology write them."""

from collections.abc import Hashable
from typing import Any

from explorer.graph.annotated import ArrayGraph
from explorer.readers.cells import keyword
from explorer.readers.graphs import Arc, Vertices, add_vertex, simple_graph, with_integer_names
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.tables.headings import WEIGHTS, named_ends

_ENDS = ("source", "target")
_NAMING_KEYS = ("name", "label", "key")
# rustworkx, graphology and others keep the attributes one level down.
_WRAPPERS = {"data", "attributes", "attrs", "attr", "properties", "metadata"}


def lists_of(document: Any) -> tuple[list[Any], list[Any], bool] | None:
    """The nodes, the links, and whether they are Cytoscape's; or None for another layout."""
    elements = document.get("elements", document) if isinstance(document, dict) else document
    if isinstance(elements, list) and elements and all(map(_is_element, elements)):
        nodes, edges = ([e for e in elements if ("source" in e["data"]) == side] for side in (False, True))
        return (nodes, edges, True) if edges else None
    if not isinstance(elements, dict) or not isinstance(elements.get("nodes"), list):
        elements = document
    if not isinstance(elements, dict):
        return None
    found = elements.get("nodes"), elements.get("edges", elements.get("links"))
    if isinstance(found[0], list) and isinstance(found[1], list):
        items = found[0] + found[1]
        return found[0], found[1], all(_is_element(e) and not {"id", "source"} & e.keys() for e in items)
    if "adjacency" in elements:
        raise Unreadable("this is NetworkX's adjacency data, which is not read. Save it with node_link_data.")
    return None


def _is_element(item: Any) -> bool:
    return isinstance(item, dict) and isinstance(item.get("data"), dict)


def graph_of(
    nodes: list[Any], edges: list[Any], of_cytoscape: bool, crs: str | None, ours: bool, reading: Reading
) -> ArrayGraph:
    """The graph of these lists of nodes and links. `ours` says that this package wrote the file."""
    if of_cytoscape:
        nodes, edges = list(map(_cytoscape_node, nodes)), [_cytoscape_edge(edge["data"]) for edge in edges]
    elif not ours:
        nodes, edges = list(map(_unwrapped, nodes)), list(map(_unwrapped, edges))
    keys = list(edges[0]) if edges and isinstance(edges[0], dict) else []
    ends = [keys[place] for place in named_ends(keys)] if "source" not in keys else []
    vertices: Vertices = {}
    for place, node in enumerate(nodes):
        where, node = f"nodes[{place}]", node if isinstance(node, dict) else {"id": node}
        add_vertex(vertices, _take(node, "id", where) if "id" in node else place, node, where)
    arcs = []
    for place, edge in enumerate(edges):
        where = f"edges[{place}]"
        source, target = (_take(edge, end, where) for end in ends or _ENDS)
        arcs.append(Arc(source, target, edge, where))
    vertices, arcs = (
        with_integer_names(vertices, arcs) if of_cytoscape else _resolved(vertices, arcs, reading)
    )
    return simple_graph(vertices, arcs, reading, {"crs": crs} if crs else None)


def _unwrapped(item: Any) -> Any:
    """The node or link, with the members of a wrapper such as "data" moved up among its own.

    From any other nested object only a weight is taken. The item's own members win a clash.
    """
    if not isinstance(item, dict):
        return item
    lent: dict[str, Any] = {}
    for name in [name for name, each in item.items() if isinstance(each, dict) and name not in _ENDS]:
        weights = {key: value for key, value in item[name].items() if keyword(key) in WEIGHTS}
        lent |= item.pop(name) if name in _WRAPPERS else weights
    return lent | item


def _cytoscape_node(node: dict[str, Any]) -> dict[str, Any]:
    """A Cytoscape node's attributes, with its position as x and y. y is negated, since Cytoscape's points down.

    The id is made text, as the edges' ends are, because NetworkX writes the first as text and the second as numbers.
    """
    attributes, position = node["data"], node.get("position")
    if isinstance(position, dict) and all(isinstance(position.get(axis), int | float) for axis in "xy"):
        attributes = {"x": position["x"], "y": -position["y"]} | attributes
    return attributes | {"id": _as_text(attributes.get("id"))}


def _cytoscape_edge(data: dict[str, Any]) -> dict[str, Any]:
    attributes = {name: value for name, value in data.items() if name != "SUID"}
    return attributes | {end: _as_text(data.get(end)) for end in _ENDS}


def _as_text(name: Any) -> str | None:
    return None if name is None else str(_label(name, "elements"))


def _resolved(vertices: Vertices, arcs: list[Arc], reading: Reading) -> tuple[Vertices, list[Arc]]:
    """The vertices and arcs, with the arcs' ends matched to vertices.

    D3's links may give an end by its id, by its name, or by its place in the list of nodes.
    """
    ends = {end for arc in arcs for end in arc[:2]}
    if ends <= vertices.keys():
        return vertices, arcs
    ids = list(vertices)
    for key in _NAMING_KEYS:
        distinct = {each[key] for each in vertices.values() if isinstance(each.get(key), str | int)}
        if len(distinct) == len(ids) and ends <= distinct:
            reading.note(f"The links give their ends by {key!r}.")
            # A node's own id would otherwise be lost.
            keep = ids != list(range(len(ids)))
            named = {each.pop(key): each | {"id": old} if keep else each for old, each in vertices.items()}
            return named, arcs
    as_text = {str(vertex): vertex for vertex in ids}
    # Among numbered nodes, an unknown number is more likely a slip than a place.
    if len(as_text) == len(ids) and all(str(end) in as_text for end in ends):
        meant = {end: as_text[str(end)] for end in ends}
    elif ends <= set(range(len(ids))) and (0 in ends or ends.isdisjoint(ids)):
        reading.note("The links give their ends by place in the list of nodes, from 0.")
        meant = dict(enumerate(ids))
    else:
        return vertices, arcs
    return vertices, [arc._replace(source=meant[arc.source], target=meant[arc.target]) for arc in arcs]


def _take(item: Any, key: str, where: str) -> Hashable:
    """Remove an id or an end from the item, and return it as a vertex's name."""
    if not isinstance(item, dict) or item.get(key) is None:
        raise Unreadable(f"expected an object with a {key!r}.", where)
    value = item.pop(key)
    if isinstance(value, dict) and key != "id":  # a running simulation puts the node itself in its links
        value = value.get("id", value.get("index", value))
    return _label(value, where)


def _label(value: Any, where: str) -> Hashable:
    """A JSON value as a vertex's name. A list becomes a tuple, so that it can be hashed."""
    if isinstance(value, dict):
        raise Unreadable("an object cannot name a vertex.", where)
    return tuple(_label(part, where) for part in value) if isinstance(value, list) else value
