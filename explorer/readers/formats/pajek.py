"""Pajek networks, with any number of *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix sections.

Only a project's first network is read, one-mode or two-mode. `y` becomes 1 - y, since Pajek's axis points down.
"""

from itertools import product, takewhile

from explorer.graph.annotated import ArrayGraph
from explorer.graph.counting import counted
from explorer.graph.limits import check_size
from explorer.readers import graphs
from explorer.readers.cells import looks_numeric, numbers, whole_number
from explorer.readers.graphs import Arc, Rows, Vertices, numbered_arc
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of, words_of

_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_ASIDES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_DRAWING = {"c", "l", "p", "w", "s", "a", "ap", "lp", "lr", "lphi", "lc", "la", "fos", "font"}


def parse(text: str, reading: Reading) -> ArrayGraph:
    sections = _sections(text, reading)
    if not sections or sections[0][0] != "*vertices" or not sections[0][1][0][1]:
        raise Unreadable(
            "the network does not start with '*Vertices COUNT'.", sections[0][1][0][0] if sections else 1
        )
    (number, heading), *rows = sections[0][1]
    count = whole_number(heading[0], "the number of vertices", number)
    check_size("the header", count)
    two_mode = heading[1:2] and heading[1].isdecimal()
    first_mode = whole_number(heading[1], "the size of the first mode", number) if two_mode else 0
    if len(sections) == 1:
        raise Unreadable("there is no *Edges or *Arcs section. The file may be cut off.", last_line(text))
    arcs: list[Arc] = []
    for name, ((number, _), *links) in sections[1:]:
        if name not in _LINKS:
            raise Unreadable(f"{shown(name)} is not a section of a single network.", number)
        if name == "*matrix":
            arcs += _matrix(links, count, first_mode, number)
        elif name.endswith("list"):
            arcs += [numbered_arc([words[0], end], line) for line, words in links for end in words[1:]]
        else:
            arcs += [_arc(words, line) for line, words in links]
    bare = [arc for arc in arcs if "weight" not in arc.attributes]
    if 0 < len(bare) < len(arcs):
        reading.note(
            f"Pajek's default weight, 1, applies to {counted(len(bare), 'arc')}, from line {bare[0].line}."
        )
        for arc in bare:
            arc.attributes["weight"] = 1.0
    vertices = graphs.numbered(count, arcs, reading, _vertices(rows, reading))
    return graphs.simple_graph(*graphs.named_by_label(vertices, arcs, reading), reading)


def _sections(text: str, reading: Reading) -> list[tuple[str, Rows]]:
    """The first network's sections: each one's name and rows, of which the first is the rest of its heading."""
    sections: list[tuple[str, Rows]] = []
    aside = False  # a project file also has data about its networks, before or after them
    for number, line in lines_of(text):
        if line.startswith("*"):
            name, *rest = ("*" + line[1:].lstrip()).lower().split()
            aside = name in _ASIDES or (aside and name != "*network")
            if not aside and name in ("*network", "*vertices") and len(sections) > 1:
                reading.note(f"Only the first network is read; another, from line {number}, is left out.")
                break
            if not aside and name != "*network":
                sections.append((name, [(number, rest)]))
        elif sections and not aside:
            sections[-1][1].append((number, words_of(line, number)))
    return sections


def _arc(words: list[str], line: int) -> Arc:
    # Pairs such as "c Blue" follow the weight, or stand in its place.
    length = 2 if len(words) > 3 and words[2].lower() in _DRAWING else 3
    arc = numbered_arc(words[:length], line)
    for name, value in zip(words[length::2], words[length + 1 :: 2], strict=False):
        arc.attributes.setdefault({"l": "label", "c": "color", "w": "width"}.get(name.lower(), name), value)
    return arc


def _matrix(rows: Rows, count: int, first_mode: int, heading: int) -> list[Arc]:
    """The arcs of a *Matrix section.

    A two-mode network has a row for each vertex of the first mode, and a column for each of the second.
    """
    before = first_mode if first_mode < count and sum(len(row[1]) for row in rows) != count * count else 0
    ends = product(range(1, (before or count) + 1), range(before + 1, count + 1))
    size = (before or count) * (count - before)
    return graphs.matrix_arcs(rows, size, ends, rows[-1][0] if rows else heading, zeros=False)


def _vertices(rows: Rows, reading: Reading) -> Vertices:
    listed: Vertices = {}
    positions = {}
    for line, words in rows:
        vertex = whole_number(words[0], "a vertex", line)
        if vertex in listed:
            raise Unreadable(f"vertex {vertex} is listed twice.", line)
        listed[vertex] = {"label": words[1]} if words[1:] else {}
        if len(cells := list(takewhile(looks_numeric, words[2:4]))) == 2:
            positions[vertex] = cells, line
    # NetworkX writes 0.0 0.0 for every vertex of a graph that has no drawing.
    if len({tuple(cells) for cells, _ in positions.values()}) > 1:
        cells = [cell for pair, _ in positions.values() for cell in pair]
        lines = [line for pair, line in positions.values() for _ in pair]
        values = numbers(cells, lines, "a coordinate", reading)
        for vertex, x, y in zip(positions, values[::2], values[1::2], strict=True):
            listed[vertex].update(x=x, y=1 - y)
        reading.note("Pajek's y points down, so each y became 1 − y.")
    return listed
