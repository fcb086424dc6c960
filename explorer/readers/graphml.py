"""GraphML, read with expat so that faults have line numbers and entities are never expanded."""

from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from explorer.graph.annotated import AnnotatedGraph
from explorer.readers.cells import as_integer, as_number, labels_of
from explorer.readers.graphs import Arc, Attributes, Vertices, simple_graph
from explorer.readers.reading import Reading, Unreadable, shown


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    text: list[str] = field(default_factory=list)
    children: list["Element"] = field(default_factory=list)

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise Unreadable(f"<{self.tag}> has no {name}.", self.line)
        return self.attributes[name]

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]


def parse(text: str, reading: Reading) -> AnnotatedGraph:
    root = _tree(text)
    graphs = root.all("graph")
    if root.tag != "graphml" or len(graphs) != 1:
        raise Unreadable("expected <graphml> with one <graph> in it.", root.line)
    keys = {key.required("id"): key for key in root.all("key")}
    defaults = {owner: _defaults(keys, owner) for owner in ("node", "edge")}
    vertices: Vertices = {}
    arcs = []
    for graph in graphs:  # grows, as nodes may hold graphs of their own
        for element in graph.children:
            if element.tag == "node":
                if element.required("id") in vertices:
                    raise Unreadable(
                        f"the node id {shown(element.required('id'))} is used twice.", element.line
                    )
                vertices[element.required("id")] = defaults["node"] | _data(element, keys)
                graphs += element.all("graph")
            elif element.tag == "edge":
                ends = element.required("source"), element.required("target")
                arcs.append(Arc(*ends, defaults["edge"] | _data(element, keys), element.line))
            elif element.tag == "hyperedge":
                raise Unreadable("a spanner has no hyperedges.", element.line)
    about = _data(graphs[0], keys)
    if any(mark in str(about.get("crs")).lower() for mark in ("epsg:4326", "longlat")):
        _as_degrees(vertices, reading)
    # An edge may spell the id 3 as 3.0.
    spellings = list(dict.fromkeys([*vertices, *(end for arc in arcs for end in arc[:2])]))
    names = dict(zip(spellings, labels_of(spellings), strict=True))
    if len({names[vertex] for vertex in vertices}) == len(vertices):
        vertices = {names[vertex]: attributes for vertex, attributes in vertices.items()}
        arcs = [Arc(names[arc.source], names[arc.target], arc.attributes, arc.line) for arc in arcs]
    result = simple_graph(vertices, arcs, reading)
    result.graph.update(about)
    return result


def _tree(text: str) -> Element:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    path = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2].lower(), attributes, parser.CurrentLineNumber + skipped)
        path[-1].children.append(element)
        path.append(element)

    def refuse(*_: object) -> None:
        raise Unreadable(
            "XML entities are refused, as they can expand without limit.", parser.CurrentLineNumber + skipped
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = lambda data: path[-1].text.append(data)
    parser.EntityDeclHandler = refuse
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = f"the XML is malformed or cut off ({expat.ErrorString(error.code)})."
        raise Unreadable(cause, error.lineno + skipped) from None
    return path[0].children[0]


def _name(key: Element) -> str:
    return key.attributes.get("attr.name", key.attributes["id"])


def _defaults(keys: dict[str, Element], owner: str) -> Attributes:
    mine = [key for key in keys.values() if key.attributes.get("for", "all").lower() in (owner, "all")]
    return {_name(key): _typed(default, key) for key in mine for default in key.all("default")}


def _data(element: Element, keys: dict[str, Element]) -> Attributes:
    attributes = {}
    for data in element.all("data"):
        if (key := keys.get(data.required("key"))) is None:
            attributes[data.required("key")] = "".join(data.text).strip()
        elif not data.children:  # markup within is a drawing program's own
            attributes[_name(key)] = _typed(data, key)
    return attributes


def _typed(data: Element, key: Element) -> Any:
    """The value in its declared type, or as text if it has not that type."""
    text = "".join(data.text).strip()
    kind = key.attributes.get("attr.type", "string").lower()
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.lower(), text)
    if kind == "string" or "," in text or as_number(text) is None:
        return text
    integer = as_integer(text) if kind in ("int", "integer", "long") else None
    return as_number(text) if integer is None else integer


def _as_degrees(vertices: Vertices, reading: Reading) -> None:
    for attributes in vertices.values():
        if "x" in attributes and "y" in attributes:
            attributes.update(longitude=attributes.pop("x"), latitude=attributes.pop("y"))
            reading.note("The graph's crs makes x and y longitude and latitude.")
