"""Checks the potential argument: that the recorded potentials add up, and that the subgraphs release enough.

At level i, of scale L_i, five steps group the clusters, or *nodes*, into *subgraphs*, which become the next level's
clusters. A node weighs its *potential* Φ. A subgraph's own potential is its *augmented diameter* (Adm), which counts
the weights of nodes as well as edges (Lemmas 4.17 and 4.25). Its potential change Δ is its nodes' potentials less its
own, and these changes add up to the level's (Claim 4.18). Its *corrected* change Δ⁺, which we call the potential that
it *releases*, adds the weight of its tree edges (Definition 4.20). Lemmas 6.12 to 6.15 bound Δ⁺ from below, so that
it can pay for the edges that the level keeps.

The audit measures each Adm again from the subgraph's edges, and uses its own Δ⁺ for the bounds. ε is the ratio
L_(i−1) ÷ L_i, and g = 31.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.final` has arrays by subgraph, with weights in units of L_i; its `released` is Δ⁺. `proven` is the hypothesis
  that the run has all the paper's steps and constants, with ε ≤ 1/256.
- `Cases` (auditing/cases.py) are the things that a claim is tested on. `check` compares a value for each with a
  bound, and gives a `Check`: one row of the report, for the worst case. A failure is a fault only if the run meets
  the hypothesis, if one is given as the last argument.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import Cases, safe_ratio
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.terms import G
from explorer.engine.steps.grouping import Step

# Lemma 6.15's constant c: on average, each node that must pay releases at least cε²L_i. A piece at the end of a path
# may release nothing, but it has under 3(g + 1) times the nodes of the attached piece that pays for it.
AVERAGE_RELEASE = 1 / ((G + 1) * (3 * G + 4))


def bookkeeping(facts: Facts) -> Iterator[Check]:
    """Lemma 4.25, Claim 4.18 and Definition 4.20: the recorded Φ, Δ and Δ⁺ equal those measured here."""
    level, shapes, scale, subgraphs = facts.level, facts.final, facts.level.scale, facts.subgraphs
    quantity = "potential ÷ Lᵢ, against the measured augmented diameter"
    yield subgraphs.check(
        "Lemma 4.25", quantity, facts.clustering.augmented_diameter / scale, "=", shapes.diameter
    )
    if (below := facts.history.below) is not None:
        # This level's nodes are the subgraphs of the level below, and must have their potentials.
        inherited = below.clustering.augmented_diameter
        yield facts.nodes.check("Lemma 4.25", quantity, level.potentials / scale, "=", inherited / scale)

    mst_weight = facts.journal.prologue.tree_weight
    fall = (level.potentials.sum() - shapes.diameter.sum() * scale) / mst_weight
    changes = level.potential_changes.sum() / mst_weight
    quantity = "the subgraphs' potential changes ÷ w(MST), against the level's fall"
    yield facts.whole_level.check("Claim 4.18", quantity, changes, "=", fall)

    for name, recorded, measured in (
        ("potential change", level.potential_changes, shapes.released - shapes.tree_weight),
        ("released potential", level.corrected_changes, shapes.released),
    ):
        quantity = f"{name} ÷ Lᵢ, against its recomputed value"
        yield subgraphs.check("Definition 4.20", quantity, recorded / scale, "=", measured)


def releases(facts: Facts) -> Iterator[Check]:
    """Lemmas 6.12 to 6.15: the lower bounds on Δ⁺ per node. Where the paper has Ω(·), the number is from its proof.

    - Step 1 (6.12): εL_i ÷ 2, as the lemma states.
    - Step 2 (6.13): ε²L_i ÷ (g + 1). A node off the diameter path releases εL_i, and at most g/ε nodes are on it.
    - Step 4 (6.14): gε²L_i ÷ (g + 4). The step releases gεL_i, which covers the 4/ε nodes of its two intervals and
      the g/ε of the diameter path. Any other node pays for itself.
    - All steps (6.15): Δ⁺ is never negative, and averages cε²L_i outside low⁻, the nodes that need not pay.
    """
    shapes, proven, eps = facts.final, facts.proven, facts.eps
    per_node = shapes.released / (np.maximum(1, shapes.size) * eps**2)
    quantity = "released potential per node ÷ εLᵢ in a Step 1 subgraph"
    yield facts.formed_in(Step.ONE).check("Lemma 6.12", quantity, per_node * eps, "≥", 1 / 2, proven)
    for claim, step, bound in (("Lemma 6.13", Step.TWO, 1 / (G + 1)), ("Lemma 6.14", Step.FOUR, G / (G + 4))):
        quantity = f"released potential per node ÷ ε²Lᵢ in a {step} subgraph"
        yield facts.formed_in(step).check(claim, quantity, per_node, "≥", bound, proven)
    yield facts.subgraphs.check(
        "Lemma 4.21(3), 6.15, sign", "released potential ÷ Lᵢ", shapes.released, "≥", 0, proven
    )
    paying = facts.sum_by_subgraph(facts.node_mask(facts.level.low_minus)) == 0
    yield Cases.single(bool(paying.any()), **facts.location).check(
        "Lemma 4.21(3), 6.15, average",
        "released potential per node outside low⁻ ÷ ε²Lᵢ",
        safe_ratio(shapes.released[paying].sum(), shapes.size[paying].sum() * eps**2),
        "≥",
        AVERAGE_RELEASE,
        proven,
    )
