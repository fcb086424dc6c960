"""Section 4.1: what is done once, before any level. The MST, the light edges, the bands, the subdivision."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorer.engine.bands import Ladder, split_into_bands
from explorer.engine.problem import Problem
from explorer.engine.subdivision import Subdivision, subdivide
from explorer.engine.tree_paths import SpanningPaths
from explorer.graph.arrays import Ints, where
from explorer.graph.spanning import boruvka, kruskal


@dataclass(frozen=True, eq=False)
class Prologue:
    """What all hierarchies share. Each list of edges holds rows of `problem.graph`, in weight order."""

    problem: Problem
    tree_edges: Ints
    tree_weight: float
    light_edges: Ints
    ladder: Ladder
    bands: Mapping[tuple[int, int], Ints]  # by (level, σ); only the non-empty ones
    subdivision: Subdivision

    @cached_property
    def spanning_paths(self) -> SpanningPaths:
        return SpanningPaths.of(self.problem.graph, self.tree_edges)

    def band(self, index: int, sigma: int) -> Ints:
        return self.bands.get((index, sigma), np.empty(0, np.int32))

    def top_levels(self) -> dict[int, int]:
        """For each hierarchy that has edges, in order, the last level that has any."""
        return {sigma: index for index, sigma in sorted(self.bands, key=lambda band: band[::-1])}


def make_prologue(problem: Problem) -> Prologue:
    graph = problem.graph
    in_tree = boruvka(graph) if problem.family.carries_edges else kruskal(graph)
    with np.errstate(over="ignore"):
        tree_weight = float(graph.weights[in_tree].sum())
    if tree_weight and not 1e-290 < tree_weight < 1e290:
        raise ValueError(
            f"The minimum spanning tree weighs {tree_weight:g}, too near the limits of floating point. "
            "Multiply all weights by a common factor."
        )
    ladder = Ladder(tree_weight / max(1, len(graph.weights)), problem.constants)

    others = where(~in_tree)
    weights = graph.weights[others]
    # An edge heavier than the whole tree is on no shortest path, even if it is under the light cut.
    useful = int(np.searchsorted(weights, tree_weight, side="right"))
    light = min(useful, int(np.searchsorted(weights, ladder.light_cut, side="right")))
    bands = split_into_bands(ladder, others[light:useful], weights[light:useful])
    tree_edges = where(in_tree)
    subdivision = subdivide(graph, tree_edges, ladder.mean_weight)
    return Prologue(problem, tree_edges, tree_weight, others[:light], ladder, bands, subdivision)
