"""What the pictures of one run share: where things are, and what colour each cluster has."""

import numpy as np

from explorer.engine.construction import Run
from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.graph.arrays import Floats, Ints
from explorer.views.style import CLUSTER_COLOURS


class Scene:
    def __init__(self, run: Run, positions: Floats) -> None:
        self.run, self.positions = run, positions
        subdivision = run.prologue.subdivision
        self.vertex_below, up = subdivision.locate(np.arange(len(subdivision.parent), dtype=np.int32))
        lower, upper = positions[self.vertex_below], positions[subdivision.original_parent[self.vertex_below]]
        self.extended_positions = lower + up[:, None] * (upper - lower)

    def colours(self, level: Level) -> Ints:
        """By cluster, a place in the palette. A cluster has the colour of its child of largest potential."""
        palette = len(CLUSTER_COLOURS)
        above = self.run.hierarchy(level.sigma)[level.index - 1 :]
        colours = np.arange(len(above[-1].potential_changes)) % palette
        for each in reversed(above):
            parent = each.clustering.subgraph_of
            order = np.lexsort((-each.potentials, parent))
            rank = np.empty(len(parent), np.int64)
            rank[order] = np.arange(len(parent)) - np.searchsorted(parent[order], parent[order])
            colours = (colours[parent] + rank) % palette
        return colours.astype(np.int32)

    def node_positions(self, level: Level) -> Floats:
        cluster_of = level.extended_cluster_of
        sums = [np.bincount(cluster_of, axis) for axis in self.extended_positions.T]
        return np.column_stack(sums) / np.bincount(cluster_of)[:, None]

    def spanner_before(self, level: Level | None) -> Ints:
        """The edges kept before this level's band, tree edges first; with no level, all that are kept."""
        prologue = self.run.prologue
        turn = (np.inf, 0) if level is None else (level.index, level.sigma)
        earlier = [band[kept(self.run.fates[band])] for key, band in prologue.bands.items() if key < turn]
        return np.concatenate((prologue.tree_edges, prologue.light_edges, *earlier))
