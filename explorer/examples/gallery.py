"""How each example is made."""

import math
from collections.abc import Callable, Iterable
from itertools import combinations, pairwise
from typing import Any

import networkx as nx
import numpy as np

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.graph.arrays import Floats


def _drawn(points: Floats, pairs: Iterable[tuple[int, int]], caption: str, **options: Any) -> AnnotatedGraph:
    graph = AnnotatedGraph()
    graph.add_nodes_from((vertex, {"x": x, "y": y}) for vertex, (x, y) in enumerate(points.tolist()))
    graph.add_weighted_edges_from((u, v, math.dist(points[u], points[v])) for u, v in pairs)
    graph.caption, graph.options = caption, options
    return graph


def _town_and_trail() -> AnnotatedGraph:
    # On a triangular lattice many pairs are equally far apart, so they share a band and make nodes high.
    lattice = (np.arange(-5, 6)[:, None] + np.arange(-5, 6) * np.exp(1j * math.pi / 3)).ravel()
    town = lattice[abs(lattice) < 4.4]
    along = np.linspace(0, 1, 27)
    trail = 9.4 - 4.3 * (1 - 0.8 * along) * np.exp(1j * math.tau * 1.6 * along)
    places = np.concatenate((town, trail))
    points = np.column_stack((places.real, places.imag))
    points += np.random.default_rng(5).normal(0, 0.05, points.shape)
    streets = combinations(range(len(town)), 2)
    gate = int(abs(town - trail[0]).argmin())
    path = pairwise([gate, *range(len(town), len(places))])
    short_cuts = [(vertex, vertex + 2) for vertex in range(len(town), len(places) - 2, 3)]
    caption = "A town with a road between every two houses, where nodes become high, and a winding trail."
    return _drawn(points, [*streets, *path, *short_cuts], caption)


def _les_miserables() -> AnnotatedGraph:
    graph = AnnotatedGraph()
    shared = nx.les_miserables_graph().edges(data="weight")
    graph.add_weighted_edges_from((u, v, 1 / chapters) for u, v, chapters in shared)
    graph.caption = "Characters of Les Misérables (D. Knuth, through NetworkX); weight is 1 ÷ co-appearances."
    return graph


def _random_graph() -> AnnotatedGraph:
    graph = AnnotatedGraph(nx.gnm_random_graph(80, 1600, seed=1))
    weights = np.random.default_rng(1).uniform(1, 2, graph.number_of_edges())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")
    graph.caption = "1,600 random edges with weights between 1 and 2: few bands, and much work for the SSA."
    return graph


def _planar_grid() -> AnnotatedGraph:
    grid = nx.grid_2d_graph(14, 8)
    points = np.array(list(grid), float) + np.random.default_rng(2).uniform(-0.3, 0.3, (len(grid), 2))
    points = 1.25 ** (points * (1, 1.6))
    pairs = nx.convert_node_labels_to_integers(grid).edges
    caption = "A grid with growing gaps. It is planar, so the minor-free family's SSA keeps all that it is given."
    return _drawn(points, pairs, caption, family="minor-free", eps=0.5)


def _random_points() -> Points:
    points = np.random.default_rng(3).random((120, 2)) * (1.5, 1)
    caption = "120 points in the plane, from all their pairs, with the cone SSA."
    return Points(points, options={"base": "complete"}, caption=caption)


def _sensor_field() -> Points:
    points = np.random.default_rng(4).random((200, 2)) * (6, 4)
    caption = "200 sensors that hear each other within distance 1."
    return Points(points, options={"family": "unit-disk"}, caption=caption)


GALLERY: dict[str, Callable[[], AnnotatedGraph | Points]] = {
    "town-and-trail": _town_and_trail,
    "les-miserables": _les_miserables,
    "random-graph": _random_graph,
    "planar-grid": _planar_grid,
    "random-points": _random_points,
    "sensor-field": _sensor_field,
}
