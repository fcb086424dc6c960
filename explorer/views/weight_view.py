"""The weight axis: a histogram of the edges on a log scale, over the bands of every hierarchy."""

import numpy as np
from bokeh.layouts import column as stack
from bokeh.models import CustomJSTickFormatter, Range1d

from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.graph.arrays import Floats
from explorer.views.marks import Layer, column, text_layer
from explorer.views.scene import Scene
from explorer.views.style import BLUE, GLOW, GREY, LIT, SKY, blank_chart

_MOST_BINS = 150
_LEVELS_UNDER_THE_CUT = 3


class WeightView:
    """The horizontal coordinate is log₁₀ of the weight, since marks are drawn in single precision."""

    def __init__(self) -> None:
        self.bars = blank_chart(
            "Edges by weight: kept in blue, dropped in grey. Tap a band.", 170, min_border_left=60
        )
        self.bands = blank_chart("", 130, x_range=self.bars.x_range, min_border_left=60)
        self.bars.xaxis.visible = False
        self.bars.y_range = Range1d(start=0, end=1)
        self.bands.xaxis.ticker = [0]
        self.bands.xaxis.formatter = CustomJSTickFormatter(code="return Number((10 ** tick).toPrecision(2))")
        self.bands.xaxis.axis_label, self.bands.yaxis.axis_label = "weight (log scale)", "hierarchy σ"
        self.bands.yaxis.ticker.update(min_interval=1, desired_num_ticks=3)
        self._shown = Layer(self.bars, "band shown", "quad", color=GLOW)
        self._bins = Layer(
            self.bars, "weights", "quad", {"edges": "count"}, color=column("color"), line_width=0
        )
        self._cut = Layer(
            self.bars, "light cut", "segment", line_color=GREY, line_dash="dashed", line_width=2
        )
        self._cut_name = text_layer(self.bars, "light cut name", text_baseline="top")
        self._no_bands = text_layer(self.bands, "no bands", text_baseline="middle")
        tips = {"level": "level", "σ": "sigma", "edges": "count"}
        self._bands = Layer(
            self.bands, "bands", "quad", tips, color=column("color"), fill_alpha=column("alpha")
        )
        self.root = stack(self.bars, self.bands, sizing_mode="stretch_width")

    def show(self, scene: Scene, level: Level | None) -> None:
        run, ladder = scene.run, scene.run.prologue.ladder
        weights = run.problem.graph.weights
        if not ladder.light_cut:
            for layer in (self._shown, self._bins, self._cut, self._cut_name, self._no_bands, self._bands):
                layer.clear()
            return
        edges = _bin_edges(scene)
        # The end bins take in whatever lies beyond them, zero weights too.
        place = (np.searchsorted(edges, weights, side="right") - 1).clip(0, len(edges) - 2)
        total, keeps = (np.bincount(place, each, len(edges) - 1) for each in (None, kept(run.fates)))
        x, top = np.log10(edges), 1.2 * total.max()
        boxes = [
            np.column_stack((x[:-1], low, x[1:], high)) for low, high in ((0 * keeps, keeps), (keeps, total))
        ]
        colours = np.repeat([BLUE, "#A9A9A9"], len(total))
        self._bins.show(np.concatenate(boxes), count=np.append(keeps, total - keeps), color=colours)
        self.bars.y_range.end = top
        decades = np.arange(np.floor(x[0]), x[-1] + 1)
        ticks = decades[:, None] + np.log10((1, 2, 5) if len(decades) < 7 else (1,))
        self.bands.xaxis.ticker.ticks = ticks.ravel().tolist()
        cut = np.log10(ladder.light_cut)
        self._cut.show([((cut, 0), (cut, top))])
        self._cut_name.show([(cut, top)], text=" light cut ")
        self._cut_name.renderer.glyph.text_align = "left" if cut < x.mean() else "right"
        self._no_bands.show([] if run.levels else [(x.mean(), 1)], text="No edge falls in a band.")

        spans = np.log10([ladder.span(each.index, each.sigma) for each in run.levels]).reshape(-1, 2)
        sigma = np.array([each.sigma for each in run.levels])
        counts = np.array([len(each.band_edges) for each in run.levels])
        self._bands.show(
            np.column_stack((spans[:, 0], sigma - 0.45, spans[:, 1], sigma + 0.45)),
            level=[each.index for each in run.levels],
            sigma=sigma,
            count=counts,
            color=[LIT if each is level else SKY for each in run.levels],
            alpha=np.where(counts > 0, 1.0, 0.1),
        )
        here = spans[[each is level for each in run.levels]]
        self._shown.show([((lower, 0), (upper, top)) for lower, upper in here])

    @staticmethod
    def level_at(scene: Scene, x: float) -> Level | None:
        """The level whose band holds that place on the axis."""
        for level in scene.run.levels:
            lower, upper = np.log10(scene.run.prologue.ladder.span(level.index, level.sigma))
            if lower <= x < upper:
                return level
        return None


def _bin_edges(scene: Scene) -> Floats:
    """The bands' own bounds, continued under the light cut; or even steps, when the bands are too many to see."""
    ladder, weights = scene.run.prologue.ladder, scene.run.problem.graph.weights
    hierarchies = ladder.constants.hierarchies
    lightest = min(ladder.light_cut, max(weights[weights > 0][0], ladder.scale(1 - _LEVELS_UNDER_THE_CUT, 0)))
    heaviest = max(ladder.light_cut, min(weights[-1], 2 * scene.run.prologue.tree_weight))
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
