"""Adjacency lists that edges can be added to, in flat arrays that are allocated once.

The edges that may be added are known beforehand, but a spanner takes few of them. Giving each vertex room for all of
its own would scatter the lists through memory. So each has a short block, and those lie close together and stay in
the CPU's cache. A list that outgrows its short block moves, once, to a block of full size.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import inner, long_kernel

# The most slots in a short block.
_SHORT = 20


class Adjacency(NamedTuple):
    """The arcs out of vertex v are in slots `start[v]` up to, but not including, `stop[v]`."""

    start: Ints
    stop: Ints
    spare: Ints  # by vertex: the first slot of its full-size block
    head: Ints  # by slot: the vertex that the arc leads to
    length: Floats  # by slot


def empty_adjacency(size: int, room: Ints) -> Adjacency:
    """Lists for `size` vertices, with no edges yet, and room for the (r, 2) edges in `room`."""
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
