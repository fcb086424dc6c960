"""Chooses between reading a table as it stands, and reading only the matrix that `matrix_block.py` finds in it."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from explorer.readers.cells import is_fractional, looks_numeric, means_no_edge
from explorer.readers.guesses import caution, guess
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.tables.columns import Table
from explorer.readers.tables.matrix_block import MOST_CELLS_SEARCHED, Block, block_in
from explorer.readers.tables.matrix_table import guess_labels, square_of, values_of


def surrounded_matrix(
    plain: Callable[[Reading], Table], search: Callable[[], Block | None], reading: Reading
) -> Table | None:
    """The block that `search` finds, or None if the table should be read as it stands, which `plain` gives.

    With no hint, only a block that looks like distances is read, and that is a guess.
    """
    plain_size, is_sure = _as_it_stands(plain, reading)
    block = None if is_sure else search()
    if block is None or (reading.kind is None and not _is_distance_table(block, reading)):
        return None
    if block.labels_may_be_entries:
        guess_labels(reading)
    # The plain square can only be too large, by having taken labels for entries.
    if plain_size and (plain_size <= block.size or block.size < 3 or block.table.names is None):
        return None
    table = replace(block.table, kind="matrix")
    first, last = table.lines[0], table.lines[-1]
    found = f"The matrix is the block of {block.size:,} by {block.size:,} cells in rows {first} to {last}."
    guess(reading, found, kind=["matrix"])
    if reading.kind:
        reading.note(found)
    if block.codes:
        start = ", ".join(map(str, block.codes[:3]))
        caution(
            reading, f"The numbers {start}, ... are taken for labels. If they are entries, add those missing."
        )
    return table


def _as_it_stands(plain: Callable[[Reading], Table], reading: Reading) -> tuple[int, bool]:
    """The size of the matrix that the whole table is, or 0; and whether its names or its zeros leave no doubt."""
    trial = Reading(
        kind=reading.kind, header=reading.header, decimal=reading.decimal, semicolons=reading.semicolons
    )
    with suppress(Unreadable):
        square = square_of(plain(trial), trial)
        if square and square.labelled and not all(map(looks_numeric, square.labels)):
            return len(square.labels), True
        if square and not all(map(is_fractional, square.labels)):
            return len(square.labels), not values_of(square, trial).diagonal().any()
    return 0, False


def _is_distance_table(block: Block, reading: Reading) -> bool:
    """Whether the block is full, and nearly symmetric or a triangle. Real tables have slips, and one-way roads."""
    trial = Reading(decimal=reading.decimal, semicolons=reading.semicolons)
    with suppress(Unreadable):
        if block.size > 3 and block.is_like_distances and (square := square_of(block.table, trial)):
            values = values_of(square, trial)
            return bool(np.mean(np.abs(values - values.T) > 0.2 * np.abs(values)) < 0.05)
    return False


def matrix_in_frame(table: Table, reading: Reading) -> Table | None:
    """`surrounded_matrix` for a table in memory that has text in it, such as a sheet that pandas has read."""
    if reading.kind != "matrix" or table.unit == "line" or table.labels or table.kind:
        return None
    if len(table.lines) * len(table.columns) > MOST_CELLS_SEARCHED or all(
        column.values is not None or all(map(_is_entry, column.sample)) for column in table.columns
    ):
        return None
    names = [re.sub(r"^Unnamed: \d+$", "", name) for name in table.names or ()]
    rows = [names, *zip(*(column.cells for column in table.columns), strict=True)]
    lines = [table.lines[0], *table.lines]
    return surrounded_matrix(lambda _: table, lambda: block_in(rows, lines, None), reading)


def _is_entry(cell: object) -> bool:
    return isinstance(cell, bool) or means_no_edge(cell) or looks_numeric(cell)
