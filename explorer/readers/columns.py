"""A table's columns, and the headings that say what they hold."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from explorer.readers.cells import (
    as_number,
    is_blank,
    keyword,
    looks_numeric,
)
from explorer.readers.places import LATITUDES, LONGITUDES
from explorer.readers.reading import Unreadable, shown

_END_NAMES = (
    "source target, src dst, src dest, src tgt, from to, u v, origin destination, origin dest, tail head, "
    "start end, node1 node2, vertex1 vertex2, id1 id2, i j"
)
_ENDS = [pair.split() for pair in _END_NAMES.split(",")]
LABELS = ("id", "label", "node", "vertex", "point", "code", "name", "index", "")


@dataclass
class Table:
    """Columns of cells. `lines` says where each row came from; `labels` are a data frame's index."""

    names: list[str] | None
    columns: list[list[Any]]
    lines: Sequence[object]
    labels: list[Hashable] | None = None

    def name(self, place: int) -> str:
        """A column's heading, or its number if it has no heading of its own."""
        own = self.names and self.names[place] and self.names.count(self.names[place]) == 1
        return self.names[place] if self.names and own else f"column {place + 1}"

    def listing(self, places: Sequence[int]) -> str:
        return ", ".join(shown(self.name(place)) for place in places[:12]) + (", ..." if places[12:] else "")

    def find(self, wanted: str | int) -> int:
        """The place of a column given by its heading, or by its number from 1."""
        names = [self.name(place) for place in range(len(self.columns))]
        for spelling in (str, lambda name: str(name).casefold()):
            if spelling(wanted) in (spelt := list(map(spelling, names))):
                return spelt.index(spelling(wanted))
        if str(wanted).isdecimal() and 1 <= int(wanted) <= len(names):
            return int(wanted) - 1
        raise Unreadable(f"there is no column {shown(wanted)} among {self.listing(range(len(names)))}.")

    def is_numeric(self, place: int) -> bool:
        """Judged by most of a sample, so that one bad cell is reported and does not change the meaning."""
        sample = [cell for cell in self.columns[place][:200] if not is_blank(cell)]
        return bool(sample) and 2 * sum(map(looks_numeric, sample)) >= len(sample)

    def has_fractions(self, place: int) -> bool:
        values = (as_number(cell) or as_number(cell, ",") or 0.0 for cell in self.columns[place][:1000])
        return self.is_numeric(place) and not all(value.is_integer() for value in values)


def recognised(names: Sequence[str]) -> bool:
    """Whether these headings name the ends of edges or the coordinates of points."""
    return bool(named_ends(names) or named_coordinates(names))


def named_ends(names: Sequence[str]) -> list[int]:
    words = [re.sub(r"(?<=...)(node|vertex)?(id)?$", "", keyword(name), count=1) for name in names]
    return next(([words.index(a), words.index(b)] for a, b in _ENDS if a in words and b in words), [])


def named_globe(names: Sequence[str]) -> list[int]:
    words = list(map(keyword, names))
    places = [words.index(word) for axis in (LONGITUDES, LATITUDES) for word in axis if word in words]
    return (
        places
        if len(places) == 2 and words[places[0]] in LONGITUDES and words[places[1]] in LATITUDES
        else []
    )


def named_coordinates(names: Sequence[str]) -> list[int]:
    words = [re.sub(r"coord(inate)?|pos(ition)?", "", keyword(name)) for name in names]
    if globe := named_globe(names):
        return globe
    if "x" in words and "y" in words:
        return [words.index(axis) for axis in "xyz" if axis in words]
    indexed = [place for place, word in enumerate(words) if re.fullmatch(r"x\d+", word)]
    return indexed if len(indexed) > 1 and len(indexed) >= len(words) - 1 else []
