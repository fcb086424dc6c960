"""Finds where a text table's data begins: which of its first rows are a title, and which, if any, is the header.

The judgement is made from `head`, the first rows of the file. `matrix_header` is tried first, and looks for a row whose
names come again down the first column. Otherwise `header_and_body` goes by these signs, strongest first:

- A row with headings that we know, such as source and target, is the header, and the rows above it are a title.
- Failing that, rows at the top that are too narrow, or read as a sentence, are skipped as a title.
- A comment just above the data is the header if it has known headings, one for each column.
- The first row left is the header if it has words above numbers. It is data if it has numbers, or if its names come
  again in other rows. Failing those, a word above an empty column suggests a header.
  If nothing tells, the user is asked.
"""

from collections.abc import Iterable
from itertools import pairwise

from explorer.readers.cells import counts_up, keyword, looks_numeric
from explorer.readers.delimited.rows import Row, Rows, filled, usual_width
from explorer.readers.guesses import guess, question
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.shapes import shape_of
from explorer.readers.tables.headings import WEIGHTS, is_total, recognised, suggestive
from explorer.readers.tables.matrix_table import guess_labels

_MOST_TITLE_ROWS = 20


def matrix_header(head: list[Row], whole: bool, reading: Reading) -> int | None:
    """The index in `head` of a matrix's header, or None. That is a row which lists the names that start the rows below.

    `whole` says that `head` is the whole table, so that every name must have its row.
    """
    if reading.header is False or reading.kind not in (None, "matrix") or reading.columns:
        return None
    for place, row in enumerate(head[: min(_MOST_TITLE_ROWS, len(head) - 2)]):
        if whole and place and _heads_a_blank_diagonal(head[place - 1], head[place:]):
            return None
        names = [name for name in row.cells[: filled(row)] if not is_total(name)]
        # Totals and units are no vertices.
        known = set(names) - {""}
        below = [each for each in head[place + 1 :] if each.cells[0] in known or _has_numbers(each)]
        below = [each for each in below if not is_total(each.cells[0])]
        starts = {each.cells[0] for each in below}
        if len(starts.intersection(names)) < 2 or len(starts) < len(below):
            continue
        # The first cell is the corner and no name, unless the rows below are longer, since R leaves the corner out.
        if max(map(filled, below)) <= filled(row):
            if looks_numeric(names[0]):
                continue
            names = names[1:]
        fits = starts == set(names) if whole else starts <= set(names)
        # With rows cut off or added, it is still meant as a matrix, and is refused as one.
        shared = [name for name in starts.intersection(names) if name and not looks_numeric(name)]
        fits = fits or (not _has_numbers(row) and 2 * len(shared) > max(2, len(starts)))
        fits = fits and not any(_is_data(above, head[place:]) for above in head[:place])
        if fits and any(map(looks_numeric, below[0].cells[1:] + below[1].cells[1:])):
            _note_title(head, place, reading)
            if reading.header is None and _may_be_entries(row, below):
                guess_labels(reading)
            return place
    return None


def _has_numbers(row: Row) -> bool:
    return any(map(looks_numeric, row.cells))


def _heads_a_blank_diagonal(row: Row, below: list[Row]) -> bool:
    """Whether the row has a name for each row below it, and those have a blank diagonal.

    If such a matrix is symmetric, its first row and column of entries look just like labels round an empty corner.
    """
    names = set(row.cells) - {""}
    return len(names) == filled(row) == len(below) and not _has_numbers(row) and _has_blank_diagonal(below)


def _has_blank_diagonal(rows: list[Row]) -> bool:
    return not any("".join(row.cells[place : place + 1]) for place, row in enumerate(rows))


def _may_be_entries(labels: Row, below: list[Row]) -> bool:
    """Whether a matrix's labels could as well be distances: they are numbers, which do not simply count its rows."""
    names = labels.cells[1 : filled(labels)]
    return all(map(looks_numeric, names)) and not counts_up(names) and _has_blank_diagonal([labels, *below])


def header_and_body(head: list[Row], rows: Rows, reading: Reading) -> tuple[Row | None, list[Row]]:
    """The header, or None if there is none, and the rows of `head` that are data."""
    sizes = [sum(map(bool, row.cells)) for row in head]
    uncounted = sizes[1:] if sizes[0] == 1 else sizes  # the first row may be a count
    steps = {later - size for size, later in pairwise(uncounted)}
    if len(sizes) > 3 and steps == {1} and _has_numbers(head[-1]):
        raise Unreadable(
            "each row is one cell longer than the last, like the triangle of a matrix that PHYLIP writes. To read "
            "it, put a row above with the word name and then each row's name, in place of any count."
        )
    width = usual_width(head)
    top = [] if reading.header is False else head[:_MOST_TITLE_ROWS]
    start = next((i for i, row in enumerate(top) if _names_columns(row, head[i + 1 :], width, reading)), None)
    wide = [row for row in head[:start] if filled(row) >= width]
    known = start is not None and not any(_is_data(row, head[start:]) for row in wide)
    if start is None or not known:
        start, last = 0, min(_MOST_TITLE_ROWS, len(head) - 1)
        while start < last and _is_title(head[start], head[start + 1 :], width, rows, reading):
            start += 1
    _note_title(head, start, reading)
    first, rest = head[start], head[start + 1 :]
    comment = None if known or reading.header is False else rows.comment_above(head[0].line)
    if comment and filled(comment) == width and (recognised(comment.cells) or suggestive(comment.cells)):
        return comment, head[start:]
    if known or (_is_header(first, rest, rows, reading) if reading.header is None else reading.header):
        if not known and any(filled(row) >= width for row in head[:start]):
            guess(reading, f"Line {first.line} is taken for the header.", header=[True, False])
        return first, [row for row in rest if row.cells != first.cells]
    if start and (filled(head[start - 1]) >= width - 1 or _has_numbers(head[start - 1])):
        guess(reading, f"Line {head[start - 1].line} is taken for a title.", header=[False, True])
    return None, head[start:]


def _note_title(head: list[Row], start: int, reading: Reading) -> None:
    if start:
        reading.note(f"Skipped the title above line {head[start].line}: {shown(head[0].cells[0])}.")


def _names_columns(row: Row, rest: list[Row], width: int, reading: Reading) -> bool:
    """Whether the row is a header by its words: it has the columns that the user asked for, or known headings."""
    words = {cell.casefold() for cell in row.cells}
    wanted = [str(name).casefold() for name in reading.columns or () if not str(name).isdecimal()]
    if wanted and words.issuperset(wanted):
        return True
    if _has_numbers(row):
        return len(row.cells) > 3 and recognised(row.cells)  # "u v 3" is an edge between vertices u and v
    worded = suggestive(row.cells) or "wkt" in words
    return recognised(row.cells) or (filled(row) >= width and worded and not _is_data(row, rest))


def _is_data(row: Row, rest: Iterable[Row]) -> bool:
    """Whether a row starts with a number or a shape, or with a name that other rows use too."""
    ends = set(row.cells[:2]) - {""}
    if looks_numeric(row.cells[0]) or any(map(shape_of, row.cells)):
        return True
    return any(ends.intersection(other.cells[:2]) for other in rest)


def _is_title(row: Row, rest: list[Row], width: int, rows: Rows, reading: Reading) -> bool:
    """Whether the row is part of a title, to be skipped.

    It must not look like data. It is then a title if a header follows it, if it is too narrow to be the header, or if
    it is a sentence.
    """
    if _is_data(row, rest):
        return False
    sentence = rows.separator is None and filled(row) > width
    units = "" in rest[0].cells[1:width] and filled(row) >= width
    if not (_has_numbers(rest[0]) or units or _is_data(rest[0], rest[1:])):
        return filled(row) < width or sentence or _has_numbers(rest[-1])
    # The last heading may be empty.
    narrow = filled(row) < (width - 1 if width > 2 and len(row.cells) >= width else width)
    numbered = width > 3 and rest[0].cells[1:] in (list(map(str, range(n, n + width - 1))) for n in range(3))
    return (numbered or not reading.header) and (narrow or sentence)


def _numbers_columns(row: Row, below: Row) -> bool:
    """Whether the row is the header 0, 1, 2, … that pandas writes for unnamed columns.

    To be told from data, it must have an empty corner, or a decimal point in each cell of the row below.
    """
    names = row.cells if row.cells[0] else row.cells[1:]
    if names != list(map(str, range(len(names)))):
        return False
    return not row.cells[0] or (len(names) > 2 and all("." in cell for cell in below.cells))


def _is_header(row: Row, rest: list[Row], rows: Rows, reading: Reading) -> bool:
    """Whether a first row with no known headings is a header. If its cells do not tell, this raises a question."""
    if rest and _numbers_columns(row, rest[0]):
        return True
    if not rest or _has_numbers(row) or _is_data(row, rest):
        return False
    pairs = zip(row.cells, rest[0].cells, strict=False)
    over_values = any(name and (looks_numeric(cell) or shape_of(cell)) for name, cell in pairs)
    if over_values or any(keyword(name) in WEIGHTS for name in row.cells[2:]):
        return True
    if _has_numbers(rest[0]) or _is_data(row, (each for each in rows if each.line > row.line)):
        return False
    used = {place for each in rest for place, cell in enumerate(each.cells) if cell}
    if any(name and place not in used for place, name in enumerate(row.cells)):
        guess(
            reading, f"Line {row.line} is taken for the header, over an empty column.", header=[True, False]
        )
        return True
    raise question(f"{shown(row.cells)} may be a header or data.", header=[True, False], line=row.line)
