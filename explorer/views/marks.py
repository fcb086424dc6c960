"""Layers of marks whose data is replaced in place, a few thousand marks at most."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, HoverTool, Quad, Scatter, Segment, Text

from explorer.engine.fates import Fate
from explorer.graph.arrays import Codes, Floats
from explorer.views.style import FATES, GREY, MOST_DRAWN, PENDING, Stroke

_CORNERS = ("x0", "y0", "x1", "y1")
_POINT = {"x": "x", "y": "y"}
_GLYPHS: dict[str, tuple[Any, dict[str, str]]] = {
    "segment": (Segment, dict(zip(_CORNERS, _CORNERS, strict=True))),
    "quad": (Quad, dict(zip(("left", "bottom", "right", "top"), _CORNERS, strict=True))),
    "scatter": (Scatter, _POINT),
    "text": (Text, _POINT),
}
# What a layer late in the queue for segments can still count on.
_RESERVED = MOST_DRAWN // 6


@cache
def packed(colour: str) -> int:
    """A hexadecimal colour, with or without alpha, as the number that a browser need not parse."""
    return int(colour[1:].ljust(8, "F"), 16)


class Layer:
    """A named data source with its glyph. `hidden` counts the marks that did not fit."""

    def __init__(
        self, plot: Any, name: str, glyph: str, tips: dict[str, str] | None = None, /, **look: Any
    ) -> None:
        model, place = _GLYPHS[glyph]
        self._axes = tuple(place.values())
        fields = [value["field"] for value in look.values() if isinstance(value, dict)]
        self._empty: dict[str, Any] = {
            column: [] for column in (*self._axes, *fields, *(tips or {}).values())
        }
        self.source = ColumnDataSource(dict(self._empty), name=name)
        self._rows, self.hidden = np.empty(0, np.int64), 0
        if "color" in look:
            look["fill_color"] = look["line_color"] = look.pop("color")
        # A figure's own glyph methods would also build variants for selecting and muting, which nothing uses.
        self.renderer = plot.add_glyph(self.source, model(**place, **look), nonselection_glyph=None)
        if tips:
            # Bokeh escapes the values of fields, so a user's label stays text.
            rows = [(label, f"@{column}") for label, column in tips.items()]
            hover: dict[str, Any] = {"limit": 2, "visible": False, "line_policy": "interp"}
            plot.add_tools(HoverTool(renderers=[self.renderer], tooltips=rows, **hover))

    def show(self, places: Any, room: int = MOST_DRAWN, /, **columns: Any) -> None:
        """`places` is (r, 2) for points and (r, 2, 2) for segments and boxes; a column has a value for each."""
        self.hidden = max(0, len(places) - room)
        rows = np.linspace(0, len(places) - 1, len(places) - self.hidden).astype(np.int64)
        flat = np.asarray(places)[rows].reshape(len(rows), len(self._axes)).astype(np.float32)
        data: dict[str, Any] = {axis: flat[:, place].copy() for place, axis in enumerate(self._axes)}
        for name, values in columns.items():
            some = np.broadcast_to(values, len(places))[rows]
            data[name] = some if some.dtype.kind in "if" else some.tolist()
        if "color" in data:
            data["color"] = np.fromiter(map(packed, data["color"]), np.uint32, len(rows))
        if len(rows) != len(self._rows) or data.keys() != self.source.data.keys():
            self.source.data = data
        elif changed := {
            name: values for name, values in data.items() if not _same(values, self.source.data[name])
        }:
            self.source.data.update(changed)
        self._rows = rows

    def clear(self) -> None:
        if len(self._rows):
            self.source.data, self._rows = dict(self._empty), self._rows[:0]
        self.hidden = 0

    def nearest(self, point: Floats) -> tuple[float, int]:
        """How far the nearest drawn point or segment is, and its row in what `show` was given."""
        if not len(self._rows):
            return np.inf, -1
        flat = np.column_stack([self.source.data[axis] for axis in self._axes]).astype(float)
        start, along = flat[:, :2], flat[:, -2:] - flat[:, :2]
        part = ((point - start) * along).sum(axis=1) / np.maximum(1e-30, np.square(along).sum(axis=1))
        distance = np.linalg.norm(start + part.clip(0, 1)[:, None] * along - point, axis=1)
        return float(distance.min()), int(self._rows[distance.argmin()])


def _same(new: Any, old: Any) -> bool:
    return type(new) is type(old) and (new == old if isinstance(new, list) else np.array_equal(new, old))


class Segments:
    """One map's segments, queued by importance, so that together they stay within a few thousand."""

    def __init__(self) -> None:
        self._queue: dict[Layer, tuple[Floats, dict[str, Any]]] = {}

    def add(self, layer: Layer, places: Floats, **columns: Any) -> None:
        self._queue[layer] = places, columns

    def show(self, *by_importance: Layer) -> None:
        """A layer for which nothing was added is cleared."""
        counts = [len(self._queue[layer][0]) if layer in self._queue else 0 for layer in by_importance]
        left = MOST_DRAWN
        for turn, layer in enumerate(by_importance):
            room = min(counts[turn], left - sum(min(count, _RESERVED) for count in counts[turn + 1 :]))
            left -= room
            if layer in self._queue:
                layer.show(self._queue[layer][0], room, **self._queue[layer][1])
            else:
                layer.clear()
        self._queue = {}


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
