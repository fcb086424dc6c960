"""A small level's cluster graph in NetworkX, with functions to weigh any part of it and to lay it out.

The games and the diagrams of subgraphs are built on these.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

import explorer
from explorer.analysis.level_graphs import tree_edges
from explorer.drawing.parts import WIDTH, number
from explorer.engine.level import Level

HEIGHT = 260  # site.css relies on this, to turn a game upright on a phone
_MOST_NODES = 80


class Tally(NamedTuple):
    """The sums of Definition 4.20. `path` is an augmented-diameter path."""

    path: list[int]
    diameter: float
    held: float  # by all nodes and tree edges
    band_on_path: float

    @property
    def released(self) -> float:
        """Δ⁺. A difference that can only be rounding error is 0."""
        difference = self.held - self.diameter
        return difference if abs(difference) > 1e-9 * self.held else 0.0


def small_level(data: Any, options: Mapping[str, Any]) -> Level:
    """The first level that has a band edge."""
    level = next((each for each in explorer.levels(data, **options) if len(each.band_edges)), None)
    if level is None or len(level.potentials) > _MOST_NODES:
        raise ValueError(f"This figure needs a first band with an edge, and at most {_MOST_NODES} clusters.")
    return level


def graph_of(level: Level, only_subgraphs: bool = False) -> nx.Graph:
    """The level's cluster graph; with `only_subgraphs`, just the edges that the clustering uses.

    Nodes and edges have a `weight`. An edge's `band` is True for a band edge, and False for a tree edge.
    """
    graph, clusters, used = nx.Graph(), level.cluster_graph, level.clustering
    graph.add_nodes_from((node, {"weight": each}) for node, each in enumerate(level.potentials.tolist()))
    tree = tree_edges(clusters.tree.parent, clusters.tree.length, used.uses_tree_edge | (not only_subgraphs))
    rows = used.uses_edge | (not only_subgraphs)
    for (ends, weights), band in ((tree, False), ((clusters.ends[rows], clusters.weights[rows]), True)):
        graph.add_weighted_edges_from(zip(*ends.T.tolist(), weights.tolist(), strict=True), band=band)
    return graph


def tally(graph: nx.Graph, at: Mapping[int, complex] | None = None) -> Tally:
    """The augmented diameter of a connected graph from `graph_of`, and the other sums that give Δ⁺.

    Of several diameter paths, it takes the one whose ends are farthest apart in the layout `at`.
    """
    weight = dict(graph.nodes(data="weight"))
    searches = nx.all_pairs_dijkstra(graph, weight=lambda _, onward, edge: edge["weight"] + weight[onward])
    diameter, _, path = max(
        (weight[start] + far[end], abs(at[start] - at[end]) if at else 0, paths[end])
        for start, (far, paths) in searches
        for end in far
    )
    held = sum(weight.values()) + sum(edge["weight"] for *_, edge in graph.edges.data() if not edge["band"])
    steps = (graph.edges[pair] for pair in pairwise(path))
    return Tally(path, diameter, held, sum(edge["weight"] for edge in steps if edge["band"]))


def span(weights: Sequence[float]) -> str:
    """Such as "1.5 to 3", or one number if they are all alike."""
    return " to ".join(dict.fromkeys((number(min(weights)), number(max(weights)))))


def places(graph: nx.Graph, band_length: float) -> dict[int, complex]:
    """A layout that fills the picture, with its long axis across. A tree edge has length 1 in it."""
    shape = nx.create_empty_copy(graph)
    shape.add_weighted_edges_from(
        (u, v, band_length if band else 1) for u, v, band in graph.edges(data="band")
    )
    at = np.array(list(nx.kamada_kawai_layout(shape).values()))
    at = at @ np.linalg.svd(at)[2].T
    spread = np.ptp(at, axis=0)
    # A nearly straight path is left straight.
    at = (at - at.min(axis=0) - spread / 2) / np.maximum(spread, spread[0] / 4 + 1e-9)
    at = at * (WIDTH - 40, HEIGHT - 40) + (WIDTH / 2, HEIGHT / 2)
    return {node: complex(*place) for node, place in zip(graph, at, strict=True)}
