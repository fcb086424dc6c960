"""An optional last stage, and no part of the paper: drop the kept edges that the greedy rule finds needless.

Starting from the MST, the greedy rule runs over the kept edges. It then runs over the dropped ones, and puts back
any that have lost their short path.
"""

from explorer.engine.fates import Fate, kept
from explorer.graph.arrays import Codes, Ints, where
from explorer.graph.graph import Graph
from explorer.graph.progress import report
from explorer.search.greedy import extend_greedily
from explorer.search.point_network import network_for


def prune(graph: Graph, fates: Codes, stretch: float) -> Codes:
    """The fates after pruning, by edge of `graph`."""
    tree = fates == Fate.TREE
    network = network_for(graph)
    network.add(graph.ends[tree], graph.weights[tree])
    candidates = where(kept(fates) & ~tree)
    dropped = where(~kept(fates) & (fates != Fate.TOO_LONG))

    def needed(edges: Ints, before: int) -> Ints:
        total = len(candidates) + len(dropped)
        return extend_greedily(
            network, graph, edges, stretch, lambda done: report("pruning", before + done, total)
        )

    survivors = needed(candidates, 0)
    pruned = fates.copy()
    pruned[candidates] = Fate.PRUNED
    pruned[survivors] = fates[survivors]
    # A dropped edge's path may have run through a pruned one.
    pruned[needed(dropped, len(candidates))] = Fate.REPAIRED
    return pruned
