"""`Audit`, the result that the user sees: its verdict in words, and its table of checks as text or HTML.

A `Check` (check.py) is one row of the table: a rule or bound of the paper, with the worst value measured in this run.
Its `state` is one of the four in `_STATE_STYLES`. Only "fails" is a fault, because the paper promises nothing where a
hypothesis is unmet. The explorer's Audit tab is built from the same functions.
"""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from explorer.auditing.check import Check, number

# Each state's sign and colour. The sign lets the table be read without telling colours apart.
_STATE_STYLES = {
    "fails": ("✗", "#D55E00"),
    "fails, hypothesis unmet": ("△", "#C98A00"),
    "holds": ("✓", "#009E73"),
    "measured": ("·", "#808080"),
}
_TITLES = {"rules": "Rules followed", "stretch": "Stretch", "lightness": "Lightness"}
_BOUND_WORDS = {"≤": "at most", "≥": "at least", "=": "exactly"}
# From this slack on, a bound is loose enough to say so.
_LOOSE = 10


class Finding(NamedTuple):
    """One line of the verdict."""

    state: str
    headline: str
    detail: str


class Section(NamedTuple):
    """One group of the table's rows."""

    title: str
    checks: list[Check]  # failures first


def sign(state: str) -> str:
    """The coloured sign of a state, as HTML."""
    mark, colour = _STATE_STYLES[state]
    return f'<b style="color:{colour}" title="{state}">{mark}</b>'


def tally(checks: Sequence[Check]) -> str:
    """How many of the checks are in each state, as HTML."""
    states = [check.state for check in checks]
    return " &ensp;".join(
        f"{sign(state)}&nbsp;{states.count(state)}" for state in _STATE_STYLES if state in states
    )


def evidence(check: Check) -> str:
    """A sentence that gives the check's measured value and its bound."""
    if check.relation == "=" and check.bound == 0 and check.holds:
        return f"No violation in {check.cases:,} {'case' if check.cases == 1 else 'cases'}."
    measured = f"{check.quantity}: {number(check.measured, 4)}"
    if check.bound is None:
        return f"{measured}; the paper gives no number."
    if check.relation == "≤" and check.bound < 0:
        return f"{measured}, but the potential rose, so the budget is negative."
    slack = f", a slack of {number(check.slack, 2)} times" if check.slack and check.slack >= _LOOSE else ""
    return f"{measured}; should be {_BOUND_WORDS[check.relation]} {number(check.bound, 4)}{slack}."


def caveat(check: Check) -> str:
    """Why a failure is no fault, or why a pass shows nothing."""
    if check.vacuous:
        return f"Vacuous: {check.vacuous}."
    if check.unmet:
        outcome = "True here, though" if check.holds else "False here, and"
        return f"{outcome} not promised: it needs {check.unmet}."
    return ""


def _stretch_finding(check: Check) -> Finding:
    bound = f"{'within' if check.holds else 'over'} its bound of {number(check.bound or 0, 3)}"
    return Finding(check.state, f"The stretch is {number(check.measured, 3)}, {bound}.", caveat(check))


def _lightness_finding(check: Check, repaired: bool, pruned: bool) -> Finding:
    """The verdict's line on lightness. The theorem does not cover repairs or pruning, so it is measured before them."""
    headline = f"The lightness is {number(check.measured, 3)}"
    if repaired and pruned:
        headline += " before repairs and pruning"
    elif repaired:
        headline += " before repairs"
    elif pruned:
        headline += " before pruning"
    if check.unmet:
        return Finding(
            "fails, hypothesis unmet", f"{headline}, with no proven bound.", f"The proof needs {check.unmet}."
        )
    bound = f"{'within' if check.holds else 'over'} the proven {number(check.bound or 0, 3)}"
    return Finding(check.state, f"{headline}, {bound}.", caveat(check))


class Audit(tuple[Check, ...]):
    """The checks of one run, in the order of the construction. It shows as a verdict and a table in a notebook."""

    @property
    def findings(self) -> list[Finding]:
        """The lines of the verdict: whether there is a fault, then the stretch and the lightness."""
        by_claim = {check.claim: check for check in self}
        faults = [check.claim for check in self if check.state == "fails"]
        if faults:
            more = f", and {len(faults) - 3} more" if len(faults) > 3 else ""
            detail = f"Required, and failing: {'; '.join(faults[:3])}{more}."
            found = [Finding("fails", "This run has a fault. Do not rely on it.", detail)]
        else:
            found = [Finding("holds", "The construction followed every rule.", "")]
        if "Final stretch" in by_claim:
            found.append(_stretch_finding(by_claim["Final stretch"]))
        if "Theorem 1.7" in by_claim:
            repaired = "Repairs" in by_claim or "Certified repairs" in by_claim
            found.append(_lightness_finding(by_claim["Theorem 1.7"], repaired, "Pruning" in by_claim))
        return found

    @property
    def verdict(self) -> str:
        """The findings as plain text."""
        return " ".join(f"{headline} {detail}".strip() for _, headline, detail in self.findings)

    def verdict_html(self) -> str:
        return "".join(
            f"<div>{sign(state)} <span><b>{escape(headline)}</b> {escape(detail)}</span></div>"
            for state, headline, detail in self.findings
        )

    def sections(self) -> list[Section]:
        """The checks in their groups (rules, stretch and lightness), with failures first in each."""
        ranked = sorted(self, key=lambda check: (list(_STATE_STYLES).index(check.state), not check.vacuous))
        sections = (
            Section(title, [each for each in ranked if each.group == group])
            for group, title in _TITLES.items()
        )
        return [section for section in sections if section.checks]

    def __repr__(self) -> str:
        return "\n".join((self.verdict, *map(str, self)))

    def _repr_html_(self) -> str:
        def row(check: Check) -> str:
            cells = (
                sign(check.state),
                escape(check.claim),
                escape(check.statement),
                f"{escape(evidence(check))} <i>{escape(caveat(check))}</i>",
            )
            return f"<tr>{''.join(f'<td style=text-align:left>{cell}</td>' for cell in cells)}</tr>"

        def table(title: str, checks: list[Check]) -> str:
            opened = " open" if any(check.holds is False for check in checks) else ""
            summary = f"<summary style=cursor:pointer><b>{title}</b> &ensp;{tally(checks)}</summary>"
            rows = "".join(map(row, checks))
            return f'<details{opened}>{summary}<table style="table-layout:auto;margin:0.5em 0">{rows}</table></details>'

        key = " &ensp;".join(f"{sign(state)}&nbsp;{state}" for state in _STATE_STYLES)
        tables = "".join(table(*section) for section in self.sections())
        return f'{self.verdict_html()}<div style="margin:0.7em 0">{tables}</div><p>{key}</p>'
