"""The base classes of live SVG figures: `LivePicture`, redrawn when its control moves, and `Game`, which takes taps."""

import re
from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import anywidget
import ipywidgets as widgets
import traitlets

from explorer.course.common.picture import Picture, frame, paragraphs
from explorer.course.common.precomputed import Table, worked_out
from explorer.views.scripts import bundled
from explorer.widgets.freeing import Figure

_TEXT = re.compile(r'<text x="([^"]+)" y="([^"]+)"[^>]* font-size="([^"]+)".*?</text>')


class _Canvas(anywidget.AnyWidget):
    _esm = bundled(Path(__file__).with_suffix(".js"))
    html = traitlets.Unicode().tag(sync=True)


def tappable(part: int, name: str, chosen: bool, shapes: str) -> str:
    """Wraps SVG shapes as part number `part` of a game, which a pointer or a keyboard can switch on and off."""
    return (
        f'<g data-part="{part}" role="checkbox" aria-checked="{str(chosen).lower()}" aria-label="{escape(name)}" '
        f'tabindex="0" style="cursor:pointer">{shapes}</g>'
    )


class LivePicture(Figure):
    """A subclass draws `picture` from `control`, a slider or a checkbox. One with parts to tap is a `Game`."""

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

    def _repr_page_(self) -> dict[str, Any]:
        return worked_out(self.control, lambda: self._canvas.html)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return {**super()._repr_mimebundle_(**options), "image/svg+xml": self._opening}


class Drawn(NamedTuple):
    shapes: Sequence[str] = ()
    sentences: Sequence[str] = ()


class Layer(NamedTuple):
    """One layer of a game's picture, in a form that the site can work out ahead; `precomputed.py` explains how.

    `draw` gets the parts that are on, and must give the same for any two sets whose `weights` add up alike. `cases`
    lists a set for each sum that the site must know. Any other sum gets `otherwise`.
    """

    draw: Callable[[frozenset[int]], Drawn]
    weights: Mapping[int, int]
    cases: Callable[[], Sequence[frozenset[int]]]
    otherwise: Callable[[], Drawn] = Drawn

    @classmethod
    def fixed(cls, drawn: Drawn) -> "Layer":
        """A layer that no tap changes."""
        return cls(lambda _: drawn, {}, lambda: [frozenset()])

    @classmethod
    def of_part(cls, part: int, draw: Callable[[int, bool], Drawn]) -> "Layer":
        """A layer that depends only on whether one part is on."""
        return cls(
            lambda chosen: draw(part, part in chosen), {part: 1}, lambda: [frozenset(), frozenset({part})]
        )


def _turnable(shapes: Sequence[str]) -> str:
    """The shapes, with each text in a group that turns about the text's own middle.

    site.css stands a game upright on a phone, and turns these groups back. CSS could find the middle itself, with
    `transform-box`, but for text WebKit finds a wrong one.
    """

    def grouped(text: re.Match[str]) -> str:
        x, baseline, size = map(float, text.groups())
        return (
            f'<g class="turnable" style="transform-origin:{x:g}px {baseline - 0.35 * size:g}px">{text[0]}</g>'
        )

    return _TEXT.sub(grouped, "".join(shapes))


class Game(LivePicture):
    """A subclass gives the `layers` of its picture, from the bottom up. `chosen` holds the parts that are on."""

    height: float

    def layers(self) -> list[Layer]:
        raise NotImplementedError

    def picture(self) -> Picture:
        drawn = [layer.draw(self.chosen) for layer in self.layers()]
        shapes = [_turnable(each.shapes) for each in drawn]
        return Picture(shapes, self.height, [sentence for each in drawn for sentence in each.sentences])

    def _tables(self) -> list[Table]:
        start, middle, end = map(Table.fixed, frame(self.height))
        shapes, sentences = [], []
        for draw, weights, cases, otherwise in self.layers():
            drawn = {sum(weights.get(part, 0) for part in case): draw(case) for case in cases()}
            other = otherwise()
            shapes.append(
                Table(
                    weights,
                    {key: _turnable(each.shapes) for key, each in drawn.items()},
                    _turnable(other.shapes),
                )
            )
            words = {key: paragraphs(each.sentences) for key, each in drawn.items()}
            sentences.append(Table(weights, words, paragraphs(other.sentences)))
        return [start, *shapes, middle, *sentences, end]

    def _repr_page_(self) -> dict[str, Any]:
        return worked_out(self.control, lambda: self._canvas.html, self._tables, self.chosen)
