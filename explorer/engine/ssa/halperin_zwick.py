"""Section 3.2: Halperin and Zwick's (2k − 1)-spanner of the cluster graph, with its weights ignored."""

import numpy as np

from explorer.engine.ssa.contract import Choice, HighGraph
from explorer.graph.adjacency import incident_edges
from explorer.graph.arrays import Flags, Ints
from explorer.graph.compiled import kernel


def halperin_zwick(graph: HighGraph) -> Choice:
    """At most n^(1 + 1/k) edges, in linear time.

    Grow a ball around a node while its next layer would multiply it by more than n^(1/k). Keep the BFS tree of
    the ball and that layer, and delete the ball. Its radius is under k, so an edge at it has a way round in
    2k − 1 hops; and each deleted node pays for at most n^(1/k) edges.
    """
    size = len(graph.clusters)
    return Choice(*_carve_balls(*incident_edges(graph.ends, size), size ** (1 / graph.k), graph.k))


@kernel
def _carve_balls(start: Ints, neighbour: Ints, edge: Ints, growth: float, k: int) -> tuple[Flags, Ints]:
    size = len(start) - 1
    chosen = np.zeros(len(edge) // 2, np.bool_)
    ball_of, seen_from = np.full(size, -1, np.int32), np.full(size, -1, np.int32)
    queue = np.empty(size, np.int32)
    for centre in range(size):
        if ball_of[centre] >= 0:
            continue
        queue[0], seen_from[centre] = centre, centre
        inside, seen = 0, 1
        for _ in range(k):
            layer = range(inside, seen)
            inside = seen
            for place in layer:
                node = queue[place]
                ball_of[node] = centre
                for slot in range(start[node], start[node + 1]):
                    onward = neighbour[slot]
                    if ball_of[onward] < 0 and seen_from[onward] != centre:
                        queue[seen], seen_from[onward], chosen[edge[slot]] = onward, centre, True
                        seen += 1
            if seen <= growth * inside:
                break
    return chosen, ball_of
