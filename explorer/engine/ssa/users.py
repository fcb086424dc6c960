"""A user's own SSA: a plain function of a NetworkX cluster graph and its source map."""

from collections.abc import Callable, Iterable
from typing import Any

import networkx as nx
import numpy as np

from explorer.engine.ssa.contract import Choice, HighGraph, Ssa
from explorer.graph.arrays import read_only


class SourceMap:
    """The paper's source(·). Vertices are positions; `points` holds their coordinates, or is None."""

    def __init__(self, graph: HighGraph) -> None:
        self.points = read_only(graph.points)
        self._representative = dict(zip(graph.clusters.tolist(), graph.representatives.tolist(), strict=True))
        self._edge: dict[tuple[int, int], tuple[int, int]] = {}
        for (a, b), (u, v) in zip(
            graph.clusters[graph.ends].tolist(), graph.source_edges.tolist(), strict=True
        ):
            self._edge[a, b], self._edge[b, a] = (u, v), (v, u)

    def __call__(self, node: Any, other: int | None = None) -> Any:
        """`source(a)` is a vertex of cluster a; `source(a, b)` is the edge (u, v) with u in a and v in b."""
        if other is not None:
            return self._edge[node, other]
        return self._edge[node] if isinstance(node, tuple) else self._representative[node]


def adapted(function: Callable[..., Any]) -> Ssa:
    """The user's function as an `Ssa`: it converts the arrays to NetworkX, and checks the edges that come back."""

    def ssa(graph: HighGraph) -> Choice:
        pairs = graph.clusters[graph.ends].tolist()
        cluster_graph = nx.Graph(L=graph.lower, eps=graph.eps, k=graph.k)
        cluster_graph.add_nodes_from(graph.clusters.tolist())
        cluster_graph.add_weighted_edges_from(
            (a, b, weight) for (a, b), weight in zip(pairs, graph.weights.tolist(), strict=True)
        )
        answer = function(cluster_graph, SourceMap(graph))
        if isinstance(answer, nx.Graph):
            answer = answer.edges
        if not isinstance(answer, Iterable):
            raise ValueError(
                f"The SSA returned {answer!r}. It must return pairs of the cluster graph's nodes."
            )

        row_of = {frozenset(pair): row for row, pair in enumerate(pairs)}
        chosen = np.zeros(len(pairs), np.bool_)
        for edge in answer:
            try:
                chosen[row_of[frozenset((edge[0], edge[1]))]] = True
            except (KeyError, TypeError, IndexError):
                raise ValueError(
                    f"The SSA returned {edge!r}, which is not an edge of the cluster graph it was given. "
                    "Return pairs of its nodes, such as those of cluster_graph.edges, not source edges."
                ) from None
        return Choice(chosen)

    return ssa
