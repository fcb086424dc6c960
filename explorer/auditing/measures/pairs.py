"""Small array helpers for the audit, mostly to treat lists of vertex pairs as sets of undirected edges."""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints

NEVER = np.iinfo(np.int32).max


def pair_keys(ends: Ints) -> np.ndarray:
    """One number for each unordered pair."""
    u, v = ends.T.astype(np.int64)
    return np.minimum(u, v) * 2**32 + np.maximum(u, v)


def pairs_in(ends: Ints, others: Ints) -> Flags:
    """Flags for the pairs in `ends` that are also in `others`, in either direction."""
    keys, known = pair_keys(ends), np.append(np.sort(pair_keys(others)), -1)
    return known[np.searchsorted(known[:-1], keys)] == keys


def first_with_same_ends(ends: Ints) -> np.ndarray:
    """For each row, the first row that joins the same pair, which may be itself."""
    distinct, kind = np.unique(pair_keys(ends), return_inverse=True)
    return group_min(len(distinct), kind, np.arange(len(ends)))[kind]


def group_min(size: int, group: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The minimum of the integer `values` in each of `size` groups, or `NEVER` for an empty group."""
    found = np.full(size, NEVER, np.int64)
    np.minimum.at(found, group, values.astype(np.int64, copy=False))
    return found


def mask_of(size: int, members: np.ndarray) -> Flags:
    """An array of `size` flags, set at the indices in `members`."""
    flags = np.zeros(size, np.bool_)
    flags[members] = True
    return flags


def euclidean_distance(these: Floats, those: Floats) -> Floats:
    """The distances between points, which broadcast. The last axis holds the coordinates."""
    return np.sqrt(sum(np.square(these[..., axis] - those[..., axis]) for axis in range(these.shape[-1])))
