"""The potential argument as bookkeeping: what each level of a hierarchy buys, and what it releases."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from explorer.analysis.level_graphs import tree_weight_inside
from explorer.engine.construction import Run
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level


@dataclass(frozen=True)
class LedgerRow:
    """One level's line in the ledger. `potential` + `corrective` − `released` is the next level's potential.

    Attributes
    ----------
    level : i.
    potential : Φ_i.
    change : Δ_{i+1} = Φ_i − Φ_{i+1}.
    corrective : the weight of the tree edges that the new clusters take in.
    released : ΣΔ⁺, which is `change` + `corrective`.
    bought : w(H_i).
    repaired : the weight that the guard adds, for which the proof has no budget.
    """

    level: int
    potential: float
    change: float
    corrective: float
    released: float
    bought: float
    repaired: float

    @property
    def price(self) -> float:
        """The weight bought for each unit released. It is a measurement: the proof fixes its λ beforehand."""
        if not self.bought:
            return 0.0
        return self.bought / self.released if self.released > 1e-9 * self.potential else np.inf


class Shortfall(Enum):
    """Why a level buys edges and releases nothing. The last three are switches that break the proof."""

    DEGENERATE = auto()  # the proof expects this, and has an allowance for it
    SMALL_CONSTANTS = auto()  # the groups are too small for the lemmas on what they release
    NAIVE = auto()
    HIGH_NOT_GROUPED = auto()
    REMOVABLE_KEPT = auto()


def _row(level: Level) -> LedgerRow:
    return LedgerRow(
        level.index,
        float(level.potentials.sum()),
        float(level.potential_changes.sum()),
        float(tree_weight_inside(level).sum()),
        float(level.corrected_changes.sum()),
        float(level.band_weights[kept(level.rule_fates)].sum()),
        float(level.band_weights[level.fates == Fate.REPAIRED].sum()),
    )


def shortfall(run: Run, level: Level, row: LedgerRow) -> Shortfall | None:
    """Why the level, whose line in the ledger is `row`, buys edges and releases nothing. None if it does not."""
    options = run.problem.options
    if row.price < np.inf:
        return None
    # The switches come first: they can make a level look degenerate although it has too many edges for the allowance.
    if options.naive:
        return Shortfall.NAIVE
    if len(level.high) and not options.group_high:
        return Shortfall.HIGH_NOT_GROUPED
    if level.clustering.degenerate.all():
        return Shortfall.DEGENERATE
    return Shortfall.SMALL_CONSTANTS if options.delete_removable else Shortfall.REMOVABLE_KEPT


def stock_left(rows: list[LedgerRow], tree_weight: float) -> list[float]:
    """The potential that can still be released, at the start and after each level.

    It starts at the tree's weight and never rises, even after a level whose release is negative.
    """
    left = tree_weight - np.cumsum([0, *(row.released for row in rows)])
    return np.minimum.accumulate(left).tolist()


def ledger(run: Run, sigma: int) -> list[LedgerRow]:
    return [_row(level) for level in run.hierarchy(sigma)]
