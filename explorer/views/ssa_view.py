"""How the SSA saw a level: the cones around a tapped node, or the BFS balls of Halperin and Zwick."""

import math
from typing import Any

import numpy as np

from explorer.engine.level import Level
from explorer.engine.ssa.cones import sectors
from explorer.views.marks import Layer, column
from explorer.views.scene import Scene
from explorer.views.style import PURPLE, VERMILION

_MOST_SECTORS = 360


class SsaView:
    def __init__(self, graph_plot: Any, cluster_plot: Any) -> None:
        self._cones = Layer(graph_plot, "cones", "segment", line_color=PURPLE, line_width=1.5)
        self._picks = Layer(graph_plot, "cone picks", "segment", line_color=VERMILION, line_width=4)
        look: dict[str, Any] = {
            "text": column("ball"),
            "text_color": "black",
            "background_fill_color": "white",
            "background_fill_alpha": 0.8,
            "text_font_style": "bold",
            "x_offset": 8,
            "y_offset": -6,
        }
        self._balls = Layer(cluster_plot, "balls", "text", text_font_size="14px", **look)

    def show(self, scene: Scene, level: Level | None, tapped: int | None) -> str:
        """Returns a sentence on what is drawn."""
        for layer in (self._cones, self._picks, self._balls):
            layer.clear()
        problem = scene.run.problem
        if level is None or not len(level.high) or problem.options.ssa is not None:
            return ""
        untapped = tapped is None or tapped not in level.high
        if level.ssa_balls is not None:
            if untapped:
                return "Tap a high node ▲ to see the SSA's BFS balls."
            centres, number = np.unique(level.ssa_balls, return_inverse=True)
            names = [
                f"B{ball + 1}{'*' * (node in centres)}" for ball, node in zip(number, level.high, strict=True)
            ]
            self._balls.show(scene.node_positions(level)[level.high], ball=names)
            return f"B1, B2, … mark the {len(centres):,} BFS balls of Halperin–Zwick; * is a ball's centre."
        points = problem.graph.source.points
        if points is None or not problem.family.geometric:
            return ""
        count = sectors(problem.constants.band_width)
        if points.shape[1] != 2 or count > _MOST_SECTORS:
            return f"Cones are drawn only in the plane, and up to {_MOST_SECTORS} of them."
        if untapped:
            return "Tap a high node ▲ to see its cones on the graph."

        apex = scene.positions[np.argmax(level.cluster_of == tapped)]
        reach = 1.2 * level.scale * np.ptp(scene.positions, axis=0).max() / np.ptp(points, axis=0).max()
        angles = np.arange(count) * math.tau / count
        tips = apex + reach * np.column_stack((np.cos(angles), np.sin(angles)))
        self._cones.show(np.stack((np.broadcast_to(apex, tips.shape), tips), axis=1))
        picks = level.ssa_edges[(level.cluster_of[level.ssa_edges] == tapped).any(axis=1)]
        self._picks.show(scene.positions[picks])
        return (
            f"{count} cones at cluster {tapped}'s representative; thick, the SSA's {len(picks)} edges there."
        )
