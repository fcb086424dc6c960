"""The Break it tab. Its switches and words are in views/breaking.py."""

from functools import partial
from typing import Any

import ipywidgets as widgets

from explorer.frames.frame import Side
from explorer.frames.sides import damage
from explorer.views.breaking import INVITATION, SWITCHES, broken_in, losses, switched
from explorer.widgets.builds import Dataset
from explorer.widgets.tabs.audit import audit_of
from explorer.widgets.tabs.panel import Host, Panel


class Breaking(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.boxes, self.buttons, self.lost = {}, {}, widgets.HTML()
        self._sides: list[Side] = []
        for name, switch in SWITCHES.items():
            self.boxes[name] = widgets.Checkbox(description=switch.words, indent=False)
            self.buttons[name] = widgets.Button(description="show me", tooltip=f"An example: {switch.words}")
            self.boxes[name].observe(partial(self._flipped, name), "value")
            self.buttons[name].on_click(partial(self._demonstrate, name))
        rows = widgets.VBox([widgets.HBox([self.boxes[name], self.buttons[name]]) for name in SWITCHES])
        self.children = [rows, self.lost]

    def _flipped(self, name: str, change: Any) -> None:
        if change.new != (name in broken_in(self.build.options)):
            self.host.change(**{name: SWITCHES[name].broken if change.new else SWITCHES[name].intact})

    def _demonstrate(self, name: str, _button: object) -> None:
        with self.host.status.working():
            self.host.open(Dataset.example(SWITCHES[name].example, **{name: SWITCHES[name].broken}))

    def reflect(self) -> None:
        for name, box in self.boxes.items():
            box.value = name in broken_in(self.build.options)

    def rebuilt(self) -> None:
        self.reflect()
        self._sides = []
        self.lost.value = INVITATION
        if broken_in(self.build.options):
            with self.host.status.working():
                self.lost.value = self._losses()

    def shown(self) -> None:
        self.host.player.show_sides(self._sides)

    def leave(self) -> None:
        self.host.player.show_sides([])

    def _losses(self) -> str:
        intact = self.host.builds.build(self.build.dataset, switched(self.build.options))
        self._sides = damage(intact.scene, self.build.scene)
        runs = intact.scene.run, self.build.scene.run
        return losses(*((run, audit_of(run, self.host.status)) for run in runs))
