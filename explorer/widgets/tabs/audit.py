"""The audit of the run on show. Choosing a claim lights its tightest or offending case."""

from html import escape

import ipywidgets as widgets

from explorer.analysis.audit import Audit, Check, audit_levels
from explorer.analysis.audit.check import LOOKS, figures, tally
from explorer.engine.construction import Run
from explorer.frames.answers import claim_answer
from explorer.frames.opening import Place
from explorer.widgets.rows import Rows
from explorer.widgets.status import Status
from explorer.widgets.tabs.panel import Host, Panel


def audit_of(run: Run, status: Status) -> Audit:
    return audit_levels(run.prologue, status.counting(run.levels, len(run.levels)), lambda: run.spanner)


def _row(check: Check) -> str:
    sign, colour = LOOKS[check.state]
    return (
        f'<b style="flex:0 0 1em;color:{colour}" title="{check.state}">{sign}</b>'
        f"<span><b>{escape(check.claim)}</b> {escape(check.quantity)}: {figures(check)}</span>"
    )


class AuditPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.checks: list[Check] = []
        self.tally, self.table = widgets.HTML(), Rows(label="Claims").add_class("spanner-audit")
        self.children = [self.tally, self.table]
        self.table.observe(lambda change: self._light(change.new), "chosen")

    def rebuilt(self) -> None:
        self.table.chosen, self.table.rows, self.tally.value = (
            -1,
            [],
            "No audit yet. If it was stopped, leave this tab and come back.",
        )
        with self.host.status.working():
            audit = audit_of(self.build.scene.run, self.host.status)
            self.checks = sorted(audit, key=lambda check: list(LOOKS).index(check.state))
            self.tally.value = f"{tally(audit)} &ensp; Choose a row to see its tightest case."
            self.table.rows = [_row(check) for check in self.checks]

    def leave(self) -> None:
        if not self.table.rows:
            del self.build

    def _light(self, row: int) -> None:
        if row < 0:
            return
        check = self.checks[row]
        if check.level is not None and check.sigma is not None:
            self.host.board.go(Place.of(self.build.scene.run.level(check.level, check.sigma)))
        self.host.board.tell(claim_answer(self.build.scene, check))
