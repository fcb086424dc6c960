"""What a person waits for, in real JupyterLab and Chromium."""

import compileall
import os
import statistics
import tempfile
import time
from pathlib import Path
from unittest import mock

import explorer
from tests.benchmarks.measuring import heading, row
from tests.browser.lab import KERNEL_IDLE, lab, run_first_cell, tour

LARGE = """import explorer, networkx as nx, numpy as np
graph = nx.gnm_random_graph(2000, 20_000, seed=0)
nx.set_edge_attributes(graph, dict(zip(graph.edges, np.random.default_rng(0).random(20_000))), "weight")
explorer.explore(graph)"""
MAPS = "Bokeh.index.query(view => ['The graph', 'The cluster graph'].includes(view.model.title?.text))"
KEY_TO_PAINT = f"""async ([slider, key]) => {{
    const painted = new Promise((done, fail) => {{
        for (const map of {MAPS}) map.repainted.connect(done)
        setTimeout(() => fail('nothing was painted'), 20000)
    }})
    const began = performance.now()
    document.querySelector(`.spanner-${{slider}} .noUi-handle`).dispatchEvent(new KeyboardEvent('keydown', {{key}}))
    await painted
    // Both maps paint inside one animation frame, so the next task runs when that frame has been drawn.
    await new Promise(done => setTimeout(done))
    return performance.now() - began
}}"""
PAINTED = f"() => window.Bokeh?.index && [...{MAPS}].filter(map => map.has_finished()).length === 2"


def _median_wait(page, slider, keys):
    waits = []
    for key in keys:
        page.wait_for_function(KERNEL_IDLE)
        page.wait_for_timeout(500)
        waits.append(page.evaluate(KEY_TO_PAINT, [slider, f"Arrow{key}"]))
    return f"{statistics.median(waits):.0f}"


def _first_picture():
    with tempfile.TemporaryDirectory() as home, lab(Path(home)) as (page, _):
        page.wait_for_timeout(3000)
        began = time.perf_counter()
        run_first_cell(page)
        page.wait_for_function(PAINTED)
        return time.perf_counter() - began


def table(_arguments):
    # pip does this for an installed package, and a checkout may never have been.
    compileall.compile_dir(Path(explorer.__file__).parent, quiet=1)
    heading("milliseconds, key to paint", "level", "ε", "k")
    for name, code in (("default example", None), ("2,000 vertices / 20,000 edges", LARGE)):
        with tempfile.TemporaryDirectory() as home, tour(Path(home), code) as (page, _):
            page.locator(".spanner-pane").first.scroll_into_view_if_needed()
            page.wait_for_timeout(2000)
            first = page.locator(".spanner-level .widget-readout").inner_text() == "1"
            level = _median_wait(page, "level", (["Right", "Left"] if first else ["Left", "Right"]) * 10)
            # Each of these settings is new, so none is remembered.
            row(name, level, _median_wait(page, "eps", ["Right"] * 4), _median_wait(page, "k", ["Right"] * 4))

    heading("the tour's first cell to its first picture", "seconds")
    row("compiled before", f"{statistics.median(_first_picture() for _ in range(3)):.1f}")
    with tempfile.TemporaryDirectory() as cache, mock.patch.dict(os.environ, NUMBA_CACHE_DIR=cache):
        row("the very first run", f"{_first_picture():.1f}")
