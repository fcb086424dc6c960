"""A subgraph drawn over its payment, a beat at a time; and `released`, which takes that subgraph from a real run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import networkx as nx

from explorer.course.common.small_graphs import graph_of, places, small_level, tally
from explorer.drawing import payment
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    GREY,
    INK,
    PURPLE,
    RED,
    SMALL,
    Segment,
    line,
    node,
    number,
    short_of,
    tag,
    territory,
    text,
)
from explorer.drawing.payment import Bars, Kind, Payment, Piece
from explorer.engine.steps.grouping import Step

_SMALLEST_NUMBERED = 10  # the radius of a node that has room for its weight


@dataclass
class DrawnSubgraph:
    """A connected graph in the form that `graph_of` gives, with a place for each node, in a figure `height` tall."""

    graph: nx.Graph
    at: Mapping[int, complex]
    height: float
    radius: float
    labels: Sequence[str] = ()

    @cached_property
    def path(self) -> list[int]:
        return tally(self.graph, self.at).path

    def _rims(self, u: int, v: int) -> Segment:
        return short_of(self.at[u], self.at[v], self.radius)

    def _node_piece(self, each: int) -> Piece:
        across = self.at[each] - self.radius, self.at[each] + self.radius
        return Piece(self.graph.nodes[each]["weight"], Kind.NODE, across)

    def _edge_piece(self, u: int, v: int) -> Piece:
        edge = self.graph.edges[u, v]
        return Piece(edge["weight"], Kind.BAND_EDGE if edge["band"] else Kind.TREE_EDGE, self._rims(u, v))

    @cached_property
    def payment(self) -> Payment:
        path = sorted((self.path, self.path[::-1]), key=lambda way: self.at[way[0]].real)[0]
        along = [self._node_piece(path[0])]
        for u, v in pairwise(path):
            along += [self._edge_piece(u, v), self._node_piece(v)]
        steps = set(map(frozenset, pairwise(path)))
        off_path = [self._node_piece(each) for each in self.graph if each not in path]
        tree = (pair for *pair, band in self.graph.edges(data="band") if not band)
        return Payment(along, off_path + [self._edge_piece(*pair) for pair in tree if set(pair) not in steps])

    def highlight(self, path: Sequence[int], colour: str = PURPLE) -> list[str]:
        """A broad stroke to go under a path."""
        stops = [self.at[each] for each in path]
        return [territory(stops, pairwise(stops), colour, 2 * self.radius + 9, opacity=0.55)]

    def edges(self) -> list[str]:
        shapes, band_edges = [], sum(band for *_, band in self.graph.edges(data="band"))
        for u, v, band in self.graph.edges(data="band"):
            shapes.append(line(*self._rims(u, v), RED if band else GREY, 4 if band_edges < 20 else 1.5))
        return shapes

    def nodes(self) -> list[str]:
        return [node(at, self.radius) for at in map(self.at.__getitem__, self.graph)]

    def weights(self) -> list[str]:
        """Those of the nodes, if they have room; and of the band edges, or of one if they are many."""
        shapes = []
        if self.radius >= _SMALLEST_NUMBERED:
            size = max(SMALL, 1.15 * self.radius)
            nodes = self.graph.nodes(data="weight")
            shapes += [text(self.at[each], f"{weight:.2g}", size=size, colour=INK) for each, weight in nodes]
        band = [(u, v, edge["weight"]) for u, v, edge in self.graph.edges.data() if edge["band"]]
        for u, v, weight in band if len(band) < 12 else band[:1]:
            shapes.append(tag((self.at[u] + self.at[v]) / 2, number(weight), RED))
        return shapes

    def beats(self, longest: float = 0) -> list[Beat]:
        """The subgraph; what it holds; its diameter path; Δ⁺; and, if that is positive, the nodes' shares."""
        sums, bars = self.payment, Bars(self.payment, self.height, longest)
        under, over = [*self.edges(), *self.nodes()], [*self.weights(), *self.labels]
        lit, both = [*self.highlight(self.path), *under], [*bars.held(), *bars.kept()]
        held, diameter, released = map(number, (sums.held, sums.diameter, sums.released))
        beats = [
            Beat(f"A subgraph of {sums.nodes} nodes. Tree edges are grey, and band edges red.", under + over),
            Beat(f"Its nodes and tree edges, end to end, hold {held}.", under + over + bars.held()),
            Beat(
                f"The new cluster must keep the weight of its diameter path, {diameter}.", lit + over + both
            ),
            Beat(
                f"The merge releases {held} − {diameter} = {released}.", lit + over + both + bars.overhang()
            ),
        ]
        if sums.released > 0:
            shares = bars.shares([self.at[each] for each in self.graph], self.radius)
            words = f"The merge releases {held} − {diameter} = {released}, and each node gets an equal share."
            beats.append(Beat(words, [*lit, *shares, *over, *both, *bars.overhang(), bars.share_in_words()]))
        return beats

    def drawing(self) -> Drawing:
        return Drawing(self.height + payment.HEIGHT, self.beats())


def released(data: Any, step: Step, **options: Any) -> Drawing:
    """The payment of the first subgraph that `step` begins in the first band of `data`, as Step 5 leaves it."""
    level = small_level(data, options)
    formed = level.clustering.formed_in.tolist()
    if step not in formed:
        raise ValueError(f"{Step(step)} begins no subgraph in the first band of this graph.")
    members = (level.clustering.subgraph_of == formed.index(step)).nonzero()[0].tolist()
    subgraph = graph_of(level, only_subgraphs=True).subgraph(members)
    at = places(subgraph, band_length=3)
    top, bottom = min(each.imag for each in at.values()), max(each.imag for each in at.values())
    raised = {each: place - (top - 22) * 1j for each, place in at.items()}
    closest = min((abs(at[u] - at[v]) for u, v in subgraph.edges), default=40)
    return DrawnSubgraph(subgraph, raised, bottom - top + 46, min(15, 0.4 * closest)).drawing()
