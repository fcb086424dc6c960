"""Section 4.4: the three steps that choose H_i among the cluster graph's edges."""

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.fates import Fate
from explorer.engine.posing.problem import Problem
from explorer.engine.ssa.contract import Choice, HighGraph
from explorer.graph.arrays import Codes, Flags, Ints, where


def high_graph(
    problem: Problem, graph: ClusterGraph, high: Flags, cluster_of: Ints, band: Ints, scale: float
) -> tuple[HighGraph, Ints]:
    """K_i (Claim 4.29), and the rows of its edges in the cluster graph."""
    rows = where(high[graph.ends[:, 0]] & high[graph.ends[:, 1]])
    clusters = where(high)
    number = np.cumsum(high, dtype=np.int32) - 1
    first_vertex = np.full(len(high), len(cluster_of), np.int32)
    np.minimum.at(first_vertex, cluster_of, np.arange(len(cluster_of), dtype=np.int32))
    width = problem.constants.band_width
    return HighGraph(
        clusters,
        first_vertex[clusters],
        number[graph.ends.take(rows, axis=0)],
        graph.weights[rows],
        problem.graph.ends.take(band[graph.band_rows[rows]], axis=0),
        scale / (1 + width),
        width,
        problem.options.k,
        problem.graph.source.points,
    ), rows


def select_edges(
    problem: Problem,
    graph: ClusterGraph,
    high: Flags,
    in_subgraph: Flags,
    cluster_of: Ints,
    band: Ints,
    scale: float,
) -> tuple[Codes, Choice, Ints]:
    """The fate of each edge of ℰ_i; the SSA's answer; and the rows of the edges that it was given."""
    # Step 2: every edge at a low node.
    fates = np.full(len(graph.ends), Fate.LOW_DEGREE, np.int8)
    # Step 3: the SSA, on the edges between high nodes.
    choice, rows = Choice(np.empty(0, np.bool_)), np.empty(0, np.int32)
    if high.any():
        given, rows = high_graph(problem, graph, high, cluster_of, band, scale)
        if len(rows):
            choice = problem.ssa(given)
        fates[rows] = np.where(
            choice.chosen, np.int8(Fate.CHOSEN_BY_THE_SSA), np.int8(Fate.DROPPED_BY_THE_SSA)
        )
    # Step 1: the edges that hold a subgraph together. An edge's fate is the first step that takes it.
    fates[in_subgraph] = Fate.CLUSTER_EDGE
    return fates, choice, rows
