"""What the audit reports."""

from collections.abc import Iterable
from dataclasses import dataclass
from html import escape


@dataclass(frozen=True)
class Check:
    """One of the paper's claims, at its tightest or offending case in a run.

    Attributes
    ----------
    claim : where the paper makes it. No two checks of an audit have the same.
    quantity, measured, relation, bound : what was measured, its value, and "≤", "≥" or "=" the bound.
    holds : whether it does. It and `bound` are None for a measurement, which has no bound to meet.
    required : whether the claim's hypotheses are met, so that a failure would be a fault.
    hypothesis : those hypotheses in words; empty if it needs none.
    cases : how many clusters, edges or levels were tested.
    level, sigma, clusters, edge : where the case is, as far as they apply. `edge` is a pair of vertices.
    """

    claim: str
    measured: float
    bound: float | None
    holds: bool | None
    required: bool
    quantity: str = ""
    relation: str = "≤"
    hypothesis: str = ""
    cases: int = 1
    level: int | None = None
    sigma: int | None = None
    clusters: tuple[int, ...] = ()
    edge: tuple[int, int] | None = None

    @property
    def state(self) -> str:
        """One of "holds", "fails, hypothesis unmet", "fails" and "measured"."""
        if self.holds is None:
            return "measured"
        return "holds" if self.holds else "fails" if self.required else "fails, hypothesis unmet"

    def __str__(self) -> str:
        return f"{self.claim}: {self.quantity}: {figures(self)}; {self.state}"


# A sign says the same as each colour.
LOOKS = {
    "fails": ("✗", "#D55E00"),
    "fails, hypothesis unmet": ("△", "#C98A00"),
    "holds": ("✓", "#009E73"),
    "measured": ("·", "#808080"),
}


def figures(check: Check) -> str:
    # Adding 0 turns −0, left by rounding, into 0.
    measured = f"{round(check.measured, 12) + 0:,.5g}"
    return measured if check.bound is None else f"{measured} (claimed {check.relation} {check.bound:,.5g})"


def tally(checks: Iterable[Check]) -> str:
    states = [check.state for check in checks]
    return " &ensp; ".join(
        f'<span style="color:{colour}">{sign}</span>&nbsp;{state}:&nbsp;<b>{states.count(state)}</b>'
        for state, (sign, colour) in LOOKS.items()
        if state != "measured" or state in states
    )


class Audit(tuple[Check, ...]):
    """The checks of one run, in the order of the construction. It shows as a table in a notebook."""

    def __repr__(self) -> str:
        return "\n".join(map(str, self))

    def _repr_html_(self) -> str:
        def row(cells: Iterable[str], tag: str = "td") -> str:
            return f"<tr>{''.join(f'<{tag} style=text-align:left>{cell}</{tag}>' for cell in cells)}</tr>"

        lines = [row(("claim", "quantity", "measured", "result", "hypotheses"), "th")]
        for check in self:
            sign, colour = LOOKS[check.state]
            result = f'<span style="color:{colour}">{sign}</span> {check.state}'
            met = "met" if check.required else escape(check.hypothesis and f"needs {check.hypothesis}")
            lines.append(row((escape(check.claim), escape(check.quantity), figures(check), result, met)))
        return f"<p>{tally(self)}</p><table>{''.join(lines)}</table>"
