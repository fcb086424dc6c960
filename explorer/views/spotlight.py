"""Whatever was tapped or chosen, lit on both maps."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from explorer.analysis.cluster_story import ClusterStory
from explorer.analysis.level_graphs import extended_clusters
from explorer.engine.level import Level
from explorer.graph.arrays import Floats
from explorer.views.marks import Layer, column
from explorer.views.scene import Scene
from explorer.views.style import GLOW, LIT


def _steps(places: Floats) -> Floats:
    return np.stack((places[:-1], places[1:]), axis=1)


class Spotlight:
    def __init__(self, graph_plot: Any, cluster_plot: Any) -> None:
        glow = {"line_color": GLOW, "line_width": 15, "line_cap": "round"}
        ring = {"size": column("size"), "fill_color": None, "line_color": LIT, "line_width": 2.5}
        self._area = Layer(graph_plot, "lit area", "segment", **glow)
        self._area.renderer.level = "underlay"
        self._path = Layer(graph_plot, "lit path", "segment", line_color=LIT, line_width=4, line_cap="round")
        self._edge = Layer(
            graph_plot, "lit edge", "segment", line_color=LIT, line_width=3, line_dash="dashed"
        )
        self._stops = Layer(graph_plot, "lit stops", "scatter", size=8, color=LIT)
        self._nodes = Layer(cluster_plot, "lit nodes", "scatter", **ring)

    def clear(self) -> None:
        for layer in (self._area, self._path, self._edge, self._stops, self._nodes):
            layer.clear()

    def path(self, scene: Scene, ends: tuple[int, int], vertices: Sequence[int]) -> None:
        """An edge, dashed, and the path that serves it."""
        self._edge.show(scene.positions[np.array([ends])])
        self._path.show(_steps(scene.positions[list(vertices)]))
        self._stops.show(scene.positions[list(ends)])

    def clusters(self, scene: Scene, level: Level, clusters: Sequence[int], merged: bool, ring: bool) -> None:
        stretches, owners = scene.stretches(extended_clusters(level, merged))
        self._area.show(stretches[np.isin(owners, clusters)])
        if ring:
            at = scene.node_positions(level, merged)
            self._nodes.show(at[list(clusters)], size=np.clip(220 / np.sqrt(len(at)), 10, 34))

    def diameter(self, scene: Scene, story: ClusterStory) -> None:
        """The augmented-diameter path, through the cluster's children."""
        at = scene.extended_positions
        if story.level > 1:
            at = scene.node_positions(scene.run.level(story.level - 1, story.sigma))
            self._stops.show(at[list(story.children)])
        self._path.show(_steps(at[list(story.path)]))
