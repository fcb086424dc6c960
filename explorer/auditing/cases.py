"""Tests a claim on many cases at once, and reduces them to the one `Check` that is reported.

A case is one thing that a claim is about, such as a node, an edge or a subgraph. A checker computes an array with a
value for each, and hands it to a method of `Cases`. The case reported is the worst failure or, if all pass, the one
nearest to its bound.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from explorer.auditing.check import Check
from explorer.graph.arrays import Flags, Ints

# Every quantity is a count or a ratio, so one tolerance serves. It covers sums taken in another order.
ROUNDING = 1e-9
# Factors for a threshold: a weight above threshold × JUST_OVER is over it beyond doubt, and one below threshold × JUST_UNDER is
# under it. Between the two, rounding could decide, so either outcome is accepted.
JUST_OVER, JUST_UNDER = 1 + 1e-7, 1 - 1e-7


class Hypothesis(NamedTuple):
    """A condition that a claim needs. Where it is not met, a failure of the claim is no fault."""

    met: Any  # one flag, or one for each case
    words: str
    lack: Callable[[int], str]  # for a case that does not meet it: what is needed, and what is there instead

    @classmethod
    def of_the_run(cls, words: str, *lacks: str | bool) -> "Hypothesis":
        """A hypothesis about the whole run. Each of `lacks` is False, or says what the run lacks.

        It is met if all are False. If not, the first that is not False is given as the reason.
        """
        reason = next((str(lack) for lack in lacks if lack), "")
        return cls(not reason, words, lambda _: reason)

    def reason(self, case: int) -> str:
        """Why this case does not meet the hypothesis; empty if it does."""
        return "" if (self.met[case] if np.ndim(self.met) else self.met) else self.lack(case)

    def __and__(self, other: "Hypothesis") -> "Hypothesis":
        words = f"{self.words}; {other.words}"
        return Hypothesis(self.met & other.met, words, lambda case: self.reason(case) or other.reason(case))


ALWAYS = Hypothesis.of_the_run("")


def _margin(measured: Any, relation: str, bound: Any) -> Any:
    """The room between a value and its bound, as a share of the bound. It is negative for a failure, and −∞ for NaN."""
    with np.errstate(invalid="ignore"):
        room = bound - measured if relation == "≤" else measured - bound
        margin = (-abs(room) if relation == "=" else room) / np.where(bound == 0, 1, abs(bound))
        return np.fmax(margin, -np.inf)


def safe_ratio(part: Any, whole: Any) -> Any:
    """part ÷ whole, where 0 ÷ 0 is 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(part == 0, 0.0, np.divide(part, whole))


def weights_differ(recorded: Any, expected: Any) -> Any:
    """Whether two weights differ by more than rounding."""
    return np.logical_not(abs(recorded - expected) <= ROUNDING * abs(expected))


def arrays_differ(recorded: Any, expected: Any) -> bool:
    return not np.array_equal(recorded, expected)


@dataclass(frozen=True)
class Cases:
    """The things that a claim is tested on: those flagged in `chosen`, out of some numbered things such as subgraphs.

    Arrays given to the methods have an entry for every thing, chosen or not. `locate` turns a thing's number into the
    fields of `Check` that say where it is.
    """

    chosen: Flags
    locate: Callable[[int], dict[str, Any]]

    @classmethod
    def every(cls, count: int, locate: Callable[[int], dict[str, Any]] = lambda _: {}) -> "Cases":
        return cls(np.ones(count, np.bool_), locate)

    @classmethod
    def single(cls, applies: bool = True, /, **place: Any) -> "Cases":
        """One case at `place`, or no case at all unless the claim `applies`."""
        return cls(np.array([applies]), lambda _: place)

    @classmethod
    def of_edges(cls, ends: Ints, **place: Any) -> "Cases":
        return cls.every(len(ends), lambda row: {**place, "edge": tuple(ends[row].tolist())})

    def among(self, flags: Flags) -> "Cases":
        """Only those of the cases that are flagged."""
        return Cases(self.chosen & flags, self.locate)

    def check(
        self, claim: str, quantity: str, values: Any, relation: str, bounds: Any, given: Hypothesis = ALWAYS
    ) -> Check:
        """Test `values` against `bounds` by `relation` ("≤", "≥" or "="), and report the worst case.

        A failure that meets the hypothesis `given` is reported before one that does not, since only it is a fault.
        """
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

    def expect_none(self, claim: str, offenders: str, offends: Any, given: Hypothesis = ALWAYS) -> Check:
        """Check that `offends` flags no case. The measured value is how many it flags, and `offenders` names them."""
        offends = offends & self.chosen
        if offends.any():
            check = self.check(claim, offenders, offends, "=", 0, given)
            return replace(check, measured=float(np.count_nonzero(offends)))
        cases, exempt = int(np.count_nonzero(self.chosen)), self.chosen & np.logical_not(given.met)
        unmet = given.reason(int(exempt.argmax())) if exempt.any() else ""
        return Check(claim, 0.0, 0.0, True, not unmet, offenders, "=", given.words, cases, unmet=unmet)

    def rule(self, claim: str, breaches: Mapping[str, Any]) -> Check:
        """Check a rule. `breaches` maps the words for each way to break it to the flags of the cases that do.

        The first way that has an offender is reported.
        """
        for offenders, offends in breaches.items():
            if np.any(offends) and np.any(offends & self.chosen):
                return self.expect_none(claim, offenders, offends)
        return self.expect_none(claim, "breaches", False)

    def measure(self, claim: str, quantity: str, value: float) -> Check:
        """Report a value that has no bound to meet."""
        return replace(self.check(claim, quantity, value, "≤", value), bound=None, holds=None, required=False)


def vacuous_beyond(check: Check, extremes: Mapping[str, float]) -> Check:
    """The check, marked as vacuous if it passed a bound that it could not have failed.

    `extremes` maps a reason to the worst value that is possible for that reason. If that value too would meet the
    bound, the pass shows nothing.
    """
    if not (check.cases and check.holds and check.bound is not None):
        return check
    beyond = (why for why, value in extremes.items() if _margin(value, check.relation, check.bound) >= 0)
    return replace(check, vacuous=next(beyond, ""))


def worse(first: Check, second: Check) -> Check:
    """Merge two checks of one claim into the worse of them, with their cases counted together.

    A fault is worse than any other failure, and a failure is worse than the tightest pass.
    """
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
