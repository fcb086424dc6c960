"""Bidirectional Dijkstra for many pairs, for graphs on which SciPy's search from every vertex would take hours.

`GrowingGraph` calls it. In the search, `label[side, v]` is the best distance so far from that side's end to v, and
`labelled` lists the vertices to reset before the next pair.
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
        tails = ends.ravel().astype(np.int64)
        order = np.sort(tails * 2**32 + np.arange(len(tails))) % 2**32
        start = np.append(0, np.cumsum(np.bincount(tails, minlength=size)))
        return cls(
            start, tails[order ^ 1].astype(np.int32), lengths[order // 2], (order // 2).astype(np.int32)
        )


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
            side = 1 if not queues[0] or (queues[1] and queues[1][0][0] < queues[0][0][0]) else 0
            queue, own, other = queues[side], label[side], label[1 - side]
            so_far, vertex = heappop(queue)
            # Every path has an edge with each end within half the path's length of its own side.
            half = min(best, limit) / 2
            if so_far > half:
                break
            if so_far > own[vertex]:
                continue
            for arc in range(start[vertex], start[vertex + 1]):
                if edge[arc] >= usable:
                    break
                onward, further = head[arc], so_far + length[arc]
                best = min(best, further + other[onward])
                if further <= half and further < own[onward]:
                    if own[onward] == np.inf:
                        labelled[count] = onward
                        count += 1
                    own[onward] = further
                    heappush(queue, (further, int(np.int64(onward))))
        found[row] = best
        for place in range(count):
            label[0, labelled[place]] = label[1, labelled[place]] = np.inf
    return found
