"""Step 3 (Lemma 6.3): take the cluster tree's branching nodes off the long paths, leaving them suspended.

A path is *suspended* if none of its nodes branches in the whole tree. Removable edges were dropped only along such
paths, and Step 4 relies on that.
"""

from explorer.engine.steps.grouping import Grouping, Step, ungrouped_trees
from explorer.engine.tree import Tree
from explorer.graph.arrays import Flags
from explorer.graph.compiled import kernel


def absorb_branching_nodes(tree: Tree, scale: float, grouping: Grouping) -> None:
    _absorb(tree, ungrouped_trees(tree, grouping.seed, scale)[1], grouping)


@kernel
def _absorb(tree: Tree, long: Flags, grouping: Grouping) -> None:
    for node in range(len(long)):
        if not long[node] or tree.start[node + 1] - tree.start[node] < 3:
            continue
        # A long tree is a path by now, so a third neighbour lies off it, in a subgraph of Step 1 or 2.
        for slot in range(tree.start[node], tree.start[node + 1]):
            host = tree.neighbour[slot]
            if not long[host]:
                grouping.seed[node], grouping.joined_in[node] = grouping.seed[host], Step.THREE
                grouping.uses_tree_edge[max(node, host)] = True
                break
