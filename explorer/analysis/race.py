"""The race: greedy, the fast spanners and the framework on one graph, at one stretch, for time and for lightness.

The input is chosen to part them. Its edges are random, so a search reaches much of the graph in a few hops, and a
large stretch lets it go that far: greedy is slow. Its vertices lie in towns and its towns in regions, and an edge that
leaves a larger group is heavier. A fast spanner buys such edges for every vertex, and the framework for every cluster.

The rivals get the shortcuts of the certified constants where they can use them (rivals.py). So the framework's lead
over the fast spanners comes from the paper's clusters.
"""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from explorer.analysis.rivals import (
    Rival,
    after_the_tree,
    baswana_sen,
    greedy,
    halperin_zwick_by_band,
    shortest_path_tree,
)
from explorer.engine.construction import Construction
from explorer.engine.options import Options
from explorer.engine.problem import graph_of, problem_of
from explorer.graph.arrays import Floats
from explorer.graph.compiled import compiled_only, on_compiling
from explorer.graph.spanning import kruskal

K, EPS = 6, 0.5
EDGES_A_VERTEX, TOWN, REGION = 15, 5, 25  # the last two are numbers of vertices
_HEAVIER = 4  # the factor on an edge's weight for each group that it leaves
_MOST_RUNS, _ENOUGH_SECONDS = 3, 0.3

# Given the data, k and ε, it returns the weights of the edges that it keeps.
Method = Callable[[Any, int, float], Floats]


class Result(NamedTuple):
    seconds: float  # of processor time, added up over all cores
    lightness: float


def race_graph(edges: int) -> Any:
    """A seeded random graph. An edge weighs 1 to 2 within a town, 4 to 8 within a region, and otherwise 16 to 32."""
    from scipy.sparse import coo_array

    rng, vertices, draws = np.random.default_rng(0), round(edges / EDGES_A_VERTEX), 2 * edges
    # A draw joins a vertex to another of its town, of its region, or of the whole graph. Repeats are passed over.
    u, group = rng.integers(vertices, size=draws), rng.choice((TOWN, REGION, vertices), draws)
    v = np.minimum(u - u % group + rng.integers(group), vertices - 1)
    keys = (np.minimum(u, v) * vertices + np.maximum(u, v))[u != v]
    u, v = divmod(keys[np.sort(np.unique(keys, return_index=True)[1])[:edges]], vertices)
    groups_left = np.sum([u // size != v // size for size in (TOWN, REGION)], axis=0)
    weights = _HEAVIER**groups_left * rng.uniform(1, 2, len(u))
    return coo_array((weights, (u, v)), shape=(vertices, vertices))


def framework(data: Any, k: int, eps: float, **options: Any) -> Floats:
    return Construction(problem_of(data, Options(k, eps, "general", **options))).spanner().weights


def with_rival(rival: Rival, data: Any, k: int, eps: float) -> Floats:
    graph = graph_of(data, Options(family="general"))
    return graph.weights[after_the_tree(rival, graph, (2 * k - 1) * (1 + eps))]


def _by_band(span: float) -> Method:
    return lambda data, k, eps: with_rival(halperin_zwick_by_band(k, span), data, k, eps)


METHODS: dict[str, Method] = {
    "greedy": partial(with_rival, greedy),
    "Baswana–Sen": partial(with_rival, baswana_sen),
    "Halperin–Zwick, by band": _by_band(2),  # bands as wide as those of the certified constants
    "Halperin–Zwick, one band": _by_band(math.inf),
    "shortest-path tree": partial(with_rival, shortest_path_tree),
    "default": framework,
    "certified": partial(framework, constants="certified"),
}


def measure(method: Method, data: Any, k: int = K, eps: float = EPS) -> Result:
    """The least time of a few runs, or of one if it is long. It includes sorting the edges, but never compiling."""
    times: list[float] = []
    compiled: list[None] = []
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        compiled.clear()
        began = time.process_time()
        with compiled_only(), on_compiling(lambda: compiled.append(None)):
            weights = method(data, k, eps)
        if not compiled:
            times.append(time.process_time() - began)
    graph = graph_of(data, Options(family="general"))
    return Result(min(times), float(weights.sum() / graph.weights[kruskal(graph)].sum()))


def run_race(edges: int) -> dict[str, Result]:
    """The result of each of `METHODS` on the race's graph with so many edges."""
    # A rehearsal loads the compiled code, which would otherwise be charged to whichever method first needs it.
    rehearsal, graph = race_graph(3000), race_graph(edges)
    for method in METHODS.values():
        method(rehearsal, K, EPS)
    return {name: measure(method, graph) for name, method in METHODS.items()}
