"""The reader of CSV, TSV and whitespace-separated tables.

It splits the text into rows (`rows.py`), finds any counts and header (`counts.py`, `header.py`), and reads the rest as
columns (`body.py`). `tables/table_kind.py` then decides what the table means.
"""

from collections import Counter
from functools import partial

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers.cells import looks_numeric
from explorer.readers.delimited.body import columns_of
from explorer.readers.delimited.counts import below_counts, lines_of_counts, with_banner
from explorer.readers.delimited.formulas import unescaped
from explorer.readers.delimited.header import header_and_body, matrix_header
from explorer.readers.delimited.networkx_lists import networkx_table
from explorer.readers.delimited.rows import Row, Rows, allowing_long_cells, filled, usual_width
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.tables.columns import Table
from explorer.readers.tables.headings import recognised
from explorer.readers.tables.matrix_block import MOST_CELLS_SEARCHED, Block, block_in
from explorer.readers.tables.surrounded import surrounded_matrix
from explorer.readers.tables.table_kind import from_table
from explorer.readers.text import OUR_HEADER

# The complete graph on so many vertices is about the most that is built in 3 GB.
MOST_MATRIX_ROWS = 4000


def parse(text: str, reading: Reading) -> ArrayGraph | Points:
    with allowing_long_cells():
        if (table := networkx_table(text)) is None:
            rows = Rows(text)
            reading.semicolons = rows.separator == ";"
            if _may_surround_a_matrix(rows, reading):
                table = surrounded_matrix(partial(_table, rows), partial(_block, rows, reading), reading)
            table = table or _table(rows, reading)
    return from_table(table, reading)


def _may_surround_a_matrix(rows: Rows, reading: Reading) -> bool:
    """Whether it is worth a search for a matrix with more round it than a header and a column of labels."""
    if not rows.head or reading.columns or reading.weight is not None or reading.lonlat is not None:
        return False
    width = max(len(row.cells) for row in rows.head)
    if reading.kind is not None:
        return reading.kind == "matrix" and width * rows.text.count("\n") <= MOST_CELLS_SEARCHED
    is_squarish = rows.few and width > 3 and len(rows.head) < 2 * width + 10
    return is_squarish and not any(recognised(row.cells) for row in rows.head[:20])


def _block(rows: Rows, reading: Reading) -> Block | None:
    every = list(rows.with_empty_ones())
    if len(every) * max(len(row.cells) for row in every) > MOST_CELLS_SEARCHED:
        return None
    cells = [list(map(unescaped, row.cells)) for row in every]
    return block_in(cells, [row.line for row in every], reading.header)


def _refuse_a_large_full_matrix(rows: Rows) -> None:
    """Refuse a matrix with too many entries other than 0, judging by its first rows before the rest is read.

    A large one that is mostly zeros is allowed, since it makes few edges.
    """
    size = min(usual_width(rows.head), rows.text.count("\n") + 1)
    if size > MOST_MATRIX_ROWS + 1:
        entries = sum(bool(cell.strip("0., ")) for row in rows.head for cell in row.cells) / len(rows.head)
        if size * entries > MOST_MATRIX_ROWS**2:
            raise Unreadable(
                f"a matrix is past the limit of {MOST_MATRIX_ROWS**2:,} entries other than 0, which is "
                f"{MOST_MATRIX_ROWS:,} rows if it is full. Use a part of it. Or, if you have over 3 GB of "
                "memory, load it with NumPy or pandas and pass that with kind='matrix'."
            )


def _table(rows: Rows, reading: Reading) -> Table:
    head = rows.head
    if not head:
        raise Unreadable("there are no rows of data.")
    _refuse_a_large_full_matrix(rows)
    counts: list[Row] = []
    header: Row | None
    if (place := matrix_header(head, rows.few, reading)) is not None:
        header, sample = head[place], head[place + 1 :]
        width = filled(header)
        cornerless = max(map(filled, sample)) > width
    else:
        counts = lines_of_counts(head, reading)
        # Below counts, `header` may have been passed to skip just those.
        bare = counts and reading.header and any(map(looks_numeric, head[len(counts)].cells))
        rest = head[len(counts) :]
        header, sample = (None, rest) if bare else header_and_body(rest, rows, reading)
        if not sample:
            raise Unreadable("there are no rows of data below the header.", head[-1].line)
        width = usual_width(sample) if header is None else filled(header)
        cornerless = header is not None and usual_width(sample) == width + 1 == len(header.cells) + 1
        cornerless = cornerless and ("\t" in rows.text or (rows.separator is None and '"' in rows.text))
    names = None if header is None else [unescaped(name) for name in header.cells[:width]]
    if names is not None and cornerless:
        names, width = ["", *names], width + 1  # R gives row names no heading
    # A matrix may give only one triangle.
    least = min(width, Counter(len(row.cells) for row in sample).most_common(1)[0][0]) if place is None else 1
    body, ours = columns_of(rows, header, sample, width, least, reading), rows.text.startswith(OUR_HEADER)
    table = Table(names, *body, kind=None if place is None else "matrix", unit="line", ours=ours)
    return below_counts(with_banner(table, rows.text, reading), counts, reading)
