"""The two maps with their sentence and key, and the answer to whatever is tapped on them."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape

import ipywidgets as widgets
import numpy as np

from explorer.analysis.cluster_story import cluster_story
from explorer.analysis.edge_story import edge_story
from explorer.analysis.stages import Stage, before_clusters, shows_partition
from explorer.engine.level import Level
from explorer.graph.arrays import Floats
from explorer.views import words
from explorer.views.legend import legend
from explorer.views.maps import Maps
from explorer.views.scene import Scene
from explorer.widgets.bridge import BokehPane

_HINT = "Tap an edge or a cluster to ask why. Drag to pan; Ctrl + wheel zooms."
# How near a tap must be, in pixels.
_VERTEX, _NODE, _EDGE = 6, 11, 8


class Board(widgets.VBox):
    scene: Scene
    level: Level | None = None
    stage: Stage | None = None

    def __init__(self) -> None:
        self.maps = Maps()
        self.pane = BokehPane(self.maps.root, gives_way=False)
        self.sentence, self.legend, self.answer = (widgets.HTML() for _ in range(3))
        super().__init__([self.sentence, self.pane, self.legend, self.answer.add_class("spanner-answer")])
        # The tab that is open may take over taps on the graph, or follow the choice of a cluster.
        self.graph_tap: Callable[[Floats, float], None] | None = None
        self.on_cluster: Callable[[int, int | None], None] | None = None
        for view, handle in (
            (self.maps.graph, self._tap_graph),
            (self.maps.clusters, self._tap_cluster_graph),
        ):
            self.pane.on_tap(view.plot, partial(self._tapped, handle))

    def show(self, scene: Scene, level: Level | None) -> None:
        self.scene, self.level = scene, level
        stage = None if level is None else self.stage
        with self.pane.batch():
            hidden = self.maps.show(scene, level, stage)
            self.unlight()
        run = scene.run
        self.sentence.value = words.why_no_levels(run) if level is None else words.level_sentence(run, level)
        self.legend.value = legend(level, hidden, stage)

    def set_stage(self, stage: Stage | None) -> None:
        if stage != self.stage:
            self.stage = stage
            self.show(self.scene, self.level)

    def unlight(self) -> None:
        self._answer(_HINT)

    def _answer(self, text: str, node: int | None = None) -> None:
        """Puts out whatever is lit. `node` is the one whose cones or balls to draw."""
        self.maps.spotlight.clear()
        if self.on_cluster:
            self.on_cluster(1, None)
        notes = [self.maps.ssa.show(self.scene, self.level if shows_partition(self.stage) else None, node)]
        if self.level is not None:
            notes.append(words.size_invariant(self.scene.run, self.level))
        self.answer.value = " ".join((escape(text).replace("\n", "<br>"), *notes))

    @property
    def _index_on_show(self) -> int | None:
        """The level whose clusters the maps show, if they show any."""
        if self.level is None or before_clusters(self.stage):
            return None
        return 1 if self.stage == Stage.LEVEL_ONE else self.level.index + (self.stage == Stage.CONTRACTION)

    def explain_edge(self, u: int, v: int) -> None:
        story = edge_story(self.scene.run, u, v)
        with self.pane.batch():
            self._answer(repr(story))
            self.maps.spotlight.path(self.scene, story.ends, story.path)

    def explain_cluster(self, index: int, cluster: int) -> None:
        assert self.level is not None
        story = cluster_story(self.scene.run, index, self.level.sigma, cluster)
        hierarchy, on_show = self.scene.run.hierarchy(story.sigma), index == self._index_on_show
        with self.pane.batch():
            self._answer(f"{story!r}\n", cluster if on_show else None)
            level = hierarchy[min(index, len(hierarchy)) - 1]
            self.maps.spotlight.clusters(self.scene, level, [cluster], index > len(hierarchy), ring=on_show)
            self.maps.spotlight.diameter(self.scene, story)
            if self.on_cluster:
                self.on_cluster(index, cluster)

    def light(self, text: str, clusters: Sequence[int], edge: tuple[int, int] | None) -> None:
        with self.pane.batch():
            self._answer(text)
            if clusters and self.level is not None:
                self.maps.spotlight.clusters(self.scene, self.level, clusters, merged=False, ring=True)
            if edge is not None:
                self.maps.spotlight.path(self.scene, edge, edge_story(self.scene.run, *edge).path)

    def _tapped(self, handle: Callable[[Floats, float], bool], x: float, y: float, pixel: float) -> None:
        if not handle(np.array([x, y]), pixel):
            with self.pane.batch():
                self.unlight()

    def _tap_graph(self, point: Floats, pixel: float) -> bool:
        if self.graph_tap:
            self.graph_tap(point, pixel)
            return True
        distance, vertex = self.maps.graph.vertices.nearest(point)
        if distance <= _VERTEX * pixel and self.level is not None and (index := self._index_on_show):
            level = self.scene.run.level(min(index, self.level.index), self.level.sigma)
            cluster = level.cluster_of[vertex]
            self.explain_cluster(
                index, int(level.clustering.subgraph_of[cluster] if index > level.index else cluster)
            )
            return True
        distance, ends = self.maps.graph.nearest_edge(point, pixel)
        if distance <= _EDGE * pixel:
            self.explain_edge(*ends)
        return distance <= _EDGE * pixel

    def _tap_cluster_graph(self, point: Floats, pixel: float) -> bool:
        if self.level is None or not (index := self._index_on_show):
            return False
        distance, node = self.maps.clusters.nodes.nearest(point)
        if distance <= _NODE * pixel:
            self.explain_cluster(index, node)
            return True
        distance, row = self.maps.clusters.edges.nearest(point)
        if distance <= _EDGE * pixel:
            self.explain_edge(*self.level.band_edges[self.level.cluster_graph.band_rows[row]].tolist())
        return distance <= _EDGE * pixel
