"""The sixty towns with which the course opens, and the shapes of a network on them."""

from collections.abc import Iterable
from itertools import pairwise

import networkx as nx
import numpy as np

from explorer.drawing.parts import BLUE, FOREGROUND, GREY, RED, dots, line, lines
from explorer.engine.subgraph import most_stretched
from explorer.results.spanner import Spanner

TOWNS = np.random.default_rng(1).random((60, 2)) * (1.4, 1)
MAP_HEIGHT = 340
AT = TOWNS @ (325, -325j) + 52 + 332j  # in pixels


def roads(pairs: Iterable[tuple[int, int]], colour: str, width: float = 2.5, opacity: float = 1) -> str:
    return lines([(AT[u], AT[v]) for u, v in pairs], colour, width, opacity=opacity)


def network(edges: np.ndarray, tree: Spanner) -> list[str]:
    """Those of the `edges` that are in the MST are grey, and the others red."""
    in_tree = set(map(frozenset, tree.edges.tolist()))
    pairs = [(u, v) for u, v in edges.tolist()]
    bought = [pair for pair in pairs if set(pair) not in in_tree]
    return [
        roads(bought, RED, 2 if len(bought) < 200 else 0.8),
        roads((pair for pair in pairs if set(pair) in in_tree), GREY, 3),
        dots(AT, FOREGROUND, 8),
    ]


def trip(stops: list[int]) -> list[str]:
    """A trip in blue, and the direct road between its ends, dashed."""
    ends = AT[stops[0]], AT[stops[-1]]
    return [
        roads(pairwise(stops), BLUE, 6),
        line(*ends, FOREGROUND, 2.5, dashed=True),
        dots(ends, FOREGROUND, 14),
    ]


def worst_trip(spanner: Spanner) -> list[str]:
    _, worst = most_stretched(spanner, None)
    assert worst is not None
    return trip(nx.dijkstra_path(spanner.to_networkx(), *worst))
