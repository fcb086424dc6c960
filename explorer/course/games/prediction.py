"""The game in which the student predicts which edges a level keeps, and is then shown the answer."""

from typing import Any

import ipywidgets as widgets
import numpy as np

from explorer.course.common.small_graphs import HEIGHT, graph_of, places, small_level, span
from explorer.course.common.tappable import Drawn, Game, Layer, tappable
from explorer.drawing import parts
from explorer.drawing.parts import FOREGROUND, GREEN, GREY, HOLLOW, INK, RED, SMALL, WIDTH, number
from explorer.engine.fates import Fate
from explorer.engine.level import Level

_NODE, _HANDLE = 7, 11  # radii. An edge's handle is the disc with its number, which takes the taps.
_BENDS = (
    0,
    14,
    -14,
    28,
    -28,
    50,
    -50,
    75,
    -75,
)  # how far from the straight line a handle may lie, the best first
_REASONS = {
    Fate.INSIDE_A_CLUSTER: "both ends are in one cluster",
    Fate.PARALLEL: "an edge that is no heavier joins the same two clusters",
    Fate.REMOVABLE: "it is removable, since a path of the tree is a short detour",
    Fate.CLUSTER_EDGE: "it holds a new cluster together",
    Fate.LOW_DEGREE: "it has a low end, and a low node keeps all its edges",
    Fate.CHOSEN_BY_THE_SSA: "both ends are high, and the SSA chose it",
    Fate.DROPPED_BY_THE_SSA: "both ends are high, and the SSA has a detour for it",
}


def _handles(at: dict[int, complex], ends: list[list[int]]) -> list[complex]:
    """Where each edge's number is drawn. The edge bends through it, so that loops and parallel edges stay apart."""
    taken = list(at.values())
    for row, (u, v) in enumerate(ends):
        has_twin = any({u, v} == set(other) for other in ends[:row])
        aside = 1j * (at[v] - at[u]) / abs(at[v] - at[u]) if u != v else 1j
        bends = _BENDS[3:] if has_twin or u == v else _BENDS
        spots = [
            at[u] + (at[v] - at[u]) * along + aside * bend
            for bend in bends
            for along in (0.5, 0.38, 0.62, 0.27, 0.73)
        ]
        inside = [
            spot
            for spot in spots
            if min(spot.real, spot.imag, WIDTH - spot.real, HEIGHT - spot.imag) > _HANDLE
        ]
        # The first with room enough, or else the one with most.
        taken.append(max(inside, key=lambda spot: min(34, *(abs(spot - other) for other in taken))))
    return taken[len(at) :]


class _Prediction(Game):
    """The game of `predict`. Its parts are the band's edges."""

    height = HEIGHT

    def __init__(self, level: Level) -> None:
        self._level, self._ends = level, level.cluster_of[level.band_edges].tolist()
        self._fates = [Fate(fate) for fate in level.rule_fates]
        self._kept = frozenset(row for row, fate in enumerate(self._fates) if fate.kept)
        graph = graph_of(level)
        self._at = at = places(graph, band_length=4)
        self._tree = [(at[u], at[v]) for u, v, band in graph.edges(data="band") if not band]
        self._handles = _handles(at, self._ends)
        super().__init__(widgets.Checkbox(description="mark my prediction", indent=False))

    def layers(self) -> list[Layer]:
        rows = range(len(self._fates))
        nodes = [parts.node(at, _NODE, ringed=each in self._level.high) for each, at in self._at.items()]
        score = Layer(
            self._score,
            {row: 1 if row in self._kept else -1 for row in rows},
            lambda: [self._kept ^ frozenset(rows[:wrong]) for wrong in range(len(rows) + 1)],
        )
        return [
            Layer.fixed(Drawn([parts.lines(self._tree, GREY, 3)])),
            score if self.control.value else Layer.fixed(Drawn(sentences=self._question())),
            *(Layer.of_part(row, self._edge) for row in rows),
            Layer.fixed(Drawn(nodes)),
            *(Layer.of_part(row, self._handle) for row in rows),
        ]

    def _question(self) -> list[str]:
        level = self._level
        high = " A ringed node is high." if len(level.high) else ""
        return [
            f"Tap the number of each band edge that you think is kept, and it turns red. The tree is grey.{high}",
            f"The band edges weigh {span(level.band_weights.tolist())}. "
            "Of two parallel edges, the lower number comes first.",
            f"The median node weighs {number(np.median(level.potentials))}, and the median tree edge "
            f"{number(np.median(level.cluster_graph.tree.length))}.",
        ]

    def _score(self, chosen: frozenset[int]) -> Drawn:
        count, wrong = len(self._fates), len(chosen ^ self._kept)
        return Drawn(
            sentences=[
                f"You have {count - wrong} of {count} right. The drawing now shows the answer: kept edges are red, "
                "and dropped edges are dashed. A number is green where you were right, and black where not."
            ]
        )

    def _edge(self, row: int, chosen: bool) -> Drawn:
        """As the student has it or, once the prediction is marked, as the rules have it."""
        fate, marked = self._fates[row], self.control.value
        is_red = fate.kept if marked else chosen
        style = (RED, 4, False) if is_red else (FOREGROUND, 1.5, marked)
        start, stop = (self._at[end] for end in self._ends[row])
        handle = self._handles[row]
        shape = (
            parts.loop(start, handle, *style) if start == stop else parts.curve(start, handle, stop, *style)
        )
        outcome = "kept" if fate.kept else "dropped"
        verdict = f"{'✓' if chosen == fate.kept else '✗'} Edge {row + 1} is {outcome}: {_REASONS[fate]}."
        return Drawn([shape], [verdict] if marked else [])

    def _handle(self, row: int, chosen: bool) -> Drawn:
        at, right = self._handles[row], chosen == self._fates[row].kept
        fill = (GREEN if right else INK) if self.control.value else (RED if chosen else HOLLOW)
        digits = parts.text(at, str(row + 1), size=SMALL, colour=INK if fill == HOLLOW else HOLLOW, bold=True)
        return Drawn([tappable(row, f"edge {row + 1}", chosen, parts.node(at, _HANDLE, fill) + digits)])


def predict(data: Any, **options: Any) -> widgets.Widget:
    """Choose the edges of the first band of `data` that the paper's rules keep, and have the choice marked."""
    return _Prediction(small_level(data, options))
