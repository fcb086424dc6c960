"""A count with its noun, for messages and sentences."""

import numpy as np


def counted(count: int | np.integer, one: str, many: str = "", zero: str = "0") -> str:
    number = f"{count:,}" if count else zero
    return f"{number} {one if count == 1 else many or one + 's'}"
