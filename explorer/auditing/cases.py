"""Tests a claim on many cases at once, and reduces them to the one `Check` that the audit reports.

A *claim* is a rule or lemma of the paper, and a *case* is one thing that it is about, such as a node, an edge or a
subgraph. The audit computes an array with a value for each case, and hands it to a method of `Cases`. That returns a
`Check` (auditing/check.py), one row of the report. The case that it shows is the worst failure or, if all pass, the
one nearest to its bound.

Many lemmas are proven only under a `Hypothesis`. A failure is a *fault* only if its case meets the hypothesis.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from explorer.auditing.check import Check
from explorer.graph.arrays import Flags, Ints

# Every quantity is a count or a ratio, so one tolerance serves. It covers sums taken in another order.
ROUNDING = 1e-9
# A weight above threshold × JUST_OVER is certainly over the threshold, and one below threshold × JUST_UNDER is
# certainly under it. Between the two, rounding could decide, so either outcome is accepted.
JUST_OVER, JUST_UNDER = 1 + 1e-7, 1 - 1e-7


class Hypothesis(NamedTuple):
    """A condition that a claim needs. Where it is not met, a failure of the claim is no fault."""

    met: Any  # one flag, or one for each case
    description: str
    why_unmet: Callable[[int], str]  # given a case's number: what is needed, and what the case has instead

    @classmethod
    def of_the_run(cls, description: str, *reasons_unmet: str) -> "Hypothesis":
        """A hypothesis about the whole run, made of several conditions.

        Each of `reasons_unmet` is empty if its condition holds, and otherwise completes the sentence "It needs …".
        The first that is not empty is reported.
        """
        reason = next((reason for reason in reasons_unmet if reason), "")
        return cls(not reason, description, lambda _: reason)

    def reason(self, case: int) -> str:
        """Why this case does not meet the hypothesis; empty if it does."""
        met = self.met[case] if np.ndim(self.met) else self.met
        return "" if met else self.why_unmet(case)

    def __and__(self, other: "Hypothesis") -> "Hypothesis":
        both = f"{self.description}; {other.description}"
        return Hypothesis(self.met & other.met, both, lambda case: self.reason(case) or other.reason(case))


ALWAYS = Hypothesis.of_the_run("")


def _margin(measured: Any, relation: str, bound: Any) -> Any:
    """The room between a value and its bound, as a share of the bound. It is negative for a failure, and −∞ for NaN."""
    with np.errstate(invalid="ignore"):
        room = bound - measured if relation == "≤" else measured - bound
        if relation == "=":
            room = -abs(room)
        margin = room / np.where(bound == 0, 1, abs(bound))
        return np.fmax(margin, -np.inf)


def safe_ratio(part: Any, whole: Any) -> Any:
    """part ÷ whole, where 0 ÷ 0 is 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(part == 0, 0.0, np.divide(part, whole))


def weights_differ(recorded: Any, expected: Any) -> Any:
    """Whether two weights differ by more than rounding, element by element. NaN differs from everything."""
    return np.logical_not(abs(recorded - expected) <= ROUNDING * abs(expected))


def arrays_differ(recorded: Any, expected: Any) -> bool:
    return not np.array_equal(recorded, expected)


@dataclass(frozen=True)
class Cases:
    """The things that a claim is tested on: those marked in `included`, out of some numbered things such as subgraphs.

    Arrays given to the methods have an entry for every thing, included or not. `locate` turns a thing's number into
    the fields of `Check` that say where it is.
    """

    included: Flags
    locate: Callable[[int], dict[str, Any]]

    @classmethod
    def every(cls, count: int, locate: Callable[[int], dict[str, Any]] = lambda _: {}) -> "Cases":
        return cls(np.ones(count, np.bool_), locate)

    @classmethod
    def single(cls, applies: bool = True, /, **location: Any) -> "Cases":
        """One case at `location`, or no case at all unless the claim `applies`."""
        return cls(np.array([applies]), lambda _: location)

    @classmethod
    def of_edges(cls, ends: Ints, **location: Any) -> "Cases":
        """One case for each row of `ends`, which holds pairs of vertices."""
        return cls.every(len(ends), lambda row: {**location, "edge": tuple(ends[row].tolist())})

    def among(self, mask: Flags) -> "Cases":
        """Only those of the cases that the mask marks."""
        return Cases(self.included & mask, self.locate)

    def check(
        self, claim: str, quantity: str, values: Any, relation: str, bounds: Any, given: Hypothesis = ALWAYS
    ) -> Check:
        """Test `values` against `bounds` by `relation` ("≤", "≥" or "="), and report the worst case.

        `quantity` tells the user what the values are. Values and bounds may be arrays or single numbers. A failure that
        meets the hypothesis `given` is reported before one that does not, since only it is a fault.
        """
        rows = np.flatnonzero(self.included)
        if not len(rows):
            return Check(claim, 0.0, None, None, False, cases=0)
        measured = np.broadcast_to(values, self.included.shape)[rows].astype(float, copy=False)
        bound = bounds[rows] if np.ndim(bounds) else np.array(bounds)
        met = given.met[rows] if np.ndim(given.met) else np.array(given.met)
        margin = _margin(measured, relation, bound)
        worst, holds = int(margin.argmin()), True
        if margin[worst] < -ROUNDING:
            # A relative tolerance is too strict for a bound near 0, so a tiny absolute error passes too.
            failures = (margin < -ROUNDING) & ~(abs(measured - bound) <= ROUNDING)
            if failures.any():
                faults = failures & met
                candidates = faults if faults.any() else failures
                worst, holds = int(np.where(candidates, margin, np.inf).argmin()), False
        # A pass counts as required only if every case meets the hypothesis; a failure, if the case shown does.
        unmet = given.reason(int(rows[met.argmin() if holds else worst]))
        return Check(
            claim,
            measured=float(measured[worst]),
            bound=float(bound[worst] if bound.ndim else bound),
            holds=holds,
            required=not unmet,
            quantity=quantity,
            relation=relation,
            hypothesis=given.description,
            cases=len(rows),
            unmet=unmet,
            **self.locate(int(rows[worst])),
        )

    def expect_none(self, claim: str, message: str, mask: Any, given: Hypothesis = ALWAYS) -> Check:
        """Check that `mask` marks no case. The measured value is how many it marks, and `message` describes them."""
        violations = mask & self.included
        if violations.any():
            check = self.check(claim, message, violations, "=", 0, given)
            return replace(check, measured=float(np.count_nonzero(violations)))
        exempt = self.included & np.logical_not(given.met)
        unmet = given.reason(int(exempt.argmax())) if exempt.any() else ""
        return Check(
            claim,
            measured=0.0,
            bound=0.0,
            holds=True,
            required=not unmet,
            quantity=message,
            relation="=",
            hypothesis=given.description,
            cases=int(np.count_nonzero(self.included)),
            unmet=unmet,
        )

    def rule(self, claim: str, violations: Mapping[str, Any]) -> Check:
        """Check a rule. `violations` maps a message for each way to break it to a mask of the cases that do.

        A single bool in place of a mask stands for all the cases. The first message that applies is reported.
        """
        for message, mask in violations.items():
            if np.any(mask) and np.any(mask & self.included):
                return self.expect_none(claim, message, mask)
        return self.expect_none(claim, "violations", False)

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
    reasons = (why for why, value in extremes.items() if _margin(value, check.relation, check.bound) >= 0)
    return replace(check, vacuous=next(reasons, ""))


def worse(first: Check, second: Check) -> Check:
    """Merge two checks of one claim into the worse of them, with their cases counted together.

    A fault is worse than any other failure, and a failure is worse than the tightest pass.
    """
    if not (first.cases and second.cases):
        return first if first.cases else second

    def rank(check: Check) -> tuple[bool, bool, bool, float]:
        """Lowest for a fault, then another failure, a pass and a vacuous pass. The margin breaks ties."""
        if check.bound is None:
            return True, True, True, -check.measured
        margin = _margin(check.measured, check.relation, check.bound)
        return check.state != "fails", bool(check.holds), bool(check.vacuous), margin

    worst = min(first, second, key=rank)
    if not worst.holds:
        return replace(worst, cases=first.cases + second.cases)
    required, unmet = first.required and second.required, first.unmet or second.unmet
    return replace(worst, required=required, unmet=unmet, cases=first.cases + second.cases)
