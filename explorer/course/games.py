"""Two games in which the student does a level's work, and then sees what the construction did."""

from typing import Any

import ipywidgets as widgets
import networkx as nx
import numpy as np

from explorer.course.picture import BLUE, GOLD, GREEN, GREY, RED, WIDTH, Picture, number
from explorer.course.small_graphs import HEIGHT, graph_of, link, links, node, places, small_level, tally
from explorer.course.subgraphs import coloured
from explorer.course.tappable import LivePicture, tappable
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step

_REASONS = {
    Fate.INSIDE_A_CLUSTER: "both ends are in one cluster",
    Fate.PARALLEL: "an edge that is no heavier joins the same two clusters",
    Fate.REMOVABLE: "it is removable, since an unbranched tree path is a short way round",
    Fate.CLUSTER_EDGE: "it holds a new cluster together",
    Fate.LOW_DEGREE: "it has a low end, and a low node keeps all its edges",
    Fate.CHOSEN_BY_THE_SSA: "both ends are high, and the SSA chose it",
    Fate.DROPPED_BY_THE_SSA: "both ends are high, and the SSA has a way round",
}


def _switch(words: str) -> widgets.Checkbox:
    return widgets.Checkbox(description=words, indent=False)


def _handles(at: dict[int, complex], ends: list[list[int]]) -> list[complex]:
    """Where each edge has its number. The edge bends through it, so that loops and parallel edges stay apart."""
    taken = list(at.values())
    for u, v in ends:
        aside = 1j * (at[v] - at[u]) / abs(at[v] - at[u]) if u != v else 1j
        spots = [
            at[u] + (at[v] - at[u]) * along + aside * bend
            for bend in (0, 14, -14, 28, -28, 50, -50)
            for along in (0.5, 0.35, 0.65, 0.2, 0.8)
        ]
        inside = [spot for spot in spots if 10 < spot.real < WIDTH - 10 and 10 < spot.imag < HEIGHT - 10]
        # The first with room enough, or else the one with most.
        taken.append(max(inside, key=lambda spot: min(34, *(abs(spot - other) for other in taken))))
    return taken[len(at) :]


class _Clustering(LivePicture):
    def __init__(self, level: Level) -> None:
        self._level, self._graph = level, graph_of(level)
        self._at = places(self._graph, band_length=4)
        super().__init__(_switch("compare with the paper's grouping"), frozenset({0}))

    def picture(self) -> Picture:
        graph, subgraph = self._graph, self._graph.subgraph(self.chosen)
        sentences = [
            f"Tap nodes to add them to your subgraph, or take them out. L = {number(self._level.scale)}."
        ]
        shapes: list[str] = []
        colours = dict.fromkeys(self.chosen, RED)
        outside = list(graph.edges)
        if self.chosen and nx.is_connected(subgraph):
            sums = tally(subgraph)
            shapes, colours = coloured(subgraph, self._at, sums)
            outside = [pair for pair in outside if not subgraph.has_edge(*pair)]
            sentences += sums.sentences()
            if sums.diameter < self._level.scale:
                sentences.append("Too small so far: Adm must reach L.")
        else:
            sentences.append("A subgraph must be connected, and have a node.")
        shapes += links(graph, self._at, GREY, outside)
        for each, weight in graph.nodes(data="weight"):
            label = (
                self._letter(self._level.clustering.subgraph_of[each])
                if self.control.value
                else f"{weight:.2g}"
            )
            drawn = node(self._at[each], label, colours.get(each, GREY))
            shapes.append(tappable(each, f"node {each}", each in self.chosen, drawn))
        return Picture(shapes, HEIGHT, sentences + (self._grouping() if self.control.value else []))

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


class _Prediction(LivePicture):
    def __init__(self, level: Level) -> None:
        self._level, self._ends = level, level.cluster_of[level.band_edges].tolist()
        graph = graph_of(level)
        self._tree = graph.edge_subgraph((u, v) for u, v, band in graph.edges(data="band") if not band)
        self._at = places(graph, band_length=4)
        self._handles = _handles(self._at, self._ends)
        super().__init__(_switch("mark my prediction"))

    def picture(self) -> Picture:
        level, at, marked = self._level, self._at, self.control.value
        shapes = links(self._tree, at, GREY, self._tree.edges)
        shapes += [node(place, "▲" * (each in level.high)) for each, place in at.items()]
        handles, verdicts, right = [], [], 0
        for row, (u, v) in enumerate(self._ends):
            fate, chosen = Fate(level.rule_fates[row]), row in self.chosen
            right += chosen == fate.kept
            colour = (GREEN if chosen == fate.kept else RED) if marked else BLUE if chosen else GOLD
            handle = self._handles[row]
            shapes += [link(at[end], handle, colour, 3 if chosen else 1.5, not chosen) for end in (u, v)]
            handles.append(tappable(row, f"edge {row + 1}", chosen, node(handle, str(row + 1), colour)))
            outcome = "kept" if fate.kept else "dropped"
            verdicts.append(
                f"{'✓' if chosen == fate.kept else '✗'} Edge {row + 1} is {outcome}: {_REASONS[fate]}."
            )
        weights = " to ".join(dict.fromkeys(map(number, level.band_weights[[0, -1]])))
        question = [
            "Tap the number of each band edge that you think is kept. It turns solid. ▲ is a high node.",
            f"The band edges weigh {weights}. Of two parallel edges, the lower number comes first.",
            f"The median node weighs {number(np.median(level.potentials))}, and the median tree edge "
            f"{number(np.median(level.cluster_graph.tree.length))}.",
        ]
        sentences = [f"{right} of {len(verdicts)} right.", *verdicts] if marked else question
        return Picture(shapes + handles, HEIGHT, sentences)


def be_the_clustering(data: Any, **options: Any) -> widgets.Widget:
    """Choose nodes of the first cluster graph of `data`, and see the longest path, Adm and Δ⁺ of what they induce."""
    return _Clustering(small_level(data, options))


def predict(data: Any, **options: Any) -> widgets.Widget:
    """Choose the edges of the first band of `data` that the paper's rules keep, and have the choice marked."""
    return _Prediction(small_level(data, options))
