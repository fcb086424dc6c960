"""`Facts`: the engine's record of one level, with the audit's own measurements of it, which several checks share.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. A path's weight
counts its edges and the *potentials* of its nodes, which bound their clusters' diameters. A subgraph's *augmented
diameter* (Adm) is its diameter by that measure.

The record is a `Level` (engine/level.py). It gives the step in which each node was grouped, so the state after any
step can be rebuilt without running the steps again.

Arrays are indexed by node, by subgraph, by edge of the band, or by edge of ℰ_i. An edge of the cluster tree has the
number of its child node. The other classes that are used here are:

- `Journal` (journal.py), what the audit knows of the whole run, and `Terms` (terms.py), the run's thresholds.
- `Cases` (cases.py), the things that a claim is tested on, and `Hypothesis`, a condition that a claim needs.
- `Forest` (measures/forests.py), rooted trees as arrays, and `Line` (measures/lines.py), paths laid end to end.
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

    size: Floats  # its number of nodes
    diameter: Floats  # Adm; infinite if it is not connected
    is_tree: Flags
    branches: Flags  # it has a node with three or more of its edges
    tree_weight: Floats  # of its edges from the cluster tree
    released: Floats  # Δ⁺ of Definition 4.20: its nodes' potentials + tree_weight − diameter


class Leftover(NamedTuple):
    """The nodes that are in no subgraph after some step, and the forest that they induce. Masks are by node.

    A tree is *long* if its Adm is 6L_i or more. One within rounding of that is marked neither long nor short.
    """

    member: Flags  # the node is in no subgraph yet
    forest: Forest
    long: Flags  # its tree in `forest` is long
    short: Flags


class Facts:
    """What a checker of one level is given. The more expensive measurements are made on first use, and cached.

    - `level` is the engine's record, `graph` its nodes and ℰ_i, and `clustering` its subgraphs
      (engine/clustering.py).
    - `history` is what is remembered of the levels below, in the same hierarchy.
    - `eps` is the paper's ε = L_(i−1) ÷ L_i, and `proven` the hypothesis that the run has the paper's constants.
    - `tree` is the cluster tree, and `degree` counts each node's edges in ℰ_i.
    - `extended_cluster_of` is the cluster of each vertex of the subdivided MST, original or virtual.
    - `kept_by_rules` marks the band's edges in H_i: those that the paper's rules keep, without any repairs.
    - `whole_level`, `nodes`, `subgraphs`, `edges` (of ℰ_i) and `band` are the `Cases` that a claim can be about.
    """

    def __init__(self, journal: Journal, level: "Level") -> None:
        self.journal, self.terms, self.level = journal, journal.terms, level
        self.graph, self.clustering = level.cluster_graph, level.clustering
        self.history = journal.history(level.sigma)
        self.eps, self.proven = self.terms.eps, self.terms.proven
        # A node weighs at most gεL_i and a tree edge εL_i, so a tree path of weight L_i has at least this many nodes.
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
        """A mask over the nodes, set for those listed."""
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
        """For each tree edge, the step that grouped its later end; or 0 if no subgraph uses it."""
        joined_in = self.clustering.joined_in
        later_step = np.maximum(joined_in, joined_in[self.tree.parent])
        return np.where(self.clustering.uses_tree_edge, later_step, 0)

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
        # Besides that forest, the subgraphs have these edges of ℰ_i.
        inside = clustering.uses_edge & (u == v) & (u >= 0)
        ends = self.graph.ends[inside]
        diameter = (
            group_diameters(forest, group_of, self.subgraph_count, ends, self.graph.weights[inside]) / scale
        )
        size = self.sum_by_subgraph(grouped)
        degree = forest.degree + np.bincount(ends.ravel(), minlength=self.node_count)
        # A tree is connected, and has one edge fewer than it has nodes.
        is_tree = np.isfinite(diameter) & (self.sum_by_subgraph(degree) == 2 * size - 2)
        tree_weight = self.sum_by_subgraph(forest.length * forest.has_parent) / scale
        released = self.sum_by_subgraph(forest.potential * grouped) / scale + tree_weight - diameter
        branches = mask_of(self.subgraph_count, group_of[degree > 2])
        return Shapes(size, diameter, is_tree, branches, tree_weight, released)

    @cached_property
    def after_two(self) -> Shapes:
        """The subgraphs as Steps 1 and 2 left them."""
        return self._shapes(Step.TWO)

    @cached_property
    def after_four(self) -> Shapes:
        """The subgraphs as Steps 1 to 4 left them."""
        grew = self.joined_in(Step.THREE) | self.joined_in(Step.FOUR)
        return self._shapes(Step.FOUR) if grew.any() else self.after_two

    @cached_property
    def final(self) -> Shapes:
        """The finished subgraphs."""
        return self._shapes(Step.FIVE_B)

    @cached_property
    def band_edges_inside(self) -> np.ndarray:
        """The number of edges of ℰ_i that each subgraph is built with."""
        first_ends = self.graph.ends[self.clustering.uses_edge, 0]
        return np.bincount(self.clustering.subgraph_of[first_ends], minlength=self.subgraph_count)

    @cached_property
    def between_high(self) -> Flags:
        """Flags for the edges of ℰ_i whose ends both have high degree: the sparse spanner algorithm's (SSA's) input."""
        u, v = self.node_mask(self.level.high)[self.graph.ends].T
        return u & v

    @cached_property
    def kept_by_ssa(self) -> Flags:
        """Flags for the edges of ℰ_i that the SSA chose."""
        return pairs_in(self.level.band_edges[self.graph.band_rows], self.level.ssa_edges)

    @cached_property
    def unbranched_paths(self) -> Line:
        """The paths that remain of the cluster tree without its branching nodes, those of degree 3 or more."""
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
        """The nodes that were still in no subgraph when `step` ended."""
        if step not in self._leftovers:
            member = self.clustering.joined_in > step.value
            forest = self.tree.induced(member)
            relative_diameter = forest.diameter / (LONG * self.level.scale)
            long, short = relative_diameter > JUST_OVER, relative_diameter < JUST_UNDER
            self._leftovers[step] = Leftover(member, forest, member & long, member & short)
        return self._leftovers[step]

    @cached_property
    def degenerate(self) -> Flags:
        """Flags for the nodes of each component in which Steps 1 to 4 formed no subgraph."""
        return ~self.tree.any_in_tree(self.clustering.joined_in <= Step.FOUR.value)

    @cached_property
    def long_if_degenerate(self) -> Hypothesis:
        """The hypothesis, for each node, that its tree is long if it is degenerate.

        The paper takes this for granted, but it fails at the last level of a hierarchy, where a whole tree is short.
        """

        def why_unmet(node: int) -> str:
            width = number(self.tree.diameter[node] / self.level.scale, 3)
            return f"a degenerate tree to be long, {LONG} Lᵢ or more, and this one spans {width} Lᵢ"

        met = ~self.degenerate | self.ungrouped_after(Step.FOUR).long
        return Hypothesis(met, "a degenerate tree that is long", why_unmet)

    @cached_property
    def long_if_degenerate_by_subgraph(self) -> Hypothesis:
        """The hypothesis `long_if_degenerate`, for each subgraph."""
        met, description, why_unmet = self.long_if_degenerate
        seed = self.clustering.seed
        return Hypothesis(met[seed], description, lambda subgraph: why_unmet(seed[subgraph]))

    @property
    def given_to_ssa(self) -> Flags:
        """Flags for the band's edges that were handed to the SSA."""
        offered = np.zeros(len(self.level.band_edges), np.bool_)
        offered[self.graph.band_rows] = self.between_high
        return offered
