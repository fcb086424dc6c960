"""Each notebook in JupyterLab, as a student would run it, and then the solutions of its exercises."""

import nbformat
import pytest
from playwright.sync_api import expect

from explorer.widgets.outputs import WIDGET
from tests.browser.lab import IN_KERNEL, KERNEL_IDLE, execute, lab
from tests.course.test_notebooks import FOLDER, NOTEBOOKS, exercises_in

# Marks in each plot of a pane, not counting a map's two invisible corners.
MARKS = """pane => [...library.bokeh.index.query(view => view.model.type === 'Figure')]
    .filter(view => { let at = view.el; while (at && at !== pane) at = at.parentNode ?? at.host; return at })
    .map(({model}) => model.renderers.slice(model.match_aspect ? 1 : 0))
    .map(renderers => renderers.reduce((sum, each) => sum + each.data_source.get_length(), 0))"""
LINES = """root => [...root.querySelectorAll('.spanner-maps .bk-Plot')]
    .map(plot => library.bokeh.index.query_one(view => view.el === plot).model.document)
    .map(doc => doc.get_model_by_name('lines').get_length())"""
# JupyterLab puts cells on the page only when the browser is idle, so on a busy machine most are not there yet.
ATTACH_CELLS = """async () => {
    const notebook = jupyterapp.shell.currentWidget.content
    for (const cell of notebook.widgets) await notebook.scrollToCell(cell)
    return notebook.widgets.filter(cell => cell.model.type === 'code').length
}"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    with lab(tmp_path_factory.mktemp("course")) as (page, errors):
        libraries = []

        def heard(message):
            if len(message) > 1_000_000 and b"privateScope" in message:
                libraries.append(len(message))

        page.on("websocket", lambda socket: socket.on("framereceived", heard))
        page.reload()
        page.wait_for_function(KERNEL_IDLE)
        yield page, errors, libraries


def run_notebook(page, name):
    """Returns its code cells. It runs in the kernel of the notebook before, which saves imports and cached runs."""
    kernel = page.evaluate("jupyterapp.shell.currentWidget.sessionContext.session.kernel.id")
    page.evaluate(IN_KERNEL, "import ipywidgets; ipywidgets.Widget.close_all()\n%reset -f\nprint('done')")
    page.evaluate("jupyterapp.shell.currentWidget.dispose()")
    execute(page, "docmanager:open", path=name, kernel={"id": kernel})
    page.wait_for_function("name => jupyterapp.shell.currentWidget?.context?.path === name", arg=name)
    page.wait_for_function(KERNEL_IDLE)
    execute(page, "notebook:run-all-cells")
    if any(call in (FOLDER / name).read_text(encoding="utf-8") for call in ("explore(", "curves(", "draw(")):
        page.wait_for_function("window.spannerLibraries")
        page.evaluate(
            "async () => { window.library = (await Object.values(spannerLibraries)[0].loaded).default }"
        )
    page.wait_for_function(KERNEL_IDLE)
    cells = page.locator(f"#{page.evaluate('jupyterapp.shell.currentWidget.id')} .jp-CodeCell")
    expect(cells).to_have_count(page.evaluate(ATTACH_CELLS))
    return cells.all()


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_no_error_text_no_empty_figure_and_one_library_for_the_page(opened, path):
    page, errors, libraries = opened
    figures = 0
    for cell in run_notebook(page, path.relative_to(FOLDER).as_posix()):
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
        figures += cell.locator(".spanner-picture, .spanner-drawing, .jp-OutputArea table").count()
    assert figures >= {"notation": 0, "proof-map": 1, "02-results": 1, "paper-notes": 2}.get(path.stem, 3)
    saved = page.evaluate("JSON.stringify(jupyterapp.shell.currentWidget.context.model.toJSON())")
    assert len(saved.encode()) < 2_000_000
    ran = nbformat.reads(saved, 4)
    for outputs in (cell.outputs for cell in ran.cells if cell.cell_type == "code"):
        assert [each for each in outputs if each.output_type == "error" or each.get("name") == "stderr"] == []
        kinds = {kind for each in outputs for kind in each.get("data", {})}
        assert WIDGET not in kinds or "image/svg+xml" in kinds
    for name, solution in exercises_in(ran):
        code = f"try:\n    exec({solution!r})\n    print(mark({name!r}, answer).right)\nexcept Exception as error:\n"
        assert page.evaluate(IN_KERNEL, code + "    print(repr(error))") == "True", name
    assert errors == []
    # Most lessons have only drawings, which need no library.
    assert len(libraries) <= 1


def test_in_another_kernel_a_tap_and_a_key_reach_the_game_and_the_library_is_not_sent_again(opened):
    page, errors, libraries = opened
    code = "from explorer.course import *; display(curves('x', [1, 2], 'y', {'z': [1, 2]}))\n"
    code += "from explorer.examples import load; predict(load('step-1'))"
    execute(page, "notebook:create-new", kernelName="python3")
    page.wait_for_function("jupyterapp.shell.currentWidget?.context?.path.startsWith('Untitled')")
    page.wait_for_function(KERNEL_IDLE)
    page.evaluate(
        "code => jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel.setSource(code)", code
    )
    execute(page, "notebook:run-all-cells")
    edge = page.get_by_role("checkbox", name="edge 2", exact=True)
    edge.click()
    expect(edge).to_be_checked(timeout=30_000)
    page.keyboard.press("Space")
    expect(edge).not_to_be_checked(timeout=30_000)
    page.locator(".spanner-pane .bk-Figure:visible").wait_for()
    assert (errors, len(libraries)) == ([], 1)
