import pytest

from tests.browser.lab import changed_by, execute, nudge, plotted, tour

VIEW = "Bokeh.index.query_one(view => view.model.title?.text === title)"
PLACE = f"""([title, name, column, value]) => {{
    const view = {VIEW}, data = view.model.document.get_model_by_name(name).data
    const row = data[column].indexOf(value), box = view.el.getBoundingClientRect()
    return [box.x + view.frame.x_scale.compute(data.x[row]), box.y + view.frame.y_scale.compute(data.y[row])]
}}"""
WIDTH_SHOWN = f"""() => {{
    const title = 'The cluster graph', range = {VIEW}.model.x_range
    return range.end - range.start
}}"""


def place_of(page, *mark):
    """Where a mark is on the page, given its plot's title, its source, and a column's value."""
    page.locator(".bk-Figure").first.scroll_into_view_if_needed()
    page.wait_for_timeout(1000)
    return page.evaluate(PLACE, list(mark))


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
    page.get_by_text("Your own file in").click()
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
