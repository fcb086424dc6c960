"""The level that the reader does by hand: its question, its answers and its solution, all from the engine's run."""

from collections.abc import Iterable
from functools import cache

import networkx as nx
import numpy as np

from explorer.analysis.level_graphs import tree_edges
from explorer.course.common.small_graphs import graph_of, tally
from explorer.course.diagrams.level_map import LevelMap
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import BIG, FOREGROUND, INK, RED, SMALL, WIDTH, label, number, text
from explorer.engine.fates import Fate, kept
from explorer.engine.steps.grouping import Step
from explorer.examples.running import practice_example

_HEIGHT = 300
_CAPTION = WIDTH / 2 + (_HEIGHT - 16) * 1j
_AT_ONCE = (Fate.INSIDE_A_CLUSTER, Fate.PARALLEL, Fate.REMOVABLE)


def _listed(names: Iterable[object]) -> str:
    return ", ".join(map(str, names))


class Practice(LevelMap):
    """Its nodes have `numbers`, which run along the roads."""

    def __init__(self) -> None:
        super().__init__(practice_example(), top=50)
        lowest_vertex = np.unique(self.level.cluster_of, return_index=True)[1]
        self.numbers: list[int] = (lowest_vertex.argsort().argsort() + 1).tolist()

    def _named(self, nodes: Iterable[int]) -> list[int]:
        return sorted(self.numbers[each] for each in nodes)

    def dropped_at_once(self) -> float:
        return float(self.level.band_weights[self.rows_with(*_AT_ONCE)].sum())

    def taken_in(self, step: Step) -> list[int]:
        return self._named(self.joined_in(step))

    def first_releases(self) -> list[float]:
        """What the star, the fork and the H release, as their steps form them."""
        graph = graph_of(self.level, only_subgraphs=True)
        shapes = (graph.subgraph(self.joined_in(step)) for step in (Step.ONE, Step.TWO, Step.FOUR))
        return [tally(nx.Graph(shape)).released for shape in shapes]

    def cost(self) -> float:
        return float(self.level.band_weights[kept(self.level.fates)].sum())

    def named_nodes(self, ringed: bool = False) -> list[str]:
        names = zip(self.at, map(str, self.numbers), strict=True)
        return [
            *self.nodes(ringed=self.level.high.tolist() if ringed else ()),
            *(text(at, name, size=SMALL, colour=INK) for at, name in names),
        ]

    def in_words(self) -> str:
        """The whole graph, for a reader who cannot see the drawing."""
        tree = self.level.cluster_graph.tree
        roads: list[list[int]] = []
        for low, high in sorted(map(self._named, tree_edges(tree.parent, tree.length)[0]), key=max):
            if roads and roads[-1][-1] == low == high - 1:
                roads[-1].append(high)
            else:
                roads.append([low, high])
        paths = "; ".join("–".join(map(str, road)) for road in roads[1:])
        band = sorted(zip(map(self._named, self.ends), self.level.band_weights, strict=True))
        edges = _listed(f"{u}–{v} ({number(weight)})" for (u, v), weight in band)
        return (
            f"The tree is the path from 1 to {roads[0][-1]}, with the branches {paths}. "
            f"The band edges, with their weights, are {edges}."
        )


@cache
def practice() -> Practice:
    return Practice()


def question() -> Drawing:
    drawn = practice()
    shapes = [
        drawn.tree(),
        *drawn.edges(range(len(drawn.ends)), width=1.5),
        *drawn.named_nodes(),
        *drawn.weights(),
        label(_CAPTION, "nodes weigh 3, tree edges 1, and L = 9", size=BIG),
    ]
    return Drawing(_HEIGHT, [Beat(drawn.in_words(), shapes)])


def solved() -> Drawing:
    """The beats run from the question to the answer. A last one repeats the question, since a notebook opens there."""
    drawn = practice()
    nodes, band = drawn.named_nodes(ringed=True), [drawn.tree(), *drawn.edges(drawn.rows)]
    gone = [drawn.edge(row, FOREGROUND, 2, dashed=True) for row in drawn.rows_with(*_AT_ONCE)]
    words = f"dropped: {number(drawn.dropped_at_once())}"
    beats = [
        Beat(
            "The dashed edges are dropped at once, and the ringed node is high.",
            [*band, *gone, *nodes, label(_CAPTION, words, size=BIG)],
        )
    ]
    for step, name in (
        (Step.ONE, "Step 1"),
        (Step.TWO, "Step 2"),
        (Step.THREE, "Step 3"),
        (Step.FOUR, "Step 4"),
        (Step.FIVE_A, "Step 5A"),
    ):
        shapes = [*drawn.groups(step), *band, *nodes, label(_CAPTION, name, size=BIG)]
        beats.append(Beat(f"{name} takes: {_listed(drawn.taken_in(step))}.", shapes))
    bought = drawn.edges(np.flatnonzero(kept(drawn.level.fates)).tolist(), RED, 3)
    total = label(_CAPTION, f"bought: {number(drawn.cost())}", RED, size=BIG)
    beats.append(
        Beat(
            "Every edge of the cluster graph has a low end, and is bought.",
            [*drawn.groups(Step.FIVE_B), drawn.tree(), *bought, *nodes, total],
        )
    )
    unspoiled = [drawn.tree(), *drawn.edges(range(len(drawn.ends))), *drawn.named_nodes()]
    return Drawing(_HEIGHT, [*beats, Beat("Press the buttons from 1 to see the solution.", unspoiled)])
