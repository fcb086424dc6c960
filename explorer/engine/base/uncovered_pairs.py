"""Which pairs of a tile are not yet covered, by the arcs or by the bridges of earlier rounds.

Without this test, a point would gain bridges at every scale, and its degree would have no bound.

The question is put for one cell against all the cells of the facing box. Each earlier edge is filed as an *exit*
under the node of the tree that it serves: an arc under the leaf at each of its ends, and a bridge under the two
cells that it joined. The cell's subtree is walked from the top. At each node the exits become a fan, and the facing
cells that the fan covers are settled for all that node's points at once.

The test errs on the safe side. A covered pair may be reported as uncovered, which only costs a needless bridge.
"""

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


class FarPairs(NamedTuple):
    """The pairs that bridges must cover: those of the tree's points, beyond both horizons and within the radius."""

    tree: BoxTree  # of the points that stopped early, one in each leaf
    horizon: Floats  # by point of the tree
    cosine: float
    radius: float


class Facing(NamedTuple):
    """The other box of a tile, as seen from a cell."""

    box: int
    cells: Ints  # its cells, in the tree's order
    until: Ints  # scratch, by cell: the asking cell's points with numbers below this need no more tests against it


class Exits(NamedTuple):
    """For each node of the tree, a linked list of the edges by which its points may leave."""

    all_points: Floats  # those in the tree and the others, since an arc may end at either
    latest: Ints  # by node: its last exit, or −1
    earlier: Ints  # by exit: the one before it in its node's list, or −1
    ends: Ints  # by exit: the near end and the far end, as rows of `all_points`

    def with_more(self, nodes: Ints, ends: Ints) -> "Exits":
        """These exits, and one more for each row of `ends`, filed under its entry in `nodes`.

        `latest` is changed in place, so only the result may be used afterwards.
        """
        order = np.argsort(nodes, kind="stable")
        earlier = _link(self.latest, nodes[order], len(self.ends))
        return self._replace(
            earlier=np.concatenate((self.earlier, earlier)), ends=np.concatenate((self.ends, ends[order]))
        )


def no_exits(all_points: Floats, tree: BoxTree) -> Exits:
    latest = np.full(len(tree.after), -1, np.int32)
    return Exits(all_points, latest, np.empty(0, np.int32), np.empty((0, 2), np.int32))


@kernel
def _link(latest: Ints, nodes: Ints, first: int) -> Ints:
    """Put new exits, numbered from `first`, at the heads of their nodes' lists. Returns their `earlier`."""
    earlier = np.empty_like(nodes)
    for row, node in enumerate(nodes):
        earlier[row], latest[node] = latest[node], first + row
    return earlier


@inner
def _fan_of_exits(fan: Fan, tree: BoxTree, exits: Exits, node: int, far: int, cosine: float) -> int:
    """Fill the fan with the node's exits that point towards box `far`. Returns their number.

    Each becomes an arc from the middle of the node to the exit's far end. Its `toll` takes the place of cℓ in the
    covering rule. It is the edge's length ÷ t, plus the way from the middle to the near end, plus two radii because
    a point may be anywhere in the node. So what the arc covers, the exit covers for every point of the node.
    """
    start_fan(fan, tree.low, tree.high, node)
    apart = square_distance_to_middle(fan, tree, far)
    # An arc can cover part of `far` only if its angle from that box's middle is within the half-angle of its cone
    # plus that of the box. This is the cosine of that sum, times the distance to the box's middle.
    widest = cosine * math.sqrt(apart - tree.radius[far] ** 2) - math.sqrt(1 - cosine**2) * tree.radius[far]
    degree, exit = 0, wide(exits.latest[node])
    while exit >= 0:
        near, head = exits.ends[exit, 0], exits.ends[exit, 1]
        exit = exits.earlier[exit]
        square = along = 0.0
        for axis in range(len(fan.origin)):
            offset = exits.all_points[head, axis] - fan.origin[axis]
            square += offset * offset
            along += offset * ((tree.low[far, axis] + tree.high[far, axis]) / 2 - fan.origin[axis])
        # This compares the cosines by their signed squares, to save a square root.
        if along * abs(along) < widest * abs(widest) * square:
            continue
        length, toll = math.sqrt(square), cosine * distance(exits.all_points, near, head)
        toll += distance_to(fan, exits.all_points, near) + 2 * tree.radius[node]
        if toll < length and degree < len(fan.head):
            add_arc(fan, degree, exits.all_points, head, length, toll / length)
            degree += 1
    return degree


@inner
def _mark_covered(fan: Fan, degree: int, pairs: FarPairs, node: int, facing: Facing, finest: float) -> None:
    """Find the facing cells to which no point of `node` needs a bridge, and move their `until` past its points.

    Those are the cells that the fan covers, that are beyond the radius, or that are within a single point's horizon.
    The facing box is walked from the top, so that one test can settle many cells. A part that the fan only touches
    is split, down to the cells or to a radius of `finest`.
    """
    tree, radius, cells, until = pairs.tree, pairs.radius, facing.cells, facing.until
    horizon = pairs.horizon[tree.first[node]] if is_leaf(tree, node) else 0.0
    box, column = wide(facing.box), 0
    while column < len(cells):
        gap, span = distances_between(tree, node, box)
        state = COVERED if span < horizon or gap > radius else examine_box(fan, 0, degree, tree, box)
        unsure = (state == TOUCHED and tree.radius[box] > finest) or (state != COVERED and span > radius)
        # Nodes are in preorder, so a box before the next cell is an ancestor of it, and box + 1 is its first child.
        if unsure and box < cells[column]:
            box += 1
            continue
        box = tree.after[box]
        while column < len(cells) and cells[column] < box:
            if state == COVERED:
                until[column] = max(until[column], tree.stop[node])
            column += 1


@inner
def find_uncovered(
    fan: Fan, pairs: FarPairs, exits: Exits, cell: int, facing: Facing, uncovered: Ints
) -> None:
    """Set `uncovered[j]` to the first point of `cell` that is not known to cover the j-th facing cell, or to −1."""
    tree, cosine, cells, until = pairs.tree, pairs.cosine, facing.cells, facing.until
    gap = distances_between(tree, cell, facing.box)[0]
    # A box this narrow lies well inside the cone of any shorter edge that points at it.
    finest = gap * math.sqrt(1 - cosine * cosine) / 8
    for column in range(len(cells)):
        until[column], uncovered[column] = 0, -1
    node, last = wide(cell), tree.stop[cell]
    while node < tree.after[cell]:
        point, leaf = tree.first[node], is_leaf(tree, node)
        if exits.latest[node] >= 0:
            degree = _fan_of_exits(fan, tree, exits, node, facing.box, cosine)
            _mark_covered(fan, degree, pairs, node, facing, finest)
        elif not leaf:
            node += 1
            continue
        # At a leaf, every exit that could serve its point has been tried. The point is the answer for each facing
        # cell that is still open, and that cell needs no more tests.
        least = last
        for column in range(np.uint64(len(cells))):
            found = leaf & (until[column] <= point)
            uncovered[column] = point if found else uncovered[column]
            until[column] = last if found else until[column]
            least = min(least, until[column])
        if least == last:
            break
        # Skip the subtrees whose points are settled for every facing cell.
        node += 1
        while node < tree.after[cell] and tree.stop[node] <= least:
            node = tree.after[node]
