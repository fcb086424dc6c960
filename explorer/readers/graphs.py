"""From the vertices and arcs that a file lists to a simple, weighted, undirected graph."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from explorer.graph.annotated import AnnotatedGraph
from explorer.graph.counting import counted
from explorer.graph.limits import check_size
from explorer.readers.cells import as_number, keyword, labels_of, numbers, whole_number
from explorer.readers.places import LATITUDES, LONGITUDES
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.weights import weight_name

Attributes = dict[str, Any]
Vertices = dict[Any, Attributes]


class Arc(NamedTuple):
    source: Hashable
    target: Hashable
    attributes: Attributes
    line: object


def _check_ends(vertices: Vertices, source: Hashable, target: Hashable, line: object) -> None:
    for end in (source, target):
        if end not in vertices:
            raise Unreadable(f"an edge ends at {shown(end)}, which is not among the vertices.", line)


def simple_graph(vertices: Vertices, arcs: Sequence[Arc], reading: Reading) -> AnnotatedGraph:
    """Drop direction and loops, and keep the lightest of parallel arcs with its attributes."""
    if not vertices:
        raise Unreadable("there are no vertices.")
    check_size("the graph", len(vertices), len(arcs))
    name = weight_name([arc.attributes for arc in arcs], reading)
    weights = [1.0] * len(arcs)
    if name is not None:
        cells = [arc.attributes.get(name) for arc in arcs]
        weights = numbers(cells, [arc.line for arc in arcs], f"the weight ({shown(name)})", reading)
    _standardise_positions(vertices, reading)
    graph = AnnotatedGraph()
    graph.add_nodes_from(vertices.items())
    loops = merged = 0
    for (source, target, attributes, line), weight in zip(arcs, weights, strict=True):
        _check_ends(vertices, source, target, line)
        if source == target:
            loops += 1
            continue
        if weight < 0:
            raise Unreadable(
                f"the weight {weight:g} is negative; a spanner needs lengths of 0 or more.", line
            )
        if (rival := graph.get_edge_data(source, target)) is not None:
            merged += 1
            if rival["weight"] <= weight:
                continue
            rival.clear()
        if name is not None:
            attributes[name] = weight
        if name != "weight" and "weight" in attributes:
            attributes["original_weight"] = attributes["weight"]
        graph.add_edge(source, target)
        graph.get_edge_data(source, target).update(attributes, weight=weight)
    if merged:
        reading.note(
            f"Merged {counted(merged, 'parallel or opposite arc')}; the lightest of each pair stays."
        )
    if loops:
        reading.note(f"Dropped {counted(loops, 'loop')}.")
    return graph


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
    if found != declared:
        cause = "The file may be cut off." if found < declared else "Correct the header."
        raise Unreadable(f"the header calls for {declared:,} {what}, but there are {found:,}. {cause}", line)


def renamed(vertices: Vertices, arcs: Sequence[Arc], names: Sequence[Hashable]) -> tuple[Vertices, list[Arc]]:
    new = dict(zip(vertices, names, strict=True))
    for source, target, _, line in arcs:
        _check_ends(vertices, source, target, line)
    return (
        {new[old]: attributes for old, attributes in vertices.items()},
        [Arc(new[arc.source], new[arc.target], arc.attributes, arc.line) for arc in arcs],
    )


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
    return renamed(vertices, arcs, names)


def _standardise_positions(vertices: Vertices, reading: Reading) -> None:
    """Give coordinates the names and the type that the views look for."""
    spelt = {keyword(name): name for name in dict.fromkeys(n for each in vertices.values() for n in each)}
    for axes in ((("x",), ("y",)), (LONGITUDES, LATITUDES)):
        names = [next((spelt[word] for word in axis if word in spelt), None) for axis in axes]
        if None in names:
            continue
        positions = [tuple(as_number(each.get(str(name))) for name in names) for each in vertices.values()]
        if missing := sum(None in position for position in positions):
            reading.note(
                f"No {axes[0][0]} and {axes[1][0]} are given for {counted(missing, 'vertex', 'vertices')}."
            )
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
