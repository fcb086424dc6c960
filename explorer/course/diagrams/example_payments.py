"""The payments of the running example's bare path, fork, star and H, each as it is when its step forms it."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from explorer.course.common.small_graphs import graph_of
from explorer.course.diagrams.example import example
from explorer.course.figures.subgraphs import DrawnSubgraph
from explorer.drawing import payment
from explorer.drawing.beats import Drawing
from explorer.drawing.parts import LARGE, WIDTH, label, number, text
from explorer.engine.steps.grouping import Step

_HEIGHT = 250
_MOST_ZOOM = 2.8


def _enlarged(members: Sequence[int], shown: Sequence[int] | None = None) -> DrawnSubgraph:
    """The subgraph on the nodes `shown`, scaled so that all the `members` would fill the figure."""
    drawn = example()
    at = np.array([drawn.at[each] for each in members])
    size = complex(np.ptp(at.real), np.ptp(at.imag)) + 3 * drawn.radius * (1 + 1j)
    zoom = min(_MOST_ZOOM, WIDTH / size.real, _HEIGHT / size.imag)
    middle = complex(at.real.min() + at.real.max(), at.imag.min() + at.imag.max()) / 2
    height = size.imag * zoom + 12
    places = dict(zip(members, (at - middle) * zoom + complex(WIDTH, height) / 2, strict=True))
    graph = nx.Graph(graph_of(drawn.level, only_subgraphs=True).subgraph(shown or members))
    radius = 0.9 * drawn.radius * zoom
    labels = [
        text((places[u] + places[v]) / 2 + _beside(places[v] - places[u]), number(edge["weight"]))
        for u, v, edge in graph.edges.data()
        if not edge["band"]
    ]
    return DrawnSubgraph(graph, places, height, radius, labels)


def _beside(heading: complex) -> complex:
    """From the middle of a tree edge to its label: above a level edge, and to the right of an upright one."""
    return -15j if abs(heading.real) > abs(heading.imag) else 14


def path() -> Drawing:
    level = example().level
    last = level.clustering.subgraph_of[level.low_minus[-1]]
    return _enlarged(np.flatnonzero(level.clustering.subgraph_of == last).tolist()).drawing()


def formed_in(step: Step) -> Drawing:
    return _enlarged(example().joined_in(step)).drawing()


def growing_star() -> Drawing:
    """The star with three of its leaves, with the fewest that release something, and with all."""
    members = example().joined_in(Step.ONE)
    hub, *leaves = members
    # Leaves from the two halves of the ring in turn, so that a small star is still spread out.
    half = len(leaves) // 2
    leaves = [leaf for pair in zip(leaves[:half], leaves[: half - 1 : -1], strict=True) for leaf in pair]
    stars = [_enlarged(members, [hub, *leaves[:count]]) for count in range(3, len(leaves) + 1)]
    enough = next(star for star in stars if star.payment.released > 0)
    beats = []
    for star in (stars[0], enough, stars[-1]):
        count = star.payment.nodes - 1
        star.labels = [label(WIDTH - 8 + 24j, f"{count} leaves", anchor="end", size=LARGE)]
        last = star.beats(longest=stars[-1].payment.held)[-1]
        beats.append(
            last._replace(words=f"The star has {count} leaves. {last.words}", printed=star is stars[0])
        )
    return Drawing(stars[-1].height + payment.HEIGHT, beats)
