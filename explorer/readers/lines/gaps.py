"""Ends of lines that nearly touch another line, at its end or anywhere along it.

Distances are those that lengths are measured in: `to_space` turns places into points with those distances.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from explorer.graph.arrays import Floats, Ints, where
from explorer.graph.graph import pair_keys
from explorer.graph.spanning import components
from explorer.readers.lines.junctions import vertices_of
from explorer.readers.lines.nearby import approaches
from explorer.readers.lines.polylines import Polylines
from explorer.readers.reading import Unreadable

ToSpace = Callable[[Floats], Floats]

# A gap is suspect up to this share of the median line's length, which makes the rule the same in every unit.
_SUSPECT = 0.01
# Within one piece it must be smaller by this factor, since real dead ends often stop just short of another street.
_WITHIN_A_PIECE = 0.1
ENOUGH_GAPS = 1000
# On average, an end may be joined to this many others. With more, the work would no longer be linear.
_MOST_JOINS = 50


def suspect_reach(lines: Polylines) -> float:
    return _SUSPECT * float(np.median(lines.lengths))


def near_misses(lines: Polylines, to_space: ToSpace) -> tuple[Floats, Floats]:
    """The places at which an end nearly touches a line that it does not meet, and the gap at each.

    An end counts if the line is in another piece of the network, or if it is a dead end. The search stops once it has
    `ENOUGH_GAPS`.
    """
    ends, places = vertices_of(lines)
    reach, piece = suspect_reach(lines), components(len(places), ends)[1]
    distinct = ends[np.unique(pair_keys(ends), return_index=True)[1]]
    is_dead_end = np.bincount(distinct.ravel()) == 1
    # The end of a tiny stub is near the lines that the stub leaves, but is joined to them.
    is_dead_end[ends[lines.lengths <= reach]] = False
    suspects = where(is_dead_end | (piece != np.bincount(piece).argmax()))
    gaps, count = np.full(len(places), np.inf), 0
    if reach > 0 and len(suspects):
        lasts = lines.tips[:, 1].copy()
        for near in approaches(
            to_space(places[suspects]), to_space(lines.places), where(~lines.is_last), reach
        ):
            vertex, others = suspects[near.points], ends[np.searchsorted(lasts, near.starts)]
            stops_short = is_dead_end[vertex] & (others != vertex[:, None]).all(axis=1)
            missed = piece[vertex] != piece[others[:, 0]]
            missed |= stops_short & (near.gaps <= _WITHIN_A_PIECE * reach)
            count += np.isinf(gaps[np.unique(vertex[missed])]).sum()
            np.minimum.at(gaps, vertex[missed], near.gaps[missed])
            if count >= ENOUGH_GAPS:
                break
    return places[np.isfinite(gaps)], gaps[np.isfinite(gaps)]


def snapped(lines: Polylines, to_space: ToSpace, reach: float) -> tuple[Polylines, int]:
    """The lines with every gap up to `reach` closed, and the number of those. Each keeps the length it was drawn with.

    Ends that are so close become one vertex. A line that passes so close to an end is cut there.
    """
    ends, places = vertices_of(lines)
    points = to_space(places)
    leaders = _leaders(points, ends, reach)
    vertices, starts, shares = _passing(lines, ends, points, leaders, to_space, reach)
    moved = replace(lines, positions=lines.positions.copy())
    moved.places[lines.tips] = places[leaders[ends]]
    joined = int(np.count_nonzero(leaders != np.arange(len(leaders)))) + len(vertices)
    return moved.cut_between(starts, shares, places[vertices]), joined


def _leaders(points: Floats, ends: Ints, reach: float) -> Ints:
    """By vertex: the one that it merges into, which is the one with most lines in its group of close vertices."""
    from scipy.spatial import KDTree

    tree = KDTree(points)
    _check_joins(tree.count_neighbors(tree, reach), len(points))
    pairs = tree.query_pairs(reach, output_type="ndarray")
    # The two ends of a short line have no gap between them.
    group = components(len(points), pairs[~np.isin(pair_keys(pairs), pair_keys(ends))])[1]
    order = np.argsort(-np.bincount(ends.ravel()), kind="stable").astype(np.int32)
    return order[np.unique(group[order], return_index=True)[1]][group]


def _passing(
    lines: Polylines, ends: Ints, points: Floats, leaders: Ints, to_space: ToSpace, reach: float
) -> tuple[Ints, Ints, Floats]:
    """For each leading vertex and each line that passes it: the vertex, and where the line comes nearest to it."""
    found, count, lasts = [], 0, lines.tips[:, 1].copy()
    for near in approaches(points, to_space(lines.places), where(~lines.is_last), reach):
        line, vertex = np.searchsorted(lasts, near.starts), leaders[near.points]
        # A line that ends here has been joined by its end.
        to_ends = np.linalg.norm(points[ends[line]] - points[near.points, None], axis=2)
        passes = ((to_ends > reach) & (leaders[ends[line]] != vertex[:, None])).all(axis=1)
        found.append([each[passes] for each in (vertex, line, near.starts, near.shares, near.gaps)])
        count += len(found[-1][0])
        _check_joins(count, len(points))
    vertex, line, starts, shares, gaps = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(gaps)
    nearest = order[np.unique((vertex.astype(np.int64) << 32 | line)[order], return_index=True)[1]]
    return vertex[nearest], starts[nearest], shares[nearest]


def _check_joins(joins: int, vertices: int) -> None:
    if joins > _MOST_JOINS * max(vertices, 1000):
        raise Unreadable(
            "snap is so large that it would join each end to dozens of lines. Pass a smaller distance. "
            "On the globe it is in km."
        )
