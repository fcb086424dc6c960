"""`Terms`: the thresholds and hypotheses by which a run is judged, worked out afresh from its options."""

import math
from functools import cached_property
from typing import TYPE_CHECKING

from explorer.auditing.cases import Hypothesis
from explorer.auditing.check import number

if TYPE_CHECKING:
    from explorer.engine.problem import Problem

G = 31  # Lemma 4.21
LONG = 6  # Lemma 6.2: a tree is long from this many times L_i
_CLUSTERING_LIMIT = 1 / (8 * (G + 1))
# NetworkX tests this many edges for planarity in about a second.
_MOST_EDGES_EMBEDDED = 20_000


def paper_constants(ratio: float) -> tuple[float, ...]:
    """The ratio, the band width, the high degree, g and the removable slack."""
    return ratio, ratio, 2 * G / ratio, G, 6 * G * ratio


def _fraction(ratio: float) -> str:
    return f"1/{number(1 / ratio, 4)}"


class Terms:
    """The numbers that one run is held to, and the hypotheses that it meets.

    The five `constants` are taken from the run, and the rule "Constants" compares them with the options. Of the rest:

    - `eps` is the paper's ε, the ratio of one level's scale to the next. The user's ε is `options.eps`.
    - `t` and `rho` give the paper's stretch, t(1 + ρε).
    - `promised` is the stretch that the user asked for. A point set's base uses up `base_stretch` of it, which leaves
      `edge_stretch` for each edge.
    - `proven` is the hypothesis of the clustering and lightness lemmas, and `covered` that of the stretch proof.
    - `not_naive`, `with_step_one` and `with_deletion` are unmet when an option switches off that part of the
      construction.
    """

    def __init__(self, problem: "Problem") -> None:
        self.graph, self.options = graph, options = problem.graph, problem.options
        given, self.points = problem.constants, graph.source.points
        self.constants = given.ratio, given.band_width, given.high_degree, given.g, given.removable_slack
        self.eps, self.band_width, self.high_degree = self.constants[:3]
        # The logarithms' rounding must not add a hierarchy.
        self.hierarchies = max(1, math.ceil(math.log(1 / self.eps) / math.log1p(self.band_width) - 1e-9))

        self.family = options.family or ("general" if self.points is None else "euclidean")
        self.geometric = self.family in ("euclidean", "unit-disk")
        self.radius = options.radius if self.family == "unit-disk" else math.inf
        self.hops = 2 * options.k - 1 if self.family == "general" else 1
        self.t = self.hops if self.family == "general" else 1 + self.eps
        # s(β) at β = 2g: Lemmas 3.2, 3.6 and 3.8.
        self.ssa_slack = 76 * G + 28 if self.geometric else 4 * G + 1 if self.family == "general" else 0
        self.rho = max(self.ssa_slack + 4 * G, 10 * G)
        self.largest_ratio = 1 / self.rho if self.geometric else _CLUSTERING_LIMIT

        self.promised = self.hops * (1 + options.eps)
        self.base_stretch = 1.0
        self.sparse_base = self.geometric and options.base == "sparse"
        if self.sparse_base and self.points is not None:
            # The size of the base decides among these, and any of them is sound.
            dimension = self.points.shape[1]
            parts = [1.0, *[0.5, 0.25] * options.prune, *[0.0] * (dimension > 3)]
            allowed = [(1 + options.eps) ** (part / max(4, 2 * dimension - 2)) for part in parts]
            self.base_stretch = min(allowed, key=lambda stretch: abs(stretch - problem.base_stretch))
        self.edge_stretch = self.promised / self.base_stretch
        slack = given.removable_slack
        self.removable_stretch = self.edge_stretch if slack is None else self.t * (1 + slack)

        naive = options.naive and "the clusters to heed the band, and the naive scheme is on"
        no_step_one = not options.group_high and "Step 1, which is switched off"
        no_deletion = not options.delete_removable and "removable edges to be deleted, which is switched off"
        self.not_naive = Hypothesis.of_the_run("clusters that heed the band", naive)
        self.with_step_one = Hypothesis.of_the_run("Step 1", naive, no_step_one)
        self.with_deletion = Hypothesis.of_the_run("the deletion of removable edges", naive, no_deletion)
        self.proven = Hypothesis.of_the_run(
            "the paper's constants at ε ≤ 1/256, and all its steps",
            *(self._unlike_the_paper(_CLUSTERING_LIMIT), naive, no_step_one, no_deletion),
        )
        self.stretch_proven = Hypothesis.of_the_run(
            "the paper's constants, its SSA and all its steps",
            *(self._unlike_the_paper(self.largest_ratio), naive, no_step_one, no_deletion),
            options.ssa is not None and "the family's SSA, and this run has your own",
        )
        by_theorem = options.constants == "proven" and self.stretch_proven.met
        self.certified = options.constants == "certified"
        self.guarded = not (by_theorem or self.certified) if options.guard is None else bool(options.guard)
        self.stretch_bound = self.promised
        if self.stretch_proven.met and not (self.guarded or by_theorem):
            self.stretch_bound = max(self.promised, self.t * (1 + self.rho * self.eps) * self.base_stretch)

    def _unlike_the_paper(self, largest_ratio: float) -> str:
        """The first way in which the run's constants are not the paper's, in words; empty if there is none."""
        if self.eps > largest_ratio:
            return f"a level ratio ε ≤ {_fraction(largest_ratio)}, and here it is {_fraction(self.eps)}"
        names = "ratio", "band width", "high degree", "g", "removable slack"
        for name, own, papers in zip(names, self.constants, paper_constants(self.eps), strict=True):
            if own != papers:
                here = "not set" if own is None else number(own)
                return f"the paper's {name}, {number(papers)}, and here it is {here}"
        return ""

    @cached_property
    def planar(self) -> bool:
        """Whether the input is known to be planar. A large graph is not tested, and gives False."""
        import networkx as nx

        small = len(self.graph.ends) <= min(_MOST_EDGES_EMBEDDED, 3 * self.graph.size)
        return small and nx.is_planar(nx.Graph(self.graph.ends.tolist()))
