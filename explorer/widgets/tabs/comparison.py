"""The Compare tab: the construction beside other spanner algorithms. It computes only when a button is pressed."""

import ipywidgets as widgets

from explorer.analysis.comparison import METHODS, SWEEPS, compare, sweep
from explorer.frames.sides import baseline
from explorer.views.comparison_view import KEY, SweepView, table
from explorer.widgets.bridge import BokehPane
from explorer.widgets.freeing import close_whole
from explorer.widgets.tabs.panel import Host, Panel


class Comparison(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.compare, self.sweep_eps, self.sweep_k = (
            widgets.Button(description=text) for text in ("Compare", "Sweep ε", "Sweep k")
        )
        self.results = widgets.VBox()
        self.children = [
            widgets.HTML("The framework beside pruning, path-greedy, NetworkX and the tree alone."),
            widgets.HBox([self.compare, self.sweep_eps, self.sweep_k]),
            self.results,
        ]
        self.compare.on_click(lambda _: self._show_comparison())
        self.sweep_eps.on_click(lambda _: self._sweep("eps", "ε"))
        self.sweep_k.on_click(lambda _: self._sweep("k", "k"))

    def rebuilt(self) -> None:
        """Results for other settings would mislead, so they go."""
        self.sweep_k.disabled = not self.build.scene.run.problem.family.uses_k
        self._replace_results()

    def leave(self) -> None:
        self.host.player.show_sides([])

    def _replace_results(self, *parts: widgets.Widget) -> None:
        earlier, self.results.children = self.results.children, parts
        close_whole(*earlier)

    def _show_comparison(self) -> None:
        with self.host.status.working():
            results = compare(self.build.dataset.data, self.build.options)
            entries = list(self.host.status.counting("comparison", results, len(METHODS)))
            self._replace_results(widgets.HTML(table(entries)))
            # The MST is in all the others.
            self.host.player.show_sides(
                [baseline(entry.method, entry.spanner) for entry in entries if entry.method != "MST"]
            )

    def _sweep(self, name: str, symbol: str) -> None:
        with self.host.status.working():
            results = sweep(self.build.dataset.data, self.build.options, name)
            view, total = SweepView(), len(METHODS) * len(SWEEPS[name])
            view.show(symbol, list(self.host.status.counting("comparison", results, total)))
            self._replace_results(widgets.HTML(KEY), BokehPane(view.root))
