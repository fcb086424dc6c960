"""`Picture`, a drawing with a few sentences under it, for the figures that a slider or a tap redraws; and tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from textwrap import wrap

from explorer.drawing.parts import GREY, SMALL, svg, svg_start, text

_TITLE = "A figure, which the sentences under it describe"


def frame(height: float) -> tuple[str, str, str]:
    """A picture's HTML before its shapes, between those and its sentences, and after the sentences."""
    start = f'<div class="spanner-picture" style="max-width:46em;line-height:1.4">{svg_start(height, _TITLE)}'
    return start, "</svg>", "</div>"


def paragraphs(sentences: Iterable[str]) -> str:
    return "".join(f'<div style="margin:3px 0">{escape(each)}</div>' for each in sentences)


@dataclass(frozen=True, repr=False)
class Picture:
    shapes: Sequence[str]
    height: float
    sentences: Sequence[str]

    def still(self) -> str:
        """One SVG with the sentences in it. An image inherits no colour, so its text is grey."""
        rows = [row for sentence in self.sentences for row in wrap(sentence, 76)]
        words = (
            text(4 + (self.height + 12 + 18 * at) * 1j, row, "start", SMALL) for at, row in enumerate(rows)
        )
        return svg([*self.shapes, *words], self.height + 18 * len(rows) + 8, _TITLE, f"color:{GREY}")

    def _repr_html_(self) -> str:
        start, middle, end = frame(self.height)
        return start + "".join(self.shapes) + middle + paragraphs(self.sentences) + end

    def __repr__(self) -> str:
        return "\n".join(self.sentences)


@dataclass(frozen=True, repr=False)
class Page:
    """An output that is HTML in a notebook, and plain `words` anywhere else."""

    html: str
    words: str

    def _repr_html_(self) -> str:
        return self.html

    def __repr__(self) -> str:
        return self.words


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """An HTML table. The cells must be HTML already."""

    def row(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells) + "</tr>"

    body = "".join(row(cells, "td") for cells in rows)
    return f'<div style="overflow-x:auto"><table style="margin-left:0">{row(heads, "th")}{body}</table></div>'
