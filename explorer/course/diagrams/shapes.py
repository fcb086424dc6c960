"""The shapes that a subgraph can have, at a finer scale than the running example's, and with the proof's labels.

They are designed for L = 9 and ε = 1/9: nodes and tree edges weigh 1, and band edges 8.5.
"""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

import networkx as nx
import numpy as np

from explorer.course.figures.subgraphs import DrawnSubgraph
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import BIG, BLUE, PURPLE, WIDTH, bracket, label, lines, number

_BAND_EDGE = 8.5
_RADIUS = 10
_STEP = 4 * _RADIUS  # from a node to the next: a node and a tree edge
_SPAN = 2 * _RADIUS * (1 + _BAND_EDGE)  # from one end of a band edge to the other
_MIDDLE = WIDTH / 2


class _Shape:
    """A small subgraph under construction: its graph, where each node is drawn, and its labels."""

    def __init__(self) -> None:
        self.graph = nx.Graph()
        self.at: list[complex] = []
        self.labels: list[str] = []

    def trail(self, places: Iterable[complex], host: int | None = None) -> list[int]:
        """Adds a path of new nodes at these places, joined by tree edges and hanging from `host`, and returns them."""
        first = len(self.at)
        self.at += places
        nodes = list(range(first, len(self.at)))
        self.graph.add_nodes_from(nodes, weight=1)
        self.graph.add_edges_from(pairwise(nodes if host is None else [host, *nodes]), weight=1, band=False)
        return nodes

    def arm(self, host: int, step: complex, count: int = 4) -> list[int]:
        return self.trail([self.at[host] + step * each for each in range(1, count + 1)], host)

    def band_edge(self, a: int, b: int) -> None:
        self.graph.add_edge(a, b, weight=_BAND_EDGE, band=True)

    def name(self, at: complex, words: str, anchor: str = "middle") -> None:
        self.labels.append(label(at, words, anchor=anchor, size=BIG))

    def name_row(self, nodes: list[int], words: str, above: bool = False) -> None:
        left, right = sorted((self.at[nodes[0]], self.at[nodes[-1]]), key=lambda at: at.real)
        self.labels.append(bracket(left - _RADIUS, right + _RADIUS, words, above, gap=21))

    def drawn(self, height: float, radius: float = _RADIUS) -> DrawnSubgraph:
        return DrawnSubgraph(self.graph, dict(enumerate(self.at)), height, radius, self.labels)


def _row(y: float) -> tuple[_Shape, list[int]]:
    shape = _Shape()
    return shape, shape.trail(_MIDDLE + 1.5 * _STEP * each + y * 1j for each in range(-4, 5))


def bare_path() -> Drawing:
    return _row(30)[0].drawn(65, 1.5 * _RADIUS).drawing()


def fork() -> Drawing:
    shape, row = _row(90)
    (twig,) = shape.arm(row[4], -1.5j * _STEP, 1)
    shape.name(shape.at[twig] + 26, "one node: εL", "start")
    shape.name_row(row, "about 1/ε nodes")
    return shape.drawn(145, 1.5 * _RADIUS).drawing()


def star(leaves: int) -> Drawing:
    shape = _Shape()
    (centre,) = shape.trail([_MIDDLE + 122j])
    # The leaves are evenly spaced along an ellipse, since a circle to scale would be too tall.
    turns = np.linspace(0, math.tau, 361)
    rim = _SPAN * np.cos(turns) + 106j * np.sin(turns)
    along = np.cumsum(abs(np.diff(rim, prepend=rim[0])))
    for tip in np.interp(np.arange(leaves) / leaves * along[-1], along, rim):
        shape.band_edge(centre, *shape.trail([shape.at[centre] + tip]))
    return shape.drawn(244).drawing()


def letter_h() -> Drawing:
    shape = _Shape()
    (a,), (b,) = shape.trail([_MIDDLE + 22j]), shape.trail([_MIDDLE + (22 + _SPAN) * 1j])
    shape.band_edge(a, b)
    for centre in (a, b):
        for step in (-_STEP, _STEP):
            shape.name_row(shape.arm(centre, step), "arm", above=centre == b)
    for at, words in ((shape.at[a] + 16 + 28j, "a"), (shape.at[b] + 16 - 28j, "b")):
        shape.name(at, words)
    shape.name((shape.at[a] + shape.at[b]) / 2 - 34, "e")
    return shape.drawn(_SPAN + 46).drawing()


def _overlap(between: int) -> tuple[_Shape, list[int], list[int], list[int]]:
    """A tree path that arches over a band edge (a, b), with `between` nodes strictly between a and b.

    Returns the shape, the nodes from a outwards, those between (P° in the proof), and those from b outwards.
    """
    shape, centre, radius = _Shape(), _MIDDLE + 118j, _SPAN / 2
    turns = (math.pi * each / (between + 1) for each in range(between + 2))
    a, *inner, b = shape.trail(centre - cmath.rect(radius, turn) for turn in turns)
    shape.band_edge(a, b)
    left, right = shape.arm(a, -_STEP), shape.arm(b, _STEP)
    for arm in (left, right):
        shape.name_row(arm, "outer arm")
    for shift, words in ((28j - radius, "a"), (28j + radius, "b"), (24j, "e"), (-62j, "P°")):
        shape.name(centre + shift, words)
    return shape, [a, *left], inner, [b, *right]


def overlap(between: int) -> Drawing:
    return _overlap(between)[0].drawn(172).drawing()


def ending_in_the_cycle(over_the_edge: bool) -> Drawing:
    """A shortest path from an outer tip that goes as far into P° as it can; and then the diameter path."""
    shape, left, inner, right = _overlap(7)
    ways = nx.shortest_path(
        shape.graph,
        right[-1] if over_the_edge else left[-1],
        weight=lambda _, onward, edge: edge["weight"] + 1,
    )
    turning_in = (ways[x] for x in inner if left[0] in ways[x] and (right[0] in ways[x]) == over_the_edge)
    path = max(turning_in, key=len)
    weight = number(len(path) + nx.path_weight(shape.graph, path, "weight"))
    shape.name(shape.at[path[-1]] + (-28 if over_the_edge else 28), "x")
    drawn = shape.drawn(0)
    diameter = number(drawn.payment.diameter)
    graph = [*drawn.edges(), *drawn.nodes(), *drawn.weights(), *drawn.labels]
    ending = label(8 + 196j, f"the path to x: {weight}", BLUE, "start", BIG)
    longest = label(WIDTH - 8 + 196j, f"the diameter path: {diameter}", PURPLE, "end", BIG)
    narrow = lines(pairwise(shape.at[each] for each in path), BLUE, 13)
    beats = [
        Beat(
            f"The blue path stops at x, since the next node is nearer from the other side. It weighs {weight}.",
            [*drawn.highlight(path, BLUE), *graph, ending],
            printed=True,
        ),
        Beat(
            f"The path from tip to tip weighs {diameter}, so the path to x is not the diameter path.",
            [*drawn.highlight(drawn.path), narrow, *graph, ending, longest],
        ),
    ]
    return Drawing(216, beats)
