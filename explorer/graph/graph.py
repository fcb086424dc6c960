"""The user's data as arrays (`Source`), and the simple graph that the algorithms work on (`Graph`)."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints, where
from explorer.graph.compiled import long_kernel
from explorer.graph.sorting import gathered, lightest_first

Attributes = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Source:
    """The input's vertices and edges in their own order, with what is needed to hand them back."""

    labels: Sequence[Hashable]
    ends: Ints
    weights: Floats
    # For points: the stretch must hold for every pair within `radius`, whether or not it is in `ends`.
    points: Floats | None = None
    radius: float = math.inf
    longitude_latitude: Floats | None = None
    graph_attributes: Attributes = field(default_factory=dict)
    vertex_attributes: Sequence[Attributes] | None = None
    edge_attributes: Sequence[Attributes] | None = None
    weight_is_computed: bool = True  # the weights are not in the edges' attributes, so exports must add them
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Graph:
    """No loops, no parallel edges, and edges in weight order, so that a band of weights is a slice."""

    size: int
    ends: Ints
    weights: Floats
    source_rows: Ints  # by edge: its row in `source.ends`
    source: Source


def simple_graph(source: Source) -> Graph:
    """Drop loops, keep the lightest of parallel edges, and sort. Ties keep the input's order."""
    size = len(source.labels)
    rows = lightest_first(source.weights)
    weights, ends = gathered(source.weights, rows), gathered(source.ends, rows)
    distinct = first_between_each_pair(ends, size)
    if not distinct.all():
        staying = where(distinct)
        rows, ends, weights = (gathered(values, staying) for values in (rows, ends, weights))
    return Graph(size, ends, weights, rows, source)


def pair_keys(ends: Ints) -> np.ndarray:
    """A number for each edge that is the same whichever end comes first."""
    return ends.min(axis=1).astype(np.int64) << 32 | ends.max(axis=1)


@long_kernel
def first_between_each_pair(ends: Ints, size: int, halt: Flags) -> Flags:
    """Flag the edges that are neither loops nor parallel to an earlier one, in linear time."""
    # A counting sort groups the edges by their lower end. Within a group, a repeated upper end is a parallel edge.
    start = np.zeros(size + 1, np.int32)
    for edge in range(len(ends)):
        start[min(ends[edge, 0], ends[edge, 1])] += 1
    for vertex in range(size):
        start[vertex + 1] += start[vertex]
    edge_at = np.empty(len(ends), np.int32)
    upper_at = np.empty(len(ends), np.int32)
    for edge in range(len(ends) - 1, -1, -1):
        if halt[0]:
            return np.empty(0, np.bool_)
        lower = min(ends[edge, 0], ends[edge, 1])
        start[lower] -= 1
        edge_at[start[lower]] = edge
        upper_at[start[lower]] = max(ends[edge, 0], ends[edge, 1])

    first = np.ones(len(ends), np.bool_)
    last_seen_from = np.full(size, -1, np.int32)
    for lower in range(size):
        if halt[0]:
            break
        last_seen_from[lower] = lower
        for slot in range(start[lower], start[lower + 1]):
            if last_seen_from[upper_at[slot]] == lower:
                first[edge_at[slot]] = False
            last_seen_from[upper_at[slot]] = lower
    return first
