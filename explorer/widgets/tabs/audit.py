"""The Audit tab: the paper's claims, checked on the run on show. Choosing one highlights its worst case on the map."""

from html import escape

import ipywidgets as widgets

from explorer.auditing import Audit, Check, audit_levels
from explorer.auditing.report import Section, caveat, evidence, sign, tally
from explorer.engine.construction import Run
from explorer.frames.answers import claim_answer
from explorer.frames.opening import Place
from explorer.results.exports import exports_of
from explorer.widgets.rows import Rows
from explorer.widgets.status import Status
from explorer.widgets.tabs.panel import Host, Panel


def audit_of(run: Run, status: Status) -> Audit:
    levels = status.counting("audit", run.levels, len(run.levels))
    return audit_levels(run.prologue, levels, run.spanner, exports_of(run.spanner))


def _row(check: Check) -> str:
    return (
        f"{sign(check.state)}<span>{escape(check.statement)} <i>{escape(caveat(check))}</i>"
        f"<small><b>{escape(check.claim)}</b> · {escape(evidence(check))}</small></span>"
    )


def _heading(section: Section) -> dict[str, object]:
    """Failures come first in a section, and show without a click."""
    title, checks = section
    failures = sum(check.holds is False for check in checks)
    return {"title": f"<b>{title}</b> <span>{tally(checks)}</span>", "count": len(checks), "shown": failures}


class AuditPanel(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.checks: list[Check] = []
        self.verdict = widgets.HTML().add_class("spanner-verdict")
        self.table = Rows(label="Claims").add_class("spanner-audit")
        self.children = [self.verdict, self.table]
        self.table.observe(lambda change: self._light(change.new), "chosen")

    def rebuilt(self) -> None:
        self.table.chosen, self.table.rows, self.table.sections = -1, [], []
        self.verdict.value = "No audit yet. If it was stopped, leave this tab and come back."
        with self.host.status.working():
            audit = audit_of(self.build.scene.run, self.host.status)
            sections = audit.sections()
            self.checks = [check for section in sections for check in section.checks]
            self.verdict.value = audit.verdict_html()
            with self.table.hold_sync():
                self.table.rows = [_row(check) for check in self.checks]
                self.table.sections = [_heading(section) for section in sections]

    def leave(self) -> None:
        """If the audit was stopped, forgets the build, so that coming back runs it again."""
        if not self.table.rows:
            del self.build

    def _light(self, row: int) -> None:
        if row < 0:
            return
        check = self.checks[row]
        if check.level is not None and check.sigma is not None:
            self.host.player.go(Place.of(self.build.scene.run.level(check.level, check.sigma)))
        self.host.player.show_answer(claim_answer(self.build.scene, check))
