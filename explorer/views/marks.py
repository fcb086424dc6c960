"""Layers of marks whose data is replaced in place, a few thousand marks at most."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, HoverTool

from explorer.engine.fates import Fate
from explorer.graph.arrays import Codes, Floats
from explorer.views.style import FATES, GREY, MOST_DRAWN, PENDING, Stroke

_CORNERS = ("x0", "y0", "x1", "y1")
_PLACES = {
    "segment": dict(zip(_CORNERS, _CORNERS, strict=True)),
    "quad": dict(zip(("left", "bottom", "right", "top"), _CORNERS, strict=True)),
}


class Layer:
    """A named data source with its glyph. `hidden` counts the marks that did not fit."""

    def __init__(
        self, plot: Any, name: str, glyph: str, tips: dict[str, str] | None = None, /, **look: Any
    ) -> None:
        place = _PLACES.get(glyph, {"x": "x", "y": "y"})
        self._axes = tuple(place.values())
        fields = [value["field"] for value in look.values() if isinstance(value, dict)]
        self._empty: dict[str, Any] = {
            column: [] for column in (*self._axes, *fields, *(tips or {}).values())
        }
        self.source = ColumnDataSource(dict(self._empty), name=name)
        self._rows, self.hidden = np.empty(0, np.int64), 0
        self.renderer = getattr(plot, glyph)(**place, source=self.source, **look)
        if tips:
            # Bokeh escapes the values of fields, so a user's label stays text.
            rows = [(label, f"@{column}") for label, column in tips.items()]
            hover: dict[str, Any] = {"limit": 2, "visible": False, "line_policy": "interp"}
            plot.add_tools(HoverTool(renderers=[self.renderer], tooltips=rows, **hover))

    def show(self, places: Any, **columns: Any) -> None:
        """`places` is (r, 2) for points and (r, 2, 2) for segments and boxes; a column has a value for each."""
        self.hidden = max(0, len(places) - MOST_DRAWN)
        self._rows = rows = np.linspace(0, len(places) - 1, len(places) - self.hidden).astype(np.int64)
        flat = np.asarray(places)[rows].reshape(len(rows), len(self._axes)).astype(np.float32)
        data = {axis: flat[:, place].copy() for place, axis in enumerate(self._axes)}
        for name, values in columns.items():
            some = np.broadcast_to(values, len(places))[rows]
            data[name] = some if some.dtype.kind in "if" else some.tolist()
        self.source.data = dict(data)

    def clear(self) -> None:
        if len(self._rows):
            self.source.data, self._rows, self.hidden = dict(self._empty), self._rows[:0], 0

    def nearest(self, point: Floats) -> tuple[float, int]:
        """How far the nearest drawn point or segment is, and its row in what `show` was given."""
        if not len(self._rows):
            return np.inf, -1
        flat = np.column_stack([self.source.data[axis] for axis in self._axes]).astype(float)
        start, along = flat[:, :2], flat[:, -2:] - flat[:, :2]
        part = ((point - start) * along).sum(axis=1) / np.maximum(1e-30, np.square(along).sum(axis=1))
        distance = np.linalg.norm(start + part.clip(0, 1)[:, None] * along - point, axis=1)
        return float(distance.min()), int(self._rows[distance.argmin()])


def column(name: str) -> dict[str, str]:
    return {"field": name}


def text_layer(plot: Any, name: str, **look: Any) -> Layer:
    plain = {"text_color": GREY, "text_font_size": "13px", "text_align": "center"}
    return Layer(plot, name, "text", text=column("text"), **{**plain, **look})


def edge_layer(plot: Any, name: str, tips: dict[str, str] | None = None) -> Layer:
    look = {f"line_{part}": column(part) for part in ("color", "width", "dash", "alpha")}
    return Layer(plot, name, "segment", tips, **look)


def stroke_columns(strokes: Sequence[Stroke], names: Sequence[str], codes: Codes) -> dict[str, Any]:
    """For an edge layer: each edge gets the stroke and the name at its code."""
    colours, widths, dashes, alphas = zip(*strokes, strict=True)
    words = {"color": colours, "dash": dashes, "fate": names}
    columns = {part: np.array(values, object) for part, values in words.items()}
    columns |= {"width": np.array(widths, np.float32), "alpha": np.array(alphas, np.float32)}
    return {part: values[codes] for part, values in columns.items()}


def fate_columns(fates: Codes) -> dict[str, Any]:
    strokes = [FATES.get(fate, FATES[Fate.PARALLEL]) for fate in Fate]
    return stroke_columns([*strokes, PENDING], [*map(str, Fate), "undecided"], fates)
