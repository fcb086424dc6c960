"""Checks a run at the certified constants, where a sum bounds each dropped edge's detour, and no search is made.

These constants are ours, not the paper's (docs/paper.md). Each level decides a *band* of edges between clusters. A
cluster's *potential* bounds its diameter, so a detour through a few clusters is no longer than its *sum*: their
potentials plus the edges between them. The detour depends on why the edge was dropped:

- inside a cluster: that cluster alone;
- removable: the path in the tree that joins the clusters;
- by the sparse spanner algorithm (SSA): the path in one of its breadth-first trees;
- parallel: the tree edge between the same two clusters, or else its *twin*, the first band edge between them; or the
  twin's own detour, if that was dropped too.

If the sum exceeds the promised stretch, three *walks* are tried, which use the exact paths of the minimum spanning
tree (MST). If they are too long as well, the edge is put back, or *repaired*.

All four are added up again here, with the audit's own trees and paths. The recorded bound must be one of them, and
the edge must be put back exactly when all are too long. The potentials are taken from the record, because "Level-1
clusters", "Lemma 4.25" and "PD invariant" check them. A threshold times `JUST_UNDER` or `JUST_OVER` leaves room for
rounding: between the two, either outcome passes.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `level.rule_fates` says why each band edge was kept or dropped, and `level.fates` adds the repairs.
- `Ancestors` (measures/ancestors.py) gives the weight of the path between two nodes of a tree.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import zip_longest

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.journal import is_kept
from explorer.auditing.measures.ancestors import Ancestors
from explorer.auditing.measures.pairs import first_with_same_ends
from explorer.auditing.rules.ssa import balls
from explorer.engine.fates import Fate
from explorer.graph.arrays import Flags, Floats


class _Detours:
    """The detours of one level's band. Arrays are by row of the band, and a sum is infinite where there is none.

    A *route* is the rows of the band edges that a detour takes, in order from the dropped edge's first end.
    """

    def __init__(self, facts: Facts) -> None:
        self._facts, self._level, self._tree = facts, facts.level, facts.tree
        self._ends = self._level.cluster_of[self._level.band_edges]
        self._rows, self._twin = np.arange(len(self._ends)), first_with_same_ends(self._ends)
        # A parent has a lower number than its children, so only `_upper` can be the other's parent.
        self._upper, self._lower = np.sort(self._ends).T
        self._parallel_to_tree = self._tree.parent[self._lower] == self._upper
        self._twin_is_kept = is_kept(self._level.fates)[self._twin] & (self._twin != self._rows)

    def _dropped_as(self, fate: Fate) -> Flags:
        return self._level.rule_fates == fate.value

    @cached_property
    def _balls(self) -> tuple:
        facts = self._facts
        return balls(facts.level.high.tolist(), facts.graph.ends[facts.between_high], facts.terms.options.k)

    def _routes_in_balls(self, rows: np.ndarray) -> np.ndarray:
        """Each edge's route in the first breadth-first tree whose ball holds one of its clusters.

        A route is a column of the result, and is padded with −1.
        """
        routes = []
        for u, v in self._ends[rows].tolist():
            _, centre_of, paths = self._balls
            path_to = paths[min(centre_of[u], centre_of[v])]
            # Go up from u to the lowest common ancestor, and then down to v.
            shared = len(set(path_to[u]) & set(path_to[v]))
            routes.append([edge for edge, _ in (*reversed(path_to[u][shared:]), *path_to[v][shared:])])
        # Turn the SSA's edge numbers into rows of the band. The appended −1 maps the padding to itself.
        band_row = np.append(self._facts.graph.band_rows[self._facts.between_high], -1)
        return band_row[np.array(list(zip_longest(*routes, fillvalue=-1)), int)]

    def _sums_along(self, rows: np.ndarray, routes: np.ndarray, by_the_mst: bool) -> Floats:
        """The sums of these routes. A cluster costs its potential or, `by_the_mst`, the MST's path if that is less."""
        level, mst = self._level, self._facts.journal.mst_paths

        def crossing(u: np.ndarray, v: np.ndarray) -> Floats:
            potential = self._tree.potential[level.cluster_of[u]]
            return np.minimum(potential, mst.between(u, v)) if by_the_mst else potential

        vertex, sums = level.band_edges[rows, 0], np.zeros(len(rows))
        for step in routes:
            # Each unfinished route crosses its cluster to the near end (0 or 1) of its next edge, and takes that edge.
            active, edges = np.flatnonzero(step >= 0), step[step >= 0]
            near_end = (self._ends[edges, 0] != level.cluster_of[vertex[active]]).astype(int)
            sums[active] += (
                crossing(vertex[active], level.band_edges[edges, near_end]) + level.band_weights[edges]
            )
            vertex[active] = level.band_edges[edges, 1 - near_end]
        return sums + crossing(vertex, level.band_edges[rows, 1])

    def by_potentials(self) -> Floats:
        """Each dropped edge's sum, in which every cluster on the detour costs its whole potential."""
        tree, upper, lower = self._tree, self._upper, self._lower
        sums = np.where(self._dropped_as(Fate.INSIDE_A_CLUSTER), tree.potential[upper], np.inf)
        if (removable := self._dropped_as(Fate.REMOVABLE)).any():
            paths = Ancestors(tree.parent, tree.length, tree.potential)
            sums[removable] = paths.between(upper[removable], lower[removable])
        rows = np.flatnonzero(self._dropped_as(Fate.DROPPED_BY_THE_SSA))
        sums[rows] = self._sums_along(rows, self._routes_in_balls(rows), by_the_mst=False)
        both_potentials = tree.potential[upper] + tree.potential[lower]
        if_parallel = np.select(
            [self._parallel_to_tree, self._twin_is_kept],
            [both_potentials + tree.length[lower], both_potentials + self._level.band_weights[self._twin]],
            sums[self._twin],
        )
        return np.where(self._dropped_as(Fate.PARALLEL), if_parallel, sums)

    def _latest_repair(self) -> np.ndarray:
        """The last repaired edge before each that joins the same two clusters, or −1."""
        # Sort the edges so that parallel ones are together. A running maximum then finds the last repair before each,
        # which counts only if it joins the same clusters.
        order = np.argsort(self._twin, kind="stable")
        repaired = np.where(self._level.fates[order] == Fate.REPAIRED.value, self._rows, -1)
        before = np.append(-1, np.maximum.accumulate(repaired))[:-1]
        latest = np.empty(len(order), int)
        latest[order] = np.where(
            (before >= 0) & (self._twin[order[before]] == self._twin[order]), order[before], -1
        )
        return latest

    def walks(self, wanted: Flags) -> Floats:
        """A row for each of the three walks, with the lengths for the edges that are `wanted`.

        They are: the MST's path between the edge's ends; its detour over band edges, with each cluster crossed along
        the MST where that is shorter; and the same over the latest repaired edge between the same two clusters.
        """
        lengths = np.full((3, len(wanted)), np.inf)
        lengths[0, wanted] = self._facts.journal.mst_paths.between(*self._level.band_edges[wanted].T)
        between_two = wanted & (self._upper != self._lower)
        rows = np.flatnonzero(between_two & self._twin_is_kept & ~self._parallel_to_tree)
        lengths[1, rows] = self._sums_along(rows, self._twin[None, rows], by_the_mst=True)
        rows = np.flatnonzero(
            wanted & ~self._twin_is_kept & self._dropped_as(Fate.DROPPED_BY_THE_SSA)[self._twin]
        )
        lengths[1, rows] = self._sums_along(rows, self._routes_in_balls(rows), by_the_mst=True)
        latest = self._latest_repair()
        rows = np.flatnonzero(between_two & (latest >= 0))
        lengths[2, rows] = self._sums_along(rows, latest[None, rows], by_the_mst=True)
        return lengths


def certificates(facts: Facts) -> Iterator[Check]:
    """Each recorded sum is that of a real detour, and an edge was put back exactly if no sum was within the stretch."""
    level, terms = facts.level, facts.terms
    if not terms.certified:
        return
    dropped, repaired = ~is_kept(level.rule_fates), level.fates == Fate.REPAIRED.value
    detours, limit = _Detours(facts), terms.edge_stretch * level.band_weights
    by_potentials, recorded = detours.by_potentials(), np.asarray(level.detour_bounds, float)
    needs_walks = dropped & (by_potentials > limit * JUST_UNDER)
    sums = np.vstack((by_potentials, detours.walks(needs_walks)))  # four rows, and a column for each edge

    # A repaired edge records its sum of potentials, a dropped edge any of its finite sums, and a kept edge NaN.
    matches = np.isclose(recorded, sums, rtol=JUST_OVER - 1, atol=0)
    matches_any = (matches & (sums < np.inf)).any(axis=0)
    agrees = np.select([repaired, dropped], [matches[0], matches_any], np.isnan(recorded))
    yield facts.band.rule("Sums", {"edges whose recorded sum matches none of their detours": ~agrees})

    shortest = sums.min(axis=0)
    too_long = np.fmax(shortest, recorded) > limit * JUST_OVER
    yield facts.band.among(dropped & ~repaired).rule(
        "Certified drops", {"edges dropped with too large a sum": too_long}
    )
    yield facts.band.among(repaired).rule(
        "Certified repairs", {"edges put back with a sum within the stretch": shortest < limit * JUST_UNDER}
    )
