"""One hierarchy as an icicle: each cluster lies under its parent, as wide as its piece of the MST."""

import numpy as np
from bokeh.models import Range1d

from explorer.engine.level import Level
from explorer.graph.arrays import Floats
from explorer.views.graph_view import COLOURS
from explorer.views.marks import Layer, column
from explorer.views.scene import Scene
from explorer.views.style import LIT, MOST_DRAWN, blank_chart

_TITLE = "The clusters of hierarchy σ = {}, each under its parent. Tap one."


class IcicleView:
    def __init__(self) -> None:
        self.plot = plot = blank_chart("", 260, x_range=Range1d(start=0, end=1))
        plot.xaxis.visible, plot.yaxis.axis_label = False, "level"
        plot.yaxis.ticker = list(range(1, 64))
        tips = {"level": "level", "cluster": "cluster", "potential Φ": "potential"}
        look = {"fill_color": column("color"), "fill_alpha": column("alpha"), "line_width": column("width")}
        self._boxes = Layer(plot, "icicle", "quad", tips, line_color="white", **look)
        self._lit = Layer(plot, "icicle lit", "quad", fill_color=None, line_color=LIT, line_width=3)
        self._spans: list[Floats] = []

    def show(self, scene: Scene, level: Level) -> None:
        hierarchy = scene.run.hierarchy(level.sigma)
        extended = hierarchy[0].extended_cluster_of
        sizes: list[np.ndarray] = [np.bincount(extended) / len(extended)]
        for each in hierarchy:
            sizes.append(np.bincount(each.clustering.subgraph_of, sizes[-1]))
        self._spans, left = [], np.arange(len(sizes[-1]), dtype=float)
        for size, below in zip(reversed(sizes), [None, *reversed(hierarchy)], strict=True):
            order = np.argsort(left if below is None else left[below.clustering.subgraph_of], kind="stable")
            left = np.empty(len(size))
            left[order] = np.cumsum(size[order]) - size[order]
            self._spans.insert(0, np.column_stack((left, left + size)))

        spans, counts = np.concatenate(self._spans), [len(size) for size in sizes]
        index = np.repeat(np.arange(1, len(sizes) + 1, dtype=np.int32), counts)
        colours = [scene.colours(each) for each in hierarchy] + [scene.colours(hierarchy[-1], merged=True)]
        potentials = [each.potentials for each in hierarchy] + [hierarchy[-1].clustering.augmented_diameter]
        width = spans[:, 1] - spans[:, 0]
        drawn = np.argsort(-width, kind="stable")[:MOST_DRAWN]
        self._boxes.show(
            np.column_stack((spans[:, 0], index - 0.46, spans[:, 1], index + 0.46))[drawn],
            level=index[drawn],
            cluster=np.concatenate([np.arange(count, dtype=np.int32) for count in counts])[drawn],
            potential=np.concatenate(potentials)[drawn],
            color=COLOURS[np.concatenate(colours)[drawn]],
            alpha=np.where(index[drawn] == level.index, 1.0, 0.5),
            width=np.where(width[drawn] > 0.004, 1.0, 0.0),
        )
        hidden = len(spans) - len(drawn)
        self.plot.title.text = _TITLE.format(level.sigma) + f" The {hidden:,} narrowest are not drawn." * (
            hidden > 0
        )

    def light(self, index: int, cluster: int | None) -> None:
        if cluster is None:
            self._lit.clear()
        else:
            left, right = self._spans[index - 1][cluster]
            self._lit.show([((left, index - 0.46), (right, index + 0.46))])

    def cluster_at(self, x: float, y: float) -> tuple[int, int] | None:
        """Its level and its number."""
        index = round(y)
        if not (1 <= index <= len(self._spans) and 0 <= x <= 1):
            return None
        left = self._spans[index - 1][:, 0]
        return index, int(np.where(left <= x, left, -1).argmax())
