"""The graph at one level: its clusters, the spanner so far, and the band's edges by fate."""

import numpy as np

from explorer.analysis.level_graphs import extended_clusters
from explorer.analysis.stages import Stage, before_clusters, fates_at
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.graph.arrays import Floats, Ints
from explorer.views.marks import Layer, Segments, column, edge_layer, fate_columns, stroke_columns
from explorer.views.scene import Scene
from explorer.views.style import (
    CLUSTER_COLOURS,
    CLUSTER_MARKERS,
    GREY,
    MOST_WITH_OUTLINES,
    PROLOGUE,
    SPANNER,
    blank_map,
)

COLOURS, _MARKERS = np.array(CLUSTER_COLOURS, object), np.array(CLUSTER_MARKERS, object)
_IN_FRONT = np.array([fate.kept for fate in Fate] + [True])  # the last is for undecided edges


class GraphView:
    def __init__(self) -> None:
        self.plot = plot = blank_map("The graph")
        self._clusters = Layer(
            plot, "clusters", "segment", line_color=column("color"), line_width=7, line_alpha=0.8
        )
        self._spanner = Layer(plot, "spanner", "segment", line_color=SPANNER.colour, line_alpha=SPANNER.alpha)
        self._dropped = edge_layer(plot, "band dropped")
        self._kept = edge_layer(
            plot, "band kept", {"from": "u", "to": "v", "weight": "weight", "fate": "fate"}
        )
        self._virtual = Layer(
            plot, "virtual vertices", "scatter", size=3, color=PROLOGUE["virtual vertex"].colour
        )
        self.vertices = Layer(
            plot,
            "vertices",
            "scatter",
            {"vertex": "label", "cluster": "cluster"},
            marker=column("marker"),
            fill_color=column("color"),
            line_color=GREY,
        )
        self.layers = (self._clusters, self._spanner, self._dropped, self._kept, self._virtual, self.vertices)
        self._segments = Segments()
        self._ends: dict[Layer, Ints] = {}

    def nearest_edge(self, point: Floats, pixel: float) -> tuple[float, list[int]]:
        """Its distance and its ends. The faint spanner behind the band must be nearer by a pixel to win."""
        found = [(layer.nearest(point), layer) for layer in self._ends]
        (distance, row), layer = min(found, key=lambda each: each[0][0] + pixel * (each[1] is self._spanner))
        return distance, self._ends[layer][row].tolist() if row >= 0 else []

    def show(self, scene: Scene, level: Level | None, stage: Stage | None = None) -> None:
        self._ends = {}
        if level is None or before_clusters(stage):
            self._show_vertices(scene, "none", np.zeros(1, np.int32))
        else:
            first = scene.run.hierarchy(level.sigma)[0]
            self._show_clusters(
                scene, first if stage == Stage.LEVEL_ONE else level, stage == Stage.CONTRACTION
            )
        if stage is not None and stage.in_prologue:
            self._show_prologue(scene, stage)
        else:
            self._show_edges(self._spanner, scene, scene.run.problem.graph.ends[scene.spanner_before(level)])
            if level is not None:
                self._show_band(scene, level, stage)
        if stage == Stage.SUBDIVISION:
            self._virtual.show(
                np.delete(scene.extended_positions, scene.run.prologue.subdivision.place, axis=0)
            )
        else:
            self._virtual.clear()
        self._segments.show(self._kept, self._dropped, self._clusters, self._spanner)

    def _show_edges(self, layer: Layer, scene: Scene, ends: Ints, **columns: object) -> None:
        self._ends[layer] = ends
        if layer is self._kept:
            columns |= {"u": scene.labels[ends[:, 0]], "v": scene.labels[ends[:, 1]]}
        self._segments.add(layer, scene.positions[ends], **columns)

    def _show_vertices(self, scene: Scene, cluster: Ints | str, colours: Ints) -> None:
        crowded = len(scene.labels) > MOST_WITH_OUTLINES
        self.vertices.renderer.glyph.update(size=4 if crowded else 8, line_color=None if crowded else GREY)
        self._clusters.renderer.glyph.line_width = 3 if crowded else 7
        looks = {"color": COLOURS[colours], "marker": _MARKERS[colours]}
        self.vertices.show(scene.positions, label=scene.labels, cluster=cluster, **looks)

    def _show_clusters(self, scene: Scene, level: Level, merged: bool) -> None:
        extended, colours = extended_clusters(level, merged), scene.colours(level, merged)
        cluster_of = extended[scene.run.prologue.subdivision.place]
        self._show_vertices(scene, cluster_of, colours[cluster_of])
        stretches, owners = scene.stretches(extended)
        self._segments.add(self._clusters, stretches, color=COLOURS[colours[owners]])

    def _show_band(self, scene: Scene, level: Level, stage: Stage | None) -> None:
        fates = fates_at(level, stage)
        front = _IN_FRONT[fates]
        self._show_edges(self._dropped, scene, level.band_edges[~front], **fate_columns(fates[~front]))
        looks = fate_columns(fates[front])
        self._show_edges(
            self._kept, scene, level.band_edges[front], weight=level.band_weights[front], **looks
        )

    def _show_prologue(self, scene: Scene, stage: Stage) -> None:
        prologue, graph = scene.run.prologue, scene.run.problem.graph
        strokes, names = list(PROLOGUE.values()), list(PROLOGUE)
        light = prologue.light_edges[: None if stage == Stage.LIGHT_EDGES else 0]
        taken = np.concatenate((light, prologue.tree_edges))
        codes = np.repeat(
            np.array([names.index("light"), names.index("tree")]), (len(light), len(taken) - len(light))
        )
        looks = stroke_columns(strokes, names, codes)
        self._show_edges(self._kept, scene, graph.ends[taken], weight=graph.weights[taken], **looks)
        if stage <= Stage.LIGHT_EDGES:
            rest = np.delete(graph.ends, taken, axis=0)
            codes = np.full(len(rest), names.index("other edges"))
            looks = stroke_columns(strokes, names, codes)
            looks["alpha"] *= np.clip(300 / max(1, len(rest)), 0.2, 1)
            self._show_edges(self._dropped, scene, rest, **looks)
