"""A lesson's subgraphs, side by side, as a still."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from explorer.frames.looks import SERIES, Tone
from explorer.graph.arrays import Floats
from explorer.views.stills import svg

_WIDTH, _TALLEST = 380, 270


def subgraphs_still(
    positions: Floats, dots: Floats, panels: Sequence[tuple[str, Floats, str]], caption: str
) -> str:
    """Each panel is a title, its edges' ends, and its figures."""
    extent = positions.max(axis=0, initial=0.01)
    scale = min((_WIDTH - 30) / extent[0], _TALLEST / extent[1])
    height = extent[1] * scale + 12

    def placed(points: Floats) -> Floats:
        return points * (scale, -scale) + np.array([6, height - 6])

    blocks = []
    for (title, ends, figures), (paint, _) in zip(panels, cycle(SERIES)):
        edges = svg.segments(placed(ends), paint, 1.5 if len(ends) < 300 else 0.5)
        picture = svg.Block(edges + svg.dots(placed(dots), svg.colour(Tone.GREY), 5), height)
        blocks.append(
            svg.stacked(
                [svg.paragraph(title, _WIDTH, 14, bold=True), picture, svg.paragraph(figures, _WIDTH)]
            )
        )
    row = "".join(block.at(place * _WIDTH, 0) for place, block in enumerate(blocks))
    width = _WIDTH * max(1, len(blocks))
    whole = svg.stacked(
        [svg.paragraph(caption, width), svg.Block(row, max((each.height for each in blocks), default=0))]
    )
    return svg.document(whole, width, "; ".join(title for title, *_ in panels))
