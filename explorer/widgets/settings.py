"""The controls that choose what is built: the data, ε, k and the constants."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets

from explorer import examples
from explorer.engine.constants import Constants
from explorer.engine.options import Options
from explorer.widgets.scrubber import SLIDER

OWN = "your data"
_EPSILONS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9)


class Settings(widgets.HBox):
    def __init__(self, on_example: Callable[[str], None], on_change: Callable[[], None]) -> None:
        self._quiet = False
        menu = {"style": SLIDER["style"], "layout": {"width": "auto"}}
        self.example = widgets.Dropdown(options=examples.names(), description="example", **menu)
        self.eps = widgets.SelectionSlider(
            options=_EPSILONS, description="ε", continuous_update=False, **SLIDER
        )
        self.k = widgets.IntSlider(2, min=1, max=6, description="k", continuous_update=False, **SLIDER)
        self.constants = widgets.Dropdown(options=["visible", "proven"], description="constants", **menu)
        self.eps.add_class("spanner-eps")
        self.k.add_class("spanner-k")
        super().__init__([self.example, self.constants, self.eps, self.k], layout={"flex_flow": "wrap"})
        self.example.observe(lambda change: None if self._quiet else on_example(change.new), "value")
        for control in (self.eps, self.k, self.constants):
            control.observe(lambda _: None if self._quiet else on_change(), "value")

    @property
    def chosen(self) -> Mapping[str, Any]:
        return {"eps": self.eps.value, "k": self.k.value, "constants": self.constants.value}

    def reflect(self, name: str, options: Options, uses_k: bool) -> None:
        """Show the settings of the picture on screen, without building anything."""
        self._quiet = True
        try:
            if name not in self.example.options:
                self.example.options = (name, *examples.names())
            self.example.value = name
            if options.eps not in self.eps.options:
                self.eps.options = sorted((options.eps, *self.eps.options))
            self.eps.value = options.eps
            self.k.max = max(self.k.max, options.k)
            self.k.value, self.k.disabled = options.k, not uses_k
            if isinstance(options.constants, Constants):
                named = [("visible", "visible"), ("proven", "proven")]
                self.constants.options = [*named, ("set by hand", options.constants)]
            self.constants.value = options.constants
        finally:
            self._quiet = False
