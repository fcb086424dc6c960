"""Matrix Market adjacency matrices. SciPy's reader is not used, as it allocates whatever a header claims.

Of repeated entries the lightest is kept, whereas SciPy adds them.
"""

import re
from itertools import takewhile

from explorer.graph.annotated import ArrayGraph
from explorer.graph.limits import check_size
from explorer.readers.cells import whole_number
from explorer.readers.graphs import check_count, matrix_arcs, numbered_arc, numbered_graph
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of


def parse(text: str, reading: Reading) -> ArrayGraph:
    number, line = next(lines_of(text, ("#",)), (1, ""))
    banner = line.lower().lstrip("%").split()
    if len(banner) != 5 or not re.match("matrixmarket matrix (coordinate|array) ", " ".join(banner)):
        raise Unreadable(f"expected a banner '%%MatrixMarket matrix ...', not {shown(line)}.", number)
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
        raise Unreadable(f"an adjacency matrix is square, not {count:,} by {sizes[1]:,}.", number)
    if layout == "array":
        half = symmetry == "symmetric"
        check_size("the header", count, size := count * (count + 1) // 2 if half else count * count)
        ends = ((row + 1, column + 1) for column in range(count) for row in range(column * half, count))
        arcs = matrix_arcs([(n, line.split()) for n, line in lines], size, ends, last_line(text), zeros=False)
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
            reading.note("Of repeated entries the lightest stays, whereas SciPy would add them up.")
    return numbered_graph(count, arcs, reading)


def _commented_sizes(text: str) -> tuple[int, str] | None:
    """The line number and text of the matrix's sizes, if they are in the last comment at the top.

    Network Repository's files may have them there. They are believed only if they count every line below.
    """
    comments = list(takewhile(lambda each: each[1].startswith("%"), lines_of(text, ("#",))))
    sizes = re.fullmatch(r"%+\s*(\d+\s+\d+\s+(\d{1,18}))", comments[-1][1]) if comments else None
    return (comments[-1][0], sizes[1]) if sizes and int(sizes[2]) == sum(1 for _ in lines_of(text)) else None
