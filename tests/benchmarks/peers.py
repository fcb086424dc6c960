"""The framework beside NetworkX and OGDF, in one run."""

import subprocess

import networkx as nx
import numpy as np

import explorer
from tests.benchmarks.inputs import as_networkx, complete_matrix, in_a_square, random_matrix
from tests.benchmarks.measuring import heading, row, timed

# OGDF's greedy would take hours beyond this.
_MOST_EDGES_FOR_GREEDY = 600_000


def _ogdf(driver, algorithm, matrix, stretch):
    """The driver is called with "greedy" or "baswana-sen", and a stretch.

    It reads "n m" and then "u v w" lines, and prints its own seconds, edges and total weight.
    """
    lines = (
        f"{u} {v} {w!r}"
        for u, v, w in zip(*(part.tolist() for part in (*matrix.coords, matrix.data)), strict=True)
    )
    text = "\n".join((f"{matrix.shape[0]} {matrix.nnz}", *lines))
    answer = subprocess.run(
        [driver, algorithm, str(stretch)], input=text, capture_output=True, text=True, check=True
    )
    seconds, edges, weight = answer.stdout.split()
    return float(seconds), int(edges), float(weight)


def _ours(work, *arguments, **options):
    spanner, seconds = timed(work, *arguments, **options)
    return seconds, len(spanner.edges), spanner.weights.sum()


def _results(matrix, driver):
    graph = as_networkx(matrix)
    yield "framework, from NetworkX", _ours(explorer.light_spanner, graph)
    yield "framework, from arrays", _ours(explorer.light_spanner, matrix)
    yield "pruned, from NetworkX", _ours(explorer.light_spanner, graph, prune=True)
    yield "our greedy, from NetworkX", _ours(explorer.greedy_spanner, graph, 3.75)
    peer, seconds = timed(nx.spanner, graph, 3, weight="weight", seed=0)
    yield "`networkx.spanner`", (seconds, peer.size(), peer.size("weight"))
    if driver:
        yield "OGDF Baswana–Sen", _ogdf(driver, "baswana-sen", matrix, 3)
        if matrix.nnz <= _MOST_EDGES_FOR_GREEDY:
            yield "OGDF greedy", _ogdf(driver, "greedy", matrix, 3.75)


def table(arguments):
    points = np.asarray(explorer.read(arguments.data / "pr1002.tsp")) if arguments.data else in_a_square(1002)
    inputs = {
        "2,000 / 200,000": random_matrix(2000, 200_000, 0),
        "20,000 / 1,000,000": random_matrix(20_000, 1_000_000, 1),
        "pr1002" if arguments.data else "1,002 points": complete_matrix(points),
    }
    heading("input", "method", "seconds", "edges", "lightness")
    for name, matrix in inputs.items():
        tree_weight = explorer.light_spanner(matrix, guard=False).tree_weight
        for method, (seconds, edges, weight) in _results(matrix, arguments.ogdf):
            row(name, method, f"{seconds:.2f}", f"{edges:,}", f"{weight / tree_weight:,.2f}")
            name = ""
