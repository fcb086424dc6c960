"""Checks the claims about stretch: of the SSA, of each band, of a point set's base spanner, and of the final spanner.

An edge's *stretch* is the distance between its ends in the spanner ÷ its weight. Each level of the construction
decides one *band* of edges, of nearly equal weight, and hands those between clusters of high degree to a sparse
spanner algorithm (SSA). With t the target stretch and ε the ratio between levels, the paper claims:

- Theorem 3.5: on general graphs, an edge that the SSA drops has a detour of at most 2k − 1 of the edges that it
  keeps.
- Lemmas 3.2, 3.6 and 3.8: an edge given to the SSA has a stretch of at most t(1 + sε), where s depends on the SSA.
- Claim 4.30: every edge of a band has a stretch of at most t(1 + ρε), once its level is done.

Each is measured by shortest-path searches that share no code with the engine, and use none of its potentials.

- `GrowingGraph` (measures/growing_graph.py) runs the searches, over only the first `known` edges of a list.
- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. `journal.bands` has each level's edges,
  and `Terms` (auditing/terms.py) has t, s (`ssa_slack`), ρ, and the hypothesis `stretch_proven`: that the run has the
  paper's constants, SSA and steps.
- `Cases` (auditing/cases.py) are the things that a claim is tested on. `check` compares a value for each with a
  bound, and gives a `Check`: one row of the report, for the worst case. A failure is a fault only if the run meets
  the hypothesis, if one is given as the last argument.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import Cases, Hypothesis
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.journal import Journal
from explorer.auditing.measures.growing_graph import GrowingGraph
from explorer.auditing.measures.neighbours import near_pairs
from explorer.auditing.measures.pairs import euclidean_distance, pair_keys, pairs_in
from explorer.auditing.terms import Terms
from explorer.graph.arrays import Floats, Ints

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

# Up to this many points, the stretch of every pair is measured.
_MOST_POINTS_MEASURED = 1500
# Above that, it is measured for near pairs, and from this many points to all the others.
_SAMPLE = 100


def ssa_hops(facts: Facts) -> Iterator[Check]:
    """Theorem 3.5: each edge that Halperin–Zwick drops has a path of at most 2k − 1 edges that it keeps."""
    terms, ends = facts.terms, facts.graph.ends
    dropped = np.flatnonzero(facts.between_high & ~facts.kept_by_ssa)
    if terms.family != "general" or terms.options.ssa is not None or not len(dropped):
        return
    # Only the high nodes are numbered, since a search's cost grows with the vertices.
    new_number = np.cumsum(facts.node_mask(facts.level.high), dtype=np.int32) - 1
    kept, pairs = new_number[ends[facts.kept_by_ssa & facts.between_high]], new_number[ends[dropped]]
    network = GrowingGraph(len(facts.level.high), kept, np.ones(len(kept)))
    hops, pair = network.most_stretched(pairs, np.ones(len(pairs)), len(kept), 0)
    # Find the edge of the cluster graph that this pair came from, to tell the user where it is.
    row = dropped[(pair_keys(pairs) == pair_keys(np.array([pair]))).argmax()]
    case = Cases.single(**facts.edges.locate(int(row)))
    yield case.check(
        "Theorem 3.5", "edges in the detour of an edge that the SSA dropped", hops, "≤", terms.hops
    )


def band_stretch(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """Claim 4.30 and the SSA's stretch: each band's dropped edges have short detours.

    A detour may use the edges that the paper's rules have kept up to and including that band, and none of the repairs.
    """
    terms, graph, bands = journal.terms, journal.terms.graph, journal.bands
    initial = journal.tree_and_light_edges
    network = GrowingGraph(
        graph.size,
        np.concatenate([graph.ends[initial], *(band.ends[band.kept_by_rules] for band in bands)]),
        np.concatenate([graph.weights[initial], *(band.weights[band.kept_by_rules] for band in bands)]),
    )
    claims = (
        ("SSA stretch", "stretch of an edge given to the SSA", terms.ssa_slack),
        ("Claim 4.30", "stretch of a band's edge, without repairs", terms.rho),
    )
    # Only the worst case is reported, so a band need only be searched for one worse than those before it.
    known, worst = len(initial), {claim: 1.0 for claim, *_ in claims}
    for band in bands:
        known += int(np.count_nonzero(band.kept_by_rules))
        # Claim 4.30 is about the whole band, so it starts from the result for the SSA's edges, and searches the rest.
        stretch, edge = 1.0, None
        for (claim, quantity, slack), edges in zip(
            claims, (band.given_to_ssa, ~band.given_to_ssa), strict=True
        ):
            dropped = edges & ~band.kept_by_rules
            to_beat = max(worst[claim], stretch)
            worst[claim], pair = network.most_stretched(
                band.ends[dropped], band.weights[dropped], known, to_beat
            )
            if pair is not None:
                stretch, edge = worst[claim], pair
            applies = bool(edges.any() if claim == "SSA stretch" else len(edges))
            case = Cases.single(applies, level=band.level, sigma=band.sigma, edge=edge)
            bound = terms.t * (1 + slack * terms.eps)
            yield case.check(claim, quantity, stretch, "≤", bound, terms.stretch_proven)


def _stretch_against_input(
    terms: Terms, ends: Ints, weights: Floats
) -> tuple[str, float, tuple[int, int] | None]:
    """Measure the stretch of the graph with these edges against the run's input. Large point sets are sampled.

    Returns the words for what was measured, the stretch, and a pair of vertices that has it (None if it is 1).
    """
    graph, quantity = terms.graph, "stretch against the input"
    network = GrowingGraph(graph.size, ends, weights)
    if terms.points is None:
        missing = ~pairs_in(graph.ends, ends)
        return quantity, *network.most_stretched(graph.ends[missing], graph.weights[missing], len(ends))
    if graph.size <= _MOST_POINTS_MEASURED:
        return quantity, *network.most_stretched_points(terms.points, np.arange(graph.size), terms.radius)
    sources = np.random.default_rng(0).choice(graph.size, _SAMPLE, replace=False)
    sampled_stretch, far_pair = network.most_stretched_points(terms.points, sources, terms.radius)
    pairs = near_pairs(terms.points)
    distance = euclidean_distance(terms.points[pairs[:, 0]], terms.points[pairs[:, 1]])
    to_search = (distance <= terms.radius) & ~pairs_in(pairs, ends)
    stretch, near_pair = network.most_stretched(
        pairs[to_search], distance[to_search], len(ends), sampled_stretch
    )
    return (
        f"{quantity}, from every point to its near neighbours and from {_SAMPLE} points to all",
        stretch,
        near_pair or far_pair,
    )


def base_stretch(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """A point set's base spanner, which the construction starts from, is within its share of the promised stretch."""
    terms = journal.terms
    if terms.base_stretch > 1:
        quantity, stretch, pair = _stretch_against_input(terms, terms.graph.ends, terms.graph.weights)
        yield Cases.single(edge=pair).check(
            "Base stretch", f"the base's {quantity}", stretch, "≤", terms.base_stretch
        )


def final_stretch(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    """The finished spanner is within its stretch bound.

    That is promised if the proof applies, or if the guard, the certified sums or pruning tested every dropped edge.
    """
    terms = journal.terms
    quantity, stretch, pair = _stretch_against_input(terms, spanner.edges, spanner.weights)
    is_promised = terms.guarded or terms.certified or terms.options.prune or terms.stretch_proven.met
    hypothesis = Hypothesis.of_the_run(
        "the guard, the certified sums, or the paper's constants",
        "" if is_promised else f"the guard, which is off, or {terms.stretch_proven.reason(0)}",
    )
    yield Cases.single(edge=pair).check(
        "Final stretch", quantity, stretch, "≤", terms.stretch_bound, hypothesis
    )
