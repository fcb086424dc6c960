"""Step 2 (Lemma 6.2, the boxed procedure): grow a subtree of augmented radius L_i around branching nodes.

A path can use only two branches of such a subtree, so the rest is released. *Augmented* lengths count the nodes'
potentials too.
"""

import numpy as np

from explorer.engine.steps.grouping import Grouping, Step
from explorer.engine.tree import Tree
from explorer.graph.compiled import kernel


@kernel
def group_branching_nodes(tree: Tree, scale: float, grouping: Grouping) -> None:
    size = len(tree.parent)
    marked = np.empty(size, np.bool_)
    for node in range(size):
        marked[node] = grouping.seed[node] >= 0
    visited, distance, via = np.empty(size, np.int32), np.empty(size), np.empty(size, np.int32)

    for centre in range(size):
        if marked[centre] or tree.start[centre + 1] - tree.start[centre] < 3:
            continue
        degree = 0
        for slot in range(tree.start[centre], tree.start[centre + 1]):
            degree += not marked[tree.neighbour[slot]]
        if degree < 3:
            continue

        # Traverse the centre's tree. A node at augmented distance L_i or more is taken, as a leaf.
        visited[0], distance[0], marked[centre] = centre, tree.potential[centre], True
        count, done, radius = 1, 0, 0.0
        while done < count:
            node, so_far = visited[done], distance[done]
            done += 1
            radius = max(radius, so_far)
            if so_far >= scale:
                continue
            for slot in range(tree.start[node], tree.start[node + 1]):
                onward = tree.neighbour[slot]
                if not marked[onward]:
                    marked[onward] = True
                    visited[count], via[count] = onward, max(node, onward)
                    distance[count] = so_far + tree.length[via[count]] + tree.potential[onward]
                    count += 1

        # A tree that ran out first is short: it stays marked but ungrouped, for Step 5A.
        if radius >= scale:
            for place in range(count):
                grouping.seed[visited[place]], grouping.joined_in[visited[place]] = centre, Step.TWO
            for place in range(1, count):
                grouping.uses_tree_edge[via[place]] = True
