"""The .node files of Triangle and TetGen: counts, then each point's number, coordinates, attributes and marker."""

import re
from collections.abc import Iterator
from itertools import islice

from explorer.graph.annotated import Points
from explorer.graph.limits import check_size
from explorer.readers.graphs import numbered_points
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of

_HEADER = re.compile(r"(\d{1,18}) ([23])(?: (\d{1,4})(?: ([01]))?)?")


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    return ((number, line.partition("#")[0].split()) for number, line in lines_of(text))


def fits(text: str, expected: bool) -> bool:
    """Whether the text is in this format. Less evidence is needed if `expected`, when the extension is .node."""
    rows = [words for _, words in islice(_rows(text), 3)]
    if len(rows) < 2 or not (header := _HEADER.fullmatch(" ".join(rows[0]))):
        return False
    if expected:
        return len(rows[1]) > int(header[2])
    if header[4] is None or len(rows[1]) != 1 + sum(map(int, header.groups()[1:])):
        return False
    numbered = [row[0] for row in rows[1:]] in (["0", "1"], ["1", "2"])
    return numbered and sum(1 for _ in _rows(text)) == int(header[1]) + 1


def parse(text: str, reading: Reading) -> Points:
    (number, words), *rows = list(_rows(text)) or [(last_line(text), [])]
    if not (header := _HEADER.fullmatch(" ".join(words))):
        raise Unreadable(
            f"expected 'POINTS DIMENSION ATTRIBUTES MARKERS', not {shown(' '.join(words))}.", number
        )
    count, axes = int(header[1]), int(header[2])
    check_size("the header", count)
    labels, coordinates = numbered_points([(n, row[: 1 + axes]) for n, row in rows], count, axes, reading)
    reading.note(f"Each row is a point's number and {axes} coordinates. Attributes and markers are left out.")
    return Points(coordinates, labels)
