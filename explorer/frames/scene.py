"""A finished run, placed on a map. Every frame, chart and answer is made from a `Scene`."""

from functools import cached_property

import numpy as np

from explorer.analysis.baselines import greedy
from explorer.analysis.tree_detour import TreeDetour, worst_tree_detour
from explorer.engine.construction import Run
from explorer.engine.subgraph import Subgraph, stretch_sample
from explorer.frames.cells import Cells
from explorer.frames.layout import positions as laid_out
from explorer.frames.territories import Territories, territories
from explorer.graph.arrays import Floats

_MOST_HIERARCHIES_HELD = 8


class Scene:
    """A `run`, with the geometry and the measurements that its frames share. Each is worked out once.

    `positions` are those of the input's vertices, and `extent` is the map's width and height. `extended_positions`
    are those of all vertices of the subdivided MST, the virtual ones included.
    """

    def __init__(self, run: Run, positions: Floats | None = None, extent: Floats | None = None) -> None:
        self.run = run
        self.positions = positions = laid_out(run.problem.graph) if positions is None else positions
        self.extent = positions.max(axis=0, initial=0.01) if extent is None else extent
        subdivision = run.prologue.subdivision
        below, up = subdivision.locate(np.arange(len(subdivision.parent), dtype=np.int32))
        lower, upper = positions[below], positions[subdivision.original_parent[below]]
        self.extended_positions = lower + up[:, None] * (upper - lower)
        self._territories: dict[int, list[Territories]] = {}

    def of(self, run: Run) -> "Scene":
        """The scene of another run on the same data. It reuses the positions, and the cells if it can."""
        scene = Scene(run, self.positions, self.extent)
        if "cells" in vars(self) and np.array_equal(scene.extended_positions, self.extended_positions):
            scene.cells = self.cells
        return scene

    @cached_property
    def cells(self) -> Cells:
        return Cells(self.run.prologue.subdivision, self.extended_positions)

    @cached_property
    def stretch(self) -> float:
        return self.run.spanner.measure_stretch(stretch_sample(self.run.spanner))

    @cached_property
    def worst_tree_detour(self) -> TreeDetour:
        return worst_tree_detour(self.run.prologue)

    @cached_property
    def greedy(self) -> Subgraph:
        """Path-greedy on the same edges, at the same stretch."""
        return greedy(self.run.problem.graph, self.run.problem.edge_stretch)

    def territories(self, index: int, sigma: int) -> Territories:
        """The clusters of level `index`. One past the hierarchy's last level gives those that it merges into."""
        if sigma not in self._territories:
            if len(self._territories) == _MOST_HIERARCHIES_HELD:
                del self._territories[next(iter(self._territories))]
            place = self.run.prologue.subdivision.place
            hierarchy = self.run.hierarchy(sigma)
            self._territories[sigma] = territories(hierarchy, self.cells, self.extended_positions, place)
        return self._territories[sigma][index - 1]
