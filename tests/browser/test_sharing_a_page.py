"""The explorer beside its own earlier runs, and beside the user's Bokeh."""

import pytest

from tests.browser.lab import KERNEL_IDLE, execute, lab, nudge, press, run_in_kernel, says, settle, title

REWRITE = """([place, code]) => {
    const notebook = jupyterapp.shell.currentWidget.content
    if (place === notebook.widgets.length) notebook.model.sharedModel.addCell({cell_type: 'code'})
    notebook.activeCellIndex = place
    notebook.widgets[place].model.sharedModel.setSource(code)
}"""
ALIVE = "import gc; gc.collect(); print(sum(type(each).__name__ == 'Explorer' for each in gc.get_objects()))"
OWN_SLIDER = """from bokeh.io import output_notebook, show
from bokeh.models import Slider
from bokeh.resources import Resources
output_notebook(Resources("inline", components=["bokeh", "bokeh-widgets"]))
show(Slider(start=0, end=9, value=3, title="my own slider"))"""


def run_cell(page, place, code):
    page.evaluate(REWRITE, [place, code])
    execute(page, "notebook:run-cell")
    page.wait_for_function(KERNEL_IDLE)


def test_running_a_cell_again_frees_its_explorer_unless_the_user_holds_it(tmp_path):
    with lab(tmp_path, "") as (page, errors):
        run_cell(page, 0, "import explorer\nmine = explorer.explore().show(level=2)\nmine")
        for _ in range(10):
            settle(page)
            run_cell(page, 0, "explorer.explore()")
        settle(page)
        # The one on show, the user's own, and the last three results, which IPython names.
        assert int(run_in_kernel(page, ALIVE)) <= 4
        assert page.evaluate("painted.bokeh.documents.length") == 2

        run_cell(page, 0, "mine")
        says(page, "Level 2")
        nudge(page, "level")
        says(page, "Level 3")
        nudge(page, "k")
        says(page, "k 2 → 3")
        assert run_in_kernel(page, "print(mine.level.index)") == "3"
    assert errors == []


def test_a_still_waits_behind_the_widget_and_shows_when_the_kernel_is_gone(tmp_path):
    with lab(tmp_path, "") as (page, _):
        run_cell(page, 0, "import explorer\nexplorer.explore()")
        settle(page)
        still = page.locator(".jp-RenderedSVG img")
        assert (still.count(), still.is_visible()) == (1, False)
        execute(page, "docmanager:save")
        execute(page, "notebook:shutdown-kernel")
        page.reload()
        still.wait_for(timeout=30_000)
        assert still.bounding_box()["height"] > 300
        page.wait_for_function(KERNEL_IDLE)


@pytest.mark.parametrize("order", [1, -1], ids=["ours first", "theirs first"])
def test_the_users_own_bokeh_draws_beside_the_explorer(tmp_path, order):
    with lab(tmp_path, "") as (page, errors):
        for place, code in enumerate(["import explorer\nexplorer.explore()", OWN_SLIDER][::order]):
            run_cell(page, place, code)
            page.get_by_text("my own slider:" if code == OWN_SLIDER else "Which of these").wait_for(
                timeout=30_000
            )
        settle(page)
        press(page, "ArrowRight")
        assert title(page).startswith("The cheapest")
    assert errors == []
