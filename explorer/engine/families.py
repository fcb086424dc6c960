"""The four graph families of section 3: each is a sparse spanner algorithm (SSA) and the constants of its stretch."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from explorer.engine.constants import G
from explorer.engine.ssa.cones import cone_ssa
from explorer.engine.ssa.contract import Ssa
from explorer.engine.ssa.halperin_zwick import halperin_zwick
from explorer.engine.ssa.keep_all import keep_all


@dataclass(frozen=True)
class Family:
    name: str
    ssa: Ssa
    # s(β): on an (L, ε, β)-cluster graph, the SSA's stretch is t(1 + s(β)ε).
    ssa_slack: Callable[[float], float]
    uses_k: bool = False  # the stretch is about 2k − 1, and not about 1
    geometric: bool = False  # the input is points
    carries_edges: bool = False  # later bands' edges are contracted level by level, as in section 5

    def t(self, k: int, ratio: float) -> float:
        """The paper's t, when its ε is `ratio`."""
        return 2 * k - 1 if self.uses_k else 1 + ratio

    def promised_stretch(self, k: int, eps: float) -> float:
        return (2 * k - 1 if self.uses_k else 1) * (1 + eps)

    def rho(self, g: float = G) -> float:
        """ρ of Lemma 4.26: the proof reaches stretch t(1 + ρε)."""
        return max(self.ssa_slack(2 * g) + 4 * g, 10 * g)

    def largest_ratio(self, g: float = G) -> float:
        """The largest ε at which Lemma 4.21, and Lemma 3.2 where it is used, apply."""
        clustering = 1 / (8 * (g + 1))
        return min(clustering, 1 / self.rho(g), 1 / (16 * g + 6)) if self.geometric else clustering

    def proven_ratio(self, slack: float) -> float:
        """ε′: the largest ratio at which the proof's stretch is within a factor 1 + slack of the family's."""
        rho = self.rho()
        if self.uses_k:
            return min(slack / rho, self.largest_ratio())
        # The positive root of (1 + x)(1 + ρx) = 1 + slack.
        root = 2 * slack / (1 + rho + math.sqrt((1 + rho) ** 2 + 4 * rho * slack))
        return min(root, self.largest_ratio())


def _hop_slack(beta: float) -> float:
    return 2 * beta + 1


def _no_slack(_beta: float) -> float:
    return 0


def _cone_slack(beta: float) -> float:
    # Lemma 3.2 states 19β + 14, and its proof also speaks of twice that. The larger is safe.
    return 2 * (19 * beta + 14)


FAMILIES = {
    family.name: family
    for family in (
        Family("general", halperin_zwick, _hop_slack, uses_k=True),
        Family("euclidean", cone_ssa, _cone_slack, geometric=True),
        Family("unit-disk", cone_ssa, _cone_slack, geometric=True),
        Family("minor-free", keep_all, _no_slack, carries_edges=True),
    )
}
