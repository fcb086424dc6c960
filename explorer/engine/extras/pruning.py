"""An optional last stage, and no part of the paper: path-greedy over the kept edges, then the guard."""

from explorer.engine.fates import Fate, kept
from explorer.graph.arrays import Codes, where
from explorer.graph.graph import Graph
from explorer.search.greedy import extend_greedily
from explorer.search.network import Network


def prune(graph: Graph, fates: Codes, stretch: float) -> Codes:
    tree = fates == Fate.TREE
    network = Network(graph.size, graph.ends, graph.source.points)
    network.add(graph.ends[tree], graph.weights[tree])
    candidates = where(kept(fates) & ~tree)
    survivors = extend_greedily(network, graph, candidates, stretch)
    pruned = fates.copy()
    pruned[candidates] = Fate.PRUNED
    pruned[survivors] = fates[survivors]
    # A dropped edge's path may have run through a pruned one.
    dropped = where(~kept(fates) & (fates != Fate.TOO_LONG))
    pruned[extend_greedily(network, graph, dropped, stretch)] = Fate.REPAIRED
    return pruned
