"""What a construction chose: a subgraph with its lightness, its edges' fates, and a measurement of its stretch.

Users get it as a `Spanner` (`results/spanner.py`), which can also be saved and shown.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Self

import numpy as np

from explorer.engine.fates import Fate, kept
from explorer.graph.arrays import Codes, Floats, Ints, read_only, where
from explorer.graph.graph import Graph
from explorer.graph.points import distances, pairs_within
from explorer.search.network import Network

_MOST_POINTS_MEASURED = 1500
_SAMPLE = 100


@dataclass(frozen=True, eq=False, repr=False)
class Subgraph:
    """Some edges of a `host` graph. The attributes are described in `results.spanner.Spanner`, which extends this."""

    edges: Ints
    weights: Floats
    lightness: float
    tree_weight: float
    stretch_bound: float
    repaired: int
    fates: Codes | None
    unpruned: Self | None
    host: Graph  # the input without its loops and parallel edges, lightest edge first
    host_rows: Ints  # the rows of `host` that are in the subgraph

    @property
    def labels(self) -> Sequence[Hashable]:
        """The user's name for each position."""
        return self.host.source.labels

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader decided, if the data came from a file or a table."""
        return self.host.source.notes

    @property
    def input_edges(self) -> Ints:
        """Every edge of the input in its own order, loops and parallel edges too. For points: of the base."""
        return read_only(self.host.source.ends)

    @property
    def input_weights(self) -> Floats:
        return read_only(self.host.source.weights)

    @property
    def max_degree(self) -> int:
        return int(np.bincount(self.edges.ravel()).max(initial=0))

    def fate_counts(self) -> dict[str, int]:
        """How many input edges met each fate. Empty for a baseline."""
        if self.fates is None:
            return {}
        counts = np.bincount(self.fates, minlength=len(Fate))
        return {str(fate): int(counts[fate]) for fate in Fate}

    def measure_stretch(self, sample: int | None = None) -> float:
        """The exact stretch against the input: over every edge of a graph, or every pair of points.

        For points that is quadratic work. With `sample`, only the pairs at that many (seeded) vertices are
        measured, which gives a lower bound.
        """
        if sample is not None and not (isinstance(sample, Integral) and sample >= 1):
            raise ValueError(f"sample is {sample!r}. It must be a number of vertices, 1 or more, or None.")
        return most_stretched(self, sample)[0]

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}({len(self.labels):,} vertices, {len(self.edges):,} edges, "
            f"lightness {self.lightness:.3g}, stretch bound {self.stretch_bound:.4g}, {self.repaired:,} repaired)"
        )


def stretch_sample(spanner: Subgraph) -> int | None:
    """The `sample` with which the views measure stretch. The exact figure is quadratic work on a large point set."""
    of_points = spanner.host.source.points is not None
    return _SAMPLE if of_points and len(spanner.labels) > _MOST_POINTS_MEASURED else None


def most_stretched(spanner: Subgraph, sample: int | None) -> tuple[float, tuple[int, int] | None]:
    """The stretch, and a pair of vertices that has it unless it is 1."""
    graph, source = spanner.host, spanner.host.source
    missing, sampled = np.ones(len(graph.ends), np.bool_), None
    if sample is not None and sample < graph.size:
        sampled = np.random.default_rng(0).choice(graph.size, sample, replace=False).astype(np.int32)
        missing = np.isin(graph.ends[:, 0], sampled) | np.isin(graph.ends[:, 1], sampled)
    missing[spanner.host_rows] = False

    def blocks() -> Iterator[tuple[Ints, Floats]]:
        yield graph.ends[missing], graph.weights[missing]
        if source.points is not None:
            for pairs in pairs_within(source.points, source.radius, sampled):
                yield pairs, distances(source.points, pairs)

    network = Network.of(graph.size, spanner.edges, spanner.weights)
    stretch, pair = 1.0, None
    for pairs, weights in blocks():
        stretch, row = network.most_stretched(pairs, weights, stretch)
        if row is not None:
            pair = int(pairs[row, 0]), int(pairs[row, 1])
    # A path exactly at the bound, such as 0.1 + 0.2 against 1.5 × 0.2, can round to just above it.
    at_bound = math.isclose(stretch, spanner.stretch_bound, rel_tol=1e-13)
    return spanner.stretch_bound if at_bound else stretch, pair


def subgraph(
    graph: Graph,
    chosen: Ints,
    tree_weight: float,
    stretch_bound: float,
    fates: Codes | None = None,
    unpruned: Subgraph | None = None,
) -> Subgraph:
    """The spanner made of the `chosen` edges of `graph`, which are in order; `fates` are by input edge."""
    weights = graph.weights[chosen]
    return Subgraph(
        edges=read_only(graph.ends[chosen]),
        weights=read_only(weights),
        lightness=float(weights.sum()) / tree_weight if tree_weight else np.inf if weights.any() else 1.0,
        tree_weight=tree_weight,
        stretch_bound=stretch_bound,
        repaired=0 if fates is None else int(np.count_nonzero(fates == np.int8(Fate.REPAIRED))),
        fates=read_only(fates),
        unpruned=unpruned,
        host=graph,
        host_rows=chosen,
    )


def from_fates(
    graph: Graph, fates: Codes, tree_weight: float, stretch_bound: float, unpruned: Subgraph | None = None
) -> Subgraph:
    """The spanner of the edges whose `fates`, by edge of `graph`, say that they are kept.

    The input's own loops and parallel edges are not in `graph`, and get their fates here.
    """
    u, v = graph.source.ends.T
    by_input_edge = np.where(u == v, np.int8(Fate.INSIDE_A_CLUSTER), np.int8(Fate.PARALLEL))
    by_input_edge[graph.source_rows] = fates
    return subgraph(graph, where(kept(fates)), tree_weight, stretch_bound, by_input_edge, unpruned)
