"""Matrix Market adjacency matrices. SciPy's reader is not used, as it allocates whatever a header claims."""

import re
from collections.abc import Iterator
from itertools import takewhile

from explorer.graph.annotated import ArrayGraph
from explorer.graph.limits import check_size
from explorer.readers.cells import as_number, whole_number
from explorer.readers.graphs import Arc, check_count, numbered, numbered_arc, simple_graph
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of


def parse(text: str, reading: Reading) -> ArrayGraph:
    number, line = next(lines_of(text, ("#",)), (1, ""))
    banner = line.lower().lstrip("%").split()
    if (
        len(banner) != 5
        or banner[:2] != ["matrixmarket", "matrix"]
        or banner[2] not in ("coordinate", "array")
    ):
        raise Unreadable(
            f"expected '%%MatrixMarket matrix coordinate real general' or the like, not {shown(line)}.",
            number,
        )
    layout, field, symmetry = banner[2:]
    if field == "complex" or symmetry not in ("general", "symmetric"):
        raise Unreadable(f"a {field} {symmetry} matrix does not hold lengths.", number)
    lines = lines_of(text)
    if commented := _commented_sizes(text) if layout == "coordinate" else None:
        reading.note(f"The sizes are in a comment, on line {commented[0]}.")
    number, line = commented or next(lines, (last_line(text), ""))
    sizes = [whole_number(word, "a size", number) for word in line.split()]
    if len(sizes) != (3 if layout == "coordinate" else 2):
        raise Unreadable(f"expected the sizes of the matrix, not {shown(line)}.", number)
    count = sizes[0]
    if sizes[1] != count:
        raise Unreadable(
            f"the matrix is {count:,} by {sizes[1]:,}, but an adjacency matrix is square.", number
        )
    if layout == "array":
        arcs = _dense(lines, count, symmetry == "symmetric", last_line(text))
        reading.note("A zero in the dense matrix means no edge.")
    else:
        check_size("the header", count, sizes[2])
        arcs = [numbered_arc(line.split(), number) for number, line in lines]
        for arc in arcs:
            if field != "pattern" and not arc.attributes:
                raise Unreadable("the entry has no value. The file may be cut off.", arc.line)
        check_count(len(arcs), sizes[2], "entries", last_line(text))
        # In a symmetric matrix, an entry stands for its mirror image too.
        entries = {frozenset(arc[:2]) if symmetry == "symmetric" else arc[:2] for arc in arcs}
        if len(entries) < len(arcs):
            reading.note(
                "Some entries are repeated. The lightest of each stays, whereas SciPy would add them up."
            )
    return simple_graph(numbered(count, arcs, reading), arcs, reading)


def _commented_sizes(text: str) -> tuple[int, str] | None:
    """Network Repository's files may have them as the last comment. They must count every line below."""
    comments = list(takewhile(lambda each: each[1].startswith("%"), lines_of(text, ("#",))))
    sizes = re.fullmatch(r"%+\s*(\d+\s+\d+\s+(\d{1,18}))", comments[-1][1]) if comments else None
    return (comments[-1][0], sizes[1]) if sizes and int(sizes[2]) == sum(1 for _ in lines_of(text)) else None


def _dense(lines: Iterator[tuple[int, str]], count: int, symmetric: bool, end: int) -> list[Arc]:
    size = count * (count + 1) // 2 if symmetric else count * count
    check_size("the header", count, size)
    cells = [(word, number) for number, line in lines for word in line.split()]
    check_count(len(cells), size, "entries", end)
    places = ((row, column) for column in range(count) for row in range(column if symmetric else 0, count))
    return [
        Arc(row + 1, column + 1, {"weight": word}, number)
        for (row, column), (word, number) in zip(places, cells, strict=True)
        if 0 not in (as_number(word), as_number(word, ","))
    ]
