"""`ladder_scales`: a figure of what each scale of a ladder's rungs costs, with and without the paper's clustering."""

from functools import cache

import ipywidgets as widgets

import explorer
from explorer.course.picture import BLUE, GREY, RED, WIDTH, Picture, line, text
from explorer.course.tappable import LivePicture
from explorer.engine.spanner import Spanner
from explorer.examples.tall_ladder import tall_ladder
from explorer.widgets.status import opening_line

_MOST_SCALES = 4
_SHOWN = 350  # vertices of a rail, enough for two of the heaviest rungs
_ROW = 34


@cache
def _spanner(scales: int, naive: bool) -> Spanner:
    return explorer.light_spanner(tall_ladder(scales=scales), naive=naive)


def _panel(spanner: Spanner, left: float, title: str, colour: str) -> list[str]:
    span, weights = WIDTH / 2 - 90, spanner.input_weights
    shapes = [text(left + 12j, f"{title}: lightness {spanner.lightness:.2f}", "start", 17)]
    kept = set(map(frozenset, spanner.edges.tolist()))
    for scale, weight in enumerate(sorted(set(weights.tolist()))[1:]):
        corner = left + (32 + _ROW * scale) * 1j
        shapes += [line(corner + rail, corner + rail + span, GREY, 1) for rail in (0, 22j)]
        for ends in spanner.input_edges[weights == weight].tolist():
            if min(ends) < _SHOWN:
                foot, bought = corner + span * min(ends) / _SHOWN, frozenset(ends) in kept
                shapes.append(
                    line(foot, foot + 22j, colour if bought else GREY, 1 + scale * bought, not bought)
                )
        cost = spanner.weights[spanner.weights == weight].sum() / spanner.tree_weight
        shapes.append(text(corner + span + 8 + 11j, f"+ {cost:.2f}", "start", 17))
    return shapes


class _Ladder(LivePicture):
    def picture(self) -> Picture:
        naive, real = (_spanner(self.control.value, each) for each in (True, False))
        shapes = _panel(naive, 4, "naive", RED) + _panel(real, WIDTH / 2 + 4, "the construction", BLUE)
        sentences = [
            "Each row is one scale of rungs, near the ladder's open end: solid if bought, dashed if dropped.",
            "Beside it is what the whole row costs, in MSTs. The tree itself costs 1.",
        ]
        return Picture(shapes, 30 + _ROW * _MOST_SCALES, sentences)


def ladder_scales() -> widgets.Widget:
    """`tall-ladder` with a slider for its number of scales, built by the naive scheme and by the construction."""
    with opening_line():
        return _Ladder(widgets.IntSlider(_MOST_SCALES, min=1, max=_MOST_SCALES, description="scales"))
