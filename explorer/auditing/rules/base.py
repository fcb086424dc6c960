"""Checks the base, which is the graph that a point set starts from: all its pairs, or a sparse covering graph.

In the covering graph (docs/geometry.md), each point p takes the others nearest first, and gets an arc to each that is
not yet covered. At stretch t, an arc to r covers q if |pr| ÷ t + |rq| ≤ |pq|.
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
# cannot check such a base. Ties make the degrees uncertain, so it gives up from this lower multiple.
_NEARLY_A_HUB = 3


def distances(journal: Journal) -> Iterator[Check]:
    """Each edge weighs the distance between its points and is within the radius. A base of stretch 1 lacks no pair."""
    terms, points = journal.terms, journal.terms.points
    if points is None or len(points) < 2:
        return
    from scipy.spatial import KDTree

    graph, missing = terms.graph, False
    if terms.base_stretch == 1:
        # In a sparse base, only the first of a point's copies has edges to other points.
        tree = KDTree(points[distinct_points(points)[0]] if terms.sparse_base else points)
        listed = len(graph.ends) - (len(points) - tree.n)
        missing = 2 * listed + tree.n < tree.count_neighbors(tree, terms.radius * JUST_UNDER)
    straight = euclidean_distance(points[graph.ends[:, 0]], points[graph.ends[:, 1]])
    yield Cases.of_edges(graph.ends).rule(
        "Distances",
        {
            "edges that do not weigh their length": weights_differ(graph.weights, straight),
            "edges longer than the radius": straight > terms.radius * JUST_OVER,
            "edges in a list that lacks some pair": missing,
        },
    )


def copies(journal: Journal) -> Iterator[Check]:
    """In a sparse base, the copies of a point form a chain, and only the first has other edges."""
    terms, ends = journal.terms, journal.terms.graph.ends
    if terms.points is None or not terms.sparse_base:
        return
    firsts, place_of = distinct_points(terms.points)
    chains = duplicate_chains(place_of)
    strays = ends[~pairs_in(ends, chains)]
    yield (
        Cases.every(len(place_of))
        .among(~mask_of(len(place_of), firsts))
        .rule(
            "Copies",
            {
                "copies not joined to the one before": mask_of(
                    len(place_of), chains[~pairs_in(chains, ends), 1]
                ),
                "copies with an edge outside their chain": mask_of(len(place_of), strays),
            },
        )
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
    between = euclidean_distance(points[:, None], points[None])
    waiting = np.where((between > 0) & (between <= radius), between, np.inf)
    arcs, tied = np.zeros(between.shape, np.bool_), np.zeros(len(points), np.bool_)
    tails = np.arange(len(points))
    while (busy := np.isfinite(waiting).any(axis=1)).any():
        tails, waiting = tails[busy], waiting[busy]
        rows, heads = np.arange(len(tails)), waiting.argmin(axis=1)
        arcs[tails, heads], waiting[rows, heads] = True, np.inf
        length = between[tails, heads][:, None]
        detour = (length / stretch + between[heads]) / waiting
        covered = detour <= 1
        tied[tails] |= ((abs(detour - 1) < ROUNDING) | covered & (waiting < length * JUST_OVER)).any(axis=1)
        waiting[covered] = np.inf
    return arcs, tied


def covering(journal: Journal) -> Iterator[Check]:
    """The base has just the edges of the covering graph. Only small inputs are checked, and only points with no tie."""
    terms = journal.terms
    if terms.points is None or terms.base_stretch == 1 or not 2 <= len(terms.points) <= _MOST_POINTS_COVERED:
        return
    places, place_of = np.unique(terms.points, axis=0, return_inverse=True)
    arcs, tied = _arcs(places, terms.base_stretch, terms.radius)
    if arcs.sum(axis=0).max() > _NEARLY_A_HUB * arcs.sum(axis=1).max():
        return
    joined = np.zeros_like(arcs)
    joined[tuple(place_of.ravel()[terms.graph.ends].T)] = True
    owed, joined = arcs | arcs.T, joined | joined.T
    settled = np.triu(~tied[:, None] & ~tied, 1)
    yield (
        Cases.every(len(places))
        .among(~tied)
        .rule(
            "Base spanner",
            {
                "points with an edge that a nearer one covers": (joined & ~owed & settled).any(axis=1),
                "points that lack an edge which none covers": (owed & ~joined & settled).any(axis=1),
            },
        )
    )
