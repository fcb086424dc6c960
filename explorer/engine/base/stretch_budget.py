"""How much of the stretch 1 + ε the base spanner may use. The framework gets the rest.

Stretches multiply, so the base gets (1 + ε)^share. A smaller share makes the base denser and slower to build, but
leaves the framework more room to drop edges.
"""

import numpy as np

from explorer.engine.base.bounded_degree import LEAF
from explorer.engine.base.covering import estimated_arcs
from explorer.graph.arrays import Floats
from explorer.graph.box_tree import box_tree
from explorer.graph.limits import check_size
from explorer.graph.points import distinct_points

_PAIRS_SAMPLED = 64
_MOST_ARCS_FOR_PRUNING = 10_000_000


def base_stretch_for(points: Floats, eps: float, radius: float, pruned: bool) -> float:
    """The base spanner's stretch t. If it is 1, the base is every pair of distinct points within the radius."""
    # Copies cost the base one edge each whatever its stretch, so they have no say in the choice.
    points = points[np.sort(distinct_points(points)[0])]
    size, dimension = points.shape
    # Weight grows faster with less slack in higher dimensions, so there the framework gets more of it.
    share = 1 / max(4, 2 * dimension - 2)
    if size < 2:
        return (1 + eps) ** share
    if dimension > 3 and _mostly_needed(points, (1 + eps) ** share, radius):
        if radius == np.inf:
            check_size(
                f"The base spanner of {size:,} points in {dimension} dimensions is complete, and",
                edges=size * (size - 1) // 2,
                remedy="Use fewer points or fewer dimensions.",
            )
        return 1.0
    if pruned:
        # Pruning cannot win back the stretch that the base has used, so the share is halved, up to twice, while a
        # sample says that the base stays affordable.
        tree = box_tree(points, LEAF)[1]
        unlimited = np.full(len(tree.points), np.inf)
        for _ in range(2):
            if estimated_arcs(tree, (1 + eps) ** (share / 2), radius, unlimited) > _MOST_ARCS_FOR_PRUNING:
                break
            share /= 2
    return (1 + eps) ** share


def _mostly_needed(points: Floats, stretch: float, radius: float) -> bool:
    """Whether, in a sample, most pairs are within the radius and no third point covers them."""
    from scipy.spatial.distance import cdist

    needed = 0
    for p, q in np.random.default_rng(0).integers(len(points), size=(_PAIRS_SAMPLED, 2)):
        from_p, from_q = cdist(points[[p, q]], points)
        length = from_p[q]
        # Rounding can put many near-copies of q at one distance from p. The first of them covers the others.
        earlier = (from_p < length) | (from_p == length) & (np.arange(len(points)) < q)
        covering = (from_p / stretch + from_q <= length) & (from_q < length) & earlier
        needed += 0 < length <= radius and not covering.any()
    return 2 * needed > _PAIRS_SAMPLED
