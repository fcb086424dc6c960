"""Checks a run at the certified constants, where a sum of potentials and edges bounds each dropped edge's detour.

Each sum is added up again here. It must match the record, and the edge must be put back just when it is too large.

The potentials are the level's own. "Level-1 clusters", "Lemma 4.25" and "PD invariant" hold them to the clusters.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import MAYBE, SURELY
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.journal import is_kept
from explorer.auditing.measures.pairs import earliest_twin
from explorer.auditing.rules.ssa import balls
from explorer.engine.fates import Fate
from explorer.graph.arrays import Floats


def _through_the_balls(facts: Facts, pairs: np.ndarray) -> list[float]:
    """The augmented weight of each pair's path in the first breadth-first tree that takes in one of the two."""
    given = facts.between_high
    _, centre_of, ways = balls(facts.level.high.tolist(), facts.graph.ends[given], facts.terms.options.k)
    potential, weight, sums = facts.tree.potential.tolist(), facts.graph.weights[given].tolist(), []
    for u, v in pairs.tolist():
        centre = min(centre_of[u], centre_of[v])
        to_u, to_v = ways[centre][u], ways[centre][v]
        shared = len(set(to_u) & set(to_v))
        fork = to_u[shared - 1][1] if shared else centre
        steps = to_u[shared:] + to_v[shared:]
        sums.append(potential[fork] + sum(weight[edge] + potential[node] for edge, node in steps))
    return sums


def _added_up(facts: Facts) -> Floats:
    """The sum along each band edge's detour; infinite where the rules name no detour."""
    level, tree = facts.level, facts.tree
    ends = level.cluster_of[level.band_edges]
    upper, lower = np.sort(ends).T
    inside, removable, by_the_ssa, parallel = (
        level.rule_fates == fate.value
        for fate in (Fate.INSIDE_A_CLUSTER, Fate.REMOVABLE, Fate.DROPPED_BY_THE_SSA, Fate.PARALLEL)
    )
    sums = np.where(inside, tree.potential[upper], np.inf)
    if removable.any():
        sums[removable] = facts.unbranched.way_round(ends[removable])
    if by_the_ssa.any():
        sums[by_the_ssa] = _through_the_balls(facts, ends[by_the_ssa])
    twin, both = earliest_twin(ends), tree.potential[upper] + tree.potential[lower]
    beside_a_twin = np.select(
        [tree.parent[lower] == upper, twin == np.arange(len(twin)), is_kept(level.fates)[twin]],
        [both + tree.length[lower], np.inf, both + level.band_weights[twin]],
        sums[twin],
    )
    return np.where(parallel, beside_a_twin, sums)


def certificates(facts: Facts) -> Iterator[Check]:
    level, terms = facts.level, facts.terms
    if not terms.certified:
        return
    dropped, repaired = ~is_kept(level.rule_fates), level.fates == Fate.REPAIRED.value
    sums, recorded = _added_up(facts), np.asarray(level.detour_bounds, float)
    agrees = np.isclose(recorded, np.where(dropped, sums, np.nan), rtol=SURELY - 1, atol=0, equal_nan=True)
    yield facts.band.rule("Sums", {"edges whose recorded sum is not their way round's": ~agrees})
    stretch = sums / level.band_weights
    yield facts.band.among(dropped & ~repaired).rule(
        "Certified drops", {"edges dropped with too large a sum": stretch > terms.edge_stretch * SURELY}
    )
    yield facts.band.among(repaired).rule(
        "Certified repairs",
        {"edges put back with a sum within the stretch": stretch < terms.edge_stretch * MAYBE},
    )
