"""One tile's bridges: front to back, each pair of cells that nothing covers yet gets one.

A bridge rs covers the pair pq if t|pr| + |rs| + t|sq| ≤ t|pq|, as in Arya and Smid's gap-greedy spanner.
With u its direction, |pq| ≥ u·(q − p). So it is enough that the *detours* |pr| − u·(r − p) and |sq| − u·(q − s)
together stay within its slack, (1 − 1/t)|rs|; and each of those depends on one side alone.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.engine.base.closest_pair import pair_within
from explorer.engine.base.fan import Fan
from explorer.engine.base.tiles import MOST_CELLS, cell_radius, list_cells
from explorer.engine.base.uncovered_pairs import Exits, find_needs
from explorer.graph.arrays import Codes, Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, distances_between
from explorer.graph.compiled import inner, long_kernel, wide
from explorer.search import heap

# Detours are rounded up to whole parts of the slack, so that they fit in bytes and compare many at a time.
_PARTS = 126


class _Side(NamedTuple):
    """One box of a tile. `cells` are in the tree's order, and the rest by place, from the front."""

    cells: Ints
    order: Ints  # into `cells`
    balls: Floats  # the middles by axis, and then the radii
    detour: Codes
    scratch: Floats
    more_square: Floats  # from the axes after the third
    more_along: Floats


def cross_tiles(
    fan: Fan, tree: BoxTree, exits: Exits, horizon: Floats, cosine: float, radius: float, boxes: Ints
) -> Ints:
    """Each bridge's two points, and then their two cells."""

    def side() -> _Side:
        cells, order = np.empty((2, MOST_CELLS), np.int32)
        balls, detour = np.empty((len(fan.origin) + 1, MOST_CELLS)), np.empty(MOST_CELLS, np.int8)
        return _Side(cells, order, balls, detour, *np.zeros((3, MOST_CELLS)))

    return _cross(fan, side(), side(), tree, exits, horizon, cosine, radius, boxes)


@inner
def _line_up(side: _Side, tree: BoxTree, box: int, facing: int, cosine: float) -> int:
    """Lists the box's cells and returns how many. A bridge covers most behind its ends, so the front comes first."""
    count = list_cells(tree, box, cell_radius(distances_between(tree, box, facing)[0], cosine), side.cells)
    for place in range(count):
        least, most = distances_between(tree, side.cells[place], facing)
        heap.push(side.scratch, side.order, place, -(least + most), place)
    for waiting in range(count, 0, -1):
        farthest = side.order[0]
        side.order[heap.pop(side.scratch, side.order, waiting)] = farthest
    for place in range(count):
        cell = side.cells[side.order[place]]
        for axis in range(tree.points.shape[1]):
            side.balls[axis, place] = (tree.low[cell, axis] + tree.high[cell, axis]) / 2
        side.balls[-1, place] = tree.radius[cell]
    return count


@inner
def _find_detours(side: _Side, first: int, stop: int, points: Floats, r: int, s: int, cosine: float) -> None:
    """For those places, the most that going by r adds to a way in the direction of s."""
    balls, axes, inverse = side.balls, points.shape[1], 1 / distance(points, r, s)
    for axis in range(3, axes):
        direction = (points[s, axis] - points[r, axis]) * inverse
        for place in range(np.uint64(first), np.uint64(stop)):
            square, along = (side.more_square[place], side.more_along[place]) if axis > 3 else (0.0, 0.0)
            offset = points[r, axis] - balls[axis, place]
            side.more_square[place], side.more_along[place] = square + offset**2, along + offset * direction
    rx, ry, rz = points[r, 0], points[r, 1], points[r, 2]
    u, v, w = (points[s, 0] - rx) * inverse, (points[s, 1] - ry) * inverse, (points[s, 2] - rz) * inverse
    # With no slack the scale is infinite. Uncompiled, only NumPy's floats allow that.
    scale = _PARTS * inverse / np.float64(max(0.0, 1 - cosine - 1e-9))
    for place in range(np.uint64(first), np.uint64(stop)):
        x, y, z = rx - balls[0, place], ry - balls[1, place], rz - balls[2, place]
        way = math.sqrt(x * x + y * y + z * z + side.more_square[place]) + 2 * balls[axes, place]
        parts = abs(way - (x * u + y * v + z * w + side.more_along[place])) * scale + 1
        side.detour[place] = np.int32(parts if parts <= _PARTS else _PARTS + 1.0)


@long_kernel
def _cross(
    fan: Fan,
    rows: _Side,
    columns: _Side,
    tree: BoxTree,
    exits: Exits,
    horizon: Floats,
    cosine: float,
    radius: float,
    boxes: Ints,
    halt: Flags,
) -> Ints:
    points, found = tree.points, [np.int32(0)][:0]
    until, tails = np.empty(MOST_CELLS, np.int32), np.empty(MOST_CELLS, np.int32)
    # A column's needs are found when a row first asks for them.
    heads, asked = np.empty((MOST_CELLS, MOST_CELLS), np.int32), np.empty(MOST_CELLS, np.bool_)
    served = np.empty((MOST_CELLS, MOST_CELLS), np.bool_)
    waiting = np.empty((len(tree.after), 2), np.int32)
    for tile in range(len(boxes)):
        a, b = wide(boxes[tile, 0]), wide(boxes[tile, 1])
        height, width = _line_up(rows, tree, a, b, cosine), _line_up(columns, tree, b, a, cosine)
        row_cells, column_cells = rows.cells[:height], columns.cells[:width]
        served[:height, :width] = asked[:width] = False
        for i in range(height):
            if halt[0]:
                return np.empty((0, 4), np.int32)
            row = wide(row_cells[rows.order[i]])
            find_needs(fan, tree, exits, horizon, cosine, radius, row, b, column_cells, until, tails)
            for j in range(np.uint64(width)):
                if served[i, j] or tails[columns.order[j]] < 0:
                    continue
                column = wide(column_cells[columns.order[j]])
                if not asked[j]:
                    find_needs(
                        fan, tree, exits, horizon, cosine, radius, column, a, row_cells, until, heads[j]
                    )
                    asked[j] = True
                r, s = wide(tails[columns.order[j]]), wide(heads[j, rows.order[i]])
                if s >= 0 and distance(points, r, s) > radius:
                    r, s = pair_within(tree, row, column, radius, radius, waiting, halt)
                    if not tree.first[row] <= r < tree.stop[row]:
                        r, s = s, r
                if s < 0:
                    continue
                for value in (r, s, row, column):
                    found.append(np.int32(value))
                _find_detours(rows, i, height, points, r, s, cosine)
                _find_detours(columns, 0, width, points, s, r, cosine)
                for later in range(np.uint64(i), np.uint64(height)):
                    left = np.int8(_PARTS - rows.detour[later])
                    if left > 0:
                        for place in range(np.uint64(width)):
                            served[later, place] |= columns.detour[place] <= left
    return np.array(found, np.int32).reshape(-1, 4)
