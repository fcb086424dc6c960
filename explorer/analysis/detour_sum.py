"""A bound on the length of the path that replaces a dropped edge, with each of its terms kept for display.

The path runs through a few clusters, and crossing a cluster costs at most its potential. So the bound is the sum of
those potentials and of the edges between the clusters. `engine/extras/certificate.py` works out the same total.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from explorer.engine.clustering import Part
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.graph.arrays import Ints
from explorer.graph.counting import amount

MOST_TERMS = 4  # of each kind; more are given as their sum


class DetourSum(NamedTuple):
    """The clusters on the way, their potentials, and the weights of the edges between them."""

    clusters: tuple[int, ...]
    potentials: tuple[float, ...]
    hops: tuple[float, ...]

    @property
    def total(self) -> float:
        return sum(self.potentials) + sum(self.hops)

    def __str__(self) -> str:
        if not self.hops:
            return f"potential {amount(self.total)}"
        potentials, edges = _terms("potential", self.potentials), _terms("edge", self.hops)
        return f"{potentials} and {edges} make {amount(self.total)}"


def _terms(name: str, values: tuple[float, ...]) -> str:
    if len(values) > MOST_TERMS:
        return f"{len(values):,} {name}s of {amount(sum(values))} in all"
    return f"{name}{'s' * (len(values) > 1)} {' + '.join(map(amount, values))}"


def detour_sum(level: Level, row: int) -> DetourSum | None:
    """The sum for the edge in this row of the level's band. None if the paper's rules keep it, or name no detour."""
    ends, tree = level.cluster_of[level.band_edges], level.cluster_graph.tree

    def lightest_between(a: int, b: int) -> int:
        return int(np.argmax((ends == (a, b)).all(axis=1) | (ends == (b, a)).all(axis=1)))

    def tree_joins(a: int, b: int) -> bool:
        return bool(tree.parent[max(a, b)] == min(a, b))

    (a, b), fate = ends[row].tolist(), Fate(level.rule_fates[row])
    if fate.kept:
        return None
    if fate == Fate.PARALLEL and not tree_joins(a, b):
        twin = lightest_between(a, b)
        if twin == row:
            return None
        if not Fate(level.fates[twin]).kept:
            return detour_sum(level, twin)
        clusters = [a, b]
    elif fate == Fate.DROPPED_BY_THE_SSA:
        trees, graph = level._ssa_trees, level.cluster_graph
        if trees is None:
            return None
        offered = graph.band_rows[(level.clustering.part[graph.ends] == Part.HIGH).all(axis=1)]
        clusters = trees.cluster[tree_path(trees.parent, *trees.ends[np.searchsorted(offered, row)])].tolist()
    else:
        clusters = tree_path(tree.parent, a, b)
    hops = (
        tree.length[max(hop)] if tree_joins(*hop) else level.band_weights[lightest_between(*hop)]
        for hop in pairwise(clusters)
    )
    return DetourSum(tuple(clusters), tuple(level.potentials[clusters].tolist()), tuple(map(float, hops)))


def tree_path(parent: Ints, a: int, b: int) -> list[int]:
    """The vertices of the path from a to b, in a tree whose parents are numbered before their children."""
    up, down = [a], [b]
    while up[-1] != down[-1]:
        later = up if up[-1] > down[-1] else down
        later.append(int(parent[later[-1]]))
    return up + down[-2::-1]
