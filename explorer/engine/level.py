"""The snapshot of one level of one hierarchy.

A `Level` is a frozen dataclass, but `snapshot` makes one with no field set. Each field is fetched from a `_Reader`
when it is first read. The reason is the proven constants: most of their thousands of levels are decided without ever
listing their clusters (shortcut.py), and filling in every field would make `levels` many times slower.
`functools.cached_property` cannot serve as a dataclass field, which `dataclasses.replace` and `fields` need.
"""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.clustering import Clustering, Part
from explorer.engine.extras.certificate import Walks
from explorer.engine.fates import Fate, kept
from explorer.engine.hierarchy import Workings
from explorer.engine.prologue import Prologue
from explorer.engine.schedule import Round
from explorer.engine.ssa.contract import BallTrees
from explorer.graph.arrays import Codes, Floats, Ints, read_only, where


@dataclass(frozen=True, eq=False, repr=False)
class Level:
    """Level i of hierarchy σ. Every array is read-only. Vertices are positions in the input.

    An attribute is worked out when it is first read, so a level costs little until its clusters are asked for.

    Attributes
    ----------
    index, sigma, scale : i, σ and L_i.
    cluster_of : by original vertex, its level-i cluster. Clusters of virtual vertices alone have numbers too.
    potentials : by cluster, Φ(C).
    high, low_plus, low_minus : the partition of the clusters.
    band_edges, band_weights, fates : the band E^σ_i in weight order, with each edge's `Fate` before any pruning.
    rule_fates : the same fates as the paper's rules left them, before the guard.
    ssa_edges, ssa_dropped_edges : the SSA's answer, and the rest of what it was given.
    added_edges : H_i, the edges that the paper's three steps add. Repairs are not among them.
    repaired_edges : the edges that the guard adds or, at the certified constants, whose sums are too long.
    detour_bounds : at the certified constants, by band edge, the sum that bounds its detour; NaN if the
        rules keep it. None at other constants.
    ssa_balls : for Halperin–Zwick, the centre of each high cluster's ball, in the order of `high`.
    cluster_graph : G_i, with its tree.
    clustering : the subgraphs, with the step that formed or grew each, and their Adm.
    potential_changes, corrected_changes : by subgraph, Δ and Δ⁺.
    carried_edges : for minor-free graphs, the size of the carried list ℰ_≥i.
    """

    index: int
    sigma: int
    scale: float
    cluster_of: Ints
    potentials: Floats
    high: Ints
    low_plus: Ints
    low_minus: Ints
    band_edges: Ints
    band_weights: Floats
    fates: Codes
    rule_fates: Codes
    ssa_edges: Ints
    ssa_dropped_edges: Ints
    added_edges: Ints
    repaired_edges: Ints
    ssa_balls: Ints | None
    cluster_graph: ClusterGraph
    clustering: Clustering
    potential_changes: Floats
    corrected_changes: Floats
    carried_edges: int | None
    _ancestry: tuple[Ints, ...] = field(repr=False)  # level-1 clusters by extended vertex, then each merge
    detour_bounds: Floats | None = None
    _ssa_trees: BallTrees | None = None
    _walks: Walks | None = None

    def __post_init__(self) -> None:
        for each in fields(self):
            object.__setattr__(self, each.name, read_only(getattr(self, each.name)))

    @property
    def extended_cluster_of(self) -> Ints:
        """The cluster of every vertex of the subdivided MST, original and virtual, in its preorder."""
        *lower, cluster_of = self._ancestry
        for merged_into in reversed(lower):
            cluster_of = cluster_of[merged_into]
        return read_only(cluster_of)

    def __reduce__(self) -> tuple[type, tuple]:
        return Level, tuple(getattr(self, each.name) for each in fields(self))

    def __repr__(self) -> str:
        return (
            f"Level(index={self.index}, sigma={self.sigma}, scale={self.scale:.4g}: {len(self.potentials):,} "
            f"clusters, {len(self.band_edges):,} edges in the band, {len(self.added_edges):,} added)"
        )


def snapshot(prologue: Prologue, done: Round, fates: Codes) -> Level:
    """The level of a finished round. No field is worked out yet."""
    level = object.__new__(Level)
    vars(level)["_reader"] = _Reader(prologue, done, fates)
    return level


def in_full(level: Level) -> Level:
    """A copy with every field worked out, which holds no reference to the construction."""
    return replace(level)


class _OnFirstUse:
    """A descriptor that fetches one field from the level's `_Reader`, and stores it in the level's `__dict__`.

    It has no `__set__`, so Python finds the stored value first from then on.
    """

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, level: Level | None, _: type | None = None) -> Any:
        if level is None:
            return self
        held = vars(level)
        return held.setdefault(self._name, read_only(getattr(held["_reader"], self._name)))


for _field in fields(Level):
    setattr(Level, _field.name, _OnFirstUse(_field.name))


class _Reader:
    """Works out the fields of a `Level`, under the same names: those about the band at once, the others on demand."""

    def __init__(self, prologue: Prologue, done: Round, fates: Codes) -> None:
        graph, band = prologue.problem.graph, prologue.band(done.level, done.sigma)
        self._done = done
        self.index, self.sigma = done.level, done.sigma
        self.scale = prologue.ladder.scale(done.level, done.sigma)
        self.band_edges, self.band_weights = graph.ends.take(band, axis=0), graph.weights[band]
        self.fates, self.rule_fates = fates, done.selection.fates
        self._ssa_trees, self.detour_bounds, self._walks = done.selection.ssa_choice.trees, None, None
        if done.certificate is not None:
            self.detour_bounds, self._walks = done.certificate.sums, done.certificate.walks
        offered, chosen = self.band_edges[done.selection.ssa_rows], done.selection.ssa_choice.chosen
        self.ssa_edges, self.ssa_dropped_edges = offered[chosen], offered[~chosen]
        self.added_edges = self.band_edges[kept(self.rule_fates)]
        self.repaired_edges = self.band_edges[fates == Fate.REPAIRED]

    @cached_property
    def _workings(self) -> Workings:
        workings = self._done.workings
        return workings() if callable(workings) else workings

    @property
    def cluster_graph(self) -> ClusterGraph:
        return self._workings.cluster_graph

    @property
    def clustering(self) -> Clustering:
        return self._workings.clustering

    @property
    def carried_edges(self) -> int | None:
        return self._workings.carried_edges

    @property
    def cluster_of(self) -> Ints:
        original, _, merges = self._workings.lineage
        # Composing the merges from the highest level down makes only the last step as long as the vertices.
        return reduce(np.take, reversed((original, *merges)))

    @property
    def _ancestry(self) -> tuple[Ints, ...]:
        return self._workings.lineage.extended(), *self._workings.lineage.merges

    @property
    def potentials(self) -> Floats:
        return self.cluster_graph.tree.potential

    @property
    def high(self) -> Ints:
        return where(self.clustering.part == Part.HIGH)

    @property
    def low_plus(self) -> Ints:
        return where(self.clustering.part == Part.LOW_PLUS)

    @property
    def low_minus(self) -> Ints:
        return where(self.clustering.part == Part.LOW_MINUS)

    @property
    def ssa_balls(self) -> Ints | None:
        balls = self._done.selection.ssa_choice.balls
        return None if balls is None else self.high[balls]

    @cached_property
    def potential_changes(self) -> Floats:
        return self._by_subgraph(self.potentials) - self.clustering.augmented_diameter

    @property
    def corrected_changes(self) -> Floats:
        tree = self.cluster_graph.tree
        return self.potential_changes + self._by_subgraph(tree.length * self.clustering.uses_tree_edge)

    def _by_subgraph(self, values: Floats) -> Floats:
        return np.bincount(self.clustering.subgraph_of, values).astype(np.float64, copy=False)
