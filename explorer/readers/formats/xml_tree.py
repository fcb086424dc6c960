"""A small XML tree for the GraphML and GEXF readers.

It is built with expat, so that faults have line numbers and entities are never expanded.
"""

import re
from collections.abc import Mapping, Sized
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from typing import Any
from xml.parsers import expat

from explorer.readers.cells import as_integer, as_number
from explorer.readers.reading import Unreadable

MOST_ELEMENTS = 5_000_000
MOST_UNKNOWN_ELEMENTS = 500_000
MOST_DEFAULTS = 10_000_000
# The tags of GraphML and GEXF that come once or more for each vertex or edge.
_USUAL = {"node", "edge", "data", "attvalues", "attvalue", "position", "color", "size", "spells", "spell"}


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

    def within(self, *tags: str) -> list["Element"]:
        """The elements at the end of a path of tags."""
        found = [self]
        for tag in tags:
            found = [child for element in found for child in element.all(tag)]
        return found

    @property
    def content(self) -> str:
        return "".join(self.text).strip()


def tree(text: str) -> Element:
    """The root element of the XML. Tags are put in lower case, without their namespace prefixes."""
    if text.count("<") - text.count("</") > MOST_ELEMENTS:
        raise Unreadable(f"the XML is past the limit of {MOST_ELEMENTS:,} elements. Save it as an edge list.")
    parser, unknown = expat.ParserCreate(), count(1)
    parser.buffer_text = True
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    path = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2].lower(), attributes, parser.CurrentLineNumber + skipped)
        if element.tag not in _USUAL and next(unknown) > MOST_UNKNOWN_ELEMENTS:
            raise Unreadable(f"the XML is past the limit of {MOST_UNKNOWN_ELEMENTS:,} unknown elements.")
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


def only_graph(root: Element, tag: str) -> Element:
    """The one <graph> in the root, which must have this tag."""
    graphs = root.all("graph")
    if root.tag != tag:
        raise Unreadable(
            f"expected <{tag}>, but this is XML of the kind <{root.tag}>, which is not read.", root.line
        )
    if len(graphs) != 1:
        raise Unreadable(f"expected <{tag}> with one <graph> in it.", root.line)
    return graphs[0]


def check_defaults(defaults: Mapping[str, Sized], text: str) -> None:
    """Refuse a file whose default attributes would fill the memory, since each node and edge gets a copy of them."""
    copies = sum(len(each) * len(re.findall(rf"(?i)[<:]{tag}\s", text)) for tag, each in defaults.items())
    if copies > MOST_DEFAULTS:
        raise Unreadable(f"defaults fill more attributes than the limit of {MOST_DEFAULTS:,}. Remove some.")


def typed(text: str, kind: str) -> Any:
    """The text as a value of its declared type, or unchanged if it is not one."""
    kind = kind.lower()
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.lower(), text)
    if kind in ("float", "double") and "0x" in text:  # graph-tool writes them exactly, in hexadecimal
        with suppress(ValueError, OverflowError):
            return float.fromhex(text)
    if kind == "string" or "," in text or as_number(text) is None:
        return text
    integer = as_integer(text) if kind in ("int", "integer", "long") else None
    return as_number(text) if integer is None else integer
