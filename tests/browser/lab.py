"""Real JupyterLab, started by the project's own command, in real Chromium."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import sync_playwright

COMMAND = Path(sys.executable).with_name("spanner-explorer")
PATIENCE_MS = 120_000  # the first run compiles
KERNEL_IDLE = """() => {
    const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
    return kernel?.status === 'idle' && kernel.connectionStatus === 'connected'
}"""
PLOTTED = """name => {
    const source = window.Bokeh?.documents.map(doc => doc.get_model_by_name(name)).find(Boolean)
    return source && JSON.stringify(Array.from(source.data.x0 ?? source.data.x))
}"""
VIEW = "Bokeh.index.query_one(view => view.model.title?.text === title)"
PLACE = f"""([title, name, column, value]) => {{
    const view = {VIEW}, data = view.model.document.get_model_by_name(name).data
    const row = data[column].indexOf(value), box = view.el.getBoundingClientRect()
    const at = axis => data[axis]?.[row] ?? (data[axis + 0][row] + data[axis + 1][row]) / 2
    return [box.x + view.frame.x_scale.compute(at('x')), box.y + view.frame.y_scale.compute(at('y'))]
}}"""


@contextmanager
def server(home, command):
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
        arguments = [*command, "--no-browser", f"--port={port}"]
        process = subprocess.Popen(
            arguments, cwd=home, env=os.environ | private, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while "running at" not in log.read_text():
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield f"http://localhost:{port}/?token={token}"
    finally:
        process.terminate()
        process.wait(30)


@contextmanager
def chromium():
    """A page, and the list that collects its errors."""
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("Chromium is not on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(PATIENCE_MS)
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


def run_first_cell(page):
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Control+Enter")


@contextmanager
def tour(home, code=None):
    with lab(home, code) as (page, errors):
        run_first_cell(page)
        page.wait_for_function(PLOTTED, arg="spanner")
        yield page, errors


def open_tab(page, title):
    page.locator(".spanner-explorer .lm-TabBar-tab", has_text=title).first.click()


def place_of(page, *mark):
    """Where a mark is on the page, given its plot's title, its source, and a column's value."""
    page.locator(".bk-Figure").first.scroll_into_view_if_needed()
    page.wait_for_timeout(1000)
    return page.evaluate(PLACE, list(mark))


def execute(page, command, **arguments):
    page.evaluate(
        "async ([name, given]) => { await jupyterapp.commands.execute(name, given) }", [command, arguments]
    )


def plotted(page, name):
    return page.wait_for_function(PLOTTED, arg=name).json_value()


def changed_by(page, name, action):
    before = plotted(page, name)
    action()
    page.wait_for_function(
        f"([name, before]) => ({PLOTTED})(name) !== before", arg=[name, before], timeout=30_000
    )
    page.wait_for_function(KERNEL_IDLE)
    return plotted(page, name) != before


def nudge(page, slider, key="ArrowRight"):
    page.locator(f".spanner-{slider} .noUi-handle").press(key)
