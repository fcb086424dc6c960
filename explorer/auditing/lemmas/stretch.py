"""Measures stretch by shortest-path searches: of the SSA, of each band, of a point set's base, and of the spanner."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import Cases, Hypothesis
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.journal import Journal
from explorer.auditing.measures.growing_graph import GrowingGraph
from explorer.auditing.measures.neighbours import near_pairs
from explorer.auditing.measures.pairs import among, apart, keys_of
from explorer.auditing.terms import Terms
from explorer.graph.arrays import Floats, Ints

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

_MOST_POINTS_MEASURED, _SAMPLE = 1500, 100


def ssa_hops(facts: Facts) -> Iterator[Check]:
    """Theorem 3.5: each edge that Halperin–Zwick drops has a path of at most 2k − 1 edges that it keeps."""
    terms, ends = facts.terms, facts.graph.ends
    dropped = np.flatnonzero(facts.between_high & ~facts.chosen)
    if terms.family != "general" or terms.options.ssa is not None or not len(dropped):
        return
    # Only the high nodes are numbered, since a search's cost grows with the vertices.
    among_high = np.cumsum(facts.flags(facts.level.high), dtype=np.int32) - 1
    kept, pairs = among_high[ends[facts.chosen & facts.between_high]], among_high[ends[dropped]]
    network = GrowingGraph(len(facts.level.high), kept, np.ones(len(kept)))
    hops, pair = network.most_stretched(pairs, np.ones(len(pairs)), len(kept), 0)
    row = dropped[(keys_of(pairs) == keys_of(np.array([pair]))).argmax()]
    case = Cases.single(**facts.edges.locate(int(row)))
    yield case.check("Theorem 3.5", "hops round an edge that the SSA dropped", hops, "≤", terms.hops)


def band_stretch(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """Claim 4.30 and the SSA's stretch: each band's dropped edges have short detours.

    A detour may use the edges that the paper's rules have kept up to and including that band, and none of the repairs.
    """
    terms, graph, bands = journal.terms, journal.terms.graph, journal.bands
    network = GrowingGraph(
        graph.size,
        np.concatenate([graph.ends[journal.opening], *(band.ends[band.in_h] for band in bands)]),
        np.concatenate([graph.weights[journal.opening], *(band.weights[band.in_h] for band in bands)]),
    )
    claims = (
        ("SSA stretch", "stretch of an edge given to the SSA", terms.ssa_slack),
        ("Claim 4.30", "stretch of a band's edge, without repairs", terms.rho),
    )
    # Only the worst case is reported, so a band need only be searched for one worse than those before it.
    known, worst = len(journal.opening), {claim: 1.0 for claim, *_ in claims}
    for band in bands:
        known += int(np.count_nonzero(band.in_h))
        stretch, edge = 1.0, None
        for (claim, what, slack), edges in zip(claims, (band.offered, ~band.offered), strict=True):
            missing = edges & ~band.in_h
            bar = max(worst[claim], stretch)
            found, pair = network.most_stretched(band.ends[missing], band.weights[missing], known, bar)
            if pair is not None:
                stretch, edge = found, pair
            worst[claim] = found
            applies = bool(edges.any() if claim == "SSA stretch" else len(edges))
            case = Cases.single(applies, level=band.level, sigma=band.sigma, edge=edge)
            yield case.check(claim, what, stretch, "≤", terms.t * (1 + slack * terms.eps), terms.covered)


def _against_the_input(
    terms: Terms, ends: Ints, weights: Floats
) -> tuple[str, float, tuple[int, int] | None]:
    """Measure the stretch of the graph with these edges against the run's input. Large point sets are sampled.

    Returns the words for what was measured, the stretch, and a pair of vertices that has it (None if it is 1).
    """
    graph, what = terms.graph, "stretch against the input"
    network = GrowingGraph(graph.size, ends, weights)
    if terms.points is None:
        missing = ~among(graph.ends, ends)
        return what, *network.most_stretched(graph.ends[missing], graph.weights[missing], len(ends))
    if graph.size <= _MOST_POINTS_MEASURED:
        return what, *network.most_stretched_points(terms.points, np.arange(graph.size), terms.radius)
    sources = np.random.default_rng(0).choice(graph.size, _SAMPLE, replace=False)
    sampled, far = network.most_stretched_points(terms.points, sources, terms.radius)
    pairs = near_pairs(terms.points)
    straight = apart(terms.points[pairs[:, 0]], terms.points[pairs[:, 1]])
    owed = (straight <= terms.radius) & ~among(pairs, ends)
    stretch, near = network.most_stretched(pairs[owed], straight[owed], len(ends), sampled)
    return f"{what}, at every point's near pairs and all pairs of {_SAMPLE} points", stretch, near or far


def base_stretch(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    terms = journal.terms
    if terms.base_stretch > 1:
        what, stretch, pair = _against_the_input(terms, terms.graph.ends, terms.graph.weights)
        yield Cases.single(edge=pair).check(
            "Base stretch", f"the base's {what}", stretch, "≤", terms.base_stretch
        )


def final_stretch(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    terms = journal.terms
    what, stretch, pair = _against_the_input(terms, spanner.edges, spanner.weights)
    unbacked = not (terms.guarded or terms.certified or terms.options.prune or terms.covered.met)
    backed = Hypothesis.of_the_run(
        "the guard, the certified sums, or the paper's constants",
        unbacked and f"the guard, which is off, or {terms.covered.reason(0)}",
    )
    yield Cases.single(edge=pair).check("Final stretch", what, stretch, "≤", terms.stretch_bound, backed)
