"""Checks Theorem 1.2: a spanner of points has constant degree, because the base spanner that it is taken from has."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import Cases, vacuous_beyond
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.auditing.measures.neighbours import places_of

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

# For each direction, a point may have one arc of its own, four coming in, and one bridge or tree edge.
_EDGES_PER_DIRECTION = 6


def _most_directions(dimension: int, stretch: float) -> float:
    """A bound on how many arcs can leave a point with none covering another.

    At stretch t, any two such arcs are at an angle of at least 2·asin((1 − 1/t)/2).
    """
    from scipy.special import betainc

    if dimension == 1:
        return 2
    # The caps of half that angle round them are disjoint, and each is this part of the sphere.
    cap = float(betainc((dimension - 1) / 2, 1 / 2, ((1 - 1 / stretch) / 2) ** 2)) / 2
    return 1 / cap if cap else math.inf


def degrees(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    terms, points = journal.terms, journal.terms.points
    if points is None or not terms.sparse_base or not len(terms.graph.ends):
        return
    directions = np.floor(_most_directions(points.shape[1], terms.base_stretch))
    # A point has at most one edge to each other place, and two to copies of itself.
    bound = min(_EDGES_PER_DIRECTION * directions, len(places_of(points)[0]) - 1) + 2
    for claim, whose, ends in (
        ("Base degree", "base", terms.graph.ends),
        ("Theorem 1.2", "spanner", spanner.edges),
    ):
        degree = np.bincount(ends.ravel(), minlength=len(points))
        check = Cases.of_edges(ends).check(
            claim, f"the most edges of the {whose} at one point", degree[ends].max(axis=1), "≤", bound
        )
        yield vacuous_beyond(check, {"a point joined to all the others would pass too": len(points) - 1})
