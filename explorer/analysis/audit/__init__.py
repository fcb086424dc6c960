"""The paper's checkable claims, measured afresh on a run's snapshots and its spanner."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from explorer.analysis.audit.cases import worse
from explorer.analysis.audit.check import Audit, Check
from explorer.analysis.audit.facts import Facts
from explorer.analysis.audit.hierarchy_claims import (
    History,
    cluster_claims,
    cluster_graph_claims,
    prologue_claims,
)
from explorer.analysis.audit.partition_claims import partition_claims
from explorer.analysis.audit.potential_claims import bookkeeping, releases, weight_claim
from explorer.analysis.audit.spanner_claims import final_stretch, selection_claims, stretch_claims
from explorer.analysis.audit.step_claims import step_claims
from explorer.engine.level import Level
from explorer.engine.prologue import Prologue
from explorer.engine.spanner import Spanner
from explorer.search.network import Network

__all__ = ["Audit", "Check", "audit_levels"]


def audit_levels(prologue: Prologue, levels: Iterable[Level], spanner: Callable[[], Spanner]) -> Audit:
    """`levels` come in the paper's order and may be lazy; `spanner` is asked for after the last of them."""
    worst: dict[str, Check] = {}
    for check in _checks(prologue, levels, spanner):
        worst[check.claim] = worse(worst[check.claim], check) if check.claim in worst else check
    return Audit(check for check in worst.values() if check.cases)


def _checks(prologue: Prologue, levels: Iterable[Level], spanner: Callable[[], Spanner]) -> Iterator[Check]:
    graph, top_levels = prologue.problem.graph, prologue.top_levels()
    so_far = Network(graph.size, graph.ends)
    for edges in (prologue.tree_edges, prologue.light_edges):
        so_far.add(graph.ends[edges], graph.weights[edges])
    histories: dict[int, History] = {}
    yield from prologue_claims(prologue)
    for level in levels:
        facts = Facts(prologue, level)
        added, weights = level.band_edges[facts.in_h], level.band_weights[facts.in_h]
        so_far.add(added, weights)
        past = histories.pop(level.sigma, History(None, added[:0], weights[:0]))
        history = History(past.below, np.concatenate((past.edges, added)), np.append(past.weights, weights))
        if level.index < top_levels[level.sigma]:
            histories[level.sigma] = history._replace(below=level)

        yield from cluster_claims(facts, history)
        yield from cluster_graph_claims(facts)
        yield from bookkeeping(facts, history.below)
        yield from step_claims(facts)
        yield from partition_claims(facts)
        yield from releases(facts)
        yield from selection_claims(facts)
        yield from stretch_claims(facts, so_far)
        yield weight_claim(facts)
    yield final_stretch(prologue.problem, spanner())
