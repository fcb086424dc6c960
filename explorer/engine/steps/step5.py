"""Step 5 (Lemma 6.8): short trees join a subgraph (5A), and long paths are broken into pieces (5B)."""

import numpy as np

from explorer.engine.paths import Paths, lay_out
from explorer.engine.steps.grouping import Grouping, Step, ungrouped_trees
from explorer.engine.tree import Tree
from explorer.graph.arrays import Flags, Ints
from explorer.graph.compiled import kernel


def group_the_rest(tree: Tree, scale: float, grouping: Grouping) -> tuple[Flags, Flags]:
    """By node: whether it is in an internal piece, and whether its component is degenerate (Lemma 6.10)."""
    top, long = ungrouped_trees(tree, grouping.seed, scale)
    link = _links(tree, top)
    _attach_short_trees(tree, top, long, link, grouping)
    internal = _break_long_paths(tree, lay_out(tree, long), scale, grouping)
    # A tree with no link to a subgraph is a whole component in which Steps 1 to 4 formed nothing.
    return internal, (top >= 0) & (link[top] < 0)


@kernel
def _links(tree: Tree, top: Ints) -> Ints:
    """At the top of each ungrouped tree: a tree edge from it to a node grouped before Step 5, or −1."""
    link = np.full(len(top), -1, np.int32)
    for node in range(len(top) - 1, -1, -1):
        above = tree.parent[node]
        if above >= 0 and (top[node] < 0) != (top[above] < 0):
            link[max(top[node], top[above])] = node
    return link


@kernel
def _attach_short_trees(tree: Tree, top: Ints, long: Flags, link: Ints, grouping: Grouping) -> None:
    """Step 5A: each short tree joins the subgraph at the other end of its link."""
    for node in range(len(top)):
        if top[node] < 0 or long[node]:
            continue
        grouping.joined_in[node] = Step.FIVE_A
        edge = link[node]
        if top[node] != node:
            grouping.seed[node], grouping.uses_tree_edge[node] = grouping.seed[top[node]], True
        elif edge >= 0:
            host = edge if top[edge] < 0 else tree.parent[edge]
            grouping.seed[node], grouping.uses_tree_edge[edge] = grouping.seed[host], True
        else:
            # The paper takes the degenerate tree to be long. A short one becomes one cluster.
            grouping.seed[node] = node


@kernel
def _break_long_paths(tree: Tree, paths: Paths, scale: float, grouping: Grouping) -> Flags:
    """Step 5B: cut each long path into pieces of augmented weight at least L_i.

    A piece with a tree edge to a subgraph joins it, and any other becomes a subgraph itself. Returns, by node,
    whether its piece is internal: at neither end of its path.
    """
    internal = np.zeros(len(tree.parent), np.bool_)
    for path in range(len(paths.start) - 1):
        first, end = np.int64(paths.start[path]), paths.start[path + 1] - 1
        while first <= end:
            last = first
            while last < end and paths.after[last] - paths.before[first] < scale:
                last += 1
            # A remainder lighter than L_i joins the last piece.
            if last < end and paths.after[end] - paths.before[last + 1] < scale:
                last = end

            inside = first > paths.start[path] and last < end
            seed, attached = paths.node[first], False
            for place in range(first, last + 1):
                node = paths.node[place]
                for slot in range(tree.start[node], tree.start[node + 1]):
                    host = tree.neighbour[slot]
                    if not attached and paths.place[host] < 0:
                        seed, attached = grouping.seed[host], True
                        grouping.uses_tree_edge[max(node, host)] = True

            for place in range(first, last + 1):
                node = paths.node[place]
                grouping.seed[node], grouping.joined_in[node], internal[node] = seed, Step.FIVE_B, inside
                if place > first:
                    grouping.uses_tree_edge[max(node, paths.node[place - 1])] = True
            first = last + 1
    return internal
