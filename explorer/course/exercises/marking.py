"""`mark`, which checks the answer to an exercise; and the same verdicts worked out ahead for the site."""

import math
from dataclasses import dataclass, field
from html import escape
from numbers import Real
from typing import Any

from explorer.course.exercises.catalogue import exercise_called
from explorer.course.exercises.exercise import Choice, Near

_SLIP_TOLERANCE = 0.005


@dataclass(frozen=True)
class Mark:
    """The verdict on an answer. `right` is None until there is one."""

    right: bool | None
    remark: str
    unanswered: str | None = field(default=None, compare=False)  # the exercise's name

    def __repr__(self) -> str:
        return (
            f"{({True: '✓ Right.', False: '✗ Not yet.', None: 'No answer yet.'})[self.right]} {self.remark}"
        )

    def _repr_html_(self) -> str:
        colour = {True: "#009E73", False: "#D55E00", None: "#808080"}[self.right]
        return f'<div style="border-left:4px solid {colour};padding:2px 10px">{escape(repr(self))}</div>'

    def _repr_page_(self) -> dict[str, Any] | None:
        """On the site, an exercise with no answer becomes a form."""
        return {"exercise": marking_scheme(self.unanswered)} if self.unanswered else None


def mark(exercise: str, answer: Any = ...) -> Mark:
    """Whether `answer` solves the exercise with that name, such as "idle-chord"; if it does not, a hint."""
    is_right, hint, slip = exercise_called(exercise)
    if answer is ...:
        return Mark(None, "Put yours in place of the three dots, and run the cell again.", exercise)
    try:
        right = bool(is_right(answer))
    # A student's answer may be of any type, or a function that raises anything.
    except Exception as error:
        return Mark(False, f"Trying it gave: {error}. Hint: {hint}")
    if (
        not right
        and slip
        and isinstance(answer, Real)
        and math.isclose(answer, slip[0], rel_tol=_SLIP_TOLERANCE)
    ):
        return Mark(False, f"{slip[1]} Hint: {hint}")
    return Mark(right, "" if right else f"Hint: {hint}")


def marking_scheme(exercise: str) -> dict[str, Any]:
    """What a static page needs to say what `mark` would. An answer that is code gets only the hint."""
    test, hint, slip = exercise_called(exercise)
    scheme = {"number": exercise, "hint": hint}
    verdicts = {"right": repr(Mark(True, "")), "wrong": repr(Mark(False, f"Hint: {hint}"))}
    if isinstance(test, Near):
        expected = float(test.expected())
        numbers = [(expected, test.tolerance, verdicts["right"])]
        numbers += [(float(slip[0]), _SLIP_TOLERANCE, repr(mark(exercise, slip[0])))] if slip else []
        return {**scheme, **verdicts, "numbers": numbers}
    if isinstance(test, Choice):
        choices = [list(map(str, each)) for each in test.candidates() if mark(exercise, each).right]
        return {**scheme, **verdicts, "choices": choices, "example": test.example}
    return scheme


def in_words(answer: Any) -> str:
    """A solution's value, as the site prints it. A function has none to show."""
    return "" if callable(answer) else f"{answer:.10g}" if isinstance(answer, float) else str(answer)
