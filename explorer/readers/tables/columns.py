"""A table, from a file or from memory, as columns."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from explorer.graph.arrays import Floats
from explorer.readers.cells import as_integer, as_number, decimal_mark, is_blank, looks_numeric, numbers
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
    def sampled(self) -> list[float]:
        """The sample as numbers, with 0 for what is none."""
        return [as_number(cell) or as_number(cell, ",") or 0.0 for cell in self.sample]

    @cached_property
    def has_fractions(self) -> bool:
        return self.is_numeric and not all(map(float.is_integer, self.sampled))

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

    def at(self, rows: Sequence[int]) -> "Column":
        def spell(some: Sequence[int] = rows) -> list[Any]:
            return [(self.sample if row < len(self.sample) else self.cells)[row] for row in some]

        values = None if self.values is None else self.values[np.asarray(rows, int)]
        return Column(spell(rows[: SAMPLE - 1]), spell, values, self.exact)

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
    unit: str = "row"  # what `lines` counts
    ours: bool = False  # this package wrote it, so any text is a name

    @cached_property
    def titles(self) -> list[str]:
        """Each column's heading, or its number if it has no heading of its own."""
        names = self.names or [""] * len(self.columns)
        uses = Counter(names)
        return [name if name and uses[name] == 1 else f"column {n}" for n, name in enumerate(names, 1)]

    def heading(self, place: int) -> str:
        return self.names[place] if self.names else ""

    def where(self, row: Any) -> str:
        line = self.lines[row]
        return f"{self.unit} {line}" if isinstance(line, int) else str(line)

    def listing(self, places: Sequence[int]) -> str:
        return ", ".join([shown(self.titles[place]) for place in places[:12]] + ["..."] * (len(places) > 12))

    def hints(self, *readings: Sequence[int]) -> list[list[str] | list[int]]:
        """For each list of places, what to pass as `columns` to choose them."""
        plain = [title == self.heading(p) and "," not in title for p, title in enumerate(self.titles)]
        return [
            [self.titles[p] for p in places] if all(plain[p] for p in places) else [p + 1 for p in places]
            for places in readings
        ]

    def at(self, rows: Sequence[int]) -> "Table":
        """These rows alone."""
        lines, labels = [self.lines[row] for row in rows], self.labels and [self.labels[row] for row in rows]
        return replace(self, columns=[each.at(rows) for each in self.columns], lines=lines, labels=labels)

    def sampled(self, places: Sequence[int]) -> Floats:
        return np.array([self.columns[place].sampled for place in places]).T

    def find(self, wanted: str | int) -> int:
        """The place of a column given by its heading, or by its number from 1."""
        for spelling in (str, lambda name: str(name).casefold()):
            if spelling(wanted) in (spelt := list(map(spelling, self.titles))):
                return spelt.index(spelling(wanted))
        if str(wanted).isdecimal() and 1 <= int(wanted) <= len(self.columns):
            return int(wanted) - 1
        raise Unreadable(f"there is no column {shown(wanted)} among {self.listing(range(len(spelt)))}.")

    def settle_decimal(self, places: Sequence[int], reading: Reading) -> None:
        """Columns of one quantity share a decimal mark, so they are judged together."""
        if reading.decimal is None and (spelt := [p for p in places if self.columns[p].values is None]):
            cells = [cell for place in spelt for cell in self.columns[place].cells]
            reading.decimal = decimal_mark(cells, list(self.lines) * len(spelt), reading)

    def refuse_totals(self, values: Floats) -> None:
        """A spreadsheet's last row would pass for one more vertex."""
        if np.allclose(np.nansum(values[:-1], axis=0), values[-1], rtol=1e-4, atol=0):
            raise Unreadable("this row is the total of the others. Delete it.", self.lines[-1])

    def coordinates(self, places: Sequence[int], reading: Reading) -> Floats:
        self.settle_decimal(places, reading)
        found = np.empty((len(self.lines), len(places)))
        for axis, place in enumerate(places):
            column, what = self.columns[place], self.listing([place])
            spelt = column.values is None
            found[:, axis] = numbers(column.cells, self.lines, what, reading) if spelt else column.values
        return found
