"""Draws subgraphs of one graph side by side, as SVG or HTML, for the lessons' `draw` and `slide`."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from explorer.frames.looks import SERIES, Tone
from explorer.graph.arrays import Floats
from explorer.views.stills import svg

_WIDTH, _TALLEST = 380, 270
_TYPE = 17  # large enough to be read on a slide

# A title, its edges' ends, and its figures.
Panel = tuple[str, Floats, str]


def _maps(positions: Floats, dots: Floats, panels: Sequence[Panel]) -> list[svg.Block]:
    extent = positions.max(axis=0, initial=0.01)
    scale = min((_WIDTH - 30) / extent[0], _TALLEST / extent[1])
    height = extent[1] * scale + 12

    def placed(points: Floats) -> Floats:
        return points * (scale, -scale) + np.array([(_WIDTH - extent[0] * scale) / 2, height - 6])

    vertices = svg.dots(placed(dots), svg.colour(Tone.GREY), 5)
    return [
        svg.Block(svg.segments(placed(ends), paint, 1.5 if len(ends) < 300 else 0.5) + vertices, height)
        for (_, ends, _), (paint, _) in zip(panels, cycle(SERIES))
    ]


def subgraphs_html(positions: Floats, dots: Floats, panels: Sequence[Panel]) -> str:
    """For a page, on which the words keep their size and the maps stack if it is narrow."""
    return svg.side_by_side(
        f'<div style="text-align:center"><b>{svg.safe(title)}</b>{svg.inline(drawn, _WIDTH, title)}'
        f'<span style="font-size:0.9em">{figures}</span></div>'
        for (title, _, figures), drawn in zip(panels, _maps(positions, dots, panels), strict=True)
    )


def subgraphs_still(positions: Floats, dots: Floats, panels: Sequence[Panel], caption: str) -> str:
    blocks = [
        svg.stacked(
            [svg.paragraph(title, _WIDTH, _TYPE, bold=True), drawn, svg.paragraph(figures, _WIDTH, _TYPE)]
        )
        for (title, _, figures), drawn in zip(panels, _maps(positions, dots, panels), strict=True)
    ]
    row = "".join(block.at(place * _WIDTH, 0) for place, block in enumerate(blocks))
    width = _WIDTH * max(1, len(blocks))
    whole = svg.stacked(
        [svg.paragraph(caption, width), svg.Block(row, max((each.height for each in blocks), default=0))]
    )
    return svg.document(whole, width, "; ".join(title for title, *_ in panels))
