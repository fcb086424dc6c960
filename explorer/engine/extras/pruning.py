"""An optional last stage, and no part of the paper: path-greedy over the kept edges, then the guard."""

from explorer.engine.fates import Fate, kept
from explorer.graph.arrays import Codes, where
from explorer.graph.graph import Graph
from explorer.graph.progress import report
from explorer.search.greedy import extend_greedily
from explorer.search.point_network import network_for


def prune(graph: Graph, fates: Codes, stretch: float) -> Codes:
    tree = fates == Fate.TREE
    network = network_for(graph)
    network.add(graph.ends[tree], graph.weights[tree])
    candidates = where(kept(fates) & ~tree)
    dropped = where(~kept(fates) & (fates != Fate.TOO_LONG))
    total = len(candidates) + len(dropped)
    survivors = extend_greedily(
        network, graph, candidates, stretch, lambda done: report("pruning", done, total)
    )
    pruned = fates.copy()
    pruned[candidates] = Fate.PRUNED
    pruned[survivors] = fates[survivors]
    # A dropped edge's path may have run through a pruned one.
    pruned[
        extend_greedily(
            network, graph, dropped, stretch, lambda done: report("pruning", len(candidates) + done, total)
        )
    ] = Fate.REPAIRED
    return pruned
