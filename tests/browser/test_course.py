"""Each notebook in JupyterLab, as a student would run it."""

import pytest

from tests.browser.lab import KERNEL_IDLE, execute, lab
from tests.course.test_notebooks import NOTEBOOKS

# Marks in each plot of a pane, not counting a map's two invisible corners.
MARKS = """pane => [...Bokeh.index.query(view => view.model.type === 'Figure')]
    .filter(view => { let at = view.el; while (at && at !== pane) at = at.parentNode ?? at.host; return at })
    .map(({model}) => model.renderers.slice(model.match_aspect ? 1 : 0))
    .map(renderers => renderers.reduce((sum, each) => sum + each.data_source.get_length(), 0))"""
LINES = """root => [...root.querySelectorAll('.spanner-maps .bk-Plot')]
    .map(plot => Bokeh.index.query_one(view => view.el === plot).model.document)
    .map(doc => doc.get_model_by_name('lines').get_length())"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    with lab(tmp_path_factory.mktemp("course")) as both:
        yield both


def run_notebook(page, name):
    execute(page, "docmanager:open", path=name)
    page.wait_for_function("name => jupyterapp.shell.currentWidget?.context?.path === name", arg=name)
    page.wait_for_function(KERNEL_IDLE)
    execute(page, "notebook:run-all-cells")
    page.wait_for_function(KERNEL_IDLE)
    return page.locator("#" + page.evaluate("jupyterapp.shell.currentWidget.id"))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_no_error_text_and_no_empty_figure(opened, path):
    page, errors = opened
    notebook, figures = run_notebook(page, path.name), 0
    for cell in notebook.locator(".jp-CodeCell").all():
        cell.scroll_into_view_if_needed()
        text = cell.inner_text()
        assert [word for word in ("Traceback", "Error", "Not changed") if word in text] == []
        for pane in cell.locator(".spanner-pane").all():
            pane.locator(".bk-Figure").first.wait_for(timeout=60_000)
            assert min(pane.evaluate(MARKS)) > 0
            figures += 1
        for explorer in cell.locator(".spanner-explorer").all():
            explorer.and_(page.locator("[data-painted]")).wait_for(timeout=60_000)
            assert min(explorer.evaluate(LINES)) > 0
            figures += 1
    assert figures >= 3
    assert errors == []
    execute(page, "notebook:shutdown-kernel")
