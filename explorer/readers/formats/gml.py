"""Reads GML, the Graph Modelling Language.

NetworkX's reader is not used: it refuses undeclared parallel edges, repeated labels and text that is not ASCII.
"""

import html
import re
from typing import Any, NamedTuple

from explorer.graph.annotated import ArrayGraph
from explorer.readers.cells import as_integer, as_number
from explorer.readers.graphs import Arc, Attributes, Vertices, add_vertex, named_by_label, simple_graph
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&#?\w{1,10};")
_DEEPEST = 50
_CASELESS = ("id", "label", "source", "target", "graphics", "x", "y")


class Entry(NamedTuple):
    key: str
    value: Any  # a list of entries, for a block in brackets
    line: int


def parse(text: str, reading: Reading) -> ArrayGraph:
    graphs = [each for each in _entries(text) if each.key.lower() == "graph" and isinstance(each.value, list)]
    if len(graphs) != 1:
        raise Unreadable(f"expected one 'graph [ ... ]', but there are {len(graphs)}.")
    vertices: Vertices = {}
    arcs = []
    for key, block, line in graphs[0].value:
        if key.lower() == "node":
            attributes = _attributes(block)
            vertex = _take(attributes, "id", line)
            graphics = attributes.get("graphics")
            if isinstance(graphics, dict) and "x" in graphics and "y" in graphics:
                attributes = {"x": graphics["x"], "y": graphics["y"]} | attributes
            add_vertex(vertices, vertex, attributes, line)
        elif key.lower() == "edge":
            attributes = _attributes(block)
            source, target = (_take(attributes, end, line) for end in ("source", "target"))
            arcs.append(Arc(source, target, attributes, line))
    about = {key: value for key, value, _ in graphs[0].value if key == "crs" and isinstance(value, str | int)}
    return simple_graph(*named_by_label(vertices, arcs, reading), reading, about)


def _entries(text: str) -> list[Entry]:
    """Parse the text into its top-level entries, with each block in brackets as a nested list."""
    blocks: list[list[Entry]] = [[]]
    key, key_line, line = None, 1, 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            line += token == "\n"
        elif key is None:
            if token == "]" and len(blocks) > 1:
                blocks.pop()
            elif token[0].isalpha() or token[0] == "_":
                key, key_line = token, line
            else:
                raise Unreadable(f"expected a key, not {shown(token)}. A value above may be missing.", line)
        else:
            blocks[-1].append(Entry(key, _value(token, key, line), key_line))
            if token == "[":
                blocks.append(blocks[-1][-1].value)
            if len(blocks) > _DEEPEST:
                raise Unreadable(f"brackets are nested past the limit of {_DEEPEST}.", line)
            key, line = None, line + token.count("\n")
    if key is not None or len(blocks) > 1:
        raise Unreadable("the text ends inside a block. The file may be cut off.", last_line(text))
    return blocks[0]


def _value(token: str, key: str, line: int) -> Any:
    if token == "]":
        raise Unreadable(f"{shown(key)} has no value.", line)
    if token == "[":
        return []
    if token[0] == '"':
        if len(token) == 1 or token[-1] != '"':
            raise Unreadable("a quotation mark is never closed. The file may be cut off.", line)
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
    if re.fullmatch(r"[-+]?\d{1,30}", token):
        return int(token)
    return token if "," in token or as_number(token) is None else as_number(token)


def _attributes(block: Any) -> Attributes:
    """A block as a dictionary, in which a repeated key has a list."""
    values: dict[str, list[Any]] = {}
    for key, value, _ in block if isinstance(block, list) else ():
        name = key.lower() if key.lower() in _CASELESS else key
        values.setdefault(name, []).append(_attributes(value) if isinstance(value, list) else value)
    return {name: each[0] if len(each) == 1 else each for name, each in values.items()}


def _take(attributes: Attributes, key: str, line: int) -> Any:
    """Remove a block's id, source or target from its attributes, and return it as a vertex's name."""
    value = attributes.pop(key, None)
    if not isinstance(value, str | int | float):
        raise Unreadable(f"the block needs exactly one {key}.", line)
    integer = as_integer(value)
    return value if integer is None else integer
