"""`Picture`, a drawing with a few sentences under it, for the figures that a slider or a tap redraws; and tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from textwrap import wrap

from explorer.drawing.parts import GREY, SMALL, svg, text

_TITLE = "A figure, which the sentences under it describe"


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
        words = "".join(f'<div style="margin:3px 0">{escape(each)}</div>' for each in self.sentences)
        drawing = svg(self.shapes, self.height, _TITLE)
        return f'<div class="spanner-picture" style="max-width:46em;line-height:1.4">{drawing}{words}</div>'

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
