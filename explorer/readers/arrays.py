"""Arrays and lists in memory: as a table when a hint says what they are, and the doubts when none does."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from explorer.graph.from_matrix import is_like_distances, is_sparse
from explorer.graph.limits import check_table
from explorer.readers.columns import Column, Table
from explorer.readers.networkx_lists import table_of_edges
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.records import table_of_lists, table_of_records

_MOST_INSPECTED = 10_000


def array_table(data: Any, reading: Reading) -> Table:
    if isinstance(data, np.ndarray) and data.dtype.names:
        return Table(
            list(data.dtype.names), [_column(data[name]) for name in data.dtype.names], range(len(data))
        )
    if isinstance(data, np.ndarray) and data.ndim == 2:
        check_table(*data.shape)
        data = data if np.ma.isMaskedArray(data) else np.asarray(data)
        return Table(None, list(map(_column, data.T)), range(len(data)))
    rows = (
        [row.tolist() if isinstance(row, np.ndarray) else row for row in data]
        if isinstance(data, Iterable)
        else []
    )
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


def doubt_about(data: Any) -> str | None:
    """A warning, if data that comes with no hint looks like something other than it is taken for."""
    if is_sparse(data):
        return _doubt_about_zeros(data)
    if not isinstance(data, list | tuple | np.ndarray) or not getattr(data, "ndim", 1) or len(data) < 2:
        return None
    try:
        values = np.asarray(data[:_MOST_INSPECTED])
    except ValueError:
        return None
    if values.ndim != 2 or values.dtype.kind not in "biuf":
        return None
    if len(data) == values.shape[1] > 2 and is_like_distances(np.asarray(data, np.float64)):
        looks, kind = "symmetric, like a matrix of distances or weights", "matrix"
    elif values.shape[1] == 3 and _is_like_edges(values.astype(np.float64), isinstance(data[0], tuple)):
        looks, kind = "like a list of (u, v, weight)", "edges"
    else:
        return None
    return (
        f"This {type(data).__name__} is read as {len(data):,} points, but it is {looks}. "
        f"Pass kind={kind!r} to read it so, or kind='points' if it is points."
    )


def _is_like_edges(values: np.ndarray, of_tuples: bool) -> bool:
    """Whole ends that recur and are seldom equal, unlike those of points on a grid; and weights."""
    ends, weights = values[:, :2], values[:, 2]
    if not np.isfinite(values).all() or (values < 0).any() or (ends % 1).any():
        return False
    vertices = len(np.unique(ends))
    if vertices == ends.size or np.mean(ends[:, 0] == ends[:, 1]) > 0.02:
        return False
    return bool(of_tuples or (weights % 1).any() or (vertices >= ends.max() and weights.all()))


def _doubt_about_zeros(matrix: Any) -> str | None:
    """Blocks are padded with zeros. Once a matrix has left that format, zeros on its diagonal give them away."""
    if matrix.ndim != 2 or matrix.format not in ("bsr", "coo", "csr", "csc") or matrix.data.all():
        return None
    entries = matrix.tocoo()
    on_diagonal = (entries.row == entries.col)[entries.data == 0]
    if on_diagonal.all() or not (matrix.format == "bsr" or on_diagonal.any()):
        return None
    return (
        f"This matrix stores {np.count_nonzero(~on_diagonal):,} zeros, and each is read as an edge of weight 0. "
        "If they only fill its blocks, pass kind='matrix', by which a zero is no edge."
    )
