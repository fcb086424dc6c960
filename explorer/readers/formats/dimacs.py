"""DIMACS graphs (.gr), and the coordinates (.co) that lie beside them."""

from dataclasses import replace

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.limits import check_size
from explorer.readers import graphs
from explorer.readers.cells import whole_number
from explorer.readers.graphs import Arc, Vertices
from explorer.readers.guesses import guess
from explorer.readers.lonlat import may_be_degrees, on_the_globe
from explorer.readers.reading import Reading, Unreadable, blaming, shown, suffix_of
from explorer.readers.text import beside, decode, last_line, lines_of

_COMMENTS = ("c", "C", "#", "%")


def parse(text: str, reading: Reading) -> ArrayGraph | Points:
    lines = lines_of(text, _COMMENTS)
    number, line = next(lines, (last_line(text), ""))
    words = line.lower().split()
    if words[:2] == ["p", "aux"]:
        return _points(text, reading)
    if len(words) != 4 or words[0] != "p":
        raise Unreadable(f"expected the problem line 'p sp VERTICES ARCS', not {shown(line)}.", number)
    count, declared = (whole_number(word, "a count", number) for word in words[2:])
    check_size("the header", count, declared)
    arcs: list[Arc] = []
    for number, line in lines:
        tag, *rest = line.split()
        if tag.lower() not in ("a", "e", "n") or (tag.lower() == "a" and len(rest) != 3):
            raise Unreadable(f"expected an arc, 'a FROM TO WEIGHT', not {shown(line)}.", number)
        if tag.lower() != "n":
            arcs.append(graphs.numbered_arc(rest, number))
    # Colouring instances count each edge once or twice, and list it once or twice, in every combination.
    pairs = len({frozenset(arc[:2]) for arc in arcs}) if words[1] != "sp" and len(arcs) != declared else -1
    if declared in (pairs, 2 * pairs):
        reading.note(f"The header counts {declared:,} edges and {len(arcs):,} are listed; one counts twice.")
    else:
        graphs.check_count(len(arcs), declared, "arcs", number)
    return graphs.numbered_graph(count, arcs, reading, _positions_beside(count, reading))


def _points(text: str, reading: Reading) -> Points:
    rows = [(number, line.split()) for number, line in lines_of(text, _COMMENTS)]
    if not rows or rows[0][1][0].lower() != "p":
        raise Unreadable("the problem line 'p aux sp co VERTICES' is missing.", rows[0][0] if rows else 1)
    (number, header), *rows = rows
    count = whole_number(header[-1], "the count", number)
    check_size("the header", count)
    for number, words in rows:
        if words[0].lower() != "v":
            raise Unreadable(f"expected 'v VERTEX X Y', not {shown(' '.join(words))}.", number)
    labels, values = graphs.numbered_points([(n, words[1:]) for n, words in rows], count, 2, reading)
    # The road networks are in millionths of a degree; generated graphs have small plane coordinates.
    if reading.lonlat is not False and may_be_degrees(values / 1e6):
        assumed = "The coordinates are taken for longitude and latitude, in millionths of a degree."
        guess(reading, assumed, lonlat=[True, False])
        return on_the_globe(values / 1e6, labels, [line for line, _ in rows], reading)
    return Points(values, labels)


def _positions_beside(count: int, reading: Reading) -> Vertices:
    """The vertices' coordinates from a .co file beside the graph's, or uploaded with it. Empty if there is none."""
    uploaded = [file for file in reading.beside.items() if holds_coordinates(file[0])]
    # The Challenge's graphs of times share the coordinates of those of distances, under another name.
    if not (file := uploaded[0] if len(uploaded) == 1 else beside(reading, ".co", ".co.gz")):
        return {}
    name, content = file
    aside = replace(
        reading, notes=[], guesses=[], assumed={}
    )  # these coordinates are only drawn, so never warn
    with blaming(f"its coordinates in {name}"):
        points = _points(decode(content, aside), aside)
        if len(points) != count:
            raise Unreadable(f"there are {len(points):,} vertices, but the graph has {count:,}.")
    axes = "x and y" if points.longitude_latitude is None else "longitude and latitude"
    reading.note(f"The vertices' {axes} come from {name}.")
    return graphs.placed(points)


def holds_coordinates(name: str) -> bool:
    return suffix_of(name) == ".co"
