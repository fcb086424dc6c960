"""Finds the pairs of points that are worth checking, with SciPy's k-d trees, since all pairs would be too many.

Here a place is a distinct position, and several points at one place are called copies.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.measures.pairs import euclidean_distance, pair_keys
from explorer.graph.arrays import Floats, Ints

# A point gets as many neighbours as make this many pairs in all, within the two limits.
_PAIRS, _FEWEST_NEIGHBOURS, _MOST_NEIGHBOURS = 1_000_000, 16, 64
# Each coarser sample of the points is this many times smaller.
_THINNING = 8
_FEW = 200


def distinct_points(points: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Group equal points. Returns the first row at each distinct place, and the number of each row's place."""
    _, firsts, place_of = np.unique(points, axis=0, return_index=True, return_inverse=True)
    return firsts, place_of.ravel()


def duplicate_chains(place_of: np.ndarray) -> Ints:
    """The pairs that chain each point's copies together: each row with the next one at the same place."""
    rows = np.argsort(place_of, kind="stable").astype(np.int32)
    return np.column_stack((rows[:-1], rows[1:]))[np.diff(place_of[rows]) == 0]


def near_pairs(points: Floats) -> Ints:
    """The pairs of each point with its nearest neighbours, among all points and then within ever smaller samples.

    The samples reach across the gaps between clusters, where all of a point's own neighbours are on one side.
    """
    from scipy.spatial import KDTree

    firsts, place_of = distinct_points(points)
    rows, found = np.random.default_rng(0).permutation(firsts), [duplicate_chains(place_of)]
    count = min(max(_PAIRS // len(rows), _FEWEST_NEIGHBOURS), _MOST_NEIGHBOURS)
    while len(rows) > 1:
        ranks = range(2, min(len(rows), count + 1) + 1)
        nearest = rows[KDTree(points[rows]).query(points[rows], ranks)[1]]
        found.append(np.column_stack((rows.repeat(len(ranks)), nearest.ravel())))
        rows = rows[: len(rows) // _THINNING]
    return np.column_stack(np.divmod(np.unique(pair_keys(np.concatenate(found))), 2**32)).astype(np.int32)


def _in_merging_order(size: int, ends: Ints, lengths: Floats, radius: float) -> tuple[np.ndarray, Floats]:
    """Order a forest's vertices as Kruskal's algorithm merges them. Its edges must be given shortest first.

    Returns the order, and the "step" after each vertex in it. The longest edge on the path between two vertices is the
    greatest step between them in the order. The step from one tree to the next is `radius`.
    """
    row_of, step_after = [[vertex] for vertex in range(size)], np.full(size, radius)
    for (u, v), length in zip(ends.tolist(), lengths.tolist(), strict=True):
        shorter, longer = sorted((row_of[u], row_of[v]), key=len)
        if shorter is longer:
            raise ValueError("the tree has a cycle")
        step_after[longer[-1]] = length
        longer += shorter
        for vertex in shorter:
            row_of[vertex] = longer
    order = np.array([each for vertex, row in enumerate(row_of) if row[0] == vertex for each in row])
    return order, step_after[order]


def undercutting_pairs(points: Floats, forest: Ints, radius: float, margin: float) -> Iterator[Ints]:
    """Yield pairs of points which show that `forest` is not their minimum spanning forest.

    Such a pair is nearer than `margin` times the longest edge on the forest's path between them, or than `margin` times
    `radius` if there is no path. If there are any, some are found, though perhaps not all. The search is by divide and
    conquer on the order of `_in_merging_order`.
    """
    from scipy.spatial import KDTree

    lengths = euclidean_distance(points[forest[:, 0]], points[forest[:, 1]])
    order, steps = _in_merging_order(len(points), forest[np.argsort(lengths)], np.sort(lengths), radius)
    # Copies of a point are next to each other, at steps of 0. One of them is enough.
    order, steps = order[steps > 0], steps[steps > 0] * margin
    places, spans = points[order], [(0, len(order))]
    while spans:
        first, stop = spans.pop()
        if stop - first <= _FEW:
            # Row i and column j stand for the i-th point and the one after the j-th.
            longest = np.maximum.accumulate(
                np.triu(np.tile(steps[first : stop - 1], (stop - first, 1))), axis=1
            )
            between = euclidean_distance(places[first:stop, None], places[None, first + 1 : stop])
            yield order[np.add(np.argwhere(between < longest), (first, first + 1))]
            continue
        # For a pair with a point in each half, the greatest step lies between the middle and one of the two. So each
        # point looks in the other half for one nearer than the greatest step on its own way to the middle.
        middle = (first + stop) // 2
        spans += (first, middle), (middle, stop)
        left, right = np.arange(middle - 1, first - 1, -1), np.arange(middle, stop)
        for own, other, passed in ((left, right, steps[left]), (right, left, steps[right - 1])):
            longest = np.maximum.accumulate(passed)
            gaps, nearest = KDTree(places[other]).query(places[own], distance_upper_bound=longest[-1])
            yield order[np.column_stack((own[gaps < longest], other[nearest[gaps < longest]]))]
