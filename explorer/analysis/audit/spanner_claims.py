"""The chosen edges: the three selection steps, the SSA's two properties, and the stretch."""

from collections.abc import Iterator

import numpy as np

from explorer.analysis.audit.cases import Cases, Hypothesis
from explorer.analysis.audit.check import Check
from explorer.analysis.audit.facts import Facts
from explorer.engine.constants import G
from explorer.engine.posing.problem import Problem
from explorer.engine.spanner import Spanner, most_stretched, stretch_sample
from explorer.engine.ssa.cones import most_cones
from explorer.graph.arrays import Flags
from explorer.graph.graph import pair_keys
from explorer.search.network import Network


def selection_claims(facts: Facts) -> Iterator[Check]:
    level, graph, problem = facts.level, facts.graph, facts.problem
    between_high = facts.between_high
    chosen = np.isin(pair_keys(level.band_edges[graph.band_rows]), pair_keys(level.ssa_edges))
    owed = facts.clustering.uses_edge | ~between_high | chosen
    what = "edges of ℰᵢ on which Hᵢ and the three steps differ"
    yield facts.edges.none("Lemma 4.26", what, owed != facts.in_h[graph.band_rows])

    ran, high = Cases.single(bool(between_high.any()), **facts.place), max(1, len(level.high))
    what, each = "the SSA's edges per high node (χ)", len(level.ssa_edges) / high
    own, points, k = problem.options.ssa is None, problem.graph.source.points, problem.options.k
    if own and problem.family.uses_k:
        yield ran.check("SSA sparsity", what, each, "≤", high ** (1 / k))
        answer = Network.of(facts.size, graph.ends[chosen], np.ones(np.count_nonzero(chosen)))
        dropped = np.flatnonzero(between_high & ~chosen)
        hops, row = answer.most_stretched(graph.ends[dropped], np.ones(len(dropped)))
        place = facts.place if row is None else facts.edges.locate(int(dropped[row]))
        what = "hops round an edge that the SSA dropped"
        yield Cases.single(len(dropped) > 0, **place).check("Theorem 3.5", what, hops, "≤", 2 * k - 1)
    elif own and problem.family.geometric and points is not None:
        yield ran.check(
            "SSA sparsity", what, each, "≤", most_cones(points.shape[1], problem.constants.band_width)
        )
    else:
        yield ran.measure("SSA sparsity", what, each)


def stretch_claims(facts: Facts, so_far: Network) -> Iterator[Check]:
    """`so_far` is the paper's own spanner up to this band, without the guard's repairs."""
    level, problem = facts.level, facts.problem
    covered = Hypothesis(
        problem.proven_edge_stretch is not None, "the paper's constants, its SSA and all its steps"
    )

    def check(claim: str, quantity: str, edges: Flags, slack: float) -> Check:
        missing = edges & ~facts.in_h
        stretch, row = so_far.most_stretched(level.band_edges[missing], level.band_weights[missing])
        edge = None if row is None else tuple(level.band_edges[missing][row].tolist())
        cases = Cases.single(bool(edges.any()), **facts.place, edge=edge)
        return cases.check(claim, quantity, stretch, "≤", problem.t * (1 + slack * facts.eps), covered)

    offered = np.zeros(len(level.band_edges), np.bool_)
    offered[facts.graph.band_rows] = facts.between_high
    yield check(
        "SSA stretch", "stretch of an edge given to the SSA", offered, problem.family.ssa_slack(2 * G)
    )
    what = "stretch of a band's edge, without repairs"
    yield check("Claim 4.30", what, np.ones_like(offered), problem.family.rho())


def final_stretch(problem: Problem, spanner: Spanner) -> Check:
    sample = stretch_sample(spanner)
    stretch, pair = most_stretched(spanner, sample)
    backed = problem.guarded or problem.options.prune or problem.proven_edge_stretch is not None
    return Cases.single(edge=pair).check(
        "Final stretch",
        f"stretch against the input, from {sample} points" if sample else "stretch against the input",
        stretch,
        "≤",
        spanner.stretch_bound,
        Hypothesis(backed, "the guard, or the paper's constants"),
    )
