"""A notebook, run and set as a page."""

import os
import re
import signal
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpec
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbclient.util import run_sync

from explorer.site.page import Page
from explorer.site.prose import code, prose
from explorer.widgets.outputs import FOR_THE_SITE, PAGE, WIDGET

# A sentence that says how to run a cell.
_KEYSTROKE = re.compile(r"[A-Z][^.\n]*\*\*(Shift|Ctrl) \+ Enter\*\*[^.\n]*\. ?")
_NOTEBOOK_LINK = re.compile(r'(<a [^>]*?href="[\w-]+)\.ipynb')
_EXERCISE = re.compile(r"^mark\(.*answer\)$", re.MULTILINE)


class _ThisPython(AsyncKernelManager):
    """The kernel named python3 may belong to another environment."""

    @property
    def kernel_spec(self) -> KernelSpec:
        return KernelSpec(
            argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"], language="python"
        )


def _run(path: Path) -> Any:
    notebook = nbformat.read(path, 4)
    # In the main thread, nbclient would take over Ctrl + C and then fail with an error of its own.
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as worker:
        client = NotebookClient(notebook, kernel_manager_class=_ThisPython, store_widget_state=False)
        if os.name == "posix":
            # Sockets in a private folder, in place of open ports.
            client.config.KernelManager.update(transport="ipc", ip=os.path.join(folder, "kernel"))
        running = worker.submit(client.execute, cwd=folder, env={**os.environ, FOR_THE_SITE: "1"})
        try:
            return running.result()
        except KeyboardInterrupt:
            # With no cell left and no kernel, the worker ends. A cell may be just starting, so once is not enough.
            notebook.cells.clear()
            while wait([running], timeout=0.1).not_done:
                if client.code_cells_executed and isinstance(manager := client.km, _ThisPython):
                    with suppress(RuntimeError):  # the kernel is gone already
                        run_sync(manager.signal_kernel)(signal.SIGTERM)
            raise
        except CellExecutionError as error:
            raise ValueError(f"{path.name} stopped with {error.ename}: {error.evalue}") from None


def _on_binder(address: str | None, notebook: str) -> str | None:
    """The launch link, turned to this notebook."""
    if address is None:
        return None
    parts = urlsplit(address)
    query = {**dict(parse_qsl(parts.query)), "urlpath": f"lab/tree/notebooks/{notebook}"}
    return parts._replace(query=urlencode(query)).geturl()


def _add_output(page: Page, output: Any) -> None:
    data = output.get("data", {})
    if "image/svg+xml" in data:
        page.figure(data["image/svg+xml"], data.get(PAGE, None if WIDGET in data else {}))
    elif "text/html" in data:
        html = _NOTEBOOK_LINK.sub(r"\1.html", data["text/html"])
        page.parts.append(f'<div class="wide">{html}</div>')
    elif "text/markdown" in data or "text/latex" in data:
        page.parts.append(prose(data.get("text/markdown") or data["text/latex"]))
    elif WIDGET in data:
        page.parts.append(page.needs_python("This figure"))
    elif text := output.get("text") or data.get("text/plain"):
        page.parts.append(f'<pre class="printed">{escape(text)}</pre>')


def lesson(path: Path, binder: str | None) -> Page:
    notebook = _run(path)
    heading = re.match("# (.*)", notebook.cells[0].source)
    page = Page(path.stem, heading[1] if heading else path.stem, _on_binder(binder, path.name))
    marked = False
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            page.parts.append(prose(_KEYSTROKE.sub("", cell.source), cell.get("attachments")))
            if cell is notebook.cells[0]:
                page.parts.append(
                    '<p class="needs">On this page the cells have been run already, and their code is folded.</p>'
                )
        elif cell.cell_type == "code" and _EXERCISE.search(cell.source):
            page.parts += [page.needs_python("Marking an answer")] * (not marked)
            marked = True
        elif cell.cell_type == "code":
            page.parts.append(f'<details class="code"><summary>Code</summary>{code(cell.source)}</details>')
            for output in cell.outputs:
                _add_output(page, output)
    return page
