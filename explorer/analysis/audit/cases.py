"""From many cases of a claim to the one that is reported."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from explorer.analysis.audit.check import Check
from explorer.graph.arrays import Flags

# Every quantity is a count or a ratio, so one tolerance serves. It covers sums taken in another order.
ROUNDING = 1e-9


class Hypothesis(NamedTuple):
    met: Any  # one flag, or one for each case
    words: str

    def __and__(self, other: "Hypothesis") -> "Hypothesis":
        return Hypothesis(self.met & other.met, f"{self.words}; {other.words}")


ALWAYS = Hypothesis(True, "")


def _margin(measured: Any, relation: str, bound: Any) -> Any:
    with np.errstate(invalid="ignore"):
        room = {"≤": bound - measured, "≥": measured - bound, "=": -abs(measured - bound)}[relation]
        return np.nan_to_num(room / np.where(bound == 0, 1, abs(bound)), nan=-np.inf)


def share(part: Any, whole: Any) -> Any:
    """part ÷ whole, where 0 ÷ 0 is 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(part == 0, 0.0, np.divide(part, whole))


@dataclass(frozen=True)
class Cases:
    """The `chosen` ones of some numbered things, such as subgraphs. Arrays given to it are over all of them."""

    chosen: Flags
    locate: Callable[[int], dict[str, Any]]

    @classmethod
    def single(cls, applies: bool = True, /, **place: Any) -> "Cases":
        return cls(np.array([applies]), lambda _: place)

    def among(self, flags: Flags) -> "Cases":
        return Cases(self.chosen & flags, self.locate)

    def check(
        self, claim: str, quantity: str, values: Any, relation: str, bounds: Any, given: Hypothesis = ALWAYS
    ) -> Check:
        rows = np.flatnonzero(self.chosen)
        if not len(rows):
            return Check(claim, 0.0, None, None, False, cases=0)
        measured, bound, met = (
            np.broadcast_to(each, self.chosen.shape)[rows] for each in (values, bounds, given.met)
        )
        margin = _margin(measured.astype(float), relation, bound.astype(float))
        # Near a bound of almost nothing, rounding is absolute.
        fails = (margin < -ROUNDING) & ~(abs(measured.astype(float) - bound) <= ROUNDING)
        worst_kind = next((kind for kind in (fails & met, fails) if kind.any()), True)
        at = int(np.where(worst_kind, margin, np.inf).argmin())
        return Check(
            claim,
            float(measured[at]),
            float(bound[at]),
            not fails[at],
            bool(met[at] if fails[at] else met.all()),
            quantity,
            relation,
            given.words,
            len(rows),
            **self.locate(int(rows[at])),
        )

    def none(self, claim: str, offenders: str, offends: Any, given: Hypothesis = ALWAYS) -> Check:
        """No case may offend. The measure is how many do."""
        check = self.check(claim, offenders, offends, "=", 0, given)
        if check.holds:
            return replace(check, level=None, sigma=None, clusters=(), edge=None)
        return replace(check, measured=float(np.count_nonzero(offends & self.chosen)))

    def measure(self, claim: str, quantity: str, value: float) -> Check:
        return replace(self.check(claim, quantity, value, "≤", value), bound=None, holds=None, required=False)


def worse(first: Check, second: Check) -> Check:
    """The two as one check: a fault before any other failure, and a failure before the tightest pass."""
    if not (first.cases and second.cases):
        return first if first.cases else second

    def comfort(check: Check) -> tuple[bool, bool, float]:
        if check.bound is None:
            return True, True, -check.measured
        return check.state != "fails", bool(check.holds), _margin(check.measured, check.relation, check.bound)

    chosen = min(first, second, key=comfort)
    required = first.required and second.required if chosen.holds else chosen.required
    return replace(chosen, required=required, cases=first.cases + second.cases)
