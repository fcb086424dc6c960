"""`Picture`, a lesson's drawing with a few sentences under it, and the SVG shapes that it is made of.

A point is a complex number x + yj, in pixels from the top left. A picture needs no script.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from textwrap import wrap

WIDTH = 560
# Each is legible on white and on black.
BLUE, GOLD, RED, GREEN, PURPLE, GREY = "#2b8cd1", "#d99400", "#D55E00", "#009E73", "#9a5fd0", "#808080"
FOREGROUND = "currentColor"


def line(start: complex, stop: complex, colour: str, width: float = 2, dashed: bool = False) -> str:
    return (
        f'<path d="M{start.real:.1f} {start.imag:.1f}L{stop.real:.1f} {stop.imag:.1f}" stroke="{colour}" '
        f'stroke-width="{width}" stroke-dasharray="{"6 4" if dashed else "none"}"/>'
    )


def disc(at: complex, radius: float, colour: str, opacity: float = 0.4) -> str:
    return (
        f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}" fill="{colour}" '
        f'fill-opacity="{opacity}" stroke="{colour}" stroke-width="1.5"/>'
    )


def text(at: complex, words: str, anchor: str = "middle", size: int = 13) -> str:
    return (
        f'<text x="{at.real:.1f}" y="{at.imag:.1f}" dy="0.35em" text-anchor="{anchor}" font-size="{size}" '
        f'font-family="sans-serif" fill="currentColor" stroke="none">{escape(words)}</text>'
    )


def bracket(left: complex, right: complex, words: str, above: bool = False) -> str:
    """A labelled bracket under or over a row of nodes, from the centre of its left node to that of its right."""
    outward = -1j if above else 1j
    ends = (left - 8 + 18 * outward, right + 8 + 18 * outward)
    start, stop = reversed(ends) if above else ends
    ticks = (line(end, end - 5 * outward, GREY, 1) for end in (start, stop))
    return "".join(
        [line(start, stop, GREY, 1), *ticks, text((start + stop) / 2 + 12 * outward, words, size=14)]
    )


def number(value: float) -> str:
    # Adding 0 turns a rounded −0 into 0.
    return f"{round(value, 2) + 0:,g}".replace("-", "−")


@dataclass(frozen=True, repr=False)
class Picture:
    shapes: Sequence[str]
    height: float
    sentences: Sequence[str]

    def still(self) -> str:
        """One SVG with the sentences in it. An image inherits no colour, so its text is grey."""
        rows = [row for sentence in self.sentences for row in wrap(sentence, 80)]
        words = (text(4 + (self.height + 12 + 18 * at) * 1j, row, "start") for at, row in enumerate(rows))
        return _svg([*self.shapes, *words], self.height + 18 * len(rows) + 8, GREY)

    def _repr_html_(self) -> str:
        words = "".join(f'<div style="margin:3px 0">{escape(each)}</div>' for each in self.sentences)
        drawing = _svg(self.shapes, self.height, "inherit")
        return f'<div class="spanner-picture" style="max-width:46em;line-height:1.4">{drawing}{words}</div>'

    def __repr__(self) -> str:
        return "\n".join(self.sentences)


def _svg(shapes: Iterable[str], height: float, colour: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0f}" width="{WIDTH}" '
        f'style="max-width:100%;height:auto;color:{colour}">{"".join(shapes)}</svg>'
    )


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
