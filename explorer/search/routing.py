"""For points: a search that heads for its target, which finds a long path without filling a ball."""

import math

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import long_kernel
from explorer.search import heap
from explorer.search.dijkstra import Adjacency


@long_kernel
def have_routes(
    adjacency: Adjacency, points: Floats, ends: Ints, weights: Floats, stretch: float, halt: Flags
) -> Flags:
    """Flag the pairs for which weighted A* finds a path within the stretch. It may miss some; it invents none."""
    found = np.zeros(len(ends), np.bool_)
    travelled, reached_for = np.empty(len(points)), np.full(len(points), -1, np.int32)
    # A vertex waits once for each arc that reaches it.
    keys, waiters = np.empty(len(adjacency.head) + 1), np.empty(len(adjacency.head) + 1, np.int32)
    for pair in range(len(ends)):
        source, target, bound = ends[pair, 0], ends[pair, 1], stretch * weights[pair]
        travelled[source], reached_for[source] = 0.0, pair
        waiting = heap.push(keys, waiters, 0, 0.0, source)
        while waiting and not (found[pair] or halt[0]):
            vertex, so_far = waiters[0], travelled[waiters[0]]
            waiting = heap.pop(keys, waiters, waiting)
            if so_far < 0:
                continue
            # Closed for good: taking it up again would cost more than the exact search that follows a miss.
            travelled[vertex] = -1.0
            for slot in range(adjacency.start[vertex], adjacency.stop[vertex]):
                head, length = adjacency.head[slot], so_far + adjacency.length[slot]
                if reached_for[head] == pair and travelled[head] <= length:
                    continue
                square = 0.0
                for axis in range(points.shape[1]):
                    square += (points[head, axis] - points[target, axis]) ** 2
                left = math.sqrt(square)
                if length + left <= bound:
                    travelled[head], reached_for[head] = length, pair
                    found[pair] |= head == target
                    waiting = heap.push(keys, waiters, waiting, length + stretch * left, head)
    return found
