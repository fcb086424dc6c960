"""`Cells`, which turns the cells of one notebook into finished HTML, for the site and for slides alike."""

import mimetypes
import re
from collections.abc import Callable
from functools import partial
from html import escape, unescape
from pathlib import Path
from textwrap import shorten
from typing import Any
from urllib.parse import unquote

from explorer.site import prose
from explorer.site.formulas import Formula, Typesetter
from explorer.site.outputs import Shown, shown_outputs
from explorer.site.page import Page
from explorer.views.words import data_url

Report = Callable[[str], None]

_NAME = "spanner_name"  # in a cell's metadata, which stays with the parts when slides cut a cell up
# A browser would break the line between a formula and the comma or full stop after it.
_FORMULA_AND_STOP = re.compile(prose.FORMULA.pattern + r"([,.;:)?!]*)", re.DOTALL)
_VALUE = r"""\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)"""
_IMAGE = re.compile(rf"(<img\s(?:[^>]*?\s)?src){_VALUE}([^>]*>)", re.IGNORECASE)
_LINK = re.compile(rf"(<a\s(?:[^>]*?\s)?href){_VALUE}", re.IGNORECASE)
_ELSEWHERE = re.compile(r"//|[a-z][a-z0-9+.-]+:", re.IGNORECASE)  # one letter and a colon is a drive


def _address(value: str) -> str:
    """An attribute's value, without its quotes."""
    return unescape(value[1:-1] if value[0] in "\"'" else value)


def _linked_to_page(link: re.Match[str]) -> str:
    """A link to a notebook leads to that notebook's page."""
    address = _address(link[2])
    if not _ELSEWHERE.match(address):
        address = re.sub(r"^([^#?]*)\.ipynb(?=$|[#?])", r"\1.html", address)
    return f'{link[1]}="{escape(address)}"'


class Cells:
    """Ask for the cells in reading order, since a macro is known only after the cell that defines it.

    `page` keeps the figures' files. `report` is given a line about each thing that cannot be shown, with its cell.
    """

    def __init__(self, notebook: Any, path: Path, page: Page, report: Report) -> None:
        self._path, self._page, self._report = path, page, report
        self._typesetter = Typesetter()
        self._reported: set[str] = set()
        for number, cell in enumerate(notebook.cells, 1):
            start = " ".join(cell.source.split())
            cell.metadata[_NAME] = f'cell {number} ("{start[:30]}{"..." if len(start) > 30 else ""}")'

    def text(self, cell: Any, source: str | None = None) -> str:
        """A Markdown cell, or `source` in place of what it says."""
        html = prose.prose(cell.source if source is None else source)
        return self._finished(html, cell.metadata[_NAME], cell.get("attachments"))

    def heading(self, markdown: str) -> str:
        return self._finished(prose.heading(markdown), f'the heading "{markdown.lstrip("# ")}"')

    def outputs(self, cell: Any) -> list[Shown]:
        name = cell.metadata[_NAME]
        finish = partial(self._finished, where=name)
        return shown_outputs(cell.outputs, self._page, finish, partial(self._say, name))

    def skip(self, cell: Any) -> None:
        """Learns the macros of a cell that is left out. A hidden cell is the usual place for them."""
        if cell.cell_type == "markdown":
            self._typesetter.typeset(self._formulas_in(prose.prose(cell.source)))

    def _say(self, where: str, problem: str) -> None:
        line = f"{self._path.name}, {where}: {problem}"
        # A heading is set again on each slide that continues it.
        if line not in self._reported:
            self._reported.add(line)
            self._report(line)

    @staticmethod
    def _formulas_in(html: str) -> list[Formula]:
        return [Formula(unescape(tex), fence == "$$") for fence, tex in prose.FORMULA.findall(html)]

    def _finished(self, html: str, where: str, attachments: dict[str, Any] | None = None) -> str:
        """With its links led to pages, its images embedded, and its marked formulas typeset."""
        html = _LINK.sub(_linked_to_page, html)
        html = _IMAGE.sub(lambda image: self._embedded(image, where, attachments or {}), html)
        results = iter(self._typesetter.typeset(self._formulas_in(html)))

        def typeset(found: re.Match[str]) -> str:
            (formula, mistake), (fence, tex, stop) = next(results), found.groups()
            if mistake:
                source = shorten(f"{fence}{unescape(tex)}{fence}", 80, placeholder=" ...")
                self._say(where, f"the formula {source} is shown as its source. {mistake.rstrip('.')}.")
                formula = f'<code class="bad-formula" title="{escape(mistake)}">{fence}{tex}{fence}</code>'
            if stop and fence == "$":
                return f'<span style="white-space:nowrap">{formula}{stop}</span>'
            return formula + stop

        # A paragraph that only defines macros is now empty.
        return re.sub(r"<p>\s*</p>\n?", "", _FORMULA_AND_STOP.sub(typeset, html))

    def _embedded(self, image: re.Match[str], where: str, attachments: dict[str, Any]) -> str:
        address = _address(image[2])
        name = unquote(address.removeprefix("attachment:"))
        if address.startswith("attachment:"):
            kinds = attachments.get(name, {})
            source = next((f"data:{kind};base64,{content}" for kind, content in kinds.items()), None)
        elif _ELSEWHERE.match(address):
            return image[0]
        else:
            source = self._image_file(name) or self._image_file(re.split("[?#]", name)[0])
        if source is None:
            self._say(where, f"the image {name} was not found.")
            return f'<span class="not-shown">The image {escape(name)} was not found.</span>'
        return f'{image[1]}="{escape(source)}"{image[3]}'

    def _image_file(self, name: str) -> str | None:
        path = self._path.parent / name
        kind = "image/webp" if path.suffix.lower() == ".webp" else mimetypes.guess_type(path)[0] or ""
        try:
            return data_url(kind, path.read_bytes()) if kind.startswith("image/") else None
        except (OSError, ValueError):
            return None
