"""The player's `config`: all that it needs and that no run changes.

That is an empty Bokeh figure to copy, the looks, the tabs, and the names of the codes in frames. So the JavaScript
repeats none of them. `Config` in `player/types.d.ts` declares it.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

from bokeh.core.json_encoder import serialize_json
from bokeh.document import Document
from bokeh.models import (
    ColumnDataSource,
    MultiLine,
    PanTool,
    Patches,
    Plot,
    Range1d,
    Scatter,
    Text,
    WheelZoomTool,
)

from explorer.analysis.stages import SCRIPT, Stage
from explorer.engine.fates import Fate
from explorer.engine.steps.grouping import Step
from explorer.frames.glossary import GLOSSARY
from explorer.frames.layers import KEPT_EARLIER, NODE_AREA
from explorer.frames.looks import COLOURS, MARKS, STROKES, STYLE, Look, Tone
from explorer.frames.overview import PROBLEM, RESULT
from explorer.frames.packing import pack
from explorer.frames.steps import PART_NAMES
from explorer.frames.tabs import LEDGER, Tab
from explorer.views.stills.pages import MAP_TITLES, VIEWS

_FILL, _LINE = {"fill_color": "fill"}, {"line_color": "colour", "line_width": "width"}
_PATHS, _POINTS = {"xs": "xs", "ys": "ys"}, {"x": "x", "y": "y"}
_TYPE = {
    "text": "text",
    "text_color": "colour",
    "text_align": "align",
    "text_font_size": "size",
    "text_font_style": "style",
    "background_fill_color": "fill",
    "border_line_color": "border",
}
# By source, from the bottom up: its glyph, the column of each property, and the properties that are fixed.
_LAYERS: dict[str, tuple[Any, dict[str, str], dict[str, Any]]] = {
    "areas": (Patches, _PATHS | _FILL | _LINE, {"line_join": "bevel"}),
    "lines": (MultiLine, _PATHS | _LINE | {"line_dash": "dash"}, {"line_cap": "round", "line_join": "round"}),
    "marks": (Scatter, _POINTS | _FILL | {"line_color": "colour", "size": "size", "marker": "marker"}, {}),
    "texts": (Text, _POINTS | _TYPE, {"text_baseline": "middle", "padding": (3, 2), "border_radius": 3}),
}


@cache
def _canvas() -> str:
    """As JSON, a Bokeh figure with four empty data sources. `player/canvas.js` fills a copy for each map or chart."""
    plot: Any = Plot(
        x_range=Range1d(start=0, end=1),
        y_range=Range1d(start=0, end=1),
        sizing_mode="stretch_both",
        min_border=0,
        toolbar_location=None,
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        lod_threshold=None,
    )
    # A bare wheel must go on scrolling the notebook.
    plot.add_tools(PanTool(), WheelZoomTool(modifiers="ctrl"))
    for name, (glyph, columns, fixed) in _LAYERS.items():
        source = ColumnDataSource({column: [] for column in columns.values()}, name=name)
        fields = {each: {"field": column} for each, column in columns.items()}
        plot.add_glyph(source, glyph(**fields, **fixed), nonselection_glyph=None)
    document = Document()
    document.add_root(plot)
    return serialize_json(document.to_json(deferred=False))


def config(tabs: Mapping[str, Tab]) -> dict[str, Any]:
    parts = {
        "canvas": _canvas(),
        "colours": COLOURS,
        "strokes": list(STROKES.values()),
        "marks": list(MARKS.values()),
        "tone": dict(Tone.__members__),
        "look": dict(Look.__members__),
        "stage": {**Stage.__members__, "PROBLEM": PROBLEM, "RESULT": RESULT},
        "style": STYLE,
        "views": VIEWS,
        "map_titles": MAP_TITLES,
        "keys": {"kept_earlier": KEPT_EARLIER, "node_area": NODE_AREA},
        "script": list(SCRIPT.values()),
        "fates": [*(f"{'kept' if fate.kept else 'dropped'}: {fate}" for fate in Fate), "not yet decided"],
        "parts": PART_NAMES,
        "steps": [str(step) for step in Step],
        "tabs": {title: tab.kind for title, tab in tabs.items()},
        "default_tab": LEDGER,
        "terms": GLOSSARY,
    }
    return pack(parts)[0]
