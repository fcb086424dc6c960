"""The arcs out of one point p, and what they cover.

Squaring the covering rule turns it into a test with no root for each arc. An arc of length ℓ and direction u
covers p + v when its score, u·v − c|v| − ℓ(1 − c²)/2, is not negative; c is the arc's own stretch ÷ t.
The score is concave in v, so its value and slope at the middle of a box bound it over the whole box.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.box_tree import BoxTree, distance
from explorer.graph.compiled import inner, wide

# Scores this near to zero, relative to the distance, are left to the rule itself.
_DOUBT = 1e-9
UNTOUCHED, TOUCHED, COVERED = range(3)
SECTORS = 256
_SECTOR_AXES = np.exp(2j * np.pi * np.arange(SECTORS) / SECTORS)


class Fan(NamedTuple):
    """By arc, but for `origin`. The last three are scratch space."""

    origin: Floats  # p
    head: Ints
    length: Floats
    cosine: Floats
    height: Floats  # ℓ(1 − c²)/2
    direction: Floats  # by axis, then by arc
    best_score: Floats  # anywhere in the last box examined
    more_score: Floats  # from the axes after the third
    more_swing: Floats  # the same, for how far the score moves within a box


class Fans:
    """Lends fans to tasks. A fan is as large as the input, so making one for each task would be quadratic work."""

    def __init__(self, size: int, axes: int) -> None:
        self._size, self._axes = size, axes
        self._spare: list[Fan] = []

    @contextmanager
    def lent(self) -> Iterator[Fan]:
        try:
            fan = self._spare.pop()
        except IndexError:
            fan = _empty_fan(self._size, self._axes)
        yield fan
        self._spare.append(fan)


def _empty_fan(size: int, axes: int) -> Fan:
    length, cosine, height, best_score = np.empty((4, size))
    head, direction = np.empty(size, np.int32), np.empty((axes, size))
    return Fan(np.empty(axes), head, length, cosine, height, direction, best_score, *np.zeros((2, size)))


@inner
def start_fan(fan: Fan, low: Floats, high: Floats, row: int) -> None:
    """Puts p at the middle of a box. A point is a box whose corners agree."""
    for axis in range(len(fan.origin)):
        fan.origin[axis] = (low[row, axis] + high[row, axis]) / 2


@inner
def distance_to(fan: Fan, points: Floats, q: int) -> float:
    square = 0.0
    for axis in range(len(fan.origin)):
        square += (points[q, axis] - fan.origin[axis]) ** 2
    return math.sqrt(square)


@inner
def add_arc(fan: Fan, arc: int, points: Floats, r: int, length: float, cosine: float) -> None:
    fan.head[arc], fan.length[arc], fan.cosine[arc] = r, length, cosine
    fan.height[arc] = length * (1 - cosine * cosine) / 2
    for axis in range(points.shape[1]):
        fan.direction[axis, arc] = (points[r, axis] - fan.origin[axis]) / length


@inner
def covers_point(fan: Fan, first: int, stop: int, points: Floats, q: int, length: float) -> bool:
    """Whether one of those arcs covers q, which is at that distance from p."""
    for axis in range(3, len(fan.origin)):
        offset = points[q, axis] - fan.origin[axis]
        # Unsigned indices cannot wrap round, which lets the loops use vector instructions.
        for arc in range(np.uint64(first), np.uint64(stop)):
            so_far = fan.more_score[arc] if axis > 3 else 0.0
            fan.more_score[arc] = so_far + fan.direction[axis, arc] * offset
    x, y, z = points[q, 0] - fan.origin[0], points[q, 1] - fan.origin[1], points[q, 2] - fan.origin[2]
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
    """The offset of the box's middle from p, and half its side."""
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
    """COVERED if one of those arcs covers the whole box, and UNTOUCHED if none covers any of it."""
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
    """Repeats, after the arcs, those that may cover part of the box last examined. Returns where they stop."""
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
    """In the plane: the next sector that, beyond that distance, is neither covered nor out of the tree's box."""
    half_angle, cosine, inverse = math.pi / SECTORS, fan.cosine[0], 1 / beyond
    bar = (cosine + math.sqrt(1 - cosine * cosine) * half_angle) / math.cos(half_angle) + _DOUBT
    while sector < SECTORS:
        x, y = _SECTOR_AXES[sector].real, _SECTOR_AXES[sector].imag
        closed = False
        for axis, along in enumerate((x, y)):
            middle, half = _span(fan, tree, 0, axis)
            closed |= (abs(along) - half_angle) * beyond > half + (
                middle if along > 0 else -middle
            ) + _DOUBT * half
        for arc in range(np.uint64(degree)):
            closed |= (
                fan.direction[0, arc] * x + fan.direction[1, arc] * y - 1.01 * fan.height[arc] * inverse > bar
            )
        if not closed:
            break
        sector += 1
    return sector
