"""Draws the map of one frame as SVG. `player/paint_*.js` draw the same layers live.

The numbers that both use are in `frames/looks.py`. Those below are a still's own.
"""

from typing import NamedTuple

import numpy as np

from explorer.frames.basemap import Basemap
from explorer.frames.frame import Answer, Edges, Frame, Key, Polygons
from explorer.frames.layers import KEPT_EARLIER, NODE_AREA
from explorer.frames.looks import MARKS, STYLE, Look, Sign, Size, Tone
from explorer.graph.arrays import Floats
from explorer.views.stills import svg

# These keep a still to about a hundred kilobytes.
_MOST_EDGES, _MOST_DOTS, _MOST_NODES, _MOST_SEGMENTS = 1200, 600, 600, 6000
_MOST_NAMES = 60
# A live map varies these two with the number of dots in view, which a zoom changes.
_DOT_ALPHA, _VIRTUAL_DOT = 0.7, 2.5
_SYMBOL_SCALE = 1.15  # signs are set as letters, which are smaller than their font size


class MapState(NamedTuple):
    """What one map shows. The player has a type of the same name, which adds what is needed for motion."""

    frame: Frame
    sigma: int
    title: str = ""
    shrunk: bool = False  # to the cluster graph
    answer: Answer | None = None


def height_for(basemap: Basemap, width: float, most: float) -> float:
    """The height at which a map of this width fits, up to `most`."""
    return float(
        np.clip(
            width * (basemap.extent[1] + STYLE.map_margin) / (basemap.extent[0] + STYLE.map_margin), 120, most
        )
    )


class MapStill:
    """One map. `block` is its SVG, and `key` lists the entries of the key that it needs."""

    def __init__(self, basemap: Basemap, state: MapState, width: float, height: float) -> None:
        self._basemap, self._state, self._size = basemap, state, np.array([width, height])
        self._scale = min((self._size - 20) / (np.array(basemap.extent) + STYLE.map_margin / 2))
        self._vertices = self._placed(basemap.x, basemap.y)
        self._taken: list[np.ndarray] = []
        frame = state.frame
        self.key = list(frame.key)
        if state.shrunk and frame.nodes:
            layers = [self._cluster_tree(), self._own_edges(), self._nodes()]
        else:
            layers = [
                self._territories(),
                self._tree(),
                self._earlier_edges(),
                self._own_edges(),
                self._dots(),
            ]
        self.block = svg.Block("".join((*layers, self._signs(), self._lit(), self._labels())), height)

    def _placed(self, x: Floats, y: Floats) -> Floats:
        """From the unit square to pixels."""
        return (np.column_stack((x, y)) - np.array(self._basemap.extent) / 2) * (
            self._scale,
            -self._scale,
        ) + self._size / 2

    def _spacing(self, things: int) -> float:
        """In pixels, between neighbours among so many things. See `Size`."""
        return float(self._scale * np.sqrt(self._basemap.area / max(1, things)))

    def _sized(self, size: Size, things: int) -> float:
        return size.at(self._spacing(things))

    def _too_small(self, polygons: Polygons) -> bool:
        """Whether these territories could not be told apart."""
        return self._spacing(len(polygons.node)) < STYLE.least_spacing_for_borders

    def _outline(
        self, polygons: Polygons, fill: str, width: float, alpha: float = 1.0, some: np.ndarray | None = None
    ) -> str:
        rows = slice(None) if some is None else np.repeat(some, np.diff(polygons.start))
        return svg.rings(self._placed(polygons.x[rows], polygons.y[rows]), fill, width, alpha)

    def _territories(self) -> str:
        frame = self._state.frame
        polygons, nodes, tones = frame.polygons, frame.nodes, frame.tones
        if polygons is None or nodes is None or tones is None:
            return ""

        def gap(of: Polygons, size: Size) -> float:
            return min(self._sized(size, len(of.node)), self._sized(STYLE.widest_border, len(self._vertices)))

        filled, owner = polygons, polygons.node
        crowded = self._too_small(polygons)
        if crowded and frame.groups:
            child = np.zeros(nodes.into.max() + 1, np.int32)
            child[nodes.into] = np.arange(len(nodes.into))
            filled, owner = frame.groups, child[frame.groups.node]
        pale = np.full(len(tones), self._too_small(filled))
        pale = (pale if frame.pale is None else pale | frame.pale)[owner]
        border = (
            0
            if crowded
            else gap(polygons, STYLE.cluster_border_in_group if frame.groups else STYLE.cluster_border)
        )
        parts = [
            self._outline(
                filled,
                svg.colour(tone, STYLE.pale * faded),
                border,
                some=(tones[owner] == tone) & (pale == faded),
            )
            for tone, faded in sorted(set(zip(tones[owner].tolist(), pale.tolist(), strict=True)))
        ]
        if frame.groups:
            parts.append(self._outline(frame.groups, "none", gap(frame.groups, STYLE.group_border)))
        if frame.former and not self._too_small(frame.former):
            parts.append(
                self._outline(frame.former, "none", STYLE.former_border_width, STYLE.former_border_alpha)
            )
        span = self._sized(STYLE.bridge, len(self._vertices))
        for tone in np.unique(tones[nodes.bridges[:, 2]]):
            ends = self._vertices[nodes.bridges[tones[nodes.bridges[:, 2]] == tone, :2]]
            parts.append(svg.segments(ends, svg.BACKGROUND, STYLE.bridge_casing * span))
            parts.append(svg.segments(ends, svg.colour(tone), span))
        return "".join(parts)

    def _tree(self) -> str:
        look = self._state.frame.tree
        if look == Look.HIDDEN:
            return ""
        ends = np.stack((self._vertices[self._basemap.parent], self._vertices), axis=1)
        # A large tree stays whole on a coarser grid, where many of its edges fall together.
        side = 0.5
        while len(ends) > _MOST_SEGMENTS:
            # Four coordinates fit in one number, and numbers sort far faster than rows.
            packed = np.rint(ends / side).astype(np.int16).reshape(-1, 4).view(np.int64)
            ends, side = np.unique(packed).view(np.int16).reshape(-1, 2, 2) * np.float64(side), 2 * side
            ends = ends[(ends[:, 0] != ends[:, 1]).any(axis=1)]
        return svg.stroked(ends, look, among=1 if look == Look.TREE else len(ends) * STYLE.tree_edges_counted)

    def _some(self, edges: Edges, wanted: np.ndarray) -> np.ndarray:
        """As many of the `wanted` rows as a still can hold. The key says if any are left out."""
        rows = np.flatnonzero(wanted)
        if len(rows) > _MOST_EDGES or (len(rows) and edges.left_out):
            self.key.append(Key("some edges are left out"))
        return rows[:_MOST_EDGES]

    def _earlier_edges(self) -> str:
        basemap, (frame, sigma, *_) = self._basemap, self._state
        own = (basemap.kept_sigma == sigma) | (basemap.kept_level == 0)
        rows = self._some(basemap.kept, own & (basemap.kept_level < frame.kept_under))
        if len(rows):
            self.key.append(KEPT_EARLIER)
        ends = self._vertices[np.column_stack((basemap.kept.u[rows], basemap.kept.v[rows]))]
        return svg.stroked(
            ends, Look.EARLIER, STYLE.earlier_alpha if len(rows) > STYLE.few_edges and frame.polygons else 1
        )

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
            svg.stroked(ends[looks == look], look, STYLE.dimmed_alpha if self._state.answer else 1)
            for look in np.unique(looks)
        )

    def _dots(self) -> str:
        size, virtual = self._sized(STYLE.vertex_dot, len(self._vertices)), self._state.frame.dots
        own = (
            svg.dots(self._vertices, svg.colour(Tone.FOREGROUND), size, _DOT_ALPHA)
            if len(self._vertices) <= _MOST_DOTS
            else ""
        )
        if virtual is None:
            return own
        return own + svg.dots(
            self._placed(*virtual[:_MOST_SEGMENTS].T), svg.colour(Tone.ACCENT), _VIRTUAL_DOT
        )

    def _cluster_tree(self) -> str:
        frame, nodes = self._state.frame, self._state.frame.nodes
        assert nodes is not None
        assert frame.tones is not None
        places, child = self._placed(nodes.x, nodes.y), np.flatnonzero(nodes.parent >= 0)[:_MOST_SEGMENTS]
        ends = places[np.column_stack((nodes.parent[child], child))]
        tones = np.where(False if frame.linked is None else frame.linked[child], frame.tones[child], -1)
        width = self._sized(STYLE.group_link, len(places))
        halos = (
            svg.segments(ends[tones == tone], svg.colour(tone), width)
            for tone in np.unique(tones[tones >= 0])
        )
        return "".join(halos) + svg.stroked(ends, Look.TREE, among=1)

    def _nodes(self) -> str:
        frame, nodes = self._state.frame, self._state.frame.nodes
        assert nodes is not None
        assert frame.tones is not None
        self.key.append(NODE_AREA)
        largest = self._sized(STYLE.largest_node, len(nodes.x))
        sizes = np.maximum(
            STYLE.smallest_node, largest * np.sqrt(nodes.potential / (nodes.potential.max() or 1))
        )
        places, rim = self._placed(nodes.x, nodes.y), svg.colour(Tone.GREY)
        paled = set() if frame.pale is None else set(np.flatnonzero(frame.pale).tolist())
        return "".join(
            f'<circle cx="{places[node, 0]:.0f}" cy="{places[node, 1]:.0f}" r="{sizes[node] / 2:.1f}" stroke="{rim}" '
            f'fill="{svg.colour(frame.tones[node], STYLE.pale if node in paled else 0)}"/>'
            for node in range(0, len(places), 1 + len(places) // _MOST_NODES)
        )

    def _signs(self) -> str:
        frame = self._state.frame
        if frame.nodes is None or frame.signs is None:
            return ""
        places, signed = self._placed(frame.nodes.x, frame.nodes.y), np.flatnonzero(frame.signs)
        scale = 1 if len(signed) < STYLE.few_signs else self._sized(STYLE.sign_scale, len(places))
        marks = (
            (places[node], MARKS[Sign(frame.signs[node])])
            for node in signed[:: 1 + len(signed) // _MOST_NODES]
        )
        return "".join(
            svg.text(x, y, mark.symbol, mark.size * scale * _SYMBOL_SCALE, "center", svg.colour(mark.tone))
            for (x, y), mark in marks
        )

    def _lit(self) -> str:
        """The lines that an answer highlights."""
        lines = self._state.answer.lines if self._state.answer else ()
        return "".join(
            svg.stroked(self._placed(*ends.reshape(-1, 2).T).reshape(-1, 2, 2), look) for look, ends in lines
        )

    def _claim(self, place: Floats, words: str, size: float, lifts: tuple[float, ...]) -> np.ndarray | None:
        """Reserves the first free place for a label, trying each of `lifts`. Returns its middle and its half sides."""
        half = np.array([svg.LETTER * len(words) / 2 + STYLE.label_padding, STYLE.label_half_height]) * size
        for lift in lifts:
            middle = np.clip(place - (0, 2 * lift * half[1]), half, self._size - half)
            if all((abs(middle - other[0]) > half + other[1]).any() for other in self._taken):
                self._taken.append(np.array([middle, half]))
                return self._taken[-1]
        return None

    def _labels(self) -> str:
        basemap, frame, parts = self._basemap, self._state.frame, []
        seen = frame.groups or frame.polygons
        badges = () if seen and self._too_small(seen) else frame.badges
        lifts = STYLE.lifts_on_territory if seen and not self._state.shrunk else STYLE.lifts_beside
        for badge in badges:
            place = self._placed(np.array([badge.x]), np.array([badge.y]))[0]
            if (found := self._claim(place, badge.text, STYLE.badge_size, lifts)) is not None:
                (x, y), (wide, tall) = found
                fill = (
                    svg.colour(badge.tone, STYLE.badge_fade)
                    if badge.tone in (Tone.GOLD, Tone.PURPLE)
                    else svg.BACKGROUND
                )
                parts.append(svg.box(x - wide, y - tall, 2 * wide, 2 * tall, fill, svg.colour(badge.tone), 3))
                parts.append(svg.text(x, y, badge.text, STYLE.badge_size, "center", bold=True))
        most = STYLE.most_numbered_among if basemap.numbered else STYLE.most_named_among
        if self._state.shrunk or len(basemap.x) > most:
            return "".join(parts)
        for vertex in np.argsort(-basemap.degree, kind="stable")[:_MOST_NAMES]:
            name = basemap.names[vertex] if basemap.names else str(vertex)
            name = name if len(name) <= STYLE.longest_name else f"{name[: STYLE.longest_name - 1]}…"
            if (
                found := self._claim(self._vertices[vertex], name, STYLE.name_size, STYLE.name_lifts)
            ) is not None:
                parts.append(svg.text(found[0, 0], found[0, 1], name, STYLE.name_size, "center"))
        return "".join(parts)
