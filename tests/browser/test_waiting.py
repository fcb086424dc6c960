from tests.browser.lab import PLOTTED, changed_by, execute, lab, nudge, run_first_cell

SLOW_AT_THREE = """import time, explorer
def ssa(cluster_graph, source):
    time.sleep(2 * (cluster_graph.graph["k"] == 3))
    return cluster_graph.edges
explorer.explore(ssa=ssa, eps=0.2)"""


def test_waits_are_announced_and_an_interrupt_leaves_the_explorer_usable(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "nothing compiled"))
    with lab(tmp_path, SLOW_AT_THREE) as (page, errors):
        run_first_cell(page)
        page.get_by_text("Compiling the engine").wait_for()
        page.wait_for_function(PLOTTED, arg="spanner", timeout=180_000)
        assert "Compiling the engine" not in page.inner_text(".jp-Notebook")

        nudge(page, "k")
        page.locator("progress").wait_for()
        execute(page, "notebook:interrupt-kernel")
        page.get_by_text("you interrupted it").wait_for()
        assert changed_by(page, "nodes", lambda: nudge(page, "eps"))
        assert "3.75" in page.inner_text(".spanner-explorer")
    assert errors == []
