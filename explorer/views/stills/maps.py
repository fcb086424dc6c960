"""A frame at rest, as the player's painters draw it."""

from typing import NamedTuple

import numpy as np

from explorer.frames.basemap import Basemap
from explorer.frames.frame import Answer, Edges, Frame, Key, Land
from explorer.frames.looks import MARKS, Look, Sign, Tone
from explorer.graph.arrays import Floats
from explorer.views.stills import svg

# These keep a still to about a hundred kilobytes.
_MOST_EDGES, _MOST_DOTS, _MOST_NODES, _MOST_SEGMENTS = 1200, 600, 600, 6000
_MOST_NAMED_AMONG, _MOST_NUMBERED_AMONG, _MOST_NAMES = 450, 42, 60
_MARGIN = 0.085
_PALE = 0.55
_LEAST_ROOM = 17  # pixels, for a territory to be told from the next


class MapState(NamedTuple):
    frame: Frame
    sigma: int
    title: str = ""
    shrunk: bool = False  # to the cluster graph
    answer: Answer | None = None


def height_for(basemap: Basemap, width: float, most: float) -> float:
    return float(np.clip(width * (basemap.extent[1] + _MARGIN) / (basemap.extent[0] + _MARGIN), 120, most))


class MapStill:
    """`block` is the picture, and `key` what it needs explained."""

    def __init__(self, basemap: Basemap, state: MapState, width: float, height: float) -> None:
        self._basemap, self._state, self._size = basemap, state, np.array([width, height])
        self._scale = min((self._size - 20) / (np.array(basemap.extent) + _MARGIN / 2))
        self._vertices = self._placed(basemap.x, basemap.y)
        self._taken: list[np.ndarray] = []
        frame = state.frame
        self.key = list(frame.key)
        if state.shrunk and frame.nodes:
            layers = [self._cluster_tree(), self._own_edges(), self._nodes()]
        else:
            layers = [self._land(), self._tree(), self._earlier_edges(), self._own_edges(), self._dots()]
        self.block = svg.Block("".join((*layers, self._signs(), self._lit(), self._labels())), height)

    def _placed(self, x: Floats, y: Floats) -> Floats:
        return (np.column_stack((x, y)) - np.array(self._basemap.extent) / 2) * (
            self._scale,
            -self._scale,
        ) + self._size / 2

    def _room(self, things: int) -> float:
        width, height = self._basemap.extent
        return float(self._scale * np.sqrt(width * max(height, 0.2) / max(1, things)))

    def _outline(
        self, land: Land, fill: str, width: float, alpha: float = 1.0, some: np.ndarray | None = None
    ) -> str:
        rows = slice(None) if some is None else np.repeat(some, np.diff(land.start))
        return svg.rings(self._placed(land.x[rows], land.y[rows]), fill, width, alpha)

    def _land(self) -> str:
        frame = self._state.frame
        land, nodes, tones = frame.land, frame.nodes, frame.tones
        if land is None or nodes is None or tones is None:
            return ""

        def gap(of: Land, widest: float) -> float:
            return min(widest, max(2.5, self._room(len(self._vertices)) / 4), self._room(len(of.node)) / 9)

        filled, owner = land, land.node
        crowded = self._room(len(land.node)) < _LEAST_ROOM
        if crowded and frame.groups:
            child = np.zeros(nodes.into.max() + 1, np.int32)
            child[nodes.into] = np.arange(len(nodes.into))
            filled, owner = frame.groups, child[frame.groups.node]
        pale = np.full(len(tones), self._room(len(filled.node)) < _LEAST_ROOM)
        pale = (pale if frame.pale is None else pale | frame.pale)[owner]
        border = 0 if crowded else gap(land, 1 if frame.groups else 4)
        parts = [
            self._outline(
                filled, svg.colour(tone, _PALE * faded), border, some=(tones[owner] == tone) & (pale == faded)
            )
            for tone, faded in sorted(set(zip(tones[owner].tolist(), pale.tolist(), strict=True)))
        ]
        if frame.groups:
            parts.append(self._outline(frame.groups, "none", gap(frame.groups, 6)))
        if frame.former and self._room(len(frame.former.node)) >= _LEAST_ROOM:
            parts.append(self._outline(frame.former, "none", 1, 0.45))
        span = min(9, self._room(len(self._vertices)) / 3)
        for tone in np.unique(tones[nodes.bridges[:, 2]]):
            ends = self._vertices[nodes.bridges[tones[nodes.bridges[:, 2]] == tone, :2]]
            parts += svg.segments(ends, svg.PAPER, 1.4 * span), svg.segments(ends, svg.colour(tone), span)
        return "".join(parts)

    def _tree(self) -> str:
        look, ends = (
            self._state.frame.tree,
            np.stack((self._vertices[self._basemap.parent], self._vertices), axis=1),
        )
        # A large tree stays whole on a coarser grid, where many of its edges fall together.
        side = 0.5
        while len(ends) > _MOST_SEGMENTS:
            # Four coordinates fit in one number, and numbers sort far faster than rows.
            packed = np.rint(ends / side).astype(np.int16).reshape(-1, 4).view(np.int64)
            ends, side = np.unique(packed).view(np.int16).reshape(-1, 2, 2) * np.float64(side), 2 * side
            ends = ends[(ends[:, 0] != ends[:, 1]).any(axis=1)]
        return svg.stroked(ends, look, among=1 if look == Look.TREE else len(ends) / 8) * (
            look != Look.HIDDEN
        )

    def _some(self, edges: Edges, wanted: np.ndarray) -> np.ndarray:
        rows = np.flatnonzero(wanted)
        if len(rows) > _MOST_EDGES or (len(rows) and edges.left_out):
            self.key.append(Key("some edges are left out"))
        return rows[:_MOST_EDGES]

    def _earlier_edges(self) -> str:
        basemap, (frame, sigma, *_) = self._basemap, self._state
        own = (basemap.kept_sigma == sigma) | (basemap.kept_level == 0)
        rows = self._some(basemap.kept, own & (basemap.kept_level < frame.kept_under))
        self.key += [Key("kept earlier", Look.EARLIER)] * bool(len(rows))
        ends = self._vertices[np.column_stack((basemap.kept.u[rows], basemap.kept.v[rows]))]
        return svg.stroked(ends, Look.EARLIER, 0.5 if len(rows) > 40 and frame.land else 1)

    def _own_edges(self) -> str:
        frame, edges = self._state.frame, self._state.frame.edges
        if edges is None:
            return ""
        places, a, b = self._vertices, edges.u, edges.v
        if self._state.shrunk and frame.nodes:
            if edges.a is None or edges.b is None:
                return ""
            places, a, b = self._placed(frame.nodes.x, frame.nodes.y), edges.a, edges.b
        rows = self._some(edges, (edges.look != Look.HIDDEN) & (a >= 0) & (b >= 0))
        ends, looks = places[np.column_stack((a[rows], b[rows]))], edges.look[rows]
        return "".join(
            svg.stroked(ends[looks == look], look, 0.25 if self._state.answer else 1)
            for look in np.unique(looks)
        )

    def _dots(self) -> str:
        size, virtual = np.clip(self._room(len(self._vertices)) / 11, 1.5, 4.6), self._state.frame.dots
        own = (
            svg.dots(self._vertices, svg.colour(Tone.INK), size, 0.7)
            if len(self._vertices) <= _MOST_DOTS
            else ""
        )
        if virtual is None:
            return own
        return own + svg.dots(self._placed(*virtual[:_MOST_SEGMENTS].T), svg.colour(Tone.ACCENT), 2.5)

    def _cluster_tree(self) -> str:
        frame, nodes = self._state.frame, self._state.frame.nodes
        assert nodes is not None
        assert frame.tones is not None
        places, child = self._placed(nodes.x, nodes.y), np.flatnonzero(nodes.parent >= 0)[:_MOST_SEGMENTS]
        ends = places[np.column_stack((nodes.parent[child], child))]
        tones = np.where(False if frame.linked is None else frame.linked[child], frame.tones[child], -1)
        width = min(12, self._room(len(places)) / 4)
        halos = (
            svg.segments(ends[tones == tone], svg.colour(tone), width)
            for tone in np.unique(tones[tones >= 0])
        )
        return "".join(halos) + svg.stroked(ends, Look.TREE, among=1)

    def _nodes(self) -> str:
        frame, nodes = self._state.frame, self._state.frame.nodes
        assert nodes is not None
        assert frame.tones is not None
        self.key.append(Key("node area: potential"))
        largest = np.clip(0.55 * self._room(len(nodes.x)), 4, 44)
        sizes = np.maximum(3, largest * np.sqrt(nodes.potential / (nodes.potential.max() or 1)))
        places, rim = self._placed(nodes.x, nodes.y), svg.colour(Tone.GREY)
        return "".join(
            f'<circle cx="{places[node, 0]:.0f}" cy="{places[node, 1]:.0f}" r="{sizes[node] / 2:.1f}" stroke="{rim}" '
            f'fill="{svg.colour(frame.tones[node], _PALE * bool(frame.pale is not None and frame.pale[node]))}"/>'
            for node in range(0, len(places), 1 + len(places) // _MOST_NODES)
        )

    def _signs(self) -> str:
        frame = self._state.frame
        if frame.nodes is None or frame.signs is None:
            return ""
        places, signed = self._placed(frame.nodes.x, frame.nodes.y), np.flatnonzero(frame.signs)
        room = 1 if len(signed) < 30 else np.clip(self._room(len(places)) / 38, 0.3, 1)
        marks = (
            (places[node], MARKS[Sign(frame.signs[node])])
            for node in signed[:: 1 + len(signed) // _MOST_NODES]
        )
        return "".join(
            svg.text(x, y, mark.symbol, mark.size * room * 1.15, "center", svg.colour(mark.tone))
            for (x, y), mark in marks
        )

    def _lit(self) -> str:
        lines = self._state.answer.lines if self._state.answer else ()
        return "".join(
            svg.stroked(self._placed(*ends.reshape(-1, 2).T).reshape(-1, 2, 2), look) for look, ends in lines
        )

    def _claim(self, place: Floats, words: str, size: float, lifts: tuple[float, ...]) -> np.ndarray | None:
        """The middle and the half sides of a free place for a label, so many lines above the point."""
        half = np.array([svg.LETTER * len(words) / 2 + 0.4, 0.72]) * size
        for lift in lifts:
            middle = np.clip(place - (0, 2 * lift * half[1]), half, self._size - half)
            if all((abs(middle - other[0]) > half + other[1]).any() for other in self._taken):
                self._taken.append(np.array([middle, half]))
                return self._taken[-1]
        return None

    def _labels(self) -> str:
        basemap, frame, parts = self._basemap, self._state.frame, []
        seen = frame.groups or frame.land
        badges = () if seen and self._room(len(seen.node)) < _LEAST_ROOM else frame.badges
        # A label on a territory may cover its middle. Any other stands clear of what it names.
        lifts = (0, 1, -1) if seen and not self._state.shrunk else (1, -1)
        for badge in badges:
            place = self._placed(np.array([badge.x]), np.array([badge.y]))[0]
            if (found := self._claim(place, badge.text, 12, lifts)) is not None:
                (x, y), (wide, tall) = found
                fill = svg.colour(badge.tone, 0.45) if badge.tone == Tone.GOLD else svg.PAPER
                parts.append(svg.box(x - wide, y - tall, 2 * wide, 2 * tall, fill, svg.colour(badge.tone), 3))
                parts.append(svg.text(x, y, badge.text, 12, "center", bold=True))
        numbered = not basemap.names or basemap.names[0].isdigit()
        if self._state.shrunk or len(basemap.x) > (_MOST_NUMBERED_AMONG if numbered else _MOST_NAMED_AMONG):
            return "".join(parts)
        for vertex in np.argsort(-basemap.degree, kind="stable")[:_MOST_NAMES]:
            name = basemap.names[vertex] if basemap.names else str(vertex)
            name = name if len(name) <= 22 else f"{name[:21]}…"
            if (found := self._claim(self._vertices[vertex], name, 10.5, (0.7, -0.7))) is not None:
                parts.append(svg.text(found[0, 0], found[0, 1], name, 10.5, "center"))
        return "".join(parts)
