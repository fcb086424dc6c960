"""What an exercise is. Its question is in a notebook."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple


class Exercise(NamedTuple):
    """`slip` is the likely wrong number, with what to say about it."""

    is_right: Callable[[Any], Any]
    hint: str
    slip: tuple[float, str] | None = None


def near(expected: Callable[[], float], tolerance: float = 0.01) -> Callable[[Any], bool]:
    return lambda answer: math.isclose(answer, expected(), rel_tol=tolerance)
