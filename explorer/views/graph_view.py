"""The graph at one level: its clusters, the spanner so far, and the band's edges by fate."""

import numpy as np

from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.views.marks import Layer, column, edge_layer, fate_columns
from explorer.views.scene import Scene
from explorer.views.style import CLUSTER_COLOURS, CLUSTER_MARKERS, GREY, SPANNER, blank_map

_COLOURS, _MARKERS = np.array(CLUSTER_COLOURS, object), np.array(CLUSTER_MARKERS, object)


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
        self._vertices = Layer(
            plot,
            "vertices",
            "scatter",
            {"vertex": "label", "cluster": "cluster"},
            marker=column("marker"),
            size=column("size"),
            fill_color=column("color"),
            line_color=GREY,
        )
        self.layers = (self._clusters, self._spanner, self._dropped, self._kept, self._vertices)

    def show(self, scene: Scene, level: Level | None) -> None:
        graph, at = scene.run.problem.graph, scene.positions
        labels = np.array([str(label) for label in graph.source.labels], object)
        cluster_of = np.zeros(graph.size, np.int32) if level is None else level.cluster_of
        colours = np.zeros(1, np.int32) if level is None else scene.colours(level)
        self._spanner.show(at[graph.ends[scene.spanner_before(level)]])
        self._vertices.show(
            at,
            label=labels,
            cluster=np.full(graph.size, "none") if level is None else cluster_of,
            color=_COLOURS[colours[cluster_of]],
            marker=_MARKERS[colours[cluster_of]],
            size=np.full(graph.size, 8.0 if graph.size <= 300 else 4.0),
        )
        if level is None:
            for layer in (self._clusters, self._dropped, self._kept):
                layer.clear()
            return

        in_spanner = kept(level.fates)
        self._dropped.show(at[level.band_edges[~in_spanner]], **fate_columns(level.fates[~in_spanner]))
        added = level.band_edges[in_spanner]
        details = {
            "u": labels[added[:, 0]],
            "v": labels[added[:, 1]],
            "weight": level.band_weights[in_spanner],
        }
        self._kept.show(at[added], **details, **fate_columns(level.fates[in_spanner]))

        # A cluster covers stretches of tree edges: runs of pieces of one edge with both ends inside it.
        extended, parent = level.extended_cluster_of, scene.run.prologue.subdivision.parent
        inside = (parent >= 0) & (extended == extended[parent])
        continues = inside[1:] & inside[:-1] & (scene.vertex_below[1:] == scene.vertex_below[:-1])
        first = np.flatnonzero(inside & ~np.append(False, continues))
        last = np.flatnonzero(inside & ~np.append(continues, False))
        stretches = scene.extended_positions[np.column_stack((parent[first], last))]
        self._clusters.show(stretches, color=_COLOURS[colours[extended[last]]])
