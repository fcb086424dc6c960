"""Small array helpers for the audit, mostly to treat lists of vertex pairs as sets of undirected edges."""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints

NEVER = np.iinfo(np.int32).max


def keys_of(ends: Ints) -> np.ndarray:
    """One number for each unordered pair."""
    u, v = ends.T.astype(np.int64)
    return np.minimum(u, v) * 2**32 + np.maximum(u, v)


def among(ends: Ints, others: Ints) -> Flags:
    """Flags for the pairs in `ends` that are also in `others`, in either direction."""
    keys, known = keys_of(ends), np.append(np.sort(keys_of(others)), -1)
    return known[np.searchsorted(known[:-1], keys)] == keys


def earliest_twin(ends: Ints) -> np.ndarray:
    """For each row, the first row that joins the same pair, which may be itself."""
    distinct, kind = np.unique(keys_of(ends), return_inverse=True)
    return least(len(distinct), kind, np.arange(len(ends)))[kind]


def least(size: int, group: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The minimum of the integer `values` in each of `size` groups, or `NEVER` for an empty group."""
    found = np.full(size, NEVER, np.int64)
    np.minimum.at(found, group, values.astype(np.int64, copy=False))
    return found


def flagged(size: int, members: np.ndarray) -> Flags:
    """An array of `size` flags, set at the indices in `members`."""
    flags = np.zeros(size, np.bool_)
    flags[members] = True
    return flags


def apart(these: Floats, those: Floats) -> Floats:
    """The distances between points, which broadcast. The last axis holds the coordinates."""
    return np.sqrt(sum(np.square(these[..., axis] - those[..., axis]) for axis in range(these.shape[-1])))
