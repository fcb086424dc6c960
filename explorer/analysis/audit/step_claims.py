"""Lemmas 6.1 to 6.10: what each clustering step leaves. docs/audit.md derives the constants."""

from collections.abc import Iterator

import numpy as np

from explorer.analysis.audit.cases import Hypothesis
from explorer.analysis.audit.check import Check
from explorer.analysis.audit.facts import LONG_IF_DEGENERATE, Facts
from explorer.engine.constants import G
from explorer.engine.steps.grouping import Step


def step_one(facts: Facts) -> Iterator[Check]:
    ones, shapes, ends = facts.formed_in(Step.ONE), facts.after_two, facts.graph.ends
    threshold = facts.problem.constants.high_degree
    yield ones.none("Lemma 6.1(1)", "Step 1 subgraphs that are not trees", ~shapes.is_tree)
    near_high = facts.flags(ends[(facts.degree[ends] >= threshold).any(axis=1)].ravel())
    yield facts.nodes.none(
        "Lemma 6.1(2)",
        "nodes on which Step 1 and the high nodes' neighbourhood differ",
        near_high != (facts.clustering.joined_in == Step.ONE),
        facts.with_step_one,
    )
    two_edges = Hypothesis(threshold > 1, "two edges at a high node")
    yield ones.check("Lemma 6.1(3), lower", "Adm ÷ Lᵢ after Step 1", shapes.diameter, "≥", 1, two_edges)
    yield ones.check("Lemma 6.1(3), upper", "Adm ÷ Lᵢ after Step 1", shapes.diameter, "≤", 13, facts.proven)
    yield ones.check("Lemma 6.1(4)", "nodes in a Step 1 subgraph", shapes.size, "≥", threshold)


def step_two(facts: Facts) -> Iterator[Check]:
    twos, shapes, proven = facts.formed_in(Step.TWO), facts.after_two, facts.proven
    unbranched = ~(shapes.is_tree & facts.branches(shapes))
    yield twos.none("Lemma 6.2(1)", "Step 2 subgraphs that are not branching trees", unbranched, proven)
    yield twos.check("Lemma 6.2(2), lower", "Adm ÷ Lᵢ after Step 2", shapes.diameter, "≥", 1)
    what = "Adm ÷ Lᵢ after Step 2 (the proof's bound, not the statement's 2)"
    yield twos.check("Lemma 6.2(2), upper", what, shapes.diameter, "≤", 2 + 2 * (G + 1) * facts.eps, proven)
    yield twos.check(
        "Lemma 6.2(3)", "nodes in a Step 2 subgraph", shapes.size, "≥", 1 / (2 * G * facts.eps), proven
    )
    left = facts.left_after(Step.TWO)
    yield facts.nodes.none("Lemma 6.2(4)", "forks in long trees after Step 2", left.long & (left.degree > 2))


def step_three(facts: Facts) -> Iterator[Check]:
    grown = facts.final.graphs.total(facts.clustering.joined_in == Step.THREE) > 0
    with np.errstate(invalid="ignore"):
        growth = facts.after_four.diameter - facts.after_two.diameter
    yield facts.subgraphs.among(grown).check(
        "Lemma 6.3", "Adm ÷ Lᵢ added by Step 3", growth, "≤", 4, facts.proven
    )
    forks = facts.left_after(Step.THREE).long & (facts.tree_degree > 2)
    yield facts.nodes.none("Lemma 6.3(2)", "the tree's branching nodes left on long paths", forks)


def step_four(facts: Facts) -> Iterator[Check]:
    fours, shapes, proven, eps = facts.formed_in(Step.FOUR), facts.after_four, facts.proven, facts.eps
    yield fours.check("Lemma 6.4(1)", "edges of ℰᵢ in a Step 4 subgraph", facts.band_edges_inside, "=", 1)
    yield fours.check("Lemma 6.4(2), lower", "Adm ÷ Lᵢ after Step 4", shapes.diameter, "≥", 1, proven)
    yield fours.check("Lemma 6.4(2), upper", "Adm ÷ Lᵢ after Step 4", shapes.diameter, "≤", 5, proven)
    what = "nodes in a Step 4 subgraph"
    yield fours.check("Lemma 6.4(3), lower", what, shapes.size, "≥", facts.fewest_nodes, proven)
    yield fours.check("Lemma 6.4(3), upper", what, shapes.size, "≤", 4 / eps, proven)
    each = shapes.corrected / (np.maximum(1, shapes.size) * eps**2)
    yield fours.check("Lemma 6.4(4)", "Δ⁺ per node ÷ ε²Lᵢ after Step 4", each, "≥", G / 4, proven)
    blue_pairs = facts.left_for_five.blue[facts.graph.ends].all(axis=1)
    yield facts.edges.none("Lemma 6.4(5)", "edges left between blue nodes", blue_pairs, facts.heeds_band)


def step_five(facts: Facts) -> Iterator[Check]:
    fives, shapes, proven, eps = facts.formed_in(Step.FIVE_B), facts.final, facts.proven, facts.eps
    not_paths = ~shapes.is_tree | facts.branches(shapes) | (facts.band_edges_inside > 0)
    yield fives.none("Lemma 6.8(1)", "Step 5B pieces that are not paths of the tree", not_paths)
    yield fives.check("Lemma 6.8(2), lower", "Adm ÷ Lᵢ of a Step 5B piece", shapes.diameter, "≥", 1)
    longest = 2 + (G + 2) * eps
    what = "Adm ÷ Lᵢ of a Step 5B piece (the statement's 2, plus a node and two edges)"
    yield fives.check("Lemma 6.8(2), upper", what, shapes.diameter, "≤", longest, proven)
    what = "nodes in a Step 5B piece"
    yield fives.check("Lemma 6.8(3), lower", what, shapes.size, "≥", facts.fewest_nodes, proven)
    yield fives.check("Lemma 6.8(3), upper", what, shapes.size, "≤", longest / eps, proven)


def degenerate_edge_limit(facts: Facts) -> float:
    """At most 2/ε red nodes, each of low degree."""
    return 2 / facts.eps * facts.problem.constants.high_degree


def degenerate_case(facts: Facts) -> Iterator[Check]:
    nodes, component = facts.nodes.among(facts.degenerate), facts.component_of
    long = Hypothesis(facts.left_for_five.long, LONG_IF_DEGENERATE)
    yield nodes.none("Lemma 6.10, a path", "forks in a degenerate tree", facts.tree_degree > 2, long)
    edges = np.bincount(component, facts.degree)[component] / 2
    yield nodes.check(
        "Lemma 4.21(4), 6.10, few edges",
        "edges of ℰᵢ in the degenerate case",
        edges,
        "≤",
        degenerate_edge_limit(facts),
        facts.proven & long,
    )


def step_claims(facts: Facts) -> Iterator[Check]:
    for claims in (step_one, step_two, step_three, step_four, step_five, degenerate_case):
        yield from claims(facts)
