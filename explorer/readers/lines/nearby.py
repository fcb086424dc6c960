"""Finds the points that lie near the segments of lines, in about linear time.

The points go in a k-d tree, and each segment asks it for the few that are nearest to its middle. If they all lie in the
ball that covers the segment, there may be more, so the segment is halved and each half asks again. A long segment in a
crowded place thus costs only as much as the points along it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints

_AT_ONCE = 20_000
_NEIGHBOURS = 8


class Approaches(NamedTuple):
    """Pairs of a point and a segment. A pair may be listed more than once."""

    points: Ints
    starts: Ints  # the segment runs from this position to the next
    shares: Floats  # how far along it the nearest place is, from 0 to 1
    gaps: Floats


def approaches(points: Floats, positions: Floats, starts: Ints, reach: float) -> Iterator[Approaches]:
    """The points within `reach` of each segment, a block at a time. Of a crowd in one spot, only some are given."""
    from scipy.spatial import KDTree

    tree = KDTree(points)
    # Parts of segments: each one's segment, its middle as a share of that, and the share on either side of the middle.
    pending = [(starts, np.full(len(starts), 0.5), 0.5)]
    while pending:
        starts, middles, half = pending.pop()
        if len(starts) > _AT_ONCE:
            pending.append((starts[_AT_ONCE:], middles[_AT_ONCE:], half))
            starts, middles = starts[:_AT_ONCE], middles[:_AT_ONCE]
        origins = positions[starts]
        spans = positions[starts + 1] - origins
        radii = half * np.linalg.norm(spans, axis=1) + reach
        centres = origins + middles[:, None] * spans
        distances, found = tree.query(centres, _NEIGHBOURS, distance_upper_bound=2 * radii.max(initial=0))
        inside = distances <= radii[:, None]
        crowded = inside[:, -1] & (radii > 1.25 * reach)
        if crowded.any():
            halves = middles[crowded, None] + (-half / 2, half / 2)
            pending.append((np.repeat(starts[crowded], 2), halves.ravel(), half / 2))
        part, rank = np.nonzero(inside & ~crowded[:, None])
        near = found[part, rank]
        shares, gaps = _projected(points[near] - origins[part], spans[part])
        close = gaps <= reach
        yield Approaches(near[close], starts[part[close]], shares[close], gaps[close])


def _projected(offsets: Floats, spans: Floats) -> tuple[Floats, Floats]:
    """For points and segments that start at the origin: how far along each the nearest place is, and its distance."""
    squares = (spans * spans).sum(axis=1)
    shares = np.divide((offsets * spans).sum(axis=1), squares, out=np.zeros(len(spans)), where=squares > 0)
    shares = shares.clip(0, 1)
    return shares, np.linalg.norm(offsets - shares[:, None] * spans, axis=1)
