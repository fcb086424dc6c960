"""Counts and amounts, for messages and sentences."""

import numpy as np


def counted(count: int | np.integer, one: str, many: str = "", zero: str = "0") -> str:
    """A count with its noun, such as "1 edge" or "1,200 edges". `many` is for an irregular plural."""
    number = f"{count:,}" if count else zero
    return f"{number} {one if count == 1 else many or one + 's'}"


def amount(value: float, whole: float = 0.0) -> str:
    """A number for a sentence: three significant figures, a whole number from 100, and millions as in 1.5M.

    A value so small beside `whole` that it can only be rounding error is written as 0.
    """
    size = abs(value)
    if size <= 1e-9 * whole:
        return "0"
    sign = "−" if value < 0 else ""
    if 1e6 <= size < 1e12:
        return f"{sign}{amount(size / 1e6)}M"
    return sign + (f"{size:,.0f}" if 100 <= size < 1e6 else f"{size:.3g}")
