"""The work of a run on a general graph, counted and not timed, so that it is the same on every machine.

One unit is one look at an edge, a vertex or a cluster. Searches count their own looks as they go. Everything else is
a fixed number of passes over a list, so it counts as that list's length in this run, times its passes. The numbers
of passes are read off the code, and rounded. docs/speed.md sets the counts beside seconds.
"""

from typing import Any, NamedTuple

import numpy as np

from explorer.engine.construction import Construction
from explorer.engine.extras.guard import Guard
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.options import Options
from explorer.engine.problem import graph_of, problem_of
from explorer.engine.spanner import Spanner, subgraph
from explorer.graph.spanning import kruskal
from explorer.search.greedy import extend_greedily
from explorer.search.network import Network

_SORTING = 15  # an edge: the radix sort 10, putting it in its place 2, finding parallel edges 3
_TREE = 5  # an edge: Kruskal with its two finds 3, its band 2
_SUBDIVIDING = 20  # a vertex: the tree's preorder 8, cutting its edge into pieces 12
_PIECE = 2  # a piece of the subdivided tree: its parent and its length
_FIRST_CLUSTERS = 5  # a vertex, in each hierarchy: the cuts 2, union–find 3
_CLUSTER = 30  # a cluster: its tree 6, degrees 2, the five steps 16, the new potentials 4, the merge 2
_BAND_EDGE = 8  # its ends and weight 2, their clusters 2, loops and parallel edges 4
_GRAPH_EDGE = 15  # an edge of the cluster graph: removable or not 3, degrees 2, Steps 1 and 4 8, its fate 2
_SSA_EDGE = 9  # renumbering 2, adjacency lists 4, the breadth-first trees 2, its fate 1
_SUM = 9  # a band edge, at the certified constants: its twin 6, its fate and the comparison 3


class Counted(NamedTuple):
    spanner: Spanner
    passes: int
    searches: int

    @property
    def work(self) -> int:
        return self.passes + self.searches


def count_greedy(data: Any, stretch: float) -> Counted:
    """The run of `greedy_spanner`. It is not charged for the tree, which only serves to state its lightness."""
    graph = graph_of(data, Options(family="general"))
    network, edges = Network(graph.size, graph.ends), np.arange(len(graph.ends), dtype=np.int32)
    chosen = extend_greedily(network, graph, edges, stretch)
    spanner = subgraph(graph, chosen, float(graph.weights[kruskal(graph)].sum()), stretch)
    return Counted(spanner, _SORTING * len(edges), network.work)


def count_construction(data: Any, k: int, eps: float, certified: bool) -> Counted:
    """The run of `light_spanner`, at the certified constants or the default ones."""
    constants = "certified" if certified else "visible"
    # The guard is run from here, and not by the construction, so that its count can be read afterwards.
    problem = problem_of(data, Options(family="general", k=k, eps=eps, constants=constants, guard=False))
    construction = Construction(problem)
    prologue, graph = construction.prologue, problem.graph
    guard = None if certified else Guard(prologue)
    passes = (
        (_SORTING + _TREE) * len(graph.ends)
        + (_SUBDIVIDING + _FIRST_CLUSTERS * len(prologue.top_levels())) * graph.size
        + _PIECE * len(prologue.subdivision.parent)
    )
    for level in construction.levels():
        passes += _passes(level, k)
        if guard:
            band = prologue.band(level.index, level.sigma)
            construction.fates[band] = guard.confirm(band, level.fates)
    return Counted(construction.spanner(), passes, guard.work if guard else 0)


def _passes(level: Level, k: int) -> int:
    passes = (
        _CLUSTER * len(level.potentials)
        + _BAND_EDGE * len(level.band_edges)
        + _GRAPH_EDGE * len(level.cluster_graph.ends)
        + _SSA_EDGE * (len(level.ssa_edges) + len(level.ssa_dropped_edges))
    )
    if level.detour_bounds is None:
        return passes
    # A way round through the SSA's tree is charged for the most clusters that it can have.
    dropped = int(np.count_nonzero(level.rule_fates == Fate.DROPPED_BY_THE_SSA))
    return passes + _SUM * len(level.band_edges) + 2 * k * dropped
