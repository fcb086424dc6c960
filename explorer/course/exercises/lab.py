"""The tests and hints of the labs' exercises."""

import math
from functools import cache

import explorer
from explorer import Constants, Fate
from explorer.course.exercises.exercise import Choice, Exercise, Near
from explorer.course.exercises.proof import share_of
from explorer.engine.families import FAMILIES
from explorer.examples import load
from explorer.results.explanation import Explanation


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


LAB_EXERCISES = {
    "light-flights": Exercise(
        _is_light_enough, "With k = 1 the stretch is 1 + eps. One more option makes the result lighter."
    ),
    "worst-route": Exercise(
        Choice(_is_the_worst_route, lambda: load("us-airports").edges, "JFK, LAX"),
        "The audit's last check has the edge, as positions; labels has the names.",
    ),
    "too-long": Exercise(
        lambda graph: share_of(graph, Fate.TOO_LONG) > 0,
        "A triangle will do. Compare one side with the other two.",
    ),
    "proven-threshold": Exercise(
        Near(lambda: Constants.paper(FAMILIES["general"].proven_ratio(0.5)).high_degree),
        "First find the ratio ε from ρε = 0.5; a node is high from 2g/ε.",
    ),
    "no-repairs": Exercise(
        _needs_no_guard, "Repairs come from wide clusters. Which constant makes them narrower?"
    ),
}
