"""The explorer beside its own earlier runs, and beside the user's Bokeh."""

import pytest

from tests.browser.lab import (
    KERNEL_IDLE,
    execute,
    lab,
    nudge,
    press,
    run_cell,
    run_in_kernel,
    says,
    settle,
    title,
)

ALIVE = "import gc; gc.collect(); print(sum(type(each).__name__ == 'Explorer' for each in gc.get_objects()))"
EXPLORE = "import explorer\nexplorer.explore()"
OWN_SLIDER = """from bokeh.io import output_notebook, show
from bokeh.models import Slider
from bokeh.resources import Resources
output_notebook(Resources("inline", components=["bokeh", "bokeh-widgets"]))
show(Slider(start=0, end=9, value=3, title="my own slider"))"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    with lab(tmp_path_factory.mktemp("page"), "") as page_and_errors:
        yield page_and_errors


def test_running_a_cell_again_frees_its_explorer_unless_the_user_holds_it(opened):
    page, errors = opened
    run_cell(page, 0, "import explorer\nmine = explorer.explore().show(level=2)\nmine")
    for _ in range(6):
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


def check_both_draw(page, cells):
    for place, code in enumerate(cells):
        run_cell(page, place, code)
        page.get_by_text("my own slider:" if code == OWN_SLIDER else "Which of these").wait_for(
            timeout=30_000
        )
    settle(page)
    press(page, "ArrowRight")
    assert title(page).startswith("The cheapest")


def test_the_users_own_bokeh_draws_after_the_explorer(opened):
    page, errors = opened
    check_both_draw(page, [EXPLORE, OWN_SLIDER])
    assert errors == []


def test_a_still_waits_behind_the_widget_and_shows_when_the_kernel_is_gone(opened):
    page, _ = opened
    run_cell(page, 0, EXPLORE)
    settle(page)
    still = page.locator(".jp-RenderedSVG img")
    assert (still.count(), still.is_visible()) == (1, False)
    execute(page, "docmanager:save")
    execute(page, "notebook:shutdown-kernel")
    page.reload()
    still.wait_for(timeout=30_000)
    assert still.bounding_box()["height"] > 300
    page.wait_for_function(KERNEL_IDLE)


def test_the_users_own_bokeh_draws_before_the_explorer(opened):
    page, errors = opened
    # A page that has loaded neither copy of BokehJS.
    execute(page, "notebook:clear-all-cell-outputs")
    execute(page, "docmanager:save")
    page.reload()
    page.wait_for_function(KERNEL_IDLE)
    errors.clear()
    assert page.evaluate("[window.Bokeh, window.spannerLibraries]") == [None, None]
    check_both_draw(page, [OWN_SLIDER, EXPLORE])
    assert errors == []
