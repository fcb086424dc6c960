"""Real JupyterLab, started by the project's own command, in real Chromium."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import sync_playwright

from tests.browser.engines import program

COMMAND = Path(sys.executable).with_name("spanner-explorer")
PATIENCE_MS = 120_000  # the first run compiles
KERNEL_IDLE = """() => {
    const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
    return kernel?.status === 'idle' && kernel.connectionStatus === 'connected'
}"""
# Each explorer announces what it has painted. The newest announcement is kept.
LISTEN = """addEventListener('spanner-paint', ({detail}) => { window.painted = detail }, true)"""
IN_KERNEL = """code => new Promise(done => {
    const running = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code})
    running.onIOPub = message => message.content.text && done(message.content.text.trim())
})"""
REWRITE = """([place, code]) => {
    const notebook = jupyterapp.shell.currentWidget.content
    if (place === notebook.widgets.length) notebook.model.sharedModel.addCell({cell_type: 'code'})
    notebook.activeCellIndex = place
    notebook.widgets[place].model.sharedModel.setSource(code)
}"""
MAP_PLOT = """number => {
    const plot = document.querySelectorAll('.spanner-maps .bk-Plot')[number]
    return painted.bokeh.index.query_one(view => view.el === plot)
}"""
ON_PAGE = f"""([x, y, number]) => {{
    const view = ({MAP_PLOT})(number), box = view.el.getBoundingClientRect()
    return [box.x + view.frame.x_scale.compute(x), box.y + view.frame.y_scale.compute(y)]
}}"""
# What Bokeh has been fed, as the sum of all its coordinates.
INK = f"""number => {{
    const sources = ['areas', 'lines', 'marks'].map(name => ({MAP_PLOT})(number).model.document.get_model_by_name(name))
    return sources.flatMap(({{data}}) => data.xs?.flat() ?? data.x).reduce((sum, x) => sum + (x || 0), 0)
}}"""


# The parts that reach outside the explorer or the window, or whose content is wider than they are.
CUT = """root => {
    const outer = root.getBoundingClientRect()
    const parts = '.spanner-controls > *, .spanner-headline, .spanner-maps, .spanner-under > *, .spanner-transport > *,'
        + '.spanner-story, .spanner-budget, .spanner-tabs, .spanner-panel, .spanner-kernel-panel, .spanner-caption'
    return [...root.querySelectorAll(parts)].filter(part => {
        const box = part.getBoundingClientRect()
        const outside = box.left < outer.left - 1 || box.right > Math.min(outer.right, innerWidth) + 1
        return box.width && (outside || box.bottom > outer.bottom + 1 || part.scrollWidth > part.clientWidth + 1)
    }).map(part => part.className)
}"""


def listens(port):
    """The server says that it is running a moment before it does."""
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def server(home, command, flags=("--no-browser",)):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    news = home / "settings" / "@jupyterlab" / "apputils-extension" / "notification.jupyterlab-settings"
    news.parent.mkdir(parents=True)
    news.write_text(json.dumps({"fetchNews": "false", "checkForUpdates": False}))
    config = {"LabApp": {"expose_app_in_browser": True, "extension_manager": "readonly"}}
    (home / "jupyter_lab_config.json").write_text(json.dumps(config))
    token = secrets.token_hex(16)
    private = {
        "JUPYTER_TOKEN": token,
        "JUPYTER_CONFIG_DIR": str(home),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
    }
    log = home / "server.log"
    with log.open("w") as output:
        arguments = [*command, *flags, f"--port={port}"]
        process = subprocess.Popen(
            arguments, cwd=home, env=os.environ | private, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while "running at" not in log.read_text() or not listens(port):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield f"http://localhost:{port}/?token={token}"
    finally:
        process.terminate()
        process.wait(30)


@contextmanager
def chromium(**device):
    """A page, and the list that collects its errors."""
    path = program("chromium", "chromium-browser")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        page = browser.new_page(viewport={"width": 1366, "height": 768}, **device)
        page.set_default_timeout(PATIENCE_MS)
        page.add_init_script(LISTEN)
        errors = []
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("dialog", lambda dialog: dialog.accept())
        yield page, errors
        browser.close()


@contextmanager
def lab(home, code=None, command=None):
    """JupyterLab at the tour, with nothing run yet. `code` replaces the tour with a notebook of one cell."""
    if code is not None:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        (home / "spanner-notebooks").mkdir()
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)], metadata=kernel)
        nbformat.write(notebook, home / "spanner-notebooks" / "tour.ipynb")
    with chromium() as (page, errors), server(home, [command or COMMAND]) as address:
        page.goto(address)
        page.wait_for_function(KERNEL_IDLE)
        yield page, errors


def run_in_kernel(page, code):
    """What it prints first."""
    return page.evaluate(IN_KERNEL, code)


def run_cell(page, place, code):
    page.evaluate(REWRITE, [place, code])
    execute(page, "notebook:run-cell")
    page.wait_for_function(KERNEL_IDLE)


def run_first_cell(page):
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Control+Enter")


@contextmanager
def tour(home, code=None):
    with lab(home, code) as (page, errors):
        run_first_cell(page)
        settle(page)
        yield page, errors


def settle(page):
    """Waits until the kernel, if there is one, has answered, and the picture is at rest."""
    page.locator(".spanner-explorer[data-painted]").first.wait_for()
    page.wait_for_timeout(150)
    if "/lab" in page.url:
        page.wait_for_function(KERNEL_IDLE)
    at_rest(page)


def at_rest(page):
    page.evaluate("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    page.locator(".spanner-explorer[data-painted=moving]").first.wait_for(state="detached")


def says(page, text):
    page.locator(".spanner-story", has_text=text).first.wait_for(timeout=30_000)
    at_rest(page)


def box(page, part):
    return page.locator(f".spanner-{part}").first.bounding_box()


def title(page):
    return page.locator(".spanner-story h3").first.inner_text()


def press(page, *keys):
    for key in keys:
        page.locator(".spanner-timeline").first.press(key)
    at_rest(page)


def open_tab(page, title):
    if page.get_by_role("tab", name=title).count():
        page.get_by_role("tab", name=title).click()
    else:
        page.get_by_label("More tabs").select_option(title)
    settle(page)


def state(page, expression, number=0):
    """A value worked out from the `basemap`, `frame`, `answer` and `subject` that a map has painted."""
    return page.evaluate(
        f"n => (({{basemap, frame, answer, subject}}) => {expression})(painted.states[n].state)", number
    )


def on_page(page, x, y, number=0):
    page.locator(".spanner-maps").first.scroll_into_view_if_needed()
    return page.evaluate(ON_PAGE, [x, y, number])


def vertex_on_page(page, vertex):
    return on_page(page, *state(page, f"[basemap.x[{vertex}], basemap.y[{vertex}]]"))


def execute(page, command, **arguments):
    page.evaluate(
        "async ([name, given]) => { await jupyterapp.commands.execute(name, given) }", [command, arguments]
    )


def changed_by(page, action):
    """Whether the action changes what the first map draws."""
    before = page.evaluate(INK, 0)
    action()
    page.wait_for_function(f"before => ({INK})(0) !== before", arg=before, timeout=30_000)
    settle(page)
    return page.evaluate(INK, 0) != before


def nudge(page, slider, key="ArrowRight"):
    page.locator(f".spanner-{slider} .noUi-handle").press(key)


def choose(page, example):
    if page.get_by_label("example").input_value() != example:
        assert changed_by(page, lambda: page.get_by_label("example").select_option(example))
