"""`Terms`: the thresholds and hypotheses by which the audit judges a run, worked out from the run's options.

The engine has its own copies of these numbers. They are derived again here so that a mistake in either shows as a
failed check. docs/paper.md lists the three named sets of constants: "proven", "certified" and "visible".

`Problem` (engine/problem.py) is a run's graph, options and constants. A `Hypothesis` (cases.py) is a condition that a
lemma needs: where it is unmet, the lemma's failure is no fault. The SSA is the sparse spanner algorithm, which
chooses among the edges between clusters of high degree; each family of inputs has its own.
"""

import math
from functools import cached_property
from typing import TYPE_CHECKING

from explorer.auditing.cases import Hypothesis
from explorer.auditing.check import number

if TYPE_CHECKING:
    from explorer.engine.problem import Problem

G = 31  # Lemma 4.21's g: a cluster formed at the scale L_i has a diameter of at most gL_i
LONG = 6  # Lemma 6.2: a tree is long if its augmented diameter is at least this many times L_i
_CLUSTERING_LIMIT = 1 / (8 * (G + 1))  # the largest ε for which Lemma 4.21 is proven
# NetworkX tests this many edges for planarity in about a second.
_MOST_EDGES_EMBEDDED = 20_000


def paper_constants(ratio: float) -> tuple[float, ...]:
    """The paper's constants at ε = `ratio`: the ratio, band width, high degree, g and removable slack."""
    return ratio, ratio, 2 * G / ratio, G, 6 * G * ratio


def _fraction(ratio: float) -> str:
    return f"1/{number(1 / ratio, 4)}"


class Terms:
    """The numbers that one run is held to, and the hypotheses that it meets.

    The five `constants` are taken from the run, and the rule "Constants" compares them with the options.

    - `eps` is the paper's ε, the ratio of one level's scale to the next. The user's ε is `options.eps`.
    - A band of edges spans a factor of 1 + `band_width` in weight. A cluster is *high* from `high_degree` such edges.
    - `t` and `rho` give the paper's stretch, t(1 + ρε), which is proven for ε up to `largest_ratio`.
    - `promised` is the stretch that the user asked for, and `stretch_bound` the one that the result is held to.
    - A point set starts from a *base spanner*, which uses `base_stretch` of the promise and leaves `edge_stretch`.
    - An edge is *removable* if the tree has an unbranched path for it within `removable_stretch`.
    - `guarded` says that searches put back dropped edges with no short detour; `certified`, that sums do so instead.
    - `proven` is the hypothesis of the clustering and lightness lemmas, and `stretch_proven` that of the stretch.
    - `not_naive`, `with_step_one` and `with_deletion` are unmet when an option switches off part of the construction.
    """

    def __init__(self, problem: "Problem") -> None:
        self.graph, self.options = graph, options = problem.graph, problem.options
        given, self.points = problem.constants, graph.source.points
        self.constants = given.ratio, given.band_width, given.high_degree, given.g, given.removable_slack
        self.eps, self.band_width, self.high_degree = self.constants[:3]
        # μ of Definition 4.2. The logarithms' rounding must not add a hierarchy.
        self.hierarchies = max(1, math.ceil(math.log(1 / self.eps) / math.log1p(self.band_width) - 1e-9))

        self.family = options.family or ("general" if self.points is None else "euclidean")
        self.geometric = self.family in ("euclidean", "unit-disk")
        self.radius = options.radius if self.family == "unit-disk" else math.inf
        self.hops = 2 * options.k - 1 if self.family == "general" else 1
        self.t = self.hops if self.family == "general" else 1 + self.eps
        # The SSA's stretch is t(1 + sε). This is s at β = 2g, from Lemmas 3.2, 3.6 and 3.8 in turn. Lemma 3.2
        # states 19β + 14, but its proof also has twice that, and we take the larger.
        if self.geometric:
            self.ssa_slack = 76 * G + 28
        elif self.family == "general":
            self.ssa_slack = 4 * G + 1
        else:
            self.ssa_slack = 0
        self.rho = max(self.ssa_slack + 4 * G, 10 * G)  # Claim 4.30
        self.largest_ratio = 1 / self.rho if self.geometric else _CLUSTERING_LIMIT

        self.promised = self.hops * (1 + options.eps)
        self.sparse_base = self.geometric and options.base == "sparse"
        self.base_stretch = self._allowed_base_stretch(problem.base_stretch)
        self.edge_stretch = self.promised / self.base_stretch
        slack = given.removable_slack
        self.removable_stretch = self.edge_stretch if slack is None else self.t * (1 + slack)

        # Each of these is empty, or completes the sentence "It needs …" in the report.
        naive = "clustering that uses the band's edges, and the naive scheme is on" if options.naive else ""
        no_step_one = "" if options.group_high else "Step 1, which is switched off"
        no_deletion = (
            "" if options.delete_removable else "removable edges to be deleted, which is switched off"
        )
        own_ssa = "" if options.ssa is None else "the family's SSA, and this run has your own"
        switched_off = naive, no_step_one, no_deletion
        self.not_naive = Hypothesis.of_the_run("clustering that uses the band's edges", naive)
        self.with_step_one = Hypothesis.of_the_run("Step 1", naive, no_step_one)
        self.with_deletion = Hypothesis.of_the_run("the deletion of removable edges", naive, no_deletion)
        self.proven = Hypothesis.of_the_run(
            "the paper's constants at ε ≤ 1/256, and all its steps",
            self._unlike_the_paper(_CLUSTERING_LIMIT),
            *switched_off,
        )
        self.stretch_proven = Hypothesis.of_the_run(
            "the paper's constants, its SSA and all its steps",
            self._unlike_the_paper(self.largest_ratio),
            *switched_off,
            own_ssa,
        )

        by_theorem = options.constants == "proven" and self.stretch_proven.met
        self.certified = options.constants == "certified"
        self.guarded = not (by_theorem or self.certified) if options.guard is None else bool(options.guard)
        self.stretch_bound = self.promised
        if self.stretch_proven.met and not (self.guarded or by_theorem):
            # The user chose the paper's constants at some ratio, whose proven stretch may exceed the one asked for.
            self.stretch_bound = max(self.promised, self.t * (1 + self.rho * self.eps) * self.base_stretch)

    def _allowed_base_stretch(self, recorded: float) -> float:
        """Of the stretches that the options allow the base spanner (docs/geometry.md), the nearest to the run's.

        The engine chooses among them by sampling the base's size. Any of them is sound, so that is not repeated.
        """
        if not self.sparse_base or self.points is None:
            return 1.0
        dimension = self.points.shape[1]
        fractions = [1.0]  # of the base's usual share of the stretch
        if self.options.prune:
            fractions += [0.5, 0.25]
        if dimension > 3:
            fractions.append(0.0)
        allowed = [(1 + self.options.eps) ** (fraction / max(4, 2 * dimension - 2)) for fraction in fractions]
        return min(allowed, key=lambda stretch: abs(stretch - recorded))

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
