"""The controls that choose what is built: the data, ε, k and the constants."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from explorer import examples
from explorer.engine.constants import Constants
from explorer.engine.families import FAMILIES
from explorer.engine.posing.problem import Problem
from explorer.widgets.scrubber import SLIDER

_OPTIONS = ("eps", "k", "constants", "family", "base", "radius")
_EPSILONS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9)


class Settings(widgets.VBox):
    def __init__(self, on_example: Callable[[str], None], on_change: Callable[..., None]) -> None:
        self._quiet = False
        menu = {"style": SLIDER["style"], "layout": {"width": "auto"}}
        self.example = widgets.Dropdown(options=examples.names(), description="example", **menu)
        self.eps = widgets.SelectionSlider(
            options=_EPSILONS, description="ε", continuous_update=False, **SLIDER
        )
        self.k = widgets.IntSlider(2, min=1, max=6, description="k", continuous_update=False, **SLIDER)
        self.constants = widgets.Dropdown(options=["visible", "proven"], description="constants", **menu)
        self.family = widgets.Dropdown(options=list(FAMILIES), description="family", **menu)
        self.base = widgets.Dropdown(options=["sparse", "complete"], description="base", **menu)
        narrow = {"style": SLIDER["style"], "layout": {"width": "130px"}}
        self.radius = widgets.FloatText(1, step=0.1, description="radius", **narrow)
        self.eps.add_class("spanner-eps")
        self.k.add_class("spanner-k")
        menus = [self.example, self.family, self.base, self.radius, self.constants]
        super().__init__(
            [widgets.HBox(row, layout={"flex_flow": "wrap"}) for row in (menus, [self.eps, self.k])]
        )
        self.example.observe(lambda change: None if self._quiet else on_example(change.new), "value")
        for name in _OPTIONS:
            getattr(self, name).observe(partial(self._changed, on_change, name), "value")

    def _changed(self, on_change: Callable[..., None], name: str, change: Any) -> None:
        if not self._quiet:
            on_change(**{name: change.new})

    def reflect(self, name: str, problem: Problem) -> None:
        """Show the settings of the picture on screen, without building anything."""
        options, family = problem.options, problem.family
        of_points = problem.graph.source.points is not None
        self._quiet = True
        try:
            if name not in self.example.options:
                self.example.options = (name, *self.example.options)
            self.example.value = name
            if options.eps not in self.eps.options:
                self.eps.options = sorted((options.eps, *self.eps.options))
            self.eps.value = options.eps
            self.k.max = max(self.k.max, options.k)
            self.k.value, self.k.disabled = options.k, not family.uses_k
            self.family.options = [each.name for each in FAMILIES.values() if of_points or not each.geometric]
            self.family.value = family.name
            self.base.value, self.base.disabled = options.base, not family.geometric
            self.radius.value, self.radius.disabled = options.radius, family.name != "unit-disk"
            if isinstance(options.constants, Constants):
                named = [("visible", "visible"), ("proven", "proven")]
                self.constants.options = [*named, ("set by hand", options.constants)]
            self.constants.value = options.constants
        finally:
            self._quiet = False
