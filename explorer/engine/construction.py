"""The whole construction: the prologue, then each level with the check of its stretch, and then any pruning.

A `Level` is only a snapshot for whoever asks. The same steps run whether or not any is taken.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import numpy as np

from explorer.engine.extras.guard import Guard
from explorer.engine.extras.pruning import prune
from explorer.engine.fates import Fate
from explorer.engine.level import Level, in_full, snapshot
from explorer.engine.problem import Problem
from explorer.engine.prologue import Prologue, make_prologue
from explorer.engine.schedule import Round, order, rounds
from explorer.engine.subgraph import Subgraph, from_fates
from explorer.graph.arrays import Codes
from explorer.graph.progress import report

# Given a construction's prologue, it returns what to call with each level.
Observer = Callable[[Prologue], Callable[[Level], None]]

_observer: ContextVar[Observer | None] = ContextVar("observer", default=None)


@contextmanager
def observed_by(observer: Observer) -> Iterator[None]:
    """Shows the next construction to `observer`, so that the audit can follow a call of `light_spanner` itself."""
    token = _observer.set(observer)
    try:
        yield
    finally:
        _observer.reset(token)


class Construction:
    """Runs once: take as many of `levels()` as you like, then `spanner()` finishes the rest."""

    def __init__(self, problem: Problem) -> None:
        report("tree", 0, 0)
        self.prologue = make_prologue(problem)
        self.fates = np.full(len(problem.graph.ends), Fate.TOO_LONG, np.int8)
        self.fates[self.prologue.tree_edges] = Fate.TREE
        self.fates[self.prologue.light_edges] = Fate.LIGHT
        observer = _observer.get()
        # A user's SSA may build spanners of its own, which are no part of this run.
        _observer.set(None)
        self._show = observer(self.prologue) if observer else None
        self._rounds = self._confirmed_rounds()

    def _confirmed_rounds(self) -> Iterator[tuple[Round, Codes]]:
        """Each level's round, and its band's fates after the guard or the certified sums have made their repairs."""
        problem = self.prologue.problem
        guard = Guard(self.prologue) if problem.guarded else None
        # A run's time depends on both its levels and its edges, so each counts for half of the progress reported.
        levels, edges = len(order(self.prologue)), sum(map(len, self.prologue.bands.values()))
        per_level = 1 + edges // max(1, levels)
        reached, total = 0, edges + levels * per_level
        report("levels", reached, total)
        for done in rounds(self.prologue):
            band = self.prologue.band(done.level, done.sigma)
            fates = done.selection.fates
            if done.certificate is not None:
                fates = np.where(done.certificate.too_long, np.int8(Fate.REPAIRED), fates)
            self.fates[band] = fates = guard.confirm(band, fates) if guard else fates
            if self._show:
                self._show(snapshot(self.prologue, done, fates))
            reached += len(band) + per_level
            report("levels", reached, total)
            yield done, fates

    def levels(self) -> Iterator[Level]:
        for done, fates in self._rounds:
            yield snapshot(self.prologue, done, fates)

    def spanner(self) -> Subgraph:
        for _ in self._rounds:
            pass
        problem, tree_weight = self.prologue.problem, self.prologue.tree_weight
        spanner = from_fates(problem.graph, self.fates, tree_weight, problem.stretch_bound)
        if not problem.options.prune:
            return spanner
        pruned = prune(problem.graph, self.fates, problem.edge_stretch)
        return from_fates(problem.graph, pruned, tree_weight, problem.stretch_bound, spanner)


@dataclass(frozen=True, eq=False)
class Run:
    """A finished construction with all its snapshots, for the views."""

    prologue: Prologue
    levels: tuple[Level, ...]  # in the paper's order
    fates: Codes  # by edge of `problem.graph`, before any pruning
    spanner: Subgraph

    @property
    def problem(self) -> Problem:
        return self.prologue.problem

    def hierarchy(self, sigma: int) -> list[Level]:
        return [level for level in self.levels if level.sigma == sigma]

    def level(self, index: int, sigma: int) -> Level:
        hierarchy = self.hierarchy(sigma)
        if not hierarchy:
            sigmas = [str(each) for each in self.prologue.top_levels()]
            listed = ", ".join([*sigmas[:12], "…"] if len(sigmas) > 12 else sigmas) or "none"
            raise ValueError(f"No hierarchy has σ = {sigma!r}. Those with edges are: {listed}.")
        if index not in range(1, len(hierarchy) + 1):
            raise ValueError(
                f"There is no level {index!r}. Hierarchy σ = {sigma} has levels 1 to {len(hierarchy)}."
            )
        return hierarchy[int(index) - 1]


# Snapshots of more extended vertices than this, over all hierarchies, would take gigabytes.
_MOST_RECORDED = 60_000_000


def recorded_size(prologue: Prologue) -> int:
    """The extended vertices over all hierarchies, which is what the memory for `record` depends on."""
    return len(prologue.top_levels()) * len(prologue.subdivision.parent)


def record(problem: Problem) -> Run:
    """Run the construction and keep every level, with all its attributes worked out."""
    construction = Construction(problem)
    prologue = construction.prologue
    if recorded_size(prologue) > _MOST_RECORDED:
        hierarchies, extended = len(prologue.top_levels()), len(prologue.subdivision.parent)
        raise ValueError(
            f"These settings make {hierarchies:,} hierarchies over {extended:,} original and virtual vertices; "
            f"the limit for keeping every level is a product of {_MOST_RECORDED:,}. Use a larger eps, the visible "
            "constants or a smaller input. light_spanner and levels have no such limit."
        )
    levels = tuple(map(in_full, construction.levels()))
    spanner = construction.spanner()
    return Run(prologue, levels, construction.fates, spanner)
