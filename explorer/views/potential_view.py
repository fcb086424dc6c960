"""The potential Φ of one hierarchy, level by level, as a share of the MST's weight."""

import numpy as np
from bokeh.models import ColumnDataSource, HoverTool, Range1d

from explorer.engine.level import Level
from explorer.views.scene import Scene
from explorer.views.style import BLUE, GREY, blank_figure


class PotentialView:
    def __init__(self) -> None:
        self.plot = plot = blank_figure(
            "Potential Φ ÷ w(MST), by level. Merging releases some; tree edges taken in add some.",
            height=130,
            toolbar_location=None,
            tools="",
        )
        plot.y_range = Range1d(start=0, end=1.4)
        plot.yaxis.ticker, plot.xaxis.ticker = [0, 1], list(range(1, 64))
        columns = ("level", "share", "potential", "clusters", "alpha", "text")
        self._source = ColumnDataSource({name: [] for name in columns}, name="potential")
        bars = plot.vbar("level", 0.7, "share", source=self._source, color=BLUE, fill_alpha="alpha")
        plot.text(
            "level",
            "share",
            "text",
            source=self._source,
            text_align="center",
            y_offset=-4,
            text_color=GREY,
            text_font_size="13px",
        )
        tips = [("level", "@level"), ("Φ", "@potential"), ("clusters", "@clusters")]
        plot.add_tools(HoverTool(renderers=[bars], tooltips=tips))

    def show(self, scene: Scene, level: Level | None) -> None:
        levels = [] if level is None else scene.run.hierarchy(level.sigma)
        potentials = np.array([each.potentials.sum() for each in levels])
        shares = potentials / (scene.run.prologue.tree_weight or 1)
        self.plot.y_range.end = 1.4 * shares.max(initial=1)
        self._source.data = {
            "level": [each.index for each in levels],
            "share": shares,
            "potential": potentials,
            "clusters": [len(each.potentials) for each in levels],
            "alpha": [1.0 if each is level else 0.25 for each in levels],
            "text": [
                f"{share:.2f}{' (shown)' if each is level else ''}"
                for each, share in zip(levels, shares, strict=True)
            ],
        }
