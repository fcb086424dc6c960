"""The attributes of a graph's vertices or edges, kept apart from the caller's own dictionaries."""

from collections.abc import Container, Sequence
from contextlib import suppress
from operator import itemgetter
from typing import Any

import numpy as np

from explorer.graph.graph import Attributes

_MUTABLE = (list, dict, set, np.ndarray)
# A graph's dictionaries are scattered in memory. This many stay in the processor's cache while they are copied.
_BLOCK = 512


class Snapshot(Sequence[Attributes]):
    """Dictionaries as they are now, each read back as a `copy_of` it.

    A block of them with the same names is kept as a list for each name, which is far smaller than their copies.
    """

    def __init__(self, rows: Sequence[Attributes]) -> None:
        self._size = len(rows)
        self._blocks = [_packed(rows[first : first + _BLOCK]) for first in range(0, len(rows), _BLOCK)]

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, row: Any) -> Any:
        number, place = divmod(range(self._size)[row], _BLOCK)
        block = self._blocks[number]
        if isinstance(block, list):
            return copy_of(block[place])
        return {name: _copied(column[place]) for name, column in block.items()}

    def column(self, name: str) -> list[Any]:
        """Each dictionary's value for the name. Raises KeyError if one has none."""
        values: list[Any] = []
        for block in self._blocks:
            values += map(itemgetter(name), block) if isinstance(block, list) else block[name]
        return values


def _packed(rows: Sequence[Attributes]) -> dict[str, list[Any]] | list[Attributes]:
    if sum(map(len, rows)) == len(rows) * len(rows[0]):
        with suppress(KeyError):
            return {name: _column(rows, name) for name in rows[0]}
    return list(map(copy_of, rows))


def _column(rows: Sequence[Attributes], name: str) -> list[Any]:
    values = list(map(itemgetter(name), rows))
    mutable = any(issubclass(kind, _MUTABLE) for kind in set(map(type, values)))
    return list(map(_copied, values)) if mutable else values


def copy_of(attributes: Attributes) -> Attributes:
    """Values that are lists, dictionaries, sets or arrays are copied too, though not what they hold."""
    return {name: _copied(value) for name, value in attributes.items()}


def _copied(value: Any) -> Any:
    return value.copy() if isinstance(value, _MUTABLE) else value


def spare_name(name: str, taken: Container[Any]) -> str:
    """Where the user's attribute goes when its name is needed: original_weight, or original_original_weight."""
    while name in taken:
        name = f"original_{name}"
    return name
