"""Bidirectional Dijkstra for many pairs, for graphs on which SciPy's search from every vertex would take hours.

The audit uses it, through growing_graph.py, to ask whether an edge had a short detour when it was decided. The edges
are numbered in the order in which they joined the spanner, and each pair's search may use only the first `known` of
them. It shares no code with the engine's searches, and is tested against SciPy and NetworkX.

In the search, `label[side, v]` is the best distance so far from that side's end to v, and `labelled` lists the
vertices to reset before the next pair. `@long_kernel` compiles it with Numba and supplies `halt`, which is set if the
user interrupts.
"""

from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import long_kernel


class Arcs(NamedTuple):
    """Adjacency lists in compressed form: vertex v's arcs are those from `start[v]` up to `start[v + 1]`.

    They are in the order of their `edge` numbers, so a search can stop at the first edge that it may not use.
    """

    start: np.ndarray
    head: Ints
    length: Floats
    edge: Ints

    @classmethod
    def of(cls, size: int, ends: Ints, lengths: Floats) -> "Arcs":
        """The lists for `size` vertices. Edge e gives arcs 2e and 2e + 1, so arc a's reverse is a ^ 1."""
        tails = ends.ravel().astype(np.int64)
        # Sort the arcs by tail and then by number, with both packed in one key.
        order = np.sort(tails * 2**32 + np.arange(len(tails))) % 2**32
        start = np.append(0, np.cumsum(np.bincount(tails, minlength=size)))
        heads, edges = tails[order ^ 1], order // 2
        return cls(start, heads.astype(np.int32), lengths[edges], edges.astype(np.int32))


@long_kernel
def search_pairs(
    arcs: Arcs, pairs: Ints, known: np.ndarray, limits: Floats, exact: bool, halt: Flags
) -> Floats:
    """For each pair, the length of some path within its limit that uses only the first `known` edges.

    With `exact`, it is the shortest such path. If there is none, the answer is above the limit.
    """
    start, head, length, edge = arcs
    label = np.full((2, len(start)), np.inf)
    labelled = np.empty(2 * len(start), np.int32)
    queues = [(0.0, 0)], [(0.0, 0)]
    found = np.empty(len(pairs))
    for row in range(len(pairs)):
        if halt[0]:
            break
        for side in range(2):
            queues[side].clear()
            queues[side].append((0.0, int(np.int64(pairs[row, side]))))
            label[side, pairs[row, side]], labelled[side] = 0.0, pairs[row, side]
        best, count, limit, usable = np.inf, 2, limits[row], known[row]
        while (queues[0] or queues[1]) and (exact or best > limit):
            # Advance the side whose next vertex is nearer.
            side = 1 if not queues[0] or (queues[1] and queues[1][0][0] < queues[0][0][0]) else 0
            queue, own, other = queues[side], label[side], label[1 - side]
            distance, vertex = heappop(queue)
            # A path's middle edge is within half its length of both ends, so neither side need search farther.
            half = min(best, limit) / 2
            if distance > half:
                break
            if distance > own[vertex]:
                continue
            for arc in range(start[vertex], start[vertex + 1]):
                if edge[arc] >= usable:
                    break
                neighbour, new_distance = head[arc], distance + length[arc]
                best = min(best, new_distance + other[neighbour])
                if new_distance <= half and new_distance < own[neighbour]:
                    if own[neighbour] == np.inf:
                        labelled[count] = neighbour
                        count += 1
                    own[neighbour] = new_distance
                    heappush(queue, (new_distance, int(np.int64(neighbour))))
        found[row] = best
        for index in range(count):
            label[0, labelled[index]] = label[1, labelled[index]] = np.inf
    return found
