"""The Share tab: the current view as a line of code, and as a handout that needs no Python."""

from html import escape

import ipywidgets as widgets

from explorer.views.code import view_code
from explorer.views.handout import handout
from explorer.views.words import download_link
from explorer.widgets.tabs.panel import Host, Panel


class Sharing(Panel):
    came_from: str

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.code, self.link = widgets.HTML(), widgets.HTML()
        self.export = widgets.Button(description="Make handout")
        note = widgets.HTML("To save a figure for slides, point at it and press <b>SVG</b> or <b>PNG</b>.")
        self.children = [self.code, widgets.HBox([self.export, self.link]), note]
        self.export.on_click(lambda _: self._export())

    def shown(self) -> None:
        self.link.value = "One HTML file in which the levels play offline."
        self.moved()

    def moved(self) -> None:
        dataset, player = self.build.dataset, self.host.player
        place = player.place if player.level else None
        line = view_code(dataset.code, dataset.data, self.build.options, place, self.came_from)
        self.code.value = f"This view as code (click to select it): <code>{escape(line)}</code>"

    def _export(self) -> None:
        with self.host.status.working():
            dataset = self.build.dataset
            page = handout(self.build.scene, dataset.name, dataset.data, self.host.player.place)
            self.link.value = download_link("spanner.html", page.encode())
