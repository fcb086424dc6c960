"""The classic Notebook with ipywidgets 7, the nearest thing to Google Colab that we can run. See `.ci/lowest`."""

import os
import sys
from unittest.mock import patch

import nbformat
import pytest
from playwright.sync_api import expect

from explorer.graph.compiled import ALWAYS_COMPILE
from explorer.widgets.showing import IS_IPYWIDGETS_7
from tests.browser.lab import CUT, box, changed_by, choose, chromium, open_tab, server, settle

pytestmark = pytest.mark.skipif(not IS_IPYWIDGETS_7, reason="it needs ipywidgets 7; run .ci/lowest")

CELLS = (
    "import explorer; from explorer import course; app = explorer.explore(); app",
    "course.predict(explorer.examples.load('step-1'))",
    "course.flood()",
    "course.curves('x', [1, 2], 'y', {'z': [1, 2]})",
)
READY = "() => Boolean(window.Jupyter?.notebook?.kernel?.info_reply?.status && Jupyter.WidgetManager)"
SAVED_KINDS = (
    """() => Jupyter.notebook.toJSON().cells.map(cell => Object.keys(cell.outputs.at(-1).data).sort())"""
)


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    pytest.importorskip("notebook.notebookapp")
    home = tmp_path_factory.mktemp("classic")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS)], metadata=kernel)
    nbformat.write(notebook, home / "figures.ipynb")
    command = [sys.executable, "-m", "notebook", "--allow-root"]
    # As for a newcomer, nothing waits for the compiler.
    with (
        patch.dict(os.environ, {ALWAYS_COMPILE: ""}),
        chromium() as (page, errors),
        server(home, command) as address,
    ):
        page.goto(address.replace("/?", "/notebooks/figures.ipynb?"))
        page.wait_for_function(READY)
        page.evaluate("Jupyter.notebook.execute_all_cells()")
        page.locator(".spanner-pane .bk-Figure").wait_for()
        settle(page)
        yield page
        assert errors == []


def test_the_explorer_draws_steps_and_follows_its_controls(page):
    assert page.locator(".spanner-explorer").evaluate(CUT) == []
    timeline = page.locator(".spanner-timeline")
    assert changed_by(page, lambda: timeline.press("ArrowRight"))
    page.get_by_role("slider", name="k", exact=True).press("ArrowRight")
    expect(page.locator(".spanner-explorer")).to_contain_text(
        "6.25", timeout=60_000
    )  # the new bound on stretch
    # The arrow key has moved the slider, and not the timeline as well.
    assert timeline.get_attribute("aria-valuenow") == "1"
    choose(page, "planar-grid")
    open_tab(page, "Audit")
    expect(page.locator(".spanner-verdict")).to_contain_text("followed every rule", timeout=60_000)


def test_the_settings_open_over_the_map(page):
    height = box(page, "controls")["height"]
    page.get_by_text("settings", exact=True).click()
    expect(page.get_by_label("family")).to_be_visible()
    assert box(page, "controls")["height"] == height


def test_the_courses_figures_answer_and_each_output_keeps_a_still(page):
    edge = page.get_by_role("checkbox", name="edge 2", exact=True)
    edge.click()
    expect(edge).to_be_checked(timeout=30_000)
    flood = page.locator(".code_cell").nth(2)
    at_the_end = flood.locator(".spanner-panels").inner_text()
    flood.locator(".ui-slider-handle").press("Home")
    expect(flood.locator(".spanner-panels")).not_to_have_text(at_the_end, use_inner_text=True, timeout=30_000)
    kinds = ["application/vnd.jupyter.widget-view+json", "image/svg+xml", "text/plain"]
    assert page.evaluate(SAVED_KINDS) == [kinds] * len(CELLS)
