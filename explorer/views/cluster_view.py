"""The cluster graph of one level: nodes by potential and part, its tree, and its edges by fate."""

from typing import Any

import numpy as np

from explorer.analysis.level_graphs import subgraphs_after, tree_edges
from explorer.analysis.stages import Stage, before_clusters, fates_at
from explorer.engine.clustering import Part, next_tree
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.engine.tree import Tree
from explorer.graph.arrays import Floats
from explorer.views.graph_view import COLOURS
from explorer.views.marks import Layer, column, edge_layer, fate_columns, stroke_columns
from explorer.views.scene import Scene
from explorer.views.style import (
    GREY,
    HOLLOW,
    MOST_WITH_OUTLINES,
    PARTS,
    PATH_COLOURS,
    PROLOGUE,
    TREE,
    blank_map,
)

_NODE_TIPS = {
    "cluster": "cluster",
    "part": "part",
    "potential Φ": "potential",
    "band edges": "degree",
    "grouped in": "step",
    "into cluster": "subgraph",
    "whose Δ⁺ is": "corrected",
}
_UNKNOWN = dict.fromkeys(("part", "degree", "step", "subgraph", "corrected"), "–")


class ClusterView:
    def __init__(self) -> None:
        self.plot = plot = blank_map("The cluster graph")
        halo = {"line_color": column("color"), "line_alpha": column("alpha"), "line_cap": "round"}
        self._subgraphs = Layer(plot, "subgraphs", "segment", line_width=column("width"), **halo)
        self._tree = Layer(plot, "cluster tree", "segment", line_color=TREE.colour, line_width=TREE.width)
        self.edges = edge_layer(plot, "cluster edges", {"weight": "weight", "fate": "fate"})
        look = {"marker": column("marker"), "size": column("size"), "fill_color": column("color")}
        self.nodes = Layer(plot, "nodes", "scatter", _NODE_TIPS, line_color=GREY, **look)
        self.layers = (self._subgraphs, self._tree, self.edges, self.nodes)

    def show(self, scene: Scene, level: Level | None, stage: Stage | None = None) -> None:
        titles = {Stage.LEVEL_ONE: "The tree of level-1 clusters", Stage.CONTRACTION: "The next level's tree"}
        title = titles.get(stage or Stage.BAND, "The cluster graph")
        if level is None:
            title, shown = "The tree: there are no clusters", self._show_start(scene, with_light=False)
        elif before_clusters(stage):
            title, shown = "The spanner so far", self._show_start(scene, with_light=stage != Stage.MST)
        elif stage in titles:
            merged = stage == Stage.CONTRACTION
            shown = self._show_bare_tree(
                scene, level if merged else scene.run.hierarchy(level.sigma)[0], merged
            )
        else:
            shown = self._show_level(scene, level, stage)
        self.plot.title.text = title
        for layer in self.layers:
            if layer not in shown:
                layer.clear()

    def _show_start(self, scene: Scene, with_light: bool) -> list[Layer]:
        prologue, graph = scene.run.prologue, scene.run.problem.graph
        self._tree.show(scene.positions[graph.ends[prologue.tree_edges]])
        light = prologue.light_edges[: None if with_light else 0]
        looks = stroke_columns([PROLOGUE["light"]], ["light"], np.zeros(len(light), np.int8))
        self.edges.show(scene.positions[graph.ends[light]], weight=graph.weights[light], **looks)
        return [self._tree, self.edges]

    def _show_tree(self, at: Floats, tree: Tree, **columns: Any) -> None:
        self._tree.show(at[tree_edges(tree.parent, tree.length)[0]])
        self.nodes.renderer.glyph.line_color = None if len(at) > MOST_WITH_OUTLINES else GREY
        # Area follows potential, on a scale that keeps a crowded level readable.
        largest = np.clip(160 / np.sqrt(len(at)), 6, 26)
        size = np.maximum(2, largest * np.sqrt(tree.potential / (tree.potential.max() or 1)))
        cluster = np.arange(len(at), dtype=np.int32)
        self.nodes.show(
            at, size=size.astype(np.float32), cluster=cluster, potential=tree.potential, **columns
        )

    def _show_bare_tree(self, scene: Scene, level: Level, merged: bool) -> list[Layer]:
        tree = level.cluster_graph.tree
        self._show_tree(
            scene.node_positions(level, merged),
            next_tree(tree, level.clustering) if merged else tree,
            marker="circle",
            color=COLOURS[scene.colours(level, merged)],
            **_UNKNOWN,
        )
        return [self._tree, self.nodes]

    def _show_level(self, scene: Scene, level: Level, stage: Stage | None) -> list[Layer]:
        at, graph, clustering = scene.node_positions(level), level.cluster_graph, level.clustering
        name, marker, _, colour = np.array([PARTS[part] for part in Part], object)[clustering.part].T
        fates, shown = fates_at(level, stage)[graph.band_rows], [self._tree, self.nodes]
        if stage is not None and stage <= Stage.CLUSTER_GRAPH:
            marker, colour = np.array("circle"), COLOURS[scene.colours(level)]
        elif stage is not None and stage.step:
            marker, colour = self._show_subgraphs(scene, level, at, stage.step)
            shown.append(self._subgraphs)
        if stage is not None and Stage.STEP_1 <= stage < Stage.CLUSTER_EDGES:
            grouped = clustering.joined_in[graph.ends[:, 0]] <= (stage.step or Step.FIVE_B)
            fates[clustering.uses_edge & grouped] = Fate.CLUSTER_EDGE
        if stage != Stage.BAND:
            self.edges.show(at[graph.ends], weight=graph.weights, **fate_columns(fates))
            shown.append(self.edges)
        self._show_tree(
            at,
            graph.tree,
            marker=marker,
            color=colour,
            part=name,
            degree=graph.degrees,
            step=np.array([str(step) for step in Step], object)[clustering.joined_in],
            subgraph=clustering.subgraph_of,
            corrected=level.corrected_changes[clustering.subgraph_of].round(12),
        )
        return shown

    def _show_subgraphs(self, scene: Scene, level: Level, at: Floats, step: Step) -> tuple[Any, Any]:
        """Draws a halo along each subgraph, strong where this step made it. Returns the nodes' markers and colours."""
        clustering = level.clustering
        own_colour = COLOURS[scene.colours(level, merged=True)[clustering.subgraph_of]]
        ends = subgraphs_after(level, step).ends
        # A node is its own segment too, so that a subgraph of one node shows.
        fresh = np.flatnonzero(clustering.joined_in == step)
        ends = np.concatenate((ends, np.column_stack((fresh, fresh))))
        new = (clustering.joined_in[ends] == step).any(axis=1)
        width = np.clip(260 / np.sqrt(len(at)), 9, 38) * np.where(ends[:, 0] == ends[:, 1], 1, 0.5)
        # A segment of no length would not be drawn.
        segments = at[ends] + ((0, 0), (1e-5, 0))
        self._subgraphs.show(
            segments, color=own_colour[ends[:, 0]], alpha=np.where(new, 0.75, 0.25), width=width
        )

        marker = np.where(clustering.part == Part.HIGH, PARTS[Part.HIGH].marker, "circle").astype(object)
        colour = np.where(
            clustering.joined_in <= step, own_colour, GREY if len(at) > MOST_WITH_OUTLINES else HOLLOW
        )
        if step == Step.FOUR:
            for code, mark in PATH_COLOURS.items():
                coloured = clustering.pairing.colours == code
                marker[coloured], colour[coloured] = mark.marker, mark.colour
        return marker, colour
