"""The guard, which is no part of the paper: it makes the stretch hold where the proof's constants do not.

It first decides many edges at once through landmarks, since one search from a vertex bounds every pair near it. Then it
searches from both ends of each edge that is left.
"""

import numpy as np

from explorer.engine.fates import Fate, kept
from explorer.engine.prologue import Prologue
from explorer.graph.arrays import Codes, Ints
from explorer.graph.progress import report
from explorer.search.point_network import network_for


class Guard:
    """Keeps a copy of the spanner as it grows, and searches it for a short path round each dropped edge.

    It trusts real paths only, never potentials. Its repairs do not affect the clusters of later levels.
    """

    def __init__(self, prologue: Prologue) -> None:
        self._graph, self._stretch = prologue.problem.graph, prologue.problem.edge_stretch
        self._network = network_for(self._graph)
        self._add(np.concatenate((prologue.tree_edges, prologue.light_edges)))

    def _add(self, edges: Ints) -> None:
        self._network.add(self._graph.ends.take(edges, axis=0), self._graph.weights[edges])

    def confirm(self, band: Ints, fates: Codes) -> Codes:
        """Add the band's kept edges (H_i), then repair each dropped one that has no short path. Returns the fates."""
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
