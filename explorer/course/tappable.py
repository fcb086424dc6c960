"""A picture that is drawn again whenever a part of it is tapped, or its control moves."""

from html import escape
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from explorer.course.picture import Picture
from explorer.widgets.freeing import Figure


class _Canvas(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    html = traitlets.Unicode().tag(sync=True)


def tappable(part: int, name: str, chosen: bool, shapes: str) -> str:
    return (
        f'<g data-part="{part}" role="checkbox" aria-checked="{str(chosen).lower()}" aria-label="{escape(name)}" '
        f'tabindex="0" style="cursor:pointer">{shapes}</g>'
    )


class LivePicture(Figure):
    """A subclass draws `picture` from `chosen`, the parts that are switched on, and from `control`."""

    def __init__(self, control: widgets.ValueWidget, chosen: frozenset[int] = frozenset()) -> None:
        self.control, self.chosen, self._canvas = control, chosen, _Canvas()
        self._opening = self.picture().still()
        self._redraw()
        control.observe(lambda _: self._redraw(), "value")
        self._canvas.on_msg(lambda _, part, buffers: self.tap(part))
        super().__init__([control, self._canvas])

    def picture(self) -> Picture:
        raise NotImplementedError

    def tap(self, part: int) -> None:
        self.chosen ^= {part}
        self._redraw()

    def _redraw(self) -> None:
        self._canvas.html = self.picture()._repr_html_()

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return {**super()._repr_mimebundle_(**options), "image/svg+xml": self._opening}
