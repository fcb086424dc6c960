"""What each scale of a ladder's rungs costs, with and without the paper's clustering: in beats, or under a slider."""

from functools import cache
from itertools import groupby

import ipywidgets as widgets

import explorer
from explorer.course.common.picture import Picture
from explorer.course.common.tappable import LivePicture
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import FOREGROUND, GREY, HUES, LARGE, RED, WIDTH, box, label, lines, text
from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.examples.tall_ladder import tall_ladder
from explorer.results.explanation import Explanation
from explorer.widgets.status import opening_line

_MOST_SCALES = 4


@cache
def _run(scales: int, naive: bool) -> Explanation:
    return explorer.explain(tall_ladder(scales=scales), naive=naive)


def _row(
    level: Level, tree_weight: float, corner: complex, size: complex, shown: int, digits: int
) -> list[str]:
    """One level's rungs among the first `shown` vertices of a rail, and beside them what all its rungs cost."""
    bought, rail = kept(level.fates), size.real
    shapes = [lines([(corner + y, corner + y + rail) for y in (0, size.imag * 1j)], GREY, 2)]
    feet = level.band_edges.min(axis=1)
    for rows, colour, width in ((bought, RED, 1.2 * 2 ** (level.index - 1)), (~bought, FOREGROUND, 1.5)):
        tops = corner + rail * feet[rows & (feet < shown)] / shown
        shapes.append(
            lines([(top, top + size.imag * 1j) for top in tops], colour, width, dashed=colour != RED)
        )
    cost = level.band_weights[bought].sum() / tree_weight
    return [
        *shapes,
        label(
            corner + rail + 10 + size.imag / 2 * 1j,
            f"+ {cost:.{digits}f}",
            RED if cost else FOREGROUND,
            "start",
        ),
    ]


def _clusters(level: Level, corner: complex, size: complex, shown: int) -> list[str]:
    """The level's clusters, as patches on the two rails."""
    shapes, step = [], size.real / shown
    hues: dict[int, str] = {}
    for rail, y in ((level.cluster_of[:shown], 0), (level.cluster_of[::-1][:shown], size.imag)):
        at = corner + (y - 9) * 1j
        for cluster, vertices in groupby(rail.tolist()):
            width = step * len(list(vertices))
            shapes.append(box(at, width + 18j, hues.setdefault(cluster, HUES[len(hues) % len(HUES)]), 0.55))
            at += width
    # Where one cluster holds both rails, the gap between them has its colour too.
    at = corner + 9j
    for (upper, lower), vertices in groupby(
        zip(level.cluster_of[:shown], level.cluster_of[::-1], strict=False)
    ):
        width = step * len(list(vertices))
        if upper == lower:
            shapes.append(box(at, width + (size.imag - 18) * 1j, hues[upper], 0.55))
        at += width
    return shapes


def level_by_level() -> Drawing:
    """The three lightest scales of `tall-ladder`, first by the naive scheme and then by the construction."""
    beats, size, shown = [], WIDTH - 90 + 44j, 170
    for naive, title in ((True, "clusters along the tree"), (False, "clusters across the rungs")):
        why = _run(3, naive)
        shapes = [
            label(8 + 14j, title, anchor="start", size=LARGE),
            text(8 + 364j, "the rails meet far to the right", "start"),
        ]
        for level in why.levels:
            corner = 8 + (104 * level.index - 30) * 1j
            shapes = [
                *shapes,
                text(
                    corner - 26j, f"level {level.index}: rungs of weight {level.band_weights[0]:g}", "start"
                ),
                *_clusters(level, corner, size, shown),
                *_row(level, why.spanner.tree_weight, corner, size, shown, digits=1),
                text(corner + size.real + 10 + (size.imag / 2 + 20) * 1j, "trees", "start"),
            ]
            if level is why.levels[-1]:
                total = f"lightness 1 + {why.spanner.lightness - 1:.1f}"
                shapes.append(label(WIDTH - 8 + 364j, total, RED, "end", LARGE))
            if naive:
                words = f"With clusters that follow the rails, level {level.index} buys all its rungs."
                beats.append(Beat(words, shapes, printed=level is why.levels[-1]))
    beats.append(
        Beat("The paper's clusters grow across the first rungs, so the heavier ones are dropped.", shapes)
    )
    return Drawing(384, beats)


class _Ladder(LivePicture):
    def picture(self) -> Picture:
        shapes = []
        for left, naive, title in ((4, True, "naive"), (WIDTH / 2 + 4, False, "the paper")):
            why = _run(self.control.value, naive)
            shapes.append(text(left + 12j, f"{title}: lightness {why.spanner.lightness:.2f}", "start"))
            for level in why.levels:
                # A rail of 350 vertices has two of the heaviest rungs.
                shapes += _row(
                    level,
                    why.spanner.tree_weight,
                    left + (34 * level.index - 2) * 1j,
                    WIDTH / 2 - 90 + 22j,
                    350,
                    digits=2,
                )
        sentences = [
            "Each row is one scale of rungs, near the ladder's open end: red if bought, dashed if dropped.",
            "Beside it is what the whole row costs, in MSTs. The tree itself costs 1.",
        ]
        return Picture(shapes, 30 + 34 * _MOST_SCALES, sentences)


def ladder_scales() -> widgets.Widget:
    """`tall-ladder` with a slider for its number of scales, built by the naive scheme and by the construction."""
    with opening_line():
        return _Ladder(widgets.IntSlider(_MOST_SCALES, min=1, max=_MOST_SCALES, description="scales"))
