"""Delimited text as rows of cells: the separator, quotes, comments and blank rows."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

from explorer.graph.limits import MOST_BYTES, MOST_COLUMNS, check_table
from explorer.readers.cells import SPREADSHEET_ERROR, looks_numeric
from explorer.readers.reading import Unreadable
from explorer.readers.shapes import shape_of
from explorer.readers.tables.columns import SAMPLE
from explorer.readers.text import every_line, lines_of, words_of

COMMENTS = ("#", "%", "//")
_SEPARATORS = "\t;|,"  # on a tie the earlier wins, since a comma may be a decimal mark
# A cell that runs over several lines starts with its quotation mark, unlike a stray one such as that of 5".
_QUOTED = re.compile(r'"[^"\n]*"|(?<![^\n\t;|,"])"[^"]*"')
_SRID = re.compile(r"SRID=\d+;", re.IGNORECASE)  # this semicolon is part of a shape
_LONGEST_SNIFFED = 5000
_MOST_HEAD_CELLS, _FEWEST_HEAD_ROWS = 100_000, 40


class Row(NamedTuple):
    line: int
    cells: list[str]


class Rows:
    """The rows of a text that are not blank or comments. Each iteration splits the text afresh, as it goes.

    `separator` is detected from the first lines, and is None for white space. `head` holds the first rows, from which
    the layout is judged, and `few` says whether they are all. `comments` holds the line number and text of each comment
    that the latest iteration has met.
    """

    def __init__(self, text: str) -> None:
        if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's way to name the separator
            text = text[declared.end() - 1 :]
        start = "\n".join(line for _, line in islice(lines_of(text, COMMENTS), 200))
        sample = _SRID.sub("", _QUOTED.sub("q", start)).split("\n") if start else []
        self.text = text
        self.separator = declared[1] if declared else _separator([line[:_LONGEST_SNIFFED] for line in sample])
        if self.separator is None and sample and shape_of(sample[-1]) and sample[-1].endswith(")"):
            self.separator = "\t"  # a lone column of shapes, whose spaces part nothing
        for line in sample:
            check_table(columns=len(line.split(self.separator, MOST_COLUMNS)))
        # Where the second column has hashtags, a line that starts with one is an edge and no comment.
        gap = re.escape(self.separator or " ")
        hashtags = (
            self.separator is not None
            and "#" in text
            and re.search(rf"^[^{gap}\n]+{gap} *#[^\W\d]\w*\b(?![/!?])", text, re.MULTILINE) is not None
        )
        hashtag = r"(?![^\W\d])" if hashtags else ""
        self.comment = re.compile(rf"\s*(?!{SPREADSHEET_ERROR.pattern})(#{hashtag}|%|//)")
        self.comments: list[tuple[int, str]] = []
        self.head, cells = [], 0
        for row in self:
            self.head.append(row)
            cells += len(row.cells)
            if len(self.head) > SAMPLE or (cells > _MOST_HEAD_CELLS and len(self.head) > _FEWEST_HEAD_ROWS):
                self.few = False
                break
        else:
            self.few = True

    def __iter__(self) -> Iterator[Row]:
        return (row for row in self._split() if any(row.cells))

    def with_empty_ones(self) -> Iterator[Row]:
        """The rows, and also those that have only separators, as a matrix has for a vertex with no edges."""
        return (row for row in self._split() if len(row.cells) > 1 or any(row.cells))

    def _split(self) -> Iterator[Row]:
        self.comments = []
        return self._delimited(self.separator) if self.separator else self._spaced()

    def comment_above(self, line: int) -> Row | None:
        """The last comment before this line, split into cells, since it may be a header."""
        for number, comment in reversed(self.comments):
            if number < line:
                return Row(number, [c.strip() for c in comment.strip().lstrip("#%/").split(self.separator)])
        return None

    def _spaced(self) -> Iterator[Row]:
        for number, line in lines_of(self.text, ()):
            if self.comment.match(line):
                self.comments.append((number, line))
            else:
                yield Row(number, words_of(line if '"' in line else line.partition(" # ")[0], number))

    def _delimited(self, separator: str) -> Iterator[Row]:
        start = 0  # where the row being read began; a quoted cell may run over several lines
        ended = False

        def feed() -> Iterator[str]:
            nonlocal start, ended
            for number, line in enumerate(every_line(self.text), 1):
                if not start and self.comment.match(line):
                    self.comments.append((number, line))
                else:
                    start = start or number
                    yield line + "\n"
            ended = True

        try:
            for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=True):
                if ended:
                    raise Unreadable("a quotation mark is never closed. The file may be cut off.", start)
                yield Row(start, list(map(str.strip, cells)))
                start = 0
        except csv.Error as error:
            raise Unreadable(f"the row cannot be split ({error}).", start) from None


@contextmanager
def allowing_long_cells() -> Iterator[None]:
    """Raise the csv module's limit on a cell's length, which a road's shape can exceed.

    The limit belongs to the whole process, so it is put back afterwards.
    """
    before = csv.field_size_limit(MOST_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(before)


def filled(row: Row) -> int:
    """The number of cells, less the empty ones that spreadsheets leave at the end."""
    return next((place for place in range(len(row.cells), 0, -1) if row.cells[place - 1]), 0)


def usual_width(rows: list[Row]) -> int:
    """The commonest number of filled cells in these rows; on a tie, the larger."""
    widths = Counter(map(filled, rows))
    return max(widths, key=lambda width: (widths[width], width))


def _separator(bare: list[str]) -> str | None:
    """The separator that most of the lines have, or None for white space. Quoted text must already be masked."""
    best = max(_SEPARATORS, key=lambda mark: sum(mark in line for line in bare))
    marked = [line for line in bare if best in line]
    if 2 * len(marked) < len(bare) and not (best == "," and marked):
        return None
    words = [line.split() for line in marked]
    if best == ",":
        # "a b 0,5" has a decimal comma.
        decimal = all(
            all(looks_numeric(word) for word in line if "," in word)
            and (len(line) > 2 or (len(line) == 2 and looks_numeric(line[0])))
            for line in words
        )
        return None if decimal or 2 * len(marked) < len(bare) else best
    if best == "\t":
        # Tabs mixed with spaces only line the columns up.
        even = len({len(line.partition(" # ")[0].split()) for line in bare}) == 1
        ragged = len({line.count("\t") for line in bare}) > 1
        numeric = all(" " in line and all(map(looks_numeric, line.split())) for line in marked)
        return None if even and (ragged or numeric) else best
    return best
