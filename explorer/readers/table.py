"""CSV, TSV and whitespace tables: where the title ends, and whether there is a header."""

from collections import Counter

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.graph.counting import counted
from explorer.readers.cells import keyword, looks_numeric
from explorer.readers.columns import Table, recognised
from explorer.readers.formulas import unescaped
from explorer.readers.reading import Reading, Unreadable, option, shown
from explorer.readers.rows import Row, split_rows
from explorer.readers.table_kind import from_table
from explorer.readers.weights import WEIGHTS

_MOST_TITLE_ROWS = 20


def parse(text: str, reading: Reading) -> AnnotatedGraph | Points:
    rows, comment = split_rows(text, reading)
    header, body = _header_and_body(rows, comment, reading)
    if not body:
        raise Unreadable("there are no rows of data below the header.", rows[-1].line)
    width = _usual_width(body) if header is None else _filled(header)
    if header is not None and _usual_width(body) == width + 1 and len(header.cells) == width and "\t" in text:
        header, width = Row(header.line, ["", *header.cells]), width + 1  # R gives row names no heading
    least = min(width, Counter(len(row.cells) for row in body).most_common(1)[0][0])
    for row in body:
        if len(row.cells) < least or any(row.cells[width:]):
            hint = (
                "The file may be cut off."
                if len(row.cells) < least
                else "Quote a cell that holds the separator."
            )
            raise Unreadable(
                f"this row has {counted(len(row.cells), 'cell')}, not {width}. {hint}",
                row.line,
            )
    columns = [[unescaped(row.cells[i]) if i < len(row.cells) else "" for row in body] for i in range(width)]
    names = None if header is None else [unescaped(name) for name in header.cells[:width]]
    return from_table(Table(names, columns, [row.line for row in body]), reading)


def _filled(row: Row) -> int:
    """The number of cells, less the empty ones that spreadsheets leave at the end."""
    return max((place for place, cell in enumerate(row.cells, 1) if cell), default=0)


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(map(_filled, rows[:1000]))
    return max(widths, key=lambda width: (widths[width], width))


def _header_and_body(rows: list[Row], comment: Row | None, reading: Reading) -> tuple[Row | None, list[Row]]:
    width = _usual_width(rows)
    top = [] if reading.header is False else rows[:_MOST_TITLE_ROWS]
    start = next((i for i, row in enumerate(top) if _names_columns(row, reading)), None)
    known = start is not None and not any(
        _filled(row) >= width and _is_data(row, rows[start:]) for row in rows[:start]
    )
    if start is None or not known:
        start = 0
        while start < min(_MOST_TITLE_ROWS, len(rows) - 1) and _is_title(
            rows[start], rows[start + 1 :], width
        ):
            start += 1
    if start:
        reading.note(
            f"Skipped the title above line {rows[start].line}: {shown(' '.join(rows[0].cells).strip())}."
        )
    first, rest = rows[start], rows[start + 1 :]
    if (
        not known
        and reading.header is not False
        and comment
        and _filled(comment) == width
        and recognised(comment.cells)
    ):
        return comment, rows[start:]
    if known or (_is_header(first, rest, reading) if reading.header is None else reading.header):
        return first, [row for row in rest if row.cells != first.cells]  # joined files repeat their header
    return None, rows[start:]


def _names_columns(row: Row, reading: Reading) -> bool:
    words = {cell.casefold() for cell in row.cells}
    wanted = [str(name).casefold() for name in reading.columns or () if not str(name).isdecimal()]
    if wanted and words.issuperset(wanted):
        return True
    # "u v 3" is an edge between vertices u and v.
    return recognised(row.cells) and not (len(row.cells) <= 3 and any(map(looks_numeric, row.cells)))


def _is_data(row: Row, rest: list[Row]) -> bool:
    """Whether a row starts with a number, or with a name that other rows use too."""
    ends = set(row.cells[:2]) - {""}
    return looks_numeric(row.cells[0]) or any(ends.intersection(other.cells[:2]) for other in rest)


def _is_title(row: Row, rest: list[Row], width: int) -> bool:
    if _is_data(row, rest):
        return False
    # A sentence may by chance have as many words as the table has columns; then the header follows it.
    wordy = [not any(map(looks_numeric, each.cells)) for each in (row, rest[0], rest[-1])]
    if _filled(row) == width:
        return wordy == [True, True, False] and not _is_data(rest[0], rest[1:])
    return _filled(row) != width - 1 or width == 2 or len(row.cells) < width


def _is_header(row: Row, rest: list[Row], reading: Reading) -> bool:
    if not rest or any(map(looks_numeric, row.cells)) or _is_data(row, rest):
        return False
    over_numbers = any(
        name and looks_numeric(cell) for name, cell in zip(row.cells, rest[0].cells, strict=False)
    )
    if over_numbers or any(keyword(name) in WEIGHTS for name in row.cells[2:]):
        return True
    if any(map(looks_numeric, rest[0].cells)):
        return False
    raise Unreadable(
        f"{shown(row.cells)} may be a header or data. "
        f"Pass {option('header', True)} or {option('header', False)}.",
        row.line,
    )
