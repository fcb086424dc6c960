"""Small array helpers for the audit, mostly to treat lists of vertex pairs as sets of undirected edges.

`ends` is always an array with one row of two vertex numbers for each edge.
"""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints

# Stands for "no such index". It is above every real index, so a minimum passes over it.
NEVER = np.iinfo(np.int32).max


def pair_keys(ends: Ints) -> np.ndarray:
    """One number for each unordered pair: the lower vertex × 2³² + the higher."""
    u, v = ends.T.astype(np.int64)
    return np.minimum(u, v) * 2**32 + np.maximum(u, v)


def pairs_in(ends: Ints, others: Ints) -> Flags:
    """Flags for the pairs in `ends` that are also in `others`, in either direction."""
    # A key above all the others is looked up past their end, where it finds the −1.
    keys, sorted_keys = pair_keys(ends), np.append(np.sort(pair_keys(others)), -1)
    return sorted_keys[np.searchsorted(sorted_keys[:-1], keys)] == keys


def first_with_same_ends(ends: Ints) -> np.ndarray:
    """For each row, the first row that joins the same pair, which may be itself."""
    distinct, pair_of = np.unique(pair_keys(ends), return_inverse=True)
    return group_min(len(distinct), pair_of, np.arange(len(ends)))[pair_of]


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
