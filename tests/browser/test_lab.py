import pytest

from tests.browser.lab import changed_by, execute, nudge, plotted, tour

# The cluster graph's view, and the place on the page of its first high node.
VIEW = "Bokeh.index.query_one(view => view.model.title?.text === 'The cluster graph')"
HIGH_NODE = f"""() => {{
    const view = {VIEW}, data = view.model.document.get_model_by_name('nodes').data
    const row = data.part.indexOf('high'), box = view.el.getBoundingClientRect()
    return [box.x + view.frame.x_scale.compute(data.x[row]), box.y + view.frame.y_scale.compute(data.y[row])]
}}"""
WIDTH_SHOWN = f"() => {VIEW}.model.x_range.end - {VIEW}.model.x_range.start"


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


def test_a_tap_shows_cones_and_zoom_survives_scrubbing(page):
    assert changed_by(page, "vertices", lambda: page.get_by_label("example").select_option("random-points"))
    page.locator(".bk-Figure").nth(1).scroll_into_view_if_needed()
    page.wait_for_timeout(500)
    assert changed_by(page, "cones", lambda: page.mouse.click(*page.evaluate(HIGH_NODE)))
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
