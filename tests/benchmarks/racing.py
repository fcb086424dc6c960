"""The framework beside its rivals, in processor time and lightness. Every table's figures come from one run."""

import time
from functools import cache, partial

import numpy as np

import explorer
from explorer.analysis.race import EDGES_A_VERTEX, EPS, METHODS, K, framework, race_graph
from explorer.analysis.rivals import baswana_sen, halperin_zwick_by_band
from explorer.engine.options import Options
from explorer.engine.problem import graph_of
from explorer.graph.spanning import kruskal
from tests.benchmarks.inputs import complete_matrix, heavy_tailed, in_a_square, random_matrix
from tests.benchmarks.measuring import heading, row

_MOST_RUNS, _ENOUGH_SECONDS = 7, 3
# By name: how to make about so many edges; k and ε; and the size for the table of lightness.
INPUTS = {
    "the race's": (race_graph, K, EPS, 72_000),
    "weights 1/U": (lambda m: heavy_tailed(round(m / EDGES_A_VERTEX), m), K, EPS, 72_000),
    "weights in (0, 1)": (lambda m: random_matrix(m // 50, m, 0), 2, 0.25, 100_000),
    "weights in (1, 2)": (lambda m: random_matrix(m // 50, m, 1), 2, 0.25, 100_000),
    "complete": (lambda m: complete_matrix(in_a_square(round((2 * m) ** 0.5))), 2, 0.25, 1_280_000),
}


def _as_published(rival_for):
    """A rival with none of the shortcuts of the certified constants."""

    def method(data, k, eps):
        graph = graph_of(data, Options())
        edges = np.arange(len(graph.ends), dtype=np.int32)
        return graph.weights[rival_for(k, eps)(graph, edges, (2 * k - 1) * (1 + eps))]

    return method


ALL_METHODS = {
    "every edge": lambda data, k, eps: data.data,
    "Baswana–Sen, as published": _as_published(lambda k, eps: baswana_sen),
    "Halperin–Zwick, as published": _as_published(lambda k, eps: halperin_zwick_by_band(k, 1 + eps)),
    **METHODS,
    "certified, naive=True": partial(framework, constants="certified", naive=True),
}
CALLS = {
    "greedy": lambda data, k, eps: explorer.greedy_spanner(data, (2 * k - 1) * (1 + eps)).weights,
    "default": framework,
    "pruned": partial(framework, prune=True),
    "band_width=1": partial(framework, constants=explorer.Constants(band_width=1)),
    "certified": METHODS["certified"],
}


@cache
def _input(name, edges):
    make, k, eps, _ = INPUTS[name]
    data = make(edges)
    graph = graph_of(data, Options())
    return data, k, eps, graph.weights[kruskal(graph)].sum()


@cache
def _best(method, name, edges, most_runs=_MOST_RUNS):
    """The least of several times, each added up over all cores, and the lightness."""
    (data, k, eps, tree_weight), times = _input(name, edges), []
    while len(times) < most_runs and sum(times) < _ENOUGH_SECONDS:
        began = time.process_time()
        weights = method(data, k, eps)
        times.append(time.process_time() - began)
    return min(times), weights.sum() / tree_weight


def _both(seconds, lightness):
    return f"{seconds:.2f} s, {lightness:,.1f}"


def rivals(_arguments):
    sizes = {name: edges for name, (*_, edges) in INPUTS.items()}
    heading("lightness", *(f"{name}, {_input(name, edges)[0].nnz:,} edges" for name, edges in sizes.items()))
    for title, method in ALL_METHODS.items():
        row(title, *(f"{_best(method, name, edges, 1)[1]:,.1f}" for name, edges in sizes.items()))
    names = list(INPUTS)[:2]
    heading("1,000,000 edges: seconds, lightness", *names)
    for title, method in list(ALL_METHODS.items())[1:]:
        row(title, *(_both(*_best(method, name, 1_000_000)) for name in names))


def certified(_arguments):
    heading("certified, 100,000 → 1,000,000 edges", "processor seconds", "growth", "lightness")
    for name in INPUTS:
        (small, light), (large, heavy) = (_best(CALLS["certified"], name, m) for m in (100_000, 1_000_000))
        row(name, f"{small:.3f} → {large:.2f}", f"{large / small:.1f}×", f"{light:.1f} → {heavy:.1f}")


def calls(_arguments):
    names = [name for name in INPUTS if name != "weights 1/U"]
    heading("1,000,000 edges: seconds, lightness", *names)
    for title, method in CALLS.items():
        row(title, *(_both(*_best(method, name, 1_000_000)) for name in names))
