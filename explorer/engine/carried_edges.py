"""Section 5: for minor-free graphs, a hierarchy's remaining edges are contracted along with its clusters.

That takes the place of union–find, and so saves the factor α in the time. It is cheap only for these graphs: what is
carried is a minor of the input, so its edges are as few as its clusters, up to a constant.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Ints, where
from explorer.graph.graph import first_between_each_pair


class CarriedEdges(NamedTuple):
    """ℰ_≥i: a hierarchy's edges of level i and above, as edges between level-i clusters, in weight order.

    With loops and parallel edges dropped, it is a minor of the input, so it stays as sparse (the size invariant).
    """

    rows: Ints  # by edge: its position in the bands of level i and above, taken as one list
    ends: Ints  # by edge: its two clusters

    def contracted(self, merged_into: Ints, clusters: int) -> "CarriedEdges":
        """The edges after cluster c has gone into `merged_into[c]`, without the loops and parallel edges."""
        ends = merged_into[self.ends]
        distinct = where(first_between_each_pair(ends, clusters))
        return CarriedEdges(self.rows[distinct], ends.take(distinct, axis=0))

    def first(self, band_size: int) -> "CarriedEdges":
        """The edges of level i itself, whose whole band has `band_size` edges."""
        count = np.count_nonzero(self.rows < band_size)
        return CarriedEdges(self.rows[:count], self.ends[:count])

    def after(self, band_size: int) -> "CarriedEdges":
        """The edges of the later levels, with rows counted from the start of the next band."""
        count = len(self.first(band_size).rows)
        return CarriedEdges(self.rows[count:] - band_size, self.ends[count:])


def carry(ends: Ints) -> CarriedEdges:
    return CarriedEdges(np.arange(len(ends), dtype=np.int32), ends)
