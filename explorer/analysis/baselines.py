"""What the framework is compared with: path-greedy, the MST, and NetworkX's Baswana–Sen spanner."""

import math
from typing import Any

import networkx as nx
import numpy as np

from explorer.engine.constants import is_number
from explorer.engine.subgraph import Subgraph, subgraph
from explorer.graph.arrays import Ints, where
from explorer.graph.graph import Graph, pair_keys
from explorer.graph.spanning import kruskal
from explorer.search.greedy import extend_greedily
from explorer.search.network import Network


def checked_stretch(stretch: float) -> float:
    if not (is_number(stretch) and 1 <= stretch < math.inf):
        raise ValueError(f"stretch is {stretch!r}. It must be a finite number, 1 or more.")
    return float(stretch)


def _baseline(graph: Graph, chosen: Ints, stretch: float) -> Subgraph:
    return subgraph(graph, chosen, float(graph.weights[kruskal(graph)].sum()), stretch)


def made_of(graph: Graph, pairs: Any) -> Subgraph:
    """The subgraph whose edges are these pairs of vertex positions. It promises no stretch."""
    ends = np.array(list(pairs), np.int32).reshape(-1, 2)
    known, wanted = pair_keys(graph.ends), pair_keys(ends)
    for u, v in ends[~np.isin(wanted, known)][:1].tolist():
        raise ValueError(f"No edge joins positions {u} and {v}.")
    return _baseline(graph, where(np.isin(known, wanted)), math.inf)


def greedy(graph: Graph, stretch: float) -> Subgraph:
    """The path-greedy spanner: in weight order, keep each edge that has no path within `stretch` yet."""
    everything = np.arange(len(graph.ends), dtype=np.int32)
    with np.errstate(over="ignore"):
        chosen = extend_greedily(Network(graph.size, graph.ends), graph, everything, stretch)
        tree = graph.weights[kruskal(graph)]
        # Within an infinite bound, even ends with no path between them would count as near.
        largest = max(stretch * tree.max(initial=0), graph.weights[chosen].sum())
    if np.isinf(largest):
        raise ValueError(
            f"With weights up to {tree.max():g} at stretch {stretch:g}, lengths overflow floating point. "
            "Divide all weights by a common factor, or use a smaller stretch."
        )
    return subgraph(graph, chosen, float(tree.sum()), stretch)


def spanning_forest(graph: Graph) -> Subgraph:
    return _baseline(graph, where(kruskal(graph)), math.inf)


def baswana_sen(graph: Graph, stretch: float) -> Subgraph:
    """`networkx.spanner`, seeded. It rounds the stretch down to an odd number, so below 3 it keeps nearly all."""
    whole = nx.empty_graph(graph.size)
    for edge, ((u, v), weight) in enumerate(zip(graph.ends.tolist(), graph.weights.tolist(), strict=True)):
        whole.add_edge(u, v, weight=weight, number=edge)
    sparse = nx.spanner(whole, stretch, weight="weight", seed=0) if len(graph.ends) else whole
    return _baseline(
        graph, np.array(sorted(whole[u][v]["number"] for u, v in sparse.edges), np.int32), stretch
    )
