"""Checks that each edge of a level's band has the *fate* that the rules give it: the reason why it is dropped or kept.

Level i decides one *band* of edges, which weigh just under the scale L_i. Its vertices lie in clusters, or *nodes*,
which segments of the minimum spanning tree (MST) join into the *cluster tree*.

- Definition 4.15 and Lemma 4.19 drop an edge that is inside a cluster, is parallel to an earlier edge or a tree edge,
  or is *removable*: its ends have a short detour along an unbranched path of the cluster tree. The rest are ℰ_i.
- Lemma 4.26 keeps H_i, in three selection steps: the edges that the clustering used to join nodes into subgraphs; the
  edges at a node of low degree; and those that the sparse spanner algorithm (SSA) picks from the remainder.
- Our own guard or certified sums may then put a dropped edge back, as a *repair*.

The check derives each fate again from the clusters and from its own measurements of the tree. `level.rule_fates` is
the engine's record before any repairs, and `level.fates` after them.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.graph.band_rows` gives the row in the band of each edge of ℰ_i.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.

A threshold times `JUST_UNDER` or `JUST_OVER` leaves room for rounding: between the two, either outcome passes.
"""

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
    wrong_ends = arrays_differ(level.band_edges, graph.ends[edges])
    wrong_weights = arrays_differ(level.band_weights, graph.weights[edges])
    wrong_scale = weights_differ(level.scale, facts.journal.scale(level.index, level.sigma))
    yield facts.whole_level.rule(
        "Bands",
        {
            "levels with another band's edges": wrong_ends or wrong_weights,
            "levels with the wrong Lᵢ": wrong_scale,
        },
    )


def _distinct(ends: Ints) -> Flags:
    """Flags for the rows that are no loop, and are the first to join their pair."""
    return (first_with_same_ends(ends) == np.arange(len(ends))) & (ends[:, 0] != ends[:, 1])


def _carried(facts: Facts) -> np.ndarray:
    """The edges that section 5, for minor-free graphs, carries along and contracts with the clusters.

    They are this level's and the later levels', less those that a contraction has made loops or parallel edges.
    """
    journal, level, edges = facts.journal, facts.level, facts.history.carried
    if edges is None:
        levels = range(1, journal.top_levels.get(level.sigma, 1) + 1)
        edges = np.concatenate([journal.edges_of(index, level.sigma) for index in levels])
    return edges[_distinct(level.cluster_of[facts.terms.graph.ends[edges]])]


def dropped_edges(facts: Facts) -> Iterator[Check]:
    """Lemma 4.19: exactly the loops, parallel edges and removable edges were left out of ℰ_i.

    For minor-free graphs, this also hands the carried edges on to the next level, in `facts.history`.
    """
    level, terms, fates = facts.level, facts.terms, facts.level.rule_fates
    ends = level.cluster_of[level.band_edges]
    u, v = ends.T
    if terms.family == "minor-free":
        carried, own = _carried(facts), facts.journal.edges_of(level.index, level.sigma)
        first_of_its_pair = np.isin(own, carried)
        # Edges are numbered in weight order, so the later levels' come after this one's.
        facts.history.carried = carried[carried > own.max(initial=-1)]
        miscounted = level.carried_edges != len(carried)
        yield facts.whole_level.rule(
            "Carried edges", {"levels that carry the wrong number of edges": miscounted}
        )
    else:
        first_of_its_pair = _distinct(ends)
    # These are neither loops nor parallel edges.
    simple = first_of_its_pair & (facts.tree.parent[u] != v) & (facts.tree.parent[v] != u)
    wrong_as_loop = (fates == Fate.INSIDE_A_CLUSTER.value) != (u == v)
    wrong_as_parallel = (fates == Fate.PARALLEL.value) != (~simple & (u != v))
    yield facts.band.rule(
        "Loops and parallels",
        {
            "edges wrongly marked as inside a cluster or not": wrong_as_loop,
            "edges wrongly marked as parallel or not": wrong_as_parallel,
        },
    )

    removed = fates == Fate.REMOVABLE.value
    detour_over_limit = np.full(len(ends), np.inf)  # an edge is removable if this ratio is at most 1
    if terms.with_deletion.met and simple.any():
        detour = facts.unbranched_paths.weight_between(ends)
        if terms.certified:
            # At the certified constants the MST's own path counts too, even if it branches.
            in_the_mst = facts.journal.mst_paths.between(*level.band_edges[simple].T)
            detour[simple] = np.minimum(detour[simple], in_the_mst)
        detour_over_limit = detour / (terms.removable_stretch * level.band_weights)
    wrong_survivors = arrays_differ(facts.graph.band_rows, np.flatnonzero(simple & ~removed))
    yield facts.band.among(simple | removed).rule(
        "Removable edges",
        {
            "edges removed with no short detour along the tree": removed & (detour_over_limit > JUST_OVER),
            "edges kept despite a short detour along the tree": ~removed & (detour_over_limit < JUST_UNDER),
            "edges of a band whose remaining edges differ from ℰᵢ": wrong_survivors,
        },
    )


def selection(facts: Facts) -> Iterator[Check]:
    """Lemma 4.26: the level kept exactly its subgraphs' edges, the edges at low nodes, and the SSA's choice."""
    level, rows = facts.level, facts.graph.band_rows
    between_high, kept_by_ssa = facts.between_high, facts.kept_by_ssa
    # By edge of ℰ_i. The first step that applies gives the fate.
    expected = np.select(
        [facts.clustering.uses_edge, ~between_high, kept_by_ssa],
        [Fate.CLUSTER_EDGE, Fate.LOW_DEGREE, Fate.CHOSEN_BY_THE_SSA],
        Fate.DROPPED_BY_THE_SSA,
    )
    should_keep = expected != Fate.DROPPED_BY_THE_SSA
    message = "edges of ℰᵢ on which Hᵢ and the three selection steps disagree"
    yield facts.edges.expect_none("Lemma 4.26", message, should_keep != facts.kept_by_rules[rows])

    kept, repaired, edges = is_kept(level.rule_fates), level.fates == Fate.REPAIRED.value, level.band_edges
    repairs_are_off = not (facts.terms.guarded or facts.terms.certified)
    wrong_fate = mask_of(len(edges), rows[level.rule_fates[rows] != expected])
    lists = (
        (level.added_edges, edges[kept]),
        (level.repaired_edges, edges[repaired]),
        (level.ssa_edges, edges[rows[between_high & kept_by_ssa]]),
        (level.ssa_dropped_edges, edges[rows[between_high & ~kept_by_ssa]]),
    )
    wrong_lists = any(arrays_differ(listed, by_fate) for listed, by_fate in lists)
    yield facts.band.rule(
        "Kept edges",
        {
            "edges of ℰᵢ with the wrong fate": wrong_fate,
            "edges kept that are not in ℰᵢ": kept & ~mask_of(len(edges), rows),
            "edges whose fate changed other than by a repair": (level.fates != level.rule_fates) & ~repaired,
            "repairs of a kept edge, or with the guard off": repaired & (kept | repairs_are_off),
            "edges of a level whose lists of kept and dropped edges disagree with its fates": wrong_lists,
        },
    )
