"""The numbers by which released notebooks call `mark`. Users keep those notebooks, so each number keeps its meaning."""

import math
from collections.abc import Callable
from itertools import combinations, count
from typing import Any

import networkx as nx
import numpy as np

import explorer
from explorer import Constants, Level, Step
from explorer.course.exercises.exercise import Choice, Exercise, Near, exactly
from explorer.course.exercises.proof import star_release
from explorer.engine.constants import G
from explorer.examples import load

_EPS = 1 / (8 * (G + 1))


def _only_level(data: Any, **options: Any) -> Level:
    return next(explorer.levels(data, **options))


def _least_k_for_400_edges() -> int:
    graph = load("town-and-trail")
    return next(k for k in range(1, 7) if len(explorer.light_spanner(graph, k=k).edges) < 400)


def _finds_levels(level_of: Callable[[float, float, float], int]) -> bool:
    graph = load("town-and-trail")
    mean_weight = explorer.light_spanner(graph).tree_weight / len(graph.edges)
    return all(
        level_of(weight, mean_weight, 0.25) == level.index
        for level in explorer.levels(graph)
        for weight in level.band_weights[:3].tolist()
    )


def _least_degree_that_stops_step_one() -> int:
    graph = load("step-1")
    return next(
        degree
        for degree in count(2)
        if Step.ONE not in _only_level(graph, constants=Constants(high_degree=degree)).clustering.joined_in
    )


def _pairs_two_intervals(ends: tuple[int, int]) -> bool:
    graph = load("degenerate")
    weight = graph[0][39]["weight"]
    graph.remove_edge(0, 39)
    graph.add_edge(*ends, weight=weight)
    return len(graph) == 40 and Step.FOUR in _only_level(graph).clustering.formed_in


def _finds_corrected_changes(corrected_change: Callable[..., float]) -> bool:
    why = explorer.explain(load("every-step"))
    level = why.levels[0]
    stories = (why.cluster(2, level.sigma, cluster) for cluster in range(len(level.corrected_changes)))
    answers = [
        corrected_change(list(each.child_potentials), each.corrective, each.potential) for each in stories
    ]
    return np.allclose(answers, level.corrected_changes)


def _rho(ssa_slack: float, removable_slack: float = 6 * G) -> float:
    return max(ssa_slack, removable_slack) + 4 * G


# The exercises that the course still sets, with the names that they have now.
RENAMED = {
    "1.2": "nothing-to-drop",
    "1.4": "sparse-but-heavy",
    "3.3": "other-g",
    "4.4": "idle-chord",
    "5.1": "own-ssa",
    "5.4": "cones-in-space",
    "6.1": "proven-threshold",
    "6.2": "no-repairs",
    "6.4": "removable-margin",
    "7.1": "light-flights",
    "7.2": "worst-route",
    "7.3": "too-long",
    "7.4": "costly-light-edges",
}
# Those that it no longer sets.
RETIRED = {
    "0.1": Exercise(
        Near(_least_k_for_400_edges),
        "Choose town-and-trail, and move k up from 1. Watch how many edges are kept.",
    ),
    "0.2": Exercise(
        Near(lambda: explorer.light_spanner(load("town-and-trail")).fate_counts()["removable"]),
        "A spanner's fate_counts() counts every level at once.",
    ),
    "1.1": Exercise(
        Near(lambda: explorer.greedy_spanner(nx.cycle_graph(12), 100).measure_stretch()),
        "The tree lacks one edge. How far apart does that leave its ends?",
    ),
    "1.3": Exercise(
        Near(lambda: (3 * 1 + 2 * 2 + 1 * 5) / (1 + 2 + 5)),
        "Add up the three detours, and divide by the weight of the path.",
        (2, "That is the plain average, but a heavier edge counts for more."),
    ),
    "2.1": Exercise(
        Near(lambda: Constants.visible(0.1).hierarchies),
        "Each band climbs by 1 + ψ, and together they must climb by 1/ε.",
    ),
    "2.2": Exercise(_finds_levels, "Level i begins at w̄/εⁱ. Take a logarithm, and round down."),
    "2.3": Exercise(
        Near(lambda: 5 / _EPS),
        "The path has most nodes when each is as light as it can be.",
        (5 / (G * _EPS), "That uses the heaviest nodes, which give the fewest."),
    ),
    "2.4": Exercise(
        exactly(lambda: math.floor(math.log(10**6, 4))),
        "Level i begins at w̄/εⁱ, and no edge that is left outweighs m·w̄.",
        (10, "That level begins above the weight of the MST."),
    ),
    "3.1": Exercise(
        Near(_least_degree_that_stops_step_one, 1e-6),
        "Count the hub's edges in the cluster graph: a removable one is not there.",
    ),
    "3.2": Exercise(
        Choice(_pairs_two_intervals, lambda: combinations(range(40), 2), "0, 39"),
        "Both ends must be blue, and far enough apart along the path not to be removable.",
    ),
    "3.4": Exercise(
        Near(lambda: (1 - 3 / 4) / (2 * (35 + 1))),
        "Solve 1 − 2(g + 1)ε ≥ 3/4 for ε.",
        (1 / 35, "That is enough for the bound on Adm, but the arms need more."),
    ),
    "4.1": Exercise(
        _finds_corrected_changes, "Δ is the children's potential less the parent's; then correct it."
    ),
    "4.2": Exercise(
        Near(lambda: explorer.explain(load("ladder")).ledger(1)[0].price),
        "Divide the weight bought by the potential released, or read the ledger.",
    ),
    "4.3": Exercise(
        Near(lambda: G / _EPS / (1 - 0.9)),
        "The diameter path may take gL, and that must be at most a tenth of |X|εL.",
        (2 * G / _EPS, "That leaves each node half of εL, and not nine tenths."),
    ),
    "4.5": Exercise(
        exactly(lambda: star_release(20)),
        "Add up the nodes and tree edges, and take away Adm.",
        (36, "That is the weight of the nodes off the path. The band edges on the path count against it."),
    ),
    "5.2": Exercise(
        Near(lambda: len(_only_level(load("halperin-zwick"), k=1).ssa_edges)),
        "With k = 1 the detour of an edge may have just one hop.",
    ),
    "5.3": Exercise(
        Near(lambda: 10**6 * (10**6) ** (1 / 3)),
        "Each node is deleted once, and pays for at most the growth factor.",
        (100, "That is χ, the number for each node."),
    ),
    "6.3": Exercise(
        exactly(lambda: _rho(4 * G + 1, 8 * G)),
        "The worst edge is parallel to a removable one.",
        (8 * G, "That covers the removable edge, but not an edge parallel to it."),
    ),
    "8.1": Exercise(
        exactly(lambda: (2 * 3 - 1) * 110 + 2 * 3 * 4),
        "Count the hops, and then the clusters that the walk crosses.",
        (5 * 110 + 5 * 4, "A walk of five hops crosses six clusters."),
    ),
    "8.2": Exercise(
        exactly(lambda: _rho(5 * 2 * G)),
        "Put β = 2g, and remember the edges parallel to one that the SSA dropped.",
        (5 * 2 * G, "That is s(2g). A parallel edge crosses two more clusters."),
    ),
    "9.1": Exercise(
        Near(lambda: 7000 / (1 - 1 / 8)),
        "Sum the geometric series.",
        (7000 / 7, "That leaves out level 1 itself."),
    ),
    "9.2": Exercise(
        exactly(lambda: 1 + max(4 - 1, 1)),
        "Find the most expensive of α, τ and 1/ε, and multiply by the number of hierarchies.",
        (3, "That is the time of one hierarchy."),
    ),
}
