"""The HTML of a deck of slides. Live and static slides differ only in `set_output`, which renders a cell's output."""

import re
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

from pygments.formatters import HtmlFormatter

from explorer.site.prose import MATH_STYLES, code, heading, prose, with_images
from explorer.slides.outline import Slide, is_shown, slide_type, slides_of, tags_of
from explorer.views.scripts import as_classic_script, bundled, styles
from explorer.views.words import data_url

_HERE = Path(__file__).parent
_CITATION = re.compile(r"(\([A-Z][a-z]+) (?=\d)")  # as "(Lemma 6.1)", which should stay on one line

SetOutput = Callable[[Any], str]


def _output(output: Any, set_output: SetOutput) -> str:
    data = output.get("data", {})
    blank = not any(str(value).strip() for value in data.values()) and output.output_type != "error"
    if output.get("name") == "stderr" or (blank and not output.get("text", "").strip()):
        return ""
    svg = data.get("image/svg+xml")
    still = f'<img class="deck-still" alt="" src="{data_url("image/svg+xml", svg.encode())}">' if svg else ""
    return f'<div class="deck-output"><div class="deck-figure">{set_output(output)}</div>{still}</div>'


def _cell(cell: Any, folder: Path, set_output: SetOutput) -> str:
    if cell.cell_type == "markdown":
        html = with_images(prose(cell.source, cell.get("attachments")), folder)
        return _CITATION.sub(r"\1&nbsp;", html)
    source = code(cell.source) if "show-code" in tags_of(cell) else ""
    return source + "".join(_output(output, set_output) for output in cell.outputs)


def _slide(slide: Slide, folder: Path, set_output: SetOutput) -> str:
    shown, notes = "", ""
    for cell in slide.cells:
        if slide_type(cell) == "notes":
            notes += _cell(cell, folder, set_output)
        elif is_shown(cell) and (html := _cell(cell, folder, set_output).strip()):
            beats = "".join(tag[6:] for tag in tags_of(cell) if re.fullmatch(r"beats-\d+", tag))
            fragment = " data-fragment" * (slide_type(cell) == "fragment")
            shown += f'<article data-beats="{beats}"{fragment}>{html}</article>'
    if not (shown or slide.titled):
        return ""
    # These wrappers are not divs, so a cell that opens or closes one div too many cannot break them.
    parts = f"<header>{heading(slide.heading)}</header>{shown}<aside hidden>{notes}</aside>"
    return f'<section class="deck-slide"{" data-titled" * slide.titled}>{parts}</section>'


def head(notebook: Any, path: Path) -> str:
    sheet = styles(_HERE / "deck.css", _HERE / "explorer.css", MATH_STYLES)
    sheet += HtmlFormatter().get_style_defs(".deck .highlight")
    title = escape(str(notebook.metadata.get("title", path.stem)))
    return f'<title>{title}</title><style id="deck-style">{sheet}</style>'


def body(notebook: Any, path: Path, set_output: SetOutput) -> str:
    """The slides of a notebook that has been run, and the script that shows them."""
    slides = "\n".join(_slide(slide, path.parent, set_output) for slide in slides_of(notebook))
    script = as_classic_script(bundled(_HERE / "deck.js"))
    return f'<main class="deck">{slides}</main><script>{script}</script>'
