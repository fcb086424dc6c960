"""Runs a lesson's notebook, and turns its cells and outputs into a page of the site."""

import re
from html import escape
from itertools import pairwise
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import nbformat

from explorer.site.extension import PAGE
from explorer.site.page import Page
from explorer.site.prose import code, heading, prose, with_images
from explorer.site.running import executed, read_notebook
from explorer.widgets.outputs import WIDGET

_JUPYTER_ONLY, _SHOW_CODE = "jupyter-only", "show-code"  # tags of cells
# Notebooks from before that tag say how to run a cell in a sentence of its own, or at the start of one.
_KEYSTROKE = re.compile(r"[A-Z][^.\n]*\*\*(?:Shift|Ctrl) \+ Enter\*\*[^.\n]*\. ?(?:Then (\w))?")
_RUN_THE_CELL = re.compile(r"Run the cell(?:\. ?|(?:,? and|, then|,) (\w))")
_TITLE = re.compile(r"\A\s*# +(.*\S) *$", re.MULTILINE)
_NOTEBOOK_LINK = re.compile(r'(<a [^>]*?href="[\w-]+)\.ipynb')
_EXERCISE = re.compile(r"^mark\(.*answer\)$", re.MULTILINE)
_SOLUTION = re.compile(r"<details>.*?```python\n(.*?)```", re.DOTALL)
_PRINT_THE_ANSWER = (
    "from explorer.course.marking import in_words\ndisplay({'answer/text': in_words(answer)}, raw=True)"
)


def _on_binder(address: str | None, notebook: str) -> str | None:
    """The Binder link `address`, changed so that it opens this notebook."""
    if address is None:
        return None
    parts = urlsplit(address)
    query = {**dict(parse_qsl(parts.query)), "urlpath": f"lab/tree/notebooks/{notebook}"}
    return parts._replace(query=urlencode(query)).geturl()


def add_output(page: Page, output: Any) -> None:
    """Adds one output of a cell, in the richest form that a static page can show."""
    data = output.get("data", {})
    bitmap = next((kind for kind in ("image/png", "image/jpeg") if kind in data), None)
    if "exercise" in data.get(PAGE, {}):
        page.exercise(data[PAGE]["exercise"])
    elif "image/svg+xml" in data:
        page.figure(data["image/svg+xml"], data.get(PAGE, None if WIDGET in data else {}))
    elif "text/html" in data:
        html = _NOTEBOOK_LINK.sub(r"\1.html", data["text/html"])
        page.parts.append(f'<div class="wide">{html}</div>')
    elif bitmap:
        source = escape(f"data:{bitmap};base64,{data[bitmap].strip()}")
        page.parts.append(f'<figure><img src="{source}" alt="A figure"></figure>')
    elif "text/markdown" in data or "text/latex" in data:
        page.parts.append(prose(data.get("text/markdown") or data["text/latex"]))
    elif WIDGET in data:
        page.parts.append(page.needs_python("This figure"))
    elif text := output.get("text") or data.get("text/plain"):
        page.parts.append(f'<pre class="printed">{escape(text)}</pre>')


def _as_read_on_a_page(source: str) -> str:
    """The Markdown without its instructions to run a cell."""
    for pattern in (_KEYSTROKE, _RUN_THE_CELL):
        source = pattern.sub(lambda found: (found[1] or "").upper(), source)
    return source


def _run_with_solutions(path: Path) -> list[Any]:
    """The cells for the site, with their outputs. Each exercise's solution is run too, and its value shown under it."""
    notebook = read_notebook(path)
    cells, solutions = list(notebook.cells), []
    for before, cell in pairwise(cells):
        solution = _SOLUTION.search(cell.source)
        if solution and cell.cell_type == "markdown" and _EXERCISE.search(before.source):
            # At the end, where it changes nothing for the lesson's own cells. One that fails has no value to show.
            tags = {"tags": ["raises-exception"]}
            notebook.cells.append(
                nbformat.v4.new_code_cell(f"{solution[1]}\n{_PRINT_THE_ANSWER}", metadata=tags)
            )
            solutions.append((cell, solution.end()))
    ran = executed(notebook, path).cells
    for (cell, end), run in zip(solutions, ran[len(cells) :], strict=True):
        if value := run.outputs[-1].get("data", {}).get("answer/text"):
            shown = f'\n\n<p class="value">This gives <b>{escape(" ".join(value.split()))}</b>.</p>\n\n'
            cell.source = cell.source[:end] + shown + cell.source[end:]
    return [cell for cell in ran[: len(cells)] if _JUPYTER_ONLY not in cell.metadata.get("tags", ())]


def lesson(path: Path, binder: str | None, is_front: bool = False) -> Page:
    """The page of the notebook at `path`. The front page has no download and no code, and gets its heading later."""
    cells = _run_with_solutions(path)
    title = _TITLE.match(cells[0].source) if cells and cells[0].cell_type == "markdown" else None
    download = None if is_front else f"notebooks/{quote(path.name)}"
    page = Page(path.stem, title[1] if title else path.stem, _on_binder(binder, path.name), download)
    if title:
        cells[0].source = cells[0].source[title.end() :]
    if not is_front:
        page.parts.append(heading(f"# {page.title}"))
    for cell in cells:
        if cell.cell_type == "markdown":
            html = prose(_as_read_on_a_page(cell.source), cell.get("attachments"))
            page.parts.append(with_images(html, path.parent))
        elif cell.cell_type == "code" and cell.source.strip():
            if not (is_front or _EXERCISE.search(cell.source)):
                fold = '<details class="code"' + " open" * (_SHOW_CODE in cell.metadata.get("tags", ()))
                page.parts.append(f"{fold}><summary>Code</summary>{code(cell.source)}</details>")
            for output in cell.outputs:
                add_output(page, output)
    return page
