"""`Roads` builds a graph whose one level has whole-number weights, so that it can be done by hand.

Such a graph is designed backwards from its cluster graph. Every node is to weigh 3 and every tree edge 1, at the scale
L = 9. So each node is laid out as a stretch of road of length 3, which the engine then finds as a cluster. That needs
w̄ = w(MST) / m to be exactly 1.5, so one edge more or fewer spoils it.
"""

from itertools import pairwise

import numpy as np

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch

# One wide band holds the weights 5 to 8. With no slack, an edge is removable if its tree path is within three times
# its weight.
CONSTANTS = Constants(ratio=1 / 3, band_width=1, high_degree=3, removable_slack=0)


class Roads(Sketch):
    """A node is named by its centre. Its vertices are listed from the root's side."""

    def __init__(self) -> None:
        super().__init__()
        self.vertices_at: dict[complex, list[int]] = {}

    def road(self, centres: np.ndarray, host: complex | None = None) -> None:
        """Add a row of nodes, hanging from the node `host`."""
        before = None if host is None else self.vertices_at[host][1]
        link = 1.0
        for centre, heading in zip(centres.tolist(), _headings(centres, host), strict=True):
            # An edge of weight 2 gets a virtual vertex in its middle, so two real vertices are enough for a node.
            offsets = [-1.5, 0.5, 1.5] if centre == centres[-1] else [-1.5, 0.5]
            if before is None:
                # The first node may be a hub, with many edges to spread over its vertices.
                offsets = [-1.5, -0.5, 0.5, 1.5]
            vertices = self.vertices_at[centre] = self.dots(centre + heading * each for each in offsets)
            if before is not None:
                self.join([(before, vertices[0])], link)
            for pair, (start, stop) in zip(pairwise(vertices), pairwise(offsets), strict=True):
                self.join([pair], stop - start)
            before, link = vertices[-1], 2.5 - offsets[-1]

    def chord(self, start: complex, stop: complex, weight: int, ends: tuple[int, int] = (1, 1)) -> None:
        """Add a band edge between two nodes. `ends` says which vertex of each it takes."""
        self.join([(self.vertices_at[start][ends[0]], self.vertices_at[stop][ends[1]])], weight)


def _headings(centres: np.ndarray, host: complex | None) -> np.ndarray:
    headings = np.gradient(centres) if len(centres) > 1 else centres - (host or 0)
    return headings / abs(headings)
