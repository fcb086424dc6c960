"""A notebook, run and set as a page."""

import re
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from explorer.site.page import Page
from explorer.site.prose import code, prose
from explorer.site.running import run_notebook
from explorer.widgets.outputs import PAGE, WIDGET

# A sentence that says how to run a cell.
_KEYSTROKE = re.compile(r"[A-Z][^.\n]*\*\*(Shift|Ctrl) \+ Enter\*\*[^.\n]*\. ?")
_NOTEBOOK_LINK = re.compile(r'(<a [^>]*?href="[\w-]+)\.ipynb')
_EXERCISE = re.compile(r"^mark\(.*answer\)$", re.MULTILINE)


def _on_binder(address: str | None, notebook: str) -> str | None:
    """The launch link, turned to this notebook."""
    if address is None:
        return None
    parts = urlsplit(address)
    query = {**dict(parse_qsl(parts.query)), "urlpath": f"lab/tree/notebooks/{notebook}"}
    return parts._replace(query=urlencode(query)).geturl()


def add_output(page: Page, output: Any) -> None:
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
    notebook = run_notebook(path)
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
                add_output(page, output)
    return page
