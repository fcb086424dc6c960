"""`Journal`: what the audit remembers from one level to the next, for the checks of the whole run.

The engine's `Prologue` (engine/prologue.py) holds the minimum spanning tree (MST), the light edges, which are all
kept, and the other edges in *bands* of nearly equal weight. The bands are dealt in turn to *hierarchies*, numbered σ,
and level i of a hierarchy decides the `Fate` of each edge in its i-th band: why it is kept or dropped.

The record of a level (`Level`) is too large to keep for all of them. So the journal holds only each level's edges and
their fates (`Band`), and a few running totals for each hierarchy (`History`).

An edge's number is its row in `terms.graph`, which is the input in weight order without loops or parallel edges.
`Terms` (terms.py) also has the run's thresholds.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from explorer.auditing.measures.ancestors import Ancestors
from explorer.auditing.measures.forests import Forest
from explorer.auditing.terms import Terms
from explorer.engine.fates import Fate
from explorer.graph.arrays import Codes, Flags, Floats, Ints

if TYPE_CHECKING:
    from explorer.engine.level import Level
    from explorer.engine.prologue import Prologue

_KEPT = Fate.TREE, Fate.LIGHT, Fate.CLUSTER_EDGE, Fate.LOW_DEGREE, Fate.CHOSEN_BY_THE_SSA, Fate.REPAIRED


def is_kept(fates: Codes) -> Flags:
    """Flags for the fates that put an edge in the spanner, by the audit's own list and not the engine's."""
    return np.isin(np.arange(len(Fate)), _KEPT)[fates]


class Band(NamedTuple):
    """What is remembered of one level: its edges, and what became of them. Arrays have a row for each edge."""

    level: int
    sigma: int
    ends: Ints
    weights: Floats
    fates: Codes
    kept_by_rules: Flags  # it is in H_i, the edges that the paper's rules keep; a later repair does not count
    given_to_ssa: Flags  # it was in the input of the sparse spanner algorithm


@dataclass
class History:
    """What is remembered of one hierarchy's levels below the one that is being checked."""

    below: "Level | None" = None  # the record of the level just below
    bands: list[Band] = field(default_factory=list)
    # For minor-free graphs (section 5): the later levels' edges that no contraction has made loops or parallel.
    carried: np.ndarray | None = None
    # Running totals for the bound on lightness (lemmas/lightness.py). Weights are in the input's units.
    max_lambda: float = 0.0  # the highest λ, the weight that a level may keep per unit of potential released
    tree_weight_inside: float = 0.0  # of the tree edges that subgraphs have taken in
    degenerate_budget: float = 0.0  # the further weight allowed to trees in which Steps 1 to 4 formed nothing


class Journal:
    """The run's prologue and `Terms`, with a `Band` for each level so far and a `History` for each hierarchy σ.

    `top_levels[σ]` is the last level of that hierarchy whose band has any edges.
    """

    def __init__(self, prologue: "Prologue") -> None:
        self.prologue, self.terms = prologue, Terms(prologue.problem)
        self.bands: list[Band] = []
        self.histories: dict[int, History] = {}
        self.top_levels: dict[int, int] = {}
        for index, sigma in sorted(prologue.bands):
            self.top_levels[sigma] = index

    @cached_property
    def subdivided_mst(self) -> Forest:
        """The MST with its long edges cut into segments by virtual vertices. Its vertices weigh nothing."""
        parent, length = self.prologue.subdivision[:2]
        return Forest.recorded(parent, length, np.zeros(len(parent)))

    @cached_property
    def mst_paths(self) -> Ancestors:
        """Gives the weight of the MST's path between any two original vertices."""
        graph, edges = self.terms.graph, self.prologue.tree_edges
        u, v = graph.ends[edges].T
        child = np.where(self.prologue.subdivision.original_parent[u] == v, u, v)
        parent, length = np.full(graph.size, -1, np.int32), np.zeros(graph.size)
        parent[child], length[child] = u + v - child, graph.weights[edges]
        return Ancestors(parent, length, np.zeros(graph.size))

    @cached_property
    def tree_and_light_edges(self) -> Ints:
        """The numbers of the edges that are kept before any level: the tree's, and the light ones."""
        return np.concatenate((self.prologue.tree_edges, self.prologue.light_edges))

    def edges_of(self, index: int, sigma: int) -> Ints:
        """The numbers, in the simple graph, of the edges in one level's band."""
        return self.prologue.bands.get((index, sigma), np.empty(0, np.int32))

    def scale(self, index: int, sigma: int) -> float:
        """L_i of Definition 4.2: w̄(1 + ψ)^σ ÷ ε^i, where w̄ = w(MST) ÷ m, and ψ is the band width."""
        return self.prologue.ladder.mean_weight * (1 + self.terms.band_width) ** sigma / self.terms.eps**index

    def band_range(self, index: int, sigma: int) -> tuple[float, float]:
        """The range of a band's weights: from the first value up to, but not including, the second."""
        # The last hierarchy's band would overlap the next level's first, so it ends where that one begins.
        following = (index + 1, 0) if sigma == self.terms.hierarchies else (index, sigma)
        return self.scale(index, sigma - 1), self.scale(*following)

    def history(self, sigma: int) -> History:
        return self.histories.setdefault(sigma, History())

    def add_level(self, level: "Level", kept_by_rules: Flags, given_to_ssa: Flags) -> None:
        """Remember a level that has been checked. The flags are those of `Band`."""
        history = self.history(level.sigma)
        band = Band(
            level.index,
            level.sigma,
            level.band_edges,
            level.band_weights,
            level.fates,
            kept_by_rules,
            given_to_ssa,
        )
        self.bands.append(band)
        history.bands.append(band)
        # The record is large, so it is held only while a level above will need it.
        history.below = level if level.index < self.top_levels.get(level.sigma, 0) else None
