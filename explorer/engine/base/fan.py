"""The arcs out of one point p, and what they cover.

Squaring the covering rule turns it into a test with no root for each arc. An arc of length ℓ and direction u
covers p + v when its score, u·v − c|v| − ℓ(1 − c²)/2, is not negative; c is the arc's own stretch ÷ t.
The score is concave in v, so its value and slope at the middle of a box bound it over the whole box.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.engine.base.box_tree import BoxTree
from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner

# Scores this near to zero, relative to the distance, are left to the rule itself.
_DOUBT = 1e-9


class Fan(NamedTuple):
    """By arc, but for `offset`. The last three are scratch space."""

    head: Ints
    length: Floats
    cosine: Floats
    height: Floats  # ℓ(1 − c²)/2
    direction: Floats  # by axis, then by arc
    offset: Floats  # v
    score: Floats
    candidates: Ints


def empty_fan(tree: BoxTree) -> Fan:
    size, axes = tree.points.shape
    length, cosine, height, score = np.empty((4, size))
    head, candidates = np.empty((2, size), np.int32)
    return Fan(head, length, cosine, height, np.empty((axes, size)), np.empty(axes), score, candidates)


@inner
def distance(points: Floats, p: int, q: int) -> float:
    square = (points[p, 0] - points[q, 0]) ** 2 + (points[p, 1] - points[q, 1]) ** 2
    square += (points[p, 2] - points[q, 2]) ** 2
    for axis in range(3, points.shape[1]):
        square += (points[p, axis] - points[q, axis]) ** 2
    return math.sqrt(square)


@inner
def add_arc(fan: Fan, arc: int, points: Floats, p: int, r: int, length: float, cosine: float) -> None:
    fan.head[arc], fan.length[arc], fan.cosine[arc] = r, length, cosine
    fan.height[arc] = length * (1 - cosine * cosine) / 2
    for axis in range(points.shape[1]):
        fan.direction[axis, arc] = (points[r, axis] - points[p, axis]) / length


@inner
def _score(fan: Fan, first: int, stop: int, length: float) -> None:
    x, y, z = fan.offset[0], fan.offset[1], fan.offset[2]
    # Unsigned indices cannot wrap round, which lets the loop use vector instructions.
    for arc in range(np.uint64(first), np.uint64(stop)):
        along = fan.direction[0, arc] * x + fan.direction[1, arc] * y + fan.direction[2, arc] * z
        fan.score[arc] = along - fan.cosine[arc] * length - fan.height[arc]
    for axis in range(3, len(fan.offset)):
        for arc in range(np.uint64(first), np.uint64(stop)):
            fan.score[arc] += fan.direction[axis, arc] * fan.offset[axis]


@inner
def arc_covers(fan: Fan, arc: int, points: Floats, q: int, length: float) -> bool:
    """The rule itself, for a point q at that distance from p."""
    rest = distance(points, fan.head[arc], q)
    return rest < length and fan.length[arc] * fan.cosine[arc] + rest <= length


@inner
def covers_point(fan: Fan, first: int, stop: int, points: Floats, p: int, q: int, length: float) -> bool:
    """Whether one of those arcs does."""
    for axis in range(points.shape[1]):
        fan.offset[axis] = points[q, axis] - points[p, axis]
    _score(fan, first, stop, length)
    for arc in range(np.uint64(first), np.uint64(stop)):
        if fan.score[arc] >= -_DOUBT * length and arc_covers(fan, arc, points, q, length):
            return True
    return False


@inner
def examine_box(fan: Fan, degree: int, tree: BoxTree, p: int, node: int, list_candidates: bool) -> int:
    """−1 if one arc covers the whole box. If not, and if asked, lists the arcs that may cover part of it."""
    square = spread = 0.0
    for axis in range(len(fan.offset)):
        low, high = tree.low[node, axis] - tree.points[p, axis], tree.high[node, axis] - tree.points[p, axis]
        fan.offset[axis] = (low + high) / 2
        square += fan.offset[axis] ** 2
        spread += ((high - low) / 2) ** 2
    length = math.sqrt(square)
    if length == 0 or degree == 0 or not (list_candidates or 4 * spread < square):
        return 0
    _score(fan, 0, degree, length)
    best, margin = 0, -np.inf
    for arc in range(degree):
        if fan.score[arc] > margin:
            best, margin = arc, fan.score[arc]
    margin -= fan.cosine[best] * spread / (2 * length)
    if margin > 0:
        for axis in range(len(fan.offset)):
            slope = fan.direction[axis, best] - fan.cosine[best] * fan.offset[axis] / length
            margin -= abs(slope) * (tree.high[node, axis] - tree.low[node, axis]) / 2
        if margin > _DOUBT * length:
            return -1
    if not list_candidates:
        return 0

    fan.candidates[0], count = best, 1
    for arc in range(degree):
        score, cosine = fan.score[arc], fan.cosine[arc]
        slope_squared = 1 - cosine * cosine - 2 * cosine * (score + fan.height[arc]) / length
        if (score >= 0 or score * score <= slope_squared * spread) and arc != best:
            fan.candidates[count] = arc
            count += 1
    return count
