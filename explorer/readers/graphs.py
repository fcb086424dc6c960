"""What the readers of named formats share: from the vertices and arcs that a file lists to a weighted graph.

An arc is an edge as the file gives it, which may be directed, repeated or a loop. A reader collects `Vertices` and
`Arc`s, and hands them to `simple_graph` or `numbered_graph`.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.arrays import Floats
from explorer.graph.graph import Source
from explorer.readers.cells import as_number, keyword, labels_of, numbers, whole_number
from explorer.readers.lonlat import LATITUDES, LONGITUDES
from explorer.readers.merging import merged
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.weights import weight_name

Attributes = dict[str, Any]
Vertices = dict[Any, Attributes]
Rows = list[tuple[int, list[str]]]  # each line's number and words


class Arc(NamedTuple):
    source: Hashable
    target: Hashable
    attributes: Attributes
    line: object


def _check_ends(vertices: Vertices, arcs: Sequence[Arc]) -> None:
    for end, line in ((end, arc.line) for arc in arcs for end in arc[:2] if end not in vertices):
        raise Unreadable(f"an edge ends at {shown(end)}, which is not among the vertices.", line)


def simple_graph(
    vertices: Vertices, arcs: Sequence[Arc], reading: Reading, about: Attributes | None = None
) -> ArrayGraph:
    """The simple, undirected graph of these vertices and arcs, weighted by the attribute that `weights.py` picks.

    `about` holds the attributes of the graph as a whole.
    """
    attributes, lines = [arc.attributes for arc in arcs], [arc.line for arc in arcs]

    def cells_of(name: str) -> list[Any]:
        return [each.get(name) for each in attributes]

    names = list(dict.fromkeys(chain.from_iterable(attributes)))
    name = weight_name(names, cells_of, reading) if arcs else None
    weights = np.ones(len(arcs))
    if name is not None:
        weights[:] = numbers(cells_of(name), lines, f"the weight ({shown(name)})", reading)
    _standardise_positions(vertices, reading)
    _check_ends(vertices, arcs)
    position = {vertex: place for place, vertex in enumerate(vertices)}
    ends = np.fromiter((position[end] for arc in arcs for end in arc[:2]), np.int32).reshape(-1, 2)
    listed = Source(list(vertices), ends, weights, graph_attributes=about or {}, edge_attributes=attributes)
    return merged(replace(listed, vertex_attributes=list(vertices.values())), name, lines, reading)


def numbered_graph(
    count: int, arcs: Sequence[Arc], reading: Reading, listed: Vertices | None = None
) -> ArrayGraph:
    """`simple_graph` for a format that declares `count` vertices and refers to them by number."""
    return simple_graph(numbered(count, arcs, reading, listed), arcs, reading)


def numbered(count: int, arcs: Sequence[Arc], reading: Reading, listed: Vertices | None = None) -> Vertices:
    """The vertices 1 to `count`, or 0 to `count` − 1 if the file uses 0, with any `listed` attributes."""
    listed = listed or {}
    from_zero = 0 in listed or any(arc.source == 0 or arc.target == 0 for arc in arcs)
    valid = range(count) if from_zero else range(1, count + 1)
    rule = f"{count:,} are declared, numbered from {valid.start}"
    for source, target, _, line in arcs:
        if source not in valid or target not in valid:
            raise Unreadable(f"there is no vertex {target if source in valid else source}: {rule}.", line)
    for vertex in listed:
        if vertex not in valid:
            raise Unreadable(f"vertex {vertex} is described, but {rule}.")
    if from_zero:
        reading.note("The vertices are numbered from 0, though the format counts from 1.")
    return {vertex: listed.get(vertex, {}) for vertex in valid}


def check_count(found: int, declared: int, what: str, line: int) -> None:
    """Refuse a file that has another number of `what` than its header declares."""
    if found != declared:
        cause = "The file may be cut off." if found < declared else "Correct the header."
        raise Unreadable(f"the header calls for {declared:,} {what}, but there are {found:,}. {cause}", line)


def _renamed(vertices: Vertices, arcs: list[Arc], new: dict[Any, Hashable]) -> tuple[Vertices, list[Arc]]:
    arcs = [Arc(new[arc.source], new[arc.target], arc.attributes, arc.line) for arc in arcs]
    return {new[old]: attributes for old, attributes in vertices.items()}, arcs


def with_integer_names(vertices: Vertices, arcs: list[Arc]) -> tuple[Vertices, list[Arc]]:
    """The vertices and arcs renamed to integers, if every name spells one and no two vertices would merge.

    This is for formats whose names are all text. An edge may spell the name 3 as 3.0.
    """
    spellings = list(dict.fromkeys([*vertices, *(end for arc in arcs for end in arc[:2])]))
    names = dict(zip(spellings, labels_of(spellings), strict=True))
    if len({names[vertex] for vertex in vertices}) < len(vertices):
        return vertices, arcs
    return _renamed(vertices, arcs, names)


def add_vertex(vertices: Vertices, name: Hashable, attributes: Attributes, line: object) -> None:
    if name in vertices:
        raise Unreadable(f"the node id {shown(name)} is used twice.", line)
    vertices[name] = attributes


def named_by_label(vertices: Vertices, arcs: list[Arc], reading: Reading) -> tuple[Vertices, list[Arc]]:
    """Name the vertices by their `label` attributes, if each has one of its own."""
    labels = [attributes.get("label") for attributes in vertices.values()]
    if not all(isinstance(label, str | int | float) and label != "" for label in labels):
        if any(labels):
            reading.note("Some vertices have no label, so all go by their numbers.")
        return vertices, arcs
    names = labels_of(labels)
    for name, count in Counter(names).most_common(1):
        if count > 1:
            reading.note(f"The label {shown(name)} is used more than once, so vertices go by their numbers.")
            return vertices, arcs
    for attributes in vertices.values():
        del attributes["label"]
    _check_ends(vertices, arcs)
    return _renamed(vertices, arcs, dict(zip(vertices, names, strict=True)))


def _standardise_positions(vertices: Vertices, reading: Reading) -> None:
    """Give coordinates the names and the type that the views look for."""
    spelt = {keyword(name): name for name in dict.fromkeys(n for each in vertices.values() for n in each)}
    for axes in ((("x",), ("y",)), (LONGITUDES, LATITUDES)):
        names = [next((spelt[word] for word in axis if word in spelt), None) for axis in axes]
        if None in names:
            continue
        positions = [tuple(as_number(each.get(str(name))) for name in names) for each in vertices.values()]
        if missing := sum(None in position for position in positions):
            reading.note(f"There is no {names[0]} and {names[1]} for {missing:,} of the vertices.")
        for attributes, position in zip(vertices.values(), positions, strict=True):
            if None not in position:
                for axis, name, value in zip(axes, names, position, strict=True):
                    del attributes[str(name)]
                    attributes[axis[0]] = value


def numbered_arc(words: Sequence[str], line: int) -> Arc:
    """The arc on a line of the form "source target [weight]"."""
    if len(words) not in (2, 3):
        raise Unreadable(f"an edge is two vertices and a weight, not {shown(' '.join(words))}.", line)
    source, target = (whole_number(word, "a vertex", line) for word in words[:2])
    return Arc(source, target, {"weight": words[2]} if words[2:] else {}, line)


def matrix_arcs(rows: Rows, size: int, ends: Iterable[tuple[int, int]], last: int, zeros: bool) -> list[Arc]:
    """The `size` entries of a matrix, which may be broken into lines anyhow, as arcs between these `ends`.

    With `zeros`, a zero is an arc and the diagonal is skipped. Without it, the zeros are skipped.
    """
    cells = [(word, line) for line, words in rows for word in words]
    check_count(len(cells), size, "matrix entries", last)
    return [
        Arc(source, target, {"weight": word}, line)
        for (source, target), (word, line) in zip(ends, cells, strict=True)
        if (source != target if zeros else 0 not in (as_number(word), as_number(word, ",")))
    ]


def numbered_points(rows: Rows, count: int, axes: int, reading: Reading) -> tuple[list[int], Floats]:
    """The numbers and the coordinates on lines of the form "number x y"."""
    if not rows:
        raise Unreadable("there are no points. The file may be cut off.")
    labels: dict[int, None] = {}
    for line, words in rows:
        if len(words) != axes + 1:
            raise Unreadable(f"expected a number and {axes} coordinates, not {shown(' '.join(words))}.", line)
        label = whole_number(words[0], "the point's number", line)
        if label in labels:
            raise Unreadable(f"point {label} is listed twice.", line)
        labels[label] = None
    check_count(len(rows), count, "points", rows[-1][0])
    cells = [word for _, words in rows for word in words[1:]]
    lines = [line for line, _ in rows for _ in range(axes)]
    return list(labels), np.reshape(numbers(cells, lines, "a coordinate", reading), (count, axes))


def placed(points: Points) -> Vertices:
    """The points as vertices with their coordinates."""
    degrees = points.longitude_latitude
    axes, values = ("xyz", points.coordinates) if degrees is None else (("longitude", "latitude"), degrees)
    rows = zip(points.labels or (), values.tolist(), strict=True)
    return {vertex: dict(zip(axes, position, strict=False)) for vertex, position in rows}
