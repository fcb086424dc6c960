"""Section 4.4: the three steps that choose H_i among the cluster graph's edges.

H_i is what level i adds to the spanner: the edges that hold its subgraphs together, every edge at a low node, and the
sparse spanner algorithm's choice among the edges between high nodes.
"""

from typing import NamedTuple

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.clustering import Clustering, Part
from explorer.engine.fates import Fate
from explorer.engine.problem import Problem
from explorer.engine.ssa.contract import Choice, HighGraph
from explorer.graph.arrays import Codes, Flags, Ints, where


class Selection(NamedTuple):
    """What the paper's rules decided for the edges of one band."""

    fates: Codes  # by row of the band
    ssa_rows: Ints = np.empty(0, np.int32)  # the rows that the SSA was given
    ssa_choice: Choice = Choice(np.empty(0, np.bool_))


def high_graph(
    problem: Problem, graph: ClusterGraph, high: Flags, representatives: Ints, band: Ints, scale: float
) -> tuple[HighGraph, Ints]:
    """The SSA's input: K_i of Claim 4.29, on the high nodes. Also the rows of its edges in the cluster graph."""
    rows = where(high[graph.ends[:, 0]] & high[graph.ends[:, 1]])
    clusters = where(high)
    number = np.cumsum(high, dtype=np.int32) - 1
    width = problem.constants.band_width
    return HighGraph(
        clusters,
        representatives[clusters],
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
    clustering: Clustering,
    representatives: Ints,
    band: Ints,
    fates: Codes,
    scale: float,
) -> Selection:
    """Fill in the band's `fates` for the edges of ℰ_i."""
    selection = Selection(fates)
    # Step 2: every edge at a low node.
    fates[graph.band_rows] = Fate.LOW_DEGREE
    # Step 3: the SSA, on the edges between high nodes.
    high = clustering.part == np.int8(Part.HIGH)
    if high.any():
        given, rows = high_graph(problem, graph, high, representatives, band, scale)
        if len(rows):
            selection = Selection(fates, graph.band_rows[rows], problem.ssa(given))
            fates[selection.ssa_rows] = np.where(
                selection.ssa_choice.chosen, np.int8(Fate.CHOSEN_BY_THE_SSA), np.int8(Fate.DROPPED_BY_THE_SSA)
            )
    # Step 1: the edges that hold a subgraph together. An edge's fate is the first step that takes it.
    fates[graph.band_rows[clustering.uses_edge]] = Fate.CLUSTER_EDGE
    return selection
