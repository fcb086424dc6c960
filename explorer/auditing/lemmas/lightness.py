"""Checks the bounds on weight: of one level (Claim 4.31), one hierarchy (Lemma 4.8) and the spanner (Theorem 1.7).

A level may buy edges of weight λ (`price`) for each unit of potential that it releases. It also has an `allowance` for
degenerate trees, which may release nothing. λ depends on χ, the number of edges that the SSA keeps for each high node.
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


def _weighed(check: Check, everything: float) -> Check:
    """A check of a weight, marked as vacuous if its bound is too large to fail.

    The weight must be in units that no single edge exceeds. `everything` is the weight of all the edges on offer.
    """
    beyond_any = f"no input within the limit of {number(MOST_EDGES / 1e6)} million edges could weigh so much"
    return vacuous_beyond(check, {beyond_any: MOST_EDGES, _KEEPING_ALL: everything})


def _promised_sparsity(facts: Facts) -> float | None:
    """The χ that the family's SSA promises, or None if it promises no number."""
    terms = facts.terms
    if terms.options.ssa is not None or terms.family == "minor-free":
        return None
    if terms.points is None or not terms.geometric:
        return max(1, len(facts.level.high)) ** (1 / terms.options.k)
    dimension = terms.points.shape[1]
    if dimension == 2:
        return math.ceil(math.tau / terms.band_width)
    # The cells on the 2d faces of a cube, and one cone for a neighbour at the same place.
    digits = (dimension - 1) * math.log10(2 * math.sqrt(dimension) / terms.band_width + 2)
    return 2 * dimension * 10 ** min(digits, 200) + 1


def _offered(facts: Facts) -> float:
    """The number of edges that the SSA was given for each high node."""
    return np.count_nonzero(facts.between_high) / max(1, len(facts.level.high))


def sparsity(facts: Facts) -> Iterator[Check]:
    """The SSA keeps no more edges for each high node than it promises."""
    ran, promised = Cases.single(bool(facts.between_high.any()), **facts.place), _promised_sparsity(facts)
    what, each = (
        "the SSA's edges per high node (χ)",
        len(facts.level.ssa_edges) / max(1, len(facts.level.high)),
    )
    if promised is None:
        yield ran.measure("SSA sparsity", what, each)
    else:
        yield vacuous_beyond(
            ran.check("SSA sparsity", what, each, "≤", promised), {_KEEPING_ALL: _offered(facts)}
        )


def _short_tree_limit(terms: Terms) -> float:
    """A bound on the number of edges in a short degenerate tree that its Δ⁺ does not pay for."""
    return LONG / terms.eps * terms.high_degree / 2


def level_weight(facts: Facts) -> Iterator[Check]:
    """Claim 4.31: the potential that a level releases pays for its edges.

    This also adds the level to the running totals in `facts.past`, which `totals` reads at the end.
    """
    level, past, terms = facts.level, facts.past, facts.terms
    # χ comes from what the SSA promises or is given, never from the answer that is being judged.
    chi = min(_offered(facts), _promised_sparsity(facts) or math.inf)
    price = (1 + terms.high_degree + chi) / (AVERAGE_RELEASE * facts.eps**2)
    ends = facts.graph.ends[:, 0]
    unpaid = np.unique(facts.tree.top[ends[facts.degenerate[ends]]])
    allowance = np.where(
        facts.joined_in(Step.FIVE_A)[unpaid], _short_tree_limit(terms), red_edge_limit(facts)
    ).sum()
    past.price = max(past.price, price)
    past.tree_weight_inside += facts.final.tree_weight.sum() * level.scale
    past.allowance += allowance * level.scale

    # The price is so high that it would turn a rounding error into a budget.
    released = round(float(facts.final.corrected.sum()), 9)
    check = Cases.single(bool(facts.in_h.any()), **facts.place).check(
        "Claim 4.31",
        "w(Hᵢ) ÷ Lᵢ, against (λΔᵢ₊₁ + aᵢ) ÷ Lᵢ",
        level.band_weights[facts.in_h].sum() / level.scale,
        "≤",
        price * released + allowance,
        facts.proven,
    )
    yield _weighed(check, level.band_weights.sum() / level.scale)


def totals(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """Lemmas 4.26 and 4.8 for each hierarchy, and Theorem 1.7 for the whole spanner."""
    terms, unit = journal.terms, journal.prologue.tree_weight
    if not unit:
        return
    # A degenerate tree with an edge weighs εL_i or more, and the L_i fall geometrically.
    degenerate = _short_tree_limit(terms) / (terms.eps * (1 - terms.eps))
    bought, most = 0.0, 1.0
    for sigma, past in journal.pasts.items():
        hierarchy, spare = (
            Cases.single(sigma=sigma, level=max(1, len(past.bands))),
            past.price + degenerate,
        )  # A
        extras = (past.price * past.tree_weight_inside + past.allowance) / unit
        yield hierarchy.check("Lemma 4.26, Σaᵢ", "Σaᵢ ÷ w(MST), against A", extras, "≤", spare, terms.proven)
        weight = sum(band.weights[band.in_h].sum() for band in past.bands) / unit
        bound, what = past.price + spare + 1, "a hierarchy's lightness, against λ + A + 1"
        everything = 1 + sum(band.weights.sum() for band in past.bands) / unit
        yield _weighed(hierarchy.check("Lemma 4.8", what, 1 + weight, "≤", bound, terms.proven), everything)
        bought, most = bought + weight, max(most, bound)

    opening = terms.graph.weights[journal.opening].sum() / unit
    what, bound = "lightness, without repairs or pruning", terms.hierarchies * most + 1 / terms.eps
    check = Cases.single().check("Theorem 1.7", what, opening + bought, "≤", bound, terms.proven)
    yield _weighed(check, opening + sum(band.weights.sum() for band in journal.bands) / unit)
