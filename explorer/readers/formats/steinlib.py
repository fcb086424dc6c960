"""SteinLib's STP format. Terminals become the vertex attribute `terminal`."""

from collections import Counter

from explorer.graph.annotated import ArrayGraph
from explorer.graph.limits import check_size
from explorer.readers.cells import numbers, whole_number
from explorer.readers.graphs import Arc, Vertices, check_count, numbered_arc, numbered_graph
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of


def parse(text: str, reading: Reading) -> ArrayGraph:
    counts: Counter[str] = Counter()
    arcs: list[Arc] = []
    listed: Vertices = {}
    section = None
    for number, line in lines_of(text):
        tag, *rest = line.partition("#")[0].lower().split()
        if tag == "section":
            section = " ".join(rest)
        elif tag == "end":
            if section == "graph":
                check_count(len(arcs), counts["edges"] + counts["arcs"], "edges", number)
            section = None
        elif section == "graph":
            if tag in ("e", "a") and len(rest) in (2, 3):
                arcs.append(numbered_arc(rest, number))
            elif tag in ("nodes", "edges", "arcs") and len(rest) == 1:
                counts[tag] = whole_number(rest[0], f"the number of {tag}", number)
                check_size("the header", counts["nodes"], counts["edges"] + counts["arcs"])
            elif tag != "obstacles":
                raise Unreadable(f"expected an edge, 'E FROM TO WEIGHT', not {shown(line)}.", number)
        elif section == "terminals" and tag in ("t", "tp") and rest:
            listed.setdefault(whole_number(rest[0], "a terminal", number), {})["terminal"] = True
        elif section == "coordinates" and tag in ("dd", "ddd"):
            if len(rest) != len(tag) + 1:
                raise Unreadable(f"expected a vertex and {len(tag)} coordinates, not {shown(line)}.", number)
            position = numbers(rest[1:], [number] * len(tag), "a coordinate", reading)
            listed.setdefault(whole_number(rest[0], "a vertex", number), {}).update(
                zip("xyz", position, strict=False)
            )
    if section is not None:
        raise Unreadable(
            f"the section {shown(section)} has no END. The file may be cut off.", last_line(text)
        )
    if "nodes" not in counts:
        raise Unreadable("there is no Graph section with a line 'Nodes COUNT'.", last_line(text))
    return numbered_graph(counts["nodes"], arcs, reading, listed)
