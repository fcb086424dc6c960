"""A table, from a file or from memory, as columns."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from explorer.graph.arrays import Floats
from explorer.readers.cells import as_integer, as_number, is_blank, looks_numeric, numbers
from explorer.readers.reading import Reading, Unreadable, shown

SAMPLE = 1000
PLAIN_INTEGER = re.compile(r"0|-?[1-9]\d{0,17}")
PLAIN_DECIMAL = {mark: re.compile(rf"-?(0|[1-9]\d{{0,17}})([{mark}]\d+)?([eE][-+]?\d\d?)?") for mark in ".,"}


@dataclass
class Column:
    """A large column of numbers is an array of `values`, and its cells are made only if they are needed."""

    sample: list[Any]  # the first cells
    spell: Callable[[], list[Any]]
    values: np.ndarray | None = None
    exact: bool = True  # whether the values lose nothing, as 7 would of 007

    @classmethod
    def of(cls, cells: list[Any]) -> "Column":
        return cls(cells[:SAMPLE], lambda: cells)

    @classmethod
    def of_array(cls, array: np.ndarray) -> "Column":
        """NaN is an empty cell."""
        wide = np.float64 if array.dtype.kind == "f" else np.int64
        if array.dtype.kind in "iuf" and np.can_cast(array.dtype, wide) and np.isfinite(array).all():
            return cls(array[:SAMPLE].tolist(), array.tolist, array.astype(wide))
        return cls.of([None if isinstance(cell, float) and cell != cell else cell for cell in array.tolist()])

    @cached_property
    def cells(self) -> list[Any]:
        return self.spell()

    @cached_property
    def is_numeric(self) -> bool:
        """Judged by most of a sample, so that one bad cell is reported and does not change the meaning."""
        sample = [cell for cell in self.sample[:200] if not is_blank(cell)]
        return bool(sample) and 2 * sum(map(looks_numeric, sample)) >= len(sample)

    @cached_property
    def has_fractions(self) -> bool:
        values = (as_number(cell) or as_number(cell, ",") or 0.0 for cell in self.sample)
        return self.is_numeric and not all(value.is_integer() for value in values)

    @cached_property
    def variety(self) -> set[str]:
        """The different cells of the sample."""
        return {str(cell) for cell in self.sample if not is_blank(cell)}

    @property
    def never_repeats(self) -> bool:
        return len(self.variety) == len(self.sample)

    @property
    def counts_rows(self) -> bool:
        found = list(map(as_integer, self.sample))
        return any(found == list(range(first, first + len(found))) for first in (0, 1))

    def overlaps(self, other: "Column") -> bool:
        return not self.variety.isdisjoint(other.variety)

    def below_the_first(self) -> "Column":
        values = None if self.values is None else self.values[1:]
        return Column(self.sample[1:], lambda: self.cells[1:], values, self.exact)

    def integers(self) -> np.ndarray | None:
        """The values, if they are at hand and each cell spells an integer."""
        if self.values is None or not self.exact or None in map(as_integer, self.sample):
            return None
        if self.values.dtype.kind == "i":
            return self.values
        whole = np.abs(self.values).max() < 2**53 and (self.values == np.trunc(self.values)).all()
        return self.values.astype(np.int64) if whole else None

    def typed(self, mark: str) -> Sequence[Any] | np.ndarray:
        """Text as numbers, if it is plainly that. Leading zeros mark an identifier."""
        if self.values is not None and self.exact:
            return self.values
        if not all(cell is None or isinstance(cell, str) for cell in self.cells):
            return self.cells
        filled = {cell for cell in set(self.cells) if not is_blank(cell)}
        for kind, spelling in ((int, PLAIN_INTEGER), (float, PLAIN_DECIMAL[mark])):
            if all(map(spelling.fullmatch, filled)):
                values = {cell: kind(cell.replace(",", ".")) for cell in filled}
                return list(map(values.get, self.cells))
        return self.cells


@dataclass
class Table:
    """`lines` says where each row came from. The later fields are what the source says about itself."""

    names: list[str] | None
    columns: list[Column]
    lines: Sequence[object]
    labels: list[Hashable] | None = None  # a data frame's index
    kind: str | None = None
    vertex_count: int | None = None
    bipartite: bool = False
    crs: str | None = None  # of its geometry
    end_positions: list[tuple[Any, Any]] | None = None

    @cached_property
    def titles(self) -> list[str]:
        """Each column's heading, or its number if it has no heading of its own."""
        names = self.names or [""] * len(self.columns)
        uses = Counter(names)
        return [
            name if name and uses[name] == 1 else f"column {place}" for place, name in enumerate(names, 1)
        ]

    def heading(self, place: int) -> str:
        return self.names[place] if self.names else ""

    def listing(self, places: Sequence[int]) -> str:
        return ", ".join(shown(self.titles[place]) for place in places[:12]) + (
            ", ..." if places[12:] else ""
        )

    def as_hint(self, places: Sequence[int]) -> list[str] | list[int]:
        """What to pass as `columns` to choose these."""
        names = [self.heading(place) for place in places]
        plain = all(name == self.titles[p] and "," not in name for p, name in zip(places, names, strict=True))
        return names if plain else [place + 1 for place in places]

    def find(self, wanted: str | int) -> int:
        """The place of a column given by its heading, or by its number from 1."""
        for spelling in (str, lambda name: str(name).casefold()):
            if spelling(wanted) in (spelt := list(map(spelling, self.titles))):
                return spelt.index(spelling(wanted))
        if str(wanted).isdecimal() and 1 <= int(wanted) <= len(self.columns):
            return int(wanted) - 1
        raise Unreadable(
            f"there is no column {shown(wanted)} among {self.listing(range(len(self.columns)))}."
        )

    def numbers(self, place: int, what: str, reading: Reading) -> Floats:
        column = self.columns[place]
        if column.values is not None:
            return column.values.astype(np.float64, copy=False)
        return np.array(numbers(column.cells, self.lines, what, reading))
