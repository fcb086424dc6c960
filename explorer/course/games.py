"""Two games in which the student does a level's work, and then sees what the construction did."""

from functools import cache
from itertools import pairwise
from typing import Any

import ipywidgets as widgets
import networkx as nx
import numpy as np

from explorer.course.small_graphs import (
    HEIGHT,
    Tally,
    graph_of,
    link,
    links,
    node,
    places,
    small_level,
    tally,
)
from explorer.course.tappable import Drawn, Game, Layer, tappable
from explorer.drawing.parts import BLUE, GOLD, GREEN, GREY, PURPLE, RED, WIDTH, disc, number
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step

_NO_SUBGRAPH = "A subgraph must be connected, and have a node."
_MOST_SUBGRAPHS = 10_000  # whose sums a static page holds
_REASONS = {
    Fate.INSIDE_A_CLUSTER: "both ends are in one cluster",
    Fate.PARALLEL: "an edge that is no heavier joins the same two clusters",
    Fate.REMOVABLE: "it is removable, since an unbranched tree path is a short way round",
    Fate.CLUSTER_EDGE: "it holds a new cluster together",
    Fate.LOW_DEGREE: "it has a low end, and a low node keeps all its edges",
    Fate.CHOSEN_BY_THE_SSA: "both ends are high, and the SSA chose it",
    Fate.DROPPED_BY_THE_SSA: "both ends are high, and the SSA has a way round",
}


def _coloured(subgraph: nx.Graph, at: dict[int, complex], sums: Tally) -> list[str]:
    """Purple on the diameter path, and gold for the nodes and tree edges off it."""
    steps, shapes = set(map(frozenset, pairwise(sums.path))), []
    for u, v, band in subgraph.edges(data="band"):
        shapes += links(subgraph, at, PURPLE if {u, v} in steps else GREY if band else GOLD, [(u, v)])
    return shapes + [node(at[each], "", PURPLE if each in sums.path else GOLD) for each in subgraph]


def _switch(words: str) -> widgets.Checkbox:
    return widgets.Checkbox(description=words, indent=False)


def _handles(at: dict[int, complex], ends: list[list[int]]) -> list[complex]:
    """Where each edge's number is drawn. The edge bends through it, so that loops and parallel edges stay apart."""
    taken = list(at.values())
    for row, (u, v) in enumerate(ends):
        has_twin = any({u, v} == set(other) for other in ends[:row])
        aside = 1j * (at[v] - at[u]) / abs(at[v] - at[u]) if u != v else 1j
        spots = [
            at[u] + (at[v] - at[u]) * along + aside * bend
            for bend in (0, 14, -14, 28, -28, 50, -50)[3 * has_twin :]
            for along in (0.5, 0.35, 0.65, 0.2, 0.8)
        ]
        inside = [spot for spot in spots if 10 < spot.real < WIDTH - 10 and 10 < spot.imag < HEIGHT - 10]
        # The first with room enough, or else the one with most.
        taken.append(max(inside, key=lambda spot: min(34, *(abs(spot - other) for other in taken))))
    return taken[len(at) :]


def _connected_sets(graph: nx.Graph) -> list[frozenset[int]]:
    """The connected sets of nodes, smallest first, up to the last size at which all fit in `_MOST_SUBGRAPHS`."""
    found: list[frozenset[int]] = []
    sets = {frozenset({each}) for each in graph}
    while sets and len(found) + len(sets) <= _MOST_SUBGRAPHS:
        found += sorted(sets, key=sorted)
        sets = {each | {other} for each in sets for other in nx.node_boundary(graph, each)}
    return found


class _Clustering(Game):
    """The game of `be_the_clustering`. Its parts are the nodes."""

    height = HEIGHT

    def __init__(self, level: Level) -> None:
        self._level, self._graph = level, graph_of(level)
        self._at = places(self._graph, band_length=4)
        self._sums, self._cases = cache(self._subgraph), cache(lambda: _connected_sets(self._graph))
        super().__init__(_switch("compare with the paper's grouping"), frozenset({0}))

    def layers(self) -> list[Layer]:
        task = f"Tap nodes to add them to your subgraph, or take them out. L = {number(self._level.scale)}."
        return [
            Layer.fixed(Drawn(sentences=[task])),
            Layer(self._sums, {each: 2**each for each in self._graph}, self._cases, self._not_worked_out),
            *(Layer.of_part(each, self._node) for each in self._graph),
            Layer.fixed(Drawn(sentences=self._grouping() if self.control.value else [])),
        ]

    def _subgraph(self, chosen: frozenset[int]) -> Drawn:
        # A view of the graph would list its nodes in the set's order, and so break ties by the order of the taps.
        graph, subgraph = self._graph, self._graph.copy()
        subgraph.remove_nodes_from(graph.nodes - chosen)
        if not (chosen and nx.is_connected(subgraph)):
            return Drawn(links(graph, self._at, GREY, graph.edges), [_NO_SUBGRAPH])
        sums = tally(subgraph)
        shapes = _coloured(subgraph, self._at, sums)
        shapes += links(graph, self._at, GREY, [pair for pair in graph.edges if not subgraph.has_edge(*pair)])
        too_small = ["Too small so far: Adm must reach L."] * bool(sums.diameter < self._level.scale)
        return Drawn(shapes, sums.sentences() + too_small)

    def _not_worked_out(self) -> Drawn:
        shapes, sentences = self._sums(frozenset())
        largest = len(self._cases()[-1])
        limit = f"This page has the sums for up to {largest} nodes. The notebook has no limit."
        return Drawn(shapes, [*sentences, *[limit] * (largest < len(self._graph))])

    def _node(self, each: int, chosen: bool) -> Drawn:
        at, group = self._at[each], self._level.clustering.subgraph_of[each]
        label = self._letter(group) if self.control.value else f"{self._graph.nodes[each]['weight']:.2g}"
        ring = disc(at, 11.5, "currentColor", 0) * chosen
        return Drawn([tappable(each, f"node {each}", chosen, ring + node(at, label))])

    @staticmethod
    def _letter(subgraph: int) -> str:
        return chr(ord("A") + subgraph % 26) + "′" * (subgraph // 26)

    def _grouping(self) -> list[str]:
        clustering = self._level.clustering
        rows = zip(
            clustering.formed_in, clustering.augmented_diameter, self._level.corrected_changes, strict=True
        )
        return [
            f"The paper's {self._letter(each)}, from {Step(step)}: Adm = {number(diameter)}, Δ⁺ = {number(change)}."
            for each, (step, diameter, change) in enumerate(rows)
        ]


class _Prediction(Game):
    """The game of `predict`. Its parts are the band's edges."""

    height = HEIGHT

    def __init__(self, level: Level) -> None:
        self._level, self._ends = level, level.cluster_of[level.band_edges].tolist()
        self._fates = [Fate(fate) for fate in level.rule_fates]
        self._kept = frozenset(row for row, fate in enumerate(self._fates) if fate.kept)
        graph = graph_of(level)
        self._tree = graph.edge_subgraph((u, v) for u, v, band in graph.edges(data="band") if not band)
        self._at = places(graph, band_length=4)
        self._handles = _handles(self._at, self._ends)
        super().__init__(_switch("mark my prediction"))

    def layers(self) -> list[Layer]:
        rows = range(len(self._fates))
        shapes = links(self._tree, self._at, GREY, self._tree.edges)
        shapes += [node(place, "▲" * (each in self._level.high)) for each, place in self._at.items()]
        score = Layer(
            lambda chosen: Drawn(sentences=[f"{len(rows) - len(chosen ^ self._kept)} of {len(rows)} right."]),
            {row: 1 if row in self._kept else -1 for row in rows},
            lambda: [self._kept ^ frozenset(rows[:wrong]) for wrong in range(len(rows) + 1)],
        )
        return [
            Layer.fixed(Drawn(shapes)),
            score if self.control.value else Layer.fixed(Drawn(sentences=self._question())),
            *(Layer.of_part(row, draw) for draw in (self._edge, self._handle) for row in rows),
        ]

    def _question(self) -> list[str]:
        level = self._level
        weights = " to ".join(dict.fromkeys(map(number, level.band_weights[[0, -1]])))
        return [
            "Tap the number of each band edge that you think is kept. It turns solid. ▲ is a high node.",
            f"The band edges weigh {weights}. Of two parallel edges, the lower number comes first.",
            f"The median node weighs {number(np.median(level.potentials))}, and the median tree edge "
            f"{number(np.median(level.cluster_graph.tree.length))}.",
        ]

    def _colour(self, row: int, chosen: bool) -> str:
        if self.control.value:
            return GREEN if chosen == self._fates[row].kept else RED
        return BLUE if chosen else GOLD

    def _edge(self, row: int, chosen: bool) -> Drawn:
        fate, handle, colour = self._fates[row], self._handles[row], self._colour(row, chosen)
        shapes = [
            link(self._at[end], handle, colour, 3 if chosen else 1.5, not chosen) for end in self._ends[row]
        ]
        outcome = "kept" if fate.kept else "dropped"
        verdict = f"{'✓' if chosen == fate.kept else '✗'} Edge {row + 1} is {outcome}: {_REASONS[fate]}."
        return Drawn(shapes, [verdict] * self.control.value)

    def _handle(self, row: int, chosen: bool) -> Drawn:
        drawn = node(self._handles[row], str(row + 1), self._colour(row, chosen))
        return Drawn([tappable(row, f"edge {row + 1}", chosen, drawn)])


def be_the_clustering(data: Any, **options: Any) -> widgets.Widget:
    """Choose nodes of the first cluster graph of `data`, and see the diameter path, Adm and Δ⁺ of what they induce."""
    return _Clustering(small_level(data, options))


def predict(data: Any, **options: Any) -> widgets.Widget:
    """Choose the edges of the first band of `data` that the paper's rules keep, and have the choice marked."""
    return _Prediction(small_level(data, options))
