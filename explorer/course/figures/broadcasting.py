"""`broadcast`: a figure of what a light spanner is for. A message spreads over three networks as a slider moves."""

from itertools import combinations

import ipywidgets as widgets
import networkx as nx
import numpy as np

import explorer
from explorer.course.common.picture import Picture
from explorer.course.common.tappable import LivePicture
from explorer.drawing.parts import BLUE, FOREGROUND, GREY, RED, WIDTH, disc, text
from explorer.widgets.status import opening_line

_TOWNS, _STRETCH, _TICKS = 36, 1.4, 16
_SIDE = WIDTH / 3 - 24


def _strokes(segments: list[tuple[complex, complex]], colour: str, width: float) -> str:
    path = "".join(f"M{u.real:.0f} {u.imag:.0f}L{v.real:.0f} {v.imag:.0f}" for u, v in segments)
    return f'<path d="{path}" stroke="{colour}" stroke-width="{width}"/>'


class _Broadcast(LivePicture):
    def __init__(self) -> None:
        # A ring of towns round a lake. Its tree leaves one gap in the ring, and the sender is beside that gap.
        random = np.random.default_rng(3)
        turns = (np.arange(_TOWNS) + random.uniform(0, 0.7, _TOWNS)) / _TOWNS
        self._at = _SIDE / 2 * random.uniform(0.6, 1, _TOWNS) * np.exp(2j * np.pi * turns)
        every = nx.Graph()
        every.add_weighted_edges_from(
            (u, v, abs(self._at[u] - self._at[v])) for u, v in combinations(range(_TOWNS), 2)
        )
        tree, spanner = (
            nx.minimum_spanning_tree(every),
            explorer.greedy_spanner(every, _STRETCH).to_networkx(),
        )
        self._networks = {"the MST": tree, "a light spanner": spanner, "every link": every}
        far = dict(nx.all_pairs_dijkstra_path_length(tree))
        _, self._sender = max((far[u][v] / length, u) for u, v, length in every.edges(data="weight"))
        # The last tick falls just after the last town hears, so that rounding cannot leave it waiting.
        self._tick = max(far[self._sender].values()) / (_TICKS - 0.01)
        super().__init__(widgets.IntSlider(_TICKS // 2, min=0, max=_TICKS, description="time"))

    def _panel(self, title: str, centre: complex) -> list[str]:
        network, at, now = self._networks[title], self._at + centre, self.control.value * self._tick
        arrival = nx.single_source_dijkstra_path_length(network, self._sender)
        travelled = []
        for u, v, length in network.edges(data="weight"):
            start, stop = sorted((u, v), key=arrival.__getitem__)
            if (share := min(1, (now - arrival[start]) / length)) > 0:
                travelled.append((at[start], at[start] + share * (at[stop] - at[start])))
        width = 2 if len(network.edges) < 4 * _TOWNS else 0.25
        shapes = [
            _strokes([(at[u], at[v]) for u, v in network.edges], GREY, width / 3),
            _strokes(travelled, BLUE, width),
        ]
        shapes += [disc(at[town], 2.5, BLUE if time <= now else RED, 1) for town, time in arrival.items()]
        cost = network.size("weight") / self._networks["the MST"].size("weight")
        delay = max(time / abs(at[town] - at[self._sender]) for town, time in arrival.items() if time)
        waiting = sum(time > now for time in arrival.values())
        rows = (
            f"still waiting: {waiting}",
            f"cost {cost:.1f} MSTs",
            f"worst delay × {delay:.1f}",
        )
        shapes += [
            text(centre + (_SIDE / 2 + 16 + 19 * row) * 1j, words, size=14) for row, words in enumerate(rows)
        ]
        return [*shapes, disc(at[self._sender], 6, FOREGROUND, 1), text(centre.real + 10j, title, size=16)]

    def picture(self) -> Picture:
        centres = (WIDTH / 6 * (2 * each + 1) + (_SIDE / 2 + 26) * 1j for each in range(3))
        shapes = [shape for each in zip(self._networks, centres, strict=True) for shape in self._panel(*each)]
        sentences = [
            "The large town sends a message, and every link passes it on. Red towns have not heard yet.",
            "A town's delay is its wait, divided by that of a direct link. The ring was chosen to hurt the MST.",
        ]
        return Picture(shapes, _SIDE + 92, sentences)


def broadcast() -> widgets.Widget:
    """A message spreading over the MST, a greedy spanner and the complete graph, with each one's cost and delay."""
    with opening_line():
        return _Broadcast()
