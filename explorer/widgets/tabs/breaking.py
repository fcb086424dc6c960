"""Break the proof: four switches, an example for each, and what is lost."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import ipywidgets as widgets

from explorer.analysis.audit import Audit
from explorer.engine.construction import Run
from explorer.frames.frame import Side
from explorer.frames.sides import damage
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
    "guard": Switch("turn the guard off", None, False, "horseshoe"),
    "delete_removable": Switch("keep removable edges", True, False, "removable"),
    "group_high": Switch("do not group high nodes", True, False, "lone-hub"),
    "naive": Switch("naive: clusters ignore edges", False, True, "tall-ladder-small"),
}
# What it means when a claim fails, the gravest first. The audit's own statements assume the lessons' words.
_FAILURES = {
    "A detour is longer than promised": ("Final stretch",),
    "A level releases too little to pay for its edges": ("Claim 4.31", "Lemma 4.21(3), 6.15, average"),
    "Edges are bought that the tree could replace": ("Definition 4.15(3)",),
    "Clusters do not merge across the edges that they buy": ("Lemma 6.4(5)",),
    "A hub is not merged with its neighbours": ("Lemma 6.1(2)",),
    "A hub’s edges lead to clusters that cannot pay": ("Lemma 4.21(4), 6.11(2)",),
    "A merge releases too little potential, or even costs some": (
        "Lemma 6.4(4)",
        "Lemma 6.14",
        "Lemma 4.21(3), 6.15, sign",
    ),
    "Clusters with few edges are treated as hubs": ("Lemma 4.21(1)",),
    "Clusters that must pay are merged with ones that cannot": ("Lemma 4.21(2), 6.11(1)",),
}


def _figures(run: Run, audit: Audit) -> list[str]:
    stretch = next(check for check in audit if check.claim == "Final stretch")
    measured = f"{stretch.measured:,.2f}"
    return [
        f"{len(run.spanner.edges):,}",
        f"{run.spanner.lightness:,.2f}",
        measured if stretch.holds else f'<b class="spanner-warning">✗ {measured}, broken</b>',
    ]


def _failures(intact: Audit, broken: Audit) -> str:
    """The claims that fail only in the broken run, in words."""
    before = {check.claim for check in intact if check.holds is False}
    failed = {check.claim: check for check in broken if check.holds is False and check.claim not in before}
    items = []
    for words, claims in _FAILURES.items():
        if names := [claim for claim in claims if failed.pop(claim, None)]:
            items.append((words, "; ".join(names)))
    items += [(f"“{check.statement}” is false", claim) for claim, check in failed.items()]
    lines = "".join(f"<div>✗ {words} <small>({names})</small></div>" for words, names in items)
    return f"<b>What now fails</b>{lines}" if items else "No further claim fails on this graph."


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
        rows = [
            ("", "edges", "lightness", f"stretch ≤ {intact.scene.run.spanner.stretch_bound:,.2f}"),
            *((name, *_figures(run, audits[name])) for name, run in runs.items()),
        ]
        return table(rows) + _failures(*audits.values())
