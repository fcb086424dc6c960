"""Checks the run as a whole: the order of its levels, the guard's repairs, pruning, and the spanner that it returns."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import MAYBE, SURELY, Cases, differ, off
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal, is_kept
from explorer.auditing.measures.growing_graph import GrowingGraph
from explorer.engine.fates import Fate
from explorer.graph.arrays import Codes, Flags

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

_EDGES_PER_BATCH = 50_000


def order(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    owed = sorted((index + 1, sigma) for sigma, top in journal.top_levels.items() for index in range(top))
    ran = [(band.level, band.sigma) for band in journal.bands]
    yield Cases.single(bool(owed or ran)).rule(
        "Order", {"runs with a level missing or out of turn": ran != owed}
    )


def _network(journal: Journal, arrivals: list[np.ndarray]) -> GrowingGraph:
    """The graph that grows by these lists of edge numbers, in this order."""
    graph, edges = journal.terms.graph, np.concatenate(arrivals)
    return GrowingGraph(graph.size, graph.ends[edges], graph.weights[edges])


def _served(journal: Journal, network: GrowingGraph, known: int, edges: np.ndarray, added: Flags) -> Flags:
    """Flags for the `edges` that had a path within the stretch when their turn came.

    The first sees the network's first `known` edges, and each that is `added` is there for those after it. A length
    within rounding of the limit is judged in the run's favour.
    """
    graph, served = journal.terms.graph, np.empty(len(edges), np.bool_)
    limits = journal.terms.edge_stretch * graph.weights[edges] * np.where(added, MAYBE, SURELY)
    turns = known + np.cumsum(added) - added
    for rows in np.array_split(np.arange(len(edges)), 1 + len(edges) // _EDGES_PER_BATCH):
        served[rows] = network.connects(graph.ends[edges[rows]], turns[rows], limits[rows])
    return served


def guard(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """The guard put back just those dropped edges that had no path within the stretch."""
    # After the certified sums the guard has nothing to repair, and "Certified repairs" fails if it does.
    if journal.terms.certified or not journal.terms.guarded:
        return
    arrivals = [journal.opening]
    for band in journal.bands:
        edges = journal.edges_of(band.level, band.sigma)
        arrivals += [edges[band.in_h], edges[band.fates == Fate.REPAIRED.value]]
    network, known = _network(journal, arrivals), np.cumsum([len(edges) for edges in arrivals])[1::2]
    for band, so_far in zip(journal.bands, known.tolist(), strict=True):
        dropped = journal.edges_of(band.level, band.sigma)[~band.in_h]
        repaired = band.fates[~band.in_h] == Fate.REPAIRED.value
        served = _served(journal, network, so_far, dropped, repaired)
        cases = Cases.of_edges(band.ends[~band.in_h], level=band.level, sigma=band.sigma)
        yield cases.among(repaired).rule("Repairs", {"repairs of an edge that had a short way round": served})
        yield cases.among(~repaired).rule("Dropped edges", {"edges dropped with no short way round": ~served})


def _fates(journal: Journal) -> Codes:
    """The fate of each edge of the simple graph before any pruning, gathered from the prologue and the levels."""
    fates = np.full(len(journal.terms.graph.ends), Fate.TOO_LONG, np.int8)
    fates[journal.prologue.tree_edges], fates[journal.prologue.light_edges] = Fate.TREE, Fate.LIGHT
    for band in journal.bands:
        fates[journal.edges_of(band.level, band.sigma)] = band.fates
    return fates


def _reports(journal: Journal, spanner: "Subgraph", fates: Codes) -> Iterator[Check]:
    """Check that the spanner has the edges that these fates keep, and that the figures it reports are true."""
    graph, tree_weight = journal.terms.graph, journal.prologue.tree_weight
    loop, kept = graph.source.ends[:, 0] == graph.source.ends[:, 1], is_kept(fates)
    by_input_edge = np.where(loop, Fate.INSIDE_A_CLUSTER, Fate.PARALLEL)
    by_input_edge[graph.source_rows] = fates
    mismatched = differ(spanner.edges, graph.ends[kept]) or differ(spanner.weights, graph.weights[kept])
    yield Cases.single().rule(
        "Union",
        {
            "spanners that are not their kept edges": mismatched,
            "spanners that misreport a fate": differ(spanner.fates, by_input_edge),
        },
    )
    lightness = spanner.weights.sum() / tree_weight if tree_weight else 1.0
    yield Cases.single().rule(
        "Figures",
        {
            "wrong lightness": off(spanner.lightness, lightness),
            "wrong tree weight": off(spanner.tree_weight, tree_weight),
            "wrong stretch bound": off(spanner.stretch_bound, journal.terms.stretch_bound),
            "wrong greatest degree": spanner.max_degree != np.bincount(spanner.edges.ravel()).max(initial=0),
            "wrong count of repairs": spanner.repaired != np.count_nonzero(fates == Fate.REPAIRED.value),
        },
    )


def union(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    """Before any pruning, the spanner is just the tree, the light edges, the levels' edges and the repairs."""
    papers = spanner.unpruned or spanner
    yield from _reports(journal, papers, _fates(journal))
    opening = journal.terms.graph.weights[journal.opening].sum()
    bought = sum(band.weights[band.in_h].sum() for band in journal.bands)
    repaired = sum(band.weights[band.fates == Fate.REPAIRED.value].sum() for band in journal.bands)
    unit = journal.prologue.tree_weight or 1.0
    what = "lightness before any pruning, against the ledger's sum"
    yield Cases.single().check(
        "Ledger", what, papers.weights.sum() / unit, "=", (opening + bought + repaired) / unit
    )


def pruning(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    """The spanner was pruned if and only if that was asked, and pruning kept just the edges that greedy needs."""
    asked, done = bool(journal.terms.options.prune), spanner.unpruned is not None
    yield Cases.single(asked or done).rule(
        "Pruning", {"spanners pruned against the options, or not": asked != done}
    )
    if not done or spanner.fates is None:
        return
    graph, before = journal.terms.graph, _fates(journal)
    stays, was_kept = is_kept(spanner.fates[graph.source_rows]), is_kept(before)
    # Greedy takes the kept edges first, and then those that were dropped.
    tree = np.flatnonzero(before == Fate.TREE.value)
    candidates = np.flatnonzero(was_kept & (before != Fate.TREE.value))
    dropped = np.flatnonzero(~was_kept & (before != Fate.TOO_LONG.value))
    edges = np.concatenate((candidates, dropped))
    added = stays[edges]
    served = _served(journal, _network(journal, [tree, edges[added]]), len(tree), edges, added)
    yield Cases.of_edges(graph.ends[edges]).rule(
        "Pruning",
        {
            "edges kept that had a short way round": added & served,
            "edges left with no short way round": ~(added | served),
        },
    )
    after = before.copy()
    after[candidates[~stays[candidates]]], after[dropped[stays[dropped]]] = Fate.PRUNED, Fate.REPAIRED
    yield from _reports(journal, spanner, after)
