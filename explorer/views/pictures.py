"""The three plots together."""

from bokeh.layouts import column, row

from explorer.engine.level import Level
from explorer.views.cluster_view import ClusterView
from explorer.views.graph_view import GraphView
from explorer.views.potential_view import PotentialView
from explorer.views.scene import Scene
from explorer.views.ssa_view import SsaView
from explorer.views.style import fit_map


class Pictures:
    def __init__(self) -> None:
        self._maps = (GraphView(), ClusterView())
        self.nodes = self._maps[1].nodes
        self.ssa = SsaView(*(view.plot for view in self._maps))
        self._potential = PotentialView()
        self.maps = row(*(view.plot for view in self._maps), sizing_mode="stretch_width")
        self.potential = column(self._potential.plot, sizing_mode="stretch_width")

    def show(self, scene: Scene, level: Level | None) -> int:
        """Returns how many marks were left out."""
        for view in self._maps:
            fit_map(view.plot, scene.positions)
            view.show(scene, level)
        self._potential.show(scene, level)
        return sum(layer.hidden for view in self._maps for layer in view.layers)
