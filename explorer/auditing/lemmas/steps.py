"""Checks Lemmas 6.1 to 6.10: the shape, diameter and size of the subgraphs that each clustering step leaves.

Adm is the augmented diameter, in which a path weighs its edges and the potentials of its nodes. Whether each step took
the right nodes is checked in `rules/`.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, Cases, Hypothesis, vacuous_beyond
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts, Shapes
from explorer.auditing.terms import LONG, G
from explorer.engine.steps.grouping import Step


def at_least_nodes(
    cases: Cases, claim: str, quantity: str, shapes: Shapes, fewest: float, given: Hypothesis
) -> Check:
    """Check that each subgraph has at least `fewest` nodes. A bound of 1 or less is marked as vacuous."""
    check = cases.check(claim, quantity, shapes.size, "≥", fewest, given)
    return vacuous_beyond(check, {"every subgraph has a node": 1})


def step_one(facts: Facts) -> Iterator[Check]:
    ones, shapes, ends = facts.formed_in(Step.ONE), facts.after_two, facts.graph.ends
    threshold = facts.terms.high_degree
    yield ones.expect_none("Lemma 6.1(1)", "Step 1 subgraphs that are not trees", ~shapes.is_tree)
    near_high = facts.node_mask(ends[(facts.degree[ends] >= threshold).any(axis=1)].ravel())
    yield facts.nodes.expect_none(
        "Lemma 6.1(2)",
        "nodes on which Step 1 and the high nodes' neighbourhood differ",
        near_high != facts.joined_in(Step.ONE),
        facts.terms.with_step_one,
    )
    two_edges = Hypothesis.of_the_run(
        "two edges at a high node", threshold <= 1 and "two edges at a high node, and here one is enough"
    )
    yield ones.check("Lemma 6.1(3), lower", "Adm ÷ Lᵢ after Step 1", shapes.diameter, "≥", 1, two_edges)
    yield ones.check("Lemma 6.1(3), upper", "Adm ÷ Lᵢ after Step 1", shapes.diameter, "≤", 13, facts.proven)
    yield ones.check("Lemma 6.1(4)", "nodes in a Step 1 subgraph", shapes.size, "≥", threshold)


def step_two(facts: Facts) -> Iterator[Check]:
    twos, shapes, proven = facts.formed_in(Step.TWO), facts.after_two, facts.proven
    unbranched = ~(shapes.is_tree & shapes.branches)
    yield twos.expect_none(
        "Lemma 6.2(1)", "Step 2 subgraphs that are not branching trees", unbranched, proven
    )
    yield twos.check("Lemma 6.2(2), lower", "Adm ÷ Lᵢ after Step 2", shapes.diameter, "≥", 1)
    what = "Adm ÷ Lᵢ after Step 2 (the proof's bound, not the statement's 2)"
    yield twos.check("Lemma 6.2(2), upper", what, shapes.diameter, "≤", 2 + 2 * (G + 1) * facts.eps, proven)
    yield at_least_nodes(
        twos, "Lemma 6.2(3)", "nodes in a Step 2 subgraph", shapes, 1 / (2 * G * facts.eps), proven
    )
    left = facts.ungrouped_after(Step.TWO)
    yield facts.nodes.expect_none(
        "Lemma 6.2(4)", "forks in long trees after Step 2", left.long & (left.forest.degree > 2)
    )


def step_three(facts: Facts) -> Iterator[Check]:
    grown = facts.sum_by_subgraph(facts.joined_in(Step.THREE)) > 0
    with np.errstate(invalid="ignore"):
        growth = facts.after_four.diameter - facts.after_two.diameter
    yield facts.subgraphs.among(grown).check(
        "Lemma 6.3", "Adm ÷ Lᵢ added by Step 3", growth, "≤", 4, facts.proven
    )
    forks = facts.ungrouped_after(Step.THREE).long & (facts.tree.degree > 2)
    yield facts.nodes.expect_none("Lemma 6.3(2)", "the tree's branching nodes left on long paths", forks)


def step_four(facts: Facts) -> Iterator[Check]:
    fours, shapes, proven, eps = facts.formed_in(Step.FOUR), facts.after_four, facts.proven, facts.eps
    yield fours.check("Lemma 6.4(1)", "edges of ℰᵢ in a Step 4 subgraph", facts.band_edges_inside, "=", 1)
    yield fours.check("Lemma 6.4(2), lower", "Adm ÷ Lᵢ after Step 4", shapes.diameter, "≥", 1, proven)
    yield fours.check("Lemma 6.4(2), upper", "Adm ÷ Lᵢ after Step 4", shapes.diameter, "≤", 5, proven)
    what = "nodes in a Step 4 subgraph"
    yield at_least_nodes(fours, "Lemma 6.4(3), lower", what, shapes, facts.fewest_nodes, proven)
    yield fours.check("Lemma 6.4(3), upper", what, shapes.size, "≤", 4 / eps, proven)
    each = shapes.released / (np.maximum(1, shapes.size) * eps**2)
    yield fours.check("Lemma 6.4(4)", "Δ⁺ per node ÷ ε²Lᵢ after Step 4", each, "≥", G / 4, proven)
    blue_pairs = facts.step_five_paths.far_from_the_ends(facts.level.scale * JUST_OVER)[facts.graph.ends].all(
        axis=1
    )
    yield facts.edges.expect_none(
        "Lemma 6.4(5)", "edges left between blue nodes", blue_pairs, facts.terms.not_naive
    )


def intervals(facts: Facts) -> Iterator[Check]:
    """Claim 6.5: the weight and size of the intervals that Step 4 takes round the ends of an edge."""
    pairing, eps, proven, scale = facts.clustering.pairing, facts.eps, facts.proven, facts.level.scale
    if not len(pairing.edges):
        return
    line, blue = facts.step_four_paths, facts.graph.ends[pairing.edges].ravel()
    cases = Cases.every(len(blue), lambda row: facts.nodes.locate(int(blue[row])))
    centre, (first, last) = line.position[blue], np.sort(line.position[pairing.intervals].reshape(-1, 2)).T

    def at_least(claim: str, quantity: str, values: np.ndarray, least: float) -> Check:
        check = cases.check(claim, quantity, values, "≥", least, proven)
        return vacuous_beyond(check, {"the bound is not even positive": 0})

    whole, what = line.weight(first, last) / scale, "Adm ÷ Lᵢ of an interval"
    yield at_least("Claim 6.5(a), lower", what, whole, 2 - (3 * G + 2) * eps)
    yield cases.check("Claim 6.5(a), upper", what, whole, "≤", 2, proven)
    lighter = np.minimum(line.weight(first, centre - 1), line.weight(centre + 1, last)) / scale
    least = 1 - 2 * (G + 1) * eps
    yield at_least("Claim 6.5(b), diameter", "Adm ÷ Lᵢ of half an interval", lighter, least)
    sides, what = np.array((centre - first, last - centre)), "nodes in half an interval"
    yield at_least("Claim 6.5(b), lower", what, sides.min(axis=0), least * facts.fewest_nodes)
    yield cases.check("Claim 6.5(b), upper", what, sides.max(axis=0), "≤", 1 / eps, proven)


def step_five(facts: Facts) -> Iterator[Check]:
    fives, shapes, proven, eps = facts.formed_in(Step.FIVE_B), facts.final, facts.proven, facts.eps
    not_paths = ~shapes.is_tree | shapes.branches | (facts.band_edges_inside > 0)
    yield fives.expect_none("Lemma 6.8(1)", "Step 5B pieces that are not paths of the tree", not_paths)
    yield fives.check("Lemma 6.8(2), lower", "Adm ÷ Lᵢ of a Step 5B piece", shapes.diameter, "≥", 1)
    longest = 2 + (G + 2) * eps
    what = "Adm ÷ Lᵢ of a Step 5B piece (the statement's 2, plus a node and two edges)"
    yield fives.check("Lemma 6.8(2), upper", what, shapes.diameter, "≤", longest, proven)
    what = "nodes in a Step 5B piece"
    yield at_least_nodes(fives, "Lemma 6.8(3), lower", what, shapes, facts.fewest_nodes, proven)
    yield fives.check("Lemma 6.8(3), upper", what, shapes.size, "≤", longest / eps, proven)


def red_edge_limit(facts: Facts) -> float:
    """A bound on the edges of ℰ_i in a long degenerate tree.

    By Lemma 6.10, it has at most 2/ε red nodes, each of low degree.
    """
    return 2 / facts.eps * facts.terms.high_degree


def degenerate_case(facts: Facts) -> Iterator[Check]:
    """Lemma 6.10: a tree in which Steps 1 to 4 form nothing has few edges of ℰ_i and, if long, is a path."""
    if not facts.degenerate.any():
        return
    nodes, top, long = facts.nodes.among(facts.degenerate), facts.tree.root, facts.long_if_degenerate
    yield nodes.expect_none("Lemma 6.10, a path", "forks in a degenerate tree", facts.tree.degree > 2, long)
    edges, what = np.bincount(top, facts.degree)[top] / 2, "edges of ℰᵢ in the degenerate case"
    limit = red_edge_limit(facts)
    yield nodes.check("Lemma 4.21(4), 6.10, few edges", what, edges, "≤", limit, facts.proven & long)
    # Ours, not the paper's: a short tree has at most (Δ⁺ + 6L_i) ÷ εL_i nodes, and none is high.
    most_nodes = (facts.final.released[facts.clustering.subgraph_of] + LONG) / facts.eps
    limit_if_short = most_nodes * facts.terms.high_degree / 2
    short = nodes.among(facts.joined_in(Step.FIVE_A))
    yield short.check("Lemma 6.10, a short tree", what, edges, "≤", limit_if_short, facts.proven)
