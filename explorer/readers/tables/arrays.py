"""Handles arrays and lists in memory.

With a hint, they become a table. With none, they go to the engine as points, and `guess_about` warns if they look like
something else.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from explorer.graph.from_matrix import is_like_distances, is_sparse
from explorer.graph.limits import check_table
from explorer.readers.delimited.networkx_lists import table_of_edges
from explorer.readers.guesses import guess
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.matrix_table import condensed_size
from explorer.readers.tables.records import table_of_lists, table_of_records

_MOST_INSPECTED = 10_000


def array_table(data: Any, reading: Reading) -> Table:
    if isinstance(data, np.ndarray) and (names := list(data.dtype.names or ())):
        return Table(names, [_column(data[name]) for name in names], range(len(data)))
    if reading.kind == "edges" and not (reading.columns or reading.weight) and _is_edge_index(_numbers(data)):
        data = np.transpose(data)
    if reading.kind in ("points", "matrix") and len(_numbers(data, axes=1)):
        data = np.reshape(data, (-1, 1))
    if isinstance(data, np.ndarray) and data.ndim == 2:
        check_table(*data.shape)
        data = data if np.ma.isMaskedArray(data) else np.asarray(data)
        return Table(None, list(map(_column, data.T)), range(len(data)))
    listed = data if isinstance(data, Iterable) else ()
    rows = [row.tolist() if isinstance(row, np.ndarray) else row for row in listed]
    lines = range(len(rows))
    if rows and all(isinstance(row, Mapping) for row in rows):
        return table_of_records(rows, lines)
    if not rows or not all(isinstance(row, Sequence) and not isinstance(row, str | bytes) for row in rows):
        raise Unreadable("expected a path, a data frame, a two-dimensional array, or a list of rows.")
    rows = [[cell.item() if isinstance(cell, np.generic) else cell for cell in row] for row in rows]
    return table_of_edges(rows, lines) if reading.kind == "edges" else table_of_lists(rows, lines)


def _column(array: np.ndarray) -> Column:
    # As a list, a masked entry is None.
    return Column.of(array.tolist()) if np.ma.is_masked(array) else Column.of_array(np.asarray(array))


def _numbers(data: Any, axes: int = 2) -> np.ndarray:
    """The first rows as an array of floats, if the data is numbers with so many axes; otherwise an empty array."""
    with suppress(ValueError, IndexError):
        values = np.asarray(data[:_MOST_INSPECTED] if isinstance(data, list | tuple | np.ndarray) else ())
        if values.ndim == axes and values.dtype.kind in "biuf":
            return values.astype(np.float64, copy=False)
    return np.empty((0, 0))


def _is_like_condensed(data: Any) -> bool:
    """Whether the data has a distance for each pair of four or more vertices. Positions tend to come in order."""
    values = _numbers(data, axes=1)
    if len(values) < 6 or not condensed_size(len(data)):
        return False
    return bool((values >= 0).all() and (values[1:] < values[:-1]).any())


def _is_edge_index(values: np.ndarray) -> bool:
    """Whether the array is a row of tails above a row of heads, as in PyTorch Geometric.

    It needs more than three columns, since two rows of three are two weighted edges.
    """
    return len(values) == 2 and values.shape[1] > 3 and bool((values == np.floor(values)).all())


def guess_about(data: Any, reading: Reading) -> None:
    """Record a guess if data with no hint, which goes to the engine as it is, looks like something else.

    That is points that look like a matrix or a list of edges, or a sparse matrix whose stored zeros look like padding.
    """
    values, points = _numbers(data), "Its rows are taken for points, though it looks like"
    if is_sparse(data) and (padding := _padding(data)):
        assumed = f"Its {padding:,} stored zeros are taken for edges, but may only fill its blocks."
        guess(reading, assumed, zeros=[True], kind=["matrix"])
    elif 2 < values.shape[1] == len(data) and is_like_distances(np.abs(values - np.diag(values.diagonal()))):
        guess(reading, f"{points} a symmetric matrix.", kind=["points", "matrix"])
    elif _is_like_condensed(data):
        assumed = "Its numbers are taken for points on a line, but may be a condensed matrix, as from pdist."
        guess(reading, assumed, kind=["points", "matrix"])
    elif values.size and _is_like_edges(values, isinstance(data[0], tuple)):
        guess(reading, f"{points} a list of edges.", kind=["points", "edges"])


def _is_like_edges(values: np.ndarray, of_tuples: bool) -> bool:
    """Whether the rows look like (u, v) or (u, v, weight).

    The ends must be whole numbers that recur, and must seldom be equal in a row, which tells them from points on a
    grid.
    """
    values = values.T if _is_edge_index(values) else values
    ends, weights = values[:, :2], values[:, 2:]
    if values.shape[1] not in (2, 3) or not ((values >= 0) & (values < np.inf)).all() or (ends % 1).any():
        return False
    vertices = len(np.unique(ends))
    if vertices == ends.size or np.mean(ends[:, 0] == ends[:, 1]) > 0.02:
        return False
    return bool(of_tuples or (weights % 1).any() or (vertices >= ends.max() and weights.all()))


def _padding(matrix: Any) -> int:
    """The number of stored zeros off the diagonal of a sparse matrix, if they seem only to pad its blocks; else 0.

    SciPy's block format pads with zeros. After a conversion to another format, zeros on the diagonal give that away.
    """
    if matrix.ndim != 2 or matrix.format not in ("bsr", "coo", "csr", "csc") or matrix.data.all():
        return 0
    entries = matrix.tocoo()
    on_diagonal = (entries.row == entries.col)[entries.data == 0]
    return int(np.count_nonzero(~on_diagonal)) if matrix.format == "bsr" or on_diagonal.any() else 0
