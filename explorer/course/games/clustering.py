"""The game in which the student builds subgraphs, and sees what each would release."""

import math
from collections import Counter
from collections.abc import Callable
from enum import Enum
from functools import cache
from itertools import pairwise
from typing import Any

import ipywidgets as widgets
import networkx as nx

from explorer.course.common.small_graphs import HEIGHT, Tally, graph_of, places, small_level, span, tally
from explorer.course.common.tappable import Drawn, Game, Layer, tappable
from explorer.drawing import parts
from explorer.drawing.parts import FOREGROUND, GOLD, GREY, HOLLOW, HUES, INK, NODE, PURPLE, RED, SMALL, number
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step

_NO_SUBGRAPH = "A subgraph must be connected, and have a node."
_MOST_SUBGRAPHS = 10_000  # whose sums a static page holds
# In a drawing, this turns a part on for good. `site/states.js` looks for it, as `_Clustering.tap` does.
_EARNS = '<g data-earns="{}"></g>'
_MOST_WEIGHTS = 6  # of band edges. More would cover the drawing, and the sentence under it has their range.
_SMALLEST, _LABELLED = 6, 12  # radii of nodes. The second has room for three characters.


class _Goal(Enum):
    """What to find, and what it shows once it is found."""

    NOTHING = "Δ⁺ = 0", "A bare path does this, since all that it holds lies on its diameter path."
    FORK = "Δ⁺ > 0 with tree edges alone", "At a fork, one branch lies off the diameter path."
    SHORTCUT = "Δ⁺ > 0 with a band edge", "More lies off the diameter path than band edges add to it."
    LOSS = "Δ⁺ < 0", "Band edges add more to the diameter path than lies off it."

    def __init__(self, task: str, lesson: str) -> None:
        self.task, self.lesson = task, lesson


def _goals_in(graph: nx.Graph) -> list[_Goal]:
    """The goals, less those for which the graph has no fork or no band edge."""
    band = [(u, v) for u, v, is_band in graph.edges(data="band") if is_band]
    has_fork = any(degree > 2 for _, degree in nx.restricted_view(graph, [], band).degree)
    possible = {_Goal.NOTHING: True, _Goal.FORK: has_fork, _Goal.SHORTCUT: band, _Goal.LOSS: band}
    return [goal for goal in _Goal if possible[goal]]


def _goal_met(subgraph: nx.Graph, sums: Tally) -> _Goal:
    if not sums.released:
        return _Goal.NOTHING
    if sums.released < 0:
        return _Goal.LOSS
    return _Goal.SHORTCUT if any(band for *_, band in subgraph.edges(data="band")) else _Goal.FORK


def _in_words(sums: Tally) -> str:
    difference = (
        f"Your subgraph's nodes and tree edges weigh {number(sums.held)}, and its diameter path (purple) has "
        f"Adm = {number(sums.diameter)}, so Δ⁺ = {number(sums.released)}."
    )
    gold = " (gold)" if sums.released > 0 else ""
    spare = number(sums.released + sums.band_on_path)
    off_path = "Nothing lies off the path" if spare == "0" else f"A weight of {spare} lies off the path{gold}"
    if sums.band_on_path:
        return f"{difference} {off_path}, and band edges on the path take back {number(sums.band_on_path)}."
    return f"{difference} {off_path}, and all of it is released." if gold else difference


def _connected_sets(graph: nx.Graph) -> list[frozenset[int]]:
    """The connected sets of nodes, smallest first, up to the last size at which all fit in `_MOST_SUBGRAPHS`."""
    found: list[frozenset[int]] = []
    sets = {frozenset({each}) for each in graph}
    while sets and len(found) + len(sets) <= _MOST_SUBGRAPHS:
        found += sorted(sets, key=sorted)
        sets = {each | {other} for each in sets for other in nx.node_boundary(graph, each)}
    return found


def _letter(subgraph: int) -> str:
    return chr(ord("A") + subgraph % 26) + "′" * (subgraph // 26)


def _short(weight: float) -> str:
    """The weight in about three characters."""
    return f"{weight:.0f}" if weight >= 9.95 else f"{weight:.2g}"


class _Clustering(Game):
    """The game of `be_the_clustering`. Its parts are the nodes, and then the goals, which stay on once met."""

    height = HEIGHT

    def __init__(self, level: Level) -> None:
        self._level, self._graph = level, graph_of(level)
        self._at = places(self._graph, band_length=4)
        self._nodes = frozenset(self._graph)
        self._tree = [(u, v) for u, v, band in self._graph.edges(data="band") if not band]
        closest = min((abs(self._at[u] - self._at[v]) for u, v in self._tree), default=math.inf)
        self._radius = min(max(0.38 * closest, _SMALLEST), _LABELLED)
        self._weights = {each: _short(weight) for each, weight in self._graph.nodes(data="weight")}
        # Where nodes are too close for their labels, the commonest weight is given once, in words.
        ((commonest, count),) = Counter(self._weights.values()).most_common(1)
        self._usual = commonest if self._radius < _LABELLED and count > 1 else None
        self._goals = {goal: part for part, goal in enumerate(_goals_in(self._graph), len(self._graph))}
        self._sums: Callable[[frozenset[int]], Drawn] = cache(self._subgraph)
        self._cases = cache(lambda: _connected_sets(self._graph))
        switch = widgets.Checkbox(description="compare with the paper's grouping", indent=False)
        super().__init__(switch, frozenset({0}))

    def tap(self, part: int) -> None:
        shapes = self._sums((self.chosen ^ {part}) & self._nodes).shapes
        self.chosen |= {goal for goal in self._goals.values() if _EARNS.format(goal) in shapes}
        super().tap(part)

    def layers(self) -> list[Layer]:
        task = (
            "Tap nodes to add them to your subgraph, or to take them out. Find a subgraph for each goal, "
            f"with two or more nodes and an Adm of at least L = {number(self._level.scale)}."
        )
        goals = list(self._goals.values())
        all_met = Layer(
            lambda chosen: Drawn(sentences=["You have met every goal."] if chosen >= set(goals) else []),
            dict.fromkeys(goals, 1),
            lambda: [frozenset(goals)],
        )
        subgraph = Layer(
            lambda chosen: self._sums(chosen & self._nodes),
            {each: 2**each for each in self._graph},
            self._cases,
            self._not_worked_out,
        )
        return [
            Layer.fixed(
                Drawn(
                    self._patches() if self.control.value else [],
                    [task] if self.control.value else [self._key(), task],
                )
            ),
            *(Layer.of_part(part, self._goal) for part in goals),
            all_met,
            subgraph,
            *(Layer.of_part(each, self._node) for each in self._graph),
            Layer.fixed(Drawn(sentences=self._grouping() if self.control.value else [])),
        ]

    def _key(self) -> str:
        sentences = [
            f"A node with no label weighs {self._usual}." if self._usual else "Nodes show their weights."
        ]
        for name, band in (("Tree", False), ("Band", True)):
            if weights := [edge["weight"] for *_, edge in self._graph.edges.data() if edge["band"] == band]:
                sentences.append(f"{name} edges weigh {span(weights)}.")
        return " ".join(sentences)

    def _goal(self, part: int, met: bool) -> Drawn:
        goal = list(self._goals)[part - len(self._graph)]
        return Drawn(sentences=[f"✓ {goal.task}. {goal.lesson}" if met else f"○ {goal.task}"])

    def _subgraph(self, chosen: frozenset[int]) -> Drawn:
        # A view of the graph would list its nodes in the set's order, and so break ties by the order of the taps.
        subgraph = self._graph.copy()
        subgraph.remove_nodes_from(self._nodes - chosen)
        if not (chosen and nx.is_connected(subgraph)):
            return Drawn(self._edges(frozenset()), [_NO_SUBGRAPH])
        sums = tally(subgraph)
        shapes = [*self._highlights(subgraph, sums), *self._edges(chosen)]
        if sums.diameter < self._level.scale or len(chosen) == 1:
            return Drawn(shapes, [f"{_in_words(sums)} It is still too small to meet a goal."])
        return Drawn([*shapes, _EARNS.format(self._goals[_goal_met(subgraph, sums)])], [_in_words(sums)])

    def _highlights(self, subgraph: nx.Graph, sums: Tally) -> list[str]:
        """Purple under the diameter path and, if potential is released, gold under what lies off it."""

        def strokes(pairs: list[tuple[int, int]], colour: str, width: float) -> str:
            # A shape for each pair, since a static page stores once what many subgraphs share.
            return parts.faded((parts.line(self._at[u], self._at[v], colour, width) for u, v in pairs), 0.6)

        steps = [(u, v) for u, v in map(sorted, pairwise(sums.path))] or [(sums.path[0],) * 2]
        width = 2 * self._radius + 12
        shapes = [strokes(steps, PURPLE, width)]
        if sums.released > 0:
            edges = [
                pair for pair in self._tree if subgraph.has_edge(*pair) and tuple(sorted(pair)) not in steps
            ]
            nodes = [(each, each) for each in subgraph if each not in sums.path]
            shapes = [strokes(edges, GOLD, 9), strokes(nodes, GOLD, width), *shapes]
        return shapes

    def _edges(self, chosen: frozenset[int]) -> list[str]:
        """All the edges. A band edge between chosen nodes is red, because the subgraph would buy it."""
        lines, weights = [], []
        for u, v, edge in self._graph.edges.data():
            start, stop = self._at[u], self._at[v]
            if not edge["band"]:
                lines.append(parts.line(start, stop, GREY, 3))
                continue
            colour, width = (RED, 4) if {u, v} <= chosen else (FOREGROUND, 2)
            lines.append(parts.line(start, stop, colour, width))
            aside = 20j * (stop - start) / (abs(stop - start) or 1)
            weights.append(parts.label((start + stop) / 2 + aside, number(edge["weight"]), colour))
        return lines + weights if len(weights) <= _MOST_WEIGHTS else lines

    def _not_worked_out(self) -> Drawn:
        largest = len(self._cases()[-1])
        limit = f"This page has the sums for up to {largest} nodes. The notebook has no limit."
        sentences = [_NO_SUBGRAPH, limit] if largest < len(self._graph) else [_NO_SUBGRAPH]
        return Drawn(self._edges(frozenset()), sentences)

    def _node(self, each: int, chosen: bool) -> Drawn:
        at, words = self._at[each], self._label(each)
        shapes = parts.node(at, _LABELLED if words else self._radius, NODE if chosen else HOLLOW)
        if words:
            shapes += parts.text(at, words, size=SMALL, colour=INK)
        return Drawn([tappable(each, f"node {each}", chosen, shapes)])

    def _label(self, each: int) -> str:
        """The node's weight or, beside the paper's grouping, its subgraph's letter if it is the middle node of that."""
        if not self.control.value:
            return "" if self._weights[each] == self._usual else self._weights[each]
        group = self._level.clustering.subgraph_of[each]
        members = (self._level.clustering.subgraph_of == group).nonzero()[0]
        return _letter(group) if each == members[len(members) // 2] else ""

    def _patches(self) -> list[str]:
        """A pale patch under each of the paper's subgraphs."""
        used = graph_of(self._level, only_subgraphs=True)
        return [
            parts.territory(
                [self._at[each] for each in members],
                [(self._at[u], self._at[v]) for u, v in used.subgraph(members).edges],
                HUES[1 + group % (len(HUES) - 1)],  # the first is the chosen nodes' own
                2 * self._radius + 20,
            )
            for group, members in enumerate(nx.connected_components(used))
        ]

    def _grouping(self) -> list[str]:
        clustering = self._level.clustering
        rows = zip(
            clustering.formed_in, clustering.augmented_diameter, self._level.corrected_changes, strict=True
        )
        return [
            f"The paper's {_letter(each)}, from {Step(step)}: Adm = {number(diameter)}, Δ⁺ = {number(change)}."
            for each, (step, diameter, change) in enumerate(rows)
        ]


def be_the_clustering(data: Any, **options: Any) -> widgets.Widget:
    """Choose nodes of the first cluster graph of `data`, and see the diameter path, Adm and Δ⁺ of what they induce.

    The goals are to release nothing, to release potential with and without a band edge, and to lose some. Each is
    ticked when a subgraph meets it.
    """
    return _Clustering(small_level(data, options))
