"""What the claims about one level are measured from. None of it uses the engine's own routines."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from explorer.analysis.audit.cases import ROUNDING, Cases, Hypothesis
from explorer.analysis.level_graphs import forest, subgraphs_after, tree_edges, tree_weight_inside
from explorer.engine.constants import Constants, G
from explorer.engine.level import Level
from explorer.engine.prologue import Prologue
from explorer.engine.steps.grouping import LONG, Step
from explorer.graph.arrays import Flags, Floats, Ints, where
from explorer.graph.graph import pair_keys
from explorer.search.diameters import Subgraphs, diameters, from_nearest

LONG_IF_DEGENERATE = "a degenerate tree that is long"


class Shapes(NamedTuple):
    """By subgraph, as some step left it. Weights are in units of L_i."""

    graphs: Subgraphs
    size: Floats
    diameter: Floats
    is_tree: Flags
    corrected: Floats  # Δ⁺


class Trees(NamedTuple):
    """By node, of its tree in some forest. Weights are in units of L_i, and are 0 off the forest."""

    tree_of: Ints
    diameter: Floats
    degree: Ints
    from_end: Floats  # on a path: the augmented distance from one end
    to_end: Floats  # and from the other

    @property
    def long(self) -> Flags:
        return self.diameter > LONG * (1 + ROUNDING)

    @property
    def blue(self) -> Flags:
        return self.long & (np.minimum(self.from_end, self.to_end) > 1 + ROUNDING)


def _degrees(ends: Ints, size: int) -> Ints:
    return np.bincount(ends.ravel(), minlength=size).astype(np.int32)


class Facts:
    def __init__(self, prologue: Prologue, level: Level) -> None:
        self.prologue, self.problem, self.level = prologue, prologue.problem, level
        self.graph, self.clustering = level.cluster_graph, level.clustering
        constants, options = self.problem.constants, self.problem.options
        self.eps = constants.ratio
        # A tree path of weight L_i, in steps of a node and an edge, has at least this many nodes.
        self.fewest_nodes = 1 / ((G + 1) * self.eps)
        self.size = len(level.potentials)
        self.place = {"level": level.index, "sigma": level.sigma}
        self.degree = _degrees(self.graph.ends, self.size)
        self.tree_degree = _degrees(tree_edges(self.graph.tree.parent, self.graph.tree.length)[0], self.size)
        self.in_h = np.isin(pair_keys(level.band_edges), pair_keys(level.added_edges))

        small = constants == Constants.paper(self.eps) and self.eps <= 1 / (8 * (G + 1))
        self.proven = Hypothesis(
            small and not options.breaks_the_proof, "the paper's constants at ε ≤ 1/256, and all its steps"
        )
        self.heeds_band = Hypothesis(not options.naive, "clusters that heed the band")
        self.with_step_one = Hypothesis(options.group_high and not options.naive, "Step 1")

        self.whole = Cases.single(**self.place)
        self.nodes = Cases(np.ones(self.size, np.bool_), lambda node: {**self.place, "clusters": (node,)})
        self.subgraphs = Cases(np.ones(len(self.clustering.formed_in), np.bool_), self._locate_subgraph)
        self.edges = Cases(np.ones(len(self.graph.ends), np.bool_), self._locate_edge)

    def _locate_subgraph(self, subgraph: int) -> dict[str, Any]:
        return {**self.place, "clusters": tuple(where(self.clustering.subgraph_of == subgraph).tolist())}

    def _locate_edge(self, row: int) -> dict[str, Any]:
        edge = tuple(self.level.band_edges[self.graph.band_rows[row]].tolist())
        return {**self.place, "clusters": tuple(self.graph.ends[row].tolist()), "edge": edge}

    def formed_in(self, step: Step) -> Cases:
        return self.subgraphs.among(self.clustering.formed_in == step)

    def flags(self, nodes: Ints) -> Flags:
        return np.bincount(nodes, minlength=self.size) > 0

    def _shapes(self, step: Step) -> Shapes:
        graphs, scale = subgraphs_after(self.level, step), self.level.scale
        size, diameter = graphs.total(), diameters(graphs)[0]
        held = graphs.total(self.level.potentials) + tree_weight_inside(self.level, step)
        is_tree = np.isfinite(diameter) & (graphs.edge_total() == size - 1)
        return Shapes(graphs, size, diameter / scale, is_tree, (held - diameter) / scale)

    @cached_property
    def after_two(self) -> Shapes:
        return self._shapes(Step.TWO)

    @cached_property
    def after_four(self) -> Shapes:
        return self._shapes(Step.FOUR)

    @cached_property
    def final(self) -> Shapes:
        return self._shapes(Step.FIVE_B)

    @cached_property
    def band_edges_inside(self) -> Ints:
        """By subgraph."""
        first_ends = self.graph.ends[self.clustering.uses_edge, 0]
        return _degrees(self.clustering.subgraph_of[first_ends], len(self.clustering.formed_in))

    @cached_property
    def between_high(self) -> Flags:
        """By edge of ℰ_i."""
        u, v = self.flags(self.level.high)[self.graph.ends].T
        return u & v

    def branches(self, shapes: Shapes) -> Flags:
        return shapes.graphs.total(_degrees(shapes.graphs.ends, self.size) >= 3) > 0

    def trees(self, member: Flags) -> Trees:
        graphs, scale, potential = forest(self.level, member), self.level.scale, self.level.potentials
        diameter, tips = diameters(graphs)
        start, whole = np.append(tips[:, 0], 0)[graphs.group_of], np.append(diameter, 0)[graphs.group_of]
        reach = from_nearest(graphs.links(), tips[:, 0]) + (potential + potential[start]) / 2
        from_end = np.where(member, reach, 0)
        to_end = whole - from_end + potential * member
        degree = _degrees(graphs.ends, self.size)
        return Trees(graphs.group_of, whole / scale, degree, from_end / scale, to_end / scale)

    def left_after(self, step: Step) -> Trees:
        return self.trees(self.clustering.joined_in > step)

    @cached_property
    def left_for_five(self) -> Trees:
        return self.left_after(Step.FOUR)

    @cached_property
    def component_of(self) -> Ints:
        return forest(self.level, np.ones(self.size, np.bool_)).group_of

    @cached_property
    def degenerate(self) -> Flags:
        """By node: Steps 1 to 4 formed nothing in its component."""
        return np.bincount(self.component_of, self.clustering.joined_in <= Step.FOUR)[self.component_of] == 0

    @cached_property
    def tall_enough(self) -> Hypothesis:
        """By subgraph. The paper overlooks the top of a hierarchy, where a whole tree is short."""
        short = self.degenerate & ~self.left_for_five.long
        return Hypothesis(self.final.graphs.total(short) == 0, LONG_IF_DEGENERATE)
