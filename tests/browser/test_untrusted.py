"""A notebook that was run on another machine. JupyterLab shows neither its widgets nor its SVG until it is trusted."""

import json

from playwright.sync_api import expect

from tests.browser.lab import execute, tour


def test_an_untrusted_figure_says_what_to_do_and_that_shows_its_still(tmp_path):
    with tour(tmp_path, "import explorer; explorer.explore()") as (page, errors):
        saved = page.evaluate("jupyterapp.shell.currentWidget.context.model.toJSON()")
        (tmp_path / "spanner-notebooks" / "mailed.ipynb").write_text(json.dumps(saved), encoding="utf-8")
        page.evaluate("jupyterapp.shell.currentWidget.dispose()")
        execute(page, "docmanager:open", path="mailed.ipynb")
        outputs = page.locator(".jp-OutputArea")
        expect(outputs).to_contain_text('use the command "Trust Notebook"', timeout=60_000)
        page.evaluate("() => { jupyterapp.commands.execute('notebook:trust') }")
        page.get_by_role("button", name="Trust").last.click()
        expect(outputs.locator(".jp-RenderedSVG img")).to_be_visible(timeout=60_000)
        assert errors == []
