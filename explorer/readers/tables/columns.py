"""`Table` and `Column`: the one form that all tabular input takes, whether it came from a file or from memory.

What a column holds is judged from a sample of its first cells, so that the judgement is quick on a large table.
"""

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
from explorer.readers.shapes import shape_of

SAMPLE = 1000
PLAIN_INTEGER = re.compile(r"0|-?[1-9]\d{0,17}")
PLAIN_DECIMAL = {mark: re.compile(rf"-?(0|[1-9]\d{{0,17}})([{mark}]\d+)?([eE][-+]?\d\d?)?") for mark in ".,"}


@dataclass
class Column:
    """One column. If it is all numbers, it may be held as an array of `values`.

    Its `cells` are made only when they are needed, by calling `spell`, which for a large file may parse it again.
    """

    sample: list[Any]  # the first cells
    spell: Callable[[], list[Any]]
    values: np.ndarray | None = None
    exact: bool = True  # whether the values lose nothing, as 7 would of 007

    @classmethod
    def of(cls, cells: list[Any]) -> "Column":
        return cls(cells[:SAMPLE], lambda: cells)

    @classmethod
    def of_array(cls, array: np.ndarray) -> "Column":
        """A column of the array's values, in which NaN becomes an empty cell."""
        wide = np.float64 if array.dtype.kind == "f" else np.int64
        if array.dtype.kind in "iuf" and np.can_cast(array.dtype, wide) and np.isfinite(array).all():
            return cls(array[:SAMPLE].tolist(), array.tolist, array.astype(wide))
        return cls.of([None if isinstance(cell, float) and cell != cell else cell for cell in array.tolist()])

    @cached_property
    def cells(self) -> list[Any]:
        return self.spell()

    @cached_property
    def shapes(self) -> list[str | None]:
        """The type of the shape in each cell."""
        return list(map(shape_of, self.cells))

    @cached_property
    def is_empty(self) -> bool:
        return all(map(is_blank, self.sample)) and all(map(is_blank, self.cells))

    @cached_property
    def is_numeric(self) -> bool:
        """Whether at least half of the first filled cells are numbers.

        Not all need be, so that one bad cell is reported as an error and does not change what the column means.
        """
        sample = [cell for cell in self.sample[:200] if not is_blank(cell)]
        return bool(sample) and 2 * sum(map(looks_numeric, sample)) >= len(sample)

    @cached_property
    def sampled(self) -> list[float]:
        """The sample as numbers, with 0 for a cell that is not one."""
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
        """Whether the sample numbers the rows in order, from 0 or from 1."""
        found = list(map(as_integer, self.sample))
        return any(found == list(range(first, first + len(found))) for first in (0, 1))

    def overlaps(self, other: "Column") -> bool:
        """Whether the two columns' samples have a cell in common."""
        return not self.variety.isdisjoint(other.variety)

    def at(self, rows: Sequence[int]) -> "Column":
        """The column with only these rows."""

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
        """The cells as numbers, if all plainly are; otherwise as they stand. An id such as 007 keeps them text."""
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
    """Columns, with their headings in `names` if there are any. `lines` says where each row came from.

    The later fields hold what the source says about itself.
    """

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
    tags: frozenset[int] = frozenset()  # the places of the columns that few rows fill
    rare: list[dict[str, Any]] | None = None  # by row: properties that too few rows have to be worth a column

    @cached_property
    def headings(self) -> list[str]:
        """The headings as evidence of what the table holds. That of an empty column, or of a tag, is none."""
        return [
            "" if place in self.tags or self.columns[place].is_empty else name
            for place, name in enumerate(self.names or ())
        ]

    @cached_property
    def titles(self) -> list[str]:
        """Each column's heading, or its number if it has no heading of its own."""
        names = self.names or [""] * len(self.columns)
        uses = Counter(names)
        return [name if name and uses[name] == 1 else f"column {n}" for n, name in enumerate(names, 1)]

    def heading(self, place: int) -> str:
        return self.names[place] if self.names else ""

    def where(self, row: Any) -> str:
        """Where a row came from, in words for a message, such as "line 7"."""
        line = self.lines[row]
        return f"{self.unit} {line}" if isinstance(line, int) else str(line)

    def listing(self, places: Sequence[int]) -> str:
        """The titles of these columns, quoted for a message."""
        listed = ", ".join(shown(self.titles[place]) for place in places[:12])
        return f"{listed}, ..." if len(places) > 12 else listed

    def hints(self, *readings: Sequence[int]) -> list[list[str] | list[int]]:
        """For each list of places, what to pass as `columns` to choose them."""
        plain = [title == self.heading(p) and "," not in title for p, title in enumerate(self.titles)]
        return [
            [self.titles[p] for p in places] if all(plain[p] for p in places) else [p + 1 for p in places]
            for places in readings
        ]

    def at(self, rows: Sequence[int]) -> "Table":
        """The table with only these rows."""
        lines, labels = [self.lines[row] for row in rows], self.labels and [self.labels[row] for row in rows]
        columns, rare = (
            [each.at(rows) for each in self.columns],
            self.rare and [self.rare[row] for row in rows],
        )
        return replace(self, columns=columns, lines=lines, labels=labels, rare=rare)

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
        """Set `reading.decimal` from these columns together, since columns of one quantity share a decimal mark."""
        if reading.decimal is None and (spelt := [p for p in places if self.columns[p].values is None]):
            cells = [cell for place in spelt for cell in self.columns[place].cells]
            reading.decimal = decimal_mark(cells, list(self.lines) * len(spelt), reading)

    def refuse_totals(self, values: Floats) -> None:
        """Raise an error if the last row is the sum of the others, since it would pass for one more vertex."""
        if np.allclose(np.nansum(values[:-1], axis=0), values[-1], rtol=1e-4, atol=0):
            raise Unreadable("this row is the total of the others. Delete it.", self.lines[-1])

    def coordinates(self, places: Sequence[int], reading: Reading) -> Floats:
        """These columns as an array of floats, with a row for each row of the table."""
        self.settle_decimal(places, reading)
        found = np.empty((len(self.lines), len(places)))
        for axis, place in enumerate(places):
            column, what = self.columns[place], self.listing([place])
            spelt = column.values is None
            found[:, axis] = numbers(column.cells, self.lines, what, reading) if spelt else column.values
        return found
