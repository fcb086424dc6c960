"""One look for every picture: transparent, with mid-grey text, so that it suits both JupyterLab themes."""

from pathlib import Path
from typing import Any, NamedTuple

import bokeh
from bokeh.models import Plot, WheelZoomTool
from bokeh.plotting import figure

from explorer.engine.clustering import Part
from explorer.engine.fates import Fate
from explorer.engine.steps.step4 import Colour
from explorer.graph.arrays import Floats

BOKEH_SCRIPT = Path(bokeh.__file__).parent / "server" / "static" / "js" / "bokeh.min.js"

GREY = "#808080"
# Okabe and Ito's colour-blind-safe palette. A dash or a shape always says the same as the colour.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"
SERIES = ((BLUE, "circle"), (GREEN, "square"), (VERMILION, "triangle"), (ORANGE, "diamond"), (GREY, "x"))
# Paul Tol's light palette, which stays behind the edges.
CLUSTER_COLOURS = ("#77AADD", "#EE8866", "#BBCC33", "#FFAABB", "#44BB99", "#EEDD88", "#99DDFF")
CLUSTER_MARKERS = ("circle", "square", "triangle", "diamond", "hex", "inverted_triangle", "plus")
LIT = "#D81B60"  # whatever was tapped or chosen
GLOW = "#F0E44299"
HOLLOW = "#80808000"
MOST_DRAWN = 3000  # of the graph's segments, and of each other kind of mark
MOST_WITH_OUTLINES = 400


class Stroke(NamedTuple):
    colour: str
    width: float
    dash: str = "solid"
    alpha: float = 1.0


SPANNER = Stroke(GREY, 1, alpha=0.55)
TREE = Stroke(GREY, 2)
PENDING = Stroke("#9467BD", 1.2, alpha=0.7)  # a band edge whose fate is still to come
PROLOGUE = {
    "tree": TREE,
    "light": Stroke(SKY, 2.5),
    "other edges": Stroke(GREY, 0.8, alpha=0.7),
    "virtual vertex": Stroke(VERMILION, 3, "dotted"),
}
FATES = {
    Fate.CLUSTER_EDGE: Stroke(GREEN, 3),
    Fate.LOW_DEGREE: Stroke(BLUE, 1.3),
    Fate.CHOSEN_BY_THE_SSA: Stroke(VERMILION, 2.2),
    Fate.REPAIRED: Stroke(PURPLE, 4, "dashdot"),
    Fate.DROPPED_BY_THE_SSA: Stroke(ORANGE, 1.6, "dashed"),
    Fate.REMOVABLE: Stroke(SKY, 1.8, "dotdash"),
    Fate.PARALLEL: Stroke(GREY, 0.8, "dotted", 0.35),
    Fate.INSIDE_A_CLUSTER: Stroke(GREY, 0.8, "dashed", 0.35),
}


class Mark(NamedTuple):
    name: str
    marker: str
    symbol: str
    colour: str


PARTS = {
    Part.HIGH: Mark("high", "triangle", "▲", VERMILION),
    Part.LOW_PLUS: Mark("low⁺", "circle", "●", SKY),
    Part.LOW_MINUS: Mark("low⁻", "square", "■", "#AAAAAA"),
}
PATH_COLOURS = {
    Colour.RED: Mark("red", "diamond", "◆", "#D7191C"),
    Colour.BLUE: Mark("blue", "circle", "●", BLUE),
}


def blank_figure(title: str, **settings: Any) -> Any:
    plot: Any = figure(title=title, sizing_mode="stretch_width", **settings)
    plot.background_fill_color = plot.border_fill_color = plot.outline_line_color = None
    plot.title.text_color, plot.title.text_font_size = GREY, "14px"
    plot.grid.visible = False
    plot.axis.major_label_text_color = plot.axis.axis_label_text_color = plot.axis.axis_line_color = GREY
    plot.axis.major_tick_line_color, plot.axis.minor_tick_line_color = GREY, None
    plot.axis.axis_label_text_font_style = "normal"
    plot.axis.major_label_text_font_size = "12px"
    plot.toolbar.logo, plot.toolbar.autohide = None, True
    return plot


def blank_map(title: str, height: int = 330) -> Any:
    """The extent comes from two invisible corners, so scrubbing neither moves it nor undoes a zoom."""
    plot = blank_figure(title, height=height, match_aspect=True, tools="pan,reset", min_border=2)
    plot.axis.visible = False
    # A bare wheel must go on scrolling the notebook.
    plot.add_tools(WheelZoomTool(modifiers="ctrl"))
    corners = plot.scatter([0, 1], [0, 1], alpha=0)
    for axis_range in (plot.x_range, plot.y_range):
        axis_range.renderers, axis_range.range_padding = [corners], 0.08
    return plot


def fit_map(plot: Any, extent: Floats) -> None:
    width, height = extent.tolist()
    plot.renderers[0].data_source.data = {"x": [0, width], "y": [0, height]}


def enlarge(root: Any) -> None:
    """Taller plots and larger type, for a projector. Doing it twice changes nothing."""
    if "large" in root.tags:
        return
    root.tags = ["large"]
    for model in root.references():
        for name in model.properties():
            size = getattr(model, name) if name.endswith("text_font_size") else None
            if isinstance(size, str) and size.endswith("px"):
                setattr(model, name, f"{1.4 * float(size[:-2]):.0f}px")
        if isinstance(model, Plot) and model.height:
            model.height = round(1.35 * model.height)


def blank_chart(title: str, height: int, **settings: Any) -> Any:
    return blank_figure(title, height=height, tools="", toolbar_location=None, **settings)
