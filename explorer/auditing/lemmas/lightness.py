"""Checks the bounds on weight: of one level (Claim 4.31), one hierarchy (Lemma 4.8) and the spanner (Theorem 1.7).

Lightness is weight ÷ w(MST), where MST is the minimum spanning tree. The construction has μ *hierarchies*. Level i of
one keeps the edges H_i, each lighter than its scale L_i, and merges its clusters, or *nodes*. Each cluster has a
*potential*. The potentials start with a sum of at most w(MST), and their fall Δ at each level pays for H_i:

    Claim 4.31     w(H_i) ≤ λΔ + a_i
    Lemma 4.26     Σa_i ≤ A · w(MST)
    Lemma 4.8      a hierarchy's lightness ≤ λ + A + 1, for the highest λ of its levels
    Theorem 1.7    the spanner's lightness ≤ μ(λ + A + 1) + 1/ε, where the last term is for the light edges

The paper has O(·) for λ, a_i and A, so we take numbers from its proofs. ε is the ratio L_(i−1) ÷ L_i, and g = 31.

- λ = (1 + 2g/ε + χ) ÷ (cε²). A node pays for one edge of its subgraph, under 2g/ε edges if its degree is low, and χ
  edges from the sparse spanner algorithm (SSA) if it is high. On average it releases cε²L_i, where
  c = 1/((g + 1)(3g + 4)) is derived in potential.py.
- a_i is λ × the weight of the tree edges that the merging takes in, plus a budget for each *degenerate* tree, in
  which clustering Steps 1 to 4 form nothing: 4gL_i/ε² if it is long, and 6gL_i/ε² if it is short (steps.py).
- A = λ + 6g ÷ (ε³(1 − ε)), because a tree edge is taken in only once, a degenerate tree with an edge weighs εL_i
  or more, and the L_i are geometric.

At ε ≤ 1/256, λ is over 3×10¹², so most passes are marked *vacuous*: the run could not have failed. The weights are
added up from the recorded edges, without repairs, and the released potential is the audit's own measurement.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.final.released` is Δ⁺ ÷ L_i by subgraph, where Δ⁺ is Δ plus the tree edges taken in.
- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. It has a `History` of running totals
  for each hierarchy, and the run's thresholds, `Terms`. `proven` is the hypothesis that the run has all the paper's
  steps and constants, with ε ≤ 1/256.
- `Cases` (auditing/cases.py) are the things that a claim is tested on. `check` compares a value for each with a
  bound, and gives a `Check`: one row of the report, for the worst case. A failure is a fault only if the run meets
  the hypothesis, if one is given as the last argument.
"""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import Cases, vacuous_beyond
from explorer.auditing.check import Check, number
from explorer.auditing.facts import Facts
from explorer.auditing.journal import Journal
from explorer.auditing.lemmas.potential import AVERAGE_RELEASE
from explorer.auditing.lemmas.steps import red_edge_limit
from explorer.auditing.terms import LONG, Terms
from explorer.engine.steps.grouping import Step
from explorer.graph.limits import MOST_EDGES

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

_KEEPING_ALL = "keeping every edge would pass too"


def _mark_if_vacuous(check: Check, all_edges: float) -> Check:
    """A check of a weight, marked as vacuous if its bound is too large to fail.

    The weight must be in units that no single edge exceeds. `all_edges` is its value if every edge were kept.
    """
    too_large = f"no input within the limit of {number(MOST_EDGES / 1e6)} million edges could weigh so much"
    return vacuous_beyond(check, {too_large: MOST_EDGES, _KEEPING_ALL: all_edges})


def _promised_sparsity(facts: Facts) -> float | None:
    """The χ that the family's SSA promises: n^(1/k) for n high nodes, or the number of cones. None if it has none."""
    terms = facts.terms
    if terms.options.ssa is not None or terms.family == "minor-free":
        return None
    if terms.points is None or not terms.geometric:
        return max(1, len(facts.level.high)) ** (1 / terms.options.k)
    dimension = terms.points.shape[1]
    if dimension == 2:
        return math.ceil(math.tau / terms.band_width)
    # The cells on the 2d faces of a cube, and one cone for a neighbour at the same place. The exponent is capped to
    # avoid overflow.
    digits = (dimension - 1) * math.log10(2 * math.sqrt(dimension) / terms.band_width + 2)
    return 2 * dimension * 10 ** min(digits, 200) + 1


def _edges_given_per_node(facts: Facts) -> float:
    """The number of edges that the SSA was given for each high node."""
    return np.count_nonzero(facts.between_high) / max(1, len(facts.level.high))


def sparsity(facts: Facts) -> Iterator[Check]:
    """The SSA keeps no more edges for each high node than it promises."""
    case = Cases.single(bool(facts.between_high.any()), **facts.location)
    quantity, promised = "the SSA's edges per high node (χ)", _promised_sparsity(facts)
    per_node = len(facts.level.ssa_edges) / max(1, len(facts.level.high))
    if promised is None:
        yield case.measure("SSA sparsity", quantity, per_node)
    else:
        check = case.check("SSA sparsity", quantity, per_node, "≤", promised)
        yield vacuous_beyond(check, {_KEEPING_ALL: _edges_given_per_node(facts)})


def _short_tree_limit(terms: Terms) -> float:
    """A bound on the number of edges in a short degenerate tree that its Δ⁺ does not pay for."""
    return LONG / terms.eps * terms.high_degree / 2


def level_weight(facts: Facts) -> Iterator[Check]:
    """Claim 4.31: the potential that a level releases pays for its edges.

    This also adds the level to the running totals in `facts.history`, which `totals` reads at the end.
    """
    level, history, terms = facts.level, facts.history, facts.terms
    # χ comes from what the SSA promises or is given, never from the answer that is being judged.
    chi = min(_edges_given_per_node(facts), _promised_sparsity(facts) or math.inf)
    lambda_ = (1 + terms.high_degree + chi) / (AVERAGE_RELEASE * facts.eps**2)
    # Each degenerate tree that has an edge gets a budget, in units of L_i. Step 5A groups the short ones.
    first_ends = facts.graph.ends[:, 0]
    roots = np.unique(facts.tree.root[first_ends[facts.degenerate[first_ends]]])
    is_short = facts.joined_in(Step.FIVE_A)[roots]
    degenerate_budget = np.where(is_short, _short_tree_limit(terms), red_edge_limit(facts)).sum()
    history.max_lambda = max(history.max_lambda, lambda_)
    history.tree_weight_inside += facts.final.tree_weight.sum() * level.scale
    history.degenerate_budget += degenerate_budget * level.scale

    # λ is so large that it would turn a rounding error into a real budget.
    released = round(float(facts.final.released.sum()), 9)
    check = Cases.single(bool(facts.kept_by_rules.any()), **facts.location).check(
        "Claim 4.31",
        "the weight that a level keeps ÷ Lᵢ",
        level.band_weights[facts.kept_by_rules].sum() / level.scale,
        "≤",
        lambda_ * released + degenerate_budget,
        facts.proven,
    )
    yield _mark_if_vacuous(check, level.band_weights.sum() / level.scale)


def totals(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """Lemmas 4.26 and 4.8 for each hierarchy, and Theorem 1.7 for the whole spanner. Weights are in units of w(MST)."""
    terms, mst_weight = journal.terms, journal.prologue.tree_weight
    if not mst_weight:
        return
    degenerate_term = _short_tree_limit(terms) / (terms.eps * (1 - terms.eps))
    kept_by_all, largest_bound = 0.0, 1.0
    for sigma, history in journal.histories.items():
        case = Cases.single(sigma=sigma, level=max(1, len(history.bands)))
        a_bound = history.max_lambda + degenerate_term  # the paper's A
        a_sum = (history.max_lambda * history.tree_weight_inside + history.degenerate_budget) / mst_weight
        quantity = "the levels' extra budgets aᵢ, added up ÷ w(MST)"
        yield case.check("Lemma 4.26, Σaᵢ", quantity, a_sum, "≤", a_bound, terms.proven)

        kept = sum(band.weights[band.kept_by_rules].sum() for band in history.bands) / mst_weight
        all_edges = sum(band.weights.sum() for band in history.bands) / mst_weight
        quantity, bound = "a hierarchy's lightness", history.max_lambda + a_bound + 1
        check = case.check("Lemma 4.8", quantity, 1 + kept, "≤", bound, terms.proven)
        yield _mark_if_vacuous(check, 1 + all_edges)
        kept_by_all += kept
        largest_bound = max(largest_bound, bound)

    tree_and_light = terms.graph.weights[journal.tree_and_light_edges].sum() / mst_weight
    all_edges = sum(band.weights.sum() for band in journal.bands) / mst_weight
    quantity = "lightness, without repairs or pruning"
    bound = terms.hierarchies * largest_bound + 1 / terms.eps
    check = Cases.single().check(
        "Theorem 1.7", quantity, tree_and_light + kept_by_all, "≤", bound, terms.proven
    )
    yield _mark_if_vacuous(check, tree_and_light + all_edges)
