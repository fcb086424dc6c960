"""The HTML of a deck of slides. Live and static slides differ only in the `Page` that holds their figures."""

import re
from html import escape
from pathlib import Path
from typing import Any

from pygments.formatters import HtmlFormatter

from explorer.site.cells import Cells, Report
from explorer.site.formulas import MATH_STYLES
from explorer.site.outputs import Shown
from explorer.site.page import Page
from explorer.site.prose import code
from explorer.slides.later_stills import LATER_STILLS
from explorer.slides.outline import Slide, is_shown, slide_type, slides_of, tags_of
from explorer.views.scripts import OLD_BROWSERS, as_classic_script, bundled, styles
from explorer.views.words import data_url

_HERE = Path(__file__).parent
_CITATION = re.compile(r"(\([A-Z][a-z]+) (?=\d)")  # as "(Lemma 6.1)", which should stay on one line


def _beats(cell: Any) -> str:
    """The N of the cell's tag beats-N, or nothing."""
    return "".join(tag[6:] for tag in tags_of(cell) if re.fullmatch(r"beats-\d+", tag))


def _output(shown: Shown, beats: str) -> str:
    """The figure, and hidden beside it its stills for paper: as it opens, and at the later beats that it reaches."""
    stills = [shown.data["image/svg+xml"]] if "image/svg+xml" in shown.data else []
    stills += [svg for count, svg in shown.data.get(LATER_STILLS, ()) if not beats or count <= int(beats)]
    images = (
        f'<img class="deck-still" alt="" src="{data_url("image/svg+xml", svg.encode())}">' for svg in stills
    )
    return f'<div class="deck-output"><div class="deck-figure">{shown.html}</div>{"".join(images)}</div>'


def _cell(cell: Any, cells: Cells) -> str:
    if cell.cell_type == "markdown":
        return _CITATION.sub(r"\1&nbsp;", cells.text(cell))
    source = code(cell.source) if "show-code" in tags_of(cell) else ""
    return source + "".join(_output(shown, _beats(cell)) for shown in cells.outputs(cell))


def _slide(slide: Slide, cells: Cells) -> str:
    shown, notes = "", ""
    for cell in slide.cells:
        if slide_type(cell) == "notes":
            notes += _cell(cell, cells)
        elif not is_shown(cell):
            cells.skip(cell)
        elif html := _cell(cell, cells).strip():
            fragment = " data-fragment" if slide_type(cell) == "fragment" else ""
            shown += f'<article data-beats="{_beats(cell)}"{fragment}>{html}</article>'
    if not (shown or slide.titled):
        return ""
    # These wrappers are not divs, so a cell that opens or closes one div too many cannot break them.
    parts = f"<header>{cells.heading(slide.heading)}</header>{shown}<aside hidden>{notes}</aside>"
    return f'<section class="deck-slide"{" data-titled" if slide.titled else ""}>{parts}</section>'


def head(notebook: Any, path: Path) -> str:
    sheet = styles(_HERE / "deck.css", _HERE / "explorer.css", MATH_STYLES)
    sheet += HtmlFormatter().get_style_defs(".deck .highlight")
    title = escape(str(notebook.metadata.get("title", path.stem)))
    # `OLD_BROWSERS` turns the sheet on. Without it, the slides follow each other down one plain page.
    return f'<title>{title}</title><style id="deck-style" media="not all" data-needs-script>{sheet}</style>'


def body(notebook: Any, path: Path, page: Page, report: Report) -> str:
    """The slides of a notebook that has been run, and the script that shows them."""
    cells = Cells(notebook, path, page, report)
    slides = "\n".join(_slide(slide, cells) for slide in slides_of(notebook))
    script = as_classic_script(bundled(_HERE / "deck.js"))
    return f'{OLD_BROWSERS}<main class="deck">{slides}</main><script>{script}</script>'
