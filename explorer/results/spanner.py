"""`Spanner`, the result that users get: the engine's subgraph, with the methods that convert, save and show it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from explorer.engine.fates import Fate
from explorer.engine.subgraph import Subgraph
from explorer.writers import write
from explorer.writers.table import data_frame

if TYPE_CHECKING:
    import pandas as pd
    from scipy.sparse import csr_array

# The names under which release 0.2 pickled two of the fields.
_RENAMED = {"_graph": "host", "_chosen": "host_rows"}


@dataclass(frozen=True, eq=False, repr=False)
class Spanner(Subgraph):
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

    def to_networkx(self, fates: bool = False) -> nx.Graph:
        """A new simple graph with the user's labels and attributes. Points get `pos`, and their edges `weight`.

        With `fates`, each edge also gets a `fate`, in words.
        """
        source, labels = self.host.source, self.labels
        result = nx.Graph()
        result.graph.update(source.graph_attributes)
        if source.points is not None:
            attributes: Sequence = [{"pos": tuple(point)} for point in source.points.tolist()]
        else:
            attributes = source.vertex_attributes or [{}] * len(labels)
        result.add_nodes_from(zip(labels, attributes, strict=True))
        rows = self.host.source_rows[self.host_rows].tolist()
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
        write(self, path, all_edges=all_edges)

    def _repr_html_(self) -> str:
        # Imported here so that a script which only builds spanners loads no drawing code.
        from explorer.views.summary import summary

        return summary(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({_RENAMED.get(name, name): value for name, value in state.items()})


def as_spanner(subgraph: Subgraph) -> Spanner:
    """The same arrays, not copied, with the methods that users need."""
    if isinstance(subgraph, Spanner):
        return subgraph
    fields = dict(vars(subgraph))
    if subgraph.unpruned is not None:
        fields["unpruned"] = as_spanner(subgraph.unpruned)
    return Spanner(**fields)
