"""The row of controls: the data, the level, ε and k in plain view, and the rest folded away."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import ipywidgets as widgets

from explorer.engine.constants import NAMED_CONSTANTS, Constants
from explorer.engine.families import FAMILIES
from explorer.engine.problem import Problem
from explorer.examples.groups import GROUPS
from explorer.frames.difference import EPSILONS, uses_eps
from explorer.widgets.showing import set_tooltip

_OPTIONS = ("eps", "k", "constants", "family", "base", "radius")
_NAMED = [(name, name) for name in NAMED_CONSTANTS]
TIGHT = {
    "description_width": "initial"
}  # a style in which a control's label takes no more room than it needs


def _entry(heading: str, name: str) -> tuple[str, str]:
    """A Dropdown has no headings, so each label carries its own, and controls.js makes groups of them."""
    return f"{heading}: {name}", name


def _ratio(constants: Constants) -> str:
    fraction = Fraction(constants.ratio).limit_denominator(10_000)
    return (
        str(fraction)
        if fraction.numerator == 1 and float(fraction) == constants.ratio
        else f"{constants.ratio:.3g}"
    )


def _what_holds_the_stretch(problem: Problem) -> str:
    if problem.guarded:
        return "The guard checks the stretch, by searches."
    if problem.certified:
        return "Sums of potentials make the stretch certain, with no search."
    return (
        "Nothing checks the stretch."
        if problem.proven_edge_stretch is None
        else "The theorem gives the stretch."
    )


class Settings(widgets.HBox):
    def __init__(self, on_example: Callable[[str], None], on_change: Callable[..., None]) -> None:
        # While quiet, the controls are being set by `reflect`, and their changes start no run.
        self._quiet, self._name = False, ""
        on_release = {"continuous_update": False, "style": TIGHT}
        entries = [_entry(heading, name) for heading, names in GROUPS.items() for name in names]
        self.example = widgets.Dropdown(options=entries, description="example", style=TIGHT)
        self.level = widgets.IntSlider(1, min=1, max=1, description="level", style=TIGHT)
        self.eps = widgets.SelectionSlider(options=EPSILONS, description="slack ε", **on_release)
        self.k = widgets.IntSlider(2, min=1, max=6, description="k", **on_release)
        set_tooltip(
            self.eps, "The slack in the stretch. The paper's ε is another number: the ratio, under settings"
        )
        set_tooltip(self.k, "The stretch is (2k − 1)(1 + ε)")
        self.constants = widgets.Dropdown(options=_NAMED, description="constants")
        self.family = widgets.Dropdown(options=list(FAMILIES), description="family")
        self.base = widgets.Dropdown(options=["sparse", "complete"], description="base")
        self.radius = widgets.FloatText(1, step=0.1, description="radius")
        self.in_use = widgets.HTML()
        folded = widgets.VBox([self.family, self.base, self.radius, self.constants, self.in_use])
        more = widgets.Accordion([folded], selected_index=None).add_class("spanner-more")
        more.set_title(0, "settings")
        super().__init__([self.example, self.level, self.eps, self.k, more])
        self.add_class("spanner-controls")
        for name in ("example", "level", "eps", "k"):
            getattr(self, name).add_class(f"spanner-{name}")
        self.example.observe(lambda change: None if self._quiet else on_example(change.new), "value")
        for name in _OPTIONS:
            getattr(self, name).observe(partial(self._changed, on_change, name), "value")

    def _changed(self, on_change: Callable[..., None], name: str, change: Any) -> None:
        if not self._quiet:
            on_change(**{name: change.new})

    def reflect(self, name: str, problem: Problem, has_levels: bool) -> None:
        """Sets the controls to the settings of the run on show, without starting another run."""
        options, family, constants = problem.options, problem.family, problem.constants
        of_points, same_data = problem.graph.source.points is not None, self._name == name
        self._quiet = True
        try:
            if name not in dict(self.example.options).values():
                self.example.options = (_entry("Your own", name), *self.example.options)
            self.example.value = self._name = name
            self.level.disabled, self.level.readout = not has_levels, has_levels
            self._reflect_eps(problem)
            self.k.max = max(self.k.max, options.k)
            self.k.value, self.k.disabled, self.k.readout = options.k, not family.uses_k, family.uses_k
            self.k.description = "k" if family.uses_k else "k (not used)"
            self.family.options = [each.name for each in FAMILIES.values() if of_points or not each.geometric]
            self.family.value = family.name
            for control, value, applies in (
                (self.base, options.base, family.geometric),
                (self.radius, options.radius, family.name == "unit-disk"),
            ):
                control.value, control.disabled, control.layout.display = (
                    value,
                    not applies,
                    None if applies else "none",
                )
            if isinstance(options.constants, Constants):
                self.constants.options = [*_NAMED, ("set by hand", options.constants)]
            elif not same_data:
                self.constants.options = _NAMED
            self.constants.value = options.constants
            self.in_use.value = (
                f"Each level is lighter than the next by the ratio {_ratio(constants)}, which is the paper’s ε. "
                f"A band spans a factor 1 + {constants.band_width:.3g}. A cluster is high from "
                f"{constants.high_degree:,.0f} band edges. {_what_holds_the_stretch(problem)}"
            )
        finally:
            self._quiet = False

    def _reflect_eps(self, problem: Problem) -> None:
        eps, used = problem.options.eps, uses_eps(problem)
        values = sorted({eps, *EPSILONS})
        # The paper's ε is the ratio, which is then the only one that the run knows.
        labels = [f"{value:g}" if used or value != eps else _ratio(problem.constants) for value in values]
        if self.eps.options != (options := tuple(zip(labels, values, strict=True))):
            self.eps.options = options
        self.eps.value, self.eps.disabled = eps, not used
        self.eps.description = "slack ε" if used else "paper’s ε"
