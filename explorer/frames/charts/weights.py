"""The Weights tab: a histogram of the edges' weights on a log scale, above the bands of every hierarchy."""

import numpy as np

from explorer.engine.construction import Run
from explorer.engine.fates import kept
from explorer.frames.frame import Chart, Key, Label, boxes_of
from explorer.frames.looks import Tone
from explorer.frames.scene import Scene
from explorer.graph.arrays import Floats
from explorer.graph.counting import amount, counted

_MOST_BINS = 150
_LEVELS_UNDER_THE_CUT = 3
_MOST_TICKS = 6
_LEFT, _RIGHT = 0.1, 0.96
_BANDS, _BARS = (0.11, 0.4), (0.45, 0.88)  # bottom and top
_TITLE = "Edges by weight, over the bands of each σ"
_KEY = (
    Key("kept", tones=(Tone.FOREGROUND,)),
    Key("dropped", tones=(Tone.GREY,)),
    Key("this band", tones=(Tone.ACCENT,)),
)


def weight_chart(scene: Scene) -> Chart:
    run = scene.run
    ladder, weights = run.prologue.ladder, run.problem.graph.weights
    if not ladder.light_cut:
        return Chart(
            _TITLE, boxes_of([]), np.empty(0), (), note="The tree weighs nothing, so there are no bands."
        )
    edges = _bin_edges(run)
    low, high = np.log10(edges[[0, -1]])

    def across(weight: float) -> float:
        return float(_LEFT + (_RIGHT - _LEFT) * np.clip((np.log10(weight) - low) / (high - low), 0, 1))

    # The end bins take in whatever lies beyond them, zero weights too.
    place = (np.searchsorted(edges, weights, side="right") - 1).clip(0, len(edges) - 2)
    total, keeps = (np.bincount(place, each, len(edges) - 1).astype(int) for each in (None, kept(run.fates)))
    height = (_BARS[1] - _BARS[0]) / total.max()
    boxes = []
    for row in np.flatnonzero(total):
        lower, upper = edges[row : row + 2]
        middle = np.sqrt(lower) * np.sqrt(upper)
        band = ladder.band_of(middle) if middle > ladder.light_cut else (0, 0)
        tip = (
            f"{counted(total[row], 'edge')} of weight {amount(lower)} to {amount(upper)}; {keeps[row]:,} kept"
        )
        for start, stop, tone in ((0, keeps[row], Tone.FOREGROUND), (keeps[row], total[row], Tone.GREY)):
            corners = across(lower), _BARS[0] + start * height, across(upper), _BARS[0] + stop * height
            boxes.append((corners, tone, tip, *(band if band in run.prologue.bands else (0, 0))))

    pitch = (_BANDS[1] - _BANDS[0]) / ladder.constants.hierarchies
    for level in run.levels:
        lower, upper = map(across, ladder.span(level.index, level.sigma))
        corners = lower, _BANDS[0] + (level.sigma - 1) * pitch, upper, _BANDS[0] + level.sigma * pitch
        tip = f"level {level.index}, σ = {level.sigma}: {counted(len(level.fates), 'edge')}"
        boxes.append((corners, Tone.GREY if len(level.fates) else Tone.BLANK, tip, level.index, level.sigma))

    cut = across(ladder.light_cut)
    labels = [
        Label(cut, 0.95, "light cut", Tone.GREY, "center" if cut < 0.85 else "right"),
        Label(0, _BARS[1], f"{total.max():,}", Tone.GREY, "left"),
        Label(0, sum(_BANDS) / 2, "σ" if run.levels else "No edge falls in a band.", Tone.GREY, "left"),
        *(Label(across(tick), 0.05, amount(tick), Tone.GREY) for tick in _ticks(low, high)),
    ]
    rules = np.array([[cut, _BANDS[0]], [cut, 0.9], [_LEFT, _BARS[0]], [_RIGHT, _BARS[0]]])
    columns = boxes_of(boxes)
    dropped = (columns.tone == Tone.GREY) & (columns.corners[:, 3] > _BARS[0])
    note = "Weight is on a log scale."
    return Chart(_TITLE, columns._replace(muted=dropped), rules, tuple(labels), _KEY, note, highlight="band")


def _ticks(low: float, high: float) -> Floats:
    ticks = (
        np.arange(np.floor(low), high + 1)[:, None] + np.log10((1, 3) if high - low < 3 else (1,))
    ).ravel()
    ticks = ticks[(low <= ticks) & (ticks <= high)]
    return 10 ** (ticks[:: -(-len(ticks) // _MOST_TICKS)] if len(ticks) else np.array([low, high]))


def _bin_edges(run: Run) -> Floats:
    """The bins are the bands, continued below the light cut. If those are too many to see, they are even steps."""
    ladder, weights = run.prologue.ladder, run.problem.graph.weights
    hierarchies = ladder.constants.hierarchies
    lightest = min(ladder.light_cut, max(weights[weights > 0][0], ladder.scale(1 - _LEVELS_UNDER_THE_CUT, 0)))
    heaviest = max(ladder.light_cut, min(weights[-1], 2 * run.prologue.tree_weight))
    levels = range(
        1 - _LEVELS_UNDER_THE_CUT,
        2 + int(np.log(ladder.light_cut / heaviest) / np.log(ladder.constants.ratio)),
    )
    if hierarchies * len(levels) > _MOST_BINS:
        return np.geomspace(lightest / 1.05, heaviest * 1.05, _MOST_BINS)
    bounds = np.array([ladder.scale(index, sigma) for index in levels for sigma in range(hierarchies)])
    bounds = np.append(bounds, ladder.scale(levels.stop, 0))
    first, last = np.searchsorted(bounds, (lightest, heaviest), side="right")
    return bounds[max(0, first - 1) : last + 1]
