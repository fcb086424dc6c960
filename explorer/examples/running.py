"""The running example: one level with whole-number weights, small enough to do by hand.

It is designed backwards from its cluster graph. Every node is to weigh 3 and every tree edge 1, at the scale L = 9. So
each node is laid out as a stretch of road of length 3, which the engine then finds as a cluster. That needs
w̄ = w(MST) / m to be exactly 1.5, so one edge more or fewer spoils it.
"""

from itertools import pairwise

import numpy as np

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch, arc, line
from explorer.graph.annotated import AnnotatedGraph

# One wide band holds the weights 5 to 8. With no slack, an edge is removable if its tree path is within three times
# its weight.
_CONSTANTS = Constants(ratio=1 / 3, band_width=1, high_degree=3, removable_slack=0)


class _Roads(Sketch):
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
                # The hub has many edges to spread over its vertices.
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


def running_example() -> AnnotatedGraph:
    """A town round a hub, a road with a side street, a hairpin bend, and a long way home."""
    roads, hub, fork = _Roads(), 0j, 20 + 0j
    out, back, home = line(-4, 44, 12), line(48 - 8j, 16 - 8j, 8), line(12 - 16j, 44 - 16j, 8)
    bends = np.array([47.5 - 2j, 47.5 - 6j]), np.array([12.5 - 10j, 12.5 - 14j])
    roads.road(np.concatenate((out, bends[0], back, bends[1], home)))
    upper, lower = arc(hub, 8, 1 / 12, 5 / 12, 5), arc(hub, 8, -1 / 12, -5 / 12, 5)
    roads.road(upper, host=8)
    roads.road(lower, host=8)
    roads.road(np.array([fork + 4j]), host=fork)

    for leaf in (*upper, *lower):
        roads.chord(hub, leaf, 5)
    # The two ends of the ring are high too, so the SSA gets a triangle.
    roads.chord(upper[-1], lower[-1], 6)
    roads.chord(upper[-1], lower[-2], 8)
    roads.chord(upper[-2], lower[-1], 8)
    roads.chord(40, 40 - 8j, 5, (0, 1))  # the rung of the H
    # From a low⁺ node to a low⁻ one.
    roads.chord(16, 16 - 8j, 5, (0, 1))
    roads.chord(36 - 8j, 32 - 16j, 6)
    # Those that are dropped at once: inside a cluster, parallel, and removable.
    roads.chord(fork + 4j, fork + 4j, 5, (0, 2))
    roads.chord(44 - 16j, 44 - 16j, 6, (0, 2))
    roads.chord(40, 40 - 8j, 7, (1, 0))
    roads.chord(16, 16 - 8j, 6, (1, 0))
    roads.chord(44, 44 - 8j, 6)
    roads.chord(20 - 16j, 28 - 16j, 7)
    roads.chord(20 - 8j, 28 - 8j, 6)
    caption = (
        "The course's running example, designed to be done by hand: a star, a fork, an H and a long path."
    )
    return roads.done(caption, constants=_CONSTANTS)
