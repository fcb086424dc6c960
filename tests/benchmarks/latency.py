"""What a person waits for, in real JupyterLab and Chromium."""

import compileall
import os
import statistics
import tempfile
import time
from pathlib import Path
from unittest import mock

import explorer
from explorer.graph.compiled import ALWAYS_COMPILE
from tests.benchmarks.measuring import heading, row
from tests.browser.lab import lab, press, run_first_cell, settle, state, title, tour

LARGE = """import explorer, networkx as nx, numpy as np
graph = nx.gnm_random_graph(2000, 20_000, seed=0)
nx.set_edge_attributes(graph, dict(zip(graph.edges, np.random.default_rng(0).random(20_000))), "weight")
explorer.explore(graph)"""
# The next task after a paint runs when that frame has been drawn.
KEY_TO_PAINT = """async ([control, key]) => {
    const before = painted.states.at(-1).state
    const changed = new Promise((done, fail) => {
        const check = ({detail}) => detail.states.at(-1).state.frame !== before.frame && done()
        addEventListener('spanner-paint', check, true)
        setTimeout(() => fail('nothing was painted'), 20000)
    })
    const began = performance.now()
    document.querySelector(control).dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}))
    await changed
    await new Promise(done => setTimeout(done))
    return performance.now() - began
}"""
FRAME_RATE = """() => new Promise(done => {
    const times = []
    addEventListener('spanner-paint', ({detail}) => {
        times.push(performance.now())
        if (!detail.moving) done(1000 * (times.length - 1) / (times.at(-1) - times[0]))
    }, true)
    const timeline = document.querySelector('.spanner-timeline')
    timeline.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true}))
})"""


def _waits(page, control, keys):
    waits = []
    for key in keys:
        settle(page)
        page.wait_for_timeout(300)
        waits.append(page.evaluate(KEY_TO_PAINT, [control, f"Arrow{key}"]))
    return f"{statistics.median(waits):.0f} ({max(waits):.0f})"


def _there_and_back(page):
    press(page, "Home")
    beats = int(page.locator(".spanner-timeline").get_attribute("aria-valuemax"))
    return _waits(page, ".spanner-timeline", ["Right"] * beats + ["Left"] * beats)


def _merge_rates(page):
    press(page, "Home")
    rates = []
    while not title(page).startswith("Result"):
        rate = page.evaluate(FRAME_RATE)
        rates += [rate] * (state(page, "frame.name") == "merge")
    return rates


def _first_picture():
    with tempfile.TemporaryDirectory() as home, lab(Path(home)) as (page, _):
        page.wait_for_timeout(3000)
        began = time.perf_counter()
        run_first_cell(page)
        page.locator(".spanner-explorer[data-painted]").wait_for(state="attached")
        return time.perf_counter() - began


def table(_arguments):
    # pip does this for an installed package, and a checkout may never have been.
    compileall.compile_dir(Path(explorer.__file__).parent, quiet=1)
    heading("milliseconds, key to paint: median (worst)", "a beat", "a beat, without motion", "ε", "k")
    for name, code in (("opening example", None), ("2,000 vertices / 20,000 edges", LARGE)):
        with tempfile.TemporaryDirectory() as home, tour(Path(home), code) as (page, _):
            page.wait_for_timeout(3000)
            if code is None:
                rates = _merge_rates(page)
            moving = _there_and_back(page)
            page.emulate_media(reduced_motion="reduce")
            still = _there_and_back(page)
            page.emulate_media(reduced_motion="no-preference")
            # Each of these settings is new, so none is remembered.
            settings = [_waits(page, f".spanner-{each} .noUi-handle", ["Right"] * 4) for each in ("eps", "k")]
            row(name, moving, still, *settings)

    heading("the opening example's merges", *(f"level {level + 1}" for level in range(len(rates))))
    row("frames a second", *(f"{rate:.0f}" for rate in rates))


def first_picture(_arguments):
    compileall.compile_dir(Path(explorer.__file__).parent, quiet=1)
    heading("the tour's first cell to its first picture", "seconds")
    # The two take turns, so that both meet the same load.
    later, first = [], []
    for _ in range(3):
        later.append(_first_picture())
        with (
            tempfile.TemporaryDirectory() as cache,
            mock.patch.dict(os.environ, {"NUMBA_CACHE_DIR": cache, ALWAYS_COMPILE: ""}),
        ):
            first.append(_first_picture())
    row("compiled before", f"{statistics.median(later):.1f}")
    row("the very first run", f"{statistics.median(first):.1f}")
