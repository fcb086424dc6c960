"""Checks Theorem 1.2: a spanner of points has constant degree, because the base spanner that it is taken from has.

The *base* is the sparse graph on the points that the construction starts from (docs/geometry.md). Each point gets an
arc to every other that none of its shorter arcs *covers*, which means leading in nearly the same direction. So only
some number C of arcs can leave a point: 115 in the plane at ε = 0.25.

The theorem gives no number, so the audit uses 6C + 2. A point has up to C arcs out, 4C arcs in, and two edges to its
duplicates. The last C is a margin for the base's long bridging edges and tree edges, whose constant we have not
worked out. In three dimensions C is about 5,400, so the bound is *vacuous*, or impossible to fail, on smaller sets
without duplicates. The degrees are counted from the lists of edges.

- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. Its `Terms` (auditing/terms.py) has the
  `points`, the base as `graph`, and the base's stretch.
- `Cases.check` (auditing/cases.py) compares a value for each edge with a bound, and gives a `Check`: one row of the
  report, for the worst edge.
"""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import Cases, vacuous_beyond
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.auditing.measures.neighbours import distinct_points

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
    # The spherical caps of half that angle around them are disjoint, and each is this fraction of the sphere.
    cap = float(betainc((dimension - 1) / 2, 1 / 2, ((1 - 1 / stretch) / 2) ** 2)) / 2
    return 1 / cap if cap else math.inf


def degrees(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    """Check the maximum degree of the base and of the spanner. A graph, or a complete base, has no such bound."""
    terms, points = journal.terms, journal.terms.points
    if points is None or not terms.sparse_base or not len(terms.graph.ends):
        return
    directions = np.floor(_most_directions(points.shape[1], terms.base_stretch))
    # A point has at most one edge to each other distinct point, and two to its duplicates.
    bound = min(_EDGES_PER_DIRECTION * directions, len(distinct_points(points)[0]) - 1) + 2
    for claim, name, ends in (
        ("Base degree", "base", terms.graph.ends),
        ("Theorem 1.2", "spanner", spanner.edges),
    ):
        degree = np.bincount(ends.ravel(), minlength=len(points))
        check = Cases.of_edges(ends).check(
            claim, f"the maximum degree of the {name}", degree[ends].max(axis=1), "≤", bound
        )
        yield vacuous_beyond(check, {"a point joined to all the others would pass too": len(points) - 1})
