"""One edge that greedy drops after a long search, and that the construction drops by adding up potentials."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from explorer.analysis.detour_sum import DetourSum, detour_sum
from explorer.analysis.search_trace import Search, greedy_searches, trace
from explorer.arguments.data import problem_from
from explorer.engine.construction import Run, record
from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.graph.arrays import Floats, Ints

_TOWNS, _NEIGHBOURS, _LONG_ROADS, _SEED = 2000, 6, 24_000, 0
MAP = np.array([544, 262])  # in pixels, which are also the unit of length
_MOST_CLUSTERS = 4  # on the detour, so that each has room for its label


class Case(NamedTuple):
    """An edge that both methods drop."""

    places: Floats
    run: Run
    edge: int
    level: Level
    added_up: DetourSum
    greedy_edges: Ints  # those that it had kept by then
    search: Search


def _road_map() -> tuple[Floats, Any]:
    """Towns, with straight roads to their nearest neighbours and between random pairs."""
    from scipy.sparse import coo_array
    from scipy.spatial import KDTree

    rng = np.random.default_rng(_SEED)
    places = rng.random((_TOWNS, 2)) * MAP
    nearest = KDTree(places).query(places, _NEIGHBOURS + 1)[1][:, 1:]
    short = np.column_stack((np.arange(_TOWNS).repeat(_NEIGHBOURS), nearest.ravel()))
    pairs = np.sort(np.vstack((short, rng.integers(_TOWNS, size=(_LONG_ROADS, 2)))), axis=1)
    u, v = np.unique(pairs[pairs[:, 0] < pairs[:, 1]], axis=0).T
    return places, coo_array((np.linalg.norm(places[u] - places[v], axis=1), (u, v)), shape=(_TOWNS, _TOWNS))


@cache
def case() -> Case:
    """Picks the edge to show: the longest for which greedy really searches, and whose sum is short enough to draw."""
    places, roads = _road_map()
    run = record(problem_from(roads, {"constants": "certified"}))
    graph, stretch = run.problem.graph, run.problem.edge_stretch
    greedy_edges, searched = greedy_searches(graph, stretch)
    for level in reversed(run.levels):
        band = run.prologue.band(level.index, level.sigma)
        for row in np.flatnonzero(np.isin(band, searched) & ~kept(level.fates))[::-1]:
            added_up, edge = detour_sum(level, int(row)), int(band[row])
            # A hop along a piece of the tree would be too short to see.
            if (
                added_up
                and not added_up.tree_paths
                and 2 < len(added_up.clusters) <= _MOST_CLUSTERS
                and set(added_up.hops) <= set(level.band_weights)
            ):
                earlier = greedy_edges[greedy_edges < edge]
                return Case(places, run, edge, level, added_up, earlier, trace(graph, earlier, edge, stretch))
    raise ValueError("No edge of this map is both searched for by greedy and dropped by a short sum.")
