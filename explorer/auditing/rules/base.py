"""Checks the *base*, the graph that a point set starts from (section 3.1): all its pairs, or a sparse spanner of them.

The paper first builds a sparse spanner of the points, and then makes it light. Ours is a covering graph
(docs/geometry.md). Each point p takes the others nearest first, and gets an arc to each that is not yet covered. At
stretch t, an arc to r *covers* q if |pr| ÷ t + |rq| ≤ |pq|. Equal points, or *duplicates*, are joined in a chain. For
unit-disk graphs, only pairs within the radius count.

The engine finds the arcs in a tree of boxes. The check rebuilds them from the matrix of all distances, and uses
SciPy's k-d trees for what can be tested at any size.

- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. Its `Terms` (auditing/terms.py) has the
  `points` (None for a graph), the base as `graph`, and t as `base_stretch`.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.

A threshold times `JUST_UNDER` or `JUST_OVER` leaves room for rounding: between the two, either outcome passes.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER, ROUNDING, Cases, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.auditing.measures.neighbours import distinct_points, duplicate_chains, undercutting_pairs
from explorer.auditing.measures.pairs import euclidean_distance, mask_of, pairs_in
from explorer.graph.arrays import Flags, Floats

_MOST_POINTS_COVERED = 1000
# The engine replaces the arcs into a point whose in-degree is about 4 times the highest out-degree, and `covering`
# cannot check a base with such a hub. Ties make the degrees uncertain, so it stops at this lower multiple.
_NEARLY_A_HUB = 3


def distances(journal: Journal) -> Iterator[Check]:
    """Each edge weighs the distance between its points and is within the radius. A base of stretch 1 lacks no pair."""
    terms, points = journal.terms, journal.terms.points
    if points is None or len(points) < 2:
        return
    from scipy.spatial import KDTree

    graph, missing = terms.graph, False
    if terms.base_stretch == 1:
        # In a sparse base, only the first of a point's duplicates has edges to other points.
        tree = KDTree(points[distinct_points(points)[0]] if terms.sparse_base else points)
        listed = len(graph.ends) - (len(points) - tree.n)
        # SciPy counts ordered pairs, and each point with itself.
        missing = 2 * listed + tree.n < tree.count_neighbors(tree, terms.radius * JUST_UNDER)
    length = euclidean_distance(points[graph.ends[:, 0]], points[graph.ends[:, 1]])
    yield Cases.of_edges(graph.ends).rule(
        "Distances",
        {
            "edges whose weight is not their length": weights_differ(graph.weights, length),
            "edges longer than the radius": length > terms.radius * JUST_OVER,
            "edges of a base that should join all pairs, and lacks one": missing,
        },
    )


def copies(journal: Journal) -> Iterator[Check]:
    """In a sparse base, the duplicates of a point form a chain, and only the first has other edges."""
    terms, ends = journal.terms, journal.terms.graph.ends
    if terms.points is None or not terms.sparse_base:
        return
    firsts, place_of = distinct_points(terms.points)
    count, chain_edges = len(place_of), duplicate_chains(place_of)
    missing, other_edges = chain_edges[~pairs_in(chain_edges, ends)], ends[~pairs_in(ends, chain_edges)]
    duplicates = Cases.every(count).among(~mask_of(count, firsts))
    yield duplicates.rule(
        "Copies",
        {
            "duplicate points not joined to the one before": mask_of(count, missing[:, 1]),
            "duplicate points with an edge outside their chain": mask_of(count, other_edges),
        },
    )


def tree(journal: Journal) -> Iterator[Check]:
    """The tree is minimum among all pairs of points. The rule "Minimum tree" compares it only with the base's edges."""
    terms = journal.terms
    if terms.points is None or not terms.sparse_base or len(terms.points) < 2:
        return
    forest = terms.graph.ends[journal.prologue.tree_edges]
    pairs = np.concatenate([*undercutting_pairs(terms.points, forest, terms.radius, 1 - ROUNDING)])
    cases = Cases.of_edges(pairs if len(pairs) else forest)
    yield cases.rule(
        "Tree of the points", {"pairs of points that would make the tree lighter": len(pairs) > 0}
    )


def _arcs(points: Floats, stretch: float, radius: float) -> tuple[Flags, Flags]:
    """Build the covering graph by brute force. Returns its matrix of arcs, and flags for the points with a tie.

    At such a point, rounding or the order of equal distances could give other arcs that are just as right.
    """
    distance = euclidean_distance(points[:, None], points[None])
    arcs, tied = np.zeros(distance.shape, np.bool_), np.zeros(len(points), np.bool_)
    # Row r has the distances from point `tails[r]` to the points that it has yet to cover, and ∞ for the others.
    tails = np.arange(len(points))
    uncovered = np.where((distance > 0) & (distance <= radius), distance, np.inf)
    # In each round, every unfinished point gets an arc to its nearest uncovered point.
    while (unfinished := np.isfinite(uncovered).any(axis=1)).any():
        tails, uncovered = tails[unfinished], uncovered[unfinished]
        heads = uncovered.argmin(axis=1)
        arcs[tails, heads] = True
        uncovered[np.arange(len(tails)), heads] = np.inf
        length = distance[tails, heads][:, None]
        ratio = (length / stretch + distance[heads]) / uncovered
        covered = ratio <= 1
        borderline, equally_near = abs(ratio - 1) < ROUNDING, uncovered < length * JUST_OVER
        tied[tails] |= (borderline | (covered & equally_near)).any(axis=1)
        uncovered[covered] = np.inf
    return arcs, tied


def covering(journal: Journal) -> Iterator[Check]:
    """The base has exactly the covering graph's edges. Only small inputs are checked, and only points with no tie."""
    terms = journal.terms
    if terms.points is None or terms.base_stretch == 1 or not 2 <= len(terms.points) <= _MOST_POINTS_COVERED:
        return
    distinct, place_of = np.unique(terms.points, axis=0, return_inverse=True)
    arcs, tied = _arcs(distinct, terms.base_stretch, terms.radius)
    in_degree, out_degree = arcs.sum(axis=0), arcs.sum(axis=1)
    if in_degree.max() > _NEARLY_A_HUB * out_degree.max():
        return
    # Compare the two as adjacency matrices, on the pairs with no tie at either end.
    expected, recorded = arcs | arcs.T, np.zeros_like(arcs)
    u, v = place_of.ravel()[terms.graph.ends].T
    recorded[u, v] = recorded[v, u] = True
    compared = np.triu(~tied[:, None] & ~tied, 1)
    extra, missing = recorded & ~expected & compared, expected & ~recorded & compared
    cases = Cases.every(len(distinct)).among(~tied)
    yield cases.rule(
        "Base spanner",
        {
            "points with an edge that a shorter one covers": extra.any(axis=1),
            "points that lack an edge which no other covers": missing.any(axis=1),
        },
    )
