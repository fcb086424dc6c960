"""The fold that compares the framework with its baselines. It computes only when asked."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from typing import Any, TypeVar

import ipywidgets as widgets

from explorer.analysis.comparison import METHODS, SWEEPS, compare, sweep
from explorer.views.comparison_view import KEY, SideBySide, SweepView, table
from explorer.views.scene import Scene
from explorer.widgets.bridge import BokehPane

Item = TypeVar("Item")


class Comparison(widgets.VBox):
    def __init__(self, showing_errors: Callable[[], AbstractContextManager[None]]) -> None:
        self._showing_errors = showing_errors
        self.compare, self.sweep_eps, self.sweep_k = (
            widgets.Button(description=text) for text in ("Compare", "Sweep ε", "Sweep k")
        )
        self.progress = widgets.IntProgress()
        self.results = widgets.VBox()
        buttons = widgets.HBox([self.compare, self.sweep_eps, self.sweep_k, self.progress])
        super().__init__([buttons, self.results])
        self.compare.on_click(lambda _: self._show_comparison())
        self.sweep_eps.on_click(lambda _: self._sweep("eps", "ε"))
        self.sweep_k.on_click(lambda _: self._sweep("k", "k"))

    def follow(self, data: Any, scene: Scene) -> None:
        """Results for other settings would mislead, so they go."""
        self._data, self._scene = data, scene
        self.sweep_k.disabled = not scene.run.problem.family.uses_k
        self.progress.value = 0
        self._replace_results()

    def _replace_results(self, *parts: widgets.Widget) -> None:
        earlier, self.results.children = self.results.children, parts
        for part in earlier:
            part.close()

    def _with_progress(self, items: Iterable[Item], count: int) -> list[Item]:
        self.progress.value, self.progress.max = 0, count
        done = []
        for item in items:
            done.append(item)
            self.progress.value += 1
        return done

    def _show_comparison(self) -> None:
        with self._showing_errors():
            entries = self._with_progress(compare(self._data, self._scene.run.problem.options), len(METHODS))
            view = SideBySide()
            view.show(entries, self._scene.positions)
            self._replace_results(widgets.HTML(table(entries)), BokehPane(view.root))

    def _sweep(self, name: str, symbol: str) -> None:
        with self._showing_errors():
            results = sweep(self._data, self._scene.run.problem.options, name)
            view = SweepView()
            view.show(symbol, self._with_progress(results, len(METHODS) * len(SWEEPS[name])))
            self._replace_results(widgets.HTML(KEY), BokehPane(view.root))
