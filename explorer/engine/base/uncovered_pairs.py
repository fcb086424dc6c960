"""Which points of a tile still need a way across it, given the edges that they have."""

import math
from typing import NamedTuple

import numpy as np

from explorer.engine.base.fan import (
    COVERED,
    TOUCHED,
    Fan,
    add_arc,
    distance_to,
    examine_box,
    square_distance_to_middle,
    start_fan,
)
from explorer.graph.arrays import Floats, Ints
from explorer.graph.box_tree import BoxTree, distance, distances_between, is_leaf
from explorer.graph.compiled import inner, kernel, wide


class Exits(NamedTuple):
    """The edges so far, each listed with the boxes whose points may leave by it: a bridge's cells, or an arc's ends."""

    places: Floats  # all the points, of which the tree holds those with a horizon
    latest: Ints  # by node; −1 ends a list
    earlier: Ints  # by exit
    ends: Ints  # by exit: the near end, then the far one

    def with_more(self, nodes: Ints, ends: Ints) -> "Exits":
        order = np.argsort(nodes, kind="stable")
        earlier = _link(self.latest, nodes[order], len(self.ends))
        return self._replace(
            earlier=np.concatenate((self.earlier, earlier)), ends=np.concatenate((self.ends, ends[order]))
        )


def no_exits(places: Floats, tree: BoxTree) -> Exits:
    latest = np.full(len(tree.after), -1, np.int32)
    return Exits(places, latest, np.empty(0, np.int32), np.empty((0, 2), np.int32))


@kernel
def _link(latest: Ints, nodes: Ints, first: int) -> Ints:
    earlier = np.empty_like(nodes)
    for row, node in enumerate(nodes):
        earlier[row], latest[node] = latest[node], first + row
    return earlier


@inner
def _gather(fan: Fan, tree: BoxTree, exits: Exits, node: int, far: int, cosine: float) -> int:
    """Fills the fan with the node's exits towards box `far`, as arcs from its middle that hold for all of it."""
    start_fan(fan, tree.low, tree.high, node)
    apart = square_distance_to_middle(fan, tree, far)
    # The cosine of the widest angle, from the box's middle, at which an arc can cover part of it.
    widest = cosine * math.sqrt(apart - tree.radius[far] ** 2) - math.sqrt(1 - cosine**2) * tree.radius[far]
    degree, exit = 0, wide(exits.latest[node])
    while exit >= 0:
        near, head = exits.ends[exit, 0], exits.ends[exit, 1]
        exit = exits.earlier[exit]
        square = along = 0.0
        for axis in range(len(fan.origin)):
            offset = exits.places[head, axis] - fan.origin[axis]
            square += offset * offset
            along += offset * ((tree.low[far, axis] + tree.high[far, axis]) / 2 - fan.origin[axis])
        if along * abs(along) < widest * abs(widest) * square:
            continue
        length, toll = math.sqrt(square), cosine * distance(exits.places, near, head)
        toll += distance_to(fan, exits.places, near) + 2 * tree.radius[node]
        if toll < length and degree < len(fan.head):
            add_arc(fan, degree, exits.places, head, length, toll / length)
            degree += 1
    return degree


@inner
def _cover(
    fan: Fan,
    degree: int,
    tree: BoxTree,
    node: int,
    far: int,
    cells: Ints,
    finest: float,
    horizon: float,
    radius: float,
    until: Ints,
) -> None:
    """Raises `until` to the node's last point, for the cells of box `far` that it owes nothing more."""
    box, column = wide(far), 0
    while column < len(cells):
        gap, span = distances_between(tree, node, box)
        state = COVERED if span < horizon or gap > radius else examine_box(fan, 0, degree, tree, box)
        unsure = (state == TOUCHED and tree.radius[box] > finest) or (state != COVERED and span > radius)
        if unsure and box < cells[column]:
            box += 1
            continue
        box = tree.after[box]
        while column < len(cells) and cells[column] < box:
            if state == COVERED:
                until[column] = max(until[column], tree.stop[node])
            column += 1


@inner
def find_needs(
    fan: Fan,
    tree: BoxTree,
    exits: Exits,
    horizon: Floats,
    cosine: float,
    radius: float,
    cell: int,
    far: int,
    cells: Ints,
    until: Ints,
    needy: Ints,
) -> None:
    """For each of the `cells` of box `far`, a point of `cell` that is not known to cover it, or −1.

    The points are taken in order; those before `until[j]` need not be asked about the j-th again.
    """
    gap = distances_between(tree, cell, far)[0]
    # A box this narrow lies well inside the cone of any shorter edge that points at it.
    finest = gap * math.sqrt(1 - cosine * cosine) / 8
    for column in range(len(cells)):
        until[column], needy[column] = 0, -1
    node, last = wide(cell), tree.stop[cell]
    while node < tree.after[cell]:
        point, leaf = tree.first[node], is_leaf(tree, node)
        if exits.latest[node] >= 0:
            degree = _gather(fan, tree, exits, node, far, cosine)
            _cover(
                fan, degree, tree, node, far, cells, finest, horizon[point] if leaf else 0.0, radius, until
            )
        elif not leaf:
            node += 1
            continue
        least = last
        for column in range(np.uint64(len(cells))):
            found = leaf & (until[column] <= point)
            needy[column] = point if found else needy[column]
            until[column] = last if found else until[column]
            least = min(least, until[column])
        if least == last:
            break
        node += 1
        while node < tree.after[cell] and tree.stop[node] <= least:
            node = tree.after[node]
