"""Step 4 (Lemma 6.4): an edge between two blue nodes of long paths takes the intervals around its ends.

A node is *blue* if it is over L_i from both ends of its path, and its *interval* is the part of the path within L_i of
it. The subgraph is shaped like an H, whose longest path misses two arms. Afterwards no edge joins two blue nodes.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.paths import Paths, lay_out
from explorer.engine.steps.grouping import LONG, Grouping, Step, ungrouped_trees
from explorer.graph.arrays import Codes, Flags, Ints
from explorer.graph.compiled import inner, kernel


class Colour(IntEnum):
    NONE = 0  # on no long path
    RED = 1  # within augmented distance L_i of an end of its path
    BLUE = 2


class Pairing(NamedTuple):
    colours: Codes  # by node, as the step began
    edges: Ints  # the edges of ℰ_i that formed subgraphs, in order
    intervals: Ints  # (r, 2, 2): for each end of each such edge, the first and last node of its interval


def pair_blue_nodes(graph: ClusterGraph, scale: float, grouping: Grouping) -> Pairing:
    paths = lay_out(graph.tree, ungrouped_trees(graph.tree, grouping.seed, scale)[1])
    return Pairing(*_pair(paths, graph.ends, scale, grouping))


def may_be_blue(suspended: Paths, nodes: Ints, scale: float) -> Flags:
    """For the shortcut: False for each of the `nodes` that cannot be blue, whatever Steps 1 to 3 do.

    The long paths that those steps leave are parts of the tree's `suspended` paths. So a blue node must be on a long
    one of those, and far from both its ends.
    """
    places = suspended.place[nodes]
    possible = places >= 0
    places = places[possible]
    whole = suspended.after[suspended.start[suspended.path[places] + 1] - 1]
    far_from_the_ends = np.minimum(suspended.after[places], whole - suspended.before[places]) > scale
    possible[possible] = far_from_the_ends & (whole >= LONG * scale)
    return possible


@inner
def _reach(paths: Paths, seed: Ints, origin: int, direction: int, scale: float) -> int:
    """The farthest place in that direction, on the origin's path as it now is, within L_i of the origin."""
    place = origin
    while paths.start[paths.path[origin]] <= place + direction < paths.start[paths.path[origin] + 1]:
        onward = place + direction
        weight = paths.after[max(origin, onward)] - paths.before[min(origin, onward)]
        if weight > scale or seed[paths.node[onward]] >= 0:
            break
        place = onward
    return place


@inner
def _redden(paths: Paths, seed: Ints, blue: Flags, end: int, direction: int, scale: float) -> None:
    """Turn red the nodes within L_i of a path's new end, which is at place `end`. The path runs in `direction`."""
    if seed[paths.node[end]] < 0 and paths.after[end] - paths.before[end] <= scale:
        farthest = _reach(paths, seed, end, direction, scale)
        for place in range(min(end, farthest), max(end, farthest) + 1):
            blue[paths.node[place]] = False


@kernel
def _pair(paths: Paths, ends: Ints, scale: float, grouping: Grouping) -> tuple[Codes, Ints, Ints]:
    """Colour the nodes of the long paths, and form a subgraph for each edge between blue ones. Returns a `Pairing`."""
    seed = grouping.seed
    forwards, backwards = 1, -1
    blue = np.zeros(len(seed), np.bool_)
    colours = np.zeros(len(seed), np.int8)
    for place in range(len(paths.node)):
        whole = paths.after[paths.start[paths.path[place] + 1] - 1]
        node = paths.node[place]
        blue[node] = paths.after[place] > scale and whole - paths.before[place] > scale
        colours[node] = Colour.BLUE if blue[node] else Colour.RED

    edges, intervals = np.empty(len(ends), np.int32), np.empty((len(ends), 2, 2), np.int32)
    formed = 0
    # Nodes only ever turn from blue to red, so one pass over the edges leaves no blue pair.
    for edge in range(len(ends)):
        if not (blue[ends[edge, 0]] and blue[ends[edge, 1]]):
            continue
        interval = intervals[formed]
        edges[formed], grouping.uses_edge[edge] = edge, True
        formed += 1
        # The two intervals may overlap, so find both before taking either.
        for side in range(2):
            centre = paths.place[ends[edge, side]]
            interval[side, 0] = _reach(paths, seed, centre, backwards, scale)
            interval[side, 1] = _reach(paths, seed, centre, forwards, scale)
        for side in range(2):
            for place in range(interval[side, 0], interval[side, 1] + 1):
                node = paths.node[place]
                seed[node], grouping.joined_in[node], blue[node] = ends[edge, 0], Step.FOUR, False
                if place > interval[side, 0]:
                    grouping.uses_tree_edge[max(node, paths.node[place - 1])] = True
        # What is left of the paths has new ends.
        for side in range(2):
            first, last = interval[side, 0], interval[side, 1]
            if first > paths.start[paths.path[first]]:
                _redden(paths, seed, blue, first - 1, backwards, scale)
            if last + 1 < paths.start[paths.path[last] + 1]:
                _redden(paths, seed, blue, last + 1, forwards, scale)
            interval[side, 0], interval[side, 1] = paths.node[first], paths.node[last]
    return colours, edges[:formed].copy(), intervals[:formed].copy()
