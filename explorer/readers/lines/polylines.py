"""Many lines as flat arrays, with an entry for each position of each line, one line after another."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints, where


@dataclass(frozen=True, eq=False)
class Polylines:
    """Each part of a multiline is a line of its own."""

    positions: Floats
    rows: Ints  # by position: the row of the table that it comes from
    is_last: Flags  # by position: whether it ends its line
    steps: Floats  # by position: the distance to the next of its line, or 0. `measured` fills them in.
    axes: int  # how many coordinates count. A height after them is only carried along.

    @classmethod
    def of_runs(cls, positions: Floats, sizes: Ints, rows: Ints, axes: int) -> "Polylines":
        """From each line's number of positions, and its row."""
        is_last = np.zeros(len(positions), np.bool_)
        is_last[np.cumsum(sizes) - 1] = True
        return cls(
            positions, np.repeat(rows.astype(np.int32), sizes), is_last, np.zeros(len(positions)), axes
        )

    @property
    def places(self) -> Floats:
        """The positions, with only the coordinates that count."""
        return self.positions[:, : self.axes]

    @cached_property
    def tips(self) -> Ints:
        """By line: the indices of its first and its last position."""
        lasts = np.flatnonzero(self.is_last)
        return np.column_stack((np.append(0, lasts[:-1] + 1), lasts))

    @property
    def line_rows(self) -> Ints:
        return self.rows[self.tips[:, 0]]

    @property
    def lengths(self) -> Floats:
        return np.add.reduceat(self.steps, self.tips[:, 0])

    def measured(self, space: Floats) -> "Polylines":
        """With the steps measured between the rows of `space`, which has one for each position."""
        steps = np.hypot.reduce(np.diff(space, axis=0, append=space[-1:]), axis=1)
        steps[self.is_last] = 0
        return replace(self, steps=steps)

    def without_repeats(self) -> "Polylines":
        """Without a position that the next one of its line repeats."""
        kept = self.is_last.copy()
        kept[:-1] |= (self.places[:-1] != self.places[1:]).any(axis=1)
        return self if kept.all() else self._at(where(kept))

    def cut_at(self, middles: Ints) -> "Polylines":
        """With a line ending, and the next beginning, at each of these positions, which must be ascending."""
        cut = self._at(np.insert(np.arange(len(self.rows)), middles, middles))
        endings = middles + np.arange(len(middles))
        cut.is_last[endings], cut.steps[endings] = True, 0
        return cut

    def cut_between(self, starts: Ints, shares: Floats, places: Floats) -> "Polylines":
        """Cut at new positions. Each lies at its place, and its share of the way from its start to the next position.

        The new positions divide the length of the step that they are on, so no line's length changes.
        """
        order = np.lexsort((shares, starts))
        starts, shares = starts[order], shares[order]
        grown = self._at(np.insert(np.arange(len(self.rows)), starts + 1, starts))
        added = starts + 1 + np.arange(len(starts))
        grown.places[added] = places[order]
        begins, finishes = np.zeros(len(grown.rows)), np.ones(len(grown.rows))
        begins[added] = finishes[added - 1] = shares
        return replace(grown, steps=grown.steps * (finishes - begins)).cut_at(added)

    def _at(self, indices: Ints) -> "Polylines":
        return Polylines(
            self.positions[indices], self.rows[indices], self.is_last[indices], self.steps[indices], self.axes
        )
