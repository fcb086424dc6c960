"""Checks a run at the certified constants, where a sum bounds each dropped edge's detour.

An edge has a sum of potentials and, if that is too long, up to three walks (`engine/extras/certificate.py`). All are
added up again here. The record must be one of them, and the edge must be put back just when all are too long.

The potentials are the level's own. "Level-1 clusters", "Lemma 4.25" and "PD invariant" hold them to the clusters.
A *route* is the rows of the band edges that a detour takes, in order from the edge's first end.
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
    """The detours of one level's band. Arrays are by row of the band, and a sum is infinite where there is none."""

    def __init__(self, facts: Facts) -> None:
        self._facts, self._level, self._tree = facts, facts.level, facts.tree
        self._ends = self._level.cluster_of[self._level.band_edges]
        self._rows, self._twin = np.arange(len(self._ends)), first_with_same_ends(self._ends)
        self._upper, self._lower = np.sort(self._ends).T
        self._beside_the_tree = self._tree.parent[self._lower] == self._upper
        self._twin_is_kept = is_kept(self._level.fates)[self._twin] & (self._twin != self._rows)

    def _dropped_as(self, fate: Fate) -> Flags:
        return self._level.rule_fates == fate.value

    @cached_property
    def _balls(self) -> tuple:
        facts = self._facts
        return balls(facts.level.high.tolist(), facts.graph.ends[facts.between_high], facts.terms.options.k)

    def _routes_in_balls(self, rows: np.ndarray) -> np.ndarray:
        """Each edge's route in the first breadth-first tree that takes in one of its clusters.

        A route is a column of the result, and is padded with −1.
        """
        routes = []
        for u, v in self._ends[rows].tolist():
            _, centre_of, ways = self._balls
            way_to = ways[min(centre_of[u], centre_of[v])]
            shared = len(set(way_to[u]) & set(way_to[v]))
            routes.append([edge for edge, _ in (*reversed(way_to[u][shared:]), *way_to[v][shared:])])
        band_row = np.append(self._facts.graph.band_rows[self._facts.between_high], -1)
        return band_row[np.array(list(zip_longest(*routes, fillvalue=-1)), int)]

    def _along(self, rows: np.ndarray, routes: np.ndarray, by_the_mst: bool) -> Floats:
        """The sums of these routes. A cluster costs its potential or, `by_the_mst`, the MST's path if that is less."""
        level, mst = self._level, self._facts.journal.mst_paths

        def crossing(u: np.ndarray, v: np.ndarray) -> Floats:
            potential = self._tree.potential[level.cluster_of[u]]
            return np.minimum(potential, mst.between(u, v)) if by_the_mst else potential

        at, sums = level.band_edges[rows, 0], np.zeros(len(rows))
        for step in routes:
            going, hops = np.flatnonzero(step >= 0), step[step >= 0]
            near = (self._ends[hops, 0] != level.cluster_of[at[going]]).astype(int)
            sums[going] += crossing(at[going], level.band_edges[hops, near]) + level.band_weights[hops]
            at[going] = level.band_edges[hops, 1 - near]
        return sums + crossing(at, level.band_edges[rows, 1])

    def by_potentials(self) -> Floats:
        tree, upper, lower = self._tree, self._upper, self._lower
        sums = np.where(self._dropped_as(Fate.INSIDE_A_CLUSTER), tree.potential[upper], np.inf)
        if (removable := self._dropped_as(Fate.REMOVABLE)).any():
            paths = Ancestors(tree.parent, tree.length, tree.potential)
            sums[removable] = paths.between(upper[removable], lower[removable])
        rows = np.flatnonzero(self._dropped_as(Fate.DROPPED_BY_THE_SSA))
        sums[rows] = self._along(rows, self._routes_in_balls(rows), by_the_mst=False)
        both = tree.potential[upper] + tree.potential[lower]
        beside_a_twin = np.select(
            [self._beside_the_tree, self._twin_is_kept],
            [both + tree.length[lower], both + self._level.band_weights[self._twin]],
            sums[self._twin],
        )
        return np.where(self._dropped_as(Fate.PARALLEL), beside_a_twin, sums)

    def _latest_put_back(self) -> np.ndarray:
        """The last repaired edge before each that joins the same two clusters, or −1."""
        order = np.argsort(self._twin, kind="stable")
        repaired = np.where(self._level.fates[order] == Fate.REPAIRED.value, self._rows, -1)
        before = np.append(-1, np.maximum.accumulate(repaired))[:-1]
        latest = np.empty(len(order), int)
        latest[order] = np.where(
            (before >= 0) & (self._twin[order[before]] == self._twin[order]), order[before], -1
        )
        return latest

    def walks(self, wanted: Flags) -> Floats:
        """A row for each of the three walks, with the lengths for the edges that are `wanted`."""
        lengths = np.full((3, len(wanted)), np.inf)
        lengths[0, wanted] = self._facts.journal.mst_paths.between(*self._level.band_edges[wanted].T)
        between_two = wanted & (self._upper != self._lower)
        rows = np.flatnonzero(between_two & self._twin_is_kept & ~self._beside_the_tree)
        lengths[1, rows] = self._along(rows, self._twin[None, rows], by_the_mst=True)
        rows = np.flatnonzero(
            wanted & ~self._twin_is_kept & self._dropped_as(Fate.DROPPED_BY_THE_SSA)[self._twin]
        )
        lengths[1, rows] = self._along(rows, self._routes_in_balls(rows), by_the_mst=True)
        latest = self._latest_put_back()
        rows = np.flatnonzero(between_two & (latest >= 0))
        lengths[2, rows] = self._along(rows, latest[None, rows], by_the_mst=True)
        return lengths


def certificates(facts: Facts) -> Iterator[Check]:
    level, terms = facts.level, facts.terms
    if not terms.certified:
        return
    dropped, repaired = ~is_kept(level.rule_fates), level.fates == Fate.REPAIRED.value
    detours, allowed = _Detours(facts), terms.edge_stretch * level.band_weights
    by_potentials, recorded = detours.by_potentials(), np.asarray(level.detour_bounds, float)
    sums = np.vstack((by_potentials, detours.walks(dropped & (by_potentials > allowed * JUST_UNDER))))
    matches = np.isclose(recorded, sums, rtol=JUST_OVER - 1, atol=0)
    agrees = np.select(
        [repaired, dropped], [matches[0], (matches & (sums < np.inf)).any(axis=0)], np.isnan(recorded)
    )
    yield facts.band.rule("Sums", {"edges whose recorded sum is not that of a detour of theirs": ~agrees})
    least = sums.min(axis=0)
    yield facts.band.among(dropped & ~repaired).rule(
        "Certified drops",
        {"edges dropped with too large a sum": np.fmax(least, recorded) > allowed * JUST_OVER},
    )
    yield facts.band.among(repaired).rule(
        "Certified repairs", {"edges put back with a sum within the stretch": least < allowed * JUST_UNDER}
    )
