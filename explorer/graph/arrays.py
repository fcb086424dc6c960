"""Names for the array types in use, and read-only views of them."""

from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

# Indices are int32 throughout: a second width would compile every kernel twice.
Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Codes = NDArray[np.int8]  # small numbers, such as the members of an IntEnum

T = TypeVar("T")


def where(flags: Flags) -> Ints:
    """The positions at which `flags` is true."""
    return np.flatnonzero(flags).astype(np.int32)


def read_only(value: T) -> T:
    """A view of an array, or of every array in a (named) tuple, that cannot be written to."""
    if isinstance(value, np.ndarray):
        view = value.view()
        view.flags.writeable = False
        return cast(T, view)
    if isinstance(value, tuple):
        rebuild: Any = getattr(value, "_make", tuple)
        return cast(T, rebuild(map(read_only, value)))
    return value
