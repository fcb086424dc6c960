"""The bridges of one tile, chosen greedily as in Arya and Smid's gap-greedy spanner.

A tile is a table, with a row for each cell of one box and a column for each cell of the other. Its entries are taken
in order. One that no earlier edge covers gets a bridge, and all the entries that this bridge covers are crossed off.

Crossing off must be fast. A bridge rs covers the pair pq if |pr| + |rs|/t + |sq| ≤ |pq|. With u the direction from r
to s, |pq| ≥ u·(q − p). So it is enough that the two *detours*, |pr| − u·(r − p) and |sq| − u·(q − s), add up to no
more than the bridge's slack. The first depends only on the row, and the second only on the column. So they are found
once for each row and column, and an entry then costs one comparison of bytes.
"""

import math
from typing import NamedTuple

import numpy as np

from explorer.engine.base.closest_pair import pair_within
from explorer.engine.base.fan import Fan
from explorer.engine.base.tiles import MOST_CELLS, cell_radius, list_cells
from explorer.engine.base.uncovered_pairs import Exits, Facing, FarPairs, find_uncovered
from explorer.graph.arrays import Codes, Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, distances_between
from explorer.graph.compiled import inner, long_kernel, wide
from explorer.search import heap

# The slack is cut into this many parts, and detours are rounded up to whole parts. They then fit in bytes, which the
# processor compares many at a time. One part more stands for any detour that is too long.
_PARTS = 126


class _Side(NamedTuple):
    """One box of a tile. A cell's *place* is its row or column in the table: 0 is nearest to the other box."""

    cells: Ints  # their nodes, in the tree's order
    order: Ints  # by place: the cell's index in `cells`
    balls: Floats  # a ball round each cell: its centre's coordinates and then its radius, each by place
    detour: Codes  # by place: its detour to the latest bridge, in parts of the slack
    scratch: Floats  # the keys by which the cells are sorted
    more_square: Floats  # scratch: the part of |pr|² from the axes after the third; 0 if there are none
    more_along: Floats  # scratch: the same part of u·(r − p)


def cross_tiles(fan: Fan, pairs: FarPairs, exits: Exits, boxes: Ints) -> Ints:
    """The bridges of the tiles `boxes`. Each is a row of four: its two points in the tree, then their two cells."""

    def side() -> _Side:
        cells, order = np.empty((2, MOST_CELLS), np.int32)
        balls, detour = np.empty((len(fan.origin) + 1, MOST_CELLS)), np.empty(MOST_CELLS, np.int8)
        return _Side(cells, order, balls, detour, *np.zeros((3, MOST_CELLS)))

    return _cross(fan, side(), side(), pairs, exits, boxes)


@inner
def _line_up(side: _Side, tree: BoxTree, box: int, facing: int, cosine: float) -> int:
    """Fill `side` with the cells of `box`, and return their number.

    The cells nearest to the box `facing` come first, because a bridge covers most of what lies behind its ends.
    """
    count = list_cells(tree, box, cell_radius(distances_between(tree, box, facing)[0], cosine), side.cells)
    for place in range(count):
        least, most = distances_between(tree, side.cells[place], facing)
        heap.push(side.scratch, side.order, place, -(least + most), place)
    # A heapsort in place, since this function may not allocate.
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
    """For each cell at places `first` up to `stop`, bound its points' detours to the bridge from r to s."""
    balls, axes, inverse = side.balls, points.shape[1], 1 / distance(points, r, s)
    for axis in range(3, axes):
        direction = (points[s, axis] - points[r, axis]) * inverse
        for place in range(np.uint64(first), np.uint64(stop)):
            square, along = (side.more_square[place], side.more_along[place]) if axis > 3 else (0.0, 0.0)
            offset = points[r, axis] - balls[axis, place]
            side.more_square[place], side.more_along[place] = square + offset**2, along + offset * direction
    rx, ry, rz = points[r, 0], points[r, 1], points[r, 2]
    u, v, w = (points[s, 0] - rx) * inverse, (points[s, 1] - ry) * inverse, (points[s, 2] - rz) * inverse
    # With no slack the scale is infinite. When this runs as plain Python, only a NumPy float can divide by zero.
    scale = _PARTS * inverse / np.float64(max(0.0, 1 - cosine - 1e-9))
    for place in range(np.uint64(first), np.uint64(stop)):
        x, y, z = rx - balls[0, place], ry - balls[1, place], rz - balls[2, place]
        way = math.sqrt(x * x + y * y + z * z + side.more_square[place]) + 2 * balls[axes, place]
        parts = abs(way - (x * u + y * v + z * w + side.more_along[place])) * scale + 1
        side.detour[place] = np.int32(parts if parts <= _PARTS else _PARTS + 1.0)


@long_kernel
def _cross(
    fan: Fan, rows: _Side, columns: _Side, pairs: FarPairs, exits: Exits, boxes: Ints, halt: Flags
) -> Ints:
    tree, _, cosine, radius = pairs
    points, found = tree.points, [np.int32(0)][:0]  # an empty list whose type Numba can tell
    # An entry needs a bridge only if each of its cells has a point that does not cover the other cell, and those two
    # points become the bridge's ends. `tails` holds them for the current row. `heads[j]` holds them for column j,
    # and is filled in when a row first asks for it. Both are indexed like `cells`, and not by place.
    tails, heads = np.empty(MOST_CELLS, np.int32), np.empty((MOST_CELLS, MOST_CELLS), np.int32)
    asked, until = np.empty(MOST_CELLS, np.bool_), np.empty(MOST_CELLS, np.int32)
    served = np.empty((MOST_CELLS, MOST_CELLS), np.bool_)  # the entries that are crossed off
    waiting = np.empty((len(tree.after), 2), np.int32)  # the stack of `pair_within`
    for tile in range(len(boxes)):
        a, b = wide(boxes[tile, 0]), wide(boxes[tile, 1])
        height, width = _line_up(rows, tree, a, b, cosine), _line_up(columns, tree, b, a, cosine)
        row_cells, column_cells = rows.cells[:height], columns.cells[:width]
        facing_rows, facing_columns = Facing(a, row_cells, until), Facing(b, column_cells, until)
        served[:height, :width] = asked[:width] = False
        for i in range(height):
            if halt[0]:
                return np.empty((0, 4), np.int32)
            row = wide(row_cells[rows.order[i]])
            find_uncovered(fan, pairs, exits, row, facing_columns, tails)
            for j in range(np.uint64(width)):
                if served[i, j] or tails[columns.order[j]] < 0:
                    continue
                column = wide(column_cells[columns.order[j]])
                if not asked[j]:
                    find_uncovered(fan, pairs, exits, column, facing_rows, heads[j])
                    asked[j] = True
                r, s = wide(tails[columns.order[j]]), wide(heads[j, rows.order[i]])
                # For unit disks a bridge must be within the radius. Any such pair between the two cells will do.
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
