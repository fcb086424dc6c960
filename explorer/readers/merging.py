"""The last step of every graph reader: from the arcs that an input lists to a simple, undirected graph.

It works on arrays, since a file may have millions of arcs. `low` and `high` are each arc's smaller and larger end, so
parallel and opposite arcs have the same pair. `rows` holds the numbers of the arcs that stay, in their final order.
Sorting by the pair brings parallel arcs together, and the lightest of each run stays. The edges' attributes are not
copied: `_Weighted` looks them up through `rows` when they are asked for.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from explorer.graph.annotated import ArrayGraph
from explorer.graph.arrays import Floats, Ints, where
from explorer.graph.attributes import Columns, columns_of, spare_name
from explorer.graph.counting import counted
from explorer.graph.graph import Attributes, Source
from explorer.graph.limits import check_size
from explorer.readers.guesses import question
from explorer.readers.reading import Reading, Unreadable


@dataclass(frozen=True, eq=False)
class _Weighted(Sequence[Attributes]):
    """The attributes of each edge that stays, made on demand from those of its arc, `listed[rows[edge]]`.

    The weight is put in as a number, both under `name` and under "weight". Another attribute that was called "weight"
    moves to a spare name.
    """

    listed: Sequence[Attributes] | None
    rows: Ints
    weights: Floats
    name: str | None

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, edge: Any) -> Any:
        weight = self.weights.item(edge)  # past the last edge, this raises the IndexError that ends a loop
        attributes = dict(self.listed[self.rows.item(edge)]) if self.listed else {}
        if self.name is not None:
            attributes[self.name] = weight
        if self.name != "weight" and "weight" in attributes:
            attributes[spare_name("weight", attributes)] = attributes["weight"]
        attributes["weight"] = weight
        return attributes

    def columns_at(self, edges: Ints) -> Columns:
        """The attributes of many edges at once, as a column for each name."""
        columns, weights = columns_of(self.listed, self.rows[edges]), self.weights[edges].tolist()
        if self.name is not None:
            columns[self.name] = weights
        if self.name != "weight" and "weight" in columns:
            columns[spare_name("weight", columns)] = columns["weight"]
        return columns | {"weight": weights}


def merged(
    listed: Source, name: str | None, lines: Sequence[object] | np.ndarray, reading: Reading
) -> ArrayGraph:
    """Drop direction and loops, and keep the lightest of parallel arcs. An arc with a negative end is skipped.

    The edges come in the order that NetworkX would list them in. Ties in weight are broken by that order, so a
    file gives the same spanner whether or not it goes through a NetworkX graph.

    `name` is the attribute that the weights came from, and `lines` says where each arc was listed.
    """
    if not len(listed.labels):
        raise Unreadable("there are no vertices.")
    check_size("the graph", len(listed.labels), len(listed.ends))
    low, high = np.minimum(*listed.ends.T), np.maximum(*listed.ends.T)
    loops, proper = np.count_nonzero((low == high) & (low >= 0)), (low != high) & (low >= 0)
    for row in where(proper & (listed.weights < 0))[:1]:
        doubt = f"the weight {listed.weights[row]:g} is negative. Correct it, or let every edge weigh 1."
        raise question(doubt, weight=[None], line=lines[row])
    rows = _lightest(low, high, listed.weights, _sorted_by(low, where(proper)))
    if parallel := int(np.count_nonzero(proper)) - len(rows):
        reading.note(f"Merged {counted(parallel, 'parallel or opposite arc')}; the lightest of each stays.")
    if loops:
        reading.note(f"Dropped {counted(int(loops), 'loop')}.")
    ends, weights = np.column_stack((low[rows], high[rows])), listed.weights[rows]
    attributes = _Weighted(listed.edge_attributes, rows, weights, name)
    return ArrayGraph(replace(listed, ends=ends, weights=weights, edge_attributes=attributes))


def _sorted_by(keys: Ints, rows: Ints) -> Ints:
    """`rows`, which must be ascending, stably sorted by their keys.

    Each key and row are packed into one integer, because sorting those is several times quicker than argsort.
    """
    packed = keys[rows].astype(np.int64)
    packed <<= 32
    packed |= rows
    packed.sort()
    return packed.astype(np.int32)


def _lightest(low: Ints, high: Ints, weights: Floats, rows: Ints) -> Ints:
    """`rows` with one arc left for each pair of ends: the lightest, at the position of the pair's first arc.

    `rows` must be sorted by `low`. A stable sort by `high` then makes each pair's arcs a run, in which `again` flags
    all but the first. `shared` flags the arcs of the runs that have more than one.
    """
    low, high = low[rows], high[rows]
    by_pair = _sorted_by(high, np.arange(len(rows), dtype=np.int32))
    low, high = low[by_pair], high[by_pair]
    again = np.zeros(len(rows), np.bool_)
    again[1:] = (low[1:] == low[:-1]) & (high[1:] == high[:-1])
    shared = again | np.roll(again, -1)
    if not shared.any():
        return rows
    places, is_first = by_pair[shared], ~again[shared]
    starts, rivals = np.flatnonzero(is_first), weights[rows[places]]
    is_lightest = rivals == np.minimum.reduceat(rivals, starts)[np.cumsum(is_first, dtype=np.int32) - 1]
    rows[places[starts]] = rows[np.minimum.reduceat(np.where(is_lightest, places, len(rows)), starts)]
    return np.delete(rows, places[~is_first])
