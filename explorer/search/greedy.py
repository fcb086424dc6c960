"""The greedy spanner: take the edges by weight, and keep each whose ends the kept ones do not join closely enough."""

import numpy as np

from explorer.graph.arrays import Flags, Ints
from explorer.graph.graph import Graph
from explorer.search.network import Network, Progress
from explorer.search.point_network import PointNetwork


def extend_greedily(
    network: Network | PointNetwork,
    graph: Graph,
    edges: Ints,
    stretch: float,
    progress: Progress = lambda done: None,
) -> Ints:
    """Offer `edges`, which are in weight order, to `network`; return those it needed."""
    added: Flags = np.zeros(len(edges), np.bool_)
    # A network first tests a whole batch against the edges that it has, which is far cheaper than a search for each.
    # That settles more as the spanner fills up, so the batches grow.
    first = 0

    def within_batch(done: int) -> None:
        progress(first + done)

    while first < len(edges):
        batch = slice(first, first + max(500, first // 2))
        added[batch] = network.add_where_needed(
            graph.ends[edges[batch]], graph.weights[edges[batch]], stretch, within_batch
        )
        first = batch.stop
    return edges[added]
