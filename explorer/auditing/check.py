"""`Check`, the audit's result for one claim, and the formatting of its numbers."""

import math
from dataclasses import dataclass

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Check:
    """A rule of the construction or a claim of the paper, at its tightest or offending case in a run.

    Attributes
    ----------
    claim : the rule's name, or where the paper makes the claim. No two checks of an audit have the same.
    quantity, measured, relation, bound : what was measured, its value, and "≤", "≥" or "=" the bound.
    holds : whether it does. It and `bound` are None for a measurement, which has no bound to meet.
    required : whether the claim's hypotheses are met, so that a failure would be a fault.
    hypothesis : those hypotheses in words; empty if it needs none.
    cases : how many clusters, edges or levels were tested.
    level, sigma, clusters, edge : where the case is, as far as they apply. `edge` is a pair of vertices.
    group : what it establishes: "rules", "stretch" or "lightness". A rule is always required.
    statement : what it says, in plain words.
    unmet : the hypothesis that this run does not meet, with the run's numbers; empty if all are met.
    vacuous : why the bound could not have failed; empty if it could.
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
    group: str = ""
    statement: str = ""
    unmet: str = ""
    vacuous: str = ""

    @property
    def state(self) -> str:
        """One of "holds", "fails, hypothesis unmet", "fails" and "measured"."""
        if self.holds is None:
            return "measured"
        if self.holds:
            return "holds"
        return "fails" if self.required else "fails, hypothesis unmet"

    @property
    def slack(self) -> float | None:
        """The factor by which the measure could worsen and still meet the bound. None unless both are positive."""
        if self.bound is None or self.relation == "=" or min(self.measured, self.bound) <= 0:
            return None
        return self.bound / self.measured if self.relation == "≤" else self.measured / self.bound

    def __str__(self) -> str:
        state = f"{self.state}, but {self.vacuous}" if self.vacuous else self.state
        return f"{self.claim}: {self.quantity}: {_comparison(self)}; {state}"


def number(value: float, digits: int = 5) -> str:
    """A number as text for a reader: rounded to about `digits` digits, or as a power of ten if very large or small."""
    # Adding 0 turns −0, left by rounding, into 0.
    value = round(value, 12) + 0
    if not math.isfinite(value):
        text = str(value).replace("inf", "∞")
    elif value and not 1e-4 <= abs(value) < 1e7:
        mantissa, exponent = f"{value:.1e}".split("e")
        text = f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    else:
        text = f"{value:,.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value:,.{digits}g}"
    return text.replace("-", "−")


def _comparison(check: Check) -> str:
    """The measured value as text, with the claimed bound if there is one."""
    measured = number(check.measured)
    return measured if check.bound is None else f"{measured} (claimed {check.relation} {number(check.bound)})"
