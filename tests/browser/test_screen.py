"""The explorer fits its screen: a laptop's, and a narrow one."""

import io

import pytest
from PIL import Image

from explorer.frames.tabs import TABS
from tests.browser.lab import (
    CUT,
    KERNEL_IDLE,
    box,
    execute,
    open_tab,
    press,
    settle,
    title,
    tour,
    vertex_on_page,
)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with tour(tmp_path_factory.mktemp("screen")) as (page, errors):
        press(page, *["ArrowRight"] * 7)
        yield page
    assert errors == []


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_every_tab_fits_a_laptop_beside_the_file_browser(lab, theme):
    execute(lab, "apputils:change-theme", theme=f"JupyterLab {theme}")
    lab.locator(f"body[data-jp-theme-name='JupyterLab {theme}']").wait_for(state="attached")
    lab.locator("#jupyterlab-splash").wait_for(state="detached")
    assert lab.locator("#filebrowser").is_visible()
    for tab in reversed(TABS):
        open_tab(lab, tab)
        assert box(lab, "explorer")["height"] <= 620
        assert box(lab, "maps")["height"] > 400
        assert lab.locator(".spanner-explorer").evaluate(CUT) == []
    shades = Image.open(io.BytesIO(lab.locator(".spanner-maps").screenshot())).convert("L").histogram()
    assert (sum(shades[:128]) > sum(shades[128:])) == (theme == "Dark")


def test_a_narrow_explorer_stacks_and_nothing_is_cut(lab):
    lab.set_viewport_size({"width": 680, "height": 768})
    execute(lab, "application:toggle-left-area")
    for tab in TABS:
        open_tab(lab, tab)
        assert box(lab, "story")["y"] > box(lab, "maps")["y"] + box(lab, "maps")["height"]
        assert box(lab, "maps")["width"] > 0.95 * box(lab, "explorer")["width"]
        assert lab.locator(".spanner-explorer").evaluate(CUT) == []


def test_after_a_restart_a_tap_says_what_to_do_and_after_run_all_play_is_on_the_first_screen(lab):
    lab.set_viewport_size({"width": 1366, "height": 768})
    execute(lab, "application:toggle-left-area")
    open_tab(lab, "Ledger")
    lab.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    lab.wait_for_function(KERNEL_IDLE)
    lab.mouse.click(*vertex_on_page(lab, 50))
    lab.get_by_text("Run this cell again").wait_for(timeout=30_000)
    assert "50" in title(lab)

    # The tour's later figures take long, and lie below the first screen.
    lab.evaluate("""() => {
        const cells = jupyterapp.shell.currentWidget.model.sharedModel
        cells.deleteCellRange(cells.cells.findIndex(cell => cell.cell_type === 'code') + 2, cells.cells.length)
    }""")
    execute(lab, "notebook:run-all-cells")
    notebook = lab.locator(".jp-WindowedPanel-outer")
    lab.wait_for_function(KERNEL_IDLE)
    notebook.evaluate("notebook => notebook.scrollTop = 0")
    settle(lab)

    def room_under_play():
        play, window = box(lab, "play"), notebook.bounding_box()
        return window["y"] + window["height"] - play["y"] - play["height"]

    assert notebook.evaluate("notebook => notebook.scrollTop") == 0
    assert room_under_play() > 0
    assert lab.locator(".spanner-explorer").evaluate(CUT) == []
    lab.get_by_role("button", name="Forward").click()
    settle(lab)
    assert box(lab, "maps")["height"] > 400
    assert room_under_play() > 0
