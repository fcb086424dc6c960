"""Helpers to lay out an example graph: trails (paths of unit edges) that form its tree, and chords between them.

A place in the plane is a complex number, x + yj.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from explorer.graph.annotated import AnnotatedGraph


def line(start: complex, stop: complex, steps: int) -> np.ndarray:
    """`steps` evenly spaced places up to `stop`. `start` is left out, since it is usually the end of another trail."""
    return np.linspace(start, stop, steps + 1)[1:]


def arc(centre: complex, radius: Any, first_turn: float, last_turn: float, count: int) -> np.ndarray:
    """`count` places on a circle, between two angles given in whole turns. A radius for each place makes a spiral."""
    return centre + radius * np.exp(2j * np.pi * np.linspace(first_turn, last_turn, count))


class Sketch:
    """A graph under construction, whose vertices are numbered in the order in which they are placed."""

    def __init__(self) -> None:
        self.graph = AnnotatedGraph()
        self.places: list[complex] = []

    def dots(self, places: Iterable[complex]) -> list[int]:
        """Add a vertex at each place, and return their numbers."""
        first = len(self.places)
        self.places += map(complex, places)
        vertices = range(first, len(self.places))
        self.graph.add_nodes_from((v, {"x": self.places[v].real, "y": self.places[v].imag}) for v in vertices)
        return list(vertices)

    def join(self, pairs: Iterable[tuple[int, int]], weight: float | None = None) -> None:
        """Add an edge for each pair. It weighs its length in the drawing, unless `weight` is given."""
        self.graph.add_weighted_edges_from(
            (u, v, abs(self.places[u] - self.places[v]) if weight is None else weight) for u, v in pairs
        )

    def trail(self, places: Iterable[complex], host: int | None = None) -> list[int]:
        """Add a path through these places, with edges of weight 1, hanging from `host`. Returns the new vertices."""
        vertices = self.dots(places)
        self.join(pairwise(vertices if host is None else [host, *vertices]), 1.0)
        return vertices

    def band(self, chords: list[tuple[int, int]], mean_weights: float) -> None:
        """Add chords that each weigh `mean_weights` times w̄, so that they share a band.

        w̄ is the tree's weight ÷ the number of all edges, so the graph so far must be a tree of trails.
        """
        tree = self.graph.number_of_edges()
        self.join(chords, mean_weights * tree / (tree + len(chords)))

    def done(self, caption: str, **options: Any) -> AnnotatedGraph:
        """The finished graph, carrying its caption and the options that suit it."""
        self.graph.caption, self.graph.options = caption, options
        return self.graph
