"""Section 3.2: Halperin and Zwick's (2k − 1)-spanner of the cluster graph, with its weights ignored."""

import numpy as np

from explorer.engine.ssa.contract import BallTrees, Choice, HighGraph
from explorer.graph.adjacency import incident_edges
from explorer.graph.arrays import Ints
from explorer.graph.compiled import kernel


def halperin_zwick(graph: HighGraph) -> Choice:
    """At most n^(1 + 1/k) edges, in linear time.

    Grow a ball around a node while its next layer would multiply it by more than n^(1/k). Keep the BFS tree of
    the ball and that layer, and delete the ball. Its radius is under k, so an edge at it has a detour in
    2k − 1 hops; and each deleted node pays for at most n^(1/k) edges.
    """
    size = len(graph.clusters)
    incident = incident_edges(graph.ends, size)
    balls, node, parent, arrival, ends = _carve_balls(*incident, size ** (1 / graph.k), graph.k)
    chosen = np.zeros(len(graph.ends), np.bool_)
    chosen[arrival[parent >= 0]] = True
    length = np.where(parent >= 0, graph.weights[arrival], 0)
    return Choice(chosen, balls, BallTrees(graph.clusters[node], parent, length, ends, arrival))


@kernel
def _carve_balls(
    start: Ints, neighbour: Ints, edge: Ints, growth: float, k: int
) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    """Grow and delete balls until no node is left. The first three arguments are those of `incident_edges`.

    Returns, by node, the centre of its ball; by visit (see `BallTrees`), its node, its parent and the edge that it
    came by; and by edge, the visits to its two ends.
    """
    size, edges = len(start) - 1, len(edge) // 2
    ball_of, last_visit = np.full(size, -1, np.int32), np.full(size, -1, np.int32)
    # The visits are also the queue of each search.
    node_at, parent, arrival = [np.empty(size + edges, np.int32) for _ in range(3)]
    ends = np.empty((edges, 2), np.int32)
    seen = 0
    for centre in range(size):
        if ball_of[centre] >= 0:
            continue
        # This ball's visits start at `first`. Those from `inside` up to `seen` are the layer just outside it.
        first = inside = seen
        node_at[seen], parent[seen], arrival[seen], last_visit[centre] = centre, -1, -1, seen
        seen += 1
        for _ in range(k):
            layer = range(inside, seen)
            inside = seen
            for visit in layer:
                node = node_at[visit]
                ball_of[node] = centre
                for slot in range(start[node], start[node + 1]):
                    onward = neighbour[slot]
                    if ball_of[onward] >= 0:
                        continue
                    if last_visit[onward] < first:
                        node_at[seen], parent[seen], arrival[seen] = onward, visit, edge[slot]
                        last_visit[onward] = seen
                        seen += 1
                    ends[edge[slot], 0], ends[edge[slot], 1] = visit, last_visit[onward]
            if seen - first <= growth * (inside - first):
                break
    return ball_of, node_at[:seen].copy(), parent[:seen].copy(), arrival[:seen].copy(), ends
