"""A well-separated pair decomposition (Callahan and Kosaraju) of the pairs that the arcs left to the bridges.

A *tile* is two boxes of the tree, neither wider than the gap between them. It stands for all the pairs with a point
in each box: a rectangle in the matrix of all pairs. Each pair beyond both its points' horizons, and within the
radius, is in exactly one tile.

A tile's boxes are divided into *cells*: their largest sub-boxes that are so small, beside the gap, that any edge
between two cells covers all the pairs between those two. So a tile needs at most one bridge for each pair of cells.
The tree here has one point in each leaf.
"""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints
from explorer.graph.box_tree import BoxTree, distances_between, is_leaf
from explorer.graph.compiled import inner, long_kernel, wide

# A box with more cells is split further, which bounds the work and the memory for one tile.
MOST_CELLS = 512


@inner
def cell_radius(gap: float, cosine: float) -> float:
    """The largest radius of a cell, in a tile with this gap.

    Moving one end of a pair across its cell adds up to two radii to the path, and takes up to two off the straight
    line. Both ends together cost eight radii, which is at most two thirds of a bridge's slack.
    """
    return (1 - cosine) * gap / 12


@inner
def list_cells(tree: BoxTree, box: int, most_radius: float, cells: Ints) -> int:
    """Write the box's cells into `cells`, in the tree's order, until that array is full. Returns their number."""
    node, count = wide(box), 0
    while node < tree.after[box] and count < len(cells):
        if tree.radius[node] <= most_radius:
            cells[count], node = node, tree.after[node]
            count += 1
        else:
            node += 1
    return count


@inner
def _fits(tree: BoxTree, box: int, most_radius: float, cells: Ints) -> bool:
    """Whether the box has at most MOST_CELLS cells. `cells` is scratch space for one more than that."""
    few = tree.stop[box] - tree.first[box] <= MOST_CELLS
    return few or list_cells(tree, box, most_radius, cells) <= MOST_CELLS


@long_kernel
def tiles(tree: BoxTree, horizon: Floats, cosine: float, radius: float, halt: Flags) -> tuple[Ints, Floats]:
    """Each tile's two boxes, the one with fewer points first; and the gap between them."""
    # By node, the least horizon of its points.
    nearest_horizon = np.empty(len(tree.after))
    for node in range(len(tree.after) - 1, -1, -1):
        if is_leaf(tree, node):
            nearest_horizon[node] = horizon[tree.first[node]]
        else:
            nearest_horizon[node] = min(nearest_horizon[node + 1], nearest_horizon[tree.after[node + 1]])

    boxes, gaps, cells = [np.int32(0)][:0], [0.0][:0], np.empty(MOST_CELLS + 1, np.int32)
    # Start from the root paired with itself, and split the wider box of each pair until the two make a tile.
    pairs = [(0, 0)]
    while pairs and not halt[0]:
        a, b = pairs.pop()
        if tree.radius[a] < tree.radius[b] or is_leaf(tree, a):
            a, b = b, a
        gap, span = distances_between(tree, a, b)
        # Either no pair here needs a path, or the arcs of one box cover them all.
        if gap > radius or span < max(nearest_horizon[a], nearest_horizon[b]):
            continue
        if a == b:
            if not is_leaf(tree, a):
                left, right = a + 1, wide(tree.after[a + 1])
                pairs.append((left, right))
                pairs.append((right, right))
                pairs.append((left, left))
            continue
        small = cell_radius(gap, cosine)
        if 2 * tree.radius[a] <= gap and _fits(tree, a, small, cells) and _fits(tree, b, small, cells):
            if tree.stop[a] - tree.first[a] > tree.stop[b] - tree.first[b]:
                a, b = b, a
            boxes.append(np.int32(a))
            boxes.append(np.int32(b))
            gaps.append(gap)
        else:
            pairs.append((wide(tree.after[a + 1]), b))
            pairs.append((a + 1, b))
    return np.array(boxes, np.int32).reshape(-1, 2), np.array(gaps)
