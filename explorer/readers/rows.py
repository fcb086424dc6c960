"""Delimited text as rows of cells: the separator, quotes, comments and blank rows."""

import ast
import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from explorer.graph.counting import counted
from explorer.readers.cells import SPREADSHEET_ERROR, looks_numeric
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import lines_of, words_of

COMMENTS = ("#", "%", "//")
_SEPARATORS = "\t;|,"  # on a tie the earlier wins, since a comma may be a decimal mark
_NETWORKX_EDGE = re.compile(r"(\S+) (\S+) (\{.*\})")


class Row(NamedTuple):
    line: int
    cells: list[str]


def split_rows(text: str, reading: Reading) -> tuple[list[Row], Row | None]:
    """The rows with anything in them, and the last comment above them, which may be their header."""
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's way to name the separator
        text = text[declared.end() - 1 :]
    sample = [line for _, line in islice(lines_of(text, COMMENTS), 200)]
    if sample and all(map(_NETWORKX_EDGE.fullmatch, sample)):
        return _networkx_rows(text), None
    separator = declared[1] if declared else _separator(sample)
    reading.semicolons = separator == ";"
    # Where the second column has hashtags, a line that starts with one is an edge and no comment.
    gap = re.escape(separator) if separator else " "
    hashtags = (
        bool(separator)
        and re.search(rf"^[^{gap}\n]+{gap} *#[^\W\d]\w*\b(?![/!?])", text, re.MULTILINE) is not None
    )
    hashtag = r"(?![^\W\d])" if hashtags else ""
    comment = re.compile(rf"\s*(?!{SPREADSHEET_ERROR.pattern})(#{hashtag}|%|//)")
    comments: list[tuple[int, str]] = []
    split = _delimited(text, separator, comment, comments) if separator else _spaced(text, comment, comments)
    rows = [row for row in split if any(row.cells)]
    if not rows:
        raise Unreadable("there are no rows of data.")
    if among := [number for number, _ in comments if number > rows[0].line]:
        reading.note(f"Skipped {counted(len(among), 'comment')} among the rows, from line {among[0]}.")
    above = [
        Row(n, [c.strip() for c in line.strip().lstrip("#%/").split(separator)])
        for n, line in comments
        if n < rows[0].line
    ]
    return rows, above[-1] if above else None


def _separator(sample: list[str]) -> str | None:
    """The separator that most lines have outside quotes; None stands for white space."""
    bare = [re.sub(r'"[^"]*"', "q", line) for line in sample]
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
        numeric = all(" " in line for line in marked) and all(
            looks_numeric(w) for line in words for w in line
        )
        return None if even and (ragged or numeric) else best
    return best


def _spaced(text: str, comment: re.Pattern[str], comments: list[tuple[int, str]]) -> Iterator[Row]:
    for number, line in lines_of(text, ()):
        if comment.match(line):
            comments.append((number, line))
        else:
            yield Row(number, words_of(line if '"' in line else line.partition(" # ")[0], number))


def _delimited(
    text: str, separator: str, comment: re.Pattern[str], comments: list[tuple[int, str]]
) -> Iterator[Row]:
    start = 0  # where the row being read began; a quoted cell may run over several lines
    ended = False

    def feed() -> Iterator[str]:
        nonlocal start, ended
        for number, line in enumerate(text.split("\n"), 1):
            if not start and comment.match(line):
                comments.append((number, line))
            else:
                start = start or number
                yield line + "\n"
        ended = True

    try:
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=True):
            if ended:
                raise Unreadable("a quotation mark is never closed. The file may be cut off.", start)
            yield Row(start, [cell.strip() for cell in cells])
            start = 0
    except csv.Error as error:
        raise Unreadable(f"a quotation mark may be unclosed ({error}).", start) from None


def _networkx_rows(text: str) -> list[Row]:
    """What `networkx.write_edgelist` writes, "u v {'weight': 3}", as a table with a header."""
    edges = []
    for number, line in lines_of(text, COMMENTS):
        match = _NETWORKX_EDGE.fullmatch(line)
        try:
            attributes = match and ast.literal_eval(re.sub(r"np\.\w+\(", "(", match[3]))
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            attributes = None
        if match is None or not isinstance(attributes, dict):
            raise Unreadable(f"{shown(line)} is not two vertices and a dictionary of attributes.", number)
        edges.append((number, match[1], match[2], attributes))
    names = list(dict.fromkeys(name for *_, attributes in edges for name in attributes))
    rows = [Row(number, [u, v, *(str(each.get(name, "")) for name in names)]) for number, u, v, each in edges]
    return [Row(0, ["source", "target", *map(str, names)]), *rows]
