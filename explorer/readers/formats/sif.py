"""Cytoscape's simple interaction format: a vertex, a relation, and the vertices that it has that relation to."""

from explorer.graph.annotated import ArrayGraph
from explorer.readers.graphs import Arc, Vertices, simple_graph, with_integer_names
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import lines_of


def parse(text: str, reading: Reading) -> ArrayGraph:
    # One tab anywhere lets names have spaces.
    separator = "\t" if any("\t" in line for _, line in lines_of(text)) else None
    vertices: Vertices = {}
    arcs = []
    for number, line in lines_of(text):
        source, *rest = (word.strip() for word in line.split(separator) if word.strip())
        if len(rest) == 1:
            raise Unreadable(f"expected 'VERTEX RELATION VERTEX', not {shown(line)}.", number)
        vertices.update({name: {} for name in (source, *rest[1:])})
        arcs += [Arc(source, target, {"interaction": rest[0]}, number) for target in rest[1:]]
    return simple_graph(*with_integer_names(vertices, arcs), reading)
