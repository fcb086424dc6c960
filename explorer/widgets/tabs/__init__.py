"""The tabs under the maps. Only the one that shows is computed."""

import ipywidgets as widgets

from explorer.analysis.stages import Stage
from explorer.engine.level import Level
from explorer.widgets.tabs.audit import AuditPanel
from explorer.widgets.tabs.breaking import Breaking
from explorer.widgets.tabs.charts import HierarchyPanel, LedgerPanel, WeightPanel
from explorer.widgets.tabs.comparison import Comparison
from explorer.widgets.tabs.drawing import Drawing
from explorer.widgets.tabs.files import Files
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.tabs.sharing import Sharing
from explorer.widgets.tabs.steps import Steps
from explorer.widgets.workbench import Build

_PANELS: dict[str, type[Panel]] = {
    "Ledger": LedgerPanel,
    "Steps": Steps,
    "Audit": AuditPanel,
    "Weights": WeightPanel,
    "Hierarchy": HierarchyPanel,
    "Break it": Breaking,
    "Draw": Drawing,
    "Compare": Comparison,
    "Files": Files,
    "Share": Sharing,
}


class Tabs(widgets.Tab):
    def __init__(self, host: Host) -> None:
        super().__init__([widgets.VBox() for _ in _PANELS], titles=tuple(_PANELS))
        self._host = host
        self.large = False
        self.observe(self._switched, "selected_index")

    @property
    def panel(self) -> Panel:
        holder = self.children[self.selected_index]
        if not holder.children:
            holder.children = [_PANELS[self.titles[self.selected_index]](self._host)]
        panel = holder.children[0]
        if self.large and hasattr(panel, "pane"):
            panel.pane.enlarge()
        return panel

    def turn_to(self, title: str) -> Panel:
        titles = [each.lower() for each in self.titles]
        if str(title).lower() not in titles:
            raise ValueError(f"There is no tab {title!r}. The tabs are {', '.join(self.titles)}.")
        self.selected_index = titles.index(title.lower())
        return self.panel

    def open_at(self, stage: Stage) -> None:
        self.turn_to("Steps").slider.value = stage

    def follow(self, build: Build, level: Level | None) -> None:
        self._shown = build, level
        self.panel.follow(build, level)

    def reflect(self) -> None:
        self.panel.reflect()

    def _switched(self, change: dict[str, int]) -> None:
        came_from = self.titles[change["old"]], self._host.board.stage
        self.children[change["old"]].children[0].leave()
        if isinstance(self.panel, Sharing):
            self.panel.came_from = came_from
        self.panel.follow(*self._shown)
