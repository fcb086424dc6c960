"""A SciPy sparse matrix as arrays, and how to tell a dense one from points."""

import sys
from typing import Any

import numpy as np

from explorer.graph.from_networkx import checked_weights
from explorer.graph.graph import Source
from explorer.graph.limits import check_size


def is_sparse(data: Any) -> bool:
    # Whoever holds a sparse matrix has imported SciPy already; nobody else should wait for it.
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and sparse.issparse(data)


def is_like_distances(values: np.ndarray) -> bool:
    """Whether a square array is symmetric, or one triangle, with nothing on its diagonal and nothing below 0."""
    known = np.nan_to_num(values, posinf=0)
    if known.diagonal().any() or not known.any() or (known < 0).any():
        return False
    return np.allclose(known, known.T, atol=0) or (
        np.isnan(values).any() and not np.minimum(known, known.T).any()
    )


def from_matrix(matrix: Any, unit_weights: bool) -> Source:
    """Every stored entry is an edge, a stored zero too. The matrix is symmetric, or stores each edge once."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"An adjacency matrix is square, and this one has shape {matrix.shape}.")
    if matrix.dtype.kind == "c":
        raise ValueError("The matrix is complex. Weights are real: pass its absolute value or its real part.")
    size = matrix.shape[0]
    check_size("The matrix", size, matrix.nnz // 2)
    # CSR adds up repeated entries, which is what they mean in SciPy, and leaves the rest sorted by row.
    canonical = matrix.tocsr(copy=True)
    canonical.sum_duplicates()
    entries = canonical.tocoo()
    ends = np.column_stack((entries.row, entries.col)).astype(np.int32, copy=False)
    weights = np.ones(len(ends)) if unit_weights else entries.data.astype(np.float64)
    checked_weights(weights, range(size), ends)

    below = ends[:, 0] > ends[:, 1]
    if below.any() and not below.all():
        keys = ends.min(axis=1).astype(np.int64) * size + ends.max(axis=1)
        upper, lower = np.flatnonzero(~below), np.flatnonzero(below)
        lower = lower[np.argsort(keys[lower])]
        mirror = upper[np.searchsorted(keys[upper], keys[lower]).clip(max=len(upper) - 1)]
        mirrored = keys[mirror] == keys[lower]
        unequal = lower[mirrored & (weights[mirror] != weights[lower])]
        if len(unequal):
            row, column = ends[unequal[0]]
            raise ValueError(
                f"Entries ({row}, {column}) and ({column}, {row}) differ, so the matrix is a directed graph. "
                "Make it symmetric, or pass one triangle."
            )
        ends, weights = np.delete(ends, lower[mirrored], axis=0), np.delete(weights, lower[mirrored])
    return Source(range(size), ends, weights)
