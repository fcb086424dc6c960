"""Layers of marks whose data is replaced in place, a few thousand marks at most."""

from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, HoverTool

from explorer.engine.fates import Fate
from explorer.graph.arrays import Codes, Floats
from explorer.views.style import FATES, MOST_DRAWN


class Layer:
    """A named data source with its glyph. `hidden` counts the marks that did not fit."""

    def __init__(
        self, plot: Any, name: str, glyph: str, tips: dict[str, str] | None = None, **look: Any
    ) -> None:
        place = ("x0", "y0", "x1", "y1") if glyph == "segment" else ("x", "y")
        fields = [value["field"] for value in look.values() if isinstance(value, dict)]
        self._empty: dict[str, Any] = {column: [] for column in (*place, *fields, *(tips or {}).values())}
        self.source = ColumnDataSource(dict(self._empty), name=name)
        self.hidden = 0
        self.renderer = getattr(plot, glyph)(*place, source=self.source, **look)
        if tips:
            # Bokeh escapes the values of fields, so a user's label stays text.
            rows = [(label, f"@{column}") for label, column in tips.items()]
            hover: dict[str, Any] = {"limit": 2, "visible": False, "line_policy": "interp"}
            plot.add_tools(HoverTool(renderers=[self.renderer], tooltips=rows, **hover))

    def show(self, places: Floats, **columns: Any) -> None:
        """`places` is (r, 2) for points and (r, 2, 2) for segments; each column has a value for each."""
        self.hidden = max(0, len(places) - MOST_DRAWN)
        rows = np.linspace(0, len(places) - 1, len(places) - self.hidden).astype(np.int64)
        axes = ("x", "y") if places.ndim == 2 else ("x0", "y0", "x1", "y1")
        flat = places[rows].reshape(len(rows), len(axes)).astype(np.float32)
        data = {axis: flat[:, place].copy() for place, axis in enumerate(axes)}
        for name, values in columns.items():
            some = np.asarray(values)[rows]
            data[name] = some if some.dtype.kind in "if" else some.tolist()
        self.source.data = dict(data)

    def clear(self) -> None:
        self.source.data, self.hidden = dict(self._empty), 0


def column(name: str) -> dict[str, str]:
    return {"field": name}


def edge_layer(plot: Any, name: str, tips: dict[str, str] | None = None) -> Layer:
    look = {f"line_{part}": column(part) for part in ("color", "width", "dash", "alpha")}
    return Layer(plot, name, "segment", tips, **look)


def fate_columns(fates: Codes) -> dict[str, Any]:
    strokes = [FATES.get(fate, FATES[Fate.PARALLEL]) for fate in Fate]
    parts = zip(("color", "width", "dash", "alpha"), zip(*strokes, strict=True), strict=True)
    columns = {
        part: np.array(values, object if isinstance(values[0], str) else float) for part, values in parts
    }
    columns["fate"] = np.array([str(fate) for fate in Fate], object)
    return {name: values[fates] for name, values in columns.items()}
