from dataclasses import replace

import explorer
from explorer.examples import load
from explorer.widgets.tabs import audit
from tests.widgets.driving import tab


def test_it_leads_with_a_verdict_and_shows_each_failure_with_its_reason():
    panel = tab(explorer.explore(load("town-and-trail")), "Audit")
    assert "followed every rule" in panel.verdict.value
    first, shown = 0, []
    for section, title in zip(panel.table.sections, ("Rules followed", "Stretch", "Lightness"), strict=True):
        assert title in section["title"]
        shown += range(first, first + section["shown"])
        first += section["count"]
    assert first == len(panel.checks) == len(panel.table.rows)
    assert shown == [row for row, check in enumerate(panel.checks) if check.holds is False] != []
    assert all("it needs" in panel.table.rows[row] for row in shown)
    assert "1/256, and here it is 1/4" in panel.table.rows[shown[0]]


def test_a_fault_is_the_verdict(monkeypatch):
    true = audit.audit_of
    monkeypatch.setattr(
        audit,
        "audit_of",
        lambda run, status: true(replace(run, spanner=replace(run.spanner, repaired=7)), status),
    )
    panel = tab(explorer.explore(load("step-4")), "Audit")
    assert "has a fault" in panel.verdict.value
    assert (panel.checks[0].claim, panel.table.sections[0]["shown"]) == ("Figures", 1)
