"""Diagrams of the shapes that a subgraph can have, with round weights and the labels of the proof.

Each works out its own diameter path, which the proof calls D, and the potential Δ⁺ that it releases.
"""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

import networkx as nx

from explorer.course.picture import GREEN, PURPLE, WIDTH, Picture, bracket, disc, line, number, text
from explorer.course.small_graphs import Tally, tally
from explorer.course.subgraphs import colours_of

_BAND_EDGE = 8.5
_MIDDLE = WIDTH / 2
_WEIGHTS = f"Designed for L = 9: nodes and thin tree edges weigh 1, thick band edges {_BAND_EDGE}."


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

    def name(self, at: complex, words: str) -> None:
        self.labels.append(text(at, words, size=17))

    def name_row(self, nodes: list[int], words: str, above: bool = False) -> None:
        left, right = sorted((self.at[nodes[0]], self.at[nodes[-1]]), key=lambda at: at.real)
        self.labels.append(bracket(left, right, words, above))

    def drawing(self, sums: Tally, path_colour: str = PURPLE) -> list[str]:
        of_node, of_edge = colours_of(self.graph, sums, path_colour)
        shapes = []
        for (u, v), colour in of_edge.items():
            rim = 7 * (self.at[v] - self.at[u]) / abs(self.at[v] - self.at[u])
            shapes.append(
                line(self.at[u] + rim, self.at[v] - rim, colour, 5 if self.graph[u][v]["band"] else 2)
            )
        return [
            *shapes,
            *(disc(self.at[node], 7, colour, 0.6) for node, colour in of_node.items()),
            *self.labels,
        ]

    def picture(self, height: float) -> Picture:
        sums = tally(self.graph)
        return Picture(self.drawing(sums), height, [_WEIGHTS, *sums.sentences()])


def _row(y: float) -> tuple[_Shape, list[int]]:
    shape = _Shape()
    return shape, shape.trail(_MIDDLE + 55 * each + y * 1j for each in range(-4, 5))


def bare_path() -> Picture:
    shape, row = _row(20)
    shape.name_row(row, "D is all of it")
    return shape.picture(65)


def fork() -> Picture:
    shape, row = _row(75)
    (twig,) = shape.arm(row[4], -55j, 1)
    shape.labels.append(text(shape.at[twig] + 14, "off D", "start", 14))
    shape.labels.append(text(shape.at[row[4]] + 10 - 18j, "the fork", "start", 14))
    shape.name_row(row, "D")
    return shape.picture(120)


def star(leaves: int) -> Picture:
    shape = _Shape()
    (centre,) = shape.trail([_MIDDLE + 100j])
    for leaf in range(leaves):
        # The diameter path joins the last two leaves, so the last goes opposite the one before it.
        turn = (leaf // 2 + leaf % 2 * leaves / 2 + 1) / leaves
        spoke = cmath.rect(1, 2 * math.pi * turn)
        shape.band_edge(centre, *shape.trail([shape.at[centre] + complex(180 * spoke.real, 88 * spoke.imag)]))
    shape.name(_MIDDLE + 200 + 90j, "D")
    return shape.picture(200)


def letter_h() -> Picture:
    shape = _Shape()
    (a,), (b,) = shape.trail([_MIDDLE + 50j]), shape.trail([_MIDDLE + 130j])
    shape.band_edge(a, b)
    for centre in (a, b):
        for step in (-52, 52):
            shape.name_row(shape.arm(centre, step), "arm", above=centre == a)
    for at, words in ((shape.at[a] - 22j, "a"), (shape.at[b] + 22j, "b"), (_MIDDLE + 16 + 90j, "e")):
        shape.name(at, words)
    shape.name(_MIDDLE + 230 + 130j, "D")
    return shape.picture(175)


def _overlap(between: int) -> tuple[_Shape, list[int], list[int], list[int]]:
    """A tree path that arches over a band edge (a, b), with `between` nodes strictly between a and b.

    Returns the shape, the nodes from a outwards, those between (P° in the proof), and those from b outwards.
    """
    shape, centre, radius = _Shape(), _MIDDLE + 90j, 75
    turns = (math.pi * each / (between + 1) for each in range(between + 2))
    a, *inner, b = shape.trail(centre - cmath.rect(radius, turn) for turn in turns)
    shape.band_edge(a, b)
    left, right = shape.arm(a, -46), shape.arm(b, 46)
    for arm in (left, right):
        shape.name_row(arm, "outer arm")
    for shift, words in ((22j - radius, "a"), (22j + radius, "b"), (17j, "e"), (-45j, "P°")):
        shape.name(centre + shift, words)
    return shape, [a, *left], inner, [b, *right]


def overlap(between: int) -> Picture:
    shape = _overlap(between)[0]
    shape.name(WIDTH - 21 + 68j, "D")
    return shape.picture(135)


def ending_in_the_cycle(over_the_edge: bool) -> Picture:
    """A shortest path from an outer tip that goes as far into P° as it can. It is not the diameter path."""
    shape, left, inner, right = _overlap(7)
    ways = nx.shortest_path(
        shape.graph,
        right[-1] if over_the_edge else left[-1],
        weight=lambda _, onward, edge: edge["weight"] + 1,
    )
    turning_in = (ways[x] for x in inner if left[0] in ways[x] and (right[0] in ways[x]) == over_the_edge)
    path, sums = max(turning_in, key=len), tally(shape.graph)
    weight = len(path) + nx.path_weight(shape.graph, path, "weight")
    shape.name(shape.at[path[-1]] + (-22 if over_the_edge else 22), "x")
    verdict = (
        f"The green path stops at x, since the next node is nearer the other way round. It weighs {number(weight)}. "
        f"The path from tip to tip weighs {number(sums.diameter)}, so here the green path is not D."
    )
    return Picture(shape.drawing(sums._replace(path=path), GREEN), 135, [_WEIGHTS, verdict])
