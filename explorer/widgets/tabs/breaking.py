"""Break the proof: four switches, an example for each, and what is lost."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import ipywidgets as widgets

from explorer.analysis.audit import Audit
from explorer.analysis.ledger import ledger
from explorer.engine.construction import Run
from explorer.frames.frame import Side
from explorer.frames.sides import damage
from explorer.graph.counting import amount
from explorer.views.words import table
from explorer.widgets.tabs.audit import audit_of
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.workbench import Subject


class Switch(NamedTuple):
    words: str
    intact: Any
    broken: bool
    example: str


SWITCHES = {
    "guard": Switch("turn the guard off", None, False, "random-points"),
    "delete_removable": Switch("keep removable edges", True, False, "removable"),
    "group_high": Switch("do not group high nodes", True, False, "lone-hub"),
    "naive": Switch("naive: the SSA on every node", False, True, "ladder"),
}


def _figures(run: Run, audit: Audit) -> list[str]:
    spanner, unit = run.spanner, run.prologue.tree_weight
    rows = [row for sigma in run.prologue.top_levels() for row in ledger(run, sigma)]
    totals = sum(row.released for row in rows), sum(row.bought for row in rows if row.price == float("inf"))
    stretch = next(check.measured for check in audit if check.claim == "Final stretch")
    numbers = (f"{number:,.2f}" for number in (spanner.lightness, stretch))
    return [f"{len(spanner.edges):,}", *numbers, *(amount(total, unit) for total in totals)]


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

    def _is_broken(self, name: str) -> bool:
        return bool(getattr(self.build.options, name) == SWITCHES[name].broken)

    def _flipped(self, name: str, change: Any) -> None:
        if change.new != self._is_broken(name):
            self.host.change(**{name: SWITCHES[name].broken if change.new else SWITCHES[name].intact})

    def _demonstrate(self, name: str, _button: object) -> None:
        with self.host.status.working():
            self.host.open(Subject.example(SWITCHES[name].example, **{name: SWITCHES[name].broken}))

    def reflect(self) -> None:
        for name, box in self.boxes.items():
            box.value = self._is_broken(name)

    def rebuilt(self) -> None:
        self.reflect()
        self._sides = []
        self.lost.value = "Each switch takes one idea out. <b>Show me</b> opens a graph on which it matters."
        if any(map(self._is_broken, SWITCHES)):
            with self.host.status.working():
                self.lost.value = self._losses()

    def shown(self) -> None:
        self.host.board.exhibit(self._sides)

    def leave(self) -> None:
        self.host.board.exhibit([])

    def _losses(self) -> str:
        options = replace(self.build.options, **{name: switch.intact for name, switch in SWITCHES.items()})
        intact = self.host.workbench.build(self.build.subject, options)
        self._sides = damage(intact.scene, self.build.scene)
        runs = {"intact": intact.scene.run, "broken": self.build.scene.run}
        audits = {name: audit_of(run, self.host.status) for name, run in runs.items()}
        before, after = (
            [check.claim for check in audit if check.holds is False] for audit in audits.values()
        )
        names = ("edges", "lightness", "stretch", "potential released", "weight bought unpaid")
        lost = "; ".join(claim for claim in after if claim not in before) or "none on this graph"
        rows = [
            ("", *runs),
            *zip(names, *(_figures(run, audits[name]) for name, run in runs.items()), strict=True),
        ]
        return f"{table(rows)}<b>Claims that now fail:</b> {lost}."
