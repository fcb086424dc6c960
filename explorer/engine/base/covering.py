"""A bounded-degree spanner of points: take pairs by distance, and skip those that an edge already covers."""

import math

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.compiled import kernel
from explorer.graph.points import all_pairs_within, distances


def base_spanner(points: Floats, stretch: float, radius: float = math.inf) -> Ints:
    """An edge pr covers the pair pq if |pr| + t|rq| ≤ t|pq|, the inequality of Yao's induction.

    Two edges at a point do not cover each other, so the angle between them, and with it the degree, is bounded.
    Every pair within the radius is examined.
    """
    pairs = all_pairs_within(points, radius)
    lengths = distances(points, pairs)
    order = np.argsort(lengths, kind="stable")
    pairs = pairs[order]
    return pairs[_uncovered(points, pairs, lengths[order], stretch)]


@kernel
def _uncovered(points: Floats, pairs: Ints, lengths: Floats, stretch: float) -> Flags:
    kept = np.zeros(len(pairs), np.bool_)
    first_arc, next_arc = np.full(len(points), -1, np.int32), np.empty(pairs.size, np.int32)
    copy = np.zeros(len(points), np.bool_)
    has_next_copy = np.zeros(len(points), np.bool_)
    for pair in range(len(pairs)):
        p, q = pairs[pair, 0], pairs[pair, 1]
        if lengths[pair] == 0:
            # Copies of a point form a chain, and the first speaks for them all.
            if not has_next_copy[p]:
                kept[pair] = has_next_copy[p] = True
            copy[q] = True
            continue
        covered = copy[p] or copy[q]
        for side in range(2):
            arc = first_arc[pairs[pair, side]]
            while arc >= 0 and not covered:
                rest = 0.0
                for axis in range(points.shape[1]):
                    rest += (
                        points[pairs[arc // 2, 1 - arc % 2], axis] - points[pairs[pair, 1 - side], axis]
                    ) ** 2
                rest = math.sqrt(rest)
                covered = (
                    rest < lengths[pair] and lengths[arc // 2] + stretch * rest <= stretch * lengths[pair]
                )
                arc = next_arc[arc]
        if not covered:
            kept[pair] = True
            for side in range(2):
                next_arc[2 * pair + side] = first_arc[pairs[pair, side]]
                first_arc[pairs[pair, side]] = 2 * pair + side
    return kept
