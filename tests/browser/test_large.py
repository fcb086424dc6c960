import numpy as np

from explorer.cli import main
from tests.browser.lab import MAP_PLOT, at_rest, chromium, press, settle, title

SEGMENTS = (
    f"""() => ({MAP_PLOT})(0).model.document.get_model_by_name('lines').data.xs.flat().filter(isNaN).length"""
)


def test_a_large_input_opens_on_clusters_and_its_edges_come_with_the_zoom(tmp_path):
    source, output = tmp_path / "points.csv", tmp_path / "page.html"
    np.savetxt(source, np.random.default_rng(0).random((16_000, 2)), delimiter=",", header="x,y", comments="")
    assert main(["export", str(source), "--eps", "0.9", "-o", str(output)]) == 0
    with chromium() as (page, errors):
        page.set_viewport_size({"width": 900, "height": 600})
        page.goto(output.as_uri())
        settle(page)
        assert 1 < int(title(page).partition("→")[2]) <= 500
        press(page, "Home", "ArrowRight")
        assert 500 < page.evaluate(SEGMENTS) < 8000
        press(page, "End")
        left_out = page.get_by_text("some edges are left out")
        left_out.wait_for()
        for _ in range(7):
            page.get_by_title("Zoom in").first.dispatch_event("click")
        at_rest(page)
        left_out.wait_for(state="detached", timeout=30_000)
    assert errors == []
