"""`GALLERY`, which maps each example's name to the function that builds it, and the examples too short for a file."""

from collections.abc import Callable
from itertools import combinations, pairwise

import networkx as nx
import numpy as np

from explorer.examples import real, small_graphs
from explorer.examples.proven_scale import proven_scale
from explorer.examples.running import running_example
from explorer.examples.sketch import Sketch, arc
from explorer.examples.tall_ladder import tall_ladder
from explorer.examples.tangle import tangle
from explorer.examples.winding_road import winding_road
from explorer.graph.annotated import AnnotatedGraph, Points


def _town_and_trail() -> AnnotatedGraph:
    # On a triangular lattice many pairs are equally far apart, so they share a band and make nodes high.
    lattice = (np.arange(-5, 6)[:, None] + np.arange(-5, 6) * np.exp(1j * np.pi / 3)).ravel()
    town = lattice[abs(lattice) < 4.4]
    trail = arc(9.4, -4.3 * np.linspace(1, 0.2, 27), 0, 1.6, 27)
    places = np.concatenate((town, trail))
    sketch = Sketch()
    sketch.dots(places + np.random.default_rng(5).normal(0, 0.05, (len(places), 2)) @ (1, 1j))
    sketch.join(combinations(range(len(town)), 2))
    sketch.join(pairwise([int(abs(town - trail[0]).argmin()), *range(len(town), len(places))]))
    sketch.join((vertex, vertex + 2) for vertex in range(len(town), len(places) - 2, 3))
    return sketch.done(
        "A town with a road between every two houses, where nodes become high, and a winding trail."
    )


def _random_graph() -> AnnotatedGraph:
    graph = AnnotatedGraph(nx.gnm_random_graph(80, 1600, seed=1))
    weights = np.random.default_rng(1).uniform(1, 2, graph.number_of_edges())
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")
    graph.caption = "1,600 random edges with weights between 1 and 2: few bands, and much work for the SSA."
    return graph


def _dense_network() -> AnnotatedGraph:
    # A path for a tree keeps the computers in separate clusters, so that the SSA decides and the guard need not.
    sketch = Sketch()
    ring = arc(0, 1, 0, 59 / 60, 60)
    sketch.trail(1.4 * ring.real + 1j * ring.imag)
    pairs = np.random.default_rng(16).permutation(np.column_stack(np.triu_indices(60, 2)))
    sketch.join(pairs[: 840 - 59].tolist(), 1.1)
    return sketch.done(
        "60 computers and 840 links of nearly equal cost. Raise k from 1 to 3, and most links go."
    )


def _high_girth() -> AnnotatedGraph:
    # Points and lines of the projective plane of order 8, from a perfect difference set modulo 73.
    sketch = Sketch()
    sketch.dots(arc(0, 1, 0, 145 / 146, 146))
    differences = (1, 2, 4, 8, 16, 32, 37, 55, 64)
    sketch.join(
        ((2 * point, 2 * ((point + step) % 73) + 1) for point in range(73) for step in differences), 1.0
    )
    return sketch.done("No cycle has under six edges, so below stretch 5 every spanner must keep every edge.")


def _planar_grid() -> AnnotatedGraph:
    grid = nx.grid_2d_graph(14, 8)
    points = np.array(list(grid), float) + np.random.default_rng(2).uniform(-0.3, 0.3, (len(grid), 2))
    sketch = Sketch()
    sketch.dots(1.25 ** (points * (1, 1.6)) @ (1, 1j))
    sketch.join(nx.convert_node_labels_to_integers(grid).edges)
    caption = (
        "A grid with growing gaps. It is planar, so the minor-free family's SSA keeps all that it is given."
    )
    return sketch.done(caption, family="minor-free", eps=0.5)


def _islands() -> AnnotatedGraph:
    sketch = Sketch()
    west, east = sketch.trail(arc(0, 4, 0.03, 0.97, 24)), sketch.trail(arc(9.5, 3, 0.53, 1.47, 18))
    sketch.dots([5.3 + 3.5j])
    sketch.join([(east[0], sketch.dots([7.3 - 0.4j])[0])], 0.0)
    sketch.join([(west[4], west[19]), (west[7], west[16]), (east[4], east[13])])
    sketch.join([(west[2], west[12])], 60.0)
    return sketch.done(
        "Two islands and a lone vertex, with an edge of weight 0 and one heavier than the whole forest."
    )


def _random_points() -> Points:
    points = np.random.default_rng(3).random((120, 2)) * (1.5, 1)
    caption = "120 points in the plane, from all their pairs, with the cone SSA."
    return Points(points, options={"base": "complete"}, caption=caption)


def _spiral_galaxy() -> Points:
    # Stars crowd towards the core, which fills the low bands; the gaps between the arms fill the high ones.
    arm = arc(0, 0.1 + 0.9 * np.linspace(0, 1, 150) ** 1.15, 0, 1.5, 150)
    scatter = np.random.default_rng(98).normal(0, 0.004, (300, 2)) @ (1, 1j)
    stars = np.concatenate((arm, -arm)) + scatter
    caption = (
        "300 stars in two arms. Over four levels, clusters grow along the arms and then leap between them."
    )
    return Points(np.column_stack((1.25 * stars.real, stars.imag)), options={"eps": 0.5}, caption=caption)


def _sensor_field() -> Points:
    points = np.random.default_rng(4).random((200, 2)) * (6, 4)
    caption = "200 sensors that hear each other within distance 1."
    return Points(points, options={"family": "unit-disk"}, caption=caption)


GALLERY: dict[str, Callable[[], AnnotatedGraph | Points]] = {
    "tangle": tangle,
    "winding-road": winding_road,
    "dense-network": _dense_network,
    "spiral-galaxy": _spiral_galaxy,
    "town-and-trail": _town_and_trail,
    "les-miserables": real.les_miserables,
    "random-graph": _random_graph,
    "planar-grid": _planar_grid,
    "random-points": _random_points,
    "sensor-field": _sensor_field,
    "us-airports": real.us_airports,
    "high-girth": _high_girth,
    "every-step": small_graphs.every_step,
    "step-1": small_graphs.step_one,
    "step-2": small_graphs.step_two,
    "step-3": small_graphs.step_three,
    "step-4": small_graphs.step_four,
    "step-5a": small_graphs.step_five_a,
    "step-5b": small_graphs.step_five_b,
    "degenerate": small_graphs.degenerate,
    "removable": small_graphs.removable,
    "halperin-zwick": small_graphs.halperin_zwick,
    "cones": small_graphs.cones,
    "keep-all": small_graphs.keep_all,
    "lone-hub": small_graphs.lone_hub,
    "horseshoe": small_graphs.horseshoe,
    "ladder": small_graphs.ladder,
    "islands": _islands,
    "tall-ladder": tall_ladder,
    "tall-ladder-small": lambda: tall_ladder(320, 2),
    "running-example": running_example,
    "proven-scale": proven_scale,
}
