"""Checks Lemmas 6.1 to 6.10: the shape, diameter and size of the subgraphs that each clustering step leaves.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. A node weighs its
cluster's potential, and the *augmented diameter* (Adm) counts the weights of nodes as well as edges. A tree of
ungrouped nodes is *long* if its Adm is 6L_i or more.

With ε the ratio L_(i−1) ÷ L_i, the lemmas say that each subgraph has Ω(1/ε) nodes, and an Adm from L_i to a small
multiple of it. They also give each step's shape:

    Lemma 6.1    Step 1 makes trees of the nodes with many edges in ℰ_i, and their neighbours.
    Lemma 6.2    Step 2 makes branching subtrees, until every long tree is a path.
    Lemma 6.3    Step 3 adds to those subgraphs, until nothing branches off a long path.
    Lemma 6.4    Step 4 joins two intervals of long paths (Claim 6.5) by one edge of ℰ_i.
    Lemma 6.8    Step 5 cuts the remaining long paths into pieces.
    Lemma 6.10   If Steps 1 to 4 form nothing, the cluster tree is a path, and ℰ_i has O(1/ε²) edges.

Each function gives its lemma's numbers. Where the paper has O(·) or Ω(·), we take one from the proof. A node weighs
between εL_i and gεL_i, for g = 31, and a tree edge at most εL_i. A tree path of weight L_i therefore has at least
1/((g + 1)ε) nodes (`facts.fewest_nodes`), and at most 1/ε.

The subgraphs are rebuilt from the record as each step left them, and measured by the audit's own code. Whether each
step took the right nodes is checked in `rules/`.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `after_two`, `after_four` and `final` are `Shapes`: arrays by subgraph, with weights in units of L_i. `proven` is
  the hypothesis that the run has all the paper's steps and constants, with ε ≤ 1/256.
- `Cases` (auditing/cases.py) are the things that a claim is tested on. `check` compares a value for each with a
  bound, and gives a `Check`: one row of the report, for the worst case. A failure is a fault only if the run meets
  the hypothesis, if one is given as the last argument. `expect_none` fails if a mask marks any case, and
  `vacuous_beyond` marks a pass that could not have failed.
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
    """Lemma 6.1: Step 1 groups exactly the high nodes, those with 2g/ε or more edges in ℰ_i, and their neighbours.

    Each subgraph is a tree with at least 2g/ε nodes, whose Adm is between L_i and 13L_i.
    """
    subgraphs, shapes, ends = facts.formed_in(Step.ONE), facts.after_two, facts.graph.ends
    threshold = facts.terms.high_degree
    yield subgraphs.expect_none("Lemma 6.1(1)", "Step 1 subgraphs that are not trees", ~shapes.is_tree)
    near_high = facts.node_mask(ends[(facts.degree[ends] >= threshold).any(axis=1)].ravel())
    yield facts.nodes.expect_none(
        "Lemma 6.1(2)",
        "nodes wrongly grouped or left out by Step 1",
        near_high != facts.joined_in(Step.ONE),
        facts.terms.with_step_one,
    )
    # One edge weighs under L_i, so the lower bound needs a star with two.
    two_edges = Hypothesis.of_the_run(
        "two edges at a high node",
        "two edges at a high node, and here one is enough" if threshold <= 1 else "",
    )
    yield subgraphs.check(
        "Lemma 6.1(3), lower", "augmented diameter ÷ Lᵢ after Step 1", shapes.diameter, "≥", 1, two_edges
    )
    yield subgraphs.check(
        "Lemma 6.1(3), upper", "augmented diameter ÷ Lᵢ after Step 1", shapes.diameter, "≤", 13, facts.proven
    )
    yield subgraphs.check("Lemma 6.1(4)", "nodes in a Step 1 subgraph", shapes.size, "≥", threshold)


def step_two(facts: Facts) -> Iterator[Check]:
    """Lemma 6.2: each Step 2 subgraph is a branching tree with Ω(1/ε) nodes, and every long tree left is a path.

    Its Adm is at least L_i. The lemma also says at most 2L_i, which has a counterexample (docs/audit.md), so we use
    its proof's 2(L_i + gεL_i + εL_i). The proof also gives 1/(2gε) nodes.
    """
    subgraphs, shapes, proven = facts.formed_in(Step.TWO), facts.after_two, facts.proven
    unbranched = ~(shapes.is_tree & shapes.branches)
    yield subgraphs.expect_none(
        "Lemma 6.2(1)", "Step 2 subgraphs that are not branching trees", unbranched, proven
    )
    yield subgraphs.check(
        "Lemma 6.2(2), lower", "augmented diameter ÷ Lᵢ after Step 2", shapes.diameter, "≥", 1
    )
    quantity = "augmented diameter ÷ Lᵢ after Step 2 (the proof's bound, not the statement's 2)"
    yield subgraphs.check(
        "Lemma 6.2(2), upper", quantity, shapes.diameter, "≤", 2 + 2 * (G + 1) * facts.eps, proven
    )
    yield at_least_nodes(
        subgraphs, "Lemma 6.2(3)", "nodes in a Step 2 subgraph", shapes, 1 / (2 * G * facts.eps), proven
    )
    leftover = facts.ungrouped_after(Step.TWO)
    yield facts.nodes.expect_none(
        "Lemma 6.2(4)",
        "branching nodes in long trees after Step 2",
        leftover.long & (leftover.forest.degree > 2),
    )


def step_three(facts: Facts) -> Iterator[Check]:
    """Lemma 6.3: Step 3 adds at most 4L_i to a subgraph's Adm, and leaves no branching node on a long path."""
    grown = facts.sum_by_subgraph(facts.joined_in(Step.THREE)) > 0
    with np.errstate(invalid="ignore"):
        growth = facts.after_four.diameter - facts.after_two.diameter
    yield facts.subgraphs.among(grown).check(
        "Lemma 6.3", "augmented diameter ÷ Lᵢ added by Step 3", growth, "≤", 4, facts.proven
    )
    forks = facts.ungrouped_after(Step.THREE).long & (facts.tree.degree > 2)
    yield facts.nodes.expect_none("Lemma 6.3(2)", "the tree's branching nodes left on long paths", forks)


def step_four(facts: Facts) -> Iterator[Check]:
    """Lemma 6.4: a Step 4 subgraph is one edge of ℰ_i with an interval of a long path around each end.

    Its Adm is between L_i and 5L_i, and it has at most 4/ε nodes, since each interval weighs at most 2L_i. The
    proof's weakest case releases the potential Δ⁺ = gεL_i, which is (g/4)ε²L_i per node. Afterwards no edge joins two
    *blue* nodes, those farther than L_i from both ends of a long path.
    """
    subgraphs, shapes, proven, eps = facts.formed_in(Step.FOUR), facts.after_four, facts.proven, facts.eps
    yield subgraphs.check("Lemma 6.4(1)", "edges of ℰᵢ in a Step 4 subgraph", facts.band_edges_inside, "=", 1)
    yield subgraphs.check(
        "Lemma 6.4(2), lower", "augmented diameter ÷ Lᵢ after Step 4", shapes.diameter, "≥", 1, proven
    )
    yield subgraphs.check(
        "Lemma 6.4(2), upper", "augmented diameter ÷ Lᵢ after Step 4", shapes.diameter, "≤", 5, proven
    )
    quantity = "nodes in a Step 4 subgraph"
    yield at_least_nodes(subgraphs, "Lemma 6.4(3), lower", quantity, shapes, facts.fewest_nodes, proven)
    yield subgraphs.check("Lemma 6.4(3), upper", quantity, shapes.size, "≤", 4 / eps, proven)
    per_node = shapes.released / (np.maximum(1, shapes.size) * eps**2)
    yield subgraphs.check(
        "Lemma 6.4(4)", "released potential per node ÷ ε²Lᵢ after Step 4", per_node, "≥", G / 4, proven
    )
    # The long paths that Step 4 left are those that Step 5B cut up. JUST_OVER leaves room for rounding.
    still_blue = facts.step_five_paths.far_from_the_ends(facts.level.scale * JUST_OVER)
    blue_pairs = still_blue[facts.graph.ends].all(axis=1)
    yield facts.edges.expect_none(
        "Lemma 6.4(5)", "edges left between blue nodes", blue_pairs, facts.terms.not_naive
    )


def intervals(facts: Facts) -> Iterator[Check]:
    """Claim 6.5: the weight and size of an *interval*, the part of a long path within L_i of a blue node.

    (a) It weighs nearly 2L_i. (b) Each half, without the blue node, weighs nearly L_i and has Θ(1/ε) nodes.
    """
    pairing, eps, proven, scale = facts.clustering.pairing, facts.eps, facts.proven, facts.level.scale
    if not len(pairing.edges):
        return
    # `line` lays the long paths end to end (measures/lines.py), so an interval is a range of positions.
    line, blue = facts.step_four_paths, facts.graph.ends[pairing.edges].ravel()
    cases = Cases.every(len(blue), lambda row: facts.nodes.locate(int(blue[row])))
    centre = line.position[blue]
    first, last = np.sort(line.position[pairing.intervals].reshape(-1, 2)).T

    def at_least(claim: str, quantity: str, values: np.ndarray, bound: float) -> Check:
        check = cases.check(claim, quantity, values, "≥", bound, proven)
        return vacuous_beyond(check, {"the bound is not even positive": 0})

    weight, quantity = line.weight(first, last) / scale, "augmented diameter ÷ Lᵢ of an interval"
    yield at_least("Claim 6.5(a), lower", quantity, weight, 2 - (3 * G + 2) * eps)
    yield cases.check("Claim 6.5(a), upper", quantity, weight, "≤", 2, proven)
    lighter_half = np.minimum(line.weight(first, centre - 1), line.weight(centre + 1, last)) / scale
    half_bound = 1 - 2 * (G + 1) * eps
    yield at_least(
        "Claim 6.5(b), diameter", "augmented diameter ÷ Lᵢ of half an interval", lighter_half, half_bound
    )
    half_sizes, quantity = np.array((centre - first, last - centre)), "nodes in half an interval"
    yield at_least("Claim 6.5(b), lower", quantity, half_sizes.min(axis=0), half_bound * facts.fewest_nodes)
    yield cases.check("Claim 6.5(b), upper", quantity, half_sizes.max(axis=0), "≤", 1 / eps, proven)


def step_five(facts: Facts) -> Iterator[Check]:
    """Lemma 6.8: each piece that Step 5B cuts from a long path has an Adm between L_i and 2L_i, and Θ(1/ε) nodes.

    A path's last piece takes in a remainder lighter than L_i, and so can exceed 2L_i by a node and two edges.
    """
    pieces, shapes, proven, eps = facts.formed_in(Step.FIVE_B), facts.final, facts.proven, facts.eps
    not_paths = ~shapes.is_tree | shapes.branches | (facts.band_edges_inside > 0)
    yield pieces.expect_none("Lemma 6.8(1)", "Step 5B pieces that are not paths of the tree", not_paths)
    yield pieces.check(
        "Lemma 6.8(2), lower", "augmented diameter ÷ Lᵢ of a Step 5B piece", shapes.diameter, "≥", 1
    )
    longest = 2 + (G + 2) * eps
    quantity = "augmented diameter ÷ Lᵢ of a Step 5B piece (the statement's 2, plus a node and two edges)"
    yield pieces.check("Lemma 6.8(2), upper", quantity, shapes.diameter, "≤", longest, proven)
    quantity = "nodes in a Step 5B piece"
    yield at_least_nodes(pieces, "Lemma 6.8(3), lower", quantity, shapes, facts.fewest_nodes, proven)
    yield pieces.check("Lemma 6.8(3), upper", quantity, shapes.size, "≤", longest / eps, proven)


def red_edge_limit(facts: Facts) -> float:
    """A bound on the edges of ℰ_i in a long *degenerate* tree, one in which Steps 1 to 4 formed nothing.

    By Lemma 6.10 it is a path, and each edge has a *red* end, within L_i of an end of the path. There are at most 2/ε
    red nodes, and none is high.
    """
    return 2 / facts.eps * facts.terms.high_degree


def degenerate_case(facts: Facts) -> Iterator[Check]:
    """Lemma 6.10: a tree in which Steps 1 to 4 form nothing is a path, and has O(1/ε²) edges of ℰ_i.

    Both can fail if the tree is short (docs/audit.md), so we add the hypothesis that it is long. A short tree gets a
    bound of our own, under which it pays for its edges with the potential Δ⁺ that it releases.
    """
    if not facts.degenerate.any():
        return
    nodes, root, is_long = facts.nodes.among(facts.degenerate), facts.tree.root, facts.long_if_degenerate
    message = "branching nodes in a degenerate tree"
    yield nodes.expect_none("Lemma 6.10, a path", message, facts.tree.degree > 2, is_long)
    edge_count = np.bincount(root, facts.degree)[root] / 2  # in each node's tree
    quantity, limit = "edges of ℰᵢ in the degenerate case", red_edge_limit(facts)
    yield nodes.check(
        "Lemma 4.21(4), 6.10, few edges", quantity, edge_count, "≤", limit, facts.proven & is_long
    )
    # A short tree becomes one subgraph, of Adm under 6L_i, so it has at most (Δ⁺ + 6L_i) ÷ εL_i nodes. None is high.
    most_nodes = (facts.final.released[facts.clustering.subgraph_of] + LONG) / facts.eps
    limit_if_short = most_nodes * facts.terms.high_degree / 2
    short = nodes.among(facts.joined_in(Step.FIVE_A))
    yield short.check("Lemma 6.10, a short tree", quantity, edge_count, "≤", limit_if_short, facts.proven)
