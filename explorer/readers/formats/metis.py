"""METIS and Chaco graphs: after the counts, line i lists the neighbours of vertex i."""

import re
from itertools import islice

from explorer.graph.annotated import ArrayGraph
from explorer.graph.limits import check_size
from explorer.readers.cells import whole_number
from explorer.readers.graphs import Arc, check_count, numbered_graph
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import every_line, last_line, lines_of

_HEADER = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+([01]{1,3})(?:\s+(\d{1,3}))?)?")


def fits(text: str, expected: bool) -> bool:
    """Whether the text is METIS and not a plain table. `expected` says that the file has METIS's extension.

    It must begin with counts. The evidence after that is rows of uneven length, and edges listed at both their ends.
    """
    first, *rest = [line for _, line in islice(lines_of(text), 200)] or [""]
    header, rows = _HEADER.fullmatch(first), [line.split() for line in rest]
    if not header or not rows or not all(row[0].isdecimal() for row in rows):
        return False
    uneven = len(set(map(len, rows))) > 1
    if uneven and expected:
        return True
    if not (uneven or expected) or not 0 < int(header[1]) <= text.count("\n"):
        return False
    try:
        _, arcs, one_sided = _arcs(text)
    except ValueError:
        return False
    return bool(arcs) and not one_sided


def parse(text: str, reading: Reading) -> ArrayGraph:
    count, arcs, one_sided = _arcs(text)
    if one_sided:
        reading.note("Some edges are not listed alike at both of their ends.")
    return numbered_graph(count, arcs, reading)


def _arcs(text: str) -> tuple[int, list[Arc], bool]:
    """The number of vertices, each edge once, and whether some edge is not listed alike at both its ends."""
    start, line = next(lines_of(text), (1, ""))
    if not (header := _HEADER.fullmatch(line)):
        raise Unreadable(
            f"expected 'VERTICES EDGES' and perhaps a code such as 001, not {shown(line)}.", start
        )
    count, declared = int(header[1]), int(header[2])
    check_size("the header", count, declared)
    has_size, has_weights, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    skipped, step = has_size + has_weights * int(header[4] or 1), 1 + weighted
    below = islice(enumerate(every_line(text), 1), start, None)
    rows = [(number, line) for number, line in below if not line.lstrip().startswith(("%", "#"))]
    # An empty line is a vertex with no neighbours, unless there are enough lines without it.
    filled = [row for row in rows if row[1].strip()]
    rows = filled if len(filled) >= count else rows
    while len(rows) > count and not rows[-1][1].strip():
        rows.pop()
    if len(rows) > count:
        check_count(len(rows), count, "vertices", rows[count][0])
    arcs, found = [], 0
    unanswered: set[tuple[int, int, tuple[str, ...]]] = set()
    for vertex, (number, line) in enumerate(rows, 1):
        words = line.split()[skipped:]
        if len(words) % step:
            raise Unreadable("the last neighbour has no weight. The file may be cut off.", number)
        found += len(words) // step
        for place in range(0, len(words), step):
            other = whole_number(words[place], "a neighbour", number)
            weight = tuple(words[place + 1 : place + step])
            if other == 0:
                raise Unreadable("there is no vertex 0: METIS numbers them from 1.", number)
            if (other, vertex, weight) in unanswered:
                unanswered.remove((other, vertex, weight))
            else:
                unanswered.add((vertex, other, weight))
                arcs.append(Arc(vertex, other, {"weight": weight[0]} if weight else {}, number))
    check_count(found, 2 * declared, "neighbours, two for each edge", last_line(text))
    return count, arcs, bool(unanswered)
