"""The explorer fits its screen: a laptop's, and a narrow one."""

import io

import pytest
from PIL import Image

from explorer.widgets.board import TABS
from tests.browser.lab import (
    CUT,
    box,
    execute,
    open_tab,
    press,
    tour,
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
    for tab in TABS[::-1]:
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
