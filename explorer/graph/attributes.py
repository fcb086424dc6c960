"""The attributes of a graph's vertices or edges, kept apart from the caller's own dictionaries."""

from collections.abc import Container, Sequence
from itertools import chain
from typing import Any

import numpy as np

from explorer.graph.graph import Attributes

_MUTABLE = (list, dict, set, np.ndarray)


class Snapshot(Sequence[Attributes]):
    """Dictionaries as they are now. Values that are containers are copied too, one level deep.

    All names lie in one list and all values in another, which takes a tenth of the memory of a copy of each dictionary.
    """

    def __init__(self, rows: Sequence[Attributes]) -> None:
        self._ends = np.fromiter(map(len, rows), np.int64, len(rows)).cumsum()
        self._names = list(chain.from_iterable(rows))
        self._values = [value for row in rows for value in row.values()]
        if any(issubclass(kind, _MUTABLE) for kind in set(map(type, self._values))):
            self._values = list(map(_copied, self._values))

    def __len__(self) -> int:
        return len(self._ends)

    def __getitem__(self, row: Any) -> Any:
        span = slice(self._ends.item(row - 1) if row else 0, self._ends.item(row))
        return dict(zip(self._names[span], map(_copied, self._values[span]), strict=True))


def _copied(value: Any) -> Any:
    return value.copy() if isinstance(value, _MUTABLE) else value


def spare_name(name: str, taken: Container[Any]) -> str:
    """Where the user's attribute goes when its name is needed: original_weight, or original_original_weight."""
    while name in taken:
        name = f"original_{name}"
    return name
