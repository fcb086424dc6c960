"""Empty Bokeh figures for what the kernel plots itself: the lessons' small figures, and the Compare tab's curves.

They are transparent, with mid-grey text, so that they suit both JupyterLab themes.
"""

from typing import Any

from bokeh.models import WheelZoomTool

from explorer.graph.arrays import Floats

GREY = "#808080"


def blank_figure(title: str, **settings: Any) -> Any:
    # Slow to load, and the explorer opens without it.
    from bokeh.plotting import figure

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


def blank_map(title: str, height: int) -> Any:
    """Its range follows two invisible corners, so that new data neither moves it nor undoes a zoom."""
    plot = blank_figure(title, height=height, match_aspect=True, tools="pan,reset", min_border=2)
    plot.axis.visible = False
    # A bare wheel must go on scrolling the notebook.
    plot.add_tools(WheelZoomTool(modifiers="ctrl"))
    corners = plot.scatter([0, 1], [0, 1], alpha=0)
    for axis_range in (plot.x_range, plot.y_range):
        axis_range.renderers, axis_range.range_padding = [corners], 0.08
    return plot


def fit_map(plot: Any, extent: Floats) -> None:
    """Moves the corners of a `blank_map`."""
    width, height = extent.tolist()
    plot.renderers[0].data_source.data = {"x": [0, width], "y": [0, height]}


def blank_chart(title: str, height: int, **settings: Any) -> Any:
    return blank_figure(title, height=height, tools="", toolbar_location=None, **settings)
