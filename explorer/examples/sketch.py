"""Drawing a graph by hand: trails that form its tree, and chords between them. Places are complex numbers."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from explorer.graph.annotated import AnnotatedGraph


def line(start: complex, stop: complex, steps: int) -> np.ndarray:
    """Without `start`, which is usually the end of another trail."""
    return np.linspace(start, stop, steps + 1)[1:]


def arc(centre: complex, radius: Any, first_turn: float, last_turn: float, count: int) -> np.ndarray:
    """A spiral, if there is a radius for each place."""
    return centre + radius * np.exp(2j * np.pi * np.linspace(first_turn, last_turn, count))


class Sketch:
    """An edge weighs its length unless a weight is given."""

    def __init__(self) -> None:
        self.graph = AnnotatedGraph()
        self.places: list[complex] = []

    def dots(self, places: Iterable[complex]) -> list[int]:
        first = len(self.places)
        self.places += map(complex, places)
        vertices = range(first, len(self.places))
        self.graph.add_nodes_from((v, {"x": self.places[v].real, "y": self.places[v].imag}) for v in vertices)
        return list(vertices)

    def join(self, pairs: Iterable[tuple[int, int]], weight: float | None = None) -> None:
        self.graph.add_weighted_edges_from(
            (u, v, abs(self.places[u] - self.places[v]) if weight is None else weight) for u, v in pairs
        )

    def trail(self, places: Iterable[complex], host: int | None = None) -> list[int]:
        """A path of edges of weight 1, hanging from `host`."""
        vertices = self.dots(places)
        self.join(pairwise(vertices if host is None else [host, *vertices]), 1.0)
        return vertices

    def band(self, chords: list[tuple[int, int]], mean_weights: float) -> None:
        """Finish a tree of trails with chords that all weigh this many times w̄, so that they share a band."""
        tree = self.graph.number_of_edges()
        self.join(chords, mean_weights * tree / (tree + len(chords)))

    def done(self, caption: str, **options: Any) -> AnnotatedGraph:
        self.graph.caption, self.graph.options = caption, options
        return self.graph
