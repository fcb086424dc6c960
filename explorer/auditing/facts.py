"""`Facts`: one level's records, with the measurements of it that several checkers share.

Arrays are indexed by node (a cluster of this level), by subgraph (a cluster of the next), by row of the band, or by
edge of ℰ_i (the band's edges that remain in the cluster graph). An edge of the cluster tree has the number of its child
node. The engine records the step in which each node was grouped, so the state after any step can be rebuilt.
"""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER, Cases, Hypothesis
from explorer.auditing.check import number
from explorer.auditing.journal import Journal
from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.lines import Line
from explorer.auditing.measures.pairs import mask_of, pairs_in
from explorer.auditing.measures.widths import group_diameters
from explorer.auditing.terms import LONG, G
from explorer.engine.steps.grouping import Step
from explorer.graph.arrays import Flags, Floats, Ints

if TYPE_CHECKING:
    from explorer.engine.level import Level


class Shapes(NamedTuple):
    """Measurements of each subgraph, as some step left it. Weights are in units of L_i."""

    size: Floats
    diameter: Floats
    is_tree: Flags
    branches: Flags
    tree_weight: Floats
    released: Floats  # Δ⁺


class Leftover(NamedTuple):
    """The nodes that are in no subgraph after some step, and the forest that they induce. Flags are by node."""

    member: Flags
    forest: Forest
    long: Flags  # its tree is long beyond doubt
    short: Flags  # or short beyond doubt


class Facts:
    """What a checker of one level is given. The costlier measurements are made on first use, and kept.

    - `size` and `count` are the numbers of nodes and of subgraphs.
    - `tree` is the cluster tree, and `degree` counts each node's edges in ℰ_i.
    - `extended` is the cluster of each vertex of the subdivided MST.
    - `kept_by_rules` flags the band's edges that are in H_i, which the paper's rules keep.
    - `whole`, `nodes`, `subgraphs`, `edges` (of ℰ_i) and `band` are the `Cases` that a claim can be about.
    """

    def __init__(self, journal: Journal, level: "Level") -> None:
        self.journal, self.terms, self.level = journal, journal.terms, level
        self.graph, self.clustering = level.cluster_graph, level.clustering
        self.history = journal.history(level.sigma)
        self.eps, self.proven = self.terms.eps, self.terms.proven
        # A tree path of weight L_i, in steps of a node and an edge, has at least this many nodes.
        self.fewest_nodes = 1 / ((G + 1) * self.eps)
        self.node_count, self.subgraph_count = len(level.potentials), len(self.clustering.formed_in)
        self.location = {"level": level.index, "sigma": level.sigma}
        self.tree = Forest.recorded(self.graph.tree.parent, self.graph.tree.length, level.potentials)
        self.degree = np.bincount(self.graph.ends.ravel(), minlength=self.node_count)
        self.extended_cluster_of = level.extended_cluster_of
        self.kept_by_rules = pairs_in(level.band_edges, level.added_edges)
        self._leftovers: dict[Step, Leftover] = {}

        self.whole_level = Cases.single(**self.location)
        self.nodes = Cases.every(self.node_count, lambda node: {**self.location, "clusters": (node,)})
        self.subgraphs = Cases.every(self.subgraph_count, self._locate_subgraph)
        self.edges = Cases.every(len(self.graph.ends), self._locate_edge)
        self.band = Cases.of_edges(level.band_edges, **self.location)

    def _locate_subgraph(self, subgraph: int) -> dict[str, Any]:
        nodes = np.flatnonzero(self.clustering.subgraph_of == subgraph)
        return {**self.location, "clusters": tuple(nodes.tolist())}

    def _locate_edge(self, row: int) -> dict[str, Any]:
        edge = tuple(self.level.band_edges[self.graph.band_rows[row]].tolist())
        return {**self.location, "clusters": tuple(self.graph.ends[row].tolist()), "edge": edge}

    def formed_in(self, step: Step) -> Cases:
        """The subgraphs that this step began, as cases."""
        return self.subgraphs.among(self.clustering.formed_in == step.value)

    def joined_in(self, step: Step) -> Flags:
        """Flags for the nodes that this step put in a subgraph."""
        return self.clustering.joined_in == step.value

    def node_mask(self, nodes: np.ndarray) -> Flags:
        """One flag for each node, set for those listed."""
        return mask_of(self.node_count, nodes)

    def sum_by_subgraph(self, by_node: np.ndarray) -> Floats:
        """The sum of the nodes' values in each subgraph."""
        return np.bincount(self.clustering.subgraph_of, by_node, self.subgraph_count).astype(
            float, copy=False
        )

    @cached_property
    def seed_of(self) -> Ints:
        """For each node, its subgraph's seed: the node at which the subgraph began."""
        return self.clustering.seed[self.clustering.subgraph_of]

    @cached_property
    def _tree_edge_step(self) -> np.ndarray:
        joined_in = self.clustering.joined_in
        return np.maximum(joined_in, joined_in[self.tree.parent]) * self.clustering.uses_tree_edge

    def tree_edges_of(self, step: Step) -> Flags:
        """Flags, by child node, for the subgraphs' tree edges whose later end was grouped in this step."""
        return self._tree_edge_step == step.value

    def _shapes(self, step: Step) -> Shapes:
        """Measure the subgraphs, with only the nodes that had joined them by the end of `step`."""
        clustering, scale = self.clustering, self.level.scale
        grouped = clustering.joined_in <= step.value
        group_of = np.where(grouped, clustering.subgraph_of, -1)
        forest = self.tree.within_groups(group_of).with_edges(clustering.uses_tree_edge)
        u, v = group_of[self.graph.ends].T
        inside = clustering.uses_edge & (u == v) & (u >= 0)
        ends = self.graph.ends[inside]
        diameter = (
            group_diameters(forest, group_of, self.subgraph_count, ends, self.graph.weights[inside]) / scale
        )
        size, degree = (
            self.sum_by_subgraph(grouped),
            forest.degree + np.bincount(ends.ravel(), minlength=self.node_count),
        )
        is_tree = np.isfinite(diameter) & (self.sum_by_subgraph(degree) == 2 * size - 2)
        tree_weight = self.sum_by_subgraph(forest.length * forest.has_parent) / scale
        corrected = self.sum_by_subgraph(forest.potential * grouped) / scale + tree_weight - diameter
        branches = mask_of(self.subgraph_count, group_of[degree > 2])
        return Shapes(size, diameter, is_tree, branches, tree_weight, corrected)

    @cached_property
    def after_two(self) -> Shapes:
        return self._shapes(Step.TWO)

    @cached_property
    def after_four(self) -> Shapes:
        grew = self.joined_in(Step.THREE) | self.joined_in(Step.FOUR)
        return self._shapes(Step.FOUR) if grew.any() else self.after_two

    @cached_property
    def final(self) -> Shapes:
        return self._shapes(Step.FIVE_B)

    @cached_property
    def band_edges_inside(self) -> np.ndarray:
        """The number of edges of ℰ_i that each subgraph is built with."""
        first_ends = self.graph.ends[self.clustering.uses_edge, 0]
        return np.bincount(self.clustering.subgraph_of[first_ends], minlength=self.subgraph_count)

    @cached_property
    def between_high(self) -> Flags:
        """Flags for the edges of ℰ_i whose ends are both high. These are the SSA's input."""
        u, v = self.node_mask(self.level.high)[self.graph.ends].T
        return u & v

    @cached_property
    def kept_by_ssa(self) -> Flags:
        """Flags for the edges of ℰ_i that the SSA chose."""
        return pairs_in(self.level.band_edges[self.graph.band_rows], self.level.ssa_edges)

    @cached_property
    def unbranched_paths(self) -> Line:
        """The paths that remain of the cluster tree when its forks are taken out."""
        return Line(self.tree, self.tree.degree <= 2)

    @cached_property
    def step_four_paths(self) -> Line:
        """The long paths, as Step 4 recorded them."""
        return Line(self.tree, self.clustering.pairing.colours > 0)

    @cached_property
    def step_five_paths(self) -> Line:
        """The long paths, as Step 5B recorded them."""
        return Line(self.tree, self.joined_in(Step.FIVE_B))

    def ungrouped_after(self, step: Step) -> Leftover:
        if step not in self._leftovers:
            member = self.clustering.joined_in > step.value
            forest = self.tree.induced(member)
            width = forest.diameter / (LONG * self.level.scale)
            self._leftovers[step] = Leftover(
                member, forest, member & (width > JUST_OVER), member & (width < JUST_UNDER)
            )
        return self._leftovers[step]

    @cached_property
    def degenerate(self) -> Flags:
        """Flags for the nodes of each component in which Steps 1 to 4 formed no subgraph."""
        return ~self.tree.any_in_tree(self.clustering.joined_in <= Step.FOUR.value)

    @cached_property
    def long_if_degenerate(self) -> Hypothesis:
        """The hypothesis, for each node, that its tree is long if it is degenerate.

        The paper takes this for granted, but it fails at the top of a hierarchy, where a whole tree is short.
        """

        def lack(node: int) -> str:
            width = number(self.tree.diameter[node] / self.level.scale, 3)
            return f"a degenerate tree to be long, {LONG} Lᵢ or more, and this one spans {width} Lᵢ"

        met = ~self.degenerate | self.ungrouped_after(Step.FOUR).long
        return Hypothesis(met, "a degenerate tree that is long", lack)

    @cached_property
    def long_if_degenerate_by_subgraph(self) -> Hypothesis:
        """The hypothesis `long_if_degenerate`, for each subgraph."""
        met, words, lack = self.long_if_degenerate
        seed = self.clustering.seed
        return Hypothesis(met[seed], words, lambda subgraph: lack(seed[subgraph]))

    @property
    def given_to_ssa(self) -> Flags:
        """Flags for the band's edges that were handed to the SSA."""
        offered = np.zeros(len(self.level.band_edges), np.bool_)
        offered[self.graph.band_rows] = self.between_high
        return offered
