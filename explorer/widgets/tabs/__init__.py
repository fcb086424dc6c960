"""The contents of the tabs that need the kernel. `frames/tabs.py` lists all tabs; the browser draws the others."""

from typing import Any

import ipywidgets as widgets

from explorer.frames.tabs import BREAK_IT, TABS
from explorer.widgets.builds import Build
from explorer.widgets.tabs.audit import AuditPanel
from explorer.widgets.tabs.breaking import Breaking
from explorer.widgets.tabs.comparison import Comparison
from explorer.widgets.tabs.drawing import Drawing
from explorer.widgets.tabs.files import Files
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.tabs.sharing import Sharing

_PANELS: dict[str, type[Panel]] = {
    "Audit": AuditPanel,
    BREAK_IT: Breaking,
    "Draw": Drawing,
    "Compare": Comparison,
    "Files": Files,
    "Share": Sharing,
}


class Tabs(widgets.VBox):
    """Holds the `Panel` of the open tab. Only that one is kept up to date."""

    def __init__(self, host: Host) -> None:
        super().__init__()
        self.add_class("spanner-kernel-panel")
        self._host = host
        self.panels: dict[str, Panel] = {}
        host.player.observe(self._switched, "tab")
        host.player.observe(lambda _: self.panel.moved() if self.panel else None, "at")

    @property
    def panel(self) -> Panel | None:
        return self.panels.get(self._host.player.tab)

    def turn_to(self, title: str) -> None:
        titles = {each.lower(): each for each in TABS}
        if str(title).lower() not in titles:
            raise ValueError(f"There is no tab {title!r}. The tabs are {', '.join(TABS)}.")
        self._host.player.turn_to(titles[title.lower()])

    def follow(self, build: Build) -> None:
        self._build = build
        if self.panel:
            self.panel.follow(build)

    def reflect(self) -> None:
        if self.panel:
            self.panel.reflect()

    def _switched(self, change: Any) -> None:
        if change.old in self.panels:
            self.panels[change.old].leave()
        if change.new in _PANELS and change.new not in self.panels:
            self.panels[change.new] = _PANELS[change.new](self._host)
        if isinstance(self.panel, Sharing):
            self.panel.came_from = change.old
        self.children = [self.panel] if self.panel else []
        self.follow(self._build)
