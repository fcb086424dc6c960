"""The snapshot of one level of one hierarchy."""

from dataclasses import dataclass, field, fields

import numpy as np

from explorer.engine.cluster_graph import ClusterGraph
from explorer.engine.clustering import Clustering, Part
from explorer.engine.fates import Fate, kept
from explorer.engine.hierarchy import Round
from explorer.engine.prologue import Prologue
from explorer.graph.arrays import Codes, Floats, Ints, read_only, where


@dataclass(frozen=True, eq=False, repr=False)
class Level:
    """Level i of hierarchy σ. Every array is read-only. Vertices are positions in the input.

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
    repaired_edges : the edges that the guard adds.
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
    _ancestry: tuple[Ints, ...] = field(repr=False)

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

    def __repr__(self) -> str:
        return (
            f"Level(index={self.index}, sigma={self.sigma}, scale={self.scale:.4g}: {len(self.potentials):,} "
            f"clusters, {len(self.band_edges):,} edges in the band, {len(self.added_edges):,} added)"
        )


def snapshot(prologue: Prologue, done: Round, fates: Codes) -> Level:
    graph, tree, clustering = prologue.problem.graph, done.cluster_graph.tree, done.clustering
    band = prologue.band(done.level, done.sigma)
    edges = graph.ends[band]
    offered = edges[done.cluster_graph.band_rows[done.ssa_rows]]
    high = where(clustering.part == Part.HIGH)

    def by_subgraph(values: Floats) -> Floats:
        return np.bincount(clustering.subgraph_of, values).astype(np.float64, copy=False)

    changes = by_subgraph(tree.potential) - clustering.augmented_diameter
    return Level(
        index=done.level,
        sigma=done.sigma,
        scale=prologue.ladder.scale(done.level, done.sigma),
        cluster_of=done.cluster_of,
        potentials=tree.potential,
        high=high,
        low_plus=where(clustering.part == Part.LOW_PLUS),
        low_minus=where(clustering.part == Part.LOW_MINUS),
        band_edges=edges,
        band_weights=graph.weights[band],
        fates=fates,
        rule_fates=done.fates,
        ssa_edges=offered[done.ssa_choice.chosen],
        ssa_dropped_edges=offered[~done.ssa_choice.chosen],
        added_edges=edges[kept(done.fates)],
        repaired_edges=edges[fates == Fate.REPAIRED],
        ssa_balls=None if done.ssa_choice.balls is None else high[done.ssa_choice.balls],
        cluster_graph=done.cluster_graph,
        clustering=clustering,
        potential_changes=changes,
        corrected_changes=changes + by_subgraph(tree.length * clustering.uses_tree_edge),
        carried_edges=done.carried_edges,
        _ancestry=done.ancestry,
    )
