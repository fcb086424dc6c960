"""The bridges of the base spanner: long edges that many points share, for the pairs that the arcs left uncovered.

Those pairs are grouped into tiles (tiles.py), and each tile gets its bridges (crossing.py). The tiles are taken in
rounds, by the gap between their boxes, smallest first. A tile takes account of the arcs and of the bridges of
earlier rounds, but not of the other tiles in its own. So a round can run on every core, and the result does not
depend on how many there are.
"""

import numpy as np

from explorer.engine.base.crossing import cross_tiles
from explorer.engine.base.fan import empty_fan
from explorer.engine.base.minimum_tree import missing_tree_edges
from explorer.engine.base.tiles import tiles
from explorer.engine.base.uncovered_pairs import FarPairs, no_exits
from explorer.graph.arrays import Floats, Ints, where
from explorer.graph.box_tree import box_tree
from explorer.graph.interrupts import cores, on_every_core
from explorer.graph.limits import check_size
from explorer.graph.pool import Pool
from explorer.graph.progress import report

# The rounds for each doubling of the gap.
_ROUNDS_PER_DOUBLING = 2
_POINTS_PER_TASK = 4000


def bridges(all_points: Floats, edges: Ints, horizon: Floats, stretch: float, radius: float) -> Ints:
    """Edges that, with those given, cover every pair within `radius` and beyond both its horizons.

    They include every such pair that the minimum spanning forest needs.
    """
    # The tree holds only the points that stopped early. `unfinished` leads from its numbers to rows of `all_points`.
    unfinished = where(np.isfinite(horizon))
    if len(unfinished) < 2:
        return edges[:0]
    order, tree = box_tree(all_points[unfinished], 1)
    unfinished = unfinished[order]
    horizon, cosine = horizon[unfinished], 1 / stretch
    # Each given edge is an exit for the leaf at either end (see uncovered_pairs.py).
    leaf_of = np.full(len(all_points), -1, np.int32)
    leaf_of[unfinished] = where(tree.stop - tree.first == 1)
    arcs = np.concatenate((edges, edges[:, ::-1]))
    arcs = arcs[leaf_of[arcs[:, 0]] >= 0]
    exits = no_exits(all_points, tree).with_more(leaf_of[arcs[:, 0]], arcs)

    boxes, gaps = tiles(tree, horizon, cosine, radius)
    sizes = (tree.stop - tree.first)[boxes].sum(axis=1)
    rounds = np.floor(_ROUNDS_PER_DOUBLING * np.log2(np.maximum(gaps, 1e-300))).astype(np.int16)
    by_round = np.argsort(rounds, kind="stable")
    built, counts, done, total = [edges[:0]], [len(edges)], 0, int(sizes.sum())
    pairs, fans = FarPairs(tree, horizon, cosine, radius), Pool(lambda: empty_fan(*all_points.shape))

    def cross(some: np.ndarray) -> Ints:
        remedy = "Use a larger eps or fewer points."
        check_size("The unfinished base spanner", edges=sum(counts), remedy=remedy)
        with fans.borrowed() as fan:
            found = cross_tiles(fan, pairs, exits, boxes[some])
        counts.append(len(found))
        return found

    for in_round in np.split(by_round, np.flatnonzero(np.diff(rounds[by_round])) + 1):
        size = int(sizes[in_round].sum())
        tasks = np.array_split(in_round, min(len(in_round), 1 + size // _POINTS_PER_TASK) or 1)
        results = []
        for first in range(0, len(tasks), 32 * cores()):
            report("bridges", done + size * first // len(tasks), total)
            results += on_every_core(cross, tasks[first : first + 32 * cores()])
        done, found = done + size, np.concatenate(results)
        built.append(ends := unfinished[found[:, :2]])
        # Each new bridge is an exit for the cell at either end, from the next round on.
        if len(found):
            exits = exits.with_more(found[:, 2:].T.ravel(), np.concatenate((ends, ends[:, ::-1])))
    base = np.concatenate((edges, *built))
    return np.concatenate(
        (*built, missing_tree_edges(all_points, base, tree, unfinished, boxes, gaps, radius))
    )
