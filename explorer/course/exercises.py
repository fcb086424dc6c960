"""All exercises by number. Those on the code are here, and those on the proof in `proof_exercises.py`.

The questions are in the notebooks. Each test works its answer out, so it stays true when the engine changes.
"""

import math
from collections.abc import Callable
from functools import cache
from itertools import combinations, count
from typing import Any

import networkx as nx
import numpy as np

import explorer
from explorer import Constants, Level, Step
from explorer.analysis.explanation import Explanation
from explorer.course.exercise import Choice, Exercise, Near
from explorer.course.proof_exercises import PROOF_EXERCISES
from explorer.engine.families import FAMILIES
from explorer.examples import load


def _only_level(data: Any, **options: Any) -> Level:
    return next(explorer.levels(data, **options))


def _least_k_for_400_edges() -> int:
    graph = load("town-and-trail")
    return next(k for k in range(1, 7) if len(explorer.light_spanner(graph, k=k).edges) < 400)


def _defeats_greedy(graph: nx.Graph) -> bool:
    kept = len(explorer.greedy_spanner(graph, 2.9).edges)
    return len(graph) == 10 and kept == len(graph.edges) >= 25 and not nx.is_weighted(graph)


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


def _is_a_sound_ssa(ssa: Callable[..., Any]) -> bool:
    seen = []

    def watched(cluster_graph: nx.Graph, source: Any) -> Any:
        answer = ssa(cluster_graph, source)
        chosen = nx.create_empty_copy(cluster_graph)
        chosen.add_edges_from(edge[:2] for edge in (answer.edges if isinstance(answer, nx.Graph) else answer))
        hops = dict(nx.all_pairs_shortest_path_length(chosen, 2 * cluster_graph.graph["k"] - 1))
        seen.append(
            (all(b in hops[a] for a, b in cluster_graph.edges), len(chosen.edges) < len(cluster_graph.edges))
        )
        return chosen

    explorer.light_spanner(load("random-graph"), ssa=watched)
    return all(sound for sound, _ in seen) and any(sparser for _, sparser in seen)


def _needs_no_guard(constants: Constants) -> bool:
    points = load("random-points")
    spanner = explorer.light_spanner(points, constants=constants)
    return (
        isinstance(constants, Constants)
        and spanner.repaired == 0
        and len(spanner.edges) < len(spanner.input_edges) / 2
    )


def _is_light_enough(spanner: explorer.Spanner) -> bool:
    same = set(spanner.labels) == set(load("us-airports"))
    return same and spanner.measure_stretch() <= 2 and spanner.lightness < 3


@cache
def _explained_flights() -> tuple[Explanation, float]:
    why = explorer.explain(load("us-airports"))
    return why, why.spanner.measure_stretch()


def _is_the_worst_route(codes: tuple[str, str]) -> bool:
    why, worst = _explained_flights()
    return math.isclose(why.edge(*map(why.spanner.labels.index, codes)).stretch, worst)


_ON_THE_CODE = {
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
    "1.2": Exercise(
        _defeats_greedy, "An edge can go only if it lies on a triangle. Which dense graphs have none?"
    ),
    "2.1": Exercise(
        Near(lambda: Constants.visible(0.1).hierarchies),
        "Each band climbs by 1 + ψ, and together they must climb by 1/ε.",
    ),
    "2.2": Exercise(_finds_levels, "Level i begins at w̄/εⁱ. Take a logarithm, and round down."),
    "3.1": Exercise(
        Near(_least_degree_that_stops_step_one, 1e-6),
        "Count the hub's edges in the cluster graph: a removable one is not there.",
    ),
    "3.2": Exercise(
        Choice(_pairs_two_intervals, lambda: combinations(range(40), 2), "0, 39"),
        "Both ends must be blue, and far enough apart along the path not to be removable.",
    ),
    "4.1": Exercise(
        _finds_corrected_changes, "Δ is the children's potential less the parent's; then correct it."
    ),
    "4.2": Exercise(
        Near(lambda: explorer.explain(load("ladder")).ledger(1)[0].price),
        "Divide the weight bought by the potential released, or read the ledger.",
    ),
    "5.1": Exercise(
        _is_a_sound_ssa,
        "Try greedy with the weights ignored: skip an edge whose ends are already within 2k − 1 hops.",
    ),
    "5.2": Exercise(
        Near(lambda: len(_only_level(load("halperin-zwick"), k=1).ssa_edges)),
        "With k = 1 the way round an edge may have just one hop.",
    ),
    "6.1": Exercise(
        Near(lambda: Constants.paper(FAMILIES["general"].proven_ratio(0.5)).high_degree),
        "First find the ratio ε from ρε = 0.5; a node is high from 2g/ε.",
    ),
    "6.2": Exercise(_needs_no_guard, "Repairs come from wide clusters. Which constant makes them narrower?"),
    "7.1": Exercise(
        _is_light_enough, "With k = 1 the stretch is 1 + eps. One more option makes the result lighter."
    ),
    "7.2": Exercise(
        Choice(_is_the_worst_route, lambda: load("us-airports").edges, "JFK, LAX"),
        "The audit's last check has the edge, as positions; labels has the names.",
    ),
}
EXERCISES = dict(sorted((_ON_THE_CODE | PROOF_EXERCISES).items()))
