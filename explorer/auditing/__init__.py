"""The audit of a whole run: did the construction follow its rules, and do the paper's bounds hold?

The construction starts with a *prologue*, which finds the minimum spanning tree and sorts the other edges into bands
by weight. Then each *level* decides which edges of one band to keep. The audit reads the engine's records of both,
but takes no threshold, helper or search from it, so that a mistake in the engine is not repeated here.

A *checker* is a generator of `Check`s, the rows of the report. `Auditor` calls the checkers listed below at the
start, at each level and at the end, and keeps the worst case of each claim for the `Audit` that the user sees.

- `rules/` checks that each step did what it should. A failure there is always a fault.
- `lemmas/` checks the paper's bounds. A failure there is a fault only if the run meets the lemma's hypotheses.
- `measures/` has the computations on trees, paths and distances that both use.

The checkers work with four objects, each in the file of its name:

- `Terms`: the run's thresholds, and the hypotheses that it meets.
- `Journal`: the prologue, and what is remembered of the levels so far. It is given to the checkers of the whole run.
- `Facts`: one level, and the measurements of it that checkers share. It is given to the checkers of a level.
- `Cases`: the nodes, edges or subgraphs that a claim is about. It reduces an array of values to one `Check`.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from explorer.auditing.cases import Cases, worse
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.journal import Journal
from explorer.auditing.lemmas import degree, hierarchy, lightness, partition, potential, steps, stretch
from explorer.auditing.report import Audit
from explorer.auditing.rules import (
    base,
    blue_pairs,
    clusters,
    fates,
    forks,
    high_nodes,
    leftovers,
    problem,
    result,
    section_4_1,
    ssa,
    sums,
)
from explorer.auditing.rules.exports import Export, check_exports
from explorer.auditing.statements import STATEMENTS

if TYPE_CHECKING:
    from explorer.engine.level import Level
    from explorer.engine.prologue import Prologue
    from explorer.engine.subgraph import Subgraph

__all__ = ["Audit", "Auditor", "Check", "Export", "audit_levels"]

# The order of the checkers is that of the report's rows.
_AT_THE_START = (
    problem.constants,
    problem.simple_graph,
    base.distances,
    base.copies,
    base.covering,
    base.tree,
    section_4_1.tree,
    section_4_1.classes,
    section_4_1.subdivision,
    hierarchy.prologue_claims,
)
_AT_EACH_LEVEL = (
    clusters.level_one,
    clusters.numbering,
    hierarchy.level_one_claims,
    hierarchy.nesting,
    hierarchy.cluster_diameters,
    fates.band,
    fates.dropped_edges,
    hierarchy.cluster_graph_claims,
    high_nodes.step_one,
    forks.step_two,
    forks.step_three,
    blue_pairs.step_four,
    leftovers.step_five_a,
    leftovers.step_five_b,
    leftovers.partition,
    potential.bookkeeping,
    steps.step_one,
    steps.step_two,
    steps.step_three,
    steps.step_four,
    steps.intervals,
    steps.step_five,
    steps.degenerate_case,
    partition.partition_claims,
    potential.releases,
    fates.selection,
    ssa.answer,
    sums.certificates,
    stretch.ssa_hops,
    lightness.sparsity,
    lightness.level_weight,
)
_AT_THE_END = (
    result.order,
    result.guard,
    result.union,
    result.pruning,
    lightness.totals,
    degree.degrees,
    stretch.base_stretch,
    stretch.band_stretch,
    stretch.final_stretch,
)
# The errors that a checker raises when the recorded arrays do not fit together.
_MALFORMED = LookupError, ValueError


class Auditor:
    """Judges a run as it goes: give it each level in the paper's order, and then the result."""

    def __init__(self, prologue: "Prologue") -> None:
        self._journal = Journal(prologue)
        self._worst: dict[str, Check] = {}
        self._merge(_run_checkers(_AT_THE_START, self._journal))

    def _merge(self, checks: Iterable[Check]) -> None:
        """Merge these checks into the worst seen so far of each claim."""
        for check in checks:
            earlier = self._worst.get(check.claim)
            self._worst[check.claim] = worse(earlier, check) if earlier else check

    def take(self, level: "Level") -> None:
        """Check one level, and enter it in the journal."""
        try:
            facts = Facts(self._journal, level)
            self._merge(_run_checkers(_AT_EACH_LEVEL, facts))
            self._journal.add_level(level, facts.kept_by_rules, facts.given_to_ssa)
        except _MALFORMED as error:
            self._merge([_records_check(error)])

    def finish(self, spanner: "Subgraph", exports: Iterable[Export] = ()) -> Audit:
        """Check the finished spanner and its exports, and return every check that had a case to test."""
        self._merge(_run_checkers(_AT_THE_END, self._journal, spanner))
        export_checker = partial(
            check_exports, exports=exports, final_stretch=self._worst.get("Final stretch")
        )
        self._merge(_run_checkers([export_checker], self._journal, spanner))
        # The sort is stable, so it only moves "Final stretch" to the end.
        order = sorted(self._worst.values(), key=lambda check: check.claim == "Final stretch")
        return Audit(replace(check, **STATEMENTS[check.claim]._asdict()) for check in order if check.cases)


def audit_levels(
    prologue: "Prologue", levels: Iterable["Level"], spanner: "Subgraph", exports: Iterable[Export] = ()
) -> Audit:
    """The audit of a run that has been recorded."""
    auditor = Auditor(prologue)
    for level in levels:
        auditor.take(level)
    return auditor.finish(spanner, exports)


def _records_check(error: Exception | None) -> Check:
    """The check "Records", which fails if reading the run's records raised `error`."""
    return Cases.single().rule("Records", {f"records that cannot be read ({error})": error is not None})


def _run_checkers(checkers: Iterable[Callable[..., Iterator[Check]]], *records: Any) -> Iterator[Check]:
    """Run each checker on the records, and yield its checks.

    If one cannot read the records, that is reported as a fault, and the other checkers still run.
    """
    failure = None
    for checker in checkers:
        try:
            yield from checker(*records)
        except _MALFORMED as error:
            failure = failure or error
    yield _records_check(failure)
