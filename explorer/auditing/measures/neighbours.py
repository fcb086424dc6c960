"""Finds the pairs of points that the audit should check, with SciPy's k-d trees, since all pairs would be too many.

`near_pairs` samples the pairs whose stretch is measured in a large point set. `undercutting_pairs` tests exactly
whether a forest is the points' minimum spanning forest. Several rows of `points` may be equal; a *place* is a
distinct position, and the rows at one place are *duplicates*.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.measures.pairs import euclidean_distance, pair_keys
from explorer.graph.arrays import Floats, Ints

# A point gets as many neighbours as make this many pairs in all, within the two limits.
_PAIRS, _FEWEST_NEIGHBOURS, _MOST_NEIGHBOURS = 1_000_000, 16, 64
# Each coarser sample of the points is this many times smaller.
_THINNING = 8
# Up to this many points, `undercutting_pairs` compares all pairs.
_FEW = 200


def distinct_points(points: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Group equal points. Returns the first row at each distinct place, and the number of each row's place."""
    _, firsts, place_of = np.unique(points, axis=0, return_index=True, return_inverse=True)
    return firsts, place_of.ravel()


def duplicate_chains(place_of: np.ndarray) -> Ints:
    """The pairs that chain each point's duplicates together: each row with the next one at the same place."""
    rows = np.argsort(place_of, kind="stable").astype(np.int32)
    return np.column_stack((rows[:-1], rows[1:]))[np.diff(place_of[rows]) == 0]


def near_pairs(points: Floats) -> Ints:
    """The pairs of each point with its nearest neighbours, among all points and then within ever smaller samples.

    The samples reach across the gaps between clusters, where all of a point's own neighbours are on one side. A point
    gets 64 neighbours, or fewer from 15,625 points on, but at least 16.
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
    # A key packs a pair's two rows into one number, which `divmod` unpacks.
    keys = np.unique(pair_keys(np.concatenate(found)))
    return np.column_stack(np.divmod(keys, 2**32)).astype(np.int32)


def _in_merging_order(size: int, ends: Ints, lengths: Floats, radius: float) -> tuple[np.ndarray, Floats]:
    """Order a forest's vertices so that each component of Kruskal's algorithm is a range. Edges come shortest first.

    Returns the order, and the *gap* after each vertex in it: the length of the edge that merged its range with the
    next. The longest edge on the path between two vertices is then the greatest gap between them in the order. The
    gap from one tree to the next is `radius`.
    """
    # Each vertex refers to the list of its component. A merge appends the shorter list to the longer.
    component_of, gap_after = [[vertex] for vertex in range(size)], np.full(size, radius)
    for (u, v), length in zip(ends.tolist(), lengths.tolist(), strict=True):
        shorter, longer = sorted((component_of[u], component_of[v]), key=len)
        if shorter is longer:
            raise ValueError("the tree has a cycle")
        gap_after[longer[-1]] = length
        longer += shorter
        for vertex in shorter:
            component_of[vertex] = longer
    order = np.array(
        [
            each
            for vertex, component in enumerate(component_of)
            if component[0] == vertex
            for each in component
        ]
    )
    return order, gap_after[order]


def undercutting_pairs(points: Floats, forest: Ints, radius: float, margin: float) -> Iterator[Ints]:
    """Yield pairs of points which show that `forest` is not their minimum spanning forest.

    Such a pair is nearer than `margin` times the longest edge on the forest's path between them, or than `margin` times
    `radius` if there is no path. If there are any, some are found, though perhaps not all. The search is by divide and
    conquer on the order of `_in_merging_order`.
    """
    from scipy.spatial import KDTree

    lengths = euclidean_distance(points[forest[:, 0]], points[forest[:, 1]])
    order, gaps = _in_merging_order(len(points), forest[np.argsort(lengths)], np.sort(lengths), radius)
    # Duplicates of a point are next to each other, with gaps of 0. One of them is enough.
    order, gaps = order[gaps > 0], gaps[gaps > 0] * margin
    places, ranges = points[order], [(0, len(order))]
    while ranges:
        first, stop = ranges.pop()
        if stop - first <= _FEW:
            # Entry (i, j) is the greatest gap between points i and j + 1 of the range, or 0 where j < i.
            longest = np.maximum.accumulate(
                np.triu(np.tile(gaps[first : stop - 1], (stop - first, 1))), axis=1
            )
            between = euclidean_distance(places[first:stop, None], places[None, first + 1 : stop])
            yield order[np.add(np.argwhere(between < longest), (first, first + 1))]
            continue
        # For a pair with a point in each half, the greatest gap lies between the middle and one of the two. So each
        # point searches the other half for one nearer than the greatest gap between itself and the middle.
        middle = (first + stop) // 2
        ranges += (first, middle), (middle, stop)
        left, right = np.arange(middle - 1, first - 1, -1), np.arange(middle, stop)
        for own, other, gaps_to_middle in ((left, right, gaps[left]), (right, left, gaps[right - 1])):
            longest = np.maximum.accumulate(gaps_to_middle)
            distances, nearest = KDTree(places[other]).query(places[own], distance_upper_bound=longest[-1])
            yield order[np.column_stack((own[distances < longest], other[nearest[distances < longest]]))]
