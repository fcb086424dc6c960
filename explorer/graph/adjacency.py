"""Adjacency lists for a fixed list of edges, in compressed sparse row form."""

import numpy as np

from explorer.graph.arrays import Flags, Ints
from explorer.graph.compiled import long_kernel


@long_kernel
def incident_edges(ends: Ints, size: int, halt: Flags) -> tuple[Ints, Ints, Ints]:
    """The arrays `start`, `neighbour` and `edge`.

    Slots `start[v]` up to `start[v + 1]` hold vertex v's edges in the order of `ends`: the other end in `neighbour`,
    and the row of `ends` in `edge`.
    """
    start = np.zeros(size + 1, np.int32)
    for edge in range(len(ends)):
        start[ends[edge, 0]] += 1
        start[ends[edge, 1]] += 1
    for vertex in range(size):
        start[vertex + 1] += start[vertex]
    neighbour, edge_at = np.empty(ends.size, np.int32), np.empty(ends.size, np.int32)
    for edge in range(len(ends) - 1, -1, -1):
        if halt[0]:
            break
        for side in range(2):
            vertex = ends[edge, side]
            start[vertex] -= 1
            neighbour[start[vertex]], edge_at[start[vertex]] = ends[edge, 1 - side], edge
    return start, neighbour, edge_at
