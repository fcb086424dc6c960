import json

import pytest

from explorer.analysis.stages import Stage
from tests.browser.lab import KERNEL_IDLE, VIEW, changed_by, execute, nudge, open_tab, place_of, plotted, tour

WIDTH_SHOWN = f"""() => {{
    const title = 'The cluster graph', range = {VIEW}.model.x_range
    return range.end - range.start
}}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with tour(tmp_path_factory.mktemp("lab")) as opened:
        yield opened


@pytest.fixture
def page(lab):
    page, errors = lab
    yield page
    assert errors == []
    assert "Javascript Error" not in page.inner_text(".jp-Notebook")
    assert "Traceback" not in page.inner_text(".jp-Notebook")


def test_level_eps_and_k_change_the_plots_also_after_a_reload(page):
    assert changed_by(page, "band kept", lambda: nudge(page, "k"))
    assert changed_by(page, "nodes", lambda: nudge(page, "eps"))
    assert changed_by(page, "nodes", lambda: nudge(page, "level", "ArrowLeft"))
    shown = plotted(page, "nodes")
    execute(page, "docmanager:save")
    page.reload()
    assert plotted(page, "nodes") == shown
    assert changed_by(page, "nodes", lambda: nudge(page, "level"))
    assert changed_by(page, "nodes", lambda: nudge(page, "eps", "ArrowLeft"))
    assert changed_by(page, "band kept", lambda: nudge(page, "k", "ArrowLeft"))


def test_nothing_scrolls_sideways(page):
    boxes = page.locator(".jp-OutputArea-output, .jp-OutputArea-output .widget-box")
    assert boxes.evaluate_all("all => Math.max(...all.map(box => box.scrollWidth - box.clientWidth))") <= 1


def test_an_uploaded_label_stays_text_and_the_spanner_downloads(page, tmp_path):
    label = "</script><img src=x onerror=window.ran=1>"
    path = tmp_path / "roads.csv"
    path.write_text(f"source,target,weight\n{label},b,1\nb,c,1\nc,d,1\n")
    open_tab(page, "Files")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload (").click()
    assert changed_by(page, "vertices", lambda: chooser.value.set_files(path))
    page.mouse.move(*place_of(page, "The graph", "vertices", "label", label), steps=5)
    page.get_by_text(label).wait_for(timeout=30_000)
    assert page.evaluate("window.ran") is None

    page.get_by_role("button", name="Make download").click()
    with page.expect_download(timeout=30_000) as download:
        page.get_by_text("Save spanner.csv").click()
    assert label in download.value.path().read_text(encoding="utf-8-sig")


def test_a_tap_shows_cones_and_zoom_survives_scrubbing(page):
    assert changed_by(page, "vertices", lambda: page.get_by_label("example").select_option("random-points"))
    high_node = place_of(page, "The cluster graph", "nodes", "part", "high")
    assert changed_by(page, "cones", lambda: page.mouse.click(*high_node))
    whole = page.evaluate(WIDTH_SHOWN)
    page.keyboard.down("Control")
    page.mouse.wheel(0, -300)
    page.keyboard.up("Control")
    page.wait_for_function(f"whole => ({WIDTH_SHOWN})() < 0.95 * whole", arg=whole, timeout=30_000)
    page.wait_for_timeout(500)
    zoomed = page.evaluate(WIDTH_SHOWN)
    assert changed_by(page, "nodes", lambda: nudge(page, "level", "ArrowLeft"))
    page.wait_for_timeout(500)
    assert page.evaluate(WIDTH_SHOWN) == pytest.approx(zoomed, rel=0.02)


def choose(page, example):
    assert changed_by(page, "vertices", lambda: page.get_by_label("example").select_option(example))
    page.evaluate(
        "() => { for (const view of Bokeh.index.query(view => view.model.type === 'Figure')) view.reset() }"
    )


def test_tapping_an_edge_gives_its_reason_and_its_path(page):
    choose(page, "every-step")
    edge = place_of(page, "The graph", "band dropped", "fate", "removable")
    assert changed_by(page, "lit path", lambda: page.mouse.click(*edge))
    assert "dropped (removable)" in page.inner_text(".spanner-answer")
    assert "A path of 5 edges replaces it" in page.inner_text(".spanner-answer")


def test_stepping_through_a_level_lights_each_line_in_turn(page):
    choose(page, "town-and-trail")
    open_tab(page, "Steps")
    page.locator(".spanner-script [role=option]").first.click()
    drawn = set()
    for stage in Stage:
        page.locator(".spanner-narration", has_text=f"{stage.title}:").wait_for(timeout=30_000)
        assert page.inner_text(".spanner-script [aria-selected=true]").startswith(stage.title)
        page.wait_for_function(KERNEL_IDLE)
        drawn.add(page.locator(".spanner-pane").first.screenshot())
        nudge(page, "step")
    # A stage with nothing to do at this level draws what the one before it drew.
    assert len(drawn) >= 12


def test_the_newest_slider_position_wins(page):
    open_tab(page, "Steps")
    page.locator(".spanner-script [role=option]").first.click()
    page.locator(".spanner-narration", has_text="MST:").wait_for(timeout=30_000)
    burst = """handle => {
        for (let press = 0; press < 15; press++) handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight'}))
    }"""
    page.evaluate("""() => {
        window.sent = 0
        const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel
        kernel.anyMessage.connect((_, {direction}) => { sent += direction === 'send' })
    }""")
    page.locator(".spanner-step .noUi-handle").evaluate(burst)
    page.locator(".spanner-narration", has_text="SSA:").wait_for(timeout=30_000)
    assert page.evaluate("sent") <= 4


def test_points_are_added_dragged_and_deleted(page):
    open_tab(page, "Draw")
    choose(page, "cones")
    count = len(json.loads(plotted(page, "handles")))
    x, y = place_of(page, "The graph", "vertices", "label", "0")

    def drag():
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - 50, y, steps=8)
        page.mouse.up()

    assert changed_by(page, "vertices", drag)
    assert place_of(page, "The graph", "vertices", "label", "0") == pytest.approx([x - 50, y], abs=8)
    assert changed_by(page, "vertices", lambda: page.mouse.click(x - 50, y + 40))
    assert len(json.loads(plotted(page, "vertices"))) == count + 1
    page.wait_for_timeout(600)
    assert changed_by(page, "vertices", lambda: page.mouse.click(x - 50, y + 40))
    assert len(json.loads(plotted(page, "vertices"))) == count


@pytest.mark.parametrize(("name", "mark"), [("SVG", b"<path"), ("PNG", b"PNG")])
def test_a_figure_saves(page, name, mark):
    with page.expect_download(timeout=30_000) as download:
        page.locator(".spanner-pane").first.get_by_role("button", name=name).click()
    content = download.value.path().read_bytes()
    assert mark in content
    assert len(content) > 20_000


def test_the_handout_button(page):
    open_tab(page, "Share")
    page.get_by_role("button", name="Make handout").click()
    with page.expect_download(timeout=60_000) as download:
        page.get_by_text("Save spanner.html").click()
    assert "level by level" in download.value.path().read_text(encoding="utf-8")
