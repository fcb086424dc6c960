"""The guard, which is no part of the paper: it makes the stretch hold where the proof's constants do not."""

import numpy as np

from explorer.engine.fates import Fate, kept
from explorer.engine.prologue import Prologue
from explorer.graph.arrays import Codes, Ints
from explorer.graph.progress import report
from explorer.search.point_network import network_for


class Guard:
    """Follows the spanner as it grows. It trusts real paths only, never potentials, and feeds nothing back."""

    def __init__(self, prologue: Prologue) -> None:
        self._graph, self._stretch = prologue.problem.graph, prologue.problem.edge_stretch
        self._network = network_for(self._graph)
        self._add(np.concatenate((prologue.tree_edges, prologue.light_edges)))

    def _add(self, edges: Ints) -> None:
        self._network.add(self._graph.ends.take(edges, axis=0), self._graph.weights[edges])

    def confirm(self, band: Ints, fates: Codes) -> Codes:
        """Take in H_i; then, in weight order, keep each dropped edge that has no path within the stretch."""
        in_spanner = kept(fates)
        self._add(band[in_spanner])
        dropped = np.flatnonzero(~in_spanner)
        edges = band[dropped]
        needed = self._network.add_where_needed(
            self._graph.ends.take(edges, axis=0),
            self._graph.weights[edges],
            self._stretch,
            lambda done: report("guard", done, len(edges)),
        )
        confirmed = fates.copy()
        confirmed[dropped[needed]] = Fate.REPAIRED
        return confirmed
