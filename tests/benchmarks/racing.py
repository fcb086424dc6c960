"""The certified constants beside the default and greedy: in seconds, and in the counted work that `race()` shows."""

import time
from functools import partial

import explorer
from explorer.course.work_race import EDGES_A_VERTEX, EPS, SIZES, K, heat, random_graph
from tests.benchmarks.inputs import complete_matrix, in_a_square, random_matrix
from tests.benchmarks.measuring import heading, row

_MOST_RUNS, _ENOUGH_SECONDS = 7, 20
# By name: how to make about so many edges, and k and ε.
INPUTS = {
    "the race's": (lambda m: random_graph(round(m / EDGES_A_VERTEX)), K, EPS),
    "random, weights in (0, 1)": (lambda m: random_matrix(m // 50, m, 0), 2, 0.25),
    "complete, on points": (lambda m: complete_matrix(in_a_square(round((2 * m) ** 0.5))), 2, 0.25),
}


def _methods(k, eps):
    return {
        "greedy": partial(explorer.greedy_spanner, stretch=(2 * k - 1) * (1 + eps)),
        "default": partial(explorer.light_spanner, k=k, eps=eps),
        "certified": partial(explorer.light_spanner, k=k, eps=eps, constants="certified"),
    }


def _best(build, graph):
    """The spanner, and the least of several times. They add up all cores' time, as counted work does."""
    times = []
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        began = time.process_time()
        spanner = build(graph)
        times.append(time.process_time() - began)
    return spanner, min(times)


def certified(_arguments):
    heading("100,000 → 1,000,000 edges", "method", "processor seconds", "growth", "edges kept", "lightness")
    for name, (make, k, eps) in INPUTS.items():
        graphs = make(100_000), make(1_000_000)
        for method, build in _methods(k, eps).items():
            spanners, (small, large) = zip(*(_best(build, graph) for graph in graphs), strict=True)
            kept = " → ".join(f"{len(each.edges) / len(each.input_edges):.1%}" for each in spanners)
            lightness = " → ".join(f"{each.lightness:.1f}" for each in spanners)
            seconds = f"{small:.3f} → {large:.2f}", f"{large / small:.1f}×"
            row(name * (method == "greedy"), method, *seconds, kept, lightness)


def work(_arguments):
    methods = _methods(K, EPS)
    heading("edges", *(f"{method}: {unit}" for method in methods for unit in ("million looks", "ms")))
    for size in SIZES:
        graph, cells = random_graph(size), []
        for looks, build in zip(heat(size).work, methods.values(), strict=True):
            cells += f"{looks / 1e6:.2f}", f"{1000 * _best(build, graph)[1]:,.0f}"
        row(f"{graph.nnz:,}", *cells)
