"""Sorting by weight, in pieces short enough for an interrupt to come between them."""

import numpy as np

from explorer.graph.arrays import Floats, Ints

_AT_ONCE = 2_000_000


def _in_one_piece(weights: Floats) -> np.ndarray:
    order = np.argsort(weights)
    in_order = weights[order]
    heavier = in_order[1:] != in_order[:-1]
    if heavier.all():
        return order
    # The fast sort breaks ties differently on different processors, and a stable one is several times slower.
    return np.sort(np.append(0, np.cumsum(heavier)) << 32 | order) & 0xFFFFFFFF


def lightest_first(weights: Floats) -> Ints:
    """The rows in order of weight. Ties keep their order."""
    if len(weights) <= _AT_ONCE:
        return _in_one_piece(weights).astype(np.int32)
    pieces = min(100, 2 * len(weights) // _AT_ONCE)
    bounds = np.unique(np.quantile(weights[:: 1 + len(weights) // 10_000], np.arange(1, pieces) / pieces))
    piece_of = np.concatenate(
        [np.searchsorted(bounds, some).astype(np.int8) for some in np.array_split(weights, pieces)]
    )
    rows = (np.flatnonzero(piece_of == piece).astype(np.int32) for piece in range(len(bounds) + 1))
    return np.concatenate([some[_in_one_piece(weights[some])] for some in rows])


def gathered(values: np.ndarray, rows: Ints) -> np.ndarray:
    """`values[rows]`."""
    result = np.empty((len(rows), *values.shape[1:]), values.dtype)
    for first in range(0, len(rows), _AT_ONCE):
        result[first : first + _AT_ONCE] = values.take(rows[first : first + _AT_ONCE], axis=0)
    return result
