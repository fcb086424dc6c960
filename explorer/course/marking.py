"""Marking an answer."""

import math
from dataclasses import dataclass
from html import escape
from numbers import Real
from typing import Any

from explorer.course.exercises import EXERCISES


@dataclass(frozen=True)
class Mark:
    """`right` is None until there is an answer."""

    right: bool | None
    remark: str

    def __repr__(self) -> str:
        return (
            f"{({True: '✓ Right.', False: '✗ Not yet.', None: 'No answer yet.'})[self.right]} {self.remark}"
        )

    def _repr_html_(self) -> str:
        colour = {True: "#009E73", False: "#D55E00", None: "#808080"}[self.right]
        return f'<div style="border-left:4px solid {colour};padding:2px 10px">{escape(repr(self))}</div>'


def mark(exercise: str, answer: Any = ...) -> Mark:
    """Whether `answer` solves the exercise with that number, such as "2.1"; if it does not, a hint."""
    if exercise not in EXERCISES:
        raise ValueError(f"There is no exercise {exercise!r}. The exercises are {', '.join(EXERCISES)}.")
    is_right, hint, slip = EXERCISES[exercise]
    if answer is ...:
        return Mark(None, "Put yours in place of the three dots, and run the cell again.")
    try:
        right = bool(is_right(answer))
    # A student's answer may be of any type, or a function that raises anything.
    except Exception as error:
        return Mark(False, f"Trying it gave: {error}. Hint: {hint}")
    if not right and slip and isinstance(answer, Real) and math.isclose(answer, slip[0], rel_tol=0.005):
        return Mark(False, f"{slip[1]} Hint: {hint}")
    return Mark(right, "" if right else f"Hint: {hint}")
