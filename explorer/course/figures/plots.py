"""The lessons' general figures: `draw` for subgraphs side by side, `slide` to put them under a slider, and `curves`."""

from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from typing import Any

import ipywidgets as widgets
import numpy as np
from bokeh.layouts import row
from bokeh.models import ColumnDataSource

from explorer.analysis.baselines import made_of
from explorer.arguments.data import opened
from explorer.course.common.precomputed import worked_out
from explorer.engine.options import Options
from explorer.engine.problem import graph_of
from explorer.frames.layout import positions
from explorer.frames.looks import SERIES
from explorer.results.spanner import Spanner
from explorer.views.stills.charts import curves_still
from explorer.views.stills.subgraphs import subgraphs_html, subgraphs_still
from explorer.views.style import GREY, blank_chart, blank_map, fit_map
from explorer.widgets.bridge import BokehPane
from explorer.widgets.kernel import front_end
from explorer.widgets.outputs import FigureWithStill
from explorer.widgets.settings import TIGHT
from explorer.widgets.status import opening_line

# By title: a Spanner, or pairs of positions.
Subgraphs = Mapping[str, Any]
_CORNERS = ("x0", "y0", "x1", "y1")
_FIGURES = "{} edges, lightness {}, stretch {}"
_MOST_DRAWN = 3000


def _evenly(rows: np.ndarray) -> np.ndarray:
    """At most `_MOST_DRAWN` of the rows, evenly spaced."""
    return rows[np.linspace(0, len(rows) - 1, min(len(rows), _MOST_DRAWN)).astype(int)]


class _Panels:
    """A Bokeh map for each subgraph, in `pane`, over a row with their measurements, in `figures`."""

    def __init__(self, data: Any, subgraphs: Subgraphs) -> None:
        data, options = opened(data, {})
        self._graph = graph_of(data, Options.of(options))
        self._at = positions(self._graph)
        self._plots = [blank_map("", height=270) for _ in subgraphs]
        self._edges = []
        for place, (plot, (colour, _)) in enumerate(zip(self._plots, cycle(SERIES))):
            fit_map(plot, self._at.max(axis=0, initial=0.01))
            source = ColumnDataSource({corner: [] for corner in _CORNERS}, name=f"edges {place}")
            self._edges.append(plot.segment(*_CORNERS, source=source, line_color=colour))
            plot.scatter(*_evenly(self._at).T, size=5, color=GREY)
        self.pane = BokehPane(row(*self._plots, sizing_mode="stretch_width"))
        self.figures = widgets.HTML()
        self.show(subgraphs)

    def show(self, subgraphs: Subgraphs) -> None:
        self._shown = []
        with self.pane.batch():
            for plot, layer, (title, edges) in zip(self._plots, self._edges, subgraphs.items(), strict=True):
                spanner = made_of(self._graph, edges.edges if isinstance(edges, Spanner) else edges)
                drawn = _evenly(spanner.edges)
                hidden = len(spanner.edges) - len(drawn)
                layer.data_source.data = dict(zip(_CORNERS, self._at[drawn].reshape(-1, 4).T, strict=True))
                layer.glyph.line_width = 1.5 if len(spanner.edges) < 300 else 0.5
                plot.title.text = f"{title} ({hidden:,} edges not drawn)" if hidden else title
                figures = (
                    f"{len(spanner.edges):,}",
                    f"{spanner.lightness:,.2f}",
                    f"{spanner.measure_stretch():,.2f}",
                )
                self._shown.append((plot.title.text, self._at[drawn], figures))
        cells = (_FIGURES.format(*(f"<b>{each}</b>" for each in figures)) for *_, figures in self._shown)
        spans = "".join(f'<span style="flex:1">{cell}</span>' for cell in cells)
        self.figures.value = f'<div style="display:flex">{spans}</div>'
        # A slide zooms its figures, which Bokeh's canvas cannot follow.
        if front_end() == "slides":
            self.pane.layout.display, self.figures.value = "none", self.still()

    def _drawn(self) -> tuple[np.ndarray, np.ndarray, list[tuple[str, np.ndarray, str]]]:
        panels = [(title, ends, _FIGURES.format(*figures)) for title, ends, figures in self._shown]
        return self._at, _evenly(self._at), panels

    def still(self, caption: str = "") -> str:
        return subgraphs_still(*self._drawn(), caption)

    def html(self) -> str:
        return subgraphs_html(*self._drawn())


def draw(data: Any, subgraphs: Subgraphs) -> widgets.Widget:
    """Subgraphs of `data` side by side, with their figures. Each, by its title, is a Spanner or pairs of positions."""
    with opening_line():
        panels = _Panels(data, subgraphs)
    return FigureWithStill([panels.pane, panels.figures], panels.still, lambda: {"html": panels.html()})


def slide(data: Any, name: str, values: Sequence[Any], make: Callable[[Any], Subgraphs]) -> widgets.Widget:
    """`draw(data, make(value))` under a slider, which starts in the middle of `values`."""
    slider = widgets.SelectionSlider(
        options=values, index=len(values) // 2, description=name, style=TIGHT, layout={"flex": "1"}
    )
    with opening_line():
        panels = _Panels(data, make(slider.value))
    slider.observe(lambda change: panels.show(make(change.new)), "value")
    children = [widgets.HBox([slider]), panels.pane, panels.figures]
    return FigureWithStill(
        children, lambda: panels.still(f"{name} = {slider.value}"), lambda: worked_out(slider, panels.html)
    )


def curves(
    x_name: str, x: Sequence[float], y_name: str, series: Mapping[str, Sequence[float]], log: bool = False
) -> widgets.Widget:
    """A line for each of `series`; with `log`, both axes are logarithmic."""
    scale = "log" if log else "linear"
    plot = blank_chart(
        "", 260, x_axis_type=scale, y_axis_type=scale, x_axis_label=x_name, y_axis_label=y_name
    )
    for (name, y), (colour, marker) in zip(series.items(), cycle(SERIES)):
        data = {"x": np.array(x, float), "y": np.array(y, float), "color": colour, "legend_label": name}
        plot.line(width=2, **data)
        plot.scatter(marker=marker, size=9, **data)
    plot.legend.update(label_text_color=GREY, background_fill_color=None, border_line_color=None)
    plot.add_layout(plot.legend[0], "right")
    still = curves_still(x_name, x, y_name, series, log)
    return FigureWithStill(
        [widgets.HTML(still) if front_end() == "slides" else BokehPane(plot)], lambda: still
    )
