"""The tabs that are one chart each: the ledger, the weight axis and the hierarchy."""

import ipywidgets as widgets

from explorer.views.icicle_view import IcicleView
from explorer.views.ledger_view import LedgerView
from explorer.views.weight_view import WeightView
from explorer.widgets.bridge import BokehPane
from explorer.widgets.tabs.panel import NO_LEVELS, Host, Panel


class LedgerPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._view = LedgerView()
        self.pane, self.sums = BokehPane(self._view.root), widgets.HTML()
        self.children = [self.pane, self.sums]

    def moved(self) -> None:
        self.pane.layout.display = None if self.level else "none"
        with self.pane.batch():
            self.sums.value = self._view.show(self.build.scene, self.level) if self.level else NO_LEVELS


class WeightPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._view = WeightView()
        self.pane = BokehPane(self._view.root)
        self.children = [self.pane]
        for plot in (self._view.bars, self._view.bands):
            self.pane.on_tap(plot, self.tapped)

    def moved(self) -> None:
        with self.pane.batch():
            self._view.show(self.build.scene, self.level)

    def tapped(self, x: float, _y: float, _pixel: float) -> None:
        if level := self._view.level_at(self.build.scene, x):
            self.host.go(level)


class HierarchyPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._view = IcicleView()
        self.pane, self._empty = BokehPane(self._view.plot), widgets.HTML(NO_LEVELS)
        self.pane.on_tap(self._view.plot, self.tapped)

    def moved(self) -> None:
        self.children = [self.pane if self.level else self._empty]
        self.host.board.on_cluster = self._view.light
        if self.level:
            with self.pane.batch():
                self._view.show(self.build.scene, self.level)

    def leave(self) -> None:
        self._view.light(1, None)
        self.host.board.on_cluster = None

    def tapped(self, x: float, y: float, _pixel: float) -> None:
        if self.level and (found := self._view.cluster_at(x, y)):
            hierarchy = self.build.scene.run.hierarchy(self.level.sigma)
            self.host.go(hierarchy[min(found[0], len(hierarchy)) - 1])
            self.host.board.explain_cluster(*found)
