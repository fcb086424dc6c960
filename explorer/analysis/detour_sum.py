"""A bound on the length of the path that replaces a dropped edge, with each of its terms kept for display.

The path runs through a few clusters, and crossing a cluster costs at most its potential. So the bound is the sum of
those potentials and of the edges between the clusters. Where that is too long, the certified constants also try paths
of the MST. `engine/extras/certificate.py` works out the same totals.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from explorer.engine.clustering import Part
from explorer.engine.extras.certificate import NO_WALK, TREE_ALONE
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.tree_paths import SpanningPaths
from explorer.graph.arrays import Ints
from explorer.graph.counting import amount

MOST_TERMS = 4  # of each kind; more are given as their sum


class DetourSum(NamedTuple):
    """The clusters on the way, their potentials, and the weights of the edges between them.

    At the certified constants, parts of the detour may follow the MST. Their lengths are `tree_paths`, and a cluster
    that is crossed in that way is not listed.
    """

    clusters: tuple[int, ...]
    potentials: tuple[float, ...]
    hops: tuple[float, ...]
    tree_paths: tuple[float, ...] = ()

    @property
    def total(self) -> float:
        return sum(self.potentials) + sum(self.hops) + sum(self.tree_paths)

    def __str__(self) -> str:
        if not self.hops:
            return f"{'tree path' if self.tree_paths else 'potential'} {amount(self.total)}"
        kinds = {"potential": self.potentials, "tree path": self.tree_paths, "edge": self.hops}
        *others, last = (_terms(name, values) for name, values in kinds.items() if values)
        return f"{', '.join(others)} and {last} make {amount(self.total)}"


def _terms(name: str, values: tuple[float, ...]) -> str:
    if len(values) > MOST_TERMS:
        return f"{len(values):,} {name}s of {amount(sum(values))} in all"
    return f"{name}{'s' if len(values) > 1 else ''} {' + '.join(map(amount, values))}"


def detour_sum(level: Level, row: int) -> DetourSum | None:
    """The sum for the edge in this row of the level's band. None if the rules keep it, or name no detour."""
    walks = level._walks
    if walks is None or walks.guide[row] == NO_WALK:
        return _by_potentials(level, row)
    return _walk(level, row, int(walks.guide[row]), walks.spanning_paths)


def _lightest_between(level: Level, a: int, b: int) -> int:
    """The row of the lightest band edge between two clusters."""
    ends = level.cluster_of[level.band_edges]
    return int(np.argmax((ends == (a, b)).all(axis=1) | (ends == (b, a)).all(axis=1)))


def _path_of_the_ssa(level: Level, row: int) -> list[int] | None:
    """The clusters between the ends of an edge that the SSA dropped, ends included; None if it names no path."""
    trees, graph = level._ssa_trees, level.cluster_graph
    if trees is None:
        return None
    offered = graph.band_rows[(level.clustering.part[graph.ends] == Part.HIGH).all(axis=1)]
    return trees.cluster[tree_path(trees.parent, *trees.ends[np.searchsorted(offered, row)])].tolist()


def _by_potentials(level: Level, row: int) -> DetourSum | None:
    tree = level.cluster_graph.tree

    def tree_joins(a: int, b: int) -> bool:
        return bool(tree.parent[max(a, b)] == min(a, b))

    (a, b), fate = level.cluster_of[level.band_edges[row]].tolist(), Fate(level.rule_fates[row])
    if fate.kept:
        return None
    clusters: list[int] | None
    if fate == Fate.PARALLEL and not tree_joins(a, b):
        twin = _lightest_between(level, a, b)
        if twin == row:
            return None
        if not Fate(level.fates[twin]).kept:
            return _by_potentials(level, twin)
        clusters = [a, b]
    elif fate == Fate.DROPPED_BY_THE_SSA:
        clusters = _path_of_the_ssa(level, row)
    else:
        clusters = tree_path(tree.parent, a, b)
    if clusters is None:
        return None
    hops = (
        tree.length[max(hop)] if tree_joins(*hop) else level.band_weights[_lightest_between(level, *hop)]
        for hop in pairwise(clusters)
    )
    return DetourSum(tuple(clusters), tuple(level.potentials[clusters].tolist()), tuple(map(float, hops)))


def _walk(level: Level, row: int, guide: int, spanning_paths: SpanningPaths) -> DetourSum:
    """The terms of the walk with this guide. `engine/extras/certificate.py` defines both words."""
    node_of, mst = spanning_paths

    def in_the_mst(u: int, v: int) -> float:
        path = tree_path(mst.parent, int(node_of[u]), int(node_of[v]))
        return math.fsum(mst.step[max(edge)] for edge in pairwise(path))

    start, stop = level.band_edges[row].tolist()
    if guide == TREE_ALONE:
        return DetourSum((), (), (), (in_the_mst(start, stop),))
    route = [guide]
    if not Fate(level.fates[guide]).kept:
        path = _path_of_the_ssa(level, guide)
        assert path is not None
        path = path if path[0] == level.cluster_of[start] else path[::-1]
        route = [_lightest_between(level, *hop) for hop in pairwise(path)]
    # The walk enters a cluster at each even place of `stops`, and leaves it at the next.
    stops = [start]
    for u, v in level.band_edges[route].tolist():
        stops += (u, v) if level.cluster_of[u] == level.cluster_of[stops[-1]] else (v, u)
    stops.append(stop)
    clusters, tree_paths = [], []
    for u, v in zip(stops[::2], stops[1::2], strict=True):
        cluster, length = int(level.cluster_of[u]), in_the_mst(u, v)
        if length <= level.potentials[cluster]:
            tree_paths.append(length)
        else:
            clusters.append(cluster)
    potentials, hops = level.potentials[clusters].tolist(), level.band_weights[route].tolist()
    return DetourSum(tuple(clusters), tuple(potentials), tuple(hops), tuple(tree_paths))


def tree_path(parent: Ints, a: int, b: int) -> list[int]:
    """The vertices of the path from a to b, in a tree whose parents are numbered before their children."""
    up, down = [a], [b]
    while up[-1] != down[-1]:
        later = up if up[-1] > down[-1] else down
        later.append(int(parent[later[-1]]))
    return up + down[-2::-1]
