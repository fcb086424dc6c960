"""The types that describe an exercise: how its answer is tested, and its hint. Its question is in a notebook."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


class Exercise(NamedTuple):
    """`is_right` tests an answer. `slip` is the most likely wrong number, with what to say about it."""

    is_right: Callable[[Any], Any]
    hint: str
    slip: tuple[float, str] | None = None


@dataclass(frozen=True)
class Near:
    """The test of an answer that is a number."""

    expected: Callable[[], float]
    tolerance: float = 0.01  # relative

    def __call__(self, answer: Any) -> bool:
        return math.isclose(answer, self.expected(), rel_tol=self.tolerance)


def exactly(expected: Callable[[], float]) -> Near:
    """The test of a number that leaves no room for rounding."""
    return Near(expected, tolerance=1e-6)


@dataclass(frozen=True)
class Choice:
    """The test of an answer that is a few names or numbers, in any order. The site tries all `candidates` ahead."""

    test: Callable[[Any], bool]
    candidates: Callable[[], Iterable[Sequence[Any]]]
    example: str  # of how to type one

    def __call__(self, answer: Any) -> bool:
        return self.test(answer)
