import time

import psutil
import pytest

from explorer.graph.compiled import ALWAYS_COMPILE
from tests.browser.lab import (
    KERNEL_IDLE,
    REWRITE,
    changed_by,
    execute,
    lab,
    nudge,
    press,
    run_cell,
    run_first_cell,
    run_in_kernel,
    says,
    settle,
    title,
)

SLOW_AT_THREE = """import time, explorer
def ssa(cluster_graph, source):
    time.sleep(2 * (cluster_graph.graph["k"] == 3))
    return cluster_graph.edges
explorer.explore(explorer.examples.load("town-and-trail"), ssa=ssa, eps=0.2)"""
COMPILED_HERE = """from explorer.graph.compiled import KERNELS
print(any(loop.compiled.stats.cache_misses for loop in KERNELS))"""


def compilers(cache):
    processes = psutil.process_iter(["cmdline"])
    return [
        each for each in processes if any(part.startswith(str(cache)) for part in each.info["cmdline"] or ())
    ]


def test_the_first_picture_needs_no_compiler_and_an_interrupt_leaves_the_explorer_usable(
    tmp_path, monkeypatch
):
    cache = tmp_path / "nothing compiled"
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(cache))
    monkeypatch.delenv(ALWAYS_COMPILE)
    with lab(tmp_path, SLOW_AT_THREE) as (page, errors):
        run_first_cell(page)
        page.locator(".spanner-explorer[data-painted]").wait_for()
        settle(page)
        assert run_in_kernel(page, COMPILED_HERE) == "False"
        (compiler,) = compilers(cache)

        nudge(page, "k")
        page.locator("progress").wait_for()
        execute(page, "notebook:interrupt-kernel")
        page.get_by_text("you interrupted it").wait_for()
        assert changed_by(page, lambda: nudge(page, "eps"))
        assert "3.75" in page.inner_text(".spanner-explorer")
        assert compilers(cache) == [compiler]  # the interrupt has spared it
    deadline = time.monotonic() + 10
    while compilers(cache):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    assert not any(cache.rglob("*.tmp.*"))
    assert errors == []


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    home = tmp_path_factory.mktemp("waiting")
    with lab(home, "") as (page, errors):
        yield page, errors, home / "spanner-notebooks"


def test_the_timeline_runs_while_another_cell_sleeps(opened):
    page, errors, folder = opened
    run_cell(page, 0, "import explorer, os, time\napp = explorer.explore()\napp")
    settle(page)
    run_in_kernel(page, "print('asleep', flush=True)\nwhile not os.path.exists('wake'): time.sleep(0.1)")
    press(page, *["ArrowRight"] * 6)
    assert title(page) == "Level 1: 209 clusters → 91"
    nudge(page, "level")
    nudge(page, "level")
    says(page, "Level 3: 28 clusters → 6")
    assert page.locator(".spanner-waiting").inner_text() == ""
    press(page, "c", "Enter")
    page.get_by_text("Waiting for the kernel…").wait_for()
    assert title(page) == "Cluster 0 of level 4"
    assert not page.evaluate(KERNEL_IDLE)

    (folder / "wake").touch()
    says(page, "Φ = ")
    settle(page)
    assert run_in_kernel(page, "print(app.level.index)") == "3"

    run_in_kernel(page, "print('asleep', flush=True)\nwhile os.path.exists('wake'): time.sleep(0.1)")
    nudge(page, "k")
    page.get_by_text("Waiting for the kernel…").wait_for()
    (folder / "wake").unlink()
    says(page, "k 2 → 3")
    page.get_by_text("Waiting for the kernel…").wait_for(state="hidden")
    assert errors == []


HELD_UP = """import os, time, numpy as np, explorer
from explorer.engine import problem
from explorer.graph.progress import report
def held_up(*arguments, graph_of=problem.graph_of):
    report("base spanner", 1, 4)
    while not os.path.exists("go"):
        time.sleep(0.05)
    os.remove("go")
    return graph_of(*arguments)
problem.graph_of = held_up
explorer.explore(np.random.default_rng(0).random((60, 2)))"""


def test_building_the_graph_shows_its_progress_before_the_first_picture_and_after_a_change(opened):
    page, errors, folder = opened
    page.evaluate(REWRITE, [0, HELD_UP])
    line = page.locator(".spanner-progress")
    for start in (run_first_cell, lambda page: nudge(page, "eps")):
        start(page)
        line.filter(has_text="Linking nearby points").filter(has_text="25%").wait_for()
        assert not page.locator(".spanner-waiting").is_visible()
        (folder / "go").touch()
        line.wait_for(state="detached")
        settle(page)
    says(page, "ε 0.25 → 0.3")
    assert errors == []
