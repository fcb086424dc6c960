"""From many cases of a claim to the one that is reported."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from explorer.auditing.check import Check
from explorer.graph.arrays import Flags, Ints

# Every quantity is a count or a ratio, so one tolerance serves. It covers sums taken in another order.
ROUNDING = 1e-9
# A rule may fall either way when a path's weight is this near its threshold.
SURELY, MAYBE = 1 + 1e-7, 1 - 1e-7


class Hypothesis(NamedTuple):
    met: Any  # one flag, or one for each case
    words: str
    lack: Callable[[int], str]  # for a case that does not meet it: what is needed, and what is there instead

    @classmethod
    def of_the_run(cls, words: str, *lacks: str | bool) -> "Hypothesis":
        """It is met if every one of `lacks` is False. If not, the first is the reason."""
        reason = next((str(lack) for lack in lacks if lack), "")
        return cls(not reason, words, lambda _: reason)

    def reason(self, case: int) -> str:
        return "" if (self.met[case] if np.ndim(self.met) else self.met) else self.lack(case)

    def __and__(self, other: "Hypothesis") -> "Hypothesis":
        words = f"{self.words}; {other.words}"
        return Hypothesis(self.met & other.met, words, lambda case: self.reason(case) or other.reason(case))


ALWAYS = Hypothesis.of_the_run("")


def _margin(measured: Any, relation: str, bound: Any) -> Any:
    with np.errstate(invalid="ignore"):
        room = bound - measured if relation == "≤" else measured - bound
        margin = (-abs(room) if relation == "=" else room) / np.where(bound == 0, 1, abs(bound))
        return np.fmax(margin, -np.inf)


def share(part: Any, whole: Any) -> Any:
    """part ÷ whole, where 0 ÷ 0 is 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(part == 0, 0.0, np.divide(part, whole))


def off(recorded: Any, expected: Any) -> Any:
    """Whether two weights differ by more than rounding."""
    return np.logical_not(abs(recorded - expected) <= ROUNDING * abs(expected))


def differ(recorded: Any, expected: Any) -> bool:
    return not np.array_equal(recorded, expected)


@dataclass(frozen=True)
class Cases:
    """The `chosen` ones of some numbered things, such as subgraphs. Arrays given to it are over all of them."""

    chosen: Flags
    locate: Callable[[int], dict[str, Any]]

    @classmethod
    def every(cls, count: int, locate: Callable[[int], dict[str, Any]] = lambda _: {}) -> "Cases":
        return cls(np.ones(count, np.bool_), locate)

    @classmethod
    def single(cls, applies: bool = True, /, **place: Any) -> "Cases":
        return cls(np.array([applies]), lambda _: place)

    @classmethod
    def of_edges(cls, ends: Ints, **place: Any) -> "Cases":
        return cls.every(len(ends), lambda row: {**place, "edge": tuple(ends[row].tolist())})

    def among(self, flags: Flags) -> "Cases":
        return Cases(self.chosen & flags, self.locate)

    def check(
        self, claim: str, quantity: str, values: Any, relation: str, bounds: Any, given: Hypothesis = ALWAYS
    ) -> Check:
        rows = np.flatnonzero(self.chosen)
        if not len(rows):
            return Check(claim, 0.0, None, None, False, cases=0)
        measured = np.broadcast_to(values, self.chosen.shape)[rows].astype(float, copy=False)
        bound, met = (each[rows] if np.ndim(each) else np.array(each) for each in (bounds, given.met))
        margin = _margin(measured, relation, bound)
        at, holds = int(margin.argmin()), True
        if margin[at] < -ROUNDING:
            # Near a bound of almost nothing, rounding is absolute.
            fails = (margin < -ROUNDING) & ~(abs(measured - bound) <= ROUNDING)
            if fails.any():
                worst_kind = fails & met if (fails & met).any() else fails
                at, holds = int(np.where(worst_kind, margin, np.inf).argmin()), False
        unmet = given.reason(int(rows[met.argmin() if holds else at]))
        return Check(
            claim,
            float(measured[at]),
            float(bound[at] if bound.ndim else bound),
            holds,
            not unmet,
            quantity,
            relation,
            given.words,
            len(rows),
            unmet=unmet,
            **self.locate(int(rows[at])),
        )

    def none(self, claim: str, offenders: str, offends: Any, given: Hypothesis = ALWAYS) -> Check:
        """No case may offend. The measure is how many do."""
        offends = offends & self.chosen
        if offends.any():
            check = self.check(claim, offenders, offends, "=", 0, given)
            return replace(check, measured=float(np.count_nonzero(offends)))
        cases, exempt = int(np.count_nonzero(self.chosen)), self.chosen & np.logical_not(given.met)
        unmet = given.reason(int(exempt.argmax())) if exempt.any() else ""
        return Check(claim, 0.0, 0.0, True, not unmet, offenders, "=", given.words, cases, unmet=unmet)

    def rule(self, claim: str, breaches: Mapping[str, Any]) -> Check:
        """A rule, and the ways to break it. The first way that some case takes is reported."""
        for offenders, offends in breaches.items():
            if np.any(offends) and np.any(offends & self.chosen):
                return self.none(claim, offenders, offends)
        return self.none(claim, "breaches", False)

    def measure(self, claim: str, quantity: str, value: float) -> Check:
        return replace(self.check(claim, quantity, value, "≤", value), bound=None, holds=None, required=False)


def vacuous_beyond(check: Check, extremes: Mapping[str, float]) -> Check:
    """`extremes` are values that the measure cannot pass, by their reasons. A bound beyond one tests nothing."""
    if not (check.cases and check.holds and check.bound is not None):
        return check
    beyond = (why for why, value in extremes.items() if _margin(value, check.relation, check.bound) >= 0)
    return replace(check, vacuous=next(beyond, ""))


def worse(first: Check, second: Check) -> Check:
    """The two as one check: a fault before any other failure, and a failure before the tightest pass."""
    if not (first.cases and second.cases):
        return first if first.cases else second

    def comfort(check: Check) -> tuple[bool, bool, bool, float]:
        if check.bound is None:
            return True, True, True, -check.measured
        margin = _margin(check.measured, check.relation, check.bound)
        return check.state != "fails", bool(check.holds), bool(check.vacuous), margin

    chosen = min(first, second, key=comfort)
    if not chosen.holds:
        return replace(chosen, cases=first.cases + second.cases)
    required, unmet = first.required and second.required, first.unmet or second.unmet
    return replace(chosen, required=required, unmet=unmet, cases=first.cases + second.cases)
