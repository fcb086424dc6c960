"""The graph and its cluster graph, side by side."""

from bokeh.layouts import row

from explorer.analysis.stages import Stage
from explorer.engine.level import Level
from explorer.views.cluster_view import ClusterView
from explorer.views.graph_view import GraphView
from explorer.views.scene import Scene
from explorer.views.spotlight import Spotlight
from explorer.views.ssa_view import SsaView
from explorer.views.style import fit_map


class Maps:
    def __init__(self) -> None:
        self.graph, self.clusters = GraphView(), ClusterView()
        plots = self.graph.plot, self.clusters.plot
        self.ssa, self.spotlight = SsaView(*plots), Spotlight(*plots)
        self.root = row(*plots, sizing_mode="stretch_width")

    def show(self, scene: Scene, level: Level | None, stage: Stage | None = None) -> int:
        """Returns how many marks were left out."""
        views = (self.graph, self.clusters)
        for view in views:
            fit_map(view.plot, scene.extent)
            view.show(scene, level, stage)
        return sum(layer.hidden for view in views for layer in view.layers)
