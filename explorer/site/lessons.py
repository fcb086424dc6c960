"""Runs a lesson's notebook, and turns its cells and outputs into a page of the site."""

import re
from html import escape
from itertools import pairwise
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import nbformat

from explorer.outline import place_of
from explorer.site.cells import Cells, Report
from explorer.site.page import Page
from explorer.site.prose import code
from explorer.site.running import executed, read_notebook

_JUPYTER_ONLY, _SHOW_CODE = "jupyter-only", "show-code"  # tags of cells
# Notebooks from before that tag say how to run a cell in a sentence of its own, or at the start of one.
_KEYSTROKE = re.compile(r"[A-Z][^.\n]*\*\*(?:Shift|Ctrl) \+ Enter\*\*[^.\n]*\. ?(?:Then (\w))?")
_RUN_THE_CELL = re.compile(r"Run the cell(?:\. ?|(?:,? and|, then|,) (\w))")
_TITLE = re.compile(r"\A\s*# +(.*\S) *$", re.MULTILINE)
_EXERCISE = re.compile(r"^mark\(.*answer\)$", re.MULTILINE)
_SOLUTION = re.compile(r"<details>.*?```python\n(.*?)```", re.DOTALL)
_PRINT_THE_ANSWER = (
    "from explorer.course.exercises.marking import in_words\n"
    "display({'answer/text': in_words(answer)}, raw=True)"
)


def _on_binder(address: str | None, notebook: str) -> str | None:
    """The Binder link `address`, changed so that it opens this notebook."""
    if address is None:
        return None
    parts = urlsplit(address)
    query = {**dict(parse_qsl(parts.query)), "urlpath": f"lab/tree/notebooks/{notebook}"}
    return parts._replace(query=urlencode(query)).geturl()


def _as_read_on_a_page(source: str) -> str:
    """The Markdown without its instructions to run a cell."""
    for pattern in (_KEYSTROKE, _RUN_THE_CELL):
        source = pattern.sub(lambda found: (found[1] or "").upper(), source)
    return source


def _run_with_solutions(notebook: Any, path: Path) -> list[Any]:
    """The cells, with their outputs. Each exercise's solution is run too, and its value shown under it."""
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
    return list(ran[: len(cells)])


def _is_for_the_site(cell: Any) -> bool:
    return _JUPYTER_ONLY not in cell.metadata.get("tags", ())


def lesson(path: Path, binder: str | None, report: Report, is_front: bool = False) -> Page:
    """The page of the notebook at `path`. The front page has no download and no code, and gets its heading later."""
    notebook = read_notebook(path)
    download = None if is_front else f"notebooks/{quote(place_of(path))}"
    page = Page(path.stem, path.stem, _on_binder(binder, place_of(path)), download)
    html = Cells(notebook, path, page, report)
    cells = _run_with_solutions(notebook, path)
    first = next(filter(_is_for_the_site, cells), None)
    if first and first.cell_type == "markdown" and (title := _TITLE.match(first.source)):
        page.title, first.source = title[1], first.source[title.end() :]
    for cell in cells:
        if not _is_for_the_site(cell):
            html.skip(cell)
        elif cell.cell_type == "markdown":
            page.parts.append(html.text(cell, _as_read_on_a_page(cell.source)))
        elif cell.cell_type == "code" and cell.source.strip():
            if not (is_front or _EXERCISE.search(cell.source)):
                unfolded = " open" if _SHOW_CODE in cell.metadata.get("tags", ()) else ""
                fold = f'<details class="code"{unfolded}'
                page.parts.append(f"{fold}><summary>Code</summary>{code(cell.source)}</details>")
            page.parts += [shown.html for shown in html.outputs(cell)]
    if not is_front:
        # Last, so that the title may use the lesson's macros.
        page.parts.insert(0, html.heading(f"# {page.title}"))
    return page
