"""Memory in the kernel and in the browser, as one cell is run again and again."""

import tempfile
from pathlib import Path

from tests.benchmarks.measuring import heading, row
from tests.browser.lab import execute, run_in_kernel, settle, tour

LARGE = """import explorer, networkx as nx, numpy as np
graph = nx.gnm_random_graph(5000, 100_000, seed=0)
nx.set_edge_attributes(graph, dict(zip(graph.edges, np.random.default_rng(0).random(100_000))), "weight")
explorer.explore(graph)"""
RUNS = (1, 10, 20, 30)


def _megabytes(page):
    browser = page.context.new_cdp_session(page)
    browser.send("HeapProfiler.collectGarbage")
    heap = browser.send("Runtime.getHeapUsage")
    kernel = int(run_in_kernel(page, "import psutil; print(psutil.Process().memory_info().rss)"))
    return f"{kernel / 1e6:.0f} / {(heap['usedSize'] + heap.get('backingStorageSize', 0)) / 1e6:.1f}"


def table(_arguments):
    heading("MB, kernel / browser, after run", *map(str, RUNS))
    for name, code in (("opening example", None), ("5,000 vertices / 100,000 edges", LARGE)):
        with tempfile.TemporaryDirectory() as home, tour(Path(home), code) as (page, _):
            figures = [_megabytes(page)]
            for run in range(2, RUNS[-1] + 1):
                execute(page, "notebook:run-cell")
                settle(page)
                figures += [_megabytes(page)] if run in RUNS else []
            row(name, *figures)
