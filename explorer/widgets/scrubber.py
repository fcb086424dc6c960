"""The controls that choose a level: sliders for i and σ, and back, play and forward in the paper's order."""

from collections.abc import Callable, Sequence

import ipywidgets as widgets

from explorer.engine.level import Level
from explorer.views.scene import liveliest

SLIDER = {"style": {"description_width": "initial"}, "layout": {"flex": "1 1 200px", "width": "auto"}}


class Scrubber(widgets.HBox):
    def __init__(self, on_move: Callable[[], None]) -> None:
        self._on_move = on_move
        self._levels: Sequence[Level] = ()
        self._moving = False
        self.current: Level | None = None
        self.level = widgets.IntSlider(1, min=1, description="level i", **SLIDER).add_class("spanner-level")
        self.sigma = widgets.SelectionSlider(options=[1], description="hierarchy σ", **SLIDER)
        self.play = widgets.Play(interval=900, show_repeat=False, layout={"width": "auto"})
        self.back = widgets.Button(description="‹ back", layout={"width": "80px"})
        self.forward = widgets.Button(description="forward ›", layout={"width": "90px"})
        super().__init__(
            [self.back, self.play, self.forward, self.level, self.sigma], layout={"flex_flow": "wrap"}
        )
        self.back.on_click(lambda _: self._go(self.play.value - 1))
        self.forward.on_click(lambda _: self._go(self.play.value + 1))
        self.play.observe(lambda change: self._go(change.new), "value")
        self.level.observe(lambda _: self._slid(), "value")
        self.sigma.observe(lambda _: self._slid(), "value")

    def offer(self, levels: Sequence[Level], stay: bool) -> None:
        """Take new levels. With `stay`, keep the place if its band has edges; else go to the liveliest."""
        here = (self.level.value, self.sigma.value)
        self._levels = levels
        for control in self.children:
            control.disabled = not levels
        if not levels:
            self.current = None
            self._on_move()
            return
        same = [
            level for level in levels if stay and (level.index, level.sigma) == here and len(level.band_edges)
        ]
        self._go(levels.index(same[0] if same else liveliest(levels)))

    def go(self, level: Level) -> None:
        self._go(self._levels.index(level))

    def _slid(self) -> None:
        if self._levels and not self._moving:
            hierarchy = [level for level in self._levels if level.sigma == self.sigma.value]
            self._go(self._levels.index(hierarchy[min(self.level.value, len(hierarchy)) - 1]))

    def _go(self, turn: int) -> None:
        if self._moving or not 0 <= turn < len(self._levels):
            return
        self.current = level = self._levels[turn]
        self._moving = True
        try:
            # The picture is sent before the controls that only echo it.
            self._on_move()
            sigmas = tuple(sorted({each.sigma for each in self._levels}))
            if sigmas != self.sigma.options:
                self.sigma.options = sigmas
            self.sigma.value = level.sigma
            self.level.max = max(each.index for each in self._levels if each.sigma == level.sigma)
            self.level.value = level.index
            self.play.max = len(self._levels) - 1
            self.play.value = turn
            self.back.disabled, self.forward.disabled = turn == 0, turn == self.play.max
        finally:
            self._moving = False
