"""The three plots together."""

from bokeh.layouts import column, row

from explorer.engine.level import Level
from explorer.views.cluster_view import ClusterView
from explorer.views.graph_view import GraphView
from explorer.views.potential_view import PotentialView
from explorer.views.scene import Scene


class Pictures:
    def __init__(self) -> None:
        self._maps = (GraphView(), ClusterView())
        self._potential = PotentialView()
        self.maps = row(*(view.plot for view in self._maps), sizing_mode="stretch_width")
        self.potential = column(self._potential.plot, sizing_mode="stretch_width")

    def show(self, scene: Scene, level: Level | None) -> int:
        """Returns how many marks were left out."""
        width, height = scene.positions.max(axis=0, initial=0.01).tolist()
        for view in self._maps:
            view.plot.select_one({"name": "corners"}).data_source.data = {"x": [0, width], "y": [0, height]}
            view.show(scene, level)
        self._potential.show(scene, level)
        return sum(layer.hidden for view in self._maps for layer in view.layers)
