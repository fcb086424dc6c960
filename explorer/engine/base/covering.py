"""The covering graph, a sparser relative of Yao's.

Each point p takes the others by distance, and skips q if it has an arc to some r that covers q:
|rq| < |pq| and |pr| + t|rq| ≤ t|pq|. Induction on distance gives stretch t. No arc covers another,
so the angles between a point's arcs, and with them its out-degree, are bounded.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import inner, kernel, on_every_core
from explorer.graph.limits import check_size

_LEAF = 12
_POINTS_PER_TASK = 500
_SAMPLE = 16


class BallTree(NamedTuple):
    """Node j holds points `first[j]` to `stop[j]`; its children, if any, are `child[j]` and the next."""

    points: Floats
    first: Ints
    stop: Ints
    child: Ints
    centre: Floats
    reach: Floats


def covering_arcs(points: Floats, stretch: float, radius: float) -> Ints:
    order, tree = _ball_tree(points)
    everyone = np.arange(len(points), dtype=np.int32)
    sample = everyone[:: 1 + len(points) // _SAMPLE].copy()
    check_size(
        f"By an estimate, the base spanner of {len(points):,} points in {points.shape[1]} dimensions",
        edges=len(_arcs(tree, sample, stretch, radius)) * len(points) // len(sample),
        remedy="Use a larger eps, fewer points or fewer dimensions.",
    )
    tasks = np.array_split(everyone, 1 + len(points) // _POINTS_PER_TASK)
    return order[np.concatenate(on_every_core(lambda tails: _arcs(tree, tails, stretch, radius), tasks))]


def _ball_tree(points: Floats) -> tuple[Ints, BallTree]:
    from scipy.spatial import cKDTree

    splits = cKDTree(points, _LEAF)
    points = points[splits.indices]
    nodes, child = [splits.tree], []
    for node in nodes:
        child.append(-1 if node.lesser is None else len(nodes))
        if node.lesser is not None:
            nodes.extend((node.lesser, node.greater))
    first, stop = np.array([(node.start_idx, node.end_idx) for node in nodes], np.int32).T.copy()
    spans, padded = np.column_stack((first, stop)).ravel(), np.concatenate((points, points[:1]))
    low, high = np.minimum.reduceat(padded, spans)[::2], np.maximum.reduceat(padded, spans)[::2]
    centre = (low + high) / 2
    reach = np.linalg.norm(np.maximum(high - centre, centre - low), axis=1) * (1 + 1e-9)
    return splits.indices.astype(np.int32), BallTree(
        points, first, stop, np.array(child, np.int32), centre, reach
    )


@inner
def _distance(these: Floats, this: int, those: Floats, that: int) -> float:
    square = 0.0
    for axis in range(these.shape[1]):
        square += (these[this, axis] - those[that, axis]) ** 2
    return math.sqrt(square)


@inner
def _covers_ball(
    tree: BallTree, p: int, r: int, length: float, node: int, cosine: float, sine: float
) -> bool:
    """The arc pr covers the whole cone that opens from r, away from p, to the half-angle arccos(1/t)."""
    along = square = 0.0
    for axis in range(tree.points.shape[1]):
        offset = tree.centre[node, axis] - tree.points[r, axis]
        along += offset * (tree.points[r, axis] - tree.points[p, axis])
        square += offset * offset
    along /= length
    room = along * sine - tree.reach[node]
    return room > 0 and room * room > (square - along * along) * cosine * cosine


@kernel
def _arcs(tree: BallTree, tails: Ints, stretch: float, radius: float) -> Ints:
    points = tree.points
    cosine = 1 / stretch
    sine = math.sqrt(1 - cosine * cosine)
    heads, lengths = np.empty(len(points), np.int32), np.empty(len(points))
    found = [0][:0]
    for p in tails:
        degree = 0
        # Nodes wait under their numbers, and points under the complements of theirs.
        waiting = [(0.0, 0)]
        while waiting:
            length, item = heapq.heappop(waiting)
            covered = False
            for arc in range(degree - 1, -1, -1):
                if item >= 0:
                    covered = _covers_ball(tree, p, heads[arc], lengths[arc], item, cosine, sine)
                else:
                    rest = _distance(points, heads[arc], points, ~item)
                    covered = rest < length and lengths[arc] + stretch * rest <= stretch * length
                if covered:
                    break
            if covered:
                continue
            if item < 0:
                heads[degree], lengths[degree] = ~item, length
                degree += 1
                found.append(p)
                found.append(~item)
            elif tree.child[item] < 0:
                for q in range(tree.first[item], tree.stop[item]):
                    length = _distance(points, p, points, q)
                    if q != p and length <= radius:
                        heapq.heappush(waiting, (length, ~np.int64(q)))  # type: ignore[misc]
            else:
                for node in range(tree.child[item], tree.child[item] + 2):
                    length = _distance(points, p, tree.centre, node) - tree.reach[node]
                    if length <= radius * (1 + 1e-9):
                        heapq.heappush(waiting, (length, np.int64(node)))  # type: ignore[misc]
    return np.array(found, np.int32).reshape(-1, 2)
