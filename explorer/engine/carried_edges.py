"""Section 5: for minor-free graphs, a hierarchy's remaining edges are contracted along with its clusters."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Ints
from explorer.graph.graph import first_between_each_pair


class CarriedEdges(NamedTuple):
    """ℰ_≥i, in weight order. It is a minor of the input, so it stays as sparse (the size invariant)."""

    edges: Ints
    ends: Ints

    def contracted(self, merged_into: Ints, clusters: int) -> "CarriedEdges":
        ends = merged_into[self.ends]
        distinct = first_between_each_pair(ends, clusters)
        return CarriedEdges(self.edges[distinct], ends[distinct])

    def split_off(self, band: Ints) -> tuple[Ints, "CarriedEdges"]:
        """The rows of `band` that are still carried, and the edges of the later levels."""
        count = int(np.searchsorted(self.edges, band[-1], side="right")) if len(band) else 0
        rows = np.searchsorted(band, self.edges[:count]).astype(np.int32)
        return rows, CarriedEdges(self.edges[count:], self.ends[count:])
