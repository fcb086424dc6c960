"""Section 5: for minor-free graphs, a hierarchy's remaining edges are contracted along with its clusters."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Ints, where
from explorer.graph.graph import first_between_each_pair


class CarriedEdges(NamedTuple):
    """ℰ_≥i, in weight order. It is a minor of the input, so it stays as sparse (the size invariant)."""

    rows: Ints  # in the bands of level i and above, laid end to end
    ends: Ints

    def contracted(self, merged_into: Ints, clusters: int) -> "CarriedEdges":
        ends = merged_into[self.ends]
        distinct = where(first_between_each_pair(ends, clusters))
        return CarriedEdges(self.rows[distinct], ends.take(distinct, axis=0))

    def first(self, band_size: int) -> "CarriedEdges":
        """Those of the lowest band."""
        count = np.count_nonzero(self.rows < band_size)
        return CarriedEdges(self.rows[:count], self.ends[:count])

    def after(self, band_size: int) -> "CarriedEdges":
        """Those of the later levels."""
        count = len(self.first(band_size).rows)
        return CarriedEdges(self.rows[count:] - band_size, self.ends[count:])


def carry(ends: Ints) -> CarriedEdges:
    return CarriedEdges(np.arange(len(ends), dtype=np.int32), ends)
