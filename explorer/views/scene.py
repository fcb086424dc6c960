"""What the pictures of one run share: where things are, and what colour each cluster has."""

from collections.abc import Sequence

import numpy as np

from explorer.analysis.level_graphs import extended_clusters
from explorer.engine.construction import Run
from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.graph.arrays import Floats, Ints
from explorer.views.style import CLUSTER_COLOURS


def liveliest(levels: Sequence[Level]) -> Level:
    """The level with the most kinds of node and of fate, and then the most added edges."""

    def interest(level: Level) -> tuple[bool, bool, int, int]:
        kinds = len(np.unique(level.clustering.part)) + len(np.unique(level.rule_fates))
        return len(level.band_edges) > 0, len(level.added_edges) > 0, kinds, len(level.added_edges)

    return max(levels, key=interest)


class Scene:
    def __init__(self, run: Run, positions: Floats, extent: Floats | None = None) -> None:
        self.run, self.positions = run, positions
        self.extent = positions.max(axis=0, initial=0.01) if extent is None else extent
        self.labels = np.array([str(label) for label in run.problem.graph.source.labels], object)
        subdivision = run.prologue.subdivision
        self._vertex_below, up = subdivision.locate(np.arange(len(subdivision.parent), dtype=np.int32))
        lower, upper = (
            positions[self._vertex_below],
            positions[subdivision.original_parent[self._vertex_below]],
        )
        self.extended_positions = lower + up[:, None] * (upper - lower)

    def colours(self, level: Level, merged: bool = False) -> Ints:
        """By cluster, or by subgraph if `merged`, a place in the palette: that of its child of largest potential."""
        palette, hierarchy = len(CLUSTER_COLOURS), self.run.hierarchy(level.sigma)
        colours = np.arange(len(hierarchy[-1].potential_changes)) % palette
        for each in reversed(hierarchy[level.index - 1 + merged :]):
            parent = each.clustering.subgraph_of
            order = np.lexsort((-each.potentials, parent))
            rank = np.empty(len(parent), np.int64)
            rank[order] = np.arange(len(parent)) - np.searchsorted(parent[order], parent[order])
            colours = (colours[parent] + rank) % palette
        return colours.astype(np.int32)

    def node_positions(self, level: Level, merged: bool = False) -> Floats:
        cluster_of = extended_clusters(level, merged)
        sums = [np.bincount(cluster_of, axis) for axis in self.extended_positions.T]
        return np.column_stack(sums) / np.bincount(cluster_of)[:, None]

    def stretches(self, cluster_of: Ints) -> tuple[Floats, Ints]:
        """The stretches of tree edges that clusters of extended vertices cover, as segments, and whose each is."""
        parent = self.run.prologue.subdivision.parent
        inside = (parent >= 0) & (cluster_of == cluster_of[parent])
        continues = inside[1:] & inside[:-1] & (self._vertex_below[1:] == self._vertex_below[:-1])
        first = np.flatnonzero(inside & ~np.append(False, continues))
        last = np.flatnonzero(inside & ~np.append(continues, False))
        return self.extended_positions[np.column_stack((parent[first], last))], cluster_of[last]

    def spanner_before(self, level: Level | None) -> Ints:
        """The edges kept before this level's band, tree edges first; with no level, all that are kept."""
        prologue = self.run.prologue
        turn = (np.inf, 0) if level is None else (level.index, level.sigma)
        earlier = [band[kept(self.run.fates[band])] for key, band in prologue.bands.items() if key < turn]
        return np.concatenate((prologue.tree_edges, prologue.light_edges, *earlier))
