"""`LevelMap`: the shapes of one small level of a real run, from which figures are put together."""

from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from explorer.analysis.level_graphs import subgraphs_after, tree_edges
from explorer.arguments.data import problem_from
from explorer.course.common.small_graphs import graph_of
from explorer.drawing import parts
from explorer.drawing.parts import DEEP, FOREGROUND, GREY, HUES, INK, NODE, SMALL, WIDTH, Segment, number
from explorer.engine.construction import record
from explorer.engine.fates import Fate
from explorer.engine.steps.grouping import Step
from explorer.engine.steps.step4 import Colour
from explorer.frames.scene import Scene


class LevelMap:
    """The first level of `data`, scaled to fill the figure's width under the height `top`.

    `at` has each node's place, and `vertices` that of each vertex of the subdivided MST. A *row* is an edge's place in
    the level's band.
    """

    def __init__(self, data: Any, top: float = 14, radius: float = 12, margin: float = 14) -> None:
        self.run = record(problem_from(data, {}))
        self.level, self.radius = self.run.levels[0], radius
        x, y = Scene(self.run).extended_positions.T
        scale = (WIDTH - 2 * margin) / np.ptp(x)
        self.vertices = margin + (x - x.min()) * scale + (top + (y.max() - y) * scale) * 1j
        self.owner = self.level.extended_cluster_of
        nodes = range(len(self.level.potentials))
        self.at = [complex(self.vertices[self.owner == each].mean()) for each in nodes]
        self.ends: list[list[int]] = self.level.cluster_of[self.level.band_edges].tolist()
        self.rows: list[int] = self.level.cluster_graph.band_rows.tolist()  # those in the cluster graph

    def rows_with(self, *fates: Fate) -> list[int]:
        return np.flatnonzero(np.isin(self.level.rule_fates, fates)).tolist()

    def joined_in(self, step: Step) -> list[int]:
        return np.flatnonzero(self.level.clustering.joined_in == step).tolist()

    def _paths(self, after: Step) -> nx.Graph:
        """What is still free of the long paths, after this step."""
        clustering, graph = self.level.clustering, graph_of(self.level)
        free = np.flatnonzero((clustering.joined_in > after) & (clustering.pairing.colours != Colour.NONE))
        paths = nx.Graph(graph.subgraph(free.tolist()))
        paths.remove_edges_from([(u, v) for u, v, band in graph.edges(data="band") if band])
        return paths

    def tips(self, after: Step) -> list[int]:
        """The nodes at the ends of the long paths, after this step."""
        return [each for each, degree in self._paths(after).degree if degree < 2]

    def deep(self, after: Step) -> dict[int, str]:
        """The fills of the nodes of the long paths that are over L from both tips, after this step."""
        paths, weight, near = self._paths(after), self.level.potentials, set()
        for tip in self.tips(after):
            reach = self.level.scale - weight[tip]
            near |= set(
                nx.single_source_dijkstra_path_length(
                    paths, tip, reach, lambda _, onward, edge: edge["weight"] + weight[onward]
                )
            )
        return dict.fromkeys(set(paths) - near, DEEP)

    def centre_of(self, nodes: Iterable[int]) -> complex:
        return complex(np.mean([self.at[each] for each in nodes]))

    def _segments(self, pairs: Iterable[Iterable[int]]) -> list[Segment]:
        return [(self.at[u], self.at[v]) for u, v in pairs]

    def tree(self) -> str:
        tree = self.level.cluster_graph.tree
        return parts.lines(self._segments(tree_edges(tree.parent, tree.length)[0].tolist()), GREY, 3)

    def nodes(
        self, fills: Mapping[int, str] | None = None, ringed: Collection[int] = (), numbered: bool = False
    ) -> list[str]:
        fills = fills or {}
        shapes = [
            parts.node(at, self.radius, fills.get(each, NODE), each in ringed)
            for each, at in enumerate(self.at)
        ]
        if numbered:
            weights = zip(self.at, self.level.potentials, strict=True)
            shapes += [parts.text(at, number(weight), size=SMALL, colour=INK) for at, weight in weights]
        return shapes

    def middle(self, row: int) -> complex:
        """The middle of a band edge as it is drawn. It bends away from its twin, and from any node in its way."""
        u, v = self.ends[row]
        start, stop, others = self.at[u], self.at[v], np.delete(self.at, [u, v])
        if u == v:
            return start - 3.2j * self.radius
        straight = (start + stop) / 2
        has_twin = any({u, v} == set(other) for other in self.ends[:row])
        if not has_twin and abs(others - straight).min() > 1.2 * self.radius:
            return straight
        aside = 1j * (stop - start) / abs(stop - start) * self.radius * (1.6 if has_twin else 2.3)
        # Upwards or to the left, unless the other side has clearly more room.
        sides = sorted((straight + aside, straight - aside), key=lambda at: at.real + at.imag)
        return max(sides, key=lambda at: min(2 * self.radius, abs(others - at).min()))

    def edge(self, row: int, colour: str = FOREGROUND, width: float = 2, dashed: bool = False) -> str:
        """It goes under the nodes."""
        start, stop = (self.at[each] for each in self.ends[row])
        if start == stop:
            return parts.loop(start, self.middle(row), colour, width, dashed)
        return parts.curve(start, self.middle(row), stop, colour, width, dashed)

    def edges(self, rows: Iterable[int], colour: str = FOREGROUND, width: float = 2) -> list[str]:
        return [self.edge(row, colour, width) for row in rows]

    def weights(self) -> list[str]:
        """A tag on each band edge: at its middle if there is room, and otherwise where there is most."""
        taken = list(self.at)
        for row, ends in enumerate(self.ends):
            middle, (start, stop) = self.middle(row), (self.at[each] for each in ends)
            is_straight = middle == (start + stop) / 2
            spots = [middle + (stop - start) * shift for shift in (0, 0.12, -0.12, 0.25, -0.25)]
            taken.append(parts.clearest(spots, taken, 24) if is_straight else middle)
        return list(map(parts.tag, taken[len(self.at) :], map(number, self.level.band_weights)))

    def highlight(self, path: Iterable[int], colour: str) -> str:
        """A broad stroke to go under a path of nodes."""
        stops = [self.at[each] for each in path]
        return parts.territory(stops, pairwise(stops), colour, 2 * self.radius + 8, 0.55)

    def groups(self, step: Step) -> list[str]:
        """A pale patch for each subgraph, as it is at the end of `step`."""
        subgraphs, shapes = subgraphs_after(self.level, step), []
        for group in np.unique(subgraphs.group_of[subgraphs.group_of >= 0]).tolist():
            members = [self.at[each] for each in np.flatnonzero(subgraphs.group_of == group)]
            links = self._segments(subgraphs.ends[subgraphs.group_of[subgraphs.ends[:, 0]] == group].tolist())
            # A bare piece is grey, like the tree that it is cut from. The first hue is the nodes' own.
            is_piece = self.level.clustering.formed_in[group] == Step.FIVE_B
            hue = GREY if is_piece else HUES[1 + group % (len(HUES) - 1)]
            shapes.append(parts.territory(members, links, hue, 2 * self.radius + 7, 0.55))
        free = np.flatnonzero(subgraphs.group_of < 0)
        return shapes + [parts.clearing(self.at[each], self.radius + 6) for each in free]
