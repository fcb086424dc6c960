"""Checks the potential argument: that the recorded potentials add up, and that the subgraphs release enough."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import Cases, safe_ratio
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.terms import G
from explorer.engine.steps.grouping import Step

# Lemma 6.15: each node outside low⁻ releases at least this many times ε²L_i, on average.
AVERAGE_RELEASE = 1 / ((G + 1) * (3 * G + 4))


def bookkeeping(facts: Facts) -> Iterator[Check]:
    """Lemma 4.25, Claim 4.18 and Definition 4.20: the recorded Φ, Δ and Δ⁺ equal those measured here."""
    level, shapes, scale = facts.level, facts.final, facts.level.scale
    recorded = facts.clustering.augmented_diameter / scale
    what = "Φ ÷ Lᵢ, against Adm found afresh"
    yield facts.subgraphs.check("Lemma 4.25", what, recorded, "=", shapes.diameter)
    if (below := facts.history.below) is not None:
        handed_up = below.clustering.augmented_diameter
        yield facts.nodes.check("Lemma 4.25", what, level.potentials / scale, "=", handed_up / scale)
    tree_weight = facts.journal.prologue.tree_weight
    fall = (level.potentials.sum() - shapes.diameter.sum() * scale) / tree_weight
    changes = level.potential_changes.sum() / tree_weight
    yield facts.whole_level.check("Claim 4.18", "ΣΔ(X) ÷ w(MST), against the fall in Φ", changes, "=", fall)
    own = shapes.released - shapes.tree_weight
    what = "Δ ÷ Lᵢ, against its sum taken afresh"
    yield facts.subgraphs.check("Definition 4.20", what, level.potential_changes / scale, "=", own)
    what = "Δ⁺ ÷ Lᵢ, against its sum taken afresh"
    yield facts.subgraphs.check(
        "Definition 4.20", what, level.corrected_changes / scale, "=", shapes.released
    )


def releases(facts: Facts) -> Iterator[Check]:
    """Lemmas 6.12 to 6.15: the lower bounds on Δ⁺, the potential that a subgraph releases."""
    shapes, proven, eps = facts.final, facts.proven, facts.eps
    each = shapes.released / (np.maximum(1, shapes.size) * eps**2)
    what = "Δ⁺ per node ÷ εLᵢ in a Step 1 subgraph"
    yield facts.formed_in(Step.ONE).check("Lemma 6.12", what, each * eps, "≥", 1 / 2, proven)
    for claim, step, least in (("Lemma 6.13", Step.TWO, 1 / (G + 1)), ("Lemma 6.14", Step.FOUR, G / (G + 4))):
        what = f"Δ⁺ per node ÷ ε²Lᵢ in a {step} subgraph"
        yield facts.formed_in(step).check(claim, what, each, "≥", least, proven)
    yield facts.subgraphs.check("Lemma 4.21(3), 6.15, sign", "Δ⁺ ÷ Lᵢ", shapes.released, "≥", 0, proven)
    paying = facts.sum_by_subgraph(facts.node_mask(facts.level.low_minus)) == 0
    yield Cases.single(bool(paying.any()), **facts.location).check(
        "Lemma 4.21(3), 6.15, average",
        "Δ⁺ per node outside low⁻ ÷ ε²Lᵢ",
        safe_ratio(shapes.released[paying].sum(), shapes.size[paying].sum() * eps**2),
        "≥",
        AVERAGE_RELEASE,
        proven,
    )
