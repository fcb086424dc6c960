"""What the checks of one level are measured from."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from explorer.auditing.cases import MAYBE, SURELY, Cases, Hypothesis
from explorer.auditing.check import number
from explorer.auditing.journal import Journal
from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.lines import Line
from explorer.auditing.measures.pairs import among, flagged
from explorer.auditing.measures.widths import widths
from explorer.auditing.terms import LONG, G
from explorer.engine.steps.grouping import Step
from explorer.graph.arrays import Flags, Floats, Ints

if TYPE_CHECKING:
    from explorer.engine.level import Level


class Shapes(NamedTuple):
    """By subgraph, as some step left it. Weights are in units of L_i."""

    size: Floats
    diameter: Floats
    is_tree: Flags
    branches: Flags
    tree_weight: Floats
    corrected: Floats  # Δ⁺


class Leftover(NamedTuple):
    """The nodes that are in no subgraph after some step. Flags are by node."""

    member: Flags
    forest: Forest
    long: Flags  # its tree is long beyond doubt
    short: Flags  # or short beyond doubt


class Facts:
    def __init__(self, journal: Journal, level: "Level") -> None:
        self.journal, self.terms, self.level = journal, journal.terms, level
        self.graph, self.clustering = level.cluster_graph, level.clustering
        self.past = journal.past(level.sigma)
        self.eps, self.proven = self.terms.eps, self.terms.proven
        # A tree path of weight L_i, in steps of a node and an edge, has at least this many nodes.
        self.fewest_nodes = 1 / ((G + 1) * self.eps)
        self.size, self.count = len(level.potentials), len(self.clustering.formed_in)
        self.place = {"level": level.index, "sigma": level.sigma}
        self.tree = Forest.recorded(self.graph.tree.parent, self.graph.tree.length, level.potentials)
        self.degree = np.bincount(self.graph.ends.ravel(), minlength=self.size)
        self.extended = level.extended_cluster_of
        self.in_h = among(level.band_edges, level.added_edges)
        self._leftovers: dict[Step, Leftover] = {}

        self.whole = Cases.single(**self.place)
        self.nodes = Cases.every(self.size, lambda node: {**self.place, "clusters": (node,)})
        self.subgraphs = Cases.every(self.count, self._locate_subgraph)
        self.edges = Cases.every(len(self.graph.ends), self._locate_edge)
        self.band = Cases.of_edges(level.band_edges, **self.place)

    def _locate_subgraph(self, subgraph: int) -> dict[str, Any]:
        nodes = np.flatnonzero(self.clustering.subgraph_of == subgraph)
        return {**self.place, "clusters": tuple(nodes.tolist())}

    def _locate_edge(self, row: int) -> dict[str, Any]:
        edge = tuple(self.level.band_edges[self.graph.band_rows[row]].tolist())
        return {**self.place, "clusters": tuple(self.graph.ends[row].tolist()), "edge": edge}

    def formed_in(self, step: Step) -> Cases:
        return self.subgraphs.among(self.clustering.formed_in == step.value)

    def joined_in(self, step: Step) -> Flags:
        return self.clustering.joined_in == step.value

    def flags(self, nodes: np.ndarray) -> Flags:
        return flagged(self.size, nodes)

    def total(self, by_node: np.ndarray) -> Floats:
        """By subgraph."""
        return np.bincount(self.clustering.subgraph_of, by_node, self.count).astype(float, copy=False)

    @cached_property
    def owner(self) -> Ints:
        """By node, the node at which its subgraph began."""
        return self.clustering.seed[self.clustering.subgraph_of]

    @cached_property
    def _tree_edge_step(self) -> np.ndarray:
        joined_in = self.clustering.joined_in
        return np.maximum(joined_in, joined_in[self.tree.parent]) * self.clustering.uses_tree_edge

    def tree_edges_of(self, step: Step) -> Flags:
        """By child: the subgraphs' tree edges whose later end was grouped in that step."""
        return self._tree_edge_step == step.value

    def _shapes(self, step: Step) -> Shapes:
        clustering, scale = self.clustering, self.level.scale
        grouped = clustering.joined_in <= step.value
        group_of = np.where(grouped, clustering.subgraph_of, -1)
        forest = self.tree.within(group_of).keeping(clustering.uses_tree_edge)
        u, v = group_of[self.graph.ends].T
        inside = clustering.uses_edge & (u == v) & (u >= 0)
        ends = self.graph.ends[inside]
        diameter = widths(forest, group_of, self.count, ends, self.graph.weights[inside]) / scale
        size, degree = self.total(grouped), forest.degree + np.bincount(ends.ravel(), minlength=self.size)
        is_tree = np.isfinite(diameter) & (self.total(degree) == 2 * size - 2)
        tree_weight = self.total(forest.length * forest.linked) / scale
        corrected = self.total(forest.potential * grouped) / scale + tree_weight - diameter
        branches = flagged(self.count, group_of[degree > 2])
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
        """By subgraph."""
        first_ends = self.graph.ends[self.clustering.uses_edge, 0]
        return np.bincount(self.clustering.subgraph_of[first_ends], minlength=self.count)

    @cached_property
    def between_high(self) -> Flags:
        """By edge of ℰ_i."""
        u, v = self.flags(self.level.high)[self.graph.ends].T
        return u & v

    @cached_property
    def chosen(self) -> Flags:
        """By edge of ℰ_i: the SSA chose it."""
        return among(self.level.band_edges[self.graph.band_rows], self.level.ssa_edges)

    @cached_property
    def unbranched(self) -> Line:
        """The tree without its branching nodes."""
        return Line(self.tree, self.tree.degree <= 2)

    @cached_property
    def coloured(self) -> Line:
        """The long paths, as Step 4 recorded them."""
        return Line(self.tree, self.clustering.pairing.colours > 0)

    @cached_property
    def broken_up(self) -> Line:
        """The long paths, as Step 5B recorded them."""
        return Line(self.tree, self.joined_in(Step.FIVE_B))

    def left_after(self, step: Step) -> Leftover:
        if step not in self._leftovers:
            member = self.clustering.joined_in > step.value
            forest = self.tree.on(member)
            width = forest.diameter / (LONG * self.level.scale)
            self._leftovers[step] = Leftover(
                member, forest, member & (width > SURELY), member & (width < MAYBE)
            )
        return self._leftovers[step]

    @cached_property
    def degenerate(self) -> Flags:
        """By node: Steps 1 to 4 formed nothing in its component."""
        return ~self.tree.anywhere(self.clustering.joined_in <= Step.FOUR.value)

    @cached_property
    def long_if_degenerate(self) -> Hypothesis:
        """By node. The paper overlooks the top of a hierarchy, where a whole tree is short."""

        def lack(node: int) -> str:
            width = number(self.tree.diameter[node] / self.level.scale, 3)
            return f"a degenerate tree to be long, {LONG} Lᵢ or more, and this one spans {width} Lᵢ"

        met = ~self.degenerate | self.left_after(Step.FOUR).long
        return Hypothesis(met, "a degenerate tree that is long", lack)

    @cached_property
    def tall_enough(self) -> Hypothesis:
        """The same by subgraph."""
        met, words, lack = self.long_if_degenerate
        seed = self.clustering.seed
        return Hypothesis(met[seed], words, lambda subgraph: lack(seed[subgraph]))

    @property
    def offered(self) -> Flags:
        """By row of the band: whether the edge was handed to the SSA."""
        offered = np.zeros(len(self.level.band_edges), np.bool_)
        offered[self.graph.band_rows] = self.between_high
        return offered
