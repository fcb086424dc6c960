"""The race: greedy, the fast spanners and the framework on one graph, at one stretch, for time and for lightness.

The input is chosen to part them. In a random graph a search reaches much of the graph in a few hops, and a large
stretch lets it go that far, so greedy is slow. The weights span several scales, and a fast spanner buys edges at each.

The rivals get the two shortcuts of the certified constants where they can use them (rivals.py). So what is left of
the framework's lead comes from the paper's clusters.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from explorer.analysis.rivals import Rival, after_the_tree, baswana_sen, greedy, halperin_zwick_by_band
from explorer.engine.construction import Construction
from explorer.engine.options import Options
from explorer.engine.problem import graph_of, problem_of
from explorer.graph.arrays import Floats
from explorer.graph.compiled import on_compiling
from explorer.graph.spanning import kruskal

EDGES_A_VERTEX, HEAVIEST, K, EPS = 15, 1000, 6, 0.5
# Of the spans 2, 4, 8, 16 and no limit, the lightest on the race's input at a million edges.
TUNED_SPAN = 8
_MOST_RUNS, _ENOUGH_SECONDS = 3, 0.3

# Given the data, k and ε, it returns the weights of the edges that it keeps.
Method = Callable[[Any, int, float], Floats]


class Result(NamedTuple):
    seconds: float  # of processor time, added up over all cores
    lightness: float


def race_graph(edges: int) -> Any:
    """A seeded random graph whose weights are 1/U, for U uniform between 1/`HEAVIEST` and 1."""
    from scipy.sparse import coo_array

    rng, vertices = np.random.default_rng(0), round(edges / EDGES_A_VERTEX)
    pairs = np.sort(rng.integers(vertices, size=(2 * edges, 2)), axis=1)
    keys = rng.choice(np.unique(pairs[pairs[:, 0] < pairs[:, 1]] @ (vertices, 1)), edges, replace=False)
    weights = 1 / rng.uniform(1 / HEAVIEST, 1, edges)
    return coo_array((weights, divmod(keys, vertices)), shape=(vertices, vertices))


def framework(data: Any, k: int, eps: float, **options: Any) -> Floats:
    return Construction(problem_of(data, Options(k, eps, "general", **options))).spanner().weights


def with_rival(
    rival: Rival, data: Any, k: int, eps: float, run: Callable[..., Any] = after_the_tree
) -> Floats:
    graph = graph_of(data, Options(family="general"))
    return graph.weights[run(rival, graph, (2 * k - 1) * (1 + eps))]


def _by_band(span: float) -> Method:
    return lambda data, k, eps: with_rival(halperin_zwick_by_band(k, span), data, k, eps)


METHODS: dict[str, Method] = {
    "greedy": partial(with_rival, greedy),
    "Baswana–Sen": partial(with_rival, baswana_sen),
    "Halperin–Zwick": _by_band(2),  # bands as wide as those of the certified constants
    "Halperin–Zwick, tuned": _by_band(TUNED_SPAN),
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
        with on_compiling(lambda: compiled.append(None)):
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
