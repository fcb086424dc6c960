"""Checks the run as a whole: the order of its levels, the guard's repairs, pruning, and the spanner that it returns.

The paper's spanner (Lemmas 4.3 and 4.8) is the union of the minimum spanning tree, the light edges, and the edges
that each level keeps from its *band* of nearly equal weights. Two additions are ours:

- After each level, the *guard* takes the dropped edges in weight order, and puts back, or *repairs*, each that has no
  detour within the promised stretch.
- At the end, optional *pruning* runs the greedy spanner algorithm on the result.

The check rebuilds the order in which the edges joined the spanner, and asks its own shortest-path search whether each
edge had a detour at its turn. It also adds the levels' edges up again, and compares them with the spanner returned.

- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. `journal.bands` has each level's edges,
  with their `fates` (why each was kept or dropped) and the mask `kept_by_rules`, which leaves out repairs. An edge's
  number is its row in `terms.graph`.
- `Subgraph` (engine/subgraph.py) is that spanner. If it was pruned, its `unpruned` is the one from before.
- `GrowingGraph` (measures/growing_graph.py) answers distance questions using only the first `known` edges of a list.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER, Cases, arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal, is_kept
from explorer.auditing.measures.growing_graph import GrowingGraph
from explorer.engine.fates import Fate
from explorer.graph.arrays import Codes, Flags

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

_EDGES_PER_BATCH = 50_000


def order(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """Every level of every hierarchy σ ran once, in the order of level and then σ."""
    expected = sorted((index + 1, sigma) for sigma, top in journal.top_levels.items() for index in range(top))
    ran = [(band.level, band.sigma) for band in journal.bands]
    yield Cases.single(bool(expected or ran)).rule(
        "Order", {"runs with a level missing or out of order": ran != expected}
    )


def _growing_graph(journal: Journal, arrivals: list[np.ndarray]) -> GrowingGraph:
    """The graph that grows by these lists of edge numbers, in this order."""
    graph, edges = journal.terms.graph, np.concatenate(arrivals)
    return GrowingGraph(graph.size, graph.ends[edges], graph.weights[edges])


def _had_detour(
    journal: Journal, network: GrowingGraph, known: int, edges: np.ndarray, added: Flags
) -> Flags:
    """Flags for the `edges` that had a detour within the stretch when their turn came.

    The first sees the network's first `known` edges, and each that is `added` is there for those after it. A length
    within rounding of the limit is judged in the run's favour.
    """
    graph, had_detour = journal.terms.graph, np.empty(len(edges), np.bool_)
    limits = journal.terms.edge_stretch * graph.weights[edges] * np.where(added, JUST_UNDER, JUST_OVER)
    known_at_turn = known + np.cumsum(added) - added
    for rows in np.array_split(np.arange(len(edges)), 1 + len(edges) // _EDGES_PER_BATCH):
        had_detour[rows] = network.connects(graph.ends[edges[rows]], known_at_turn[rows], limits[rows])
    return had_detour


def guard(journal: Journal, _: "Subgraph") -> Iterator[Check]:
    """The guard put back exactly those dropped edges that had no detour within the stretch."""
    # After the certified sums the guard has nothing to repair, and "Certified repairs" fails if it does.
    if journal.terms.certified or not journal.terms.guarded:
        return
    arrivals = [journal.tree_and_light_edges]
    for band in journal.bands:
        edges = journal.edges_of(band.level, band.sigma)
        arrivals += [edges[band.kept_by_rules], edges[band.fates == Fate.REPAIRED.value]]
    network = _growing_graph(journal, arrivals)
    # Each band added two lists. This is the spanner's size after the first of them, when the guard began.
    known = np.cumsum([len(edges) for edges in arrivals])[1::2]
    for band, so_far in zip(journal.bands, known.tolist(), strict=True):
        dropped = journal.edges_of(band.level, band.sigma)[~band.kept_by_rules]
        repaired = band.fates[~band.kept_by_rules] == Fate.REPAIRED.value
        had_detour = _had_detour(journal, network, so_far, dropped, repaired)
        cases = Cases.of_edges(band.ends[~band.kept_by_rules], level=band.level, sigma=band.sigma)
        yield cases.among(repaired).rule(
            "Repairs", {"repairs of an edge that had a short detour": had_detour}
        )
        yield cases.among(~repaired).rule(
            "Dropped edges", {"edges dropped with no short detour": ~had_detour}
        )


def _fates(journal: Journal) -> Codes:
    """The fate of each edge of the simple graph before any pruning, gathered from the prologue and the levels."""
    fates = np.full(len(journal.terms.graph.ends), Fate.TOO_LONG, np.int8)
    fates[journal.prologue.tree_edges], fates[journal.prologue.light_edges] = Fate.TREE, Fate.LIGHT
    for band in journal.bands:
        fates[journal.edges_of(band.level, band.sigma)] = band.fates
    return fates


def _check_spanner(journal: Journal, spanner: "Subgraph", fates: Codes) -> Iterator[Check]:
    """Check that the spanner has the edges that these fates keep, and that the figures it reports are true."""
    graph, tree_weight = journal.terms.graph, journal.prologue.tree_weight
    loop, kept = graph.source.ends[:, 0] == graph.source.ends[:, 1], is_kept(fates)
    # The input edges that never reached the run's graph are loops or parallel edges.
    by_input_edge = np.where(loop, Fate.INSIDE_A_CLUSTER, Fate.PARALLEL)
    by_input_edge[graph.source_rows] = fates
    mismatched = arrays_differ(spanner.edges, graph.ends[kept]) or arrays_differ(
        spanner.weights, graph.weights[kept]
    )
    yield Cases.single().rule(
        "Union",
        {
            "spanners whose edges differ from those that the run kept": mismatched,
            "spanners that report the wrong fate for an edge": arrays_differ(spanner.fates, by_input_edge),
        },
    )
    lightness = spanner.weights.sum() / tree_weight if tree_weight else 1.0
    yield Cases.single().rule(
        "Figures",
        {
            "wrong lightness": weights_differ(spanner.lightness, lightness),
            "wrong tree weight": weights_differ(spanner.tree_weight, tree_weight),
            "wrong stretch bound": weights_differ(spanner.stretch_bound, journal.terms.stretch_bound),
            "wrong maximum degree": spanner.max_degree != np.bincount(spanner.edges.ravel()).max(initial=0),
            "wrong count of repairs": spanner.repaired != np.count_nonzero(fates == Fate.REPAIRED.value),
        },
    )


def union(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    """Before any pruning, the spanner is exactly the tree, the light edges, the levels' edges and the repairs."""
    unpruned = spanner.unpruned or spanner
    yield from _check_spanner(journal, unpruned, _fates(journal))
    tree_and_light = journal.terms.graph.weights[journal.tree_and_light_edges].sum()
    kept_by_levels = sum(band.weights[band.kept_by_rules].sum() for band in journal.bands)
    repaired = sum(band.weights[band.fates == Fate.REPAIRED.value].sum() for band in journal.bands)
    unit = journal.prologue.tree_weight or 1.0
    quantity = "lightness before any pruning, against the ledger's sum"
    yield Cases.single().check(
        "Ledger",
        quantity,
        unpruned.weights.sum() / unit,
        "=",
        (tree_and_light + kept_by_levels + repaired) / unit,
    )


def pruning(journal: Journal, spanner: "Subgraph") -> Iterator[Check]:
    """The spanner was pruned if and only if that was asked, and pruning kept exactly the edges that greedy needs."""
    asked, done = bool(journal.terms.options.prune), spanner.unpruned is not None
    yield Cases.single(asked or done).rule(
        "Pruning", {"spanners whose pruning disagrees with the option prune": asked != done}
    )
    if not done or spanner.fates is None:
        return
    graph, before = journal.terms.graph, _fates(journal)
    stays, was_kept = is_kept(spanner.fates[graph.source_rows]), is_kept(before)
    # Greedy starts from the tree, takes the kept edges first, and then those that were dropped.
    tree = np.flatnonzero(before == Fate.TREE.value)
    candidates = np.flatnonzero(was_kept & (before != Fate.TREE.value))
    dropped = np.flatnonzero(~was_kept & (before != Fate.TOO_LONG.value))
    edges = np.concatenate((candidates, dropped))
    added = stays[edges]
    had_detour = _had_detour(journal, _growing_graph(journal, [tree, edges[added]]), len(tree), edges, added)
    yield Cases.of_edges(graph.ends[edges]).rule(
        "Pruning",
        {
            "edges kept that had a short detour": added & had_detour,
            "edges left out with no short detour": ~(added | had_detour),
        },
    )
    after = before.copy()
    after[candidates[~stays[candidates]]] = Fate.PRUNED
    after[dropped[stays[dropped]]] = Fate.REPAIRED
    yield from _check_spanner(journal, spanner, after)
