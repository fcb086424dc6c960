"""The framework beside its baselines. It computes only when asked."""

from collections.abc import Iterable
from typing import TypeVar

import ipywidgets as widgets

from explorer.analysis.comparison import METHODS, SWEEPS, compare, sweep
from explorer.views.comparison_view import KEY, SideBySide, SweepView, table
from explorer.widgets.bridge import BokehPane
from explorer.widgets.tabs.panel import Host, Panel

Item = TypeVar("Item")


class Comparison(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.compare, self.sweep_eps, self.sweep_k = (
            widgets.Button(description=text) for text in ("Compare", "Sweep ε", "Sweep k")
        )
        self.progress = widgets.IntProgress()
        self.results = widgets.VBox()
        self.children = [
            widgets.HBox([self.compare, self.sweep_eps, self.sweep_k, self.progress]),
            self.results,
        ]
        self.compare.on_click(lambda _: self._show_comparison())
        self.sweep_eps.on_click(lambda _: self._sweep("eps", "ε"))
        self.sweep_k.on_click(lambda _: self._sweep("k", "k"))

    def rebuilt(self) -> None:
        """Results for other settings would mislead, so they go."""
        self.sweep_k.disabled = not self.build.scene.run.problem.family.uses_k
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
        with self.host.status.working():
            entries = self._with_progress(compare(self.build.subject.data, self.build.options), len(METHODS))
            view = SideBySide()
            view.show(entries, self.build.scene)
            self._replace_results(widgets.HTML(table(entries)), BokehPane(view.root))

    def _sweep(self, name: str, symbol: str) -> None:
        with self.host.status.working():
            results = sweep(self.build.subject.data, self.build.options, name)
            view = SweepView()
            view.show(symbol, self._with_progress(results, len(METHODS) * len(SWEEPS[name])))
            self._replace_results(widgets.HTML(KEY), BokehPane(view.root))
