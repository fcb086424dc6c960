"""A *fan* is the arcs out of one point p. This file tests whether they cover a point, a box or a direction.

An arc from p to r, of length ℓ and unit direction u, covers q if cℓ + |rq| ≤ |pq|. For a real edge c is 1/t.
(uncovered_pairs.py also makes arcs that stand for a detour, and those have a larger c.) Put v = q − p and square the
rule. It then says that the arc's *score* at q is not negative:

    score = u·v − c|v| − ℓ(1 − c²)/2

The one square root, |v|, is the same for all arcs, so a loop over them is only products and sums. The points that
pass lie inside a hyperboloid round the arc, which far away is the cone of half-angle arccos c. The score is concave
in v, so its value and gradient at the middle of a box bound it over the whole box.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.box_tree import BoxTree, distance
from explorer.graph.compiled import inner, wide

# A score this near to 0, relative to the distance, may have the wrong sign. The unsquared rule then decides.
_DOUBT = 1e-9
# What the arcs do for a box: none covers any of it; one may cover some of it; one covers all of it.
UNTOUCHED, TOUCHED, COVERED = range(3)
# In the plane, the directions from p are split into this many equal sectors.
SECTORS = 256
_SECTOR_AXES = np.exp(2j * np.pi * np.arange(SECTORS) / SECTORS)


class Fan(NamedTuple):
    """Every array but `origin` is by arc. The caller keeps count of the arcs, as `degree`."""

    origin: Floats  # the coordinates of p
    head: Ints  # r
    length: Floats  # ℓ
    cosine: Floats  # c
    height: Floats  # ℓ(1 − c²)/2, the constant term of the score
    direction: Floats  # u: by axis, then by arc
    best_score: Floats  # an upper bound on the score in the box last examined
    more_score: Floats  # scratch: the part of u·v from the axes after the third; 0 if there are none
    more_swing: Floats  # scratch: the same part of the swing (see `examine_box`)


def empty_fan(size: int, axes: int) -> Fan:
    """A fan with room for `size` arcs."""
    length, cosine, height, best_score = np.empty((4, size))
    head, direction = np.empty(size, np.int32), np.empty((axes, size))
    return Fan(np.empty(axes), head, length, cosine, height, direction, best_score, *np.zeros((2, size)))


@inner
def start_fan(fan: Fan, low: Floats, high: Floats, row: int) -> None:
    """Put p at the middle of the box from `low[row]` to `high[row]`. For a point, pass the points as both."""
    for axis in range(len(fan.origin)):
        fan.origin[axis] = (low[row, axis] + high[row, axis]) / 2


@inner
def distance_to(fan: Fan, points: Floats, q: int) -> float:
    """|pq|."""
    square = 0.0
    for axis in range(len(fan.origin)):
        square += (points[q, axis] - fan.origin[axis]) ** 2
    return math.sqrt(square)


@inner
def add_arc(fan: Fan, arc: int, points: Floats, r: int, length: float, cosine: float) -> None:
    """Store the arc from p to point r as number `arc`."""
    fan.head[arc], fan.length[arc], fan.cosine[arc] = r, length, cosine
    fan.height[arc] = length * (1 - cosine * cosine) / 2
    for axis in range(points.shape[1]):
        fan.direction[axis, arc] = (points[r, axis] - fan.origin[axis]) / length


@inner
def covers_point(fan: Fan, first: int, stop: int, points: Floats, q: int, length: float) -> bool:
    """Whether one of the arcs from `first` up to `stop` covers q. `length` is |pq|."""
    for axis in range(3, len(fan.origin)):
        offset = points[q, axis] - fan.origin[axis]
        # Unsigned indices cannot wrap round, which lets the loops use vector instructions.
        for arc in range(np.uint64(first), np.uint64(stop)):
            so_far = fan.more_score[arc] if axis > 3 else 0.0
            fan.more_score[arc] = so_far + fan.direction[axis, arc] * offset
    x, y, z = points[q, 0] - fan.origin[0], points[q, 1] - fan.origin[1], points[q, 2] - fan.origin[2]
    # Find the last arc whose score passes, and confirm it by the unsquared rule. If that fails, try those before it.
    while stop > first:
        last = np.int32(-1)
        for arc in range(np.uint64(first), np.uint64(stop)):
            score = fan.direction[0, arc] * x + fan.direction[1, arc] * y + fan.direction[2, arc] * z
            score += fan.more_score[arc] - fan.cosine[arc] * length - fan.height[arc]
            last = max(last, np.int32(arc) if score >= -_DOUBT * length else np.int32(-1))
        if last >= 0:
            rest = distance(points, fan.head[last], q)
            if rest < length and fan.length[last] * fan.cosine[last] + rest <= length:
                return True
        stop = wide(last)
    return False


@inner
def _span(fan: Fan, tree: BoxTree, node: int, axis: int) -> tuple[float, float]:
    """Along one axis: the offset of the box's middle from p, and half the box's side."""
    low, high = tree.low[node, axis] - fan.origin[axis], tree.high[node, axis] - fan.origin[axis]
    return (low + high) / 2, (high - low) / 2


@inner
def square_distance_to_middle(fan: Fan, tree: BoxTree, node: int) -> float:
    square = _span(fan, tree, node, 0)[0] ** 2 + _span(fan, tree, node, 1)[0] ** 2
    for axis in range(2, len(fan.origin)):
        square += _span(fan, tree, node, axis)[0] ** 2
    return square


@inner
def examine_box(fan: Fan, first: int, stop: int, tree: BoxTree, node: int) -> int:
    """Whether the arcs from `first` up to `stop` leave the box COVERED, TOUCHED or UNTOUCHED. If in doubt, TOUCHED.

    An arc's *swing* is the most that the score's tangent plane at the box's middle rises or falls within the box.
    The score lies below that plane, and by no more than `margin`.
    """
    length = math.sqrt(square_distance_to_middle(fan, tree, node))
    if length == 0:
        return TOUCHED
    inverse = 1 / length
    for axis in range(3, len(fan.origin)):
        offset, half = _span(fan, tree, node, axis)
        for arc in range(np.uint64(first), np.uint64(stop)):
            score, swing = (fan.more_score[arc], fan.more_swing[arc]) if axis > 3 else (0.0, 0.0)
            direction = fan.direction[axis, arc]
            fan.more_score[arc] = score + direction * offset
            fan.more_swing[arc] = swing + abs(direction - fan.cosine[arc] * offset * inverse) * half
    (x, broad), (y, tall) = _span(fan, tree, node, 0), _span(fan, tree, node, 1)
    z, deep = _span(fan, tree, node, 2)
    margin = tree.radius[node] ** 2 * inverse / 2 + _DOUBT * length
    covered = touched = False
    for arc in range(np.uint64(first), np.uint64(stop)):
        u, v, w = fan.direction[0, arc], fan.direction[1, arc], fan.direction[2, arc]
        score = u * x + v * y + w * z + fan.more_score[arc] - fan.cosine[arc] * length - fan.height[arc]
        pull = fan.cosine[arc] * inverse
        swing = abs(u - pull * x) * broad + abs(v - pull * y) * tall + abs(w - pull * z) * deep
        swing += fan.more_swing[arc]
        fan.best_score[arc] = score + swing
        covered |= score - swing > margin
        touched |= score + swing >= 0
    return COVERED if covered else TOUCHED if touched else UNTOUCHED


@inner
def copy_touching(fan: Fan, degree: int) -> int:
    """Copy the arcs that may cover part of the box last examined to the places from `degree` on. Returns their end."""
    stop = degree
    for arc in range(degree):
        if fan.best_score[arc] >= -_DOUBT * fan.length[arc]:
            fan.head[stop], fan.length[stop] = fan.head[arc], fan.length[arc]
            fan.cosine[stop], fan.height[stop] = fan.cosine[arc], fan.height[arc]
            for axis in range(len(fan.origin)):
                fan.direction[axis, stop] = fan.direction[axis, arc]
            stop += 1
    return stop


@inner
def first_open_sector(fan: Fan, degree: int, tree: BoxTree, sector: int, beyond: float) -> int:
    """In the plane: the first sector, from `sector` on, that may hold an uncovered point farther away than `beyond`.

    A sector is closed if, from that distance on, it lies outside the bounding box of all the points, or one arc
    covers it. A closed sector stays closed as the search goes on. Returns SECTORS if all are closed.
    """
    half_angle, cosine, inverse = math.pi / SECTORS, fan.cosine[0], 1 / beyond
    # An arc that clears this bar along a sector's axis has a positive score across the sector's whole width.
    bar = (cosine + math.sqrt(1 - cosine * cosine) * half_angle) / math.cos(half_angle) + _DOUBT
    while sector < SECTORS:
        x, y = _SECTOR_AXES[sector].real, _SECTOR_AXES[sector].imag
        closed = False
        for axis, along in enumerate((x, y)):
            middle, half = _span(fan, tree, 0, axis)
            to_the_side = half + (middle if along > 0 else -middle)
            closed |= (abs(along) - half_angle) * beyond > to_the_side + _DOUBT * half
        for arc in range(np.uint64(degree)):
            closed |= (
                fan.direction[0, arc] * x + fan.direction[1, arc] * y - 1.01 * fan.height[arc] * inverse > bar
            )
        if not closed:
            break
        sector += 1
    return sector
