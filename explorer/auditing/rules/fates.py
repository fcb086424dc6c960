"""Checks that each edge of a level's band met the fate that the rules give it: dropped for a true reason, or kept."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER, arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.journal import is_kept
from explorer.auditing.measures.pairs import first_with_same_ends, mask_of
from explorer.engine.fates import Fate
from explorer.graph.arrays import Flags, Ints


def band(facts: Facts) -> Iterator[Check]:
    """The level has its own band's edges, and the right scale L_i."""
    level, graph = facts.level, facts.terms.graph
    edges = facts.journal.edges_of(level.index, level.sigma)
    mismatched = arrays_differ(level.band_edges, graph.ends[edges]) or arrays_differ(
        level.band_weights, graph.weights[edges]
    )
    misscaled = weights_differ(level.scale, facts.journal.scale(level.index, level.sigma))
    yield facts.whole_level.rule(
        "Bands", {"levels with another band's edges": mismatched, "levels with the wrong Lᵢ": misscaled}
    )


def _distinct(ends: Ints) -> Flags:
    """Flags for the rows that are no loop, and are the first to join their pair."""
    return (first_with_same_ends(ends) == np.arange(len(ends))) & (ends[:, 0] != ends[:, 1])


def _carried(facts: Facts) -> np.ndarray:
    """The edges that section 5 carries at this level.

    They are its own and the later levels', less those that a contraction has made loops or parallel edges.
    """
    journal, level, edges = facts.journal, facts.level, facts.history.carried
    if edges is None:
        levels = range(1, journal.top_levels.get(level.sigma, 1) + 1)
        edges = np.concatenate([journal.edges_of(index, level.sigma) for index in levels])
    return edges[_distinct(level.cluster_of[facts.terms.graph.ends[edges]])]


def dropped_edges(facts: Facts) -> Iterator[Check]:
    """Lemma 4.19: just the loops, parallel edges and removable edges were left out of the cluster graph.

    For minor-free graphs, this also hands the carried edges on to the next level, in `facts.history`.
    """
    level, terms, fates = facts.level, facts.terms, facts.level.rule_fates
    ends = level.cluster_of[level.band_edges]
    u, v = ends.T
    if terms.family == "minor-free":
        carried, own = _carried(facts), facts.journal.edges_of(level.index, level.sigma)
        first, facts.history.carried = np.isin(own, carried), carried[carried > own.max(initial=-1)]
        miscounted = level.carried_edges != len(carried)
        yield facts.whole_level.rule(
            "Carried edges", {"levels that carry the wrong number of edges": miscounted}
        )
    else:
        first = _distinct(ends)
    simple = first & (facts.tree.parent[u] != v) & (facts.tree.parent[v] != u)
    yield facts.band.rule(
        "Loops and parallels",
        {
            "edges wrongly said to be inside a cluster, or not": (fates == Fate.INSIDE_A_CLUSTER.value)
            != (u == v),
            "edges wrongly said to be parallel, or not": (fates == Fate.PARALLEL.value)
            != (~simple & (u != v)),
        },
    )

    excess, removed = np.full(len(ends), np.inf), fates == Fate.REMOVABLE.value
    if terms.with_deletion.met and simple.any():
        detour = facts.unbranched_paths.weight_between(ends)
        if terms.certified:
            # At these constants the MST's own path counts too, with or without forks.
            in_the_mst = facts.journal.mst_paths.between(*level.band_edges[simple].T)
            detour[simple] = np.minimum(detour[simple], in_the_mst)
        excess = detour / (terms.removable_stretch * level.band_weights)
    yield facts.band.among(simple | removed).rule(
        "Removable edges",
        {
            "edges removed with no short detour along the tree": removed & (excess > JUST_OVER),
            "edges kept despite a short detour along the tree": ~removed & (excess < JUST_UNDER),
            "edges of a band whose survivors are not ℰᵢ": arrays_differ(
                facts.graph.band_rows, np.flatnonzero(simple & ~removed)
            ),
        },
    )


def selection(facts: Facts) -> Iterator[Check]:
    """Lemma 4.26: the level kept just its subgraphs' edges, the edges at low nodes, and the SSA's choice."""
    level, rows, between_high, chosen = (
        facts.level,
        facts.graph.band_rows,
        facts.between_high,
        facts.kept_by_ssa,
    )
    owed = np.select(
        [facts.clustering.uses_edge, ~between_high, chosen],
        [Fate.CLUSTER_EDGE, Fate.LOW_DEGREE, Fate.CHOSEN_BY_THE_SSA],
        Fate.DROPPED_BY_THE_SSA,
    )
    what = "edges of ℰᵢ on which Hᵢ and the three steps differ"
    yield facts.edges.expect_none(
        "Lemma 4.26", what, (owed != Fate.DROPPED_BY_THE_SSA) != facts.kept_by_rules[rows]
    )

    kept, repaired, edges = is_kept(level.rule_fates), level.fates == Fate.REPAIRED.value, level.band_edges
    unconfirmed = not (facts.terms.guarded or facts.terms.certified)
    lists = (
        (level.added_edges, edges[kept]),
        (level.repaired_edges, edges[repaired]),
        (level.ssa_edges, edges[rows[between_high & chosen]]),
        (level.ssa_dropped_edges, edges[rows[between_high & ~chosen]]),
    )
    yield facts.band.rule(
        "Kept edges",
        {
            "edges of ℰᵢ with the wrong fate": mask_of(len(edges), rows[level.rule_fates[rows] != owed]),
            "edges kept that are not in ℰᵢ": kept & ~mask_of(len(edges), rows),
            "edges whose fate changed other than by a repair": (level.fates != level.rule_fates) & ~repaired,
            "repairs of a kept edge, or with the guard off": repaired & (kept | unconfirmed),
            "edges of a level whose lists belie its fates": any(arrays_differ(*pair) for pair in lists),
        },
    )
