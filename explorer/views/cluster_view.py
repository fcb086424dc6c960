"""The cluster graph of one level: nodes by potential and part, its tree, and its edges by fate."""

import numpy as np
from bokeh.models import TapTool

from explorer.engine.clustering import Part
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.views.marks import Layer, column, edge_layer, fate_columns
from explorer.views.scene import Scene
from explorer.views.style import GREY, PARTS, TREE, blank_map

_NODE_TIPS = {
    "cluster": "cluster",
    "part": "part",
    "potential Φ": "potential",
    "band edges": "degree",
    "grouped in": "step",
    "into cluster": "subgraph",
    "whose Δ⁺ is": "corrected",
}


class ClusterView:
    def __init__(self) -> None:
        self.plot = plot = blank_map("The cluster graph")
        self._tree = Layer(plot, "cluster tree", "segment", line_color=TREE.colour, line_width=TREE.width)
        self._edges = edge_layer(plot, "cluster edges", {"weight": "weight", "fate": "fate"})
        look = {"marker": column("marker"), "size": column("size"), "fill_color": column("color")}
        self._nodes = Layer(plot, "nodes", "scatter", _NODE_TIPS, line_color=GREY, **look)
        self._nodes.renderer.nonselection_glyph = None
        plot.add_tools(TapTool(renderers=[self._nodes.renderer], mode="replace", visible=False))
        self.nodes = self._nodes.source
        self.layers = (self._tree, self._edges, self._nodes)

    def show(self, scene: Scene, level: Level | None) -> None:
        if level is None:
            for layer in self.layers:
                layer.clear()
            return
        at, graph, clustering = scene.node_positions(level), level.cluster_graph, level.clustering
        children = np.flatnonzero(graph.tree.parent >= 0)
        self._tree.show(at[np.column_stack((children, graph.tree.parent[children]))])
        self._edges.show(at[graph.ends], weight=graph.weights, **fate_columns(level.fates[graph.band_rows]))
        name, marker, _, colour = np.array([PARTS[part] for part in Part], object)[clustering.part].T
        # Area follows potential, on a scale that keeps a crowded level readable.
        largest = np.clip(160 / np.sqrt(len(at)), 6, 26)
        self._nodes.show(
            at,
            size=np.maximum(2, largest * np.sqrt(level.potentials / (level.potentials.max() or 1))),
            marker=marker,
            color=colour,
            part=name,
            cluster=np.arange(len(at), dtype=np.int32),
            potential=level.potentials,
            degree=graph.degrees,
            step=np.array([str(step) for step in Step], object)[clustering.joined_in],
            subgraph=clustering.subgraph_of,
            corrected=level.corrected_changes[clustering.subgraph_of].round(12),
        )
