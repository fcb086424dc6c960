"""The attributes of a graph's vertices or edges, kept apart from the caller's own dictionaries."""

from collections.abc import Container, Sequence
from contextlib import suppress
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from explorer.graph.arrays import Ints
from explorer.graph.graph import Attributes

_MUTABLE = (list, dict, set, np.ndarray)
# A graph's dictionaries are scattered in memory. This many stay in the processor's cache while they are copied.
_BLOCK = 512
# In a column, it stands for a row that has no such attribute. None is a value like any other.
ABSENT: Any = object()

Columns = dict[Any, list[Any]]


class Snapshot(Sequence[Attributes]):
    """A copy of a list of attribute dictionaries, which later edits to them cannot change.

    They are stored in blocks. A block whose dictionaries all have the same names is kept as one list for each name,
    which takes far less memory. Indexing gives a fresh dictionary each time.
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
        return {name: copied(column[place]) for name, column in block.items()}

    def column(self, name: str) -> list[Any]:
        """Each dictionary's value for the name. Raises KeyError if one has none."""
        values: list[Any] = []
        for block in self._blocks:
            values += map(itemgetter(name), block) if isinstance(block, list) else block[name]
        return values

    def columns_at(self, rows: Ints) -> Columns:
        """See `columns_of`."""
        whole: Columns = {}
        for number, block in enumerate(self._blocks):
            for name, values in (_transposed(block) if isinstance(block, list) else block).items():
                if name not in whole:
                    whole[name] = [ABSENT] * self._size
                whole[name][number * _BLOCK : number * _BLOCK + len(values)] = values
        return {name: taken(values, rows) for name, values in whole.items()}


def columns_of(attributes: Sequence[Attributes] | None, rows: Ints) -> Columns:
    """The attributes of those rows as columns: a list for each name that any of them has, with ABSENT in the gaps.

    Mutable values are not copied. A sequence that keeps columns anyway can offer `columns_at(rows)`, which saves
    making a dictionary for each row.
    """
    if not attributes:
        return {}
    if hasattr(attributes, "columns_at"):
        return filled(attributes.columns_at(rows))
    return _transposed([attributes[row] for row in rows.tolist()])


def filled(columns: Columns) -> Columns:
    """The columns that have a value in some row."""
    return {name: values for name, values in columns.items() if any(each is not ABSENT for each in values)}


def taken(values: Sequence[Any], rows: Ints) -> list[Any]:
    """`values[rows]`, for values of any type."""
    return np.fromiter(values, object, len(values))[rows].tolist()


def _transposed(rows: Sequence[Attributes]) -> Columns:
    names = dict.fromkeys(chain.from_iterable(rows))
    return {name: [row.get(name, ABSENT) for row in rows] for name in names}


def _packed(rows: Sequence[Attributes]) -> dict[str, list[Any]] | list[Attributes]:
    """One block of a `Snapshot`: columns if all the rows have the same names, and otherwise copies of the rows."""
    if sum(map(len, rows)) == len(rows) * len(rows[0]):
        with suppress(KeyError):
            return {name: _column(rows, name) for name in rows[0]}
    return list(map(copy_of, rows))


def _column(rows: Sequence[Attributes], name: str) -> list[Any]:
    values = list(map(itemgetter(name), rows))
    mutable = any(issubclass(kind, _MUTABLE) for kind in set(map(type, values)))
    return list(map(copied, values)) if mutable else values


def copy_of(attributes: Attributes) -> Attributes:
    """A copy in which values that are lists, dictionaries, sets or arrays are copied too, though not what they hold."""
    return {name: copied(value) for name, value in attributes.items()}


def copied(value: Any) -> Any:
    return value.copy() if isinstance(value, _MUTABLE) else value


def spare_name(name: str, taken: Container[Any]) -> str:
    """A name that is not `taken`, for a user's attribute that ours displaces: weight becomes original_weight."""
    while name in taken:
        name = f"original_{name}"
    return name
