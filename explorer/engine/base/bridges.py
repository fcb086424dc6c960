"""Bridges: long edges that many points share.

A bridge rs covers the pair pq if t|pr| + |rs| + t|sq| ≤ t|pq|, as in Arya and Smid's gap-greedy spanner.
Tiles are taken in rounds, nearest first. In each, a pair of cells that nothing covers yet gets a bridge.
"""

import math

import numpy as np

from explorer.engine.base.fan import Fan, empty_fan
from explorer.engine.base.needs import Exits, find_needs
from explorer.engine.base.tiles import MOST_CELLS, cell_radius, list_cells, tiles
from explorer.graph.arrays import Codes, Flags, Floats, Ints, where
from explorer.graph.box_tree import BoxTree, box_tree, distance, distances_between, is_leaf
from explorer.graph.compiled import inner, long_kernel
from explorer.graph.interrupts import on_every_core
from explorer.graph.limits import check_size
from explorer.graph.progress import report
from explorer.search import heap

_ROUNDS_PER_DOUBLING = 2


def bridges(places: Floats, edges: Ints, horizon: Floats, stretch: float, radius: float) -> Ints:
    """Edges that, with those given, cover every pair within `radius` and beyond both its horizons."""
    unfinished = where(np.isfinite(horizon))
    if len(unfinished) < 2:
        return edges[:0]
    order, tree = box_tree(places[unfinished], 1)
    unfinished = unfinished[order]
    horizon, cosine = horizon[unfinished], 1 / stretch
    leaf_of = np.full(len(places), -1, np.int32)
    leaf_of[unfinished] = where(tree.stop - tree.first == 1)
    arcs = np.concatenate((edges, edges[:, ::-1]))
    arcs = arcs[leaf_of[arcs[:, 0]] >= 0]
    exits = Exits(places, np.full(len(tree.after), -1, np.int32), np.empty(0, np.int32), edges[:0])
    exits = exits.with_more(leaf_of[arcs[:, 0]], arcs)

    boxes, gaps = tiles(tree, horizon, cosine, radius)
    rounds = np.floor(_ROUNDS_PER_DOUBLING * np.log2(np.maximum(gaps, 1e-300))).astype(np.int16)
    order = np.argsort(rounds, kind="stable")
    built, counts, done = [edges[:0]], [len(edges)], 0

    def across(some: Ints) -> Ints:
        fan = empty_fan(*places.shape)
        found = _bridges(fan, tree, exits, horizon, cosine, radius, boxes[some])
        counts.append(len(found))
        check_size("The unfinished base spanner", edges=sum(counts), remedy="Use a larger eps or fewer points.")
        return found

    for some in np.split(order, np.flatnonzero(np.diff(rounds[order])) + 1):
        report("bridges", done, len(order))
        done += len(some)
        found = np.concatenate(on_every_core(across, np.array_split(some, 16)))
        ends = unfinished[found[:, :2]]
        built.append(ends)
        exits = exits.with_more(found[:, 2:].T.ravel(), np.concatenate((ends, ends[:, ::-1])))
    return np.concatenate(built)


@inner
def _pair_within(tree: BoxTree, a: int, b: int, radius: float) -> tuple[int, int]:
    """A point of each box, at most `radius` apart; or −1 twice."""
    x = np.int64(a)
    while x < tree.after[a]:
        y = np.int64(b)
        while y < tree.after[b]:
            if distances_between(tree, x, y)[0] > radius:
                y = tree.after[y]
            elif distance(tree.points, tree.first[x], tree.first[y]) <= radius:
                return np.int64(tree.first[x]), np.int64(tree.first[y])
            elif tree.radius[y] >= tree.radius[x] and not is_leaf(tree, y):
                y += 1
            elif is_leaf(tree, x):
                y += 1
            else:
                break
        x = x + 1 if y < tree.after[b] else np.int64(tree.after[x])
    return -1, -1


@inner
def _front_first(tree: BoxTree, cells: Ints, towards: int, order: Ints, balls: Floats, scratch: Floats) -> None:
    """Orders the cells by their distance from the other box, and lists their middles by axis, then their radii.

    A bridge covers most behind its ends, so those at the front should come first.
    """
    for place in range(len(cells)):
        least, most = distances_between(tree, cells[place], towards)
        heap.push(scratch, order, place, least + most, place)
    for waiting in range(len(cells), 0, -1):
        first = order[0]
        order[heap.pop(scratch, order, waiting)] = first
    for place in range(len(cells)):
        cell = cells[order[len(cells) - 1 - place]]
        for axis in range(tree.points.shape[1]):
            balls[axis, place] = (tree.low[cell, axis] + tree.high[cell, axis]) / 2
        balls[-1, place] = tree.radius[cell]


@inner
def _detours(points: Floats, r: int, s: int, balls: Floats, first: int, stop: int, unit: float, sums: Floats, detour: Codes) -> None:
    """By cell, the most that going by r adds to a way in the direction of s; in units, rounded up."""
    inverse, last = 1 / distance(points, r, s), len(balls) - 1
    for axis in range(3, last):
        at, direction = points[r, axis], (points[s, axis] - points[r, axis]) * inverse
        for place in range(np.uint64(first), np.uint64(stop)):
            square, along = (sums[0, place], sums[1, place]) if axis > 3 else (0.0, 0.0)
            offset = at - balls[axis, place]
            sums[0, place], sums[1, place] = square + offset * offset, along + offset * direction
    rx, ry, rz = points[r, 0], points[r, 1], points[r, 2]
    u, v, w = (points[s, 0] - rx) * inverse, (points[s, 1] - ry) * inverse, (points[s, 2] - rz) * inverse
    scale = 1 / unit
    for place in range(np.uint64(first), np.uint64(stop)):
        x, y, z = rx - balls[0, place], ry - balls[1, place], rz - balls[2, place]
        way = math.sqrt(x * x + y * y + z * z + sums[0, place]) - (x * u + y * v + z * w + sums[1, place])
        units = (way + 2 * balls[last, place]) * scale + 1
        detour[place] = np.int32(units if units < 127 else 127.0)


@long_kernel
def _bridges(
    fan: Fan,
    tree: BoxTree,
    exits: Exits,
    horizon: Floats,
    cosine: float,
    radius: float,
    boxes: Ints,
    halt: Flags,
) -> Ints:
    """Each bridge's two points, and then their cells."""
    points, found = tree.points, [np.int32(0)][:0]
    cells, order = np.empty((2, MOST_CELLS), np.int32), np.empty((2, MOST_CELLS), np.int32)
    balls, sums = np.empty((2, points.shape[1] + 1, MOST_CELLS)), np.zeros((2, MOST_CELLS))
    detour, scratch = np.empty((2, MOST_CELLS), np.int8), np.empty(MOST_CELLS)
    until = np.empty(MOST_CELLS, np.int32)
    tails, heads = np.empty(MOST_CELLS, np.int32), np.empty((MOST_CELLS, MOST_CELLS), np.int32)
    asked = np.empty(MOST_CELLS, np.bool_)
    # By pair of cells, the least detour of the column that no bridge has room for.
    served = np.empty((MOST_CELLS, MOST_CELLS), np.bool_)
    for a, b in boxes:
        if halt[0]:
            break
        small = cell_radius(distances_between(tree, a, b)[0], cosine)
        rows = cells[0, : list_cells(tree, a, small, cells[0])]
        columns = cells[1, : list_cells(tree, b, small, cells[1])]
        _front_first(tree, rows, b, order[0], balls[0], scratch)
        _front_first(tree, columns, a, order[1], balls[1], scratch)
        height, width = len(rows), len(columns)
        served[:height, :width] = False
        asked[:width] = False
        for i in range(height):
            row = order[0, height - 1 - i]
            find_needs(fan, tree, exits, horizon, cosine, rows[row], b, columns, until, tails)
            for j in range(width):
                if served[i, j]:
                    continue
                column = order[1, width - 1 - j]
                if tails[column] < 0:
                    continue
                if not asked[j]:
                    find_needs(fan, tree, exits, horizon, cosine, columns[column], a, rows, until, heads[j])
                    asked[j] = True
                r, s = np.int64(tails[column]), np.int64(heads[j, row])
                if s >= 0 and distance(points, r, s) > radius:
                    r, s = _pair_within(tree, rows[row], columns[column], radius)
                if s < 0:
                    continue
                for value in (np.int32(r), np.int32(s), rows[row], columns[column]):
                    found.append(value)
                unit = max(0.0, 1 - cosine - 1e-9) * distance(points, r, s) / 126
                _detours(points, r, s, balls[0], i, height, unit, sums, detour[0])
                _detours(points, s, r, balls[1], 0, width, unit, sums, detour[1])
                for later in range(i, height):
                    left = np.int8(126 - detour[0, later])
                    if left > 0:
                        for place in range(np.uint64(width)):
                            served[later, place] |= detour[1, place] <= left
    return np.array(found, np.int32).reshape(-1, 4)
