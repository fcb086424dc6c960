"""The result: a subgraph with its figures.

Its methods that save or draw it import the later layers only when they are called.
"""

import math
import os
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from explorer.engine.fates import Fate, kept
from explorer.graph.arrays import Codes, Floats, Ints, read_only, where
from explorer.graph.graph import Graph
from explorer.graph.points import distances, pairs_within
from explorer.search.network import Network

if TYPE_CHECKING:
    import pandas as pd
    from scipy.sparse import csr_array

_MOST_POINTS_MEASURED = 1500
_SAMPLE = 100


@dataclass(frozen=True, eq=False, repr=False)
class Spanner:
    """A spanner of the input. Vertices are positions: `list(G)` order for a graph, row order for points.

    Attributes
    ----------
    edges, weights : (r, 2) positions and their weights, lightest first.
    lightness : total weight ÷ `tree_weight`; 1 if both are 0.
    tree_weight : the weight of a minimum spanning forest.
    stretch_bound : the stretch that is promised.
    repaired : how many edges were put back after the paper's rules dropped them: by the guard or, at the
        certified constants, because their sums were too long.
    fates : a `Fate` code for each of `input_edges`; None for a baseline.
    unpruned : with `prune=True`, the spanner before pruning.
    """

    edges: Ints
    weights: Floats
    lightness: float
    tree_weight: float
    stretch_bound: float
    repaired: int
    fates: Codes | None
    unpruned: "Spanner | None"
    _graph: Graph
    _chosen: Ints  # the rows of `_graph` that are in the spanner

    @property
    def labels(self) -> Sequence[Hashable]:
        """The user's name for each position."""
        return self._graph.source.labels

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader decided, if the data came from a file or a table."""
        return self._graph.source.notes

    @property
    def input_edges(self) -> Ints:
        """Every edge of the input in its own order, loops and parallel edges too. For points: of the base."""
        return read_only(self._graph.source.ends)

    @property
    def input_weights(self) -> Floats:
        return read_only(self._graph.source.weights)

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

    def to_networkx(self, fates: bool = False) -> nx.Graph:
        """A new simple graph with the user's labels and attributes. Points get `pos`, and their edges `weight`.

        With `fates`, each edge also gets a `fate`, in words.
        """
        source, labels = self._graph.source, self.labels
        result = nx.Graph()
        result.graph.update(source.graph_attributes)
        if source.points is not None:
            attributes: Sequence = [{"pos": tuple(point)} for point in source.points.tolist()]
        else:
            attributes = source.vertex_attributes or [{}] * len(labels)
        result.add_nodes_from(zip(labels, attributes, strict=True))
        rows = self._graph.source_rows[self._chosen].tolist()
        for row, (u, v), weight in zip(rows, self.edges.tolist(), self.weights.tolist(), strict=True):
            data = dict(source.edge_attributes[row]) if source.edge_attributes else {}
            if source.weight_is_computed:
                data.setdefault("weight", weight)
            if fates and self.fates is not None:
                data["fate"] = str(Fate(self.fates[row]))
            result.add_edges_from([(labels[u], labels[v], data)])
        return result

    def to_pandas(self, *, all_edges: bool = False) -> "pd.DataFrame":
        """The edges as a table. pandas must be installed.

        Parameters
        ----------
        all_edges : bool
            List the dropped edges too, with a column `kept` to tell them apart.

        Returns
        -------
        pandas.DataFrame
            A row for each edge: the names of its `source` and `target`, the `weight` that the run used, its `fate`
            in words, and its other attributes.
        """
        from explorer.writers.table import data_frame

        return data_frame(self, all_edges)

    def to_scipy(self) -> "csr_array":
        """The spanner's adjacency matrix, as `scipy.sparse.csgraph` takes it.

        Returns
        -------
        scipy.sparse.csr_array
            Symmetric, with the weights that the run used. Row i is the vertex `labels[i]`.
            An edge of weight 0 is a stored zero.
        """
        from scipy.sparse import csr_array

        arcs, size = np.concatenate((self.edges, self.edges[:, ::-1])), len(self.labels)
        return csr_array((np.tile(self.weights, 2), tuple(arcs.T)), shape=(size, size))

    def save(self, path: str | os.PathLike[str], *, all_edges: bool = False) -> None:
        """Write the spanner to a file. If that fails, an existing file stays whole.

        An edge's `weight` is the one that the run used. If the input had another, that is its `original_weight`.

        Parameters
        ----------
        path : str or path
            It ends in .csv, .graphml, .json or .geojson.
        all_edges : bool
            Write the dropped edges too, with an attribute `kept` to tell them apart.
        """
        from explorer.writers import write

        write(self, path, all_edges=all_edges)

    def _repr_html_(self) -> str:
        from explorer.views.summary import summary

        return summary(self)

    def __repr__(self) -> str:
        return (
            f"Spanner({len(self.labels):,} vertices, {len(self.edges):,} edges, lightness {self.lightness:.3g}, "
            f"stretch bound {self.stretch_bound:.4g}, {self.repaired:,} repaired)"
        )


def stretch_sample(spanner: Spanner) -> int | None:
    """The `sample` with which the views measure stretch. The exact figure is quadratic work on a large point set."""
    of_points = spanner._graph.source.points is not None
    return _SAMPLE if of_points and len(spanner.labels) > _MOST_POINTS_MEASURED else None


def most_stretched(spanner: Spanner, sample: int | None) -> tuple[float, tuple[int, int] | None]:
    """The stretch, and a pair of vertices that has it unless it is 1."""
    graph, source = spanner._graph, spanner._graph.source
    missing, sampled = np.ones(len(graph.ends), np.bool_), None
    if sample is not None and sample < graph.size:
        sampled = np.random.default_rng(0).choice(graph.size, sample, replace=False).astype(np.int32)
        missing = np.isin(graph.ends[:, 0], sampled) | np.isin(graph.ends[:, 1], sampled)
    missing[spanner._chosen] = False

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
    unpruned: Spanner | None = None,
) -> Spanner:
    """The spanner made of the `chosen` edges of `graph`, which are in order; `fates` are by input edge."""
    weights = graph.weights[chosen]
    return Spanner(
        edges=read_only(graph.ends[chosen]),
        weights=read_only(weights),
        lightness=float(weights.sum()) / tree_weight if tree_weight else np.inf if weights.any() else 1.0,
        tree_weight=tree_weight,
        stretch_bound=stretch_bound,
        repaired=0 if fates is None else int(np.count_nonzero(fates == np.int8(Fate.REPAIRED))),
        fates=read_only(fates),
        unpruned=unpruned,
        _graph=graph,
        _chosen=chosen,
    )


def from_fates(
    graph: Graph, fates: Codes, tree_weight: float, stretch_bound: float, unpruned: Spanner | None = None
) -> Spanner:
    """The spanner of the edges whose `fates`, by edge of `graph`, say that they are kept.

    The input's own loops and parallel edges are not in `graph`, and get their fates here.
    """
    u, v = graph.source.ends.T
    by_input_edge = np.where(u == v, np.int8(Fate.INSIDE_A_CLUSTER), np.int8(Fate.PARALLEL))
    by_input_edge[graph.source_rows] = fates
    return subgraph(graph, where(kept(fates)), tree_weight, stretch_bound, by_input_edge, unpruned)
