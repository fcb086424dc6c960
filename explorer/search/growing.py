"""Adjacency lists that edges can be added to."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import inner, long_kernel

# A spanner uses little of its room. Short lists lie close together, so that more of them stay in the cache.
_SHORT = 20


class Adjacency(NamedTuple):
    """A vertex's arcs fill slots `start[v]` to `stop[v]`. When its list is no longer short, it moves to `spare[v]`."""

    start: Ints
    stop: Ints
    spare: Ints
    head: Ints
    length: Floats


def empty_adjacency(size: int, room: Ints) -> Adjacency:
    """With room for those edges."""
    degree = np.bincount(room.ravel(), minlength=size)
    slots = np.concatenate(([0], np.minimum(degree, _SHORT), np.where(degree > _SHORT, degree, 0)))
    bounds = np.cumsum(slots, dtype=np.int32)
    start, stop, spare = bounds[:size].copy(), bounds[:size].copy(), bounds[size:-1]
    return Adjacency(start, stop, spare, np.empty(bounds[-1], np.int32), np.empty(bounds[-1]))


@inner
def _append(adjacency: Adjacency, tail: int, head: int, weight: float) -> None:
    start, stop, spare = adjacency.start[tail], adjacency.stop[tail], adjacency.spare[tail]
    if stop - start == _SHORT:
        for slot in range(_SHORT):
            adjacency.head[spare + slot] = adjacency.head[start + slot]
            adjacency.length[spare + slot] = adjacency.length[start + slot]
        adjacency.start[tail], stop = spare, spare + _SHORT
    adjacency.head[stop], adjacency.length[stop], adjacency.stop[tail] = head, weight, stop + 1


@inner
def link(adjacency: Adjacency, u: int, v: int, weight: float) -> None:
    _append(adjacency, u, v, weight)
    _append(adjacency, v, u, weight)


@long_kernel
def link_all(adjacency: Adjacency, ends: Ints, weights: Floats, halt: Flags) -> None:
    for edge in range(len(ends)):
        if halt[0]:
            break
        link(adjacency, ends[edge, 0], ends[edge, 1], weights[edge])
