"""Definition 4.2: the heavy edges fall into bands, one for each level i of each hierarchy σ.

The numbers are from Le and Solomon's paper. A sparse spanner algorithm ignores weights, so it is given one band of
nearly equal weights at a time. The bands are dealt in turn to the hierarchies σ = 1, 2, …, so that each band of a
hierarchy is 1/ratio times as heavy as its last, and the clusters built for one are small beside the edges of the next.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.engine.constants import Constants
from explorer.graph.arrays import Floats, Ints


class Ladder(NamedTuple):
    """The scales L_i of every hierarchy: the weights at which one band ends and the next begins."""

    mean_weight: float  # w̄: the weight of the minimum spanning tree, divided by the input's number of edges
    constants: Constants

    def scale(self, index: int, sigma: int) -> float:
        """L_i of hierarchy σ, for i = `index`."""
        return self.mean_weight * (1 + self.constants.band_width) ** sigma / self.constants.ratio**index

    @property
    def light_cut(self) -> float:
        """Edges up to this weight, inclusive, are light: they are all kept, and are in no band."""
        return self.scale(1, 0)

    def span(self, index: int, sigma: int) -> tuple[float, float]:
        """The band holds lower ≤ w < upper. The last band of a level ends where the next level begins."""
        last = sigma == self.constants.hierarchies
        return self.scale(index, sigma - 1), self.scale(index + 1, 0) if last else self.scale(index, sigma)

    def band_of(self, weight: float) -> tuple[int, int]:
        """The level and hierarchy of a heavy weight."""
        index = 1
        while weight >= self.scale(index + 1, 0):
            index += 1
        guess = math.log(weight / self.scale(index, 0)) / math.log1p(self.constants.band_width)
        # Start a little low. The logarithm only narrows it down: on a boundary, the comparison in `span` decides.
        sigma = min(max(1, int(guess) - 1), self.constants.hierarchies)
        while sigma > 1 and weight < self.span(index, sigma)[0]:
            sigma -= 1
        while weight >= self.span(index, sigma)[1]:
            sigma += 1
        return index, sigma


def split_into_bands(ladder: Ladder, heavy: Ints, weights: Floats) -> dict[tuple[int, int], Ints]:
    """The non-empty bands by (level, σ). `heavy` has the numbers of edges, in the order of their `weights`."""
    if len(heavy) and ladder.constants.band_width < 1e-12:
        raise ValueError(
            f"A band width of {ladder.constants.band_width:g} is too narrow for floating point. Use 1e-12 or more."
        )
    bands = {}
    first = 0
    while first < len(heavy):
        band = ladder.band_of(float(weights[first]))
        stop = int(np.searchsorted(weights, ladder.span(*band)[1]))
        bands[band] = heavy[first:stop]
        first = stop
    return bands
