"""`measured`: a table of what the audit measures for a lemma, on a run at the paper's own constants."""

import re
from functools import cache
from html import escape

import explorer
from explorer.auditing.check import Check, number
from explorer.course.common.picture import Page, table
from explorer.examples import load
from explorer.widgets.status import opening_line


@cache
def _audit() -> tuple[Check, ...]:
    with opening_line():
        return tuple(explorer.audit(load("proven-scale")))


def checks_of(claim: str) -> list[Check]:
    """The checks whose names begin with `claim`. "Lemma 6.1" finds "Lemma 6.1(3), upper", but not "Lemma 6.12"."""
    found = [check for check in _audit() if re.match(rf"{re.escape(claim)}(?!\d)", check.claim)]
    if not found:
        raise ValueError(f"The audit of proven-scale has no claim whose name begins with {claim!r}.")
    return found


def comparison(check: Check) -> str:
    return f"{number(check.measured)} {check.relation} {number(check.bound or 0)}: {check.state}"


def measured(*claims: str) -> Page:
    """The tightest case of each claim, named as in the audit, on `proven-scale`: g = 31 and ε = 1/256."""
    rows = [
        (check.claim, check.quantity, comparison(check)) for claim in claims for check in checks_of(claim)
    ]
    heads = ("claim", "quantity", "tightest case at ε = 1/256")
    return Page(table(heads, ([*map(escape, row)] for row in rows)), "\n".join(map(" | ".join, rows)))
